/** Reads a capacity matrix, under a header of numbers or a row of names. 0, - or an empty cell is no edge. */
import { InputError } from '../../../../input-error.js';
import { quoted } from '../../../../text/printable.js';
import { headerWords, type HeaderWord } from '../dialect.js';
import { looksLikeAmount } from './capacities.js';
import { addEdge, capacityCell, nodeOf, parseWhole, readCount, type RawNetwork } from './raw-network.js';
import type { Rows } from './rows.js';
import { readHeader, shapeOf, type Interpretation, type TextTable } from './text-table.js';

/**
 * The known headers, by how many numbers each of their lines holds. A second number counts edges or columns, and is
 * not needed.
 */
const HEADERS: Readonly<Record<string, string>> = {
  '': '',
  '1': 'n',
  '2': 'n m',
  '3': 'n s t',
  '4': 'n m s t',
  '1 2': 'n s t',
  '2 2': 'n m s t',
  '1 1 1': 'n s t',
};

export function matrixCandidates(table: TextTable, stated?: readonly HeaderWord[]): Interpretation[] {
  const rows = table.head.slice(table.start);
  // Three columns are edges, unless they have a matrix's empty diagonal and no standard header.
  const last = rows.slice(-3);
  const loops = last.some(({ cells }, row) => /[1-9i∞]/i.test(cells[row] ?? ''));
  const numbered = (words: readonly HeaderWord[]): Interpretation => ({
    what: `a capacity matrix${words.length > 1 ? ` under the header "${words.join(' ')}"` : ''}`,
    flag: '--format matrix',
    read: () => readNumbered(table, words),
    farFetched:
      last.every(({ cells }) => cells.length === 3) && (loops || last.length < 3 || words.length === 4),
  });
  if (stated) return [numbered(stated)];
  const labelled = table.head.findIndex((_, place) => labelsAt(table, place));
  if (labelled >= 0) {
    return [
      { what: 'a capacity matrix', flag: '--format matrix', read: () => readLabelled(table, labelled) },
    ];
  }
  return [0, 1, 2, 3].flatMap((lines) => {
    const header = HEADERS[shapeOf(rows.slice(0, lines))];
    const width = rows[lines]?.cells.length ?? 0;
    const size = lines === 0 ? rows[1]?.cells.length : parseWhole(rows[0]!.cells[0]);
    const fits = header !== undefined && width > 1 && width === size && rows[lines]!.cells.every(isEntry);
    return fits ? [numbered(headerWords([header]))] : [];
  });
}

function isEntry(text: string): boolean {
  return text === '' || text === '-' || looksLikeAmount(text);
}

/** The names of the columns, if this row holds them and the rows below it start with the same names. */
function labelsAt({ head, start }: TextTable, place: number): readonly string[] | undefined {
  const { cells } = head[place]!;
  const below = head[place + 1]?.cells ?? [];
  if (place > start + 1) return undefined;
  // An empty corner cell is a sure sign of a matrix, so even a damaged one is read as such, and gets a fitting error.
  if (
    cells[0] === '' &&
    cells.slice(1).some((label) => label !== '' && label.toLowerCase() === below[0]?.toLowerCase())
  ) {
    return cells.slice(1);
  }
  if (!below.slice(1).every(isEntry)) return undefined;
  const cornerless = below.length === cells.length + 1 && cells[0] !== '';
  // A row of numbers is a header or an edge, unless it counts the columns.
  const counts =
    cornerless &&
    cells.every((cell, column) => parseWhole(cell) === Number(cells[0]) + column) &&
    Number(cells[0]) < 2;
  if (looksLikeAmount(cells[0]) && !counts) return undefined;
  const labels = cornerless ? cells : cells.slice(1);
  const names = new Set(labels);
  const rows = head.slice(place + 1, place + 1 + labels.length);
  return labels.length > 1 && rows.length > 1 && rows.every(({ cells }) => names.has(cells[0]!))
    ? labels
    : undefined;
}

function readLabelled(table: TextTable, place: number): RawNetwork {
  const labels = labelsAt(table, place)!;
  const { raw, rows } = table.open(place, place + 1);
  nameColumns(raw, labels, rows.line);
  const waiting = new Set(labels);
  readEntries(raw, rows, labels.length, 1, () => {
    const text = rows.text(0)!;
    // Headings are often capitalised where the names down the side are not.
    const name = raw.names.has(text)
      ? text
      : (labels.find((label) => label.toLowerCase() === text.toLowerCase()) ?? text);
    if (waiting.delete(name)) return raw.names.get(name)!;
    throw new InputError(
      `the row ${quoted(name)} ${raw.names.has(name) ? 'comes twice' : 'has no column of that name'}`,
      { line: rows.line },
    );
  });
  return raw;
}

function readNumbered(table: TextTable, words: readonly HeaderWord[]): RawNetwork {
  const { head, start } = table;
  const { values, end } = readHeader(table, words);
  const size = readCount(
    values.n ?? { text: String(head[end]?.cells.length ?? 0), line: head[start]!.line },
    'nodes',
  );
  const above = head[start - 1];
  const named = words.length === 0 && above?.cells.length === size;
  const { raw, rows } = table.open(named ? start - 1 : start, end);
  if (named) nameColumns(raw, above.cells, above.line);
  else raw.nodeCount = size;
  if (values.s) [raw.source, raw.sink] = [values.s, values.t];
  if (values.s && !named) for (const { text, line } of [values.s, values.t!]) nodeOf(raw, text, line);
  if (words.length === 0)
    raw.notices.push('Reading this as a capacity matrix. If each row is an edge, add --columns.');
  readEntries(raw, rows, size, 0, (row) => row);
  return raw;
}

function nameColumns(raw: RawNetwork, labels: readonly string[], line: number): void {
  labels.forEach((label, column) => {
    if (nodeOf(raw, label, line) !== column)
      throw new InputError(`the column ${quoted(label)} comes twice`, { line });
  });
}

/** `margin` cells come before each row's entries. */
function readEntries(
  raw: RawNetwork,
  rows: Rows,
  size: number,
  margin: number,
  nodeOfRow: (row: number) => number,
): void {
  const remedy = `A matrix for ${size} nodes has ${size} rows of ${size} entries, with 0 for no edge. If each row is an edge, add --columns.`;
  raw.matrix = true;
  for (let row = 0; row < size; row++) {
    if (!rows.next()) throw new InputError(`the matrix ends after ${row} rows`, { line: rows.line, remedy });
    const { line, width } = rows;
    if (width > margin + size || rows.text(margin + size - 1) === undefined) {
      throw new InputError(`this row of the matrix has ${width - margin} entries`, { line, remedy });
    }
    const from = nodeOfRow(row);
    for (let to = 0; to < size; to++) {
      const capacity = capacityCell(rows, margin + to);
      if (capacity !== 0 && capacity !== '' && capacity !== '-') addEdge(raw, from, to, capacity, line);
    }
  }
  if (rows.next()) throw new InputError(`the matrix goes on after ${size} rows`, { line: rows.line, remedy });
}
