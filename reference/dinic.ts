/**
 * Dinic: measure each node's distance to the sink, then fill every shortest path at once (a blocking
 * flow). Each such phase makes the shortest path longer, so there are fewer than n of them.
 *
 * Cost: O(n²·m), and O(m·√n) on a matching problem.
 * Tested against brute-force minimum cuts, and by the certificate checkers on every generator family.
 */
import { flatResidual, NONE, solutionOf, type FlatResidual } from './flat-residual.js';
import type { MaxFlow, Network } from './network.js';

interface Phase {
  /** Each node's distance to the sink. It is NONE for a node that is too far, or has turned out to be a dead end. */
  readonly distance: Int32Array;
  /** Each node's first arc that may still lie on a shortest path. */
  readonly current: Int32Array;
  readonly queue: Int32Array;
  /** The arcs from the source to the node being searched. */
  readonly path: Int32Array;
}

export function dinic(network: Network): MaxFlow {
  const residual = flatResidual(network);
  const perNode = () => new Int32Array(network.nodeCount);
  const phase = { distance: perNode(), current: perNode(), queue: perNode(), path: perNode() };
  let value = 0;
  while (measureDistances(network, residual, phase)) value += sendBlockingFlow(network, residual, phase);
  return solutionOf(network, residual, value);
}

/** Searches breadth-first back from the sink. Returns false if the search never meets the source. */
function measureDistances({ source, sink }: Network, residual: FlatResidual, phase: Phase): boolean {
  const { first, head, opposite, room } = residual;
  const { distance, current, queue } = phase;
  distance.fill(NONE);
  distance[sink] = 0;
  queue[0] = sink;
  for (let place = 0, size = 1; place < size; place++) {
    const node = queue[place]!;
    for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++) {
      const neighbour = head[arc]!;
      if (distance[neighbour] !== NONE || room[opposite[arc]!] === 0) continue;
      distance[neighbour] = distance[node]! + 1;
      current[neighbour] = first[neighbour]!;
      if (neighbour === source) return true;
      queue[size++] = neighbour;
    }
  }
  return false;
}

/** Augments along shortest paths until none is left, and returns how much that sent. */
function sendBlockingFlow({ source, sink }: Network, residual: FlatResidual, phase: Phase): number {
  const { first, head, opposite, room } = residual;
  const { distance, current, path } = phase;
  let sent = 0;
  let length = 0;
  while (distance[source] !== NONE) {
    const node = length === 0 ? source : head[path[length - 1]!]!;
    if (node === sink) {
      let bottleneck = Infinity;
      for (let step = 0; step < length; step++) bottleneck = Math.min(bottleneck, room[path[step]!]!);
      sent += bottleneck;
      // The search goes on from just before the first arc that fills up.
      for (let step = length - 1; step >= 0; step--) {
        const arc = path[step]!;
        room[arc]! -= bottleneck;
        room[opposite[arc]!]! += bottleneck;
        if (room[arc] === 0) length = step;
      }
      continue;
    }
    const nearer = distance[node]! - 1;
    const end = first[node + 1]!;
    let arc = current[node]!;
    while (arc < end && (room[arc] === 0 || distance[head[arc]!] !== nearer)) arc++;
    current[node] = arc;
    if (arc < end) {
      path[length++] = arc;
    } else {
      distance[node] = NONE;
      length--;
    }
  }
  return sent;
}
