/** Reads the file of an instructor's own network: a line for each edge, with its capacity and perhaps its starting flow. */
import { InputError } from '../../input-error.js';
import { oneLine } from '../../text/printable.js';

interface EdgeRow {
  readonly line: number;
  readonly ends: readonly [string, string];
  readonly capacity: number;
  readonly flow: number;
}

/** A name has up to 16 characters, and neither starts nor ends with a space or a hyphen. */
const NAME = /^[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}_'. -]{0,14}[\p{L}\p{N}\p{M}'])?$/u;
const AMOUNT = /^\d{1,6}(\.0+)?$/;
/** The headings of the four columns, in the order that a file without headings has. */
const HEADINGS = [
  /^(from|source|tail|start|u)\b/i,
  /^(to|target|head|end|destination|v)\b/i,
  /^cap/i,
  /flow$/i,
];

export function rowsIn(text: string, file: string): EdgeRow[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((typed, index) => ({ line: index + 1, text: withoutComment(typed) }))
    .filter((each) => /[^\s,;"]/.test(each.text) && !/^"?sep=/i.test(each.text));
  const first = lines[0]?.text ?? '';
  const hasHeadings = !/\b\d/.test(first) && /^\W*from\b|\bcap/i.test(first);
  const split = /[,;\t]/.test(first) ? cellsOf : wordsOf;
  const headings = hasHeadings ? split(first) : [];
  const columns = HEADINGS.map((heading) => headings.findIndex((cell) => heading.test(cell)));

  // Without headings for the two ends, the first two columns are taken for them, so neither may hold an amount.
  const hasAmountFirst = columns.slice(2).some((column) => column === 0 || column === 1);
  if (hasAmountFirst && columns.slice(0, 2).includes(-1))
    throw new InputError('the headings lack "from" or "to"', { file, line: lines[0]!.line });

  return lines.slice(hasHeadings ? 1 : 0).map(({ line, text: row }) => {
    const cells = split(row);
    const fitsHeadings =
      cells.length === headings.length && columns.slice(0, 3).every((column) => column >= 0);
    const [from = '', to = '', ...rest] = fitsHeadings
      ? columns.map((column) => cells[column] ?? '')
      : fieldsOf(row);
    const isFraction = rest.join('').includes('/');
    const amounts = isFraction ? rest.join('').split('/').reverse() : rest;
    while (amounts.at(-1) === '') amounts.pop();
    const [capacity, flow = '0'] = amounts.map((amount) => amount.trim());
    const hasAmounts = amounts.length <= 2 && [capacity, flow].every((each = '') => AMOUNT.test(each));
    if (!from || !to || !hasAmounts) {
      throw new InputError(`expected an edge, but found "${oneLine(row.trim())}"`, {
        file,
        line,
        remedy:
          'Write "from to capacity", "from to capacity flow" or "from to flow/capacity", with whole numbers below a million, and with double quotes around a name that has a space.',
      });
    }
    const unfit = [from, to].find((name) => !NAME.test(name));
    if (unfit !== undefined) {
      throw new InputError(`"${oneLine(unfit)}" cannot be the name of a node`, {
        file,
        line,
        remedy:
          'A name has up to 16 letters and digits, and may hold spaces, hyphens, full stops, underscores and primes.',
      });
    }
    return { line, ends: [from, to], capacity: Number(capacity), flow: Number(flow) };
  });
}

function withoutComment(typed: string): string {
  return typed.normalize('NFKC').replace(/#.*/, '').replace(/[“”]/g, '"').replaceAll('’', "'");
}

const unquoted = (field: string) => field.replaceAll('"', '').trim();

function cellsOf(row: string): string[] {
  return row.split(/[,;\t]/).map(unquoted);
}

function wordsOf(row: string): string[] {
  return (row.replace(/-?->|→|[,;:()]/g, ' ').match(/"[^"]*"|\S+/g) ?? []).map(unquoted).filter(Boolean);
}

/**
 * Splits a line at spaces and signs. A spreadsheet's row with spaces in its cells, or with an empty cell, is split into
 * its cells instead.
 */
function fieldsOf(row: string): string[] {
  const [words, cells] = [wordsOf(row), cellsOf(row.trim())];
  const hasGap = /[^\s,;]\s*[,;]\s*[,;]+\s*[^\s,;]/.test(row);
  const isEdge = words.length <= 4 && words.slice(2).every((word) => /^[\d./]+$/.test(word));
  return !hasGap && (isEdge || cells.length < 3) ? words : cells;
}
