/**
 * The types for a graph with a source and a sink, and the conversions between its indexes and units and what people
 * see.
 */
import { proved } from '../../../../reference/check-answer.js';
import type { Edge, MaxFlow, Network } from '../../../../reference/network.js';
import { solve } from '../../../../reference/solvers.js';
import { oneLine, printableJson } from '../../../text/printable.js';
import { count } from '../../../text/words.js';
import type { Case } from '../case.js';
import { memoized } from '../memoized.js';
import type { HeaderWord } from './dialect.js';

/** A node as its reader knows it: its number in the file, or its name. */
export type Label = number | string;

export type Ends = Pick<Edge, 'from' | 'to'>;

export interface GraphEdge extends Edge {
  /** The cost of one unit of flow, in a task that has costs. */
  readonly cost?: number;
}

/** A graph as an input lists it, with each undirected edge once. Its amounts are as in `LabelledGraph`. */
export interface Graph extends Network, Partial<Pick<LabelledGraph, 'decimals' | 'unlimited'>> {
  readonly edges: readonly GraphEdge[];
}

/** A graph together with the terms in which people see it. */
export interface LabelledGraph {
  /** The network that solvers and checkers work on. It is always directed, counts from node 0, and has whole units. */
  readonly network: Graph;
  /** The number of node 0, or every node's name. */
  readonly labels: number | readonly string[];
  /** One unit of `network` is 10^−decimals, so 2.5 is held as 25 with one decimal. */
  readonly decimals: number;
  /** Edges 2i and 2i + 1 of `network` are the two directions of the undirected edge i. */
  readonly undirected?: boolean;
  /**
   * The capacity that stands in for "unlimited": more than all real capacities together, so no minimum
   * cut holds such an edge. It is not the user's number: show capacities with `capacityOf`.
   */
  readonly unlimited?: number;
}

/** A graph put to a program in a problem's dialect. */
export interface GraphCase extends LabelledGraph, Case<Graph> {}

export function labelOf({ labels }: Pick<LabelledGraph, 'labels'>, node: number): Label {
  return typeof labels === 'number' ? labels + node : (labels[node] ?? node);
}

/** Turns printed nodes into indexes. A name that is no node's is added to the result's `labels`, so that findings can quote it. */
export function nodeIndexer(given: LabelledGraph['labels']) {
  const labels = typeof given === 'number' ? given : [...given];
  const indexes = new Map(typeof labels === 'number' ? [] : labels.map((name, node) => [name, node]));
  const indexOf = (cell: Label): number => {
    if (typeof labels === 'number') return Number(cell) - labels;
    if (!indexes.has(String(cell))) indexes.set(String(cell), labels.push(String(cell)) - 1);
    return indexes.get(String(cell))!;
  };
  return { labels, indexOf };
}

/** An amount of `network` as people see it. For display: sums stay in whole units. */
export function amountOf({ decimals }: LabelledGraph, units: number): number {
  return units / 10 ** decimals;
}

/** The capacity of an edge or a cut as people see it: Infinity when it is unlimited. */
export function capacityOf(graph: LabelledGraph, units: number): number {
  return units >= (graph.unlimited ?? Infinity) ? Infinity : amountOf(graph, units);
}

/** Returns the directed network that an undirected one amounts to: each edge, followed by its opposite. */
export function bothWays(graph: Graph): Graph {
  return {
    ...graph,
    edges: graph.edges.flatMap((edge) => [edge, { ...edge, from: edge.to, to: edge.from }]),
  };
}

/** Returns how many edges the input lists. */
export function listedCount({ network, undirected }: LabelledGraph): number {
  return network.edges.length / (undirected ? 2 : 1);
}

/** Returns the indexes in `network.edges` of an edge that the input lists: one, or one for each direction. */
export function listedArcs({ undirected }: LabelledGraph, edge: number): number[] {
  return undirected ? [2 * edge, 2 * edge + 1] : [edge];
}

/** Returns a key that all edges between two nodes share. In an undirected graph the order of the two does not count. */
export function endsKey({ undirected }: LabelledGraph, { from, to }: Ends): string {
  return undirected && from > to ? `${to} ${from}` : `${from} ${to}`;
}

/** Returns what the letters n, m, s and t stand for. */
export function headerValues(graph: LabelledGraph): Record<HeaderWord, Label> {
  const { nodeCount, source, sink } = graph.network;
  return { n: nodeCount, m: listedCount(graph), s: labelOf(graph, source), t: labelOf(graph, sink) };
}

/** Writes a label as one token that is safe on a terminal, in JSON's quotes if it needs them. */
export function quoteLabel(label: Label): string {
  if (typeof label === 'number' || !/[\s"\p{Cc}\p{Cs}\p{Bidi_Control}]/u.test(label)) return String(label);
  return printableJson(label).replace(
    /[^\S ]/g,
    (space) => `\\u${space.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function unquote(token: string): string {
  if (token.length < 2 || !token.startsWith('"') || !token.endsWith('"')) return token;
  try {
    return JSON.parse(token) as string;
  } catch {
    return token.slice(1, -1);
  }
}

/** A maximum flow and a minimum cut that have passed the checkers. Each network is solved once. */
export function optimumOf({ network }: Pick<LabelledGraph, 'network'>): MaxFlow {
  return provedOptimum(network);
}

const provedOptimum = memoized((network: Network) => proved(network, solve(network)));

export function graphSize({ nodeCount, edgeCount }: { nodeCount: number; edgeCount: number }): string {
  return `${count(nodeCount, 'node')} and ${count(edgeCount, 'edge')}`;
}

export function pathName(nodes: readonly Label[]): string {
  const shown = nodes.length > 16 ? [...nodes.slice(0, 8), '…', ...nodes.slice(-4)] : nodes;
  return shown.map((node) => oneLine(node)).join(' → ');
}

export function arrow({ from, to }: { readonly from: Label; readonly to: Label }): string {
  return `${oneLine(from)}→${oneLine(to)}`;
}
