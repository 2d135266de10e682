/** Splits the text of a class list into rows of cells, whatever its delimiter, and leaves out the blank rows. */
import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../input-error.js';
import { guessDelimiter } from '../../text/delimiter.js';
import { isKnownHeader } from './headings.js';

export interface ListRow {
  /** The line on which the row ends, counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

export function rowsOfClassList(content: string): ListRow[] {
  const text = content.replace(/\r+\n?/g, '\n');
  const rows: ListRow[] = [];
  try {
    parse(text, {
      delimiter: guessDelimiter(text, [',', ';', '\t', '|'], delimiterScore),
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: (cells: string[], { lines }) => void rows.push({ line: lines, cells: cells.map(tidy) }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const hasOddQuotes = (row: string) => (row.match(/"/g) ?? []).length % 2 === 1;
    const index = text.split('\n').findIndex(hasOddQuotes);
    const line = index < 0 ? undefined : index + 1;
    throw new InputError('a quotation mark is never closed.', { line, remedy: 'Close or remove it.' });
  }
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** The best delimiter reveals headings that we know. Failing that, it is the one that splits the most rows. */
function delimiterScore(rows: readonly string[][]): number {
  return rows.some(isKnownHeader) ? Infinity : rows.filter((cells) => cells.length > 1).length;
}

/** Spreadsheets and web pages leave invisible characters around what is pasted from them. */
function tidy(cell: string): string {
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize();
}
