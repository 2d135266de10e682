/** Reads the names in Canvas's download: `<name>[_LATE]_<userId>_<attachmentId>_<file>`. */
import { groupBy } from '../../group-by.js';
import type { LmsName } from './lms-name.js';

/** Canvas numbers users and uploads across a whole site, so a smaller number is hardly ever one of its ids. */
export const LEAST_REAL_ID = 100;
/**
 * Where names form a series, as team_1 and team_2 do, a number below this is a group's. No course has more groups, and
 * few of a real site's user ids are smaller.
 */
const MOST_GROUPS = 1000;

/** What follows the user's id: an upload's number and the file's name, or the page of a typed text or a link. */
const END = String.raw`_(?:(?<upload>[1-9]\d*)_(?<fileName>.+)|(?<form>text|link)\.html)$`;
const ANONYMOUS = new RegExp(String.raw`^(?<late>LATE_)?anon_(?<id>[A-Za-z0-9]+)${END}`, 'su');
/** Canvas writes a student's name in lower case. */
const NAMED = new RegExp(String.raw`^(?<name>[^A-Z]*?)_(?<late>LATE_)?(?<id>[1-9]\d*)${END}`, 'su');
const NUMBERED_GROUP = new RegExp(String.raw`^(?<name>[^A-Z]*?_\d+)_(?<id>[1-9]\d*)${END}`, 'su');

function read(pattern: RegExp, entryName: string): LmsName | undefined {
  const groups = pattern.exec(entryName)?.groups;
  if (!groups) return undefined;
  const { id = '', name, late, form, fileName = entryName, upload } = groups;
  return {
    system: 'Canvas',
    id,
    name,
    late: late !== undefined,
    form: form === 'text' || form === 'link' ? form : 'file',
    fileName,
    upload: upload === undefined ? undefined : Number(upload),
  };
}

export function canvasName(entryName: string): LmsName | undefined {
  return read(ANONYMOUS, entryName) ?? read(NAMED, entryName);
}

/**
 * Three numbers in a row can be read in two ways: team_1_481_5001_main.py is the work of the group team_1,
 * and ada_481_5001_2_main.py holds a file called 2_main.py. The rest of the download tells which.
 */
export function canvasNames(entryNames: readonly string[]): Map<string, LmsName> {
  const readings = entryNames.flatMap((entryName) => {
    const person = canvasName(entryName);
    if (!person) return [];
    const group = person.late ? undefined : read(NUMBERED_GROUP, entryName);
    return [{ entryName, person, group: group?.name === `${person.name}_${person.id}` ? group : undefined }];
  });
  const certain = readings.flatMap(({ person, group }) => (group ? [] : (person.upload ?? [])));
  const median = certain.sort((a, b) => a - b)[certain.length >> 1];
  // The files of one assignment were uploaded at about the same time, so their numbers are within a factor of two.
  const isUsualUpload = ({ upload }: LmsName) =>
    median !== undefined && upload !== undefined && upload < 2 * median && median < 2 * upload;
  const byName = groupBy(readings, ({ person }) => person.name);

  function isGroup(person: LmsName, group: LmsName): boolean {
    const namesakes = byName.get(person.name) ?? [];
    const own = namesakes.filter((other) => other.person.id === person.id);
    // No two files share an attachment id, and all the files of a group share a user id.
    if (own.length > 1) return own.every((other) => other.group?.id === group.id);
    if (isUsualUpload(person) !== isUsualUpload(group)) return isUsualUpload(group);
    // With nothing else to go by, a small number is a group's and a large one is an id.
    const isSeries = namesakes.length > 1 && namesakes.every((other) => other.group);
    if (isSeries) return Number(person.id) < MOST_GROUPS;
    return Number(person.id) < LEAST_REAL_ID && (group.upload ?? Infinity) >= LEAST_REAL_ID;
  }

  return new Map(
    readings.map(({ entryName, person, group }) => [
      entryName,
      group && isGroup(person, group) ? group : person,
    ]),
  );
}
