/** Turns the flows that an answer states for pairs of nodes into a flow for each edge. */
import type { LabelledGraph } from '../graph/graph.js';
import { add, negate, type Amount } from './amount.js';

/** Collects `u v flow` statements, and deals them out to the edges. */
export interface PairFlows {
  /** `no-edge`: the network has no such edge, and the flow is not 0. `repeated`: the pair has had more lines than edges. */
  put(from: number, to: number, flow: Amount): 'added' | 'repeated' | 'no-edge';
  /** A flow for each edge. Parallel edges fill in order, and the last takes what does not fit. */
  flows(): Amount[];
}

export function pairFlows({ network, undirected, unlimited }: LabelledGraph): PairFlows {
  const { nodeCount, edges } = network;
  const firstEdge = new Map<number, number>();
  const nextParallel = new Int32Array(edges.length);
  for (let edge = edges.length - 1; edge >= 0; edge--) {
    const pair = edges[edge]!.from * nodeCount + edges[edge]!.to;
    nextParallel[edge] = firstEdge.get(pair) ?? -1;
    firstEdge.set(pair, edge);
  }
  const totals = new Array<Amount>(edges.length).fill(0);
  /**
   * Maps a pair's first edge to the edge that the pair's latest line stands for, or to −1 once its edges have run
   * out.
   */
  const stated = new Map<number, number>();
  const isNode = (node: number) => node >= 0 && node < nodeCount;

  return {
    put(from, to, flow) {
      if (!isNode(from) || !isNode(to)) return 'no-edge';
      if (undirected && flow < 0) [from, to, flow] = [to, from, negate(flow)];
      const edge = firstEdge.get(from * nodeCount + to);
      if (edge === undefined) return flow === 0 ? 'added' : 'no-edge';
      // A negative flow is a fault, which a positive one on another line must not hide.
      if (totals[edge]! >= 0) totals[edge] = flow < 0 ? flow : add(totals[edge]!, flow);
      const latest = stated.get(edge);
      stated.set(edge, latest === undefined ? edge : (nextParallel[latest] ?? -1));
      return stated.get(edge) === -1 ? 'repeated' : 'added';
    },
    flows() {
      const flows = totals.slice();
      edges.forEach(({ capacity }, edge) => {
        const next = nextParallel[edge]!;
        if (next < 0 || capacity === unlimited) return;
        const excess = add(flows[edge]!, -capacity);
        if (excess > 0) [flows[edge], flows[next]] = [capacity, excess];
      });
      return flows;
    },
  };
}
