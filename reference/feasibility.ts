/**
 * The feasibility checker: no edge carries less than 0 or more than its capacity, and every node but
 * the source and the sink sends out what it takes in. O(n + m). Shares no logic with the solvers.
 * Tested on the textbook's flows, and on right flows damaged at random.
 */
import { edgeWitness, type Finding } from './finding.js';
import type { Network } from './network.js';

/** Adds amounts exactly. Whole amounts are doubles. An answer with fractions is scaled to bigints of a finer unit. */
export interface Arithmetic<Amount extends number | bigint> {
  fromWhole(units: number): Amount;
  add(a: Amount, b: Amount): Amount;
  subtract(a: Amount, b: Amount): Amount;
  /** The amount in the network's own units, as a finding shows it. */
  shown(amount: Amount): number;
}

const WHOLE: Arithmetic<number> = {
  fromWhole: (units) => units,
  // A sum becomes NaN once it is too large to be exact. Only flows outside their bounds get there, and those are reported.
  add: (a, b) => (Math.abs(a + b) <= Number.MAX_SAFE_INTEGER ? a + b : NaN),
  subtract: (a, b) => a - b,
  shown: (amount) => amount,
};

export interface Feasibility<Amount = number> {
  readonly feasible: boolean;
  /** What leaves the source, less what enters it. */
  readonly value: Amount;
  /** The first violations: edges in input order, then nodes. */
  readonly findings: readonly Finding[];
  /** How many violations there are in all. */
  readonly findingCount: number;
}

/** `flows` holds a safe integer for each edge. */
export function checkFeasibility(network: Network, flows: readonly number[], maxFindings = 20): Feasibility {
  return checkFeasibilityIn(WHOLE, network, flows, maxFindings);
}

export function checkFeasibilityIn<Amount extends number | bigint>(
  exact: Arithmetic<Amount>,
  network: Network,
  flows: readonly Amount[],
  maxFindings = 20,
): Feasibility<Amount> {
  const { nodeCount, source, sink, edges } = network;
  const findings: Finding[] = [];
  let findingCount = 0;
  const report = (finding: Finding) => {
    if (findingCount++ < maxFindings) findings.push(finding);
  };

  const witness = (index: number) => edgeWitness(network, index, exact.shown(flows[index]!));
  const inflow = new Array<Amount>(nodeCount).fill(exact.fromWhole(0));
  const outflow = inflow.slice();
  for (let index = 0; index < edges.length; index++) {
    const { from, to, capacity } = edges[index]!;
    const flow = flows[index]!;
    if (flow < 0) report({ kind: 'negative-flow', edge: witness(index) });
    if (flow > exact.fromWhole(capacity)) report({ kind: 'over-capacity', edge: witness(index) });
    outflow[from] = exact.add(outflow[from]!, flow);
    inflow[to] = exact.add(inflow[to]!, flow);
  }

  for (let node = 0; node < nodeCount; node++) {
    if (node === source || node === sink) continue;
    const [takes, sends]: [Amount, Amount] = [inflow[node]!, outflow[node]!];
    // Unlike !==, this test is false for NaN, so a sum that is not exact is never reported.
    if (takes < sends || takes > sends)
      report({ kind: 'not-conserved', node, inflow: exact.shown(takes), outflow: exact.shown(sends) });
  }
  return {
    feasible: findingCount === 0,
    value: exact.subtract(outflow[source]!, inflow[source]!),
    findings,
    findingCount,
  };
}
