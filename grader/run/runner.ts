/** Sets up this machine's sandbox, and shares its cores among the programs that are to run. */
import { chmodSync } from 'node:fs';
import { Semaphore } from 'async-mutex';
import { InputError, messageOf } from '../input-error.js';
import { packagePath } from '../package-root.js';
import { bubblewrap } from './bubblewrap.js';
import { discard, openCache, pruneCache, temporaryFolder } from './cache.js';
import type { SandboxSession, SessionPlan } from './session.js';
import { buildSupervisor } from './supervised.js';
import { openUnsandboxed } from './unsandboxed.js';

export interface RunnerOptions {
  readonly sandbox: 'required' | 'preferred' | 'off';
  /** How many programs run at once. */
  readonly jobs: number;
  /** Files and folders that programs must never see, besides flowjudge's own. */
  readonly hide?: readonly string[];
  /**
   * Where there is no sandbox, blocks the network and makes root run programs as nobody, so that file permissions
   * apply.
   */
  readonly unprivileged?: boolean;
}

/** Runs programs on this machine. All the submissions of a batch share one runner. */
export interface Runner {
  readonly sandboxed: boolean;
  /** Why there is no sandbox, when one was preferred. */
  readonly sandboxFault?: string;
  /** Whether CPU time and memory are measured. */
  readonly supervised: boolean;
  readonly cache: string;
  /**
   * Runs `job` when fewer than `jobs` others are running or, if `alone`, when none is. Jobs start in order of arrival.
   */
  schedule<T>(job: () => Promise<T>, alone?: boolean): Promise<T>;
  /** Whether another program could start now. It is false where only elapsed time is measured, since runs would slow each other. */
  hasRoom(): boolean;
  open(plan: SessionPlan): Promise<SandboxSession>;
  /** Does `work` once for this runner, however many ask. A failure is not remembered. */
  once<T>(key: string, work: () => Promise<T>): Promise<T>;
  /** Ends every program that is still running. */
  close(): Promise<void>;
}

type Open = Runner['open'];

interface Constraints {
  readonly requireSandbox: boolean;
  readonly hide: readonly string[];
}

let constraints: Constraints = { requireSandbox: false, hide: [] };

/** Sets rules for every runner that this process creates later, including those for an instructor's programs. */
export function constrainRunners(given: Constraints): void {
  constraints = given;
}

export async function createRunner({
  jobs,
  unprivileged = false,
  ...options
}: RunnerOptions): Promise<Runner> {
  const sandbox =
    options.sandbox === 'preferred' && constraints.requireSandbox ? 'required' : options.sandbox;
  const hide = [...(options.hide ?? []), ...constraints.hide];
  const demote = unprivileged && process.getuid?.() === 0;
  const cache = demote ? temporaryFolder() : openCache();
  if (demote) chmodSync(cache, 0o711);
  let supervisor: string | undefined;
  let isolated: Open | undefined;
  let sandboxFault: string | undefined;
  try {
    if (process.platform !== 'linux') throw new Error('the sandbox needs Linux');
    supervisor = await buildSupervisor(cache);
    if (sandbox !== 'off')
      isolated = await provedToWork(await bubblewrap(supervisor, [packagePath(), cache, ...hide]));
  } catch (error) {
    sandboxFault = messageOf(error);
  }
  if (sandbox === 'required' && !isolated) {
    throw new InputError(`There is no sandbox on this machine: ${sandboxFault}.`, {
      remedy:
        'Run "flowjudge doctor" for the remedy. If you trust every program, --no-sandbox runs them without one.',
    });
  }

  if (demote && !supervisor) throw new Error(`programs cannot be run as nobody: ${sandboxFault}`);

  const pruned = pruneCache(cache).catch(() => {});
  const sessions = new Set<SandboxSession>();
  const done = new Map<string, Promise<unknown>>();
  const slots = new Semaphore(jobs);
  let closed = false;
  return {
    sandboxed: isolated !== undefined,
    sandboxFault,
    supervised: supervisor !== undefined,
    cache,
    schedule: (job, alone) => slots.runExclusive(job, alone ? jobs : 1),
    hasRoom: () => supervisor !== undefined && slots.getValue() > 0,
    async open(plan) {
      if (closed) throw new Error('the judge is shutting down');
      const session = await (isolated
        ? isolated(plan)
        : openUnsandboxed(plan, supervisor, { demote, offline: unprivileged }));
      sessions.add(session);
      return { ...session, close: () => session.close().finally(() => sessions.delete(session)) };
    },
    once<T>(key: string, work: () => Promise<T>) {
      const promise = (done.get(key) as Promise<T> | undefined) ?? work();
      done.set(key, promise);
      promise.catch(() => done.delete(key));
      return promise;
    },
    async close() {
      closed = true;
      await Promise.all([pruned, ...[...sessions].map((session) => session.close())]);
    },
  };
}

/** Runs a trivial command in the sandbox, and rejects if that fails. */
async function provedToWork(open: Open): Promise<Open> {
  const folder = temporaryFolder();
  const limits = { memoryMb: 64, stackMb: 8, outputMb: 1, scratchMb: 1, processes: 4 };
  const command = () => ['/bin/sh', '-c', 'echo ok'];
  try {
    const session = await open({
      folder,
      compiling: false,
      command,
      environment: () => ({}),
      mounts: [],
      limits,
    });
    const { stdout, stderr } = await session.run('', 10_000, 30_000).finally(() => session.close());
    if (stdout !== 'ok\n') throw new Error(stderr || 'a trial program did not run');
    return open;
  } catch (error) {
    throw new Error(`bubblewrap cannot start (${messageOf(error)})`, { cause: error });
  } finally {
    discard(folder);
  }
}
