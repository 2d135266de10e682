/**
 * Reads a program's output as the parts of an answer to maximum flow. It reads as many parts as it can, in O(length +
 * n + m).
 */
import type { Step } from '../../../../reference/augmenting-steps.js';
import { approximate, parseAmount, readAmount, readNode, type Amount } from '../../kit/flow/amount.js';
import { runsToEnd, type Protocol } from '../../kit/flow/answer-form.js';
import { readCut, readItems, type Cut } from '../../kit/flow/read-cut.js';
import { readFlows, readSolutionLine } from '../../kit/flow/read-flows.js';
import type { HeaderWord } from '../../kit/graph/dialect.js';
import { headerValues, labelOf, type LabelledGraph } from '../../kit/graph/graph.js';
import { readParts } from '../../kit/read-parts.js';
import { readByPattern } from '../../pattern.js';
import type { Tokens } from '../../tokens.js';
import type { FlowProtocol } from '../protocol.js';

export interface PrintedAnswer {
  readonly value?: Amount;
  /** The flow on each edge of the directed network. */
  readonly flow?: readonly Amount[];
  readonly cut?: Cut;
  readonly steps?: readonly Step[];
}

const VALUE = 'the value of the maximum flow';

export function readAnswer(graph: LabelledGraph, output: Tokens, protocol: FlowProtocol): PrintedAnswer {
  const { pattern, layout } = protocol.answer;
  return readParts<PrintedAnswer>(output, protocol.answer, {
    value(tokens) {
      if (pattern !== undefined)
        return readByPattern(tokens, pattern, headerValues(graph), (number) => readBareValue(number, graph));
      if (layout === 'kattis' || layout === 'kth')
        readEcho(tokens, graph, layout === 'kth' ? ['n', 's', 't'] : ['n']);
      return readSolutionLine(tokens, layout, () => readBareValue(tokens, graph));
    },
    flow: (tokens) => readFlows(tokens, graph, protocol),
    cut: (tokens) => readCut(tokens, graph, protocol),
    steps: (tokens) => readSteps(tokens, graph, protocol),
  });
}

function readBareValue(tokens: Tokens, graph: LabelledGraph): Amount | undefined {
  const { line } = tokens.scanner;
  const token = tokens.scanner.text();
  const value = readAmount(tokens, graph, () => VALUE);
  if (typeof value !== 'bigint' || !Number.isInteger(approximate(value))) return value;
  // 23.000000000000000001 is wrong, but "you claim 23, and the maximum is 23" would help nobody.
  tokens.fail(`${VALUE}, exactly`, token, line);
  tokens.lost = false;
  return undefined;
}

/** Some courses have the answer repeat parts of the input. */
function readEcho(tokens: Tokens, graph: LabelledGraph, words: readonly HeaderWord[]): void {
  const meanings = { n: 'the number of nodes', m: 'the number of edges', s: 'the source', t: 'the sink' };
  const values = headerValues(graph);
  for (const word of words) {
    const text = tokens.scanner.text();
    if (text !== values[word] && parseAmount(text, 0) !== values[word]) {
      return tokens.fail(`${meanings[word]} (${values[word]})`);
    }
    tokens.advance();
  }
}

/** Each path is its nodes from the source to the sink, and then its amount. */
function readSteps(tokens: Tokens, graph: LabelledGraph, { answer }: Protocol): Step[] | undefined {
  const { nodeCount, source, sink } = graph.network;
  const steps: Step[] = [];
  const whole = readItems(tokens, runsToEnd(answer, 'steps'), 'path', (place) => {
    const nodes = new Set<number>();
    while (!nodes.has(sink)) {
      const [token, { line }] = [tokens.scanner.text(), tokens.scanner];
      const expected = () =>
        nodes.size === 0
          ? `the source (${labelOf(graph, source)}), to start ${place()}`
          : `a further node of ${place()}, which has none twice and ends at the sink (${labelOf(graph, sink)})`;
      const node = readNode(tokens, graph, expected);
      if (node === undefined) return false;
      if (nodes.size === 0 ? node !== source : node < 0 || node >= nodeCount || nodes.has(node))
        return tokens.fail(expected(), token, line) ?? false;
      nodes.add(node);
    }
    const [token, { line }] = [tokens.scanner.text(), tokens.scanner];
    const amount = readAmount(tokens, graph, () => `the amount of ${place()}`);
    if (typeof amount === 'bigint') tokens.fail(`the bottleneck of ${place()}`, token, line);
    if (typeof amount === 'number') steps.push({ nodes: [...nodes], amount });
    return typeof amount === 'number';
  });
  return whole ? steps : undefined;
}
