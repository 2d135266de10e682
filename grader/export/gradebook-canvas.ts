/** Reads the gradebook that Canvas exports: its students, and the column and full marks of one assignment. */
import { InputError } from '../input-error.js';
import { chosenColumn, folded, HEADER_ROWS, numberIn, type GradebookLayout } from './gradebook-layout.js';
import type { SheetRow } from './gradebook-sheet.js';

/** Matches a heading such as "Max flow (1234)". */
const ASSIGNMENT = /^(.*?) ?\((\d+)\)$/s;
const ALIASES = ['sis user id', 'sis login id', 'integration id'];
const IDENTITY = ['student', 'lastname', 'firstname', 'id', ...ALIASES, 'root account', 'section'];

/** Undefined if the rows are not a Canvas gradebook. Canvas does not translate these headings. */
export function canvasLayout(rows: readonly SheetRow[], wantedColumn?: string): GradebookLayout | undefined {
  const top = rows.slice(0, HEADER_ROWS).findIndex(({ cells }) => {
    const headings = cells.map(folded);
    return headings.includes('id') && (headings.includes('student') || headings.includes('lastname'));
  });
  const header = rows[top];
  if (!header) return undefined;
  const headings = header.cells.map(folded);
  const cellOf = ({ cells }: SheetRow, heading: string): string => cells[headings.indexOf(heading)] ?? '';
  const body = rows.slice(top + 1);
  // A script that took the ids for numbers writes 101.0.
  const idOf = (row: SheetRow): string => cellOf(row, 'id').replace(/\.0+$/, '');
  const isStudent = (row: SheetRow): boolean =>
    ['id', ...ALIASES].some((heading) => /[\p{L}\d]/u.test(cellOf(row, heading)));
  // The row of full marks is labelled "Points Possible". Failing that, it is the one with numbers above the students.
  const points =
    body.find((row) => !isStudent(row) && row.cells.map(folded).includes('points possible')) ??
    body
      .slice(0, Math.max(0, body.findIndex(isStudent)))
      .find(({ cells }) => cells.some((cell) => numberIn(cell) !== undefined));
  const column = assignmentColumn(header, points, wantedColumn);
  return {
    system: 'Canvas',
    heading: header.cells[column] ?? '',
    column,
    maximum: points?.cells[column] ?? '',
    importFormat: {
      rows: points ? [header, points] : [header],
      columns: [...IDENTITY.map((heading) => headings.indexOf(heading)), column],
    },
    students: body.filter(isStudent).map((row) => ({
      row,
      id: idOf(row),
      name: ['student', 'lastname', 'firstname']
        .map((heading) => cellOf(row, heading))
        .filter(Boolean)
        .join(', '),
      aliases: ALIASES.map((heading) => cellOf(row, heading)),
      late: false,
    })),
  };
}

/** The column of the assignment that the user named, or of the only assignment. */
function assignmentColumn(header: SheetRow, points: SheetRow | undefined, column?: string): number {
  const columns = header.cells.map((heading, index) => ({ heading, index, parts: ASSIGNMENT.exec(heading) }));
  // A total can end in a number too, "Final Score (2026)", and has "(read only)" for its points.
  const assignments = columns.flatMap(({ parts, index }) =>
    parts && !points?.cells[index]?.startsWith('(') ? [{ index, names: parts.slice(1) }] : [],
  );
  const wanted = folded(column ?? '');
  // Importing a column with a heading of the instructor's own makes a new assignment.
  const added = columns
    .slice(header.cells.map(folded).indexOf('section') + 1)
    .filter(
      ({ heading, index, parts }) =>
        !parts && folded(heading) === wanted && !points?.cells[index]?.startsWith('('),
    );
  const isNew =
    wanted !== '' &&
    !IDENTITY.includes(wanted) &&
    !assignments.some(({ names }) => names.map(folded).includes(wanted));
  if (isNew && added[0] && added.length === 1) return added[0].index;
  if (assignments.length === 0) {
    throw new InputError('No column is an assignment, with a heading such as "Max flow (1234)".', {
      line: header.line,
      remedy: 'Publish the assignment in Canvas, and export the gradebook again.',
    });
  }
  return chosenColumn(header, assignments, column).index;
}
