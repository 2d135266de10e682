/** Reads a download of Blackboard's Grade Center: its students, and the column and full marks of one assignment. */
import { InputError } from '../input-error.js';
import { chosenColumn, folded, HEADER_ROWS, type GradebookLayout } from './gradebook-layout.js';
import type { SheetRow } from './gradebook-sheet.js';

/**
 * Matches a heading such as "Homework 3 [Total Pts: 20 Score] |123". It does not match a column that Blackboard
 * calculates, which has "up to 20".
 */
const ITEM = /^(.*?) ?\[[^[\]:]+: ?(\d[\d.,]*) ?([^[\]]*)\] ?\|(\d+)$/s;

/** Undefined if the rows are not a download of Blackboard's Grade Center. */
export function blackboardLayout(
  rows: readonly SheetRow[],
  wantedColumn?: string,
): GradebookLayout | undefined {
  const top = rows
    .slice(0, HEADER_ROWS)
    .findIndex(({ cells }) => cells.some((cell) => /\] ?\|\d+$/.test(cell)));
  const header = rows[top];
  if (!header) return undefined;
  const headings = header.cells.map(folded);
  const firstItem = header.cells.findIndex((cell) => /\|\d+$/.test(cell));
  // Headings are translated, but keep their order.
  const translated = !headings.includes('username');
  if (translated && (firstItem < 3 || headings.includes('last name')))
    throw new InputError('It has no Username column.', { line: header.line, remedy: 'Download it again.' });
  const [last = -1, first = -1, username = -1, number = -1] = [
    'last name',
    'first name',
    'username',
    'student id',
  ].map((heading, usual) => (translated && usual < firstItem ? usual : headings.indexOf(heading)));
  const items = header.cells.flatMap((heading, index) => {
    const [, title, maximum = '', display = '', id = ''] = ITEM.exec(heading) ?? [];
    return title === undefined ? [] : [{ index, names: [title, id], maximum, display }];
  });
  const { index: column, maximum, display } = chosenColumn(header, items, wantedColumn);
  if (/percent|letter|text|complete/i.test(display)) {
    throw new InputError(`"${header.cells[column]}" is shown as ${display}, so it takes no points.`, {
      remedy: 'Set its primary display to "Score" in Blackboard, and download it again.',
    });
  }
  return {
    system: 'Blackboard',
    heading: header.cells[column] ?? '',
    column,
    maximum,
    ungraded: /^(needs (grading|marking)|in progress|ready to post)\b/i,
    importFormat: { rows: [header], columns: [last, first, username, number, column] },
    students: rows
      .slice(top + 1)
      .filter(({ cells }) => cells[username])
      .map((row) => ({
        row,
        id: row.cells[username] ?? '',
        name: [row.cells[first], row.cells[last]].filter(Boolean).join(' '),
        aliases: [row.cells[username] ?? '', row.cells[number] ?? ''],
        late: false,
      })),
  };
}
