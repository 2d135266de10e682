/** Checks disjoint paths and their cut, with no solver. O(n + m + the paths' length). */
import { checkCutShape, checkMaximality, cutCapacity } from './cut-certificate.js';
import { unitNetworkOf, type PathsProblem } from './disjoint-paths.js';
import type { Finding } from './finding.js';

/** What can be wrong with the paths or their cut. `path` counts from 1. */
export type PathsFinding =
  | {
      readonly kind: 'path-wrong-end';
      readonly path: number;
      readonly end: 'start' | 'finish';
      readonly node?: number;
      readonly wanted: number;
    }
  | { readonly kind: 'no-such-edge'; readonly path: number; readonly from: number; readonly to: number }
  | {
      readonly kind: 'edge-used-too-often';
      readonly path: number;
      readonly from: number;
      readonly to: number;
      readonly copies: number;
    }
  | { readonly kind: 'node-shared'; readonly path: number; readonly earlier: number; readonly node: number }
  /** An augmenting path. A step that is `against` an edge takes that edge out of the paths. */
  | {
      readonly kind: 'one-more-path';
      readonly count: number;
      readonly steps: readonly { readonly from: number; readonly to: number; readonly against: boolean }[];
    }
  | { readonly kind: 'cut-leaves-path'; readonly nodes: readonly number[] }
  | {
      readonly kind: 'cut-too-large';
      readonly size: number;
      readonly minimum: number;
      readonly of: 'edges' | 'nodes';
    }
  | Extract<Finding, { kind: 'invalid-cut' }>;

export function checkPaths(
  problem: PathsProblem,
  paths: readonly (readonly number[])[],
): PathsFinding | undefined {
  const { graph, undirected, disjoint } = problem;
  const { nodeCount, source, sink, edges } = graph;
  const keyOf = (from: number, to: number) => (undirected && from > to ? `${to} ${from}` : `${from} ${to}`);
  const between = new Map<string, { all: number[]; used: number }>();
  edges.forEach(({ from, to }, edge) => {
    if (!between.has(keyOf(from, to))) between.set(keyOf(from, to), { all: [], used: 0 });
    between.get(keyOf(from, to))!.all.push(edge);
  });
  const network = unitNetworkOf(problem);
  const flows = network.edges.map(() => 0);
  const owners = new Map<number, number>();

  for (const [index, nodes] of paths.entries()) {
    const path = index + 1;
    if (nodes[0] !== source)
      return { kind: 'path-wrong-end', path, end: 'start', node: nodes[0], wanted: source };
    if (nodes.at(-1) !== sink)
      return { kind: 'path-wrong-end', path, end: 'finish', node: nodes.at(-1), wanted: sink };
    for (let at = 1; at < nodes.length; at++) {
      const [from, to] = [nodes[at - 1]!, nodes[at]!];
      const copies = between.get(keyOf(from, to));
      if (!copies) return { kind: 'no-such-edge', path, from, to };
      const edge = copies.all[copies.used++];
      if (edge === undefined)
        return { kind: 'edge-used-too-often', path, from, to, copies: copies.all.length };
      flows[edges[edge]!.from === from ? edge : edges.length + edge] = 1;
      if (disjoint === 'edges' || at === nodes.length - 1) continue;
      const earlier = to === source || to === sink ? path : owners.get(to);
      if (earlier) return { kind: 'node-shared', path, earlier, node: to };
      owners.set(to, path);
      flows[flows.length - nodeCount + to] = 1;
    }
  }
  const maximality = checkMaximality(network, flows);
  if (maximality.maximum) return undefined;
  const steps = maximality.path
    .map(({ edge, backward }) => {
      const [from, to] = (backward ? [edge.to, edge.from] : [edge.from, edge.to]).map(
        (node) => node % nodeCount,
      );
      const opposite =
        undirected &&
        edge.index < 2 * edges.length &&
        flows[(edge.index + edges.length) % (2 * edges.length)] === 1;
      return { from: from!, to: to!, against: backward || opposite };
    })
    .filter(({ from, to }) => from !== to);
  return { kind: 'one-more-path', count: paths.length, steps };
}

/** `minimum` is the largest number of disjoint paths, as `checkPaths` has proved it. */
export function checkPathsCut(
  problem: PathsProblem,
  cut: readonly number[],
  minimum: number,
): PathsFinding | undefined {
  const network = unitNetworkOf({ ...problem, disjoint: 'edges' });
  const sized = (size: number): PathsFinding | undefined =>
    size === minimum ? undefined : { kind: 'cut-too-large', size, minimum, of: problem.disjoint };
  if (problem.disjoint === 'edges') return checkCutShape(network, cut) ?? sized(cutCapacity(network, cut));
  const invalid = checkCutShape(network, [network.source, ...cut]);
  if (invalid) return invalid;
  const removed = new Set(cut);
  const edges = network.edges.filter(({ to }) => !removed.has(to));
  const left = checkMaximality(
    { ...network, edges },
    edges.map(() => 0),
  );
  return left.maximum
    ? sized(cut.length)
    : { kind: 'cut-leaves-path', nodes: [network.source, ...left.path.map(({ edge }) => edge.to)] };
}
