/**
 * The worker, which takes jobs from Redis and judges them. It stores nothing, since all that a job needs comes through
 * Redis.
 */
import { DelayedError, Worker, type Job } from 'bullmq';
import { sha256 } from '../hash.js';
import { notice } from '../text/printable.js';
import { buildId } from './build-id.js';
import { connectRedis } from './connection.js';
import { startJudgeProcess, type JudgeSettings } from './judge-process.js';
import {
  HEARTBEAT_KEY,
  isJobData,
  payloadKey,
  QUEUE_NAME,
  type JobData,
  type JobProgress,
  type Reply,
} from './messages.js';
import { unpackWork, type Payload } from './payload.js';

/** A worker that has been silent this long is taken for dead, and its jobs go to another. */
const LOCK_MS = 8000;

export async function startWorker(address: string, settings: JudgeSettings) {
  const { redis, where } = await connectRedis(address, 'wait');
  const judge = await startJudgeProcess(settings).catch((error: unknown) => {
    redis.disconnect();
    throw error;
  });
  const version = buildId();
  let lastObjection: string | undefined;

  function objectionTo({ judgeVersion, allowUnsandboxed }: JobData): string | undefined {
    if (judgeVersion !== version)
      return `the worker runs flowjudge ${version}, the sender ${judgeVersion}. Install the same build on both.`;
    if (settings.sandbox === 'off' && !allowUnsandboxed) {
      return 'the worker has no sandbox, and the sender was not given --no-sandbox.';
    }
    return undefined;
  }

  async function fetchPayload(hash: string): Promise<Payload | undefined> {
    const bytes = await redis.getBuffer(payloadKey(hash));
    if (bytes && sha256(bytes) === hash) return { hash, bytes };
    if (bytes) await redis.del(payloadKey(hash));
    return undefined;
  }

  async function work(job: Job<unknown>, token?: string): Promise<Reply> {
    if (!isJobData(job.data)) throw new Error('the job is not one that flowjudge sends');
    // An update fails when Redis has been emptied. That can be ignored, since the sender then sends the job again.
    const tell = (progress: JobProgress) => job.updateProgress(progress).catch(() => {});
    // The payload is fetched first, so that a job which every worker declines ends when its payload expires.
    const submission = await fetchPayload(job.data.submission);
    if (!submission) return { resend: true };
    const declined = objectionTo(job.data);
    if (declined) {
      if (declined !== lastObjection) notice(`Leaving a submission to other workers: ${declined}`);
      lastObjection = declined;
      await tell({ declined });
      await job.moveToDelayed(Date.now() + 2000, token);
      throw new DelayedError();
    }
    const problem = await fetchPayload(job.data.problem);
    if (!problem) return { resend: true };
    const judged = await judge.judge(problem, unpackWork(submission), (progress) => void tell(progress));
    notice(`Judged ${judged.result.id}: ${judged.result.verdict}`);
    return judged;
  }

  const worker = new Worker(QUEUE_NAME, work, {
    connection: redis,
    concurrency: settings.jobs,
    lockDuration: LOCK_MS,
    lockRenewTime: LOCK_MS / 4,
    stalledInterval: LOCK_MS / 4,
    maxStalledCount: 3,
    runRetryDelay: 1000,
  });
  worker.on('failed', (_job, error) => notice(`A job failed: ${error.message}`));
  worker.on('error', (error) => {
    // The connection reports outages, and a job that Redis has forgotten is sent again.
    const expected = redis.status !== 'ready' || /ECONN|EPIPE|lock|Missing key/i.test(error.message);
    if (!expected) notice(`Redis at ${where}: ${error.message}`);
  });

  const beat = () => {
    if (redis.status === 'ready') redis.set(HEARTBEAT_KEY, version, 'PX', LOCK_MS).catch(() => {});
  };
  const heartbeat = setInterval(beat, LOCK_MS / 4);
  redis.on('ready', beat);
  beat();

  return {
    where,
    /** Unfinished jobs are dropped, and go to another worker when their locks expire. */
    async close(): Promise<void> {
      clearInterval(heartbeat);
      const closing = worker.close(true);
      redis.disconnect();
      await Promise.all([closing, judge.close()]);
    },
  };
}
