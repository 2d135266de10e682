/**
 * Finds the header of a class list, and which columns hold the id, the name and the e-mail address. Columns that the
 * user names come first, then headings that we know, and then guesses from the cells' contents.
 */
import { InputError } from '../../input-error.js';
import { listed } from '../../text/words.js';
import { isEmailAddress } from '../typed-text.js';
import type { ListRow } from './class-list.js';
import { emailColumnsIn, isStudentNumber, nameColumnsIn, numberColumnsIn } from './column-contents.js';
import { columnsHeaded, headingKey, isKnownHeader } from './headings.js';

/** Columns that the user has named, each by its heading or by its number from 1. */
export interface NamedColumns {
  readonly idColumn?: string;
  /** The parts of a name are joined in this order. */
  readonly nameColumn?: readonly string[];
  readonly emailColumn?: string;
}

/** Indexes into a row's cells. */
export interface Columns {
  readonly id: number;
  readonly name: readonly number[];
  /** Each person's address is taken from the first of these columns that holds one. */
  readonly email: readonly number[];
  readonly role?: number;
  /** The header, the id or the name was found by what the cells hold, so the user should check it. */
  readonly guessed: boolean;
}

export const HOW_TO_NAME_COLUMNS = 'name the columns with --id-column and --name-column';

export function findHeader(rows: readonly ListRow[], named: NamedColumns): ListRow {
  const wanted = [named.idColumn ?? [], named.nameColumn ?? []].flat().map(headingKey);
  const headings = wanted.filter((key) => !/^\d*$/.test(key));
  const header =
    rows.find(({ cells }) => headings.some((key) => cells.map(headingKey).includes(key))) ??
    rows.find(({ cells }) => isKnownHeader(cells)) ??
    unknownHeader(rows);
  if (!header) throw noHeadings();
  const keys = header.cells.map(headingKey);
  const doubled = ['id', 'name', 'role'].find((key) => keys.indexOf(key) !== keys.lastIndexOf(key));
  if (doubled) {
    throw new InputError(`two columns are headed "${doubled}".`, {
      line: header.line,
      remedy: 'Rename or remove one.',
    });
  }
  return header;
}

/**
 * Guesses the header: the first row that is as wide as most, unless that row describes a person. Title rows are
 * narrower.
 */
function unknownHeader(rows: readonly ListRow[]): ListRow | undefined {
  const widthOf = ({ cells }: ListRow) => cells.filter(Boolean).length;
  const widths = rows.map(widthOf).sort((a, b) => a - b);
  const usualWidth = Math.max(2, widths[Math.floor(widths.length / 2)] ?? 0);
  const first = rows.find((row) => widthOf(row) >= usualWidth);
  // A heading such as "Quiz1" has the shape of a student number too, but few digits.
  const isPersonal = (cell: string) =>
    isEmailAddress(cell) || (isStudentNumber(cell) && /\d{3}|^\d/.test(cell));
  return first?.cells.some(isPersonal) ? undefined : first;
}

function noHeadings(header?: ListRow): InputError {
  const found = header ? `The first row has ${quotedList(header.cells.filter(Boolean), 8)}. ` : '';
  return new InputError(
    'no row has the column headings "id" and "name", and the columns cannot be told by what they hold.',
    {
      remedy: `${found}Begin the file with the line id,name,role (role is optional), or if it has other headings, ${HOW_TO_NAME_COLUMNS}.`,
    },
  );
}

export function quotedList(texts: readonly string[], most?: number): string {
  return listed(
    texts.map((text) => `"${text}"`),
    most,
  );
}

export function findColumns(header: ListRow, body: readonly ListRow[], named: NamedColumns): Columns {
  const keys = header.cells.map(headingKey);
  const contents = keys.map((_, at) => body.map(({ cells }) => cells[at] ?? ''));
  const chosen = (wanted: string | readonly string[] = []) =>
    [wanted].flat().map((each) => columnCalled(each, header));
  const firstOf = (...choices: number[][]) => choices.find(({ length }) => length > 0) ?? [];

  // An address can sign a person in. If the other headings are known, addresses under an unknown one are probably an
  // adviser's.
  const unheadedEmails = isKnownHeader(header.cells) ? [] : emailColumnsIn(contents).slice(0, 1);
  const email = firstOf(chosen(named.emailColumn), [...columnsHeaded('email', keys), ...unheadedEmails]);
  // Moodle lists an "ID number" whether or not the site uses one, so an empty column is passed over.
  const headedIds = columnsHeaded('id', keys).filter(
    (at) => keys[at] === 'id' || contents[at]!.some(Boolean),
  );
  const headedName = headedNameColumns(keys);
  // Under foreign headings, "E-mail" may be the only one that we know, and a student number is the better id.
  const knownIds =
    headedName.length > 0 ? headedIds : headedIds.filter((at) => !keys[at]!.startsWith('email'));

  const [sureId] = firstOf(chosen(named.idColumn), knownIds);
  const id = sureId ?? firstOf(numberColumnsIn(contents), email, columnsHeaded('id', keys))[0];
  const sureName = firstOf(chosen(named.nameColumn), headedName);
  const name = firstOf(sureName, nameColumnsIn(contents, [id ?? -1]));
  if (id === undefined || name.length === 0) throw noHeadings(header);
  const [role] = columnsHeaded('role', keys);
  // With columns given by number, nothing shows that the first row holds headings and not a person.
  const isSureHeader =
    isKnownHeader(header.cells) || /\D/.test([named.idColumn, named.nameColumn].flat().join(''));
  return { id, name, email, role, guessed: !isSureHeader || sureId === undefined || sureName.length === 0 };
}

function headedNameColumns(keys: readonly string[]): number[] {
  const [whole, first, last] = (['name', 'first', 'last'] as const).map(
    (field) => columnsHeaded(field, keys)[0],
  );
  // Beside "Vorname", "Name" is the family name.
  const isFamilyName = keys.includes('vorname') && last === undefined;
  if (whole !== undefined && !isFamilyName) return [whole];
  const family = last ?? whole;
  return family === undefined ? [] : [first ?? [], family].flat();
}

function columnCalled(wanted: string, { cells, line }: ListRow): number {
  const byHeading = cells.findIndex((cell) => cell !== '' && headingKey(cell) === headingKey(wanted));
  if (byHeading >= 0) return byHeading;
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= cells.length) return Number(wanted) - 1;
  throw new InputError(`no column is headed "${wanted}".`, {
    line,
    remedy: `Give a column's number, or one of ${quotedList(cells.filter(Boolean), 12)}.`,
  });
}
