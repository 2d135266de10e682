/** Reads the grades that Brightspace exports: its students, and the column and full marks of one assignment. */
import { chosenColumn, folded, HEADER_ROWS, type GradebookLayout } from './gradebook-layout.js';
import type { SheetRow } from './gradebook-sheet.js';

/** Matches a heading such as "Homework 3 Points Grade <Numeric MaxPoints:20 Weight:10>". */
const ITEM = /^(.*?) Points Grade(?: ?<Numeric MaxPoints: ?([\d.,]+).*>)?$/is;
const IDENTITY = ['orgdefinedid', 'username', 'last name', 'first name', 'email', 'end-of-line indicator'];

/** Undefined if the rows are not an export of Brightspace's grades. */
export function brightspaceLayout(
  rows: readonly SheetRow[],
  wantedColumn?: string,
): GradebookLayout | undefined {
  const top = rows
    .slice(0, HEADER_ROWS)
    .findIndex(({ cells }) =>
      cells.some((cell) => ITEM.test(cell) || folded(cell) === 'end-of-line indicator'),
    );
  const header = rows[top];
  if (!header) return undefined;
  const headings = header.cells.map(folded);
  const items = header.cells.flatMap((heading, index) => {
    const [, title, maximum = ''] = ITEM.exec(heading) ?? [];
    return title === undefined ? [] : [{ index, names: [title], maximum }];
  });
  const { index: column, maximum } = chosenColumn(header, items, wantedColumn);
  const identity = IDENTITY.map((heading) => headings.indexOf(heading));
  return {
    system: 'Brightspace',
    heading: header.cells[column] ?? '',
    column,
    maximum,
    importFormat: { rows: [header], columns: [...identity, column] },
    students: rows.slice(top + 1).flatMap((row) => {
      // The # in front keeps a spreadsheet from dropping leading zeros.
      const [number = '', username = '', last, first, email = ''] = identity.map((at) =>
        row.cells[at]?.replace(/^#/, ''),
      );
      const name = [first, last].filter(Boolean).join(' ');
      const id = number || username;
      return id ? [{ row, id, name, aliases: [number, username, email], late: false }] : [];
    }),
  };
}
