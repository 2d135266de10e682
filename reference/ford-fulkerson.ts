/**
 * Ford-Fulkerson: while the residual network has a path from the source to the sink, send the path's
 * bottleneck along it. When none is left, the nodes still reachable form a minimum cut.
 *
 * Cost: each search is O(n + m). Depth-first needs at most C of them, where C is the capacity leaving
 * the source; breadth-first (Edmonds-Karp) needs O(n·m), whatever the capacities.
 * Tested against brute-force minimum cuts, and by the certificate checkers.
 */
import { netFlows } from './net-flows.js';
import type { MaxFlow, Network } from './network.js';
import { augment, bottleneckOf, flowsOf, residualNetwork } from './residual-network.js';
import type { Arc, ResidualNetwork } from './residual-network.js';

export type Search = 'breadth-first' | 'depth-first';

export interface Augmentation {
  /** The path from the source to the sink. Its arcs are the network's own, so their room is what is left after augmenting. */
  readonly path: readonly Arc[];
  readonly bottleneck: number;
}

/** Each node that a search reached, with the arc that led to it. The source has none. */
type Predecessors = Map<number, Arc | undefined>;

export function fordFulkerson(network: Network, search: Search = 'breadth-first'): MaxFlow {
  const residual = residualNetwork(network);
  let value = 0;
  for (const { bottleneck } of augmentations(residual, search)) value += bottleneck;
  return { value, flows: netFlows(network, flowsOf(residual)), cut: reachableNodes(residual) };
}

/** Augments `residual` in place until its flow is maximum, pausing after each path. */
export function* augmentations(
  residual: ResidualNetwork,
  search: Search = 'breadth-first',
): Generator<Augmentation, void> {
  const { sink } = residual.network;
  for (;;) {
    const predecessors = search === 'breadth-first' ? breadthFirst(residual) : depthFirst(residual);
    if (!predecessors.has(sink)) return;
    const path = pathTo(sink, predecessors);
    const bottleneck = bottleneckOf(path);
    augment(residual, path, bottleneck);
    yield { path, bottleneck };
  }
}

/** Once no augmenting path is left: the source side of a minimum cut, in rising order. */
export function reachableNodes(residual: ResidualNetwork): number[] {
  return [...breadthFirst(residual).keys()].sort((a, b) => a - b);
}

function breadthFirst({ network, leaving }: ResidualNetwork): Predecessors {
  const predecessors: Predecessors = new Map([[network.source, undefined]]);
  const queue = [network.source];
  for (const node of queue) {
    if (node === network.sink) break;
    for (const arc of leaving[node]!) {
      if (arc.room === 0 || predecessors.has(arc.to)) continue;
      predecessors.set(arc.to, arc);
      queue.push(arc.to);
    }
  }
  return predecessors;
}

/** Visits nodes in the order that the recursive search would, with a stack of arcs still to try. */
function depthFirst({ network, leaving }: ResidualNetwork): Predecessors {
  const predecessors: Predecessors = new Map([[network.source, undefined]]);
  const stack = leaving[network.source]!.toReversed();
  for (let arc = stack.pop(); arc && !predecessors.has(network.sink); arc = stack.pop()) {
    if (arc.room === 0 || predecessors.has(arc.to)) continue;
    predecessors.set(arc.to, arc);
    for (const next of leaving[arc.to]!.toReversed()) stack.push(next);
  }
  return predecessors;
}

function pathTo(sink: number, predecessors: Predecessors): Arc[] {
  const path: Arc[] = [];
  for (let arc = predecessors.get(sink); arc; arc = predecessors.get(arc.from)) path.push(arc);
  return path.reverse();
}
