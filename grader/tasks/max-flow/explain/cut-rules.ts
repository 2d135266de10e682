/** Probes for the mistakes in finding a cut, and a test of whether a printed cut follows a given wrong rule. */
import type { Edge, Network } from '../../../../reference/network.js';
import { solve } from '../../../../reference/solvers.js';
import { allWith } from '../../kit/diagnosis/experiments.js';
import { arrangements, sketch, sketches, TRAPS } from '../../kit/graph/sketch.js';
import { claimedValue, valueIsRight, type FlowAttempt, type NetworkProbes } from './symptoms.js';

/** A network's edges, by what a flow does with them. */
export interface Usage extends Pick<Network, 'source' | 'sink'> {
  readonly full: readonly Edge[];
  readonly roomy: readonly Edge[];
  readonly used: readonly Edge[];
}

/** A rule says whether a program puts a node on the source side. */
export type CutRule = (usage: Usage, node: number) => boolean;

// Each of these networks has two equal routes of which a flow fills one, so it shows its fault whichever the search
// prefers.
/** The node on the filled route can be reached only backwards. */
export const REACHED_BACKWARDS = sketch('s-a:2 s-b:2 a-c:5 b-c:5 c-t:2');
/** The mirror image of `REACHED_BACKWARDS`, for a program that searches from the sink. */
export const LEFT_BACKWARDS = sketch('s-c:2 c-a:5 c-b:5 a-t:2 b-t:2');
/** The only way to the node on the filled route is back along a full edge. */
export const BEHIND_A_FULL_EDGE = sketch('s-a:2 s-b:2 a-c:2 b-c:2 c-t:2');
/** Both ends of a full edge can be reached forwards. */
export const FULL_EDGE_INSIDE = sketch('s-a:9 s-b:9 a-c:2 b-c:2 c-t:2');
/** The mirror image of `FULL_EDGE_INSIDE`, with the full edge on the sink side. */
export const FULL_EDGE_BEYOND = sketch('s-c:2 c-a:2 c-b:2 a-t:9 b-t:9');
export const BOTTLENECKS_IN_A_ROW = sketch('s-a:2 a-b:9 b-c:2 c-d:9 d-t:2');
/** The full edges are the one minimum cut, and every node is an end of one. */
export const ONLY_THE_CUT_IS_FULL = sketches(
  's-a:9 a-t:2 s-b:3 b-t:9',
  's-b:9 b-c:2 c-t:9 s-a:1 a-t:9 s-d:9 d-t:4',
);
/** The cut is far from both terminals, which takes a whole search in either order. */
export const DISTANT_CUT = arrangements(sketch('s-a:9 a-b:9 b-c:9 c-d:2 d-e:9 e-f:9 f-t:9'));

/**
 * Whether the program cancels flow. If it does not, its flow is wrong as well, and the cut is not the thing to mend.
 */
export async function findsPathsBack(probes: NetworkProbes): Promise<boolean> {
  const isMaximum = (attempt: FlowAttempt) => claimedValue(attempt) === undefined || valueIsRight(attempt);
  return (await allWith(probes, TRAPS.slice(0, 2), isMaximum)) !== undefined;
}

/**
 * Whether the printed cut is what `rule` gives. The terminals are ignored, because programs often place them by hand.
 */
export function follows({ testCase: { network }, assessment }: FlowAttempt, rule: CutRule): boolean {
  const { cut, flows } = assessment?.answer ?? {};
  if (!cut) return false;
  const { source, sink, edges } = network;
  // Where flows are not printed, the program has taken one of a probe's two routes.
  const candidates = flows
    ? [flows]
    : [solve(network).flows, solve({ ...network, edges: edges.toReversed() }).flows.toReversed()];
  return candidates.some((flow) => {
    const usage = {
      source,
      sink,
      full: edges.filter(({ capacity }, edge) => flow[edge] === capacity),
      roomy: edges.filter(({ capacity }, edge) => flow[edge]! < capacity),
      used: edges.filter((_, edge) => flow[edge]! > 0),
    };
    return edges
      .flatMap(({ from, to }) => [from, to])
      .every((node) => node === source || node === sink || rule(usage, node) === cut.includes(node));
  });
}
