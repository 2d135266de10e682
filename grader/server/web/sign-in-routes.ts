/** The routes for signing in, with a token or through OpenID Connect, and for signing out. */
import type { FastifyInstance, FastifyReply } from 'fastify';
import { messageOf } from '../../input-error.js';
import { notice } from '../../text/printable.js';
import { listed } from '../../text/words.js';
import type { OidcProvider } from '../oidc.js';
import { refusal, statusOf } from '../refusal.js';
import type { Store } from '../store/database.js';
import { endSession, identifiedBy, startSession, type Person } from '../store/people.js';
import { ANYONE, cookieOptions, SESSION_COOKIE, SIGNED_IN, type TokenCheck } from './access.js';
import { sendPage } from './pages.js';
import { field, type Site } from './site.js';

const OIDC_PATH = '/sign-in/oidc';
const OIDC_COOKIE = 'flowjudge-oidc';
const OIDC_SECONDS = 900;

/** Prints why a sign-in failed, for whoever runs the server. The visitor is told only that it failed. */
function noteFailure(error: unknown): false {
  const { cause } = error as Error;
  const detail = cause instanceof Error ? cause.message : field(error, 'error');
  notice(`A sign-in through OpenID Connect failed: ${[messageOf(error), detail].filter(Boolean).join(': ')}`);
  return false;
}

/**
 * Gives the page to open after signing in. It must be a path on this site, so that a link to the sign-in page cannot
 * lead elsewhere.
 */
function nextPath(fields: unknown): string {
  const next = field(fields, 'next');
  const isPathWithQuery = /^(\/[\w%.~!*'()-]+)+(\?[\w%.=&-]*)?$/.test(next);
  // A step such as "/." or "/.." could change where the path leads.
  return isPathWithQuery && !next.includes('/.') ? next : '/';
}

/** Starts a session for someone who has proved who they are, and sends them on to `next`. */
export function admit(store: Store, reply: FastifyReply, person: Person, next: string): FastifyReply {
  const { request } = reply;
  reply.setCookie(SESSION_COOKIE, startSession(store, person), cookieOptions(request));
  endSession(store, request.cookies[SESSION_COOKIE] ?? '');
  return reply.redirect(next, 303);
}

export function signInRoutes(app: FastifyInstance, { store, oidc }: Site, checkToken: TokenCheck): void {
  const showForm = (reply: FastifyReply, next: string, error?: string) =>
    sendPage(reply, 'sign-in', {
      title: 'Sign in',
      next,
      error,
      oidcPath: oidc && `${OIDC_PATH}?next=${encodeURIComponent(next)}`,
    });

  app.get('/sign-in', ANYONE, (request, reply) => showForm(reply, nextPath(request.query)));

  app.post('/sign-in', ANYONE, async (request, reply) => {
    const next = nextPath(request.body);
    try {
      return admit(store, reply, await checkToken(request, field(request.body, 'token').trim()), next);
    } catch (error) {
      return showForm(reply.code(statusOf(error)), next, messageOf(error));
    }
  });

  function provider(): OidcProvider {
    if (!oidc) throw refusal(404, 'This judge signs people in by token only.');
    return oidc;
  }

  app.get(OIDC_PATH, ANYONE, async (request, reply) => {
    const next = nextPath(request.query);
    const begun = await provider().begin().catch(noteFailure);
    if (!begun) {
      const message = "Your university's sign-in cannot be reached. Try again soon, or use a token.";
      return showForm(reply.code(502), next, message);
    }
    const pending = new URLSearchParams({ ...begun.checks, next }).toString();
    reply.setCookie(OIDC_COOKIE, pending, {
      ...cookieOptions(request),
      path: OIDC_PATH,
      maxAge: OIDC_SECONDS,
    });
    return reply.redirect(begun.url, 303);
  });

  app.get(`${OIDC_PATH}/callback`, ANYONE, async (request, reply) => {
    const asked = provider();
    const pending = Object.fromEntries(new URLSearchParams(request.cookies[OIDC_COOKIE]));
    const { state, nonce, verifier } = pending;
    const next = nextPath(pending);
    const refuse = (status: number, message: string) => showForm(reply.code(status), next, message);
    reply.clearCookie(OIDC_COOKIE, { path: OIDC_PATH });
    if (!state || !nonce || !verifier)
      return refuse(401, 'That sign-in took too long, or began in another browser. Try again.');

    const query = request.url.slice(request.url.indexOf('?') + 1);
    const names = await asked.finish(query, { state, nonce, verifier }).catch(noteFailure);
    if (names === false)
      return refuse(
        401,
        "Your university's sign-in was not completed, or its answer could not be trusted. Try again.",
      );
    if (names.length === 0)
      return refuse(
        403,
        `Your university did not confirm your "${asked.claim}", which the roster goes by. Tell your instructor.`,
      );
    const name = listed(names);
    const [person, ...others] = names.flatMap((each) => identifiedBy(store, each) ?? []);
    if (others.some(({ id }) => id !== person?.id))
      return refuse(
        403,
        `Your university knows you as ${name}, which are several people on this course's roster. Tell your instructor.`,
      );
    if (!person || person.revoked)
      return refuse(
        403,
        `Your university knows you as ${name}, who is not on this course's roster. Ask your instructor to add you.`,
      );
    return admit(store, reply, person, next);
  });

  app.post('/sign-out', SIGNED_IN, (request, reply) => {
    endSession(store, request.cookies[SESSION_COOKIE] ?? '');
    return reply.clearCookie(SESSION_COOKIE, { path: '/' }).redirect('/sign-in', 303);
  });
}
