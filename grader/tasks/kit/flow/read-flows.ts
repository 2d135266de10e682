/** Reads the flow of an answer, in each of its layouts. */
import type { Edge } from '../../../../reference/network.js';
import { shorten } from '../../../text/printable.js';
import type { Tokens } from '../../tokens.js';
import { labelOf, listedCount, type LabelledGraph } from '../graph/graph.js';
import { negate, readAmount, readNode, UNKNOWN_NODE, type Amount } from './amount.js';
import type { AnswerForm, Protocol } from './answer-form.js';
import { edgeReader } from './edge-form.js';
import { pairFlows, type PairFlows } from './pair-flows.js';

const AN_EDGE = 'two nodes that an edge of the network joins, and its flow';

export function readFlows(tokens: Tokens, graph: LabelledGraph, protocol: Protocol): Amount[] | undefined {
  const layout = protocol.answer.layout ?? 'in-order';
  const { edge: form } = protocol.answer;
  const readEdge = form === undefined ? undefined : edgeReader(form, graph, protocol.input.unlimited);
  const readLine = (pairs: PairFlows, place: () => string, known?: Edge) => {
    if (!readEdge) return readPair(tokens, graph, pairs, place, layout === 'kattis');
    const line = readEdge(tokens, place, known);
    if (line && pairs.put(line.from, line.to, line.flow) === 'no-edge') line.refuse(AN_EDGE);
    return !tokens.lost;
  };
  switch (layout) {
    case 'in-order':
      if (readEdge) {
        const pairs = pairFlows(graph);
        const listed = graph.network.edges.filter((_, index) => !graph.undirected || index % 2 === 0);
        const whole = listed.every((edge, index) =>
          readLine(pairs, () => `edge ${index + 1} of ${listed.length}`, edge),
        );
        return whole ? pairs.flows() : undefined;
      }
      return protocol.input.layout === 'matrix' ? readMatrix(tokens, graph) : readInOrder(tokens, graph);
    case 'counted':
    case 'kattis':
    case 'kth': {
      const count = tokens.count(() => 'the number of "u v flow" lines');
      if (count === undefined) return undefined;
      const pairs = pairFlows(graph);
      for (let line = 1; line <= count; line++) {
        const place = () => `flow line ${line} of ${count}`;
        if (!readLine(pairs, place)) return undefined;
      }
      return pairs.flows();
    }
    case 'until-end':
    case 'dimacs': {
      const pairs = pairFlows(graph);
      while (tokens.skipComments(layout === 'dimacs' ? 'c' : undefined)) {
        if (layout === 'dimacs') tokens.literal('f', 'a');
        if (tokens.lost || !readLine(pairs, () => (readEdge ? 'an edge' : 'a "u v flow" line')))
          return undefined;
      }
      return pairs.flows();
    }
  }
}

function pairName(graph: LabelledGraph, from: number, to: number): string {
  return [from, to].map((node) => shorten(String(labelOf(graph, node)))).join(graph.undirected ? '–' : '→');
}

/** Reads `count` amounts. If one is unreadable, it skips the rest, so that the next part can still be read. */
function readAmounts(
  tokens: Tokens,
  graph: LabelledGraph,
  count: number,
  expected: (index: number) => string,
) {
  const amounts = new Array<Amount>(count);
  let index = 0;
  const current = () => expected(index);
  for (; index < count; index++) {
    const amount = readAmount(tokens, graph, current);
    if (amount === undefined) {
      while (!tokens.lost && ++index < count) tokens.advance();
      tokens.lost ||= !tokens.more;
      return undefined;
    }
    amounts[index] = amount;
  }
  return amounts;
}

function readInOrder(tokens: Tokens, graph: LabelledGraph): Amount[] | undefined {
  const { network, undirected } = graph;
  const count = listedCount(graph);
  const flows = readAmounts(tokens, graph, count, (index) => {
    const { from, to } = network.edges[undirected ? 2 * index : index]!;
    return `the flow on edge ${index + 1} of ${count} (${pairName(graph, from, to)})`;
  });
  return undirected ? flows?.flatMap((flow) => (flow < 0 ? [0, negate(flow)] : [flow, 0])) : flows;
}

function readMatrix(tokens: Tokens, graph: LabelledGraph): Amount[] | undefined {
  const { nodeCount } = graph.network;
  const rowOf = (index: number) => Math.floor(index / nodeCount);
  const entry = (index: number) =>
    `the flow matrix's entry for ${pairName(graph, rowOf(index), index % nodeCount)}`;
  const { start, line } = tokens.scanner;
  const entries = readAmounts(tokens, graph, nodeCount ** 2, entry);
  if (!entries) return undefined;
  const pairs = pairFlows(graph);
  for (const [index, flow] of entries.entries()) {
    const [from, to] = [rowOf(index), index % nodeCount];
    // Many textbooks define f(v, u) = −f(u, v), so a negative entry that only mirrors the opposite one is skipped.
    if (flow === 0 || (flow < 0 && negate(flow) === entries[to * nodeCount + from])) continue;
    if (pairs.put(from, to, flow) !== 'no-edge') continue;
    // The cursor goes back to the entry, so that the fault quotes its token and its line.
    Object.assign(tokens.scanner, { end: start, line });
    for (let passed = 0; passed <= index; passed++) tokens.advance();
    return tokens.fail(`0 as ${entry(index)}, where there is no edge`);
  }
  return pairs.flows();
}

/** Reads one `u v flow` into `pairs`. `strict` holds it to Kattis's rules. */
function readPair(
  tokens: Tokens,
  graph: LabelledGraph,
  pairs: PairFlows,
  place: () => string,
  strict = false,
): boolean {
  const { scanner } = tokens;
  const { start, line } = scanner;
  const from = readNode(tokens, graph, () => `the first node of ${place()}`) ?? UNKNOWN_NODE;
  const to = tokens.lost
    ? UNKNOWN_NODE
    : (readNode(tokens, graph, () => `the second node of ${place()}`) ?? UNKNOWN_NODE);
  const { end } = scanner;
  const flow = tokens.lost ? undefined : readAmount(tokens, graph, () => `the flow of ${place()}`);
  if (flow === undefined) {
    tokens.lost = true;
    return false;
  }
  const outcome = pairs.put(from, to, flow);
  let expected;
  if (outcome === 'no-edge') expected = AN_EDGE;
  else if (strict && outcome === 'repeated')
    expected = 'a pair of nodes that is not listed more often than edges join it';
  else if (strict && flow === 0) expected = 'an edge that carries flow (empty edges are left out)';
  else return true;
  tokens.fail(expected, scanner.bytes.toString('utf8', start, end).replace(/\s+/g, ' '), line);
  return false;
}

/** Reads a number such as the value. In DIMACS it follows an "s", and comments may stand around its line. */
export function readSolutionLine<Value>(
  tokens: Tokens,
  layout: AnswerForm['layout'],
  read: () => Value,
): Value | undefined {
  const comment = layout === 'dimacs' ? 'c' : undefined;
  tokens.skipComments(comment);
  if (comment) tokens.literal('s');
  const value = tokens.lost ? undefined : read();
  tokens.skipComments(comment);
  return value;
}
