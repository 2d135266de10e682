/** Runs a built program on test cases, and judges each run. */
import type { Probe } from '../explain/probe-runner.js';
import type { Problem, Test } from '../problem/problem.js';
import type { Executable, RunOptions } from '../run/executable.js';
import type { Outcome } from '../run/session.js';
import type { Sample, Trial, TrialCase } from '../run/trial.js';
import { hitLimit, isTiny, type Attempt, type TestCase } from '../tasks/attempt.js';
import { Tokens } from '../tasks/tokens.js';
import { failureOf } from './ending.js';

type Judging = Pick<Problem, 'task' | 'delivery' | 'runLimits'>;

function runOptionsOf({ placeholders }: Sample, { delivery }: Judging): RunOptions {
  return { ...delivery, placeholders };
}

async function attemptOf(
  program: Executable,
  testCase: TestCase,
  outcome: Outcome,
  cpuLimitMs: number,
  problem: Judging,
): Promise<Attempt> {
  const { cpuMs, memoryKb, stdout, stderr, stderrBytes } = outcome;
  const failure = failureOf(outcome, cpuLimitMs, problem.runLimits, program.crashIn);
  if (failure) return { testCase, cpuMs, memoryKb, stdout, stderr, stderrBytes, ...failure };
  const assessment = await problem.task.assess(testCase, new Tokens(stdout));
  return { testCase, cpuMs, memoryKb, stdout, stderr, verdict: assessment.verdict, assessment };
}

/** Makes the function that runs an explanation's experiments. They cost no marks, so a failed run is not repeated. */
export function probeOf(program: Executable, problem: Judging): Probe {
  return async (testCase, cpuLimitMs = program.cpuLimitMs) =>
    attemptOf(
      program,
      testCase,
      await program.run(testCase.input, { ...runOptionsOf(testCase, problem), cpuLimitMs, strict: true }),
      cpuLimitMs,
      problem,
    );
}

/** Makes the function that runs graded tests. A failure that a busy machine could have caused is run again, with nothing beside it. */
export function testRunnerOf(
  program: Executable,
  problem: Judging,
): (testCase: TestCase) => Promise<Attempt> {
  let knownToHang = false;
  let [stopped, stoppedOnTiny, finished] = [false, false, false];

  function secondChances({ ending, cpuMs }: Outcome): number {
    if (ending.kind === 'exit' && ending.status === 0 && cpuMs > program.cpuLimitMs) return 2;
    // SIGKILL is what the kernel sends when the whole machine is out of memory.
    if (ending.kind === 'signal' && ending.signal === 'SIGKILL') return 1;
    return ending.kind === 'wall' && !knownToHang ? 1 : 0;
  }

  return async (testCase) => {
    const options = runOptionsOf(testCase, problem);
    // A run may usually pass its limit a little, to show a near miss. That is a waste of time for a program that has never
    // finished a test and loops even on a tiny one, so such a program is stopped right at the limit.
    const strict = !finished && (stoppedOnTiny || (stopped && isTiny(testCase)));
    let outcome = await program.run(testCase.input, { ...options, strict });
    stopped ||= outcome.ending.kind === 'cpu';
    stoppedOnTiny ||= outcome.ending.kind === 'cpu' && isTiny(testCase);
    finished ||= outcome.ending.kind !== 'cpu';
    for (let reruns = 0; reruns < secondChances(outcome); reruns++) {
      outcome = await program.run(testCase.input, { ...options, alone: true });
      knownToHang ||= outcome.ending.kind === 'wall';
    }
    const attempt = await attemptOf(program, testCase, outcome, program.cpuLimitMs, problem);
    const driverCrash =
      attempt.verdict === 'runtime-error' &&
      !program.crashIn(outcome.stderr).at &&
      (await program.driverCrashOn?.(testCase));
    if (driverCrash) throw new Error(`on one of the tests, ${driverCrash}. Tell the instructor`);
    return attempt;
  };
}

/** A problem without samples is tried on this many of its other open tests, or of its task's own small cases. */
const STAND_IN_SAMPLES = 4;
/** In a trial, a right answer earns 1. One that can be read earns a little, and its right parts earn most of the rest. */
const READABLE_MARK = 0.05;
const RIGHT_PARTS_MARK = 0.9;

/**
 * The cases on which a hand-in's programs are tried, to choose the one to grade. Hidden tests are never used, because
 * a student could then gain by handing in several programs.
 */
export function trialOf(problem: Problem): Trial {
  const { task, credit } = problem;
  const marking =
    (build: () => Promise<TestCase | undefined>): TrialCase =>
    async (program) => {
      const testCase = await build();
      if (!testCase) return 1;
      const attempt = await testRunnerOf(program, problem)(testCase);
      if (attempt.verdict === 'accepted') return 1;
      if (hitLimit(attempt)) return undefined;
      const sum = (parts: readonly string[]) => parts.reduce((total, part) => total + credit[part]!, 0);
      const earned = sum(task.parts.filter((part) => attempt.assessment?.right[part])) / sum(task.parts);
      return (attempt.verdict === 'wrong-answer' ? READABLE_MARK : 0) + RIGHT_PARTS_MARK * earned;
    };
  const ownCase = async (index: number) => {
    for await (const testCase of task.explainer?.ownCases?.(false) ?? [])
      if (!task.violation(testCase) && index-- === 0) return testCase;
    return undefined;
  };
  const open = problem.tests.filter(
    (test) => !problem.groups.find(({ name }) => name === test.group)!.hidden,
  );
  const samples = open.some(({ sample }) => sample)
    ? open.filter(({ sample }) => sample)
    : open.slice(0, STAND_IN_SAMPLES);
  const markingTest = (test: Test) => marking(() => test.testCase());
  return {
    firstSample: () => samples[0]?.testCase() ?? ownCase(0),
    samples:
      samples.length > 0
        ? samples.map(markingTest)
        : Array.from({ length: STAND_IN_SAMPLES }, (_, index) => marking(() => ownCase(index))),
    tieBreakers: open.filter((test) => !samples.includes(test)).map(markingTest),
  };
}
