/** Detects a program that cancels flow in its search, but still prints the cancelled flow on the edge. */
import { allWith, firstWith } from '../../kit/diagnosis/experiments.js';
import { CANCELLED_FLOW_COUNTED } from '../../kit/diagnosis/wording.js';
import { isSmallAndSimple, needsNoCancelling } from '../../kit/graph/claims.js';
import { optimumOf } from '../../kit/graph/graph.js';
import { TRAPS, WITHOUT_CANCELLING } from '../../kit/graph/sketch.js';
import { valueIsRight, type FlowAttempt, type FlowMistake } from '../explain/symptoms.js';

export const cancelledFlowNotSubtracted: FlowMistake = {
  ...CANCELLED_FLOW_COUNTED,
  fits: hasRightValueOnly,
  async investigate(probes) {
    if (!probes.subject.protocol.answer.parts.includes('flow')) return undefined;
    const flowsAreRight = (attempt: FlowAttempt) => attempt.assessment?.right.flow === true;
    if (!(await allWith(probes, WITHOUT_CANCELLING, flowsAreRight))) return undefined;
    const listsPairs = (probes.subject.protocol.answer.layout ?? 'in-order') !== 'in-order';
    const witness = await firstWith(probes, TRAPS, (attempt) => {
      const flows = attempt.assessment?.answer.flows;
      // In a list of `u v flow`, the step back shows up as an edge that does not exist.
      return hasRightValueOnly(attempt) && (flows ? keepsCancelledFlow(attempt, flows) : listsPairs);
    });
    if (!witness) return undefined;
    return {
      witness,
      evidence: [
        'On a network where flow has to be taken back from one edge, your program finds the right value, but prints that edge with the cancelled flow still on it.',
        'Its edge flows are right on small, simple networks where nothing is ever cancelled.',
      ],
      isContradictedBy: (run) =>
        isSmallAndSimple(run.testCase) && !flowsAreRight(run) && needsNoCancelling(run.testCase.network),
    };
  },
};

function hasRightValueOnly(attempt: FlowAttempt): boolean {
  const { right, findings = [] } = attempt.assessment ?? {};
  const unbalanced = findings.some(({ kind }) => kind === 'not-conserved' || kind === 'malformed-output');
  return unbalanced && !right?.flow && valueIsRight(attempt);
}

/** Whether the flows differ from the trap's one maximum flow only by having more on the edge that is half full. */
function keepsCancelledFlow({ testCase }: FlowAttempt, flows: readonly number[]): boolean {
  return optimumOf(testCase).flows.every((right, edge) =>
    right > 0 && right < testCase.network.edges[edge]!.capacity
      ? flows[edge]! > right
      : flows[edge] === right,
  );
}
