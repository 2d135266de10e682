/**
 * The part that the readers of edge lists, tables and matrices share: the first rows of the file, its titles, and its
 * header of numbers.
 */
import { InputError } from '../../../../input-error.js';
import { quoted } from '../../../../text/printable.js';
import type { HeaderWord } from '../dialect.js';
import { looksLikeAmount } from './capacities.js';
import { newRawNetwork, setTerminal, type RawNetwork, type Written } from './raw-network.js';
import { currentRow, rowsOf, type Row, type Rows } from './rows.js';

export interface TextTable {
  /** The size of the file, in bytes. */
  readonly size: number;
  /** The first rows. */
  readonly head: readonly Row[];
  /** Split by a separator, so that a cell can be empty or hold spaces. */
  readonly delimited: boolean;
  /** The place in `head` of the first row that is no title. */
  readonly start: number;
  /** Starts a reading. The first `titles` rows are taken as titles, and the cursor has moved past `passed` rows. */
  readonly open: (titles: number, passed: number) => { raw: RawNetwork; rows: Rows };
}

/** One way to read a file. Where two succeed, the file is ambiguous. */
export interface Interpretation {
  /** Completes "this could be …". */
  readonly what: string;
  /** The flag that picks it. */
  readonly flag: string;
  readonly read: () => RawNetwork;
  /** Set for a reading that is legal but unlikely. It is used only if a flag asks for it. */
  readonly farFetched?: boolean;
}

export function textTableOf(bytes: Buffer): TextTable {
  const { delimiter, open: openRows, hashRows } = rowsOf(bytes);
  const head: Row[] = [];
  for (const rows = openRows(); head.length < 50 && rows.next();) head.push(currentRow(rows));
  if (head.length === 0)
    throw new InputError('the file is empty', { remedy: 'Write one edge a line: from to capacity.' });
  const commaLocale = delimiter === ';';
  return {
    size: bytes.length,
    head,
    delimited: delimiter !== ' ',
    start: firstDataRow(head),
    open(titles, passed) {
      const raw = { ...newRawNetwork(), commaLocale, hashRows };
      raw.titles = head.slice(0, titles).filter((row) => !readTerminal(raw, row));
      const rows = openRows();
      for (let row = 0; row < passed; row++) rows.next();
      return { raw, rows };
    },
  };
}

function terminalIn({ cells }: Row): RegExpExecArray | null {
  const words = cells.filter((cell) => cell !== ':' && cell !== '=');
  return words.length > 2 ? null : /^(?:(source)|sink|target)(?: ?[:=] ?| )(.+)$/i.exec(words.join(' '));
}

/** Takes in a line such as "source: a". False when the row is something else. */
export function readTerminal(raw: RawNetwork, row: Row): boolean {
  const match = terminalIn(row);
  if (!match) return false;
  setTerminal(raw, match[1] ? 'source' : 'sink', match[2]!, row.line);
  raw.terminalRows.push(row);
  return true;
}

function firstDataRow(head: readonly Row[]): number {
  const numeric = head.findIndex(
    ({ cells }) =>
      looksLikeAmount(cells[0]) &&
      (cells.length > 3 || cells.length === 1 || cells.slice(1).some(looksLikeAmount)),
  );
  const edge = head.findIndex(
    (row) => row.cells.length >= 3 && looksLikeAmount(row.cells[2]) && !terminalIn(row),
  );
  // Above a header of numbers, "Problem set 3" is a title, though it has the shape of an edge.
  const header = head[numeric]?.cells;
  const titled =
    header &&
    header.length !== 3 &&
    header.every(looksLikeAmount) &&
    numeric <= edge + 2 &&
    numeric < head.length - 1;
  if (numeric >= 0 && (edge < 0 || numeric < edge || titled)) return numeric;
  return Math.max(edge, 0);
}

/** The widths of rows or of a header's lines, as a key: "1 2 1". */
export function shapeOf(rows: readonly { readonly cells: readonly string[] }[]): string {
  return rows.map(({ cells }) => cells.length).join(' ');
}

/** Gives each word of a header its cell, and says how many rows that takes. Line breaks are free. */
export function readHeader({ head, start }: TextTable, words: readonly HeaderWord[]) {
  const cells: Written[] = [];
  let end = start;
  for (; cells.length < words.length && end < head.length; end++) {
    for (const text of head[end]!.cells) cells.push({ text, line: head[end]!.line });
  }
  if (cells.length !== words.length) {
    const { line, cells } = head[start]!;
    throw new InputError(`expected the header "${words.join(' ')}", but found ${quoted(cells.join(' '))}`, {
      line,
    });
  }
  const values: Partial<Record<HeaderWord, Written>> = Object.fromEntries(
    words.map((word, place) => [word, cells[place]]),
  );
  return { values, end };
}
