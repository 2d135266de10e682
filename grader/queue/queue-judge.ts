/**
 * Sends submissions through Redis to be judged by workers. Each job is polled until it has an answer, and is sent again
 * whenever Redis does not know it. That one rule covers a lost reply, and a Redis that was restarted or emptied.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, type Job } from 'bullmq';
import { messageOf } from '../input-error.js';
import { notice } from '../text/printable.js';
import type { JudgeBackend, Progress } from './backend.js';
import { buildId } from './build-id.js';
import { connectRedis } from './connection.js';
import {
  checkResult,
  HEARTBEAT_KEY,
  isJobProgress,
  isReply,
  payloadKey,
  QUEUE_NAME,
  type JobData,
} from './messages.js';
import { pack, payloadOf, type Payload } from './payload.js';

const POLL_MS = 200;
/** How long Redis keeps payloads and uncollected answers. */
const KEEP_SECONDS = 3600;
const MOST_RESENDS = 5;
/** How long jobs wait untouched before the user is told that there may be no worker. */
const IDLE_NOTICE_MS = 10_000;
const HEARTBEAT_CHECK_MS = 500;

interface Options {
  readonly allowUnsandboxed: boolean;
  /** How long Redis may keep failing before jobs fail too. */
  readonly patienceMs: number;
}

export async function connectQueueJudge(address: string, options: Options): Promise<JudgeBackend> {
  const { allowUnsandboxed, patienceMs } = options;
  const { redis, where } = await connectRedis(address, 'fail');
  const queue = new Queue<JobData, unknown>(QUEUE_NAME, { connection: redis });
  // The connection reports its own troubles, once each.
  queue.on('error', () => {});
  await queue.waitUntilReady();

  const judgeVersion = buildId();
  const unfinished = new Set<string>();
  const running = new Set<string>();
  const declined = new Map<string, string>();
  const said = new Set<string>();
  let lastActivity = Date.now();
  let failingSince: number | undefined;
  let closed = false;

  function sayOnce(text: string): void {
    if (!said.has(text)) notice(text);
    said.add(text);
  }

  let anyWorker = true;
  async function checkHeartbeat(): Promise<void> {
    anyWorker = (await redis.exists(HEARTBEAT_KEY).catch(() => 0)) > 0;
  }
  await checkHeartbeat();
  const heartbeatTimer = setInterval(() => void checkHeartbeat(), HEARTBEAT_CHECK_MS).unref();

  function outage(): string | undefined {
    if (redis.status !== 'ready') return `Redis at ${where} cannot be reached.`;
    if (!anyWorker)
      return `No worker is connected to ${where}. Start one with: flowjudge worker --queue ADDRESS`;
    if (unfinished.size > 0 && failingSince !== undefined)
      return `Redis at ${where} refuses the jobs; it may be out of memory.`;
    const [objection] = declined.values();
    return objection && running.size === 0 ? `The workers pass over the jobs: ${objection}` : undefined;
  }

  async function send(jobId: string, problem: Payload, submission: Payload): Promise<void> {
    for (const { hash, bytes } of [problem, submission]) {
      const known = await redis.expire(payloadKey(hash), KEEP_SECONDS);
      if (!known) await redis.set(payloadKey(hash), bytes, 'EX', KEEP_SECONDS);
    }
    const data = { judgeVersion, allowUnsandboxed, problem: problem.hash, submission: submission.hash };
    const keep = { age: KEEP_SECONDS };
    await queue.add('judge', data, { jobId, removeOnComplete: keep, removeOnFail: keep });
  }

  /** Gives the job as Redis has it. Gives undefined if the job had to be sent first, or if Redis is failing. */
  async function poll(jobId: string, ...payloads: [Payload, Payload]): Promise<Job | undefined> {
    try {
      const job = await queue.getJob(jobId);
      if (!job) await send(jobId, ...payloads);
      failingSince = undefined;
      return job;
    } catch (error) {
      if (redis.status === 'ready' && !closed) sayOnce(`Redis at ${where}: ${messageOf(error)}`);
      failingSince ??= Date.now();
      lastActivity = Date.now();
      if (Date.now() - failingSince < patienceMs) return undefined;
      throw new Error(`Redis at ${where} has not worked for ${patienceMs / 1000} seconds`, { cause: error });
    }
  }

  async function answerTo(payloads: [Payload, Payload], onProgress: (progress: Progress) => void) {
    const jobId = randomUUID();
    if (unfinished.size === 0) lastActivity = Date.now();
    unfinished.add(jobId);
    try {
      for (; !closed; await sleep(POLL_MS)) {
        const job = await poll(jobId, ...payloads);
        if (job?.finishedOn) {
          lastActivity = Date.now();
          // A job that cannot be removed expires by itself.
          await job.remove().catch(() => {});
          if (job.failedReason) throw new Error(`a worker failed: ${job.failedReason.slice(0, 1000)}`);
          if (!isReply(job.returnvalue)) throw new Error("a worker's reply could not be read");
          return job.returnvalue;
        }
        const progress: unknown = job?.progress;
        running.delete(jobId);
        declined.delete(jobId);
        if (!isJobProgress(progress)) {
          if (running.size === 0 && Date.now() - lastActivity > IDLE_NOTICE_MS) {
            sayOnce(`Waiting for a worker on ${where}. Start one with: flowjudge worker --queue ADDRESS`);
          }
        } else if ('declined' in progress) {
          declined.set(jobId, progress.declined);
          sayOnce(`A worker passed over a submission, which waits for another: ${progress.declined}`);
        } else {
          running.add(jobId);
          onProgress(progress);
        }
      }
      await queue.remove(jobId).catch(() => {});
      throw new Error('the judge is stopping');
    } finally {
      unfinished.delete(jobId);
      running.delete(jobId);
      declined.delete(jobId);
    }
  }

  return {
    // Enough jobs wait in Redis to feed every worker that is busy now, and to discover new ones.
    capacity: () => running.size + Math.max(4, running.size),
    outage,
    async judge(problem, work, onProgress) {
      for (let resends = 0; resends <= MOST_RESENDS; resends++) {
        const reply = await answerTo([payloadOf(problem), pack(work)], onProgress);
        if ('resend' in reply) continue;
        if (!reply.sandboxed && !allowUnsandboxed) throw new Error('a worker ran it without a sandbox');
        const seed = typeof reply.seed === 'string' ? reply.seed : undefined;
        if (work.salt !== undefined && !seed)
          throw new Error('a worker is too old to seed tests from the files');
        const result = checkResult(reply.result, work, problem);
        return { result, sandboxed: reply.sandboxed, ...(seed && { seed }) };
      }
      throw new Error(`Redis at ${where} keeps losing the files that it is sent; it may be out of memory`);
    },
    async close() {
      closed = true;
      clearInterval(heartbeatTimer);
      // This pause lets the jobs that no worker has begun be withdrawn.
      if (unfinished.size > 0) await sleep(2 * POLL_MS);
      redis.disconnect();
      await queue.close();
    },
  };
}
