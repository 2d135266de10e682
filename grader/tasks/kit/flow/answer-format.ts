/** Describes how an answer writes a flow and a cut, and fills in those fields for a right answer. */
import { range } from '../../../../problems/generators/family.js';
import type { Edge } from '../../../../reference/network.js';
import { groupBy } from '../../../group-by.js';
import { formatUnits } from '../../../text/decimal.js';
import { UNTIL_END, type Block, type Format, type Values } from '../../format.js';
import type { Sentence } from '../definition.js';
import { hasCapacities, type InputDialect } from '../graph/dialect.js';
import { edgeMatrixOf } from '../graph/format.js';
import { labelOf, quoteLabel, type LabelledGraph } from '../graph/graph.js';
import { pairOf } from '../graph/shape.js';
import { edgeFormOf, runsToEnd, type Protocol } from './answer-form.js';
import { edgeField, edgeTemplate } from './edge-form.js';

/** Makes an answer's format from its blocks. The blocks may use the fields of the input, such as `n`. */
export function answerFormat(input: Format, blocks: readonly Block[], fields: Format['fields']): Format {
  const [node, amount] = [input.fields.u!.type, input.fields.capacity!.type];
  const edgeFields = (prefix: string, about: string): Format['fields'] => {
    const end = { type: node, start: 's', length: 'count' };
    return {
      [edgeField('u', prefix)]: { ...end, meaning: 'the node u', symbol: 'u', about },
      [edgeField('v', prefix)]: { ...end, meaning: 'the node v', symbol: 'v' },
      [edgeField('flow', prefix)]: { type: amount, meaning: 'the flow', symbol: 'flow' },
      [edgeField('capacity', prefix)]: { type: amount, meaning: 'the capacity', symbol: 'capacity' },
    };
  };
  const isMatrix = input.fields.capacity!.length !== undefined;
  return {
    blocks,
    comment: blocks.some(({ text }) => text.startsWith('s {')) ? 'c' : undefined,
    fields: {
      ...input.fields,
      flow: {
        type: amount,
        meaning: 'flow',
        ...(blocks.some(({ text }) => text === '{*flow}') && { symbol: 'f', length: isMatrix ? 'n' : 'm' }),
        about: isMatrix ? 'the flow from each node to each' : 'the flow on each edge, in input order',
      },
      ...edgeFields('flow_', 'an item for each edge that carries flow'),
      ...edgeFields('cut_', 'an item for each edge of a minimum cut'),
      source_side: {
        type: node,
        meaning: 'node',
        symbol: 'v',
        length: 'k',
        start: 's',
        about: 'the nodes on the source side of a minimum cut',
      },
      ...fields,
    },
  };
}

/**
 * Returns the blocks for a list of lines. `counted` names the field whose length is printed first, unless the list
 * runs to the end.
 */
export function listBlocks(lines: Block, counted: string | false): Block[] {
  if (!counted) return [{ ...lines, times: UNTIL_END }];
  return [
    { text: `{#${counted}}`, remark: 'how many lines follow', part: lines.part },
    { ...lines, times: `#${counted}` },
  ];
}

export function flowBlocks({ input, answer }: Protocol): Block[] {
  const { layout = 'in-order', edge } = answer;
  if (layout !== 'in-order') {
    const text = edgeTemplate(edge ?? (layout === 'dimacs' ? 'f u v flow' : 'u v flow'), 'flow_');
    const remark =
      layout === 'kattis'
        ? 'each edge, or pair of nodes, with a flow above 0'
        : 'each edge that carries flow';
    return listBlocks(
      { text, noun: 'edge', remark },
      layout !== 'until-end' && layout !== 'dimacs' && 'flow_u',
    );
  }
  if (input.layout === 'matrix')
    return [{ text: '{*flow}', times: 'n', noun: 'row', remark: 'row u, column v is the flow from u to v' }];
  if (edge === undefined) return [{ text: '{*flow}', remark: 'the flow on each edge, in input order' }];
  const text = edgeTemplate(hasCapacities(input) ? edge : edge.replace(/\bcapacity\b/, '1'), '');
  return [{ text, times: 'm', noun: 'edge', remark: 'each edge, in input order' }];
}

export function cutBlocks({ answer }: Protocol): Block[] {
  if (answer.cut !== 'edges')
    return [
      { text: '{#source_side}' },
      { text: '{*source_side}', remark: 'the k nodes on the source side of the cut, in any order' },
    ];
  const text = edgeTemplate(edgeFormOf(answer, 'cut') ?? 'u v', 'cut_');
  return listBlocks(
    { text, noun: 'edge', remark: 'the edges of the cut, in any order' },
    !runsToEnd(answer, 'cut') && 'cut_u',
  );
}

/** Returns a flow for each edge that the input lists. On an undirected edge, a negative flow goes the other way. */
export function listedFlows({ undirected }: LabelledGraph, flows: readonly number[]): readonly number[] {
  return undirected ? range(flows.length / 2).map((edge) => flows[2 * edge]! - flows[2 * edge + 1]!) : flows;
}

export function flowValues(graph: LabelledGraph, flows: readonly number[], protocol: Protocol): Values {
  const { network, decimals, undirected } = graph;
  const { layout = 'in-order', edge: form } = protocol.answer;
  const amount = (units: number) => (decimals === 0 ? units : formatUnits(units, decimals));
  if (layout === 'in-order') {
    if (protocol.input.layout === 'matrix')
      return { flow: edgeMatrixOf(network, (edge) => amount(flows[edge]!)) };
    const listed = network.edges.filter((_, edge) => form !== undefined && !(undirected && edge % 2));
    return { ...edgeValues(graph, listed, '', protocol), flow: listedFlows(graph, flows).map(amount) };
  }
  const carrying = network.edges
    .map((edge, index) => ({ ...edge, flow: flows[index]! }))
    .filter(({ flow }) => flow !== 0);
  // Parallel edges share a line, unless the problem declares `answer.edge`.
  const lines =
    form === undefined
      ? [...groupBy(carrying, (edge) => pairOf(network, edge)).values()]
      : carrying.map((edge) => [edge]);
  const firstEdges = lines.map(([first]) => first!);
  return {
    ...edgeValues(graph, firstEdges, 'flow_', protocol),
    flow_amount: lines.map((edges) => amount(edges.reduce((total, { flow }) => total + flow, 0))),
  };
}

export function cutValues(graph: LabelledGraph, cut: readonly number[], protocol: Protocol): Values {
  if (protocol.answer.cut !== 'edges') return { source_side: cut.map((node) => nodeToken(graph, node)) };
  const side = new Set(cut);
  const crossing = graph.network.edges.filter(
    ({ from, to, capacity }) => side.has(from) && !side.has(to) && capacity > 0,
  );
  return edgeValues(graph, crossing, 'cut_', protocol);
}

function edgeValues(
  graph: LabelledGraph,
  edges: readonly Edge[],
  prefix: string,
  { input }: Protocol,
): Values {
  const capacityOf = ({ capacity }: Edge) =>
    capacity === graph.unlimited ? input.unlimited! : formatUnits(capacity, graph.decimals);
  return {
    [`${prefix}u`]: edges.map(({ from }) => nodeToken(graph, from)),
    [`${prefix}v`]: edges.map(({ to }) => nodeToken(graph, to)),
    [`${prefix}capacity`]: edges.map(capacityOf),
  };
}

export function nodeToken(graph: LabelledGraph, node: number): string {
  return quoteLabel(labelOf(graph, node));
}

export function directionSentence({ undirected }: InputDialect): string {
  return undirected
    ? 'An edge carries flow either way, up to its capacity.'
    : 'An edge carries flow from `u` to `v` only.';
}

/** What a statement says of how a flow is written. */
export function flowSentences({ input, answer: { parts, layout = 'in-order' } }: Protocol): Sentence[] {
  if (!parts.includes('flow')) return [];
  return [
    layout !== 'in-order' && 'Parallel edges add up.',
    input.undirected && 'A negative flow goes from `v` to `u`.',
  ];
}
