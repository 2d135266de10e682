/** What can be wrong with an answer. Each finding holds a witness that can be checked by hand. */
import type { Network } from './network.js';

export interface EdgeWitness<Node = number> {
  /** The edge's place in the input, counted from 0. */
  readonly index: number;
  readonly from: Node;
  readonly to: Node;
  readonly capacity: number;
  readonly flow: number;
}

/** One step of an augmenting path. A backward step goes from `edge.to` to `edge.from`, cancelling flow. */
export interface PathStep<Node = number> {
  readonly edge: EdgeWitness<Node>;
  readonly backward: boolean;
}

export type CutFault = 'source-missing' | 'sink-included' | 'unknown-node' | 'repeated-node';

export type Finding<Node = number> =
  | { readonly kind: 'over-capacity'; readonly edge: EdgeWitness<Node> }
  | { readonly kind: 'negative-flow'; readonly edge: EdgeWitness<Node> }
  | { readonly kind: 'not-conserved'; readonly node: Node; readonly inflow: number; readonly outflow: number }
  | { readonly kind: 'value-mismatch'; readonly claimed: number; readonly carried: number }
  | { readonly kind: 'wrong-value'; readonly claimed: number; readonly maximum: number }
  | {
      readonly kind: 'not-maximum';
      readonly carried: number;
      readonly path: readonly PathStep<Node>[];
      readonly bottleneck: number;
      /** Only in a stored result: how many steps are missing from the middle of a very long path. */
      readonly stepsLeftOut?: number;
    }
  | { readonly kind: 'invalid-cut'; readonly reason: CutFault; readonly node: Node }
  | {
      readonly kind: 'cut-not-minimum';
      readonly capacity: number;
      readonly minimum: number;
      /** An edge that leaves the source side with room to spare or, when `backward`, carries flow back into it. */
      readonly edge: EdgeWitness<Node>;
      readonly backward: boolean;
      /** Whose flow `edge` shows: the answer's when that is a maximum flow, or else a proved one. */
      readonly flowOf: 'answer' | 'reference';
    }
  | {
      readonly kind: 'malformed-output';
      /** The line of the output, counted from 1. */
      readonly line: number;
      /** The word that was found, or null when the output ended too soon. */
      readonly token: string | null;
      /** What should have been there, as a noun phrase: "the flow on edge 3 of 5 (1→2)". */
      readonly expected: string;
    };

export function edgeWitness(network: Network, index: number, flow: number): EdgeWitness {
  const { from, to, capacity } = network.edges[index]!;
  return { index, from, to, capacity, flow };
}
