/** Writes CSV that a spreadsheet opens safely, and recognises what a spreadsheet has done to a cell. */
import { stringify, type Options } from 'csv-stringify/sync';
import { printable } from './printable.js';

export type CsvCell = string | number;

/** Writes rows as CSV. By default it starts with a byte-order mark, which is how Excel knows that it is UTF-8. */
export function spreadsheetCsv(
  rows: readonly (readonly CsvCell[])[],
  options: Pick<Options, 'bom' | 'delimiter' | 'record_delimiter'> = {},
): string {
  const safe = (cell: CsvCell) =>
    typeof cell === 'string' ? escapeFormula(printable(cell).replace(/[\t\n]/g, ' ')) : cell;
  return stringify(
    rows.map((row) => row.map(safe)),
    { bom: true, record_delimiter: 'windows', quoted_match: ';', ...options },
  );
}

/**
 * Puts an apostrophe in front of text that a spreadsheet would run as a formula. In much of Europe Excel splits
 * lines at semicolons, whatever the quotes say, so what follows a semicolon starts a cell too.
 */
export function escapeFormula(text: string): string {
  return text.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}

/** Whether a spreadsheet has turned a long number into one such as 2.02E+11, which has lost its last digits. */
export function isRoundedNumber(text: string): boolean {
  return /^\d([.,]\d+)?E\+\d+$/i.test(text);
}

/** Whether the cell holds what a failed formula shows, such as #N/A, #REF! or #NAME?, or German's #NV. */
export function isFormulaError(text: string): boolean {
  return /^#(N\/[AD]|NV|[\p{Lu}¡¿][\p{Lu}/_0]+[!?])$/u.test(text);
}
