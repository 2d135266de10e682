/**
 * The child process that workbook.ts starts. It reads an .xlsx file on standard input, and writes its `Workbook`
 * as JSON on standard output. Its one argument is a `CellStyle`. Exit status 2 means that the file cannot be read.
 */
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { read, utils, type CellObject, type WorkSheet } from '@e965/xlsx';
import { stringify } from 'csv-stringify/sync';
import yauzl from 'yauzl';
import { messageOf } from '../input-error.js';
import type { CellStyle, Workbook, WorkbookSheet } from './workbook.js';

const MOST_UNPACKED_BYTES = 200e6;
/** Excel keeps this many digits of a number, and turns any further ones into zeros. */
const EXCEL_DIGITS = 15;

/** Unpacks each file once, because yauzl checks the sizes that the zip declares, and SheetJS has no limit. */
async function checkUnpackedSize(bytes: Buffer): Promise<void> {
  const zip = await yauzl.fromBufferPromise(bytes);
  let unpacked = 0;
  for await (const entry of zip.eachEntry()) {
    unpacked += entry.uncompressedSize;
    if (unpacked > MOST_UNPACKED_BYTES) throw new Error('it is too large');
    await finished((await zip.openReadStreamPromise(entry)).resume());
  }
}

/** Whether the cell holds an error such as #N/A, or a formula whose value was never saved. */
function isBroken(cell: CellObject | undefined): boolean {
  if (cell?.t === 'n') return !Number.isFinite(cell.v);
  return cell?.t === 'e' || (cell?.t === 'z' && cell.f !== undefined);
}

/** A number in plain digits. Excel stores 2.3 as 2.2999999999999998, and shows it rounded. */
function plainNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  return value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: EXCEL_DIGITS });
}

/**
 * Writes a number for a list of people. A format that only adds to a whole number, as in 0000071 or 12-345, is part of
 * an id. A format that rounds or separates thousands is not followed, because it would change a grade.
 */
function shownNumber(value: number, shown = ''): string {
  // Digits may have been lost, and the readers of lists know this form as a rounded id.
  if (value >= 10 ** EXCEL_DIGITS) return value.toExponential().toUpperCase();
  const onlyAdds = /^[\p{L}\d /-]+$/u.test(shown) && shown.replace(/\D/g, '').endsWith(String(value));
  return onlyAdds ? shown.trim() : plainNumber(value);
}

function textOf(cell: CellObject | undefined, style: CellStyle): string {
  if (!cell) return '';
  if (isBroken(cell)) return style === 'shown' ? (cell.w?.match(/^#.*/)?.[0] ?? '#N/A') : '';
  const { v: value = '' } = cell;
  if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
  if (typeof value !== 'number') return String(value);
  return style === 'shown' ? shownNumber(value, cell.w) : plainNumber(value);
}

/** The cells of a sheet by row and column. Both arrays have holes where the sheet is empty. */
function cellsOf(sheet: WorkSheet): (CellObject | undefined)[][] {
  return sheet['!data'] ?? [];
}

/** Turns a sheet into CSV. Undefined for a sheet that holds nothing. */
function sheetOf(name: string, sheet: WorkSheet, style: CellStyle): WorkbookSheet | undefined {
  const rows = Array.from(cellsOf(sheet), (row = []) => Array.from(row, (cell) => textOf(cell, style)));
  const height = 1 + rows.findLastIndex((row) => row.some(Boolean));
  const width = rows.reduce((widest, row) => Math.max(widest, 1 + row.findLastIndex(Boolean)), 0);
  if (height === 0) return undefined;
  // A row is one line of the CSV, or more if a cell has a line break.
  const lines = rows.slice(0, height).map((row) => {
    const cells = Array.from({ length: width }, (_, column) => row[column] ?? '');
    return stringify([cells], { quoted_match: /[;\t|]/ });
  });
  const hiddenLines: number[] = [];
  let lineCount = 0;
  lines.forEach((text, row) => {
    lineCount += text.match(/\r+\n?|\n/g)!.length;
    if (sheet['!rows']?.[row]?.hidden) hiddenLines.push(lineCount);
  });
  return { name, csv: lines.join(''), hiddenLines };
}

function firstBrokenCell(sheet: WorkSheet): string | undefined {
  const cells = cellsOf(sheet);
  const row = cells.findIndex((each = []) => each.some(isBroken));
  return row < 0 ? undefined : utils.encode_cell({ r: row, c: cells[row]!.findIndex(isBroken) });
}

function workbookOf(bytes: Buffer, style: CellStyle): Workbook {
  const book = read(bytes, {
    dense: true,
    cellDates: true,
    UTC: true,
    cellHTML: false,
    // Without these two, SheetJS does not report hidden rows, or formulas that have no value.
    cellStyles: style === 'shown',
    sheetStubs: true,
  });
  const all = book.SheetNames.map((name, index) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw new Error(`the sheet "${name}" is damaged`);
    return { name, sheet, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden) };
  });
  const visible = all.filter(({ hidden }) => !hidden);
  return {
    sheets: visible.flatMap(({ name, sheet }) => sheetOf(name, sheet, style) ?? []),
    hiddenSheets: all.filter(({ hidden }) => hidden).map(({ name }) => name),
    brokenCell: visible.map(({ sheet }) => firstBrokenCell(sheet)).find(Boolean),
  };
}

try {
  const bytes = await buffer(process.stdin);
  await checkUnpackedSize(bytes);
  process.stdout.write(JSON.stringify(workbookOf(bytes, process.argv[2] as CellStyle)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}
