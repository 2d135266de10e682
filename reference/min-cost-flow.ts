/** A cheapest maximum flow, by successive shortest paths. Costs may be negative, but no cycle may be. */
import type { Edge, Network } from './network.js';

export interface CostEdge extends Edge {
  /** What each unit of flow on the edge costs. */
  readonly cost: number;
}

export interface CostNetwork extends Network {
  readonly edges: readonly CostEdge[];
}

/** The flow on each edge. Each path is found by Bellman-Ford with a queue. */
export function cheapestFlow({ nodeCount, source, sink, edges }: CostNetwork): number[] {
  // Arc 2e is edge e, and arc 2e + 1 takes its flow back.
  const arcs = edges.flatMap(({ from, to, capacity, cost }) => [
    { from, to, room: capacity, cost },
    { from: to, to: from, room: 0, cost: -cost },
  ]);
  const leaving = Array.from({ length: nodeCount }, (): number[] => []);
  arcs.forEach(({ from }, arc) => leaving[from]!.push(arc));
  for (;;) {
    const distance = new Float64Array(nodeCount).fill(Infinity);
    const by = new Int32Array(nodeCount).fill(-1);
    distance[source] = 0;
    const waiting = new Set([source]);
    for (const node of waiting) {
      waiting.delete(node);
      for (const arc of leaving[node]!) {
        const { to, room, cost } = arcs[arc]!;
        if (room === 0 || distance[node]! + cost >= distance[to]!) continue;
        distance[to] = distance[node]! + cost;
        by[to] = arc;
        waiting.add(to);
      }
    }
    if (by[sink]! < 0) return edges.map((_, edge) => arcs[2 * edge + 1]!.room);
    const path = [];
    for (let node = sink; node !== source; node = arcs[by[node]!]!.from) path.push(by[node]!);
    const amount = path.reduce((least, arc) => Math.min(least, arcs[arc]!.room), Infinity);
    for (const arc of path) {
      arcs[arc]!.room -= amount;
      arcs[arc ^ 1]!.room += amount;
    }
  }
}
