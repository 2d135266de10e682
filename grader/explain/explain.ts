/**
 * Explains a failed submission: finds the likely mistake, a small case that shows it, and a growth table if it is
 * slow.
 */
import type { Problem, Test } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { hitLimit, isTiny, type Attempt } from '../tasks/attempt.js';
import type { Evidence, Explainer, ProbeRunner } from '../tasks/explainer.js';
import { findCounterexample, firstConfirmed, type Diagnosed } from './counterexample.js';
import { isTooSlow, measureGrowth } from './growth.js';
import { createProbeRunner, type Probe } from './probe-runner.js';

/** An input of up to this many characters can be traced by hand. */
const SHORT_INPUT = 200;

interface TestRuns {
  readonly problem: Pick<Problem, 'task' | 'groups'>;
  /** Every test that ran, passed ones too. */
  readonly attempts: readonly { readonly test: Pick<Test, 'name' | 'group'>; readonly attempt: Attempt }[];
  readonly probe: Probe;
  /** Whether a core is free for a run that may not be needed. */
  readonly hasRoom?: () => boolean;
  /** False when the cause is known not to be the algorithm. */
  readonly diagnosing?: boolean;
}

export async function explain({
  problem,
  attempts,
  probe,
  hasRoom,
  diagnosing = true,
}: TestRuns): Promise<Pick<Result, 'counterexample' | 'diagnosis' | 'growth'>> {
  const probes = createProbeRunner(
    problem.task,
    probe,
    attempts.map(({ attempt }) => attempt),
    hasRoom,
  );
  const visible = new Set(problem.groups.filter(({ hidden }) => !hidden).map(({ name }) => name));
  const failures = attempts
    .filter(({ attempt }) => attempt.verdict !== 'accepted')
    .map(({ test, attempt }) => ({ attempt, fromTest: test.name, hidden: !visible.has(test.group) }))
    .sort((a, b) => a.attempt.testCase.size - b.attempt.testCase.size);
  const failed = failures.map(({ attempt }) => attempt);

  // Repeat two failed tests, because random behaviour shows more readily on a test than on a shrunken case.
  for (const attempt of failed.filter((each) => !hitLimit(each)).slice(0, 2)) await probes.again(attempt);
  const { task } = problem;
  const { explainer = {} } = task;
  const diagnosed =
    diagnosing && !neverEnds(probes.history()) ? await diagnose(explainer, probes, failed) : undefined;
  const seemedSteady = probes.deterministic();
  const shrunk = () => findCounterexample(task, probes, failures, diagnosed);
  // If the mistake has its own series of cases, growing those finds a smaller failure than shrinking does, and sooner.
  let counterexample = diagnosed?.series ? undefined : await shrunk();

  // No growth table is needed if the counterexample is short, or shows a wrong answer.
  const slow = failures.filter(({ attempt }) => isTooSlow(attempt));
  const isClear =
    counterexample &&
    (counterexample.input.length <= SHORT_INPUT || !counterexample.verdict.endsWith('-limit'));
  function* shapes() {
    if (diagnosed?.series) yield diagnosed.series;
    yield* explainer.series?.(slow.find(({ hidden }) => !hidden)?.attempt.testCase) ?? [];
  }
  const measured =
    diagnosing && slow.length > 0 && !isClear ? await measureGrowth(task, probes, shapes()) : undefined;
  if (measured)
    counterexample ??= await firstConfirmed(task, probes, [{ attempt: measured.slow, hidden: false }]);
  else if (diagnosed?.series) counterexample = await shrunk();

  // Shrinking makes many more runs, which may show what the diagnosis missed.
  const stands =
    diagnosed &&
    !isContradicted(diagnosed, probes) &&
    (!seemedSteady || (await isTrusted(explainer, probes)));
  return {
    ...(counterexample && { counterexample }),
    ...(stands && {
      diagnosis: {
        kind: diagnosed.kind,
        title: diagnosed.mistake.title,
        evidence: diagnosed.evidence,
        hint: diagnosed.mistake.hint,
      },
    }),
    ...(measured && { growth: measured.growth }),
  };
}

/**
 * Whether the program seems never to end. Every diagnosis needs a run that ends, so looking for one would only cost
 * time-outs.
 */
function neverEnds(tests: readonly Attempt[]): boolean {
  return (
    tests.every(({ verdict }) => verdict === 'time-limit') &&
    tests.filter(({ testCase }) => isTiny(testCase)).length >= 3
  );
}

async function isTrusted(explainer: Explainer, probes: ProbeRunner): Promise<boolean> {
  return probes.deterministic() || (await explainer.isRepeatable?.(probes)) === true;
}

function isContradicted(found: Evidence, probes: ProbeRunner): boolean {
  return probes.history().some((run) => found.isContradictedBy?.(run));
}

/** Names a program's mistake from how it behaves, or says nothing. `failedTests` come smallest first. */
export async function diagnose(
  explainer: Explainer,
  probes: ProbeRunner,
  failedTests: readonly Attempt[],
): Promise<Diagnosed | undefined> {
  // Seeing whether a mistake fits can mean solving the case again, which only a few large ones are worth.
  const screened = failedTests.filter(({ testCase }, rank) => rank < 3 || testCase.size <= 10_000);
  for (const [kind, mistake] of Object.entries(explainer.mistakes?.() ?? {})) {
    const before = probes.history().length;
    const found =
      screened.some((failed) => mistake.fits(failed)) && (await mistake.investigate(probes, failedTests));
    if (!found || isContradicted(found, probes)) continue;
    // A program that answers at random fits some pattern sooner or later, so the deciding runs are repeated.
    const controls = probes
      .history()
      .slice(before)
      .filter(({ verdict }) => verdict === 'accepted');
    for (const run of [found.witness, ...controls.slice(-2)])
      if (run && !hitLimit(run)) await probes.again(run);
    return (await isTrusted(explainer, probes)) ? { kind, mistake, ...found } : undefined;
  }
  return undefined;
}
