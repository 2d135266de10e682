/** Runs the experiments that diagnoses are made of. A probe that cannot be run counts as no evidence. */
import { hitLimit, type Assessment, type Attempt } from '../../attempt.js';
import type { Case, InstanceOf } from '../case.js';
import { mayBeWrong, type Probes } from './subject.js';

export async function tryOn<C extends Case, A extends Assessment>(
  probes: Probes<C, A>,
  instance: InstanceOf<C>,
  fullTime = false,
): Promise<Attempt<C, A> | undefined> {
  const testCase = probes.subject.probeCase(instance);
  return testCase && probes.run(testCase, fullTime);
}

/** Runs the instances in turn until `isLast` is true of a run. While each runs, a free core starts on the next. */
async function runUntil<C extends Case, A extends Assessment>(
  probes: Probes<C, A>,
  instances: readonly InstanceOf<C>[],
  isLast: (run?: Attempt<C, A>) => boolean,
): Promise<{ runs: (Attempt<C, A> | undefined)[]; stopped: boolean }> {
  const runs = [];
  for (const [index, instance] of instances.entries()) {
    const running = tryOn(probes, instance);
    const next = index + 1 < instances.length && probes.subject.probeCase(instances[index + 1]);
    if (next) probes.expect?.(next);
    runs.push(await running);
    if (isLast(runs.at(-1))) return { runs, stopped: true };
  }
  return { runs, stopped: false };
}

/** Returns the first run that shows `sign`. */
export async function firstWith<C extends Case, A extends Assessment>(
  probes: Probes<C, A>,
  instances: readonly InstanceOf<C>[],
  sign: (run: Attempt<C, A>) => boolean,
): Promise<Attempt<C, A> | undefined> {
  const { runs, stopped } = await runUntil(probes, instances, (run) => !!run && sign(run));
  return stopped ? runs.at(-1) : undefined;
}

/** Returns all the runs if every one shows `sign`. It stops at the first that does not. */
export async function allWith<C extends Case, A extends Assessment>(
  probes: Probes<C, A>,
  instances: readonly InstanceOf<C>[],
  sign: (run: Attempt<C, A>) => boolean,
): Promise<Attempt<C, A>[] | undefined> {
  const { runs, stopped } = await runUntil(probes, instances, (run) => !run || !sign(run));
  return stopped ? undefined : (runs as Attempt<C, A>[]);
}

/**
 * Returns the run on `trigger` if the program fails there repeatedly and is right on all `controls`, which differ
 * from the trigger as little as possible. This suits mistakes that can end in anything from a wrong number to a
 * crash.
 */
export async function contrast<C extends Case, A extends Assessment>(
  probes: Probes<C, A>,
  trigger: InstanceOf<C>,
  controls: readonly InstanceOf<C>[],
): Promise<Attempt<C, A> | undefined> {
  const { subject } = probes;
  const run = await tryOn(probes, trigger);
  if (!run || !mayBeWrong(subject, run)) return undefined;
  const isBetter = (control: Attempt<C, A>) =>
    !subject.solutionIsRight(run) ||
    subject.solutionParts.some((part) => control.assessment?.right[part] && !run.assessment?.right[part]);
  const passed = await allWith(probes, controls, (each) => subject.solutionIsRight(each) && isBetter(each));
  return passed && (await failsAgain(probes, run)) ? run : undefined;
}

/** Rules out a program that fails by chance, and a time-out that is due to the short limit of a probe. */
export async function failsAgain<C extends Case, A extends Assessment>(
  probes: Probes<C, A>,
  run: Attempt<C, A>,
): Promise<boolean> {
  for (let left = hitLimit(run) ? 1 : 3; left > 0; left--) {
    const again = probes.exhausted() ? undefined : await probes.again(run);
    if (!again || again.verdict === 'accepted' || !probes.steady()) return false;
  }
  return true;
}
