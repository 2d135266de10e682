/** Judges every hand-in of a class, on this machine or on workers, and reuses the results that were saved. */
import type { HandIn, Submission } from '../intake/submission.js';
import { judgeSubmission } from '../judge/judge.js';
import { judgeError } from '../judge/results.js';
import type { Problem } from '../problem/problem.js';
import type { Judged, Result } from '../result/result.js';
import { languagesOf } from '../run/languages/languages.js';
import { toolchainOf } from '../run/prepare.js';
import type { Runner } from '../run/runner.js';
import type { SavedResults } from './saved-results.js';

/** Where a class is judged: on this machine, or on workers. */
export interface ClassJudge {
  /** How many submissions to give it at once. */
  readonly width: number;
  /** Whether a saved result may be reused if its program ran without a sandbox. */
  readonly allowsUnsandboxed: boolean;
  judge(submission: Submission): Promise<Judged>;
  /** The toolchain that it would use now for a result's language. */
  toolchainFor(result: Result): Promise<string>;
  close(): Promise<void>;
}

export function localJudge(problem: Problem, runner: Runner, jobs: number): ClassJudge {
  const languages = languagesOf(problem.languages);
  return {
    // Judge one more submission than there are cores, so that no core idles while an answer is being checked.
    width: jobs === 1 ? 1 : jobs + 1,
    allowsUnsandboxed: !runner.sandboxed,
    judge: async (submission) => ({
      result: await judgeSubmission(submission, problem, runner),
      sandboxed: runner.sandboxed,
    }),
    async toolchainFor(result) {
      const language = languages.find(({ title }) => title === result.language);
      const toolchain = language && (await toolchainOf(language, runner).catch(() => undefined));
      return toolchain?.version ?? '';
    },
    close: () => runner.close(),
  };
}

/** Judges on the workers of `grade --queue`. A submission that they fail to judge three times gets a `judge-error`. */
export async function remoteJudge(
  problem: Problem,
  queue: string,
  allowUnsandboxed: boolean,
): Promise<ClassJudge> {
  const { connectQueueJudge } = await import('../queue/queue-judge.js');
  const workers = await connectQueueJudge(queue, { allowUnsandboxed, patienceMs: 60_000 });
  return {
    // This many submissions keep many workers busy, and a large class is still never in memory at once.
    width: 64,
    allowsUnsandboxed: allowUnsandboxed,
    async judge(submission) {
      const failed = (error: unknown) => ({
        result: judgeError(submission, problem, error),
        sandboxed: true,
      });
      for (let tries = 1; ; tries++) {
        const judged = await workers.judge(problem, submission, () => {}).catch(failed);
        if (judged.result.verdict !== 'judge-error' || tries === 3) return judged;
      }
    },
    toolchainFor: () => Promise.resolve('workers'),
    close: () => workers.close(),
  };
}

export interface ClassJob {
  readonly handIns: readonly HandIn[];
  readonly problem: Problem;
  readonly judge: ClassJudge;
  readonly saved: SavedResults;
  readonly onResult: () => void;
}

/** Gives the results in the order of the hand-ins. One broken submission never stops the rest. */
export async function judgeClass({ handIns, problem, judge, saved, onResult }: ClassJob) {
  const results: Result[] = [];
  let sandboxed = true;
  let reused = 0;
  const unopened = new Set<string>();

  async function judged(handIn: HandIn): Promise<Judged> {
    let submission: Submission;
    try {
      submission = await handIn.load();
    } catch (error) {
      return { result: judgeError({ id: handIn.id, files: [], notes: [] }, problem, error), sandboxed: true };
    }
    if (submission.unopened) unopened.add(submission.id);
    const key = saved.keyOf(submission);
    const earlier = saved.read(key);
    if (
      earlier &&
      (earlier.sandboxed || judge.allowsUnsandboxed) &&
      earlier.toolchain === (await judge.toolchainFor(earlier.result))
    ) {
      reused++;
      return earlier;
    }
    const fresh = await judge.judge(submission);
    if (fresh.result.verdict !== 'judge-error')
      saved.write(key, { ...fresh, toolchain: await judge.toolchainFor(fresh.result) });
    return fresh;
  }

  const waiting = handIns.entries();
  async function work(): Promise<void> {
    for (const [index, handIn] of waiting) {
      const outcome = await judged(handIn);
      results[index] = outcome.result;
      sandboxed &&= outcome.sandboxed;
      onResult();
    }
  }
  await Promise.all(Array.from({ length: judge.width }, work));
  return { results, sandboxed: sandboxed && !judge.allowsUnsandboxed, reused, unopened };
}
