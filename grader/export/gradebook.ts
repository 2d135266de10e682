/** Fills one column of the instructor's own gradebook or grading worksheet. */
import { inFile, InputError } from '../input-error.js';
import { claimedId } from '../intake/submission.js';
import type { Result, Results } from '../result/result.js';
import { isRoundedNumber } from '../text/spreadsheet-csv.js';
import { listed } from '../text/words.js';
import { fromOnlySheet, hiddenSheetsNotice, isWorkbook, readWorkbook } from '../text/workbook.js';
import { blackboardLayout } from './gradebook-blackboard.js';
import { brightspaceLayout } from './gradebook-brightspace.js';
import { canvasLayout } from './gradebook-canvas.js';
import { numberIn, type GradebookLayout, type ListedStudent } from './gradebook-layout.js';
import { matchRows, type RowMatch, type Origins } from './gradebook-match.js';
import { moodleLayout } from './gradebook-moodle.js';
import {
  csvOfCells,
  csvOfWorkbookSheet,
  readSheet,
  type EditableSheet,
  type SheetRow,
} from './gradebook-sheet.js';
import { isUnseen, type GradeOptions } from './grades-csv.js';
import { afterPenalty, roundGrade } from './late.js';

export interface FilledGradebook {
  readonly system: GradebookLayout['system'];
  /** The whole sheet, with the grades filled in. */
  readonly bytes: Uint8Array;
  /** A CSV file with only the grades that were entered, and the students they are for. */
  readonly importSheet: string;
  /** How many grades an import will change, and how many are in the system already. Locked ones are in neither. */
  readonly changedCount: number;
  readonly unchangedCount: number;
  /** The results, with the sheet's spelling of each name, and marked late where the sheet says so. */
  readonly submissions: readonly Result[];
  /** Maps the id of each result to its rows. */
  readonly matches: ReadonlyMap<string, RowMatch>;
  /** The notices hold names from the sheet and from files, so they must be made safe before they reach a terminal. */
  readonly notices: string[];
}

export interface Gradebook extends GradebookLayout {
  readonly sheet: EditableSheet;
  /** What a full score is worth. Undefined if the sheet does not say. */
  readonly fullMarks?: number;
}

/** The beginnings of the notices. Each is followed by the people that it is about. */
const TOPICS = {
  noRow: 'Not in the gradebook, so not entered',
  severalRows: 'Matching more than one row, so not entered',
  otherName: 'Not entered, because the row with that id has another name',
  doubled: 'Left as they were, with more than one hand-in',
  judgeError: 'Left as they were, because the judge failed',
  unopened: 'Left as they were, because the work could not all be opened. Their pages say why',
  notPoints: 'Left as they were, because the cell holds something other than points',
  locked:
    'Locked in Moodle, which will ignore these grades until you unlock them or remove the override in its gradebook',
  noHandIn: 'Left as they were, with no hand-in',
  noProgram: 'Given 0, because no program was found in the hand-in',
  member:
    "Group work, entered only for the member whose id is in the file's name. Check the other members after the import",
  draft: 'Entered, though the work is a draft that was never submitted',
  replaced: 'An earlier grade was replaced',
  late: 'The late penalty was taken from',
} as const;

const NO_LATENESS: Readonly<Record<Gradebook['system'], string>> = {
  Canvas: "no file's name says LATE",
  Moodle: 'no status says that the work came late',
  Blackboard: 'Blackboard does not mark late work in its files',
  Brightspace: 'Brightspace does not mark late work in its files',
};

type Tell = (topic: keyof typeof TOPICS, who: string) => void;

/** Throws an InputError for anything that would stop `fillGradebook`, so that no judging is wasted. */
export function readGradebook(
  bytes: Uint8Array,
  { file, column }: { file: string; column?: string },
): Gradebook {
  return inFile(file, () => {
    if (!isWorkbook(bytes)) return gradebookIn(bytes, column);
    const workbook = readWorkbook(bytes, 'shown');
    const gradebook = fromOnlySheet(workbook, (csv) => gradebookIn(csvOfWorkbookSheet(csv), column));
    const { brokenCell } = workbook;
    const warnings = [
      hiddenSheetsNotice(workbook),
      brokenCell && `The formula in cell ${brokenCell} has an error or no saved value.`,
      ...(gradebook.warnings ?? []),
    ];
    return { ...gradebook, warnings: warnings.flatMap((warning) => warning || []) };
  });
}

function gradebookIn(bytes: Uint8Array, column?: string): Gradebook {
  const sheet = readSheet(bytes);
  const layout =
    canvasLayout(sheet.rows, column) ??
    blackboardLayout(sheet.rows, column) ??
    brightspaceLayout(sheet.rows, column) ??
    moodleLayout(sheet.rows, column);
  if (!layout) {
    throw new InputError(
      'This is neither a gradebook from Canvas, Blackboard or Brightspace nor a Moodle grading worksheet with students in it.',
      {
        remedy:
          'Export it from Grades or the Grade Center. In Moodle, choose "Download grading worksheet" in the assignment.',
      },
    );
  }
  if (layout.students.length === 0) {
    throw new InputError('It lists no students.', { remedy: 'Clear any filters, and export it again.' });
  }
  const fullMarks = numberIn(layout.maximum);
  if (fullMarks === undefined && layout.maximum !== '') {
    throw new InputError(
      `The full marks of "${layout.heading}" are "${layout.maximum}", which is not clearly a number.`,
      { remedy: 'Write them like 100 or 12.5.' },
    );
  }
  const warnings = [...(layout.warnings ?? [])];
  const rounded = layout.students.filter(({ id, aliases }) => [id, ...aliases].some(isRoundedNumber));
  if (rounded.length > 0) {
    warnings.push(
      `A spreadsheet has rounded an id of ${listed(rounded.map(label), 5)}, which may stop the import. Use the export as you downloaded it.`,
    );
  }
  return { ...layout, sheet, warnings, fullMarks: fullMarks || undefined };
}

export function fillGradebook(
  gradebook: Gradebook,
  { submissions }: Pick<Results, 'submissions'>,
  options: GradeOptions & { readonly origins?: Origins } = {},
): FilledGradebook {
  const told = new Map<string, string[]>(Object.keys(TOPICS).map((topic) => [topic, []]));
  const tell: Tell = (topic, who) => told.get(topic)?.push(who);

  const matches = matchRows(gradebook, submissions, options.origins);
  const grades = new Map<ListedStudent, number>();
  for (const [student, results] of resultsByStudent(gradebook, matches, tell)) {
    const grade = gradeOf(student, results, gradebook, options, tell);
    if (grade !== undefined) grades.set(student, grade);
  }
  const importable = [...grades].filter(([{ locked }]) => !locked);
  const changedCount = importable.filter(
    ([{ row }, grade]) => numberIn(row.cells[gradebook.column] ?? '') !== grade,
  ).length;

  const { heading, fullMarks, students, system, warnings = [] } = gradebook;
  const scale =
    fullMarks === undefined
      ? 'The sheet gives no full marks, so scores are not scaled.'
      : `Full marks are ${fullMarks}.`;
  const notices = [
    `Filled "${heading}" for ${importable.length} of the ${students.length} students in the ${system} gradebook. ${scale}`,
    ...warnings,
  ];
  for (const [topic, words] of Object.entries(TOPICS)) {
    const people = told.get(topic) ?? [];
    if (people.length > 0) notices.push(`${words}: ${people.join('; ')}.`);
  }
  if (system === 'Brightspace' && students.every(({ name }) => name === '') && told.get('noRow')?.length)
    notices.push(
      "Brightspace's hand-ins are matched by name. Export the grades again with Last Name and First Name.",
    );
  if (options.latePenalty && told.get('late')?.length === 0) {
    notices.push(`Nobody lost the late penalty: ${NO_LATENESS[system]}.`);
  }
  return {
    system,
    bytes: gradebook.sheet.withCells(gradebook.column, gradeCells(grades, decimalMark(gradebook))),
    importSheet: importSheet(gradebook, grades),
    changedCount,
    unchangedCount: importable.length - changedCount,
    submissions: [...matches].map(([result, match]) => asListed(result, match)),
    matches: new Map([...matches].map(([{ id }, match]) => [id, match])),
    notices,
  };
}

/** Every student of the sheet, with the results that claim their row. */
function resultsByStudent({ students }: Gradebook, matches: ReadonlyMap<Result, RowMatch>, tell: Tell) {
  const claims = new Map<ListedStudent, Result[]>(students.map((student) => [student, []]));
  for (const [result, match] of matches) {
    if (match.kind === 'otherName')
      tell(match.kind, `${label(result)}, listed as ${match.listed.name || 'anonymous'}`);
    else if (match.kind !== 'student' && match.kind !== 'group') tell(match.kind, label(result));
    for (const student of match.students) claims.get(student)?.push(result);
  }
  // Of two hand-ins with one id, neither counts, even if only one has the right name.
  for (const [result, match] of matches) {
    const rivals = match.kind === 'otherName' ? claims.get(match.listed) : undefined;
    if (rivals?.some(({ id }) => claimedId(id) === claimedId(result.id))) rivals.push(result);
  }
  return claims;
}

/** A download drops a name's capitals or punctuation, and Moodle's does not mark late work. The sheet has both. */
function asListed(result: Result, match: RowMatch): Result {
  const { students } = match;
  const name = match.kind === 'group' ? match.groupName : match.kind === 'student' && students[0]?.name;
  const late = students.length > 0 && students.every((student) => student.late);
  return { ...result, ...(name && { name }), ...(late && { late }) };
}

function gradeCells(grades: ReadonlyMap<ListedStudent, number>, mark: string): Map<SheetRow, string> {
  return new Map([...grades].map(([{ row }, grade]) => [row, String(grade).replace('.', mark)]));
}

/**
 * An import takes every cell that differs from what the system now has as a change, and Moodle strips the
 * formatting from comments that come back. So this sheet has only the rows that were graded, and no spare column.
 */
function importSheet(gradebook: Gradebook, grades: ReadonlyMap<ListedStudent, number>): string {
  const { importFormat: format, column, sheet } = gradebook;
  const cells = gradeCells(grades, format.decimalMark ?? decimalMark(gradebook));
  const columns = format.columns.filter((at) => at >= 0).sort((a, b) => a - b);
  return csvOfCells(
    [...format.rows, ...cells.keys()].map((row) =>
      columns.map((at) => (at === column ? cells.get(row) : undefined) ?? row.cells[at] ?? ''),
    ),
    {
      bom: sheet.bom,
      record_delimiter: 'windows',
      delimiter: format.delimiter ?? (sheet.delimiter === ';' ? ';' : ','),
    },
  );
}

/** The grade for a student's row, or undefined to leave the cell as it is. */
function gradeOf(
  student: ListedStudent,
  results: readonly Result[],
  { column, fullMarks, ungraded }: Gradebook,
  options: GradeOptions,
  tell: Tell,
): number | undefined {
  const who = label(student);
  const [result] = results;
  const cell = student.row.cells[column] ?? '';
  const before = ungraded?.test(cell) ? '' : cell;
  if (!result) return void tell('noHandIn', who);
  if (results.length > 1) return void tell('doubled', who);
  if (result.verdict === 'judge-error') return void tell('judgeError', who);
  if (isUnseen(result, options)) return void tell('unopened', who);
  // Canvas has "EX" for an excused student, and "N/A" where the assignment is not theirs.
  if (/\p{L}/u.test(before)) return void tell('notPoints', `${who}, "${before}"`);

  const late = result.late === true || student.late;
  const score = afterPenalty(result.score, late, options);
  const grade = roundGrade(
    fullMarks === undefined || score === 0 ? score : (score * fullMarks) / result.maxScore,
  );
  if (result.verdict === 'no-submission') tell('noProgram', who);
  if (student.draft) tell('draft', who);
  if (student.locked) tell('locked', `${who}, ${grade}`);
  else if (before !== '' && numberIn(before) !== grade) tell('replaced', `${who}, ${before} by ${grade}`);
  if (late && options.latePenalty) tell('late', who);
  return grade;
}

/** The decimal mark of the sheet's own numbers. With none to go by, semicolons between cells imply a comma. */
function decimalMark({ maximum, students, sheet }: Gradebook): string {
  for (const cell of [maximum, ...students.flatMap(({ row }) => row.cells)]) {
    const mark = /([.,])\d{1,2}$/.exec(cell)?.[1];
    if (mark && numberIn(cell) !== undefined) return mark;
  }
  return sheet.delimiter === ';' ? ',' : '.';
}

/** How a notice names a student or a hand-in. */
export function label({ id, name }: ListedStudent | Result): string {
  return name ? `${name} (${id})` : id;
}
