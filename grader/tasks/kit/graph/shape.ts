/** Small questions about a graph's structure, and small changes to it. All take O(n + m). */
import { groupBy } from '../../../group-by.js';
import type { Ends, Graph, GraphEdge } from './graph.js';

/** Returns a number that all edges from one node to another share. */
export function pairOf({ nodeCount }: Graph, { from, to }: Ends): number {
  return from * nodeCount + to;
}

export function hasParallelEdges(network: Graph): boolean {
  return new Set(network.edges.map((edge) => pairOf(network, edge))).size < network.edges.length;
}

export function hasOppositeEdges(network: Graph): boolean {
  const pairs = new Set(network.edges.map((edge) => pairOf(network, edge)));
  return network.edges.some(
    ({ from, to }) => from !== to && pairs.has(pairOf(network, { from: to, to: from })),
  );
}

/** Whether the graph has no parallel edges, opposite edges or self-loops. */
export function isSimple(network: Graph): boolean {
  const hasSelfLoop = network.edges.some(({ from, to }) => from === to);
  return !hasSelfLoop && !hasParallelEdges(network) && !hasOppositeEdges(network);
}

export function totalCapacity({ edges }: Graph): number {
  return edges.reduce((total, { capacity }) => total + capacity, 0);
}

/** The nodes that can be reached from `start` by `steps`, nearest first. */
export function reachedFrom(start: number, steps: readonly Ends[]): Set<number> {
  const leaving = groupBy(steps, ({ from }) => from);

  const reached = new Set([start]);
  for (const node of reached) for (const { to } of leaving.get(node) ?? []) reached.add(to);
  return reached;
}

export function reversedEdge(edge: GraphEdge): GraphEdge {
  return { ...edge, from: edge.to, to: edge.from };
}

export function withCapacities(network: Graph, change: (capacity: number, edge: number) => number): Graph {
  const edges = network.edges.map((edge, index) => ({ ...edge, capacity: change(edge.capacity, index) }));
  return { ...network, edges };
}

/** Merges parallel edges into the first of them, and adds up their capacities. */
export function mergeParallelEdges(network: Graph): Graph {
  const merged = new Map<number, GraphEdge>();
  for (const edge of network.edges) {
    const pair = pairOf(network, edge);
    merged.set(pair, { ...edge, capacity: edge.capacity + (merged.get(pair)?.capacity ?? 0) });
  }
  return { ...network, edges: [...merged.values()] };
}

/** The nodes that have an edge. */
export function touchedNodes({ edges }: Graph): Set<number> {
  return new Set(edges.flatMap(({ from, to }) => [from, to]));
}
