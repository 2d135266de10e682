/**
 * Reads a table that is typed as a matrix, with spaces, tabs, commas or Markdown's bars between its cells. This file
 * also runs in a browser.
 */
import type { TableEntry } from '../sheet.js';
import { nodeKey, plain } from './tokens.js';

const EMPTY_CELL = /^[-.·x/\\]*$/;

function cellsOf(line: string): string[] {
  if (line.includes('|'))
    return line
      .replace(/^\s*\||\|\s*$/g, '')
      .split('|')
      .map((cell) => plain(cell.replaceAll('*', '')));
  return (/[\t,;]/.test(line) ? line.split(/[\t,;]/) : line.trim().split(/\s+/)).map(plain);
}

/** The entries of the matrix that starts at the first of these lines, and how many lines it takes. */
export function matrixIn(
  lines: readonly string[],
  names: readonly string[],
): { entries: TableEntry[]; lineCount: number } | undefined {
  const nodeOf = (cell = '') => names.findIndex((name) => nodeKey(name) === nodeKey(cell));
  const headings = cellsOf(lines[0]!).map(nodeOf);
  const columns = headings[0]! < 0 ? headings.slice(1) : headings;
  if (new Set(columns).size !== names.length || columns.length !== names.length || columns.includes(-1))
    return undefined;

  const entries: TableEntry[] = [];
  let lineCount = 1;
  for (const line of lines.slice(1)) {
    const isRule = /^[\s|:+-]+$/.test(line);
    const [label, ...cells] = cellsOf(line);
    const from = nodeOf(label);
    // A row with tabs may end early. A short row with spaces is refused, since it does not say which cells are empty.
    const isWhole = cells.length === columns.length || (line.includes('\t') && cells.length < columns.length);
    const isRow =
      from >= 0 && isWhole && cells.every((cell) => EMPTY_CELL.test(cell) || /^-?\d{1,9}$/.test(cell));
    if (!isRule && !isRow) break;
    lineCount++;
    if (!isRow) continue;
    for (const [at, cell] of cells.entries())
      if (Number(cell) && columns[at] !== from)
        entries.push({ from, to: columns[at]!, amount: Number(cell) });
  }
  return entries.length > 0 ? { entries, lineCount } : undefined;
}
