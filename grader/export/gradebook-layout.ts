/** Describes a gradebook in the same terms for every learning system, and holds what their readers share. */
import { InputError } from '../input-error.js';
import type { SheetRow } from './gradebook-sheet.js';

/** A title or a note may stand above the headings, which are looked for in this many rows. */
export const HEADER_ROWS = 10;

/** One row of a gradebook. */
export interface ListedStudent {
  readonly row: SheetRow;
  readonly id: string;
  readonly name: string;
  /** What else an instructor may have named their files by: login, student number, e-mail address. */
  readonly aliases: readonly string[];
  /** Only Moodle's worksheet marks late work. Canvas marks it in the names of its files. */
  readonly late: boolean;
  /** True if the system will not let an import change this grade. */
  readonly locked?: boolean;
  /** True if the work was saved and never submitted. Moodle's download holds it all the same. */
  readonly draft?: boolean;
  /** The cells that may name their group. */
  readonly groups?: readonly string[];
  /** What a download calls them under blind marking. */
  readonly anonymousName?: string;
}

export interface GradebookLayout {
  readonly system: 'Canvas' | 'Moodle' | 'Blackboard' | 'Brightspace';
  readonly heading: string;
  readonly column: number;
  /** The assignment's full marks as the sheet writes them, or '' if it does not. */
  readonly maximum: string;
  readonly students: readonly ListedStudent[];
  /** Text in a cell that only says that there is no grade yet. */
  readonly ungraded?: RegExp;
  /** True if the sheet says that students hand in as groups. */
  readonly groupWork?: boolean;
  readonly importFormat: ImportFormat;
  /** What the instructor should know of the sheet itself. */
  readonly warnings?: readonly string[];
}

/** The rows and columns that a system needs in order to import one column of grades. */
export interface ImportFormat {
  /** The rows above the students. */
  readonly rows: readonly SheetRow[];
  /** The indexes of the columns, with -1 for a column that this sheet lacks. */
  readonly columns: readonly number[];
  /** Where these two are absent, the import is written as the sheet was. */
  readonly delimiter?: string;
  readonly decimalMark?: string;
}

/** Reads "12.5", "12,50" or "1.000,00". Undefined for anything else, and for "1,000", which could be either. */
export function numberIn(cell: string): number | undefined {
  const plain = /^(\d+)(?:[.,](\d+))?$/;
  const inThousands = /^(\d{1,3}(?:[., '’\u00a0\u202f]\d{3})+)[.,](\d+)$/;
  const ambiguous = /^[1-9]\d{0,2}[.,]\d{3}$/;
  const match = plain.exec(cell) ?? inThousands.exec(cell);
  if (!match || ambiguous.test(cell)) return undefined;
  return Number(`${match[1]?.replace(/\D/g, '')}.${match[2] ?? 0}`);
}

/** Text in the form in which it is compared: in lower case, with single spaces. */
export function folded(text: string): string {
  return text.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

/** An error that lists the columns which the user could name. */
export function columnError(reason: string, choices: readonly string[], header: SheetRow): InputError {
  const list = choices.map((choice) => `\n  ${choice}`).join('');
  return new InputError(reason, { line: header.line, remedy: `Name one of these with --column:${list}` });
}

/** The assignment that `wanted` names, by its heading or one of its `names`, or else the only one. */
export function chosenColumn<Item extends { readonly index: number; readonly names: readonly string[] }>(
  header: SheetRow,
  items: readonly Item[],
  wanted?: string,
): Item {
  const headingOf = ({ index }: Item) => header.cells[index] ?? '';
  if (items.length === 0) {
    throw new InputError('No column is an assignment that takes points.', {
      line: header.line,
      remedy: "Export the gradebook again, with this assignment's points.",
    });
  }
  const chosen = items.filter(
    (item) => wanted === undefined || [headingOf(item), ...item.names].map(folded).includes(folded(wanted)),
  );
  if (chosen[0] && chosen.length === 1) return chosen[0];
  const reason =
    wanted === undefined
      ? `There are ${chosen.length} assignments, and only you know which one this is.`
      : `${chosen.length === 0 ? 'No assignment is' : `${chosen.length} assignments are`} called "${wanted}".`;
  throw columnError(reason, (chosen.length > 0 ? chosen : items).map(headingOf), header);
}
