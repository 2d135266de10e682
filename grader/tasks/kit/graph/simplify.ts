/** The changes that the shrinker makes to a graph. Their results may break a problem's limits. */
import { range } from '../../../../problems/generators/family.js';
import { renumbered } from '../../../../problems/generators/shuffle.js';
import { groupBy } from '../../../group-by.js';
import { withoutItems } from '../shrink.js';
import type { Graph } from './graph.js';
import { pairOf, reachedFrom, touchedNodes } from './shape.js';

export function withoutEdges(network: Graph, dropped: readonly number[]): Graph {
  return { ...network, edges: withoutItems(network.edges, dropped) };
}

/** Returns the nodes that have no edge, other than the terminals. */
export function isolatedNodes(network: Graph): number[] {
  const used = touchedNodes(network).add(network.source).add(network.sink);
  return range(network.nodeCount).filter((node) => !used.has(node));
}

/** Removes isolated nodes. The others keep their order, so a search over a matrix behaves as before. */
export function withoutNodes(network: Graph, dropped: readonly number[]): Graph {
  const gone = new Set(dropped);
  let nodeCount = 0;
  const numbers = range(network.nodeCount).map((node) => (gone.has(node) ? -1 : nodeCount++));
  return { ...renumbered(network, numbers), nodeCount };
}

/**
 * Makes one node of the two ends of each chosen edge, unless they are the source and the sink. The node
 * keeps the number of a terminal, or else of the end that `keep` names.
 */
export function contracted(network: Graph, chosen: readonly number[], keep: 'from' | 'to'): Graph {
  const { source, sink, edges } = network;
  const leader = range(network.nodeCount);
  const find = (start: number) => {
    let node = start;
    while (leader[node] !== node) node = leader[node] = leader[leader[node]!]!;
    return node;
  };
  const isTerminal = (node: number) => node === source || node === sink;
  for (const index of chosen) {
    const edge = edges[index]!;
    const [kept, other] = [find(edge[keep]), find(edge[keep === 'from' ? 'to' : 'from'])];
    if (!isTerminal(other)) leader[other] = kept;
    else if (!isTerminal(kept)) leader[kept] = other;
  }
  const surviving = edges.filter(({ from, to }) => from === to || find(from) !== find(to));
  const merged = renumbered(
    { ...network, edges: surviving },
    leader.map((_, node) => find(node)),
  );
  return withoutNodes(
    merged,
    range(network.nodeCount).filter((node) => find(node) !== node),
  );
}

/** If exactly two edges are parallel, the second gets a node in its middle. */
export function withoutParallelPair(network: Graph): Graph {
  const { nodeCount, edges } = network;
  const repeats = [...groupBy(edges, (edge) => pairOf(network, edge)).values()].flatMap((copies) =>
    copies.slice(1),
  );
  if (repeats.length !== 1) return network;
  const split = edges.flatMap((edge) =>
    edge === repeats[0]
      ? [
          { ...edge, to: nodeCount },
          { ...edge, from: nodeCount, ...(edge.cost && { cost: 0 }) },
        ]
      : [edge],
  );
  return { ...network, nodeCount: nodeCount + 1, edges: split };
}

/** Renumbers the nodes from the source outwards, with the sink last, as one would draw them. */
export function inReadingOrder(network: Graph): Graph {
  const { nodeCount, source, sink, edges } = network;
  const order = [...new Set([...reachedFrom(source, edges), ...range(nodeCount)])].filter(
    (node) => node !== sink,
  );
  const numbers = range(nodeCount).fill(nodeCount - 1);
  order.forEach((node, place) => (numbers[node] = place));
  return renumbered(network, numbers);
}

export function withSortedEdges(network: Graph): Graph {
  return { ...network, edges: network.edges.toSorted((a, b) => a.from - b.from || a.to - b.to) };
}

/** A few amounts to try in place of one, the simplest first. */
export function simplerAmounts(capacity: number): number[] {
  // An empty edge is a suspect in its own right, so it stays only if the failure needs it.
  if (capacity === 0) return [1];
  if (capacity <= 10) return [1, 2, 3, capacity - 1].filter((each) => each > 0 && each < capacity);
  const unit = 10 ** (String(capacity - 1).length - 1);
  // Floats begin to round at 2^24 + 1, and a program's small "infinity" is passed just above a power of ten.
  return [1, 2, 5, 2 ** 24 + 1, unit, unit + 1, capacity - (capacity % unit)].filter(
    (each) => each < capacity,
  );
}

/** The graph without the edges that lead only into dead ends, whichever way they are followed. No flow can use those. */
export function withoutDeadEnds(graph: Graph): Graph {
  const { nodeCount, source, sink, edges } = graph;
  const edgesAt = range(nodeCount).map(() => new Set<number>());
  edges.forEach(({ from, to }, edge) => {
    edgesAt[from]!.add(edge);
    edgesAt[to]!.add(edge);
  });
  const dropped: number[] = [];
  const waiting = range(nodeCount);
  for (const node of waiting) {
    if (node === source || node === sink || edgesAt[node]!.size !== 1) continue;
    const [edge] = edgesAt[node]!;
    const { from, to } = edges[edge!]!;
    edgesAt[from]!.delete(edge!);
    edgesAt[to]!.delete(edge!);
    dropped.push(edge!);
    waiting.push(node === from ? to : from);
  }
  return withoutEdges(graph, dropped);
}
