/** The web application: its security settings, its error pages and the list of its routes. */
import formbody from '@fastify/formbody';
import helmet from '@fastify/helmet';
import Fastify, { type FastifyError, type FastifyInstance, type FastifyReply } from 'fastify';
import type { onRequestHookHandler } from 'fastify';
import { InputError } from '../../input-error.js';
import { notice } from '../../text/printable.js';
import { CANNOT_SAVE } from '../health.js';
import { ltiRoutes } from '../lti/routes.js';
import { HttpRefusal, refusal } from '../refusal.js';
import { isDiskFault } from '../store/database.js';
import { ANYONE, guardAccess, isApi } from './access.js';
import { draftRoutes } from './authoring/draft-routes.js';
import { editRoutes } from './authoring/edit-routes.js';
import { fileRoutes } from './authoring/file-routes.js';
import { newRoutes } from './authoring/new-routes.js';
import { tryRoutes } from './authoring/try-routes.js';
import { versionRoutes } from './authoring/version-routes.js';
import { classRoutes } from './class-routes.js';
import { diffRoutes } from './diff-routes.js';
import { exportRoutes } from './export-routes.js';
import { logRoutes } from './log-routes.js';
import { markingRoutes } from './marking-routes.js';
import { assetRoutes, sendPage } from './pages.js';
import { playgroundRoutes } from './playground-routes.js';
import { problemRoutes } from './problem-routes.js';
import { recentRoutes } from './recent-routes.js';
import { rejudgeRoutes } from './rejudge-routes.js';
import { rosterRoutes } from './roster-routes.js';
import { rulesRoutes } from './rules-routes.js';
import { sheetRoutes } from './sheet-routes.js';
import { signInRoutes } from './sign-in-routes.js';
import { field, pathOf, type Site } from './site.js';
import { studentRoutes } from './student-routes.js';
import { submissionRoutes } from './submission-routes.js';
import { submitRoutes } from './submit-routes.js';
import { readUploads } from './uploads.js';

const POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'", 'data:'],
  connectSrc: ["'self'"],
  formAction: ["'self'"],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

const TITLES: Readonly<Record<number, string>> = {
  401: 'Signed out',
  403: 'Not allowed',
  404: 'Not found',
  409: 'Out of date',
  503: 'Not available',
};

function describeError(error: FastifyError, reply: FastifyReply): { status: number; message: string } {
  if (error instanceof InputError) return { status: 400, message: error.message };
  if (error.code?.startsWith?.('FST_CSRF')) {
    const message =
      'This form is out of date, so nothing was done. Go back, reload the page and send it again.';
    return { status: 403, message };
  }
  if (error instanceof HttpRefusal) return { status: error.statusCode, message: error.message };
  if (error.statusCode && error.statusCode < 500) return { status: error.statusCode, message: error.message };
  notice(`${reply.request.method} ${reply.request.routeOptions.url} failed: ${error.message}`);
  if (isDiskFault(error)) return { status: 503, message: `Nothing was saved. ${CANNOT_SAVE}` };
  return {
    status: 500,
    message: 'The judge itself failed. Try again, and tell your instructor if it goes on.',
  };
}

function sendError(error: FastifyError, reply: FastifyReply): FastifyReply {
  const { status, message } = describeError(error, reply);
  const { request } = reply;
  reply.code(status);
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if (isApi(request)) return reply.send({ error: message });
  if (status === 401 && request.method !== 'POST' && !request.headers.authorization) {
    return reply.redirect(
      request.url === '/' ? '/sign-in' : `/sign-in?next=${encodeURIComponent(request.url)}`,
      303,
    );
  }
  const { holdsCode } = request.routeOptions.config;
  const code = holdsCode && field(request.body, 'code');
  const next =
    holdsCode && encodeURIComponent(pathOf({ name: field(request.params, 'name') }, 'submissions'));
  return sendPage(reply, 'error', { title: TITLES[status] ?? 'That did not work', message, code, next });
}

export async function createApp(site: Site): Promise<FastifyInstance> {
  const app = Fastify({
    trustProxy: 'loopback',
    // This limit is for plain forms. Uploads have limits of their own.
    bodyLimit: 64 * 1024,
    requestTimeout: 120_000,
    routerOptions: { maxParamLength: 1000 },
  });
  app.decorate('site', site);
  app.setErrorHandler((error: FastifyError, _request, reply) => sendError(error, reply));
  app.setNotFoundHandler(() => {
    throw refusal(404, 'There is no such page.');
  });
  app.addHook('onRequest', oneReadATurn());
  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: POLICY },
    // HSTS is left to the proxy that holds the certificate.
    strictTransportSecurity: false,
  });
  await app.register(formbody);
  // No page is cached, so that on a shared lab machine Back shows nothing of the last user's.
  app.addHook('onRequest', async (_request, reply) => void reply.header('cache-control', 'no-store'));
  const checkToken = await guardAccess(app, site.store);
  await readUploads(app);

  app.get('/healthz', ANYONE, (_request, reply) => {
    site.store.first('SELECT at FROM first_start');
    const troubles = site.troubles();
    if (troubles.length === 0) return { status: 'ok' };
    const failing = troubles.some(({ outage }) => outage);
    reply.code(failing ? 503 : 200);
    // Anyone can read this answer, so it names no host and no path.
    return {
      status: failing ? 'failing' : 'degraded',
      troubles: [...new Set(troubles.map(({ kind }) => kind))],
    };
  });
  assetRoutes(app);
  signInRoutes(app, site, checkToken);
  problemRoutes(app, site);
  submitRoutes(app, site);
  submissionRoutes(app, site);
  markingRoutes(app, site);
  recentRoutes(app, site);
  diffRoutes(app, site);
  sheetRoutes(app, site);
  playgroundRoutes(app, site);
  classRoutes(app, site);
  studentRoutes(app, site);
  rulesRoutes(app, site);
  rejudgeRoutes(app, site);
  newRoutes(app, site);
  editRoutes(app, site);
  fileRoutes(app, site);
  tryRoutes(app, site);
  versionRoutes(app, site);
  draftRoutes(app, site);
  exportRoutes(app, site);
  rosterRoutes(app, site);
  logRoutes(app, site);
  ltiRoutes(app, site);
  return app;
}

/**
 * Starts only one GET request in each turn of the event loop. Node accepts one new connection a turn, so if every open
 * connection were answered in each turn, turns would grow long under load and newcomers would wait for seconds. POST
 * requests are not delayed, because an upload's time of receipt must not depend on other people's pages.
 */
export function oneReadATurn(): onRequestHookHandler {
  const waiting: (() => void)[] = [];
  const next = () => {
    const start = waiting.shift()!;
    if (waiting.length > 0) setImmediate(next);
    start();
  };
  return (request, _reply, done) => {
    if (request.method === 'POST') done();
    else if (waiting.push(done) === 1) setImmediate(next);
  };
}
