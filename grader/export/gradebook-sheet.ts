/**
 * Reads a CSV file so that its cells can be replaced where they lie. A CSV library would write the whole file anew,
 * with its own quoting and line ends, and would not give back every byte of a guessed code page.
 */
import { stringify, type Options } from 'csv-stringify/sync';
import { InputError } from '../input-error.js';
import { decodeText } from '../text/decode.js';
import { guessDelimiter } from '../text/delimiter.js';
import { escapeFormula } from '../text/spreadsheet-csv.js';

export interface SheetRow {
  /** The line on which the row starts, counted from 1. */
  readonly line: number;
  /** The cells, without quotation marks or surrounding spaces. */
  readonly cells: readonly string[];
}

export interface EditableSheet {
  readonly delimiter: string;
  readonly bom: boolean;
  /** The rows that are not blank. */
  readonly rows: readonly SheetRow[];
  /** Returns the file with new ASCII text in one column of some rows. */
  withCells(column: number, texts: ReadonlyMap<SheetRow, string>): Buffer;
}

/** A cell as it is written, with its quotation marks, and where it lies in the text. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly raw: string;
}

const MOST_BYTES = 50e6;
const ZIP_MAGIC = '504b0304';
const OLD_EXCEL_MAGIC = 'd0cf11e0';
const AS_CSV = 'Use the CSV file as your learning system exported it, or save it as .xlsx.';

export function readSheet(bytes: Uint8Array): EditableSheet {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer.length > MOST_BYTES)
    throw new InputError('A gradebook may be 50 MB at most.', { remedy: AS_CSV });
  if ([ZIP_MAGIC, OLD_EXCEL_MAGIC].includes(buffer.toString('hex', 0, 4))) {
    throw new InputError('This is a zip, or a workbook that is neither CSV nor .xlsx.', { remedy: AS_CSV });
  }
  const { text, encoding, bom } = decodeText(buffer);
  const delimiter = delimiterOf(text);
  let line = 1;
  const rows = split(text, delimiter).map((spans): SheetRow => {
    const row = { line, cells: spans.map(({ raw }) => unquoted(raw)) };
    line += 1 + spans.reduce((sum, { raw }) => sum + lineEnds(raw), 0);
    return row;
  });

  const withCells = (column: number, texts: ReadonlyMap<SheetRow, string>): Buffer => {
    // The file is split again, this time by its own code units, to find each cell's bytes. That gives the same
    // cells, because no encoding has a delimiter or a quotation mark inside a letter.
    const width = Number(/^utf-(16|32)/.exec(encoding)?.[1] ?? 8) / 8;
    const lowByte = encoding.endsWith('be') ? width - 1 : 0;
    const bomBytes = !bom ? 0 : width === 1 ? 3 : width;
    const units = split(codeUnits(buffer.subarray(bomBytes), width, lowByte), delimiter);
    const parts: Uint8Array[] = [];
    let copied = 0;
    rows.forEach((row, index) => {
      const cell = texts.get(row);
      const spans = units[index] ?? [];
      const span = spans[column] ?? spans.at(-1);
      if (cell === undefined || !span) return;
      // Excel leaves out the delimiters of empty cells at the end of a row.
      const missing = delimiter.repeat(Math.max(0, column + 1 - spans.length));
      const quoted = cell.includes(delimiter) || (!missing && span.raw.startsWith('"'));
      const written = missing + (quoted ? `"${cell}"` : cell);
      const encoded = Buffer.alloc(written.length * width);
      [...written].forEach((character, at) => (encoded[at * width + lowByte] = character.charCodeAt(0)));
      parts.push(buffer.subarray(copied, bomBytes + (missing ? span.end : span.start) * width), encoded);
      copied = bomBytes + span.end * width;
    });
    return Buffer.concat([...parts, buffer.subarray(copied)]);
  };
  return { delimiter, bom, rows: rows.filter(({ cells }) => cells.some(Boolean)), withCells };
}

/**
 * Writes cells from the instructor's sheet as CSV. Text such as =1+1 gets an apostrophe, so that it stays text.
 * A negative number needs none, and nor does the dash that Moodle writes for a missing date.
 */
export function csvOfCells(rows: readonly (readonly string[])[], options: Options): string {
  const asText = (cell: string) => (/^-[\d.,]*$/.test(cell) ? cell : escapeFormula(cell));
  return stringify(
    rows.map((cells) => cells.map(asText)),
    { quoted_match: /[;\t\r\n]/, ...options },
  );
}

/** A workbook's sheet as the CSV file that is filled in its place. */
export function csvOfWorkbookSheet(csv: string): Buffer {
  const rows = split(csv, ',').map((spans) => spans.map(({ raw }) => unquoted(raw)));
  return Buffer.from(csvOfCells(rows, { bom: true }));
}

/** The file with one character for each code unit, so that a place in the string gives a place in the bytes. */
function codeUnits(bytes: Buffer, width: number, lowByte: number): string {
  if (width === 1) return bytes.toString('latin1');
  const units = Buffer.alloc(Math.floor(bytes.length / width));
  for (let at = 0; at < units.length; at++) {
    const unit = lowByte === 0 ? bytes.readUIntLE(at * width, width) : bytes.readUIntBE(at * width, width);
    units[at] = unit < 0x80 ? unit : 'x'.charCodeAt(0);
  }
  return units.toString('latin1');
}

/**
 * The delimiter that gives the earliest row of three or more headings, and then the widest. Rows further down
 * would mislead, since names and decimals hold commas of their own.
 */
function delimiterOf(text: string): string {
  return guessDelimiter(text, [',', ';', '\t'], (rows) => {
    const headings = rows.findIndex((cells) => cells.filter(Boolean).length > 2);
    // The large factors make an earlier row of headings outweigh any width, and no such row count least.
    return headings < 0 ? rows[0]!.length - 1e7 : rows[headings]!.length - 1e4 * headings;
  });
}

function split(text: string, delimiter: string): Span[][] {
  const quotedCell = ` *"[^"]*(?:""[^"]*)*" *(?=[${delimiter}\\r\\n]|$)`;
  const bareCell = `(?! *")[^${delimiter}\\r\\n]*`;
  const cell = new RegExp(`${quotedCell}|${bareCell}`, 'y');
  const rows: Span[][] = [];
  for (let start = 0; start < text.length;) {
    const row: Span[] = [];
    do {
      cell.lastIndex = start;
      const raw = cell.exec(text)?.[0];
      if (raw === undefined) {
        const line = 1 + lineEnds(text.slice(0, start));
        throw new InputError('A cell starts with a quotation mark and does not end with one.', {
          line,
          remedy: AS_CSV,
        });
      }
      row.push({ start, end: start + raw.length, raw });
      start += raw.length + 1;
    } while (text[start - 1] === delimiter);
    if (text[start - 1] === '\r' && text[start] === '\n') start++;
    rows.push(row);
  }
  return rows;
}

function unquoted(raw: string): string {
  const cell = raw.trim();
  return (/^ *"/.test(raw) ? cell.slice(1, -1).replaceAll('""', '"') : cell).trim().normalize();
}

function lineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
