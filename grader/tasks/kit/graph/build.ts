/** Helpers with which families build graphs, and with which tests are shuffled. */
import { crossed } from '../../../../problems/generators/crossed.js';
import { range } from '../../../../problems/generators/family.js';
import type { Random } from '../../../../problems/generators/random-source.js';
import { renumbered, shuffleNetwork } from '../../../../problems/generators/shuffle.js';
import type { FileComments } from '../tests/comments.js';
import type { Ends, Graph } from './graph.js';
import type { GraphLimits } from './limits.js';
import { pairOf, reversedEdge, withCapacities } from './shape.js';

/** The same graph with every node, the terminals too, and every edge in a random place. */
export function scatterGraph(graph: Graph, random: Random): Graph {
  const numbers = random.shuffled(range(graph.nodeCount));
  return renumbered({ ...graph, edges: random.shuffled(graph.edges) }, numbers);
}

/** Shuffles a test file's graph by a seed, except for what the file says to keep. */
export function shuffleGraph(graph: Graph, seed: string, keep: FileComments['keep']): Graph {
  // Each edge's index stands in for its capacity, so that the edge can be found again after the shuffle.
  const shuffled = shuffleNetwork(
    withCapacities(graph, (_, edge) => edge),
    seed,
  );
  const ordered = keep.includes('order')
    ? shuffled.edges.toSorted((a, b) => a.capacity - b.capacity)
    : shuffled.edges;
  return keep.includes('numbers')
    ? { ...graph, edges: ordered.map((edge) => graph.edges[edge.capacity]!) }
    : withCapacities({ ...shuffled, edges: ordered }, (place) => graph.edges[place]!.capacity);
}

/** Joins the copies into one graph, in which they share only the source and the sink. */
function sideBySide(copies: readonly Graph[]): Graph {
  const sink = copies.reduce((total, { nodeCount }) => total + nodeCount - 2, 1);
  let next = 1;
  const edges = copies.flatMap((copy) => {
    const numbers = range(copy.nodeCount).map((node) =>
      node === copy.source ? 0 : node === copy.sink ? sink : next++,
    );
    return renumbered(copy, numbers).edges;
  });
  return { nodeCount: sink + 1, source: 0, sink, edges };
}

/** As many copies of `trap` as `nodeCount` nodes and the limits have room for, each made anew by `copy`. */
export function copiesOf(trap: Graph, nodeCount: number, limits: GraphLimits, copy: () => Graph): Graph {
  const room = Math.min((nodeCount - 2) / (trap.nodeCount - 2), limits.edges.max / trap.edges.length);
  return sideBySide(range(Math.max(1, Math.floor(room))).map(copy));
}

/** Edges between random nodes, with a good share at the terminals so that something flows. */
export function randomEnds(nodeCount: number, edgeCount: number, random: Random): Ends[] {
  const node = (terminal: number) =>
    random.between(0, 7) === 0 ? terminal : random.between(0, nodeCount - 1);
  return range(edgeCount).map(() => ({ from: node(0), to: node(nodeCount - 1) }));
}

/**
 * Reverses the edges of every second pair of nodes. A graph that was made for directed edges points towards its sink,
 * so without this a program could ignore that edges are two-way, and still be right.
 */
export function withAlternatePairsReversed(graph: Graph): Graph {
  const isTurned = new Map<number, boolean>();
  const edges = graph.edges.map((edge) => {
    const pair = Math.min(pairOf(graph, edge), pairOf(graph, reversedEdge(edge)));
    if (!isTurned.has(pair)) isTurned.set(pair, isTurned.size % 2 === 1);
    return isTurned.get(pair) ? reversedEdge(edge) : edge;
  });
  return { ...graph, edges };
}

/** The traps of the family `crossed`, as many as `nodeCount` nodes and `edgeCount` edges have room for. */
export function crossedTraps(nodeCount: number, edgeCount: number, amount: number, random: Random): Graph {
  const fits = (copies: number) => {
    const { nodes, edges } = crossed.size({ copies, amount });
    return nodes <= nodeCount && edges <= edgeCount;
  };
  let copies = 1;
  while (fits(copies + 1)) copies++;
  return crossed.build({ copies, amount }, random);
}

/** Edges between random nodes, with only three out of the source and three into the sink, which come first and last. */
export function narrowEnds(nodeCount: number, edgeCount: number, random: Random): Ends[] {
  const inner = () => (nodeCount > 2 ? random.between(1, nodeCount - 2) : random.between(0, 1));
  return range(edgeCount).map((edge) => ({
    from: edge < 3 ? 0 : inner(),
    to: edge >= edgeCount - 3 ? nodeCount - 1 : inner(),
  }));
}
