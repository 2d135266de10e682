/** Recognises the columns of a class list by what they hold, for headings in a language that we do not know. */
import { isEmailAddress } from '../typed-text.js';

/** The cells of one column below its heading, with '' for an empty one. */
type Column = readonly string[];

/** The least variety (see `varietyOf`) of a column of ids or addresses, of family names, and of given names. */
const LEAST_VARIETY = { personal: 0.75, familyNames: 0.25, givenNames: 0.6 };

/**
 * Whether text looks like 0004208 or 21CS01. A short number does not count, since it could be a grade or a row's
 * number.
 */
export function isStudentNumber(text: string): boolean {
  const isDate = /^(\d{4}-\d\d-\d\d|\d\d?[/-]\d\d?[/-]\d\d(\d\d)?)$/.test(text);
  return /^[\p{L}\d][\p{L}\d/_-]{3,}$/u.test(text) && /\d/.test(text) && !isDate;
}

/** Whether text has only letters and the punctuation of names. A single word in small letters is taken for a login. */
function isName(text: string): boolean {
  return /^\p{L}[\p{L}\p{M} .,'’"()·・_-]*$/u.test(text) && !/^[a-z._-]+$/.test(text);
}

function shareOf(cells: Column, test: (cell: string) => boolean): number {
  return cells.filter(test).length / Math.max(1, cells.length);
}

/** The share of filled cells that are distinct: 1 for ids, and near 0 for a department or a section. */
function varietyOf(column: Column): number {
  const filled = column.filter(Boolean);
  return new Set(filled).size / Math.max(1, filled.length);
}

/** Whether at least half of the cells pass the test, and so do nearly all that are not empty. */
function holds(column: Column, test: (cell: string) => boolean): boolean {
  return shareOf(column, test) >= 0.5 && shareOf(column.filter(Boolean), test) >= 0.75;
}

/** Finds the columns of e-mail addresses. A column with many repeats is left out, since it holds tutors' addresses. */
export function emailColumnsIn(columns: readonly Column[]): number[] {
  return [...columns.keys()].filter(
    (at) => holds(columns[at]!, isEmailAddress) && varietyOf(columns[at]!) > LEAST_VARIETY.personal,
  );
}

/** The index of the first column of student numbers, if there is one. */
export function numberColumnsIn(columns: readonly Column[]): number[] {
  const first = columns.findIndex(
    (column) => holds(column, isStudentNumber) && varietyOf(column) > LEAST_VARIETY.personal,
  );
  return first < 0 ? [] : [first];
}

/** The index of the column of whole names, or those of two neighbours that hold the parts of a name. */
export function nameColumnsIn(columns: readonly Column[], taken: readonly number[]): number[] {
  const holdsNames = (at: number) => !taken.includes(at) && holds(columns[at] ?? [], isName);
  // Family names repeat, in Korea very often, but less often than the names of courses.
  const first = columns.findIndex(
    (column, at) => holdsNames(at) && varietyOf(column) > LEAST_VARIETY.familyNames,
  );
  if (first < 0) return [];
  if (!holdsNames(first + 1)) return [first];
  // Whole names nearly always hold a space, so a column in which a third or more have none holds one part of a name.
  const isOnePart = shareOf(columns[first]!, (name) => name.includes(' ')) < 2 / 3;
  // Spanish family names have two words, and look like whole names. In a list of five or more, a varied column beside
  // them holds given names.
  const next = columns[first + 1]!;
  const nextVaries = next.length >= 5 && varietyOf(next) > LEAST_VARIETY.givenNames;
  return isOnePart || nextVaries ? [first, first + 1] : [first];
}
