/** Detects a program that keeps amounts in single-precision floats. */
import type { Network } from '../../../../reference/network.js';
import { allWith, contrast, failsAgain } from '../../kit/diagnosis/experiments.js';
import { onProbe } from '../../kit/diagnosis/subject.js';
import { totalCapacity } from '../../kit/graph/shape.js';
import { sketch } from '../../kit/graph/sketch.js';
import { cutIsRight, type FlowAttempt, type FlowMistake, type NetworkProbes } from '../explain/symptoms.js';

/** Above this, a single-precision float holds even numbers only. */
const EXACT = 2 ** 24;
const HELD = [EXACT - 1, EXACT + 2, EXACT + 4, EXACT + 6];

/** The amount as one capacity, and as a sum of two that are each held exactly. */
const SHAPES: readonly ((amount: number) => Network)[] = [
  (amount) => sketch(`s-t:${amount}`),
  (amount) => sketch(`s-a:${amount - 9} a-t:${amount - 9} s-t:9`),
];

export const floatRounding: FlowMistake = {
  title: 'Amounts are rounded to single precision',
  hint: 'A float keeps about 7 digits, and the amounts here can have more. Check the type of every capacity, flow and total.',
  fits: (failed) => totalCapacity(failed.testCase.network) > EXACT,
  async investigate(probes) {
    const witness = (await roundsAmounts(probes)) ?? (await roundsCapacities(probes));
    if (!witness) return undefined;
    return {
      witness,
      evidence: [
        `${onProbe(probes.subject, witness)} ${EXACT + 1} is the first whole number that a single-precision float cannot hold.`,
        `That does not happen with ${EXACT - 1} or ${EXACT + 2}, which it can hold.`,
      ],
    };
  },
};

async function roundsAmounts(probes: NetworkProbes): Promise<FlowAttempt | undefined> {
  for (const shape of SHAPES) {
    const witness = await contrast(probes, shape(EXACT + 1), HELD.map(shape));
    if (witness && (await allWith(probes, [shape(EXACT + 3)], ({ verdict }) => verdict !== 'accepted')))
      return witness;
  }
  return undefined;
}

/** Printing may round further, to six digits say. The cut still shows which capacities look alike. */
async function roundsCapacities(probes: NetworkProbes): Promise<FlowAttempt | undefined> {
  if (!probes.subject.protocol.answer.parts.includes('cut')) return undefined;
  const path = (wide: number, narrow: number) => sketch(`s-a:${wide} a-t:${narrow}`);
  const alike = [path(EXACT + 1, EXACT), path(EXACT + 5, EXACT + 3)];
  const [witness] = (await allWith(probes, alike, (attempt) => !cutIsRight(attempt))) ?? [];
  const distinct = [path(EXACT, EXACT - 1), path(EXACT + 2, EXACT), path(EXACT + 3, EXACT + 2)];
  return witness && (await allWith(probes, distinct, cutIsRight)) && (await failsAgain(probes, witness))
    ? witness
    : undefined;
}
