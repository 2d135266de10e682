/**
 * Reads Moodle's grading worksheet. Moodle translates every heading, but keeps the columns in this order, so they
 * can be known by their place and by what they hold. Those in brackets depend on the assignment's settings.
 *
 *   Identifier, [Full name, e-mail address and so on], Status, [dates], [Group], [Marker], Grade, Maximum grade,
 *   [Marking workflow state], Grade can be changed, Last modified (submission), [Online text],
 *   Last modified (grade), [Feedback comments]
 */
import { InputError } from '../input-error.js';
import { columnError, folded, HEADER_ROWS, numberIn, type GradebookLayout } from './gradebook-layout.js';
import type { SheetRow } from './gradebook-sheet.js';
import { GROUP, isDraftStatus, NO, STATUS } from './moodle-words.js';

/** Matches an identifier, such as "Participant 4711" or "Teilnehmer/in4711". */
const PARTICIPANT = /^\p{L}\D*(\d+)$/u;
/** Matches a status such as "Submitted for grading - 2 hours 5 mins late". */
const LATE_IN_ENGLISH = /\d \w+ late\b/;

/** A status is a list of items with dashes between them. */
const STATUS_SEPARATOR = / [-–] /;

/** The rows of the students, and the headings above them in lower case. */
interface Worksheet {
  readonly headings: readonly string[];
  readonly body: readonly SheetRow[];
}

/** Undefined if the rows are not a Moodle grading worksheet. */
export function moodleLayout(rows: readonly SheetRow[], wantedColumn?: string): GradebookLayout | undefined {
  const isHeader = ({ cells }: SheetRow, index: number): boolean =>
    cells.filter(Boolean).length > 1 && identifierColumn(rows.slice(index + 1)) >= 0;
  const englishTop = rows
    .slice(0, HEADER_ROWS)
    .findIndex(({ cells }) => cells.map(folded).includes('identifier'));
  const isEnglish = englishTop >= 0;
  const top = isEnglish ? englishTop : rows.slice(0, HEADER_ROWS).findIndex(isHeader);
  const header = rows[top];
  if (!header) return undefined;
  const headings = header.cells.map(folded);
  const identifier = isEnglish ? headings.indexOf('identifier') : identifierColumn(rows.slice(top + 1));
  const body = rows.slice(top + 1).filter(({ cells }) => PARTICIPANT.test(cells[identifier] ?? ''));
  const column = gradeColumn(header, body, identifier, wantedColumn);
  if (column === undefined) return undefined;

  const sheet = { headings, body };
  const maximum = maximumGrade(sheet, column);
  const name = nameColumn(headings, identifier, column);
  // English headings are all known, so those columns are found even if a spreadsheet has moved them.
  const group = isEnglish
    ? headings.indexOf('group')
    : headings.findIndex((heading, at) => at > identifier && at < column && GROUP.has(heading));
  const { changeable, submitted, graded } = columnsAfterGrade(sheet, column);
  // The status is one of these columns, and so is a group under a heading that we do not know.
  const beforeGrade = [...headings.keys()].filter((at) => at > identifier && at < column && at !== name);
  const status = statusColumn(
    sheet,
    beforeGrade.filter((at) => at !== group),
    submitted,
  );
  const statusOf = ({ cells }: SheetRow) => cells[status] ?? '';
  // Without a submission, a delay in the status says how long the work is overdue.
  const isLate = (row: SheetRow) =>
    isEnglish
      ? LATE_IN_ENGLISH.test(statusOf(row))
      : isTime(row.cells[submitted]) && holdsDelay(statusOf(row));
  const groupColumns = group >= 0 ? [group] : isEnglish ? [] : beforeGrade;

  return {
    system: 'Moodle',
    heading: header.cells[column] ?? '',
    column,
    maximum,
    groupWork: group >= 0,
    importFormat: {
      rows: [header],
      columns: [identifier, column, graded],
      delimiter: ',',
      // Moodle takes a point in every language. In English it would read 7,5 as 7.
      decimalMark: !isEnglish && /,\d+$/.test(maximum) ? ',' : '.',
    },
    warnings: warningsOn(header, body, { changeable, graded }),
    students: body.map((row) => ({
      row,
      id: PARTICIPANT.exec(row.cells[identifier] ?? '')?.[1] ?? '',
      name: row.cells[name] ?? '',
      aliases: row.cells.slice(identifier + 1, column),
      draft: isDraftStatus(statusOf(row)),
      locked: NO.has(folded(row.cells[changeable] ?? '')),
      groups: groupColumns.map((at) => row.cells[at] ?? ''),
      anonymousName: row.cells[identifier]?.replace(/\s*\d+$/, ''),
      late: isLate(row),
    })),
  };
}

/** The assignment's full marks as the sheet writes them, or '' if it does not. */
function maximumGrade({ headings, body }: Worksheet, grade: number): string {
  const column = headings.includes('maximum grade') ? headings.indexOf('maximum grade') : grade + 1;
  const maxima = [...new Set(body.map(({ cells }) => cells[column] ?? ''))];
  // A scale lists its steps, a line each, where the maximum would be.
  if (headings[column] === 'scale' || (maxima.length === 1 && maxima[0]!.includes('\n'))) {
    throw new InputError('The assignment is graded on a scale, so it takes no points.', {
      remedy: 'Set its grade type to "Point" in Moodle, and download the worksheet again.',
    });
  }
  if (headings[column] !== 'maximum grade' && !holdsMaximum(body, column)) return '';
  if (new Set(maxima.filter(Boolean).map(numberIn)).size > 1) {
    throw new InputError('The maximum grade differs from row to row.', {
      remedy: 'Download the worksheet again.',
    });
  }
  return maxima.find(Boolean) ?? '';
}

/** Whether a cell holds a date or a time of day, in any language. */
function isTime(cell = ''): boolean {
  return cell.length < 100 && /\p{Nd}{4}|\p{Nd}[:.]\p{Nd}{2}/u.test(cell);
}

/** Finds "Grade can be changed", "Last modified (submission)" and "Last modified (grade)". A missing one is -1. */
function columnsAfterGrade({ headings, body }: Worksheet, grade: number) {
  const afterMaximum = [...headings.keys()].filter((at) => at > grade + 1);
  // Moodle writes a dash where there is no time, which a spreadsheet may have guarded with an apostrophe.
  const times = afterMaximum.filter((at) =>
    body.every(({ cells }) => /^'?-$/.test(cells[at] ?? '') || isTime(cells[at])),
  );
  if (headings.includes('identifier')) {
    return {
      changeable: headings.indexOf('grade can be changed'),
      submitted: headings.indexOf('last modified (submission)'),
      graded: headings.indexOf('last modified (grade)'),
    };
  }
  // An assignment that takes no submissions has only the second time.
  const [submitted = -1, graded = -1] = times.length === 1 ? [-1, ...times] : times;
  const changeable = afterMaximum.findLast((at) => at < (times[0] ?? grade + 3)) ?? -1;
  return { changeable, submitted, graded };
}

/**
 * Under a heading that we do not know, the status is the last column that has words on every row and that agrees with
 * the times of submission: nobody who has submitted has the same status as somebody who has not.
 */
function statusColumn(
  { headings, body }: Worksheet,
  candidates: readonly number[],
  submitted: number,
): number {
  const isHeaded = (at: number) => STATUS.has(headings[at] ?? '');
  // A spreadsheet may have moved the column from its usual place among the candidates.
  const headed = candidates.findLast(isHeaded) ?? [...headings.keys()].find(isHeaded);
  if (headed !== undefined) return headed;
  const stateAt = (at: number, { cells }: SheetRow) => cells[at]?.split(STATUS_SEPARATOR)[0] ?? '';
  const holdsStatus = (at: number) => {
    const ofSubmitters = new Set(
      body.filter(({ cells }) => isTime(cells[submitted])).map((row) => stateAt(at, row)),
    );
    return body.every((row) => {
      const state = stateAt(at, row);
      return /^\p{L}[^\p{Nd}@]*$/u.test(state) && ofSubmitters.has(state) === isTime(row.cells[submitted]);
    });
  };
  return candidates.findLast(holdsStatus) ?? -1;
}

/**
 * A status is a list such as "Submitted - 2 days late - Graded - Extension granted until: <time>". In any language,
 * the only item with a number that is not a time is the delay.
 */
function holdsDelay(status: string): boolean {
  const items = status.split(STATUS_SEPARATOR).slice(1);
  return items.some((item) => /\p{Nd}/u.test(item) && !isTime(item));
}

function warningsOn(
  header: SheetRow,
  body: readonly SheetRow[],
  { changeable, graded }: { changeable: number; graded: number },
): string[] {
  const warnings: string[] = [];
  if (graded < 0) {
    warnings.push(
      'Moodle will refuse this sheet, because it has lost the column "Last modified (grade)". Download the worksheet again.',
    );
  }
  const answers = [...new Set(body.map(({ cells }) => cells[changeable] ?? ''))];
  if (answers.length === 2 && !answers.some((answer) => NO.has(folded(answer)))) {
    warnings.push(
      `Some grades are locked: Moodle will ignore the rows where "${header.cells[changeable]}" says no.`,
    );
  }
  return warnings;
}

/** The first column with the same word and then a number on most rows. The other rows may be totals. */
function identifierColumn(body: readonly SheetRow[]): number {
  return (body[0]?.cells ?? []).slice(0, 3).findIndex((first, column) => {
    const word = first.replace(/\d+$/, '');
    const fits = ({ cells }: SheetRow): boolean =>
      PARTICIPANT.test(cells[column] ?? '') && cells[column]?.startsWith(word) === true;
    return PARTICIPANT.test(first) && body.filter(fits).length * 2 > body.length;
  });
}

/** Finds the column of names, or -1. With blind marking there is none, and the status follows the identifier. */
function nameColumn(headings: readonly string[], identifier: number, grade: number): number {
  if (headings.includes('full name')) return headings.indexOf('full name');
  return grade > identifier + 2 && headings[identifier + 1] !== 'status' ? identifier + 1 : -1;
}

function gradeColumn(
  header: SheetRow,
  body: readonly SheetRow[],
  identifier: number,
  column?: string,
): number | undefined {
  const headings = header.cells.map(folded);
  const indexes = headings.map((_, index) => index).filter((index) => index !== identifier);
  const takesGrades = (index: number): boolean =>
    body.every(({ cells }) => /^(-?\d[\d.,]*)?$/.test(cells[index] ?? ''));
  const wanted = folded(column ?? 'grade');
  let chosen = indexes.filter((index) => headings[index] === wanted);
  // Under a translated heading, the grade is the column just before the maximum.
  if (chosen.length === 0 && column === undefined)
    chosen = indexes.filter((index) => takesGrades(index) && holdsMaximum(body, index + 1));
  if (chosen.length === 1 && (wanted === 'grade' || takesGrades(chosen[0] ?? -1))) return chosen[0];

  const choices = indexes
    .filter(takesGrades)
    .map((index) => header.cells[index] ?? '')
    .filter(Boolean);
  if (choices.length === 0) return undefined;
  const reason =
    column === undefined
      ? 'It is not clear which column is for the grade.'
      : `No single column of grades is called "${column}".`;
  throw columnError(reason, choices, header);
}

/** Whether a column could be the maximum grade, which is the same number on every row. */
function holdsMaximum(body: readonly SheetRow[], column: number): boolean {
  const first = body[0]?.cells[column] ?? '';
  return /^\d[\d.,]*$/.test(first) && body.every(({ cells }) => cells[column] === first);
}
