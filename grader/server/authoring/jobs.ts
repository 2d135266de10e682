/**
 * Runs the slow work of authoring (unpacking, building tests, auditing) in a child process for each job.
 * The child has a lower priority than pages, and can be stopped whatever an upload makes it do.
 */
import { Semaphore } from 'async-mutex';
import { InputError } from '../../input-error.js';
import type { Progress } from '../../queue/backend.js';
import { forkInBackground } from '../../queue/background-process.js';
import { count } from '../../text/words.js';
import type { Jobs } from './job-table.js';

export interface JobOrder {
  readonly name: keyof Jobs;
  readonly job: object;
  /** What an instructor's programs must not see. */
  readonly hide: readonly string[];
}

export type JobMessage =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'done'; readonly outcome: object }
  | { readonly kind: 'failed'; readonly message: string };

interface Watchers {
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the job, which then rejects. */
  readonly signal?: AbortSignal;
}

/** Rejects with an InputError, whose message is for the instructor. */
export type RunJob = <Name extends keyof Jobs>(
  name: Name,
  job: Parameters<Jobs[Name]>[0],
  watchers?: Watchers,
) => ReturnType<Jobs[Name]>;

/** docs/authoring.md states the same figures. */
const MINUTES_ALLOWED: Readonly<Record<keyof Jobs, number>> = {
  unpackFiles: 2,
  unpackProblem: 2,
  fromTests: 5,
  preview: 2,
  check: 10,
  audit: 60,
};
const JOBS_AT_ONCE = 4;

/** Gives the function that runs a job. Aborting `stopping` ends every job. */
export function jobRunner(hide: readonly string[], stopping: AbortSignal): RunJob {
  const places = new Semaphore(JOBS_AT_ONCE);
  return ((name, job, { onProgress, signal } = {}) =>
    places.runExclusive(() =>
      inChild({ name, job, hide }, signal ? [stopping, signal] : [stopping], onProgress),
    )) as RunJob;
}

async function inChild(
  order: JobOrder,
  signals: readonly AbortSignal[],
  onProgress: Watchers['onProgress'],
): Promise<object> {
  const stopped = new InputError('This was stopped before it had finished.');
  if (signals.some(({ aborted }) => aborted)) throw stopped;
  const child = forkInBackground('server/authoring/jobs-main.js', order.name === 'audit' ? 'lowest' : 'low');
  const minutes = MINUTES_ALLOWED[order.name];
  const tooSlow = new InputError(`This took more than ${count(minutes, 'minute')}, and was stopped.`, {
    remedy: 'Make the tests fewer or smaller.',
  });

  let fail: (error: Error) => void;
  const stop = () => fail(stopped);
  const timer = setTimeout(() => fail(tooSlow), minutes * 60_000);
  for (const signal of signals) signal.addEventListener('abort', stop);
  try {
    return await new Promise<object>((resolve, reject) => {
      fail = reject;
      child.on('message', (message: JobMessage) => {
        if (message.kind === 'progress') onProgress?.(message.progress);
        else if (message.kind === 'done') resolve(message.outcome);
        else reject(new InputError(message.message));
      });
      child.on('error', reject);
      child.on('close', (status, signal) =>
        reject(
          new InputError(
            `The judge's work on this ended early (${signal ?? `status ${status}`}). It may have run out of memory.`,
          ),
        ),
      );
      child.send(order);
    });
  } finally {
    clearTimeout(timer);
    for (const signal of signals) signal.removeEventListener('abort', stop);
    // SIGTERM lets the child remove its temporary files. A child that is stuck in a loop does not react, and is killed.
    child.kill('SIGTERM');
    const impatience = setTimeout(() => child.kill('SIGKILL'), 2000).unref();
    child.once('exit', () => clearTimeout(impatience));
  }
}
