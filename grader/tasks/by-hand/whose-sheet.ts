/** Works out which sheets a file may have been written on: whose they are, and of which edition. */
import { arcsOf, edgeBetween } from '../../../reference/worked-rooms.js';
import { stemOf } from '../../source-file.js';
import { oneLine } from '../../text/printable.js';
import type { SheetKey, SheetOwner } from '../hand-in.js';
import { EDITIONS, sheetFor, type Edition } from './generate.js';
import { readWork, SHEET_LINE } from './reading/read-work.js';
import type { SheetSettings } from './settings.js';
import { tableEntriesOf, sheetCode, type Sheet, type SheetRules } from './sheet.js';

export interface PossibleSheet {
  /** The id that the sheet was made for. */
  readonly id: string;
  readonly sheet: Sheet;
  /** The id that the file's first line names, where that is somebody else. */
  readonly otherOwner?: string;
}

export function sheetOf(
  { rules, shared }: SheetSettings,
  { seed = '', edition }: SheetKey,
  id: string,
): Sheet {
  // Letter case is ignored in an id, since a file system or a person may change it.
  return (
    shared ??
    sheetFor(JSON.stringify([seed, id.normalize().toLowerCase()]), rules, edition as Edition | undefined)
  );
}

/** What the first line of a saved sheet says. A file that was typed from paper has no such line. */
export function statedIn(text: string): { code: string; id: string; name: string } | undefined {
  const [, code, id, name] = SHEET_LINE.exec(text) ?? [];
  const unquoted = (quoted: string) => quoted.slice(1, -1).replace(/\\(.)/g, '$1');
  return code === undefined ? undefined : { code, id: unquoted(id!), name: unquoted(name!) };
}

/**
 * Lists the sheets on which to mark a file. Throws if it was saved from a sheet that these settings and this seed do
 * not give.
 */
export function possibleSheets(
  settings: SheetSettings,
  key: SheetKey,
  student: SheetOwner,
  file: { readonly path: string; readonly text: string },
): PossibleSheet[] {
  const stated = statedIn(file.text);
  const isOthers =
    student.name !== undefined && stated !== undefined && namesDiffer(student.name, stated.name);
  const stem = stemOf(file.path);
  // A learning system has ids of its own, so there the file's name or its first line says whose sheet it is.
  const ids =
    student.idIsOurs || isOthers
      ? [student.id]
      : [student.id, stated?.id ?? stem, stem.replace(/ ?(-\d+|\(\d+\))$/, '')];
  const editions = key.edition !== undefined || settings.shared ? [key.edition] : EDITIONS;

  return [...new Set(ids)].flatMap((id) => {
    const sheets = editions.map((edition) => sheetOf(settings, { ...key, edition }, id));
    if (id.toLowerCase() !== stated?.id.toLowerCase()) {
      const otherOwner = settings.shared ? undefined : stated?.id;
      return bestFitting(sheets, file.text, settings.rules).map((sheet) => ({ id, sheet, otherOwner }));
    }
    const sheet = sheets.find((each) => sheetCode(each) === stated.code);
    if (sheet) return [{ id, sheet }];
    throw new Error(
      `this work is on a sheet that was made for "${oneLine(stated.id)}" with another seed, or other settings`,
    );
  });
}

/** The sheets whose edges best fit the arcs that the work uses. Even wrong work seldom uses an arc that has no edge. */
function bestFitting(sheets: readonly Sheet[], text: string, rules: SheetRules): readonly Sheet[] {
  if (sheets.length === 1) return sheets;
  const work = readWork(text, sheets[0]!, rules);
  const arcs = [
    ...work.steps.flatMap(({ nodes = [] }) => arcsOf(nodes)),
    ...[work['given-residual'], work.residual, work.flow].flatMap((table = []) => tableEntriesOf(table)),
  ];
  const fits = sheets.map(
    (sheet) =>
      arcs.filter(({ from, to }) => edgeBetween(sheet, from, to) ?? edgeBetween(sheet, to, from)).length,
  );
  // One wrong arc must not decide it, so a sheet that fits nearly as well is tried too.
  return sheets.filter((_, at) => fits[at]! >= Math.max(...fits) - 2);
}

/** Names differ only if they have no word in common, since a learning system may join, reorder or shorten them. */
function namesDiffer(one: string, other: string): boolean {
  const wordsOf = (name: string) =>
    name
      .normalize('NFD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z]{3,}/g) ?? [];
  const [ones, others] = [wordsOf(one), wordsOf(other)];
  return (
    ones.length > 0 &&
    others.length > 0 &&
    !ones.some((word) => others.some((each) => word.includes(each) || each.includes(word)))
  );
}
