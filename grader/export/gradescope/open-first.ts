/**
 * Judges a submission on Gradescope, with the visible tests first. Without a sandbox, a program can save a hidden
 * input and print it in a later run. So everything that its student sees, the counterexample too, is run before
 * the first hidden test.
 */
import type { Submission } from '../../intake/submission.js';
import { explanationOf, type TestRun } from '../../judge/explanation.js';
import { judgeSubmission } from '../../judge/judge.js';
import { testRunnerOf, trialOf } from '../../judge/program.js';
import { skipped, submissionFields, testResult } from '../../judge/results.js';
import { isSettled, scoreOf } from '../../judge/scoring.js';
import { caveatsOf, withoutExplainer, type Problem, type Test } from '../../problem/problem.js';
import type { Result, TestResult } from '../../result/result.js';
import { firstFailure } from '../../result/tally.js';
import type { Executable } from '../../run/executable.js';
import { sourceOf } from '../../run/languages/language.js';
import { prepare, proveToolchain } from '../../run/prepare.js';
import type { Runner } from '../../run/runner.js';
import { excerpt } from '../../text/printable.js';

/** What the tests that have run so far earn. */
export interface GradeSoFar {
  readonly result: Result;
  /** The groups with a test that has not had its turn. */
  readonly unfinished: readonly string[];
}

/** Yields before the build and after each step. Rejects when the fault is the judge's. */
export async function* judgeOpenFirst(
  submission: Submission,
  problem: Problem,
  runner: Runner,
  msLeft: () => number,
): AsyncGenerator<GradeSoFar> {
  const done = new Map<Test, TestResult>();
  let details: Partial<Result> = {};
  const gradeSoFar = (): GradeSoFar => {
    const tests = problem.tests.map((test) => done.get(test) ?? skipped(test));
    const unfinished = [
      ...new Set(problem.tests.filter((test) => !done.has(test)).map(({ group }) => group)),
    ];
    const verdict = firstFailure(tests) ?? (unfinished.length > 0 ? 'time-limit' : 'accepted');
    const who = submissionFields(submission, problem);
    return { result: { ...who, verdict, ...scoreOf(problem, tests), ...details, tests }, unfinished };
  };
  yield gradeSoFar();

  const prepared = submission.refusal
    ? undefined
    : await prepare(submission.files, problem, runner, trialOf(problem));
  if (!prepared?.program) {
    // No program will run, so the order does not matter.
    yield { result: await judgeSubmission(submission, problem, runner), unfinished: [] };
    return;
  }
  const { program, language, compilerOutput, overlay, doubt } = prepared;
  const notes = [...submission.notes, ...prepared.notes, ...caveatsOf(problem)];
  details = {
    language: language.title,
    notes,
    cpuLimitMs: program.cpuLimitMs,
    ...(compilerOutput && { compilerOutput: excerpt(compilerOutput, 8000) }),
  };

  const runTest = testRunnerOf(program, problem);
  const runs: TestRun[] = [];
  async function* runAll(hidden: boolean): AsyncGenerator<GradeSoFar> {
    for (const test of problem.tests) {
      const group = problem.groups.find(({ name }) => name === test.group)!;
      if (group.hidden !== hidden) continue;
      const passedALimit = runs.some(({ attempt }) => attempt.verdict.endsWith('-limit'));
      if (passedALimit && isSettled(problem, group, [...done.values()])) {
        done.set(test, skipped(test));
      } else {
        const attempt = await runTest(await test.testCase());
        runs.push({ test, attempt });
        done.set(test, testResult(problem, test, attempt, false));
        // While no test has passed, the fault may be a broken compiler or runtime, so check that first.
        if (runs.every((run) => run.attempt.verdict !== 'accepted'))
          await proveToolchain(language, problem, runner);
      }
      yield gradeSoFar();
    }
  }

  try {
    yield* runAll(false);
    if (runs.some(({ attempt }) => attempt.verdict !== 'accepted')) {
      const files = overlay?.files ?? submission.files.map(sourceOf);
      const built = {
        files,
        driver: overlay?.driver,
        delivery: problem.delivery,
        language,
        compilerOutput,
        attempts: [],
      };
      // The search gets at most a quarter of the remaining time, because the hidden tests count for marks.
      const hurried = stoppingAt(program, performance.now() + Math.min(EXPLAINING_MS, msLeft() / 4));
      // Gradescope has no page for staff, so a counterexample or diagnosis that the student may not see is not looked for.
      const explained = problem.feedback === 'everything' ? problem : withoutExplainer(problem);
      const { notes: more = [], ...explanation } = await explanationOf(hurried, explained, runs, built);
      const obstacle = doubt && { obstacle: { kind: 'several-programs', message: doubt } };
      details = { ...details, ...obstacle, ...explanation, notes: [...notes, ...more] };
      yield gradeSoFar();
    }
    yield* runAll(true);
  } finally {
    await program.close();
  }
}

/** The most time that the search for a counterexample may take. */
export const EXPLAINING_MS = 120_000;

/** The same program, which refuses to run again once `time` has come. */
function stoppingAt(program: Executable, time: number): Executable {
  return {
    ...program,
    run: (input, options) =>
      performance.now() < time
        ? program.run(input, options)
        : Promise.reject(new Error('there is no time left')),
  };
}
