/** Chooses which failure to show, shrinks it and confirms it. */
import type { Counterexample } from '../result/result.js';
import { failureSignature, hitLimit, isTiny, type Attempt } from '../tasks/attempt.js';
import {
  TRACEABLE,
  type Evidence,
  type Explainer,
  type Mistake,
  type ProbeRunner,
  type ShrinkSearch,
} from '../tasks/explainer.js';
import type { Task } from '../tasks/task.js';
import { excerpt } from '../text/printable.js';
import { CONFIRMING_RUNS, MOST_RUNS } from './probe-runner.js';

/** A mistake that was named, with the evidence for it. */
export interface Diagnosed extends Evidence {
  readonly kind: string;
  readonly mistake: Mistake;
}

/** This many runs are kept back from shrinking a test, so that the task's own cases can be tried if that stalls. */
const RUNS_FOR_OWN_CASES = 110;
/** A search is over this many runs before its budget ends, so that the task can still tidy the case that it has reached. */
const RUNS_FOR_TIDYING = 15;
const LONGEST_INPUT = 100_000;

export interface FailedRun {
  readonly attempt: Attempt;
  /** The name of the test. It is absent for a case of the judge's own. */
  readonly fromTest?: string;
  readonly hidden: boolean;
}

/** `failedTests` come smallest first. */
export async function findCounterexample(
  task: Task,
  probes: ProbeRunner,
  failedTests: readonly FailedRun[],
  diagnosed?: Diagnosed,
): Promise<Counterexample | undefined> {
  const { explainer = {} } = task;
  const isInstructive = (attempt: Attempt) => explainer.isInstructive?.(attempt) ?? true;
  const traceSize = ({ testCase }: Attempt) => explainer.traceSize?.(testCase) ?? testCase.size;
  const usable = (attempt: Attempt) =>
    attempt.verdict !== 'accepted' &&
    (attempt.verdict !== 'time-limit' || isTiny(attempt.testCase)) &&
    (diagnosed?.mistake.fits(attempt) ?? true);
  const shrunk = async (failure: FailedRun, keptBack = 0): Promise<FailedRun[]> => {
    const start = failure.attempt;
    const holds = (attempt: Attempt) =>
      failureSignature(attempt) === failureSignature(start) &&
      usable(attempt) &&
      (isInstructive(attempt) || !isInstructive(start));
    const search = shrinkSearch(probes, start, holds, MOST_RUNS - keptBack);
    await explainer.shrink?.(search);
    const attempt = search.best();
    // Under the real limit, a smaller case may turn out to be slow but not too slow.
    return start.verdict === 'time-limit' && attempt !== start
      ? [{ ...failure, attempt }, failure]
      : [{ ...failure, attempt }];
  };
  const startOf = (hidden: boolean) => {
    const open = failedTests.filter((failure) => failure.hidden === hidden && usable(failure.attempt));
    const good = open.filter(({ attempt }) => isInstructive(attempt) && isTiny(attempt.testCase));
    return good.find(({ attempt }) => !hitLimit(attempt)) ?? good[0] ?? open[0];
  };

  const visible = startOf(false);
  const found = visible ? await shrunk(visible, RUNS_FOR_OWN_CASES) : [];
  if (!found.some(({ attempt }) => traceSize(attempt) <= TRACEABLE)) {
    const own = diagnosed?.witness ?? (await ownFailure(explainer, probes, failedTests, usable));
    const promising = own && usable(own) && found.every(({ attempt }) => traceSize(own) < traceSize(attempt));
    if (promising) found.unshift(...(await shrunk({ attempt: own, hidden: false })));
  }
  const hidden = found.length === 0 ? startOf(true) : undefined;
  if (hidden) found.push(...(await shrunk(hidden)));

  return firstConfirmed(task, probes, found);
}

/** Presents the first of these failures that is short enough to store and, if it is a time-out, happens again. */
export async function firstConfirmed(
  task: Task,
  probes: ProbeRunner,
  failures: readonly FailedRun[],
): Promise<Counterexample | undefined> {
  for (const failure of failures.filter(({ attempt }) => attempt.testCase.input.length <= LONGEST_INPUT)) {
    const confirmed = await confirm(probes, failure.attempt);
    if (confirmed) return present(task, probes, { ...failure, attempt: confirmed }, true);
    if (failure.attempt.verdict !== 'time-limit') return present(task, probes, failure, false);
  }
  return undefined;
}

/**
 * Returns a search that keeps the simplest run for which `holds` is true. It makes no run after the probe runner's
 * `lastRun`.
 */
function shrinkSearch(
  probes: ProbeRunner,
  start: Attempt,
  holds: (attempt: Attempt) => boolean,
  lastRun: number,
): ShrinkSearch {
  // A short time limit would stop a program before it reaches one of the other limits.
  const fullTime = hitLimit(start) && start.verdict !== 'time-limit';
  const visited = new Set([start.testCase.input]);
  const isSpent = (reserve: number) => probes.exhausted() || probes.runs() >= lastRun - reserve;
  let best = start;
  let foreseeing = false;
  return {
    best: () => best,
    over: () => isSpent(RUNS_FOR_TIDYING),
    foresee(offers) {
      foreseeing = true;
      offers();
      foreseeing = false;
    },
    async offer(candidate, growth = 0) {
      if (foreseeing) {
        if (!fullTime) probes.expect?.(candidate);
        return false;
      }
      const attempt = isSpent(0) ? undefined : await probes.run(candidate, fullTime);
      if (!attempt || visited.has(attempt.testCase.input)) return false;
      if (attempt.testCase.size > best.testCase.size + growth || !holds(attempt)) return false;
      visited.add(attempt.testCase.input);
      best = attempt;
      return true;
    },
  };
}

/** Looks for a failure on one of the task's own cases, with a verdict that the program also got on a test. */
async function ownFailure(
  explainer: Explainer,
  probes: ProbeRunner,
  failedTests: readonly FailedRun[],
  usable: (attempt: Attempt) => boolean,
): Promise<Attempt | undefined> {
  const verdicts = new Set(failedTests.map(({ attempt }) => attempt.verdict));
  const needsLarge =
    failedTests.every(({ hidden }) => hidden) && failedTests.some(({ attempt }) => !hitLimit(attempt));
  for await (const testCase of explainer.ownCases?.(needsLarge) ?? []) {
    const attempt = await probes.run(testCase);
    if (attempt && verdicts.has(attempt.verdict) && usable(attempt)) return attempt;
  }
  return undefined;
}

/** Runs the case again, to confirm that it fails in the same way. A program that fails by chance gets a few tries. */
async function confirm(probes: ProbeRunner, attempt: Attempt): Promise<Attempt | undefined> {
  for (let left = hitLimit(attempt) ? 1 : CONFIRMING_RUNS; left > 0; left--) {
    const again = await probes.again(attempt);
    if (again && failureSignature(again) === failureSignature(attempt)) return again;
  }
  return undefined;
}

async function present(
  task: Task,
  probes: ProbeRunner,
  { attempt, fromTest, hidden }: FailedRun,
  confirmed: boolean,
): Promise<Counterexample> {
  const { testCase, verdict, assessment, message } = attempt;
  const scene = task.scene?.(testCase, assessment);
  return {
    input: testCase.input,
    output: excerpt(attempt.stdout),
    stderr: excerpt(attempt.stderr),
    verdict,
    findings: assessment?.findings ?? [],
    ...(message !== undefined && { message }),
    rightOutput: excerpt(await task.rightOutput(testCase)),
    ...task.dimensions?.(testCase),
    ...(scene !== undefined && { scene }),
    ...(fromTest !== undefined && { fromTest }),
    hidden,
    runs: probes.runs(),
    confirmed,
    deterministic: probes.deterministic(),
  };
}
