/** Words the findings on flows and cuts as sentences for the student. */
import type { EdgeCutFinding } from '../../../../reference/edge-cut.js';
import type { CutFault, Finding, PathStep } from '../../../../reference/finding.js';
import { oneLine } from '../../../text/printable.js';
import { amount, count, listed } from '../../../text/words.js';
import type { AnyFinding, Attempt } from '../../attempt.js';
import type { Malformed } from '../../tokens.js';
import { arrow, pathName, type Label } from '../graph/graph.js';

/** A finding in a graph's own labels and amounts. */
export type FlowFinding = Exclude<Finding<Label>, Malformed> | EdgeCutFinding<Label>;

export function describeFlowFinding(finding: FlowFinding): string {
  switch (finding.kind) {
    case 'over-capacity': {
      const { flow, capacity } = finding.edge;
      return `Edge ${arrow(finding.edge)} carries ${amount(flow)}, more than its capacity of ${amount(capacity)}.`;
    }
    case 'negative-flow':
      return `Edge ${arrow(finding.edge)} carries ${amount(finding.edge.flow)}, but a flow cannot be negative.`;
    case 'not-conserved':
      return `Node ${oneLine(finding.node)} takes in ${amount(finding.inflow)} but sends out ${amount(finding.outflow)}.`;
    case 'value-mismatch':
      return `The value given is ${amount(finding.claimed)}, but the edge flows carry ${amount(finding.carried)} from the source to the sink.`;
    case 'wrong-value':
      return `The value given is ${amount(finding.claimed)}, but the maximum flow is ${amount(finding.maximum)}.`;
    case 'not-maximum':
      return `The flow stops at ${amount(finding.carried)}, but the path ${pathName(nodesOn(finding.path))} still has room for ${amount(finding.bottleneck)} more.${finding.stepsLeftOut ? '' : cancellations(finding.path)}`;
    case 'cut-leaves-path':
      return `With the cut's edges removed, the path ${pathName(finding.nodes)} still leads to the sink.`;
    case 'cut-edge-needless':
      return `The cut is not minimum: its other edges stop every path without ${arrow(finding)}.`;
    case 'invalid-cut':
      return describeCutFault(finding.reason, oneLine(finding.node));
    case 'cut-not-minimum': {
      const { edge, backward, flowOf } = finding;
      const under = flowOf === 'reference' ? 'In a maximum flow, edge' : 'Edge';
      const slack = backward
        ? `carries ${amount(edge.flow)} back into the source side`
        : `leaves the source side with room to spare, carrying ${amount(edge.flow)} of ${amount(edge.capacity)}`;
      return `The cut has capacity ${amount(finding.capacity)}, but a minimum cut has ${amount(finding.minimum)}. ${under} ${arrow(edge)} ${slack}.`;
    }
  }
}

function describeCutFault(reason: CutFault, node: string): string {
  switch (reason) {
    case 'source-missing':
      return `The cut's source side leaves out the source, node ${node}.`;
    case 'sink-included':
      return `The cut's source side includes the sink, node ${node}.`;
    case 'unknown-node':
      return `The cut lists node ${node}, which is not in the network.`;
    case 'repeated-node':
      return `The cut lists node ${node} more than once.`;
  }
}

function cancellations(path: readonly PathStep<Label>[]): string {
  const against = path.filter(({ backward }) => backward).map(({ edge }) => arrow(edge));
  if (against.length === 0) return '';
  const named =
    against.length > 3 ? [...against.slice(0, 2), count(against.length - 2, 'more edge')] : against;
  return ` It goes against ${listed(named)}, cancelling flow there.`;
}

function nodesOn(path: readonly PathStep<Label>[]): Label[] {
  const ends = path.map(({ edge, backward }) => (backward ? [edge.to, edge.from] : [edge.from, edge.to]));
  return [...(ends[0]?.slice(0, 1) ?? []), ...ends.map(([, end]) => end!)];
}

/** Returns a space and a sentence on the first fault in a run's printed flows, or an empty text. */
export function flowFault({ assessment }: Attempt): string {
  const finding = assessment?.findings.find(({ kind }) =>
    /^(over-capacity|negative-flow|not-conserved)$/.test(kind),
  );
  return finding ? ` ${describeFlowFinding(finding as FlowFinding)}` : '';
}

const MOST_STEPS = 500;

/** Drops the middle of a very long augmenting path from a finding. */
export function abridge<Found extends AnyFinding>(finding: Found): Found {
  const { kind, path } = finding as Found & { path: readonly PathStep<Label>[] };
  if (kind !== 'not-maximum' || path.length <= MOST_STEPS) return finding;
  const stepsLeftOut = path.length - MOST_STEPS;
  return { ...finding, path: path.toSpliced(MOST_STEPS / 2, stepsLeftOut), stepsLeftOut };
}
