/** Reads the cut of an answer, as nodes or as edges. */
import { range } from '../../../../problems/generators/family.js';
import { sideOfEdgeCut, type EdgeCutFinding } from '../../../../reference/edge-cut.js';
import type { Network } from '../../../../reference/network.js';
import { groupBy } from '../../../group-by.js';
import { shorten } from '../../../text/printable.js';
import type { Tokens } from '../../tokens.js';
import { hasCapacities } from '../graph/dialect.js';
import { endsKey, listedArcs, listedCount, unquote, type LabelledGraph } from '../graph/graph.js';
import { readNode, UNKNOWN_NODE } from './amount.js';
import { edgeFormOf, runsToEnd, type Protocol } from './answer-form.js';
import { edgeReader } from './edge-form.js';

export interface Cut {
  readonly nodes?: readonly number[];
  /** The first printed name that belongs to no node. */
  readonly unknownName?: string;
  /** For each edge of the cut, its directions in the network. */
  readonly edges?: readonly (readonly number[])[];
}

export function readCut(tokens: Tokens, graph: LabelledGraph, protocol: Protocol): Cut | undefined {
  if (protocol.answer.cut !== 'edges') return readCutNodes(tokens, graph);
  const edges = readCutEdges(tokens, graph, protocol);
  return edges && { edges };
}

/** Returns the nodes of a cut, however it was printed, or the reason why its edges are no cut. */
export function nodesOfCut(
  network: Network,
  cut?: Cut,
): { nodes?: readonly number[]; fault?: EdgeCutFinding } {
  const side = cut?.edges ? sideOfEdgeCut(network, cut.edges) : cut?.nodes;
  return side && 'kind' in side ? { fault: side } : { nodes: side };
}

/** Reads a count and that many items, or items until the end. False if one cannot be read. */
export function readItems(
  tokens: Tokens,
  toEnd: boolean,
  noun: string,
  readItem: (place: () => string) => boolean,
): boolean {
  const count = toEnd ? Infinity : tokens.count(() => `the number of ${noun}s`);
  for (let item = 1; count !== undefined && (toEnd ? tokens.more : item <= count); item++) {
    if (readItem(() => `${noun} ${item}${toEnd ? '' : ` of ${count}`}`)) continue;
    tokens.lost = true;
    return false;
  }
  return count !== undefined;
}

/**
 * Reads a cut's edges, and returns the directions of each in `network`. One line may stand for all the parallel edges
 * of a pair, as in a matrix, except where edges have no capacities and their count is the answer.
 */
function readCutEdges(
  tokens: Tokens,
  graph: LabelledGraph,
  { input, answer }: Protocol,
): number[][] | undefined {
  const listed = range(listedCount(graph)).map((edge) => listedArcs(graph, edge));
  const byPair = groupBy(listed, ([arc]) => endsKey(graph, graph.network.edges[arc!]!));
  const named = new Map<string, number>();
  const readEdge = edgeReader(edgeFormOf(answer, 'cut') ?? 'u v', graph, input.unlimited);
  const whole = readItems(tokens, runsToEnd(answer, 'cut'), 'cut edge', (place) => {
    const line = readEdge(tokens, place);
    if (!line) return false;
    const key = endsKey(graph, line);
    named.set(key, (named.get(key) ?? 0) + 1);
    if (!byPair.has(key)) line.refuse('two nodes that an edge of the network joins');
    else if (named.get(key)! > byPair.get(key)!.length)
      line.refuse('a pair of nodes that is not listed more often than edges join it');
    return !tokens.lost;
  });
  return whole
    ? [...named].flatMap(([key, times]) =>
        byPair.get(key)!.slice(0, hasCapacities(input) ? undefined : times),
      )
    : undefined;
}

function readCutNodes(tokens: Tokens, graph: LabelledGraph): Cut | undefined {
  const where = 'on the source side of the cut';
  const count = tokens.count(() => `the number of nodes ${where}`);
  if (count === undefined) return undefined;
  const nodes: number[] = [];
  let unknownName: string | undefined;
  for (let place = 1; place <= count; place++) {
    const name = typeof graph.labels === 'number' ? undefined : tokens.scanner.text();
    const node = readNode(tokens, graph, () => `node ${place} of ${count} ${where}`);
    if (node === undefined) return undefined;
    if (name !== undefined && node === UNKNOWN_NODE) unknownName ??= shorten(unquote(name));
    // A list of n + 1 nodes already holds an unknown or a repeated one, so any further nodes need not be kept.
    if (nodes.length <= graph.network.nodeCount) nodes.push(node);
  }
  return { nodes, unknownName };
}
