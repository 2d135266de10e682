/**
 * Splits a text into rows of cells, by white space or by the separator that it seems to use. Blank rows and `#`
 * comments are skipped.
 */
import { createRequire } from 'node:module';
import type * as Csv from 'csv-parse/sync';
import { InputError } from '../../../../input-error.js';
import { firstRows, guessDelimiter } from '../../../../text/delimiter.js';
import { Scanner, tokenText } from '../../../../text/scanner.js';
import { unquote } from '../graph.js';
import { checkSizeOfFormat, FILE_LIMITS } from './options.js';

/** A cursor over rows. Every member but `next` is about the current row. */
export interface Rows {
  next(): boolean;
  readonly line: number;
  /** The number of cells, not counting empty ones at the end. */
  readonly width: number;
  /** Returns a cell's text, or undefined beyond the row's last cell. */
  text(cell: number): string | undefined;
  /** The cell's value when it is nothing but at most 15 digits, and -1 otherwise. */
  whole(cell: number): number;
  /** The cell's code when it is one ASCII character, and -1 otherwise. */
  letter(cell: number): number;
}

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export function currentRow(rows: Rows): Row {
  return { line: rows.line, cells: Array.from({ length: rows.width }, (_, cell) => rows.text(cell)!) };
}

const HASH = 35;
/** What a spreadsheet leaves in a broken cell, such as #N/A or #REF!. It must not pass for a comment. */
const BROKEN_CELL = /^#(N\/A|NV|[A-Z/0]+[!?])(?![^,;\t|])/;
/** No readable row is this wide: a matrix of that size would be far beyond the size limit. */
const WIDEST = 20_000;

/** Reads rows that are split by white space. The largest files come this way, so its loop makes no strings. */
export class SpacedRows implements Rows {
  line = 0;
  width = 0;
  private readonly scanner: Scanner;
  private more: boolean;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly wholes: Float64Array;

  constructor(private readonly bytes: Buffer) {
    const widest = Math.min(WIDEST, bytes.length);
    this.starts = new Int32Array(widest);
    this.ends = new Int32Array(widest);
    this.wholes = new Float64Array(widest);
    this.scanner = new Scanner(bytes);
    this.more = this.scanner.next();
  }

  next(): boolean {
    const { scanner, bytes, starts, ends, wholes } = this;
    let width = 0;
    while (width === 0 && this.more) {
      const line = (this.line = scanner.line);
      do {
        if (width === WIDEST || (bytes[scanner.start] === HASH && !BROKEN_CELL.test(scanner.text()))) {
          scanner.skipLine();
        } else {
          starts[width] = scanner.start;
          ends[width] = scanner.end;
          wholes[width++] = scanner.whole;
        }
        this.more = scanner.next();
      } while (this.more && scanner.line === line);
    }
    this.width = width;
    return width > 0;
  }

  text(cell: number): string | undefined {
    return cell < this.width
      ? unquote(tokenText(this.bytes, this.starts[cell]!, this.ends[cell]!))
      : undefined;
  }

  whole(cell: number): number {
    return cell < this.width ? this.wholes[cell]! : -1;
  }

  letter(cell: number): number {
    return cell < this.width && this.ends[cell]! - this.starts[cell]! === 1
      ? this.bytes[this.starts[cell]!]!
      : -1;
  }
}

/** `open` gives a new cursor each time. `delimiter` is a space for any white space. */
export function rowsOf(bytes: Buffer): {
  delimiter: string;
  open: () => Rows;
  hashRows: ReadonlySet<number>;
} {
  const sample = bytes.toString('utf8', 0, 1 << 16);
  const delimiter = delimiterOf(sample);
  if (delimiter === ' ') {
    // People write edges by hand as "s -> a: 16", so arrows and colons become spaces.
    const arrows = /->|→/.test(sample);
    const plain = arrows
      ? Buffer.from(bytes.toString().replace(/-?->|→|[:=](?=[ \t]{0,9}[\d.i∞-])/g, ' '))
      : bytes;
    return { delimiter, open: () => new SpacedRows(plain), hashRows: new Set() };
  }
  checkSizeOfFormat(bytes.length, FILE_LIMITS.delimitedMegabytes, 'CSV');
  const table = parseTable(bytes, delimiter);
  return {
    delimiter,
    open: () => tableRows(table),
    hashRows: new Set(table.filter(({ cells }) => cells[0]?.startsWith('#')).map(({ line }) => line)),
  };
}

function tableRows(table: readonly Row[]): Rows {
  let index = 0;
  let cells: readonly string[] = [];
  const rows = {
    line: 0,
    width: 0,
    next() {
      const row = table[index++];
      cells = row?.cells ?? [];
      rows.line = row?.line ?? rows.line;
      rows.width = cells.findLastIndex((cell) => cell !== '') + 1;
      return row !== undefined;
    },
    text: (cell: number) => cells[cell],
    whole: (cell: number) => (/^\d{1,15}$/.test(cells[cell] ?? '') ? Number(cells[cell]) : -1),
    letter: (cell: number) => (cells[cell]?.length === 1 ? cells[cell].charCodeAt(0) : -1),
  };
  return rows;
}

function parseTable(bytes: Buffer, delimiter: string): Row[] {
  const { parse, CsvError } = createRequire(import.meta.url)('csv-parse/sync') as typeof Csv;
  const table: Row[] = [];
  const whole = bytes.toString().replaceAll('\r\n', '\n');
  const isRow = rowDespiteHash(whole, delimiter);
  // A line that starts with # is blanked as a comment, unless it is a broken cell, a heading "#" or a row such as
  // "#2,#3,5".
  const text = whole.replace(/^ *#(?![,;\t|]).*|^sep=.$/gm, (line) =>
    BROKEN_CELL.test(line.trim()) || isRow(line) ? line : '',
  );
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: true,
      on_record: (record: string[], { lines }) => {
        let cells = record.map((cell) => cell.trim());
        // A header such as "6 10 0 5" above edges that are split some other way.
        if (/^\d+( +\d+){1,3}$/.test(cells[0]!) && cells.slice(1).every((cell) => cell === ''))
          cells = cells[0]!.split(/ +/);
        // Empty rows are skipped, and so is the rule under a Markdown table's headings.
        if (cells.some((cell) => !/^(:?--+:?)?$/.test(cell))) table.push({ line: lines, cells });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError('a quote opens here and is not closed properly', {
      line: (table.at(-1)?.line ?? 0) + 1,
      remedy: 'Close it, or remove it.',
    });
  }
  // A table need not start in a sheet's first column, though its title may.
  const indent = ({ cells }: Row) => cells.findIndex(Boolean);
  const margin = table
    .filter(({ cells }) => cells.filter(Boolean).length > 1)
    .reduce((least, row) => Math.min(least, indent(row)), Infinity);
  if (margin === 0) return table;
  return table.map((row) => ({ ...row, cells: row.cells.slice(Math.min(margin, indent(row))) }));
}

/** The separator under which most lines look like data. */
function delimiterOf(sample: string): string {
  const text = sample.replace(/^[ \t]*#.*\n?/gm, '');
  // Tabs are mere white space unless a cell holds a space, or cells stay empty in rows of one length.
  const tabbed = firstRows(text, '\t').filter((cells) => cells.length > 2 && cells.some(Boolean));
  const filled = (cells: readonly string[]) => cells.filter(Boolean).length;
  const hasSpaceInCell = tabbed.some(
    (cells) => filled(cells) > 2 && cells.some((cell) => cell.includes(' ')),
  );
  const hasEmptyCells =
    /^""\t|\t""\s/m.test(sample) ||
    (new Set(tabbed.map((cells) => cells.length)).size === 1 && new Set(tabbed.map(filled)).size > 1);
  const tabsMatter = hasSpaceInCell || hasEmptyCells;
  const isNumber = (cell = '') => /^([+-]?\.?\d[\d.,e+]*|inf|∞)$/i.test(cell);
  return guessDelimiter(text, [';', ...(tabsMatter ? ['\t'] : []), '|', ',', ' '], (rows, delimiter) => {
    const score = rows.reduce((sum, cells) => {
      if (cells.length < 3)
        return sum + Number(cells.length === 2 && cells.every((cell) => /^\d+$/.test(cell)));
      // Any title splits at spaces, so for them only numbers count.
      return (
        sum +
        Number(delimiter !== ' ') +
        Number(cells.some(isNumber)) +
        Number(isNumber(cells.findLast(Boolean)))
      );
    }, 0);
    // White space is the default when nothing scores.
    return delimiter === ' ' ? Math.max(score, 0.5) : score;
  });
}

/** Tells a row whose first cell is a name such as "#2" from a comment, and from a row that was commented out. */
function rowDespiteHash(text: string, delimiter: string): (line: string) => boolean {
  const plain = text.includes('#')
    ? firstRows(text, delimiter).filter((cells) => cells.length > 2 && !cells[0]!.startsWith('#'))
    : [];
  const numbered = plain.some(([first]) => /^\d+$/.test(first!));
  return (line) => {
    const [cells = []] = firstRows(line, delimiter);
    const fits = cells.length > 2 && (plain.at(-1) ?? cells).length === cells.length;
    return fits && !numbered && /^#\d[\w.-]*$/.test(cells[0]!);
  };
}
