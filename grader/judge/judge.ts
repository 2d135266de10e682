/** Judges one submission on one problem: builds it, runs the tests, scores and explains. `grade`, `check`, the server and the worker all call this. */
import { findObstacle } from '../explain/obstacles.js';
import type { Submission } from '../intake/submission.js';
import { caveatsOf, type Problem } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { sourceOf } from '../run/languages/language.js';
import { prepare, proveToolchain } from '../run/prepare.js';
import type { Runner } from '../run/runner.js';
import type { SheetKey } from '../tasks/hand-in.js';
import { excerpt } from '../text/printable.js';
import { explanationOf } from './explanation.js';
import { trialOf } from './program.js';
import { judgeError, submissionFields, unjudged } from './results.js';
import { runTests, type TestWatchers } from './run-tests.js';
import { scoreOf } from './scoring.js';
import { judgeSheet } from './sheets.js';

export interface JudgingOptions extends TestWatchers {
  /** Look for a counterexample and a diagnosis. Default: true. */
  readonly explain?: boolean;
  /** The sheets that the work may be on, where a server knows them. Default: what the problem's seed gives. */
  readonly sheetKeys?: readonly SheetKey[];
}

/** Never rejects: whatever goes wrong on the judge's side is a `judge-error`. */
export async function judgeSubmission(
  submission: Submission,
  problem: Problem,
  runner: Runner,
  options: JudgingOptions = {},
): Promise<Result> {
  if (submission.refusal) return unjudged(submission, problem, 'no-submission', submission.refusal);
  try {
    const { sheets } = problem.task;
    if (sheets) return judgeSheet(submission, problem, sheets, options.sheetKeys);
    return await judgeFiles(submission, problem, runner, options);
  } catch (error) {
    return judgeError(submission, problem, error);
  }
}

async function judgeFiles(
  submission: Submission,
  problem: Problem,
  runner: Runner,
  options: JudgingOptions,
): Promise<Result> {
  const prepared = await prepare(submission.files, problem, runner, trialOf(problem));
  const built = {
    ...(prepared.language && { language: prepared.language.title }),
    notes: [...submission.notes, ...prepared.notes, ...caveatsOf(problem)],
    ...(prepared.compilerOutput && { compilerOutput: excerpt(prepared.compilerOutput, 8000) }),
  };
  const failing = {
    files: prepared.overlay?.files ?? submission.files.map(sourceOf),
    driver: prepared.overlay?.driver,
    delivery: problem.delivery,
    language: prepared.language,
    compilerOutput: prepared.compilerOutput,
    attempts: [],
  };
  if (!prepared.program) {
    const obstacle = findObstacle(failing);
    return {
      ...unjudged(submission, problem, prepared.verdict, prepared.message),
      ...built,
      ...(obstacle && { obstacle }),
    };
  }

  const { program } = prepared;
  try {
    const { tests, attempts } = await runTests(program, problem, options);
    const verdict =
      attempts.find(({ attempt }) => attempt.verdict !== 'accepted')?.attempt.verdict ?? 'accepted';
    if (!attempts.some(({ attempt }) => attempt.verdict === 'accepted'))
      await proveToolchain(prepared.language, problem, runner);

    const wanted = verdict !== 'accepted' && options.explain !== false;
    const { notes = [], ...explanation } = wanted
      ? await explanationOf(program, problem, attempts, failing)
      : {};
    built.notes.push(...notes);
    const doubt = verdict !== 'accepted' && prepared.doubt;
    const { sources, ...who } = submissionFields(submission, problem);
    const { groups, ...score } = scoreOf(problem, tests);
    return {
      ...who,
      verdict,
      ...score,
      ...built,
      cpuLimitMs: program.cpuLimitMs,
      ...(doubt && { obstacle: { kind: 'several-programs', message: doubt } }),
      ...explanation,
      groups,
      tests,
      sources,
    };
  } finally {
    await program.close();
  }
}
