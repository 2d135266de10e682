/** Starts and stops the web judge: its problems, its database, the judging process and the HTTP server. */
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { InputError } from '../input-error.js';
import type { JudgeBackend } from '../queue/backend.js';
import { startJudgeProcess } from '../queue/judge-process.js';
import { payloadOf } from '../queue/payload.js';
import { notice } from '../text/printable.js';
import { count } from '../text/words.js';
import { openAssignments } from './authoring/assignments.js';
import { auditQueue } from './authoring/audits.js';
import { newCatalogue } from './catalogue.js';
import { startDispatcher } from './dispatcher.js';
import { loadGivenProblems } from './given-problems.js';
import { watchHealth } from './health.js';
import { connectLti } from './lti/connection.js';
import { readLtiSettings } from './lti/settings.js';
import { claimFolder, openStore, type Store } from './store/database.js';
import { everyone, firstInstructor } from './store/people.js';
import { staleSubmissions } from './store/submissions.js';
import { createApp } from './web/app.js';
import type { Site } from './web/site.js';

interface ServerOptions {
  readonly data: string;
  readonly host: string;
  readonly port: number;
  readonly problems: readonly string[];
  readonly seed?: string;
  readonly jobs: number;
  readonly queue?: string;
  readonly noSandbox?: boolean;
  /** The file with the settings for OpenID Connect. */
  readonly oidc?: string;
  /** The file with the settings for LTI. */
  readonly lti?: string;
}

async function connectJudge(options: ServerOptions, hide: readonly string[]): Promise<JudgeBackend> {
  const { queue, jobs, noSandbox = false } = options;
  if (queue !== undefined) {
    const { connectQueueJudge } = await import('../queue/queue-judge.js');
    return connectQueueJudge(queue, { allowUnsandboxed: noSandbox, patienceMs: Infinity });
  }
  const local = await startJudgeProcess({ sandbox: noSandbox ? 'off' : 'required', jobs, hide });
  return {
    capacity: () => jobs,
    outage: () => local.outage(),
    judge: (problem, work, onProgress) => local.judge(payloadOf(problem), work, onProgress),
    close: () => local.close(),
  };
}

async function listen(app: FastifyInstance, { host, port }: ServerOptions): Promise<string> {
  try {
    await app.listen({ host, port, backlog: 4096 });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new InputError(
      code === 'EADDRINUSE' ? `Port ${port} is in use.` : `Cannot listen on ${host}, port ${port} (${code}).`,
      { remedy: 'Choose another --port (0 picks a free one), or check --host.' },
    );
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}

/** Warns of what may have been forgotten on this start's command line. */
function warn({ store, problems, unavailable }: Site, { noSandbox, host }: ServerOptions): void {
  if (noSandbox) notice('Without a sandbox, a submitted program can read the tests and change the grades.');
  if (!/^(127\.|::1$|localhost$)/.test(host)) {
    notice('Tokens cross the network in the clear unless a proxy adds TLS: see docs/server.md.');
  }
  for (const problem of problems.values()) {
    const stale = staleSubmissions(store, problem);
    if (stale.length === 0) continue;
    notice(
      `${problem.name}: ${count(stale.length, 'result comes', 'results come')} from other problem files or another --seed. ` +
        'If that is intended, rejudge from the class page.',
    );
  }
  for (const { cause, kind } of unavailable.values()) if (kind === 'left-out') notice(cause);
}

function greet(store: Store, address: string, data: string): string {
  const lines = [`The judge is at ${address}`];
  const first = firstInstructor(store);
  if (first) {
    lines.push(
      `Instructor's token, shown only this once: ${first.token}`,
      `To replace it: flowjudge roster --data ${data} --reissue ${first.id}`,
    );
  }
  if (!everyone(store).some(({ role }) => role === 'student')) {
    lines.push(`To add students: flowjudge roster roster.csv --data ${data}`);
  }
  return `${lines.join('\n')}\n`;
}

export async function startServer(options: ServerOptions) {
  /** The steps that stop what has been started so far. They run in reverse order. */
  const undo: (() => unknown)[] = [];
  const close = async () => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    const oidc =
      options.oidc === undefined ? undefined : (await import('./oidc.js')).oidcProvider(options.oidc);
    const ltiSettings = options.lti === undefined ? undefined : readLtiSettings(options.lti);
    const given = await loadGivenProblems(options.problems, options.seed);
    const store = openStore(options.data);
    undo.push(() => store.close());
    // The lock is released last, after the database is closed.
    undo.unshift(claimFolder(options.data));
    // No program may read these paths, whether a student or an instructor wrote it.
    const hide = [options.data, ...given.folders, options.oidc ?? [], options.lti ?? []]
      .flat()
      .map((path) => resolve(path));
    const catalogue = newCatalogue(store);
    // The statements are rendered while the judging process starts.
    const connecting = connectJudge(options, hide);
    undo.push(async () => (await connecting.catch(() => undefined))?.close());
    const [judge] = await Promise.all([connecting, given.addTo(catalogue)]);
    const assignments = await openAssignments(store, catalogue, { ...options, hide });
    undo.push(() => assignments.stop());
    const audits = auditQueue(store, assignments);
    undo.push(() => audits.cancelAll());
    catalogue.listLeftOut();
    const { problems, unavailable } = catalogue;

    const dispatcher = startDispatcher(store, problems, judge);
    undo.push(() => dispatcher.stop());
    const lti = ltiSettings && connectLti(ltiSettings, store, problems);
    undo.push(() => lti?.stop());
    const health = watchHealth({ data: options.data, store, dispatcher, unavailable });
    const troubles = () => [...health(), ...(lti?.troubles() ?? [])];
    const site = { ...catalogue, store, assignments, audits, dispatcher, troubles, oidc, lti };
    const app = await createApp(site);
    undo.push(async () => {
      dispatcher.stop();
      // Uploads under way get a moment to be acknowledged.
      const impatience = setTimeout(() => app.server.closeAllConnections(), 2000);
      await app.close();
      clearTimeout(impatience);
    });

    const address = await listen(app, options);
    warn(site, options);
    return { address, greeting: greet(store, address, options.data), close };
  } catch (error) {
    await close();
    throw error;
  }
}
