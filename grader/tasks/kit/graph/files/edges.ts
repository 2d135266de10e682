/** Reads a list of `u v capacity` lines, with or without a header of numbers. */
import { InputError } from '../../../../input-error.js';
import { quoted } from '../../../../text/printable.js';
import { headerWords, type HeaderWord } from '../dialect.js';
import { looksLikeAmount } from './capacities.js';
import { checkColumnOrder } from './columns.js';
import {
  addRow,
  checkEdgeCount,
  parseWhole,
  readCount,
  reserveEdges,
  type RawNetwork,
} from './raw-network.js';
import { currentRow, type Row } from './rows.js';
import { readHeader, readTerminal, shapeOf, type Interpretation, type TextTable } from './text-table.js';

/** The known headers, by how many numbers each of their lines holds. */
const HEADERS: Readonly<Record<string, string>> = {
  '': '',
  '1': 'n',
  '2': 'n m',
  '4': 'n m s t',
  '1 1': 'n m',
  '1 2': 'n s t',
  '2 2': 'n m s t',
  '1 1 1': 'n s t',
  '1 1 2': 'n m s t',
  '1 2 1': 'n s t m',
  '2 1 1': 'n m s t',
  '1 1 1 1': 'n m s t',
};

export function edgeCandidates(table: TextTable, stated?: readonly HeaderWord[]): Interpretation[] {
  const candidate = (words: readonly HeaderWord[], flag: string): Interpretation => ({
    what:
      words.length > 0
        ? `a list of edges under the header "${words.join(' ')}"`
        : 'a list of edges with no header',
    flag,
    read: () => readEdges(table, words, stated !== undefined),
  });
  if (stated) return [candidate(stated, '--format edges')];
  const rows = table.head.slice(table.start);
  const lines = rows.findIndex(({ cells }) => cells.length === 3 || parseWhole(cells[0]) === undefined);
  // The longest header that fits is taken, so that a damaged edge below it is reported as an edge.
  const shapes = [4, 3, 2, 1, 0].map((count) =>
    shapeOf(rows.slice(0, lines < 0 ? count : Math.min(count, lines))),
  );
  const words = headerWords([HEADERS[shapes.find((shape) => shape in HEADERS)!]!]);
  if (words.length > 0) return [candidate(words, '--format edges')];
  const couldBeHeader = rows.length > 1 && rows[0]!.cells[1] !== rows[0]!.cells[2];
  return [
    candidate([], '--format edges --header none'),
    ...(couldBeHeader ? [candidate(['n', 's', 't'], '--format edges --header "n s t"')] : []),
  ];
}

function readEdges(table: TextTable, words: readonly HeaderWord[], stated: boolean): RawNetwork {
  const { values, end } = readHeader(table, words);
  const { n, m, s, t } = values;
  const { raw, rows } = table.open(table.start, end);
  if (table.head[table.start]!.cells.length === 3) checkColumnOrder(raw.titles.at(-1));
  if (s) [raw.source, raw.sink] = [s, t];
  const nodeCount = n && readCount(n, 'nodes');
  const edgeCount = m && readCount(m, 'edges');
  // If the terminals are numbers, a name in an edge is a typing error. Otherwise it shows that nodes have names.
  const ends = s
    ? [s.text, t!.text]
    : table.head
        .slice(end)
        .filter(({ cells }) => cells.length === 3)
        .flatMap(({ cells }) => cells.slice(0, 2));
  if (ends.every(looksLikeAmount)) raw.nodeCount = nodeCount;
  reserveEdges(raw, edgeCount ?? 0, table.size);

  while (rows.next()) {
    if (rows.width === 3) {
      addRow(raw, rows, 0, 1, 2);
      continue;
    }
    const row = currentRow(rows);
    if (readTerminal(raw, row)) continue;
    // Some courses put "s t" after the edges.
    if (row.cells.length !== 2 || raw.source || raw.edgeCount !== edgeCount) throw notAnEdge(row, words);
    [raw.source, raw.sink] = row.cells.map((text) => ({ text, line: row.line }));
  }
  if (m) checkEdgeCount(raw, edgeCount!, m.line, rows.line);
  if (n && raw.names.size > nodeCount!) {
    throw new InputError(`line ${n.line} promises ${nodeCount} nodes, but the file names ${raw.names.size}`, {
      line: rows.line,
      remedy: 'Correct the count, or look for a misspelt name.',
    });
  }
  // If the last node is never used, a lone number that equals the count of edges may well be that count.
  const isLastNodeUnused = () => {
    const last = raw.nodeCount! - Number(raw.zeroAt !== undefined);
    return !raw.edges.some(({ from, to }) => from >= last || to >= last);
  };
  if (!stated && words.length === 1 && raw.nodeCount === raw.edges.length && isLastNodeUnused()) {
    raw.unsureEnds = new InputError(
      `${nodeCount} could be the number of nodes or the number of edges, and that decides which node is last`,
      { remedy: 'Say which with --header n or --header m, or name the sink with --sink.' },
    );
  }
  return raw;
}

function notAnEdge({ line, cells }: Row, words: readonly HeaderWord[]): InputError {
  let remedy = 'Write one edge a line. Start a comment with #.';
  if (cells.length > 3)
    remedy += ' To pick three of several columns, add --columns, such as --columns 1,2,3.';
  if (words.length > 0) remedy += ` The header was read as "${words.join(' ')}"; --header names another.`;
  return new InputError(`expected an edge as "from to capacity", but found ${quoted(cells.join(' '))}`, {
    line,
    remedy,
  });
}
