/**
 * Judges the value, the flow and the cut of an answer, each on its own, so each can earn its own credit.
 * An answer that holds a maximum flow is judged without any solver. Otherwise a solver supplies the true
 * value, and is believed only after its own flow and cut pass the same checkers. O(n + m) besides that.
 */
import { checkCutShape, checkMaximality, cutCapacity, findSlackEdge } from './cut-certificate.js';
import { checkFeasibility } from './feasibility.js';
import type { Finding } from './finding.js';
import type { MaxFlow, Network } from './network.js';

export const PARTS = ['value', 'flow', 'cut'] as const;
export type Part = (typeof PARTS)[number];

/** What someone claims. A part that is left out is neither checked nor right. */
export type Answer = Partial<MaxFlow>;

export interface Checked<Node = number> {
  readonly right: Readonly<Record<Part, boolean>>;
  /** The flow's faults come first, since they say most, and then the value's and the cut's. */
  readonly findings: readonly Finding<Node>[];
  /** How many findings there are in all. The list above is cut short when there are many. */
  readonly findingCount: number;
}

export function checkAnswer(network: Network, answer: Answer, solve: (network: Network) => MaxFlow): Checked {
  const { value, flows, cut } = answer;
  const feasibility = flows && checkFeasibility(network, flows);
  const findings = [...(feasibility?.findings ?? [])];
  const unlisted = (feasibility?.findingCount ?? 0) - findings.length;
  const cutFault = cut && checkCutShape(network, cut);
  const capacity = cut && !cutFault ? cutCapacity(network, cut) : undefined;

  let optimum: Pick<MaxFlow, 'value' | 'flows'> | undefined;
  if (flows && feasibility?.feasible) {
    const carried = feasibility.value;
    const maximality = capacity === carried ? undefined : checkMaximality(network, flows);
    if (maximality && !maximality.maximum) {
      findings.push({
        kind: 'not-maximum',
        carried,
        path: maximality.path,
        bottleneck: maximality.bottleneck,
      });
    } else {
      optimum = { value: carried, flows };
    }
    if (value !== undefined && value !== carried)
      findings.push({ kind: 'value-mismatch', claimed: value, carried });
  }
  const right = { value: false, flow: optimum !== undefined, cut: false };

  if (value !== undefined) {
    optimum ??= proved(network, solve(network));
    right.value = value === optimum.value;
    if (!right.value) findings.push({ kind: 'wrong-value', claimed: value, maximum: optimum.value });
  }

  if (cutFault) findings.push(cutFault);
  if (cut && capacity !== undefined) {
    optimum ??= proved(network, solve(network));
    const slack = capacity === optimum.value ? undefined : findSlackEdge(network, optimum.flows, cut);
    right.cut = capacity === optimum.value;
    const flowOf = right.flow ? 'answer' : 'reference';
    if (slack) findings.push({ kind: 'cut-not-minimum', capacity, minimum: optimum.value, ...slack, flowOf });
  }
  return { right, findings, findingCount: findings.length + unlisted };
}

/** Returns a solver's answer if its cut proves its flow maximum, and throws if not. */
export function proved(network: Network, solution: MaxFlow): MaxFlow {
  const { value, flows, cut } = solution;
  const feasibility = checkFeasibility(network, flows);
  const holds =
    flows.length === network.edges.length &&
    feasibility.feasible &&
    feasibility.value === value &&
    !checkCutShape(network, cut) &&
    cutCapacity(network, cut) === value;
  if (!holds) throw new Error("the solver's answer failed its own certificate");
  return solution;
}
