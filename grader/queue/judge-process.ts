/**
 * Starts the child process that judges submissions (judge-process-main.ts), and replaces it if it dies. Generating,
 * checking and shrinking networks can block a thread for seconds, while a server must keep answering requests and a
 * worker must keep renewing its locks.
 */
import { InputError, messageOf, type ErrorLocation } from '../input-error.js';
import { discard, temporaryFolder } from '../run/cache.js';
import type { JudgeReply, Progress, JudgeRequest } from './backend.js';
import { forkInBackground } from './background-process.js';
import type { Payload } from './payload.js';

/**
 * How many problems the child keeps in memory. Built tests are large, and each saved version of a problem counts as
 * one.
 */
const PROBLEMS_KEPT = 8;

export interface JudgeSettings {
  readonly sandbox: 'required' | 'off';
  readonly jobs: number;
  readonly hide: readonly string[];
}

export type ParentMessage =
  | { kind: 'start'; settings: JudgeSettings; folder: string }
  /** A problem is sent once, and named by its hash from then on, until the child is told to `forget` it. */
  | { kind: 'judge'; ticket: number; problem: Payload | string; forget?: string; work: JudgeRequest };

/** A message from the child. `ticket` names the job that it is about, and is 0 for the answer to `start`. */
export type ChildMessage = { ticket: number } & (
  | { kind: 'progress'; progress: Progress }
  | { kind: 'done'; judged?: JudgeReply }
  | { kind: 'failed'; reason: string; where?: ErrorLocation }
);

interface Judge {
  judge(problem: Payload, work: JudgeRequest, onProgress: (progress: Progress) => void): Promise<JudgeReply>;
  close(): Promise<void>;
}

interface JudgeProcess extends Judge {
  /** Why the child could not be started again, until it can. */
  outage(): string | undefined;
}

interface Child extends Judge {
  readonly ready: Promise<unknown>;
  readonly ended: Promise<void>;
}

/** Throws an InputError where a sandbox is required and there is none. A child that dies is replaced. */
export async function startJudgeProcess(settings: JudgeSettings): Promise<JudgeProcess> {
  let child: Child | undefined;
  let closed = false;
  let outage: string | undefined;
  const runningChild = async () => {
    if (closed) throw new Error('the judge is stopping');
    if (!child) {
      child = startChild(settings);
      void child.ended.then(() => (child = undefined));
    }
    const current = child;
    await current.ready.catch(async (error: unknown) => {
      outage = `The judging process does not start: ${messageOf(error)}`;
      await current.close();
      throw error;
    });
    outage = undefined;
    return current;
  };
  await runningChild();
  return {
    outage: () => outage,
    judge: async (...job) => (await runningChild()).judge(...job),
    async close() {
      closed = true;
      await child?.close();
    },
  };
}

function startChild(settings: JudgeSettings): Child {
  const folder = temporaryFolder();
  const child = forkInBackground('queue/judge-process-main.js', 'low');
  const listeners = new Map<number, (report: ChildMessage) => void>();
  let tickets = 0;
  /** The hashes of the problems that the child holds, with the one that was used last at the end. */
  const sent = new Set<string>();
  child.on('message', (report: ChildMessage) => listeners.get(report.ticket)?.(report));

  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('exit', (status, signal) => resolve(signal ?? `exit ${status}`));
  }).then((how) => {
    discard(folder);
    const reason = `the judging process ended (${how})`;
    for (const [ticket, listener] of listeners) listener({ ticket, kind: 'failed', reason });
  });

  const ask = (ticket: number, order: ParentMessage, onProgress?: (progress: Progress) => void) =>
    new Promise<JudgeReply | undefined>((resolve, reject) => {
      listeners.set(ticket, (report) => {
        switch (report.kind) {
          case 'progress':
            return onProgress?.(report.progress);
          case 'done':
            return resolve(report.judged);
          case 'failed':
            return reject(
              report.where ? new InputError(report.reason, report.where) : new Error(report.reason),
            );
        }
      });
      child.send(order, (error) => error && reject(error));
    }).finally(() => listeners.delete(ticket));

  return {
    ready: ask(0, { kind: 'start', settings, folder }),
    ended,
    async judge(problem, work, onProgress) {
      const ticket = ++tickets;
      const known = sent.has(problem.hash);
      sent.delete(problem.hash);
      sent.add(problem.hash);
      const [leastRecent] = sent;
      const forget = sent.size > PROBLEMS_KEPT ? leastRecent : undefined;
      if (forget) sent.delete(forget);
      const order = { kind: 'judge', ticket, problem: known ? problem.hash : problem, forget, work } as const;
      return (await ask(ticket, order, onProgress))!;
    },
    async close() {
      if (child.connected) child.disconnect();
      const impatience = setTimeout(() => child.kill('SIGKILL'), 10_000);
      await ended;
      clearTimeout(impatience);
    },
  };
}
