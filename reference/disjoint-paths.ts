/** The most paths that share no edge, or no node, and a cut of that size (Menger), by way of a unit flow. */
import type { Network } from './network.js';
import { solve } from './solvers.js';

export interface PathsProblem {
  /** Every capacity is 1. */
  readonly graph: Network;
  readonly undirected: boolean;
  readonly disjoint: 'edges' | 'nodes';
}

/**
 * The arcs that a path can take: each edge, and then each undirected one backwards. Where nodes may not be shared,
 * paths enter node v at v and leave it from n + v, and the last n arcs join those two. The other arcs then get
 * capacity 2, so that a minimum cut consists of nodes.
 */
export function unitNetworkOf({ graph, undirected, disjoint }: PathsProblem): Network {
  const { nodeCount, source, sink } = graph;
  const arcs = [
    ...graph.edges,
    ...(undirected ? graph.edges.map(({ from, to }) => ({ from: to, to: from, capacity: 1 })) : []),
  ];
  if (disjoint === 'edges') return { ...graph, edges: arcs };
  const between = arcs.map(({ from, to }) => ({
    from: nodeCount + from,
    to,
    capacity: from === source && to === sink ? 1 : 2,
  }));
  const within = Array.from({ length: nodeCount }, (_, node) => ({
    from: node,
    to: nodeCount + node,
    capacity: Number(node !== source && node !== sink),
  }));
  return { nodeCount: 2 * nodeCount, source: nodeCount + source, sink, edges: [...between, ...within] };
}

/** `cut` is the source's side or, where nodes may not be shared, the nodes to remove. */
export function disjointPaths(problem: PathsProblem): { paths: number[][]; cut: number[] } {
  const { nodeCount, source, sink, edges } = problem.graph;
  const network = unitNetworkOf(problem);
  const { value, flows, cut } = solve(network);
  const onward = Array.from({ length: nodeCount }, (): number[] => []);
  edges.forEach(({ from, to }, edge) => {
    const net = flows[edge]! - (problem.undirected ? flows[edges.length + edge]! : 0);
    if (net > 0) onward[from]!.push(to);
    if (net < 0) onward[to]!.push(from);
  });
  const paths = Array.from({ length: value }, () => {
    const path = [source];
    while (path.at(-1) !== sink) {
      const next = onward[path.at(-1)!]!.pop()!;
      // If the path comes back to a node, the cycle since then is dropped.
      if (path.includes(next)) path.length = path.indexOf(next);
      path.push(next);
    }
    return path;
  });
  const side = new Set(cut);
  const isRemoved = (node: number) => node < nodeCount && node !== source && !side.has(nodeCount + node);
  return { paths, cut: problem.disjoint === 'edges' ? [...cut] : cut.filter(isRemoved) };
}
