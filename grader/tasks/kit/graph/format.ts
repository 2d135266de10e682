/** Describes how each layout writes a graph, and fills in the fields for a given graph. */
import type { Network } from '../../../../reference/network.js';
import { formatUnits, parseDecimal } from '../../../text/decimal.js';
import type { TestCase } from '../../attempt.js';
import {
  blockOfNames,
  UNTIL_END,
  type Block,
  type Cell,
  type Field,
  type Format,
  type Values,
} from '../../format.js';
import type { Sentence } from '../definition.js';
import {
  columnsOf,
  hasCapacities,
  hasCosts,
  headerWords,
  NAMES,
  statedWords,
  type InputDialect,
} from './dialect.js';
import { headerValues, labelOf, optimumOf, type GraphCase, type GraphEdge } from './graph.js';

const MOST_PLACES = 15;
const MOST_NODES = 10_000_000;

/** One edge's line, for each layout that lists edges. */
function edgeText(dialect: InputDialect): string {
  const { layout, undirected } = dialect;
  if (layout === 'csv') return '{u},{v},{capacity}';
  if (layout === 'dot') return `  {u} ${undirected ? '--' : '->'} {v} [label="{capacity}"];`;
  if (layout === 'dimacs')
    return hasCosts(dialect) ? 'a {u} {v} 0 {capacity} {cost}' : 'a {u} {v} {capacity}';
  return layout === 'dimacs-edge' ? 'e {u} {v} {capacity}' : blockOfNames(columnsOf(dialect).join(' ')).text;
}

function blocksOf(dialect: InputDialect): Block[] {
  const { layout, header, footer = [], undirected } = dialect;
  const texts = (...lines: string[]) => lines.map((text) => ({ text }));
  const lines = (declared: readonly string[]) =>
    declared.map((line) =>
      line === NAMES
        ? { text: '{names}', times: 'n', noun: 'node', remark: 'each node in turn' }
        : blockOfNames(line),
    );
  const edges = {
    text: edgeText(dialect),
    times: headerWords(header).includes('m') ? 'm' : UNTIL_END,
    noun: 'edge',
  };
  const matrix = (name: string, entry: string) => ({
    text: `{*${name}}`,
    times: 'n',
    noun: 'row',
    remark: `row u, column v is ${entry}`,
  });
  switch (layout) {
    case 'edges':
      return [...lines(header), edges, ...lines(footer)];
    case 'matrix':
      return [
        ...lines(header),
        matrix(
          'capacity',
          hasCapacities(dialect) ? 'the capacity from u to v, or 0' : '1 for an edge from u to v, or 0',
        ),
        ...(hasCosts(dialect) ? [matrix('cost', 'the cost from u to v, or 0 where there is no edge')] : []),
        ...lines(footer),
      ];
    case 'dimacs':
      return hasCosts(dialect)
        ? [
            { text: 'p min {n} {m}' },
            { text: 'n {s} {_s}', remark: 'the value of a maximum flow' },
            { text: 'n {t} {_t}' },
            edges,
          ]
        : [...texts('p max {n} {m}', 'n {s} {_s}', 'n {t} {_t}'), edges];
    case 'dimacs-edge':
      return [...texts('p edge {n} {m}'), edges];
    case 'csv':
      return [{ text: 'from,to,capacity', remark: 'these very words' }, edges];
    case 'dot':
      return [...texts(`${undirected ? 'graph' : 'digraph'} network {`), edges, ...texts('}')];
  }
}

export function graphFormat(dialect: InputDialect): Format {
  const { layout, firstNode, named, decimals, unlimited } = dialect;
  const node = (meaning: string): Field => ({
    type: named ? 'word' : 'index',
    meaning,
    read(tokens, expected, { n }) {
      if (named) return tokens.word(expected);
      if (n === undefined)
        return tokens.within(expected, firstNode, firstNode + MOST_NODES - 1, `from ${firstNode} up`);
      return tokens.within(expected, firstNode, firstNode + Number(n) - 1);
    },
  });
  const entry = layout === 'matrix' && { meaning: 'entry', length: 'n' };
  const capacity: Field = {
    type: decimals ? 'real' : 'amount',
    meaning: 'the capacity',
    unlimited,
    ...(entry && { ...entry, symbol: 'c' }),
    read(tokens, expected) {
      if (tokens.scanner.whole >= 0) return tokens.integer(expected);
      const text = tokens.scanner.text();
      const isAmount =
        !text.startsWith('-') && (parseDecimal(text)?.exponent ?? -Infinity) >= (decimals ? -MOST_PLACES : 0);
      return isAmount || isUnlimited(text, dialect)
        ? tokens.word(expected)
        : tokens.fail(`${expected()}${decimals ? '' : ', a whole number'}`);
    },
  };
  // A DIMACS line of a terminal ends in its role or, where there are costs, in its supply.
  const role = (symbol: string, supply: string): Field =>
    hasCosts(dialect)
      ? { type: 'amount', meaning: 'a supply', symbol: supply }
      : { type: 'word', meaning: '"s" or "t"', symbol };
  const stated = statedWords(dialect);
  return {
    blocks: blocksOf(dialect),
    fields: {
      n: {
        type: 'index',
        meaning: 'the number of nodes',
        read: (tokens, expected) => tokens.integer(expected, 2),
      },
      m: { type: 'index', meaning: 'the number of edges' },
      s: node('the source'),
      t: node('the sink'),
      u: node('the node u'),
      v: node('the node v'),
      capacity,
      cost: { type: 'amount', meaning: 'the cost', ...(entry && { ...entry, symbol: 'cost' }) },
      names: {
        type: 'word',
        meaning: 'the name',
        symbol: 'name',
        read: (tokens, expected) => (tokens.more ? tokens.restOfLine() : tokens.fail(expected())),
      },
      _s: role('s', '<value>'),
      _t: role('t', '-<value>'),
    },
    separators: { csv: ',', dot: '{}[]=";' }[layout as string],
    comment: layout.startsWith('dimacs') ? 'c' : undefined,
    implied: {
      ...(!stated.includes('m') && layout !== 'matrix' && { m: '#u' }),
      ...(!stated.includes('s') &&
        (named ? { s: '"s"', t: '"t"' } : { s: String(firstNode), t: firstNode === 0 ? 'n - 1' : 'n' })),
    },
  };
}

export function isUnlimited(cell: Cell, { unlimited }: InputDialect): boolean {
  return typeof cell === 'string' && cell.toLowerCase() === unlimited?.toLowerCase();
}

/** The fields of a graph's input. */
export function graphValues(
  graph: Omit<GraphCase, keyof TestCase | 'family'>,
  dialect: InputDialect,
): Values {
  const { instance, network, decimals, unlimited } = graph;
  const amount = (units: number) => {
    if (units === unlimited) return dialect.unlimited!;
    return decimals || dialect.decimals ? formatUnits(units, decimals, dialect.decimals) : units;
  };
  const column = (name: string, cell: (edge: GraphEdge) => Cell, empty: Cell) => {
    if (dialect.layout === 'matrix')
      return edgeMatrixOf(network, (edge) => cell(network.edges[edge]!), empty);
    return columnsOf(dialect).includes(name) ? instance.edges.map(cell) : undefined;
  };
  const supply = hasCosts(dialect) && dialect.layout === 'dimacs' ? optimumOf(graph).value : undefined;
  return {
    ...headerValues(graph),
    u: instance.edges.map(({ from }) => labelOf(graph, from)),
    v: instance.edges.map(({ to }) => labelOf(graph, to)),
    capacity: column('capacity', ({ capacity }) => amount(capacity), amount(0)),
    cost: hasCosts(dialect) ? column('cost', ({ cost }) => cost!, 0) : undefined,
    _s: supply ?? 's',
    _t: supply === undefined ? 't' : 0 - supply,
  };
}

/** Returns the adjacency matrix of a network without parallel edges. */
export function edgeMatrixOf(
  { nodeCount, edges }: Network,
  entry: (edge: number) => Cell,
  empty: Cell = 0,
): Cell[][] {
  const rows = Array.from({ length: nodeCount }, () => new Array<Cell>(nodeCount).fill(empty));
  edges.forEach(({ from, to }, edge) => (rows[from]![to] = entry(edge)));
  return rows;
}

/** What a statement says of a graph's nodes. */
export function nodeSentences(dialect: InputDialect): Sentence[] {
  const { firstNode, named } = dialect;
  const last = firstNode === 0 ? '`n − 1`' : '`n`';
  const terminals = statedWords(dialect).includes('s')
    ? 'The source and the sink can be any two of them.'
    : `The source is node ${firstNode} and the sink is node ${last}.`;
  return [
    'There are `n` nodes and `m` edges.',
    named
      ? 'Nodes have names. The source is named `s` and the sink `t`, though perhaps no edge touches them.'
      : `The nodes are numbered ${firstNode} to ${last}. ${terminals}`,
  ];
}
