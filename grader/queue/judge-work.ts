/**
 * Judges one job from the server or the queue: on the problem's tests, on tests seeded from the submitted files, or on
 * the user's own input.
 */
import { hashOf } from '../hash.js';
import { InputError } from '../input-error.js';
import { submissionFromUpload } from '../intake/read-submission.js';
import type { Submission } from '../intake/submission.js';
import { judgeSubmission, type JudgingOptions } from '../judge/judge.js';
import { unjudged } from '../judge/results.js';
import { withOnlyInput } from '../problem/only-input.js';
import { handInExtensions, type Problem } from '../problem/problem.js';
import type { Result, TestResult } from '../result/result.js';
import type { Runner } from '../run/runner.js';
import { assessmentOf } from '../tasks/findings.js';
import { excerpt } from '../text/printable.js';
import type { JudgeReply, JudgeRequest } from './backend.js';

export async function judgeWork(
  work: JudgeRequest,
  problem: Problem,
  seeded: (seed: string) => Problem,
  runner: Runner,
  options: JudgingOptions,
): Promise<JudgeReply> {
  const { sandboxed } = runner;
  const submission = await submissionIn(work, problem);
  if (work.input !== undefined) {
    const judged = work.outputOnly ? acceptingAnything(problem) : problem;
    return { result: await judgeOnInput(submission, work.input, judged, runner, options), sandboxed };
  }
  if (work.salt === undefined) {
    const { sheetKeys } = work;
    return {
      result: await judgeSubmission(submission, problem, runner, { ...options, sheetKeys }),
      sandboxed,
    };
  }
  const seed = seedOf(work.salt, submission);
  return { result: await judgeSubmission(submission, seeded(seed), runner, options), sandboxed, seed };
}

/**
 * Gives the problem a checker that ignores the output, so that not even the time taken tells a right answer from a
 * wrong one.
 */
function acceptingAnything(problem: Problem): Problem {
  const right = Object.fromEntries(problem.task.parts.map((part) => [part, true]));
  const assess = () => assessmentOf([], { right, findings: [] });
  return { ...problem, task: { ...problem.task, assess, scene: undefined } };
}

/**
 * The seed depends on everything that a program can read about itself, including its files' names. The dates in a zip
 * do not change it.
 */
function seedOf(salt: string, { files }: Submission): string {
  const sorted = files.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  return hashOf([salt, ...sorted.flatMap(({ path, bytes }) => [path, bytes])]);
}

async function submissionIn(work: JudgeRequest, problem: Problem): Promise<Submission> {
  const upload = work.raw ? work.files[0] : undefined;
  if (!upload) return work;
  const extensions = handInExtensions(problem);
  return {
    ...(await submissionFromUpload(work.id, upload.path, upload.bytes, { extensions })),
    name: work.name,
    signedIn: true,
  };
}

async function judgeOnInput(
  submission: Submission,
  input: string,
  whole: Problem,
  runner: Runner,
  options: JudgingOptions,
): Promise<Result> {
  let problem: Problem;
  try {
    problem = withOnlyInput(whole, { file: 'input', bytes: Buffer.from(input) });
    await problem.tests[0]!.testCase();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The error's remedy is left out, because it speaks of flags and of problem.yaml, which a student cannot change.
    const { line } = error.where;
    const message = `Your input cannot be used${line ? ` (line ${line})` : ''}: ${error.reason}`;
    return unjudged(submission, { ...whole, groups: [], tests: [] }, 'no-submission', message);
  }
  // A result keeps no output or picture of a test that passed, so they are taken from the run itself.
  let shown: Pick<TestResult, 'transcript' | 'scene'> | undefined;
  const onTest: JudgingOptions['onTest'] = (_test, attempt) => {
    if (attempt?.verdict !== 'accepted') return;
    const { testCase, stdout, stderr, assessment } = attempt;
    shown = {
      transcript: { input: excerpt(testCase.input), output: excerpt(stdout), stderr: excerpt(stderr) },
      scene: problem.task.scene?.(testCase, assessment),
    };
  };
  const result = await judgeSubmission(submission, problem, runner, { ...options, onTest });
  return result.verdict === 'accepted' ? { ...result, tests: [{ ...result.tests[0]!, ...shown }] } : result;
}
