/**
 * Questions about a run on maximum flow, one part of the answer at a time. A diagnosis looks only at the part that
 * its mistake touches, so it works when the problem asks for one part only, and when the program has a second fault
 * in another.
 */
import { checkFeasibility } from '../../../../reference/feasibility.js';
import type { Attempt } from '../../attempt.js';
import type { Mistake } from '../../explainer.js';
import type { Probes } from '../../kit/diagnosis/subject.js';
import { optimumOf, type GraphCase } from '../../kit/graph/graph.js';
import type { GraphSubject } from '../../kit/graph/subject.js';
import type { FlowAssessment } from '../answer/assess.js';

export type FlowAttempt = Attempt<GraphCase, FlowAssessment>;
export type NetworkProbes = Probes<GraphCase, FlowAssessment> & {
  readonly subject: GraphSubject<FlowAssessment>;
};
export type FlowMistake = Mistake<FlowAttempt, NetworkProbes>;

export function maximumOf({ testCase }: FlowAttempt): number {
  return optimumOf(testCase).value;
}

/** The value that was printed or, where there is none, what the printed flows carry. */
export function claimedValue({ testCase, assessment }: FlowAttempt): number | undefined {
  const { value, flows } = assessment?.answer ?? {};
  return value ?? (flows && checkFeasibility(testCase.network, flows, 0).value);
}

/** Whether the value is right. If the answer holds only a cut, the cut decides. */
export function valueIsRight(attempt: FlowAttempt): boolean {
  const value = claimedValue(attempt);
  return value === undefined ? cutIsRight(attempt) : value === maximumOf(attempt);
}

/** Whether the value and the edge flows are right, as far as they were printed. */
export function flowIsRight(attempt: FlowAttempt): boolean {
  const { answer, right } = attempt.assessment ?? {};
  return valueIsRight(attempt) && (answer?.flows === undefined || right?.flow === true);
}

export function cutIsRight({ assessment }: FlowAttempt): boolean {
  return assessment?.right.cut === true;
}

/** Whether the source side is wrong in an answer that is otherwise right. */
export function onlyCutIsWrong(attempt: FlowAttempt): boolean {
  if (!attempt.assessment?.answer.cut || attempt.assessment.cutEdges || cutIsRight(attempt)) return false;
  return claimedValue(attempt) === undefined || flowIsRight(attempt);
}

/**
 * Whether too many paths could explain a time-out. Each path carries at least 1, so a small flow needs few, even on a
 * matrix.
 */
export function timesOutOnLargeFlow(attempt: FlowAttempt): boolean {
  const { nodeCount, edges } = attempt.testCase.network;
  return attempt.verdict === 'time-limit' && maximumOf(attempt) * (nodeCount ** 2 + edges.length) > 100_000;
}

/** Returns the largest allowed capacity of which two still fit in 32 bits. A float holds 1e9 exactly. */
export function wideCapacity({ subject }: NetworkProbes): number {
  return Math.min(subject.limits.capacity.max, 1e9);
}
