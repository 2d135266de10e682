/** Reads the people in a class list, as CSV or .xlsx, the way spreadsheets and learning systems save it. */
import { inFile, InputError } from '../../input-error.js';
import { decodeText } from '../../text/decode.js';
import { isFormulaError, isRoundedNumber } from '../../text/spreadsheet-csv.js';
import { listed } from '../../text/words.js';
import { fromOnlySheet, hiddenSheetsNotice, isWorkbook, readWorkbook } from '../../text/workbook.js';
import type { Role } from '../store/people.js';
import { isEmailAddress } from '../typed-text.js';
import { rowsOfClassList, type ListRow } from './class-list.js';
import { findColumns, findHeader, HOW_TO_NAME_COLUMNS, quotedList } from './columns.js';
import type { Columns, NamedColumns } from './columns.js';
import { columnsHeaded, headingKey } from './headings.js';

export interface RosterRow {
  readonly id: string;
  readonly name: string;
  /** Absent when the file has no such column. */
  readonly role?: Role;
  readonly email?: string;
}

export interface RosterOptions extends NamedColumns {
  /** Called for each guess, and for the rows that were left out. */
  readonly onNotice?: (text: string) => void;
}

/** The columns of a list, with its headings as `headingKey` writes them. */
interface Layout extends Columns {
  readonly keys: readonly string[];
}

const ROLES: ReadonlyMap<string, Role> = new Map([
  ['student', 'student'],
  ['learner', 'student'],
  ['ta', 'ta'],
  ['instructor', 'instructor'],
]);

const LONGEST = { id: 100, name: 200 };

/** What a spreadsheet calls a row that sums up the others, such as "Total", "Grand total: 31" or "Count 31". */
const SUMMARY_WORDS = 'total totale totaal count average summe gesamt anzahl итого 合计 总计 合計'.split(' ');
const SUMMARY_LABEL = new RegExp(
  `^(grand |sub)?(${SUMMARY_WORDS.join('|')})( students)?\\s*(:.*|\\d*)$`,
  'i',
);

/** The beginnings of notices. Each is followed by the rows that it is about. */
const TOPICS = {
  hidden: 'Left out, because the workbook hides their rows',
  summary: 'Left out as a total and not a person',
  noId: 'Left out, with no id and no e-mail address',
  otherId: 'With no id in the list, so known by their e-mail address or login',
  brokenEmail: 'Without an e-mail address, because its formula has an error',
} as const;

export function readRoster(
  content: string | Uint8Array,
  file: string,
  options: RosterOptions = {},
): RosterRow[] {
  const { people, notices } = inFile(file, () => {
    if (typeof content === 'string') return rosterIn(content, options);
    if (!isWorkbook(content)) return rosterIn(decodeText(content).text, options);
    const workbook = readWorkbook(content, 'shown');
    const roster = fromOnlySheet(workbook, (csv, { hiddenLines }) => rosterIn(csv, options, hiddenLines));
    return { ...roster, notices: [hiddenSheetsNotice(workbook) ?? [], roster.notices].flat() };
  });
  for (const notice of notices) options.onNotice?.(notice);
  return people;
}

function rosterIn(text: string, named: NamedColumns, hiddenLines: readonly number[] = []) {
  const rows = rowsOfClassList(text);
  const header = findHeader(rows, named);
  const keys = header.cells.map(headingKey);
  // Two lists pasted together repeat the header.
  const body = rows.filter(
    ({ line, cells }) =>
      line > header.line && cells.map(headingKey).join() !== keys.join() && !isCanvasExtra(cells, keys),
  );
  if (body.length === 0) throw new InputError('it lists nobody.', { remedy: 'Add a row for each person.' });
  const layout = { ...findColumns(header, body, named), keys };

  const told = new Map(Object.keys(TOPICS).map((topic) => [topic, [] as string[]]));
  const hidden = new Set(hiddenLines);
  const lineOfId = new Map<string, number>();
  const people: RosterRow[] = [];
  for (const row of body) {
    const { ownId, id, name, email } = fieldsOf(row, layout);
    const tell = (topic: keyof typeof TOPICS, who = name || id) =>
      told.get(topic)!.push(`${who} (line ${row.line})`.trim());
    if (hidden.has(row.line)) tell('hidden');
    else if (email === undefined && isSummary(row, id, name)) tell('summary', row.cells.find(Boolean));
    else if (id === '') tell('noId');
    else {
      people.push(checkedPerson(row, layout));
      if (ownId === '') tell('otherId');
      if (email === undefined && layout.email.some((at) => isFormulaError(row.cells[at] ?? '')))
        tell('brokenEmail');
      const earlier = lineOfId.get(id.toLowerCase());
      if (earlier !== undefined) {
        const where = { line: row.line, remedy: 'Give each person one row and an id of their own.' };
        throw new InputError(`the id "${id}" is on line ${earlier} too.`, where);
      }
      lineOfId.set(id.toLowerCase(), row.line);
    }
  }

  const [example] = people;
  if (!example) {
    // The fault of the first row, if it has one, says best what is wrong with the list.
    checkedPerson(body[0]!, layout);
    throw new InputError('it lists nobody, except in hidden rows or totals.', {
      remedy: 'Add or show a row for each person.',
    });
  }
  const notices = Object.entries(TOPICS).flatMap(([topic, words]) => {
    const rows = told.get(topic)!;
    return rows.length > 0 ? [`${words}: ${listed(rows, 20)}.`] : [];
  });
  return { people, notices: layout.guessed ? [guessNotice(header, layout, example), ...notices] : notices };
}

function guessNotice({ cells }: ListRow, columns: Columns, example: RosterRow): string {
  const headings = (indexes: readonly number[]) => quotedList(indexes.map((at) => cells[at] || `${at + 1}`));
  return (
    `Ids were taken from the column ${headings([columns.id])} and names from ${headings(columns.name)}, ` +
    `as in "${example.id}" and "${example.name}". If that is wrong, ${HOW_TO_NAME_COLUMNS}.`
  );
}

/** Canvas's gradebook has rows of points and posting policies, and a test student who has no SIS id. */
function isCanvasExtra(cells: readonly string[], keys: readonly string[]): boolean {
  if (!keys.includes('section') || !keys.includes('id') || keys.includes('name')) return false;
  const cell = (key: string) => cells[keys.indexOf(key)] ?? '';
  const name = cell('student') || [cell('lastname'), cell('firstname')].filter(Boolean).join(', ');
  if (cell('id') === '') return /^(points possible)?$/i.test(name);
  return /^(Student, Test|Test Student)$/.test(name) && cell('sisuserid') === '';
}

/** A row of totals is labelled as one, or in any language has a word for its id and a number for its name. */
function isSummary({ cells }: ListRow, id: string, name: string): boolean {
  if (SUMMARY_LABEL.test(name) || (/^\D+$/.test(id) && /^\d[\d.,]*$/.test(name))) return true;
  // Somebody's login can be "count", but then they have a name.
  return SUMMARY_LABEL.test(cells.find(Boolean) ?? '') && !/^\p{L}/u.test(name);
}

/** `ownId` is what the id column holds. Where that is nothing, `id` is the e-mail address or another known id. */
function fieldsOf({ cells }: ListRow, layout: Layout) {
  const cellsAt = (columns: readonly number[]) => columns.map((at) => cells[at] ?? '');
  const idAt = (column: number) => {
    const id = (cells[column] ?? '').replace(marksAroundId(layout.keys, column), '');
    return /[\p{L}\p{N}]/u.test(id) ? id : '';
  };
  const email = cellsAt(layout.email).find(isEmailAddress);
  const ownId = idAt(layout.id);
  // A number from another column could be the id of someone else, so only a login will do.
  const login = columnsHeaded('id', layout.keys)
    .map(idAt)
    .find((id) => /\p{L}/u.test(id));
  return { ownId, id: ownId || (email ?? login ?? ''), name: cellsAt(layout.name).join(' ').trim(), email };
}

/**
 * Gives the pattern of what systems add around an id. Brightspace writes "#0041", and Moodle's worksheet "Participant
 * 7". A script that treated Canvas's ids as numbers writes "101.0".
 */
function marksAroundId(keys: readonly string[], column: number): RegExp | '' {
  if (keys.includes('endoflineindicator')) return /^#/;
  if (keys[column] === 'identifier') return /^Participant /;
  if (keys.includes('bestwertung')) return /^Teilnehmer\/in ?/;
  return keys.includes('student') && keys.includes('section') ? /\.0+$/ : '';
}

function checkedPerson(row: ListRow, layout: Layout): RosterRow {
  const { line, cells } = row;
  const fault = (reason: string, remedy: string) => new InputError(reason, { line, remedy });
  const { id, name, email } = fieldsOf(row, layout);
  if (cells.slice(layout.keys.length).some(Boolean)) {
    throw fault(
      'this row has more cells than the header.',
      'Put a name that holds a comma in "quotation marks".',
    );
  }
  const formulaError = [layout.id, ...layout.name].map((at) => cells[at] ?? '').find(isFormulaError);
  if (formulaError) {
    throw fault(
      `the id or the name is a formula that shows ${formulaError}, or has no saved value.`,
      'Mend it in your spreadsheet, and save again.',
    );
  }
  if (!id) throw fault('this row has no id.', 'Give it one, or remove the row.');
  if (isRoundedNumber(id)) {
    throw fault(
      `a spreadsheet has rounded this id to ${id}.`,
      'Format the id column as text, enter the ids afresh, and save again.',
    );
  }
  if (!name) throw fault(`"${id}" has no name.`, 'Give it one, or remove the row if it is not a person.');
  for (const field of ['id', 'name'] as const) {
    const text = { id, name }[field];
    if (text.length > LONGEST[field] || /[\p{Cc}\p{Bidi_Control}]/u.test(text)) {
      throw fault(
        `this ${field} is over ${LONGEST[field]} characters long or holds a control character.`,
        'Retype it.',
      );
    }
  }
  if (layout.role === undefined) return { id, name, ...(email && { email }) };
  const roleName = cells[layout.role] ?? '';
  const role = ROLES.get(roleName.toLowerCase() || 'student');
  if (!role) {
    throw fault(
      `"${roleName}" is not a role.`,
      'Write student, ta or instructor, or leave it empty for a student.',
    );
  }
  return { id, name, role, ...(email && { email }) };
}
