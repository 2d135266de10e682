/**
 * Makes a test case of a graph: adjusts it to what the problem's dialect can express, and writes it in that dialect.
 */
import { range } from '../../../../problems/generators/family.js';
import { renumbered } from '../../../../problems/generators/shuffle.js';
import type { Network } from '../../../../reference/network.js';
import type { Cell } from '../../format.js';
import { memoized } from '../memoized.js';
import { writeFormat } from '../write-format.js';
import { NAMES, statedWords, type InputDialect } from './dialect.js';
import { graphFormat, graphValues } from './format.js';
import { bothWays, labelOf, type Graph, type GraphCase } from './graph.js';
import { withSortedEdges } from './simplify.js';
import { mergeParallelEdges, reversedEdge, withCapacities } from './shape.js';

const formatOf = memoized(graphFormat);

/** The names that an instructor's file gives: to the nodes in its edges, or in a block of names. */
export interface OwnNames {
  readonly labels?: readonly string[];
  readonly names?: readonly Cell[];
}

/**
 * The result's `instance` gives the same case again. Where the dialect has no word for an unlimited capacity,
 * the stand-in is written as the number that it is.
 */
export function graphCase(graph: Graph, dialect: InputDialect, own: OwnNames = {}): GraphCase {
  const { named, undirected } = dialect;
  const unlimited = dialect.unlimited === undefined ? undefined : graph.unlimited;
  let instance = named || statedWords(dialect).includes('s') ? graph : withTerminalsAtEnds(graph);
  if (dialect.layout === 'matrix') instance = asMatrixEntries(instance, undirected, unlimited);
  const labelled = {
    network: undirected ? bothWays(instance) : instance,
    labels: named ? (own.labels ?? namesOf(instance)) : dialect.firstNode,
    decimals: graph.decimals ?? 0,
    ...(undirected && { undirected }),
    ...(unlimited !== undefined && { unlimited }),
    instance,
  };
  const names = dialect.header.includes(NAMES) ? (own.names ?? namesOf(instance)) : undefined;
  return {
    ...labelled,
    input: writeFormat(formatOf(dialect), { ...graphValues(labelled, dialect), names }),
    size: instance.nodeCount + instance.edges.length,
    placeholders: {
      s: String(labelOf(labelled, instance.source)),
      t: String(labelOf(labelled, instance.sink)),
    },
  };
}

/** Renumbers so that the source is first and the sink last. The other nodes keep their order. */
function withTerminalsAtEnds(graph: Graph): Graph {
  const { nodeCount, source, sink } = graph;
  if (source === 0 && sink === nodeCount - 1) return graph;
  const numbers = range(nodeCount).map((node) => node + Number(node < source) - Number(node > sink));
  return renumbered(graph, numbers.with(source, 0).with(sink, nodeCount - 1));
}

/** Reduces a graph to what a matrix can hold: parallel edges are merged, and self-loops and empty edges are dropped. */
function asMatrixEntries(graph: Graph, undirected: boolean, unlimited = Infinity): Graph {
  const entries = graph.edges
    .filter(({ from, to, capacity }) => from !== to && capacity > 0)
    .map((edge) => (undirected && edge.from > edge.to ? reversedEdge(edge) : edge));
  const merged = mergeParallelEdges({ ...graph, edges: entries });
  return withSortedEdges(withCapacities(merged, (capacity) => Math.min(unlimited, capacity)));
}

/** The terminals, and words that mean something else in DOT or as a capacity. */
const RESERVED = new Set(['s', 't', 'inf', 'edge', 'node', 'graph']);

/** The names a, b, … z, aa, … for `count` nodes, less the reserved ones. */
export function letterNames(count: number): string[] {
  const letters = (index: number): string =>
    index < 0 ? '' : letters(Math.floor(index / 26) - 1) + String.fromCharCode(97 + (index % 26));
  return range(count + RESERVED.size)
    .map(letters)
    .filter((name) => !RESERVED.has(name))
    .slice(0, count);
}

function namesOf({ nodeCount, source, sink }: Network): string[] {
  const inner = letterNames(nodeCount - 2).reverse();
  return range(nodeCount).map((node) => (node === source ? 's' : node === sink ? 't' : inner.pop()!));
}
