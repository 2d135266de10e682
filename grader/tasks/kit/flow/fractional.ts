/**
 * Checks an answer that holds fractions of a unit, such as 0.5 on each of two paths. Everything is scaled
 * to whole fine units, in bigints, so nothing is rounded before it is compared. O(n + m).
 */
import { checkAnswer, type Checked } from '../../../../reference/check-answer.js';
import { checkMaximality } from '../../../../reference/cut-certificate.js';
import { checkFeasibilityIn, type Arithmetic } from '../../../../reference/feasibility.js';
import { edgeWitness } from '../../../../reference/finding.js';
import type { MaxFlow, Network } from '../../../../reference/network.js';
import { approximate, fine, type Amount } from './amount.js';

const FINE: Arithmetic<bigint> = {
  fromWhole: fine,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  shown: approximate,
};

/** An answer's parts as they were printed, in the nodes and units of the network. */
export interface ExactAnswer {
  readonly value?: Amount;
  readonly flows?: readonly Amount[];
  readonly cut?: readonly number[];
}

/** `optimum` must already have passed the checkers. */
export function checkFractional(
  network: Network,
  { value, flows = [], cut }: ExactAnswer,
  optimum: MaxFlow,
): Checked {
  const exact = flows.map(fine);
  const { feasible, value: carried, ...violations } = checkFeasibilityIn(FINE, network, exact);
  const findings = [...violations.findings];
  const unlisted = violations.findingCount - findings.length;
  const maximum = feasible && carried === fine(optimum.value);
  if (feasible && !maximum) {
    findings.push({ kind: 'not-maximum', carried: approximate(carried), ...augmentingPath(network, exact) });
  }
  if (feasible && value !== undefined && fine(value) !== carried) {
    findings.push({ kind: 'value-mismatch', claimed: approximate(value), carried: approximate(carried) });
  }
  // A value with a fraction never rounds to a whole number: the reader refuses one that would.
  const rest = checkAnswer(
    network,
    { value: value === undefined ? value : approximate(value), cut },
    () => optimum,
  );
  findings.push(...rest.findings);
  return { right: { ...rest.right, flow: maximum }, findings, findingCount: findings.length + unlisted };
}

/**
 * Finds an augmenting path. Only which edges have room and which carry flow matters, so a copy with amounts of 0 and
 * 1 is searched.
 */
function augmentingPath(network: Network, flows: readonly bigint[]) {
  const rooms = network.edges.map(({ capacity }, edge) => fine(capacity) - flows[edge]!);
  const carrying = flows.map((flow) => Number(flow > 0n));
  const edges = network.edges.map((edge, index) => ({
    ...edge,
    capacity: carrying[index]! + Number(rooms[index]! > 0n),
  }));
  const maximality = checkMaximality({ ...network, edges }, carrying);
  if (maximality.maximum) throw new Error('a flow below the proved maximum has no augmenting path');
  const bottleneck = maximality.path
    .map(({ edge, backward }) => (backward ? flows : rooms)[edge.index]!)
    .reduce((least, room) => (room < least ? room : least));
  return {
    path: maximality.path.map(({ edge, backward }) => ({
      edge: edgeWitness(network, edge.index, approximate(flows[edge.index]!)),
      backward,
    })),
    bottleneck: approximate(bottleneck),
  };
}
