/**
 * Keeps the newest of several versions of a file. Canvas calls a second main.py "main-1.py" and a ninth
 * "main-<UUID>.py", and a browser calls it "main (1).py".
 */
import { posix } from 'node:path';
import { groupBy } from '../group-by.js';
import { namesDefinedIn } from '../run/languages/definitions.js';
import { importsScript, refersTo } from '../run/languages/imports.js';
import { LANGUAGES } from '../run/languages/languages.js';
import { extensionOf, stemOf } from '../source-file.js';
import { oneOfWords } from '../text/patterns.js';
import type { CollectedFile } from './collected.js';

interface Versioned {
  readonly path: string;
  readonly upload?: number;
}

const UUID = /-[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/;
const COUNTER = /-[1-9]\d?| ?\([1-9]\d?\)/;
const EXTENSION = /(?:\.tar)?\.[^./]+/;
/** A suffix is up to four of "-1", " (1)" and a UUID, at the end of a name or just before its extension. */
const SUFFIX = new RegExp(`(?<=[^/])(?:${UUID.source}|${COUNTER.source}){1,4}(?=(?:${EXTENSION.source})?$)`);
/** A number after one of these words tells different files apart, as in part-1.py. */
const PART_WORD = oneOfWords(
  'part task problem prob question q exercise ex step stage level test case example',
);
const NUMBERED = new RegExp(`(^|[^a-z])${PART_WORD}$`, 'i');
/** In these languages, files are built together without importing each other. */
const LINKED_LANGUAGES = ['c', 'cpp', 'go', 'java'];

export function unsuffixed(path: string): string {
  return path.replace(SUFFIX, '');
}

/** Sorts by Canvas's upload number, and then by suffix. Canvas uses a UUID only after it has run out of numbers. */
export function newestFirst(a: Versioned, b: Versioned): number {
  const [first, second] = [suffixKey(a.path), suffixKey(b.path)];
  return (b.upload ?? 0) - (a.upload ?? 0) || Number(second > first) - Number(second < first);
}

/** The numbers of a path's suffix, as text that sorts in the order in which they were given out. */
function suffixKey(path: string): string {
  const numbers = SUFFIX.exec(path)?.[0].replace(UUID, '-99').match(/\d+/g) ?? [];
  return numbers.map((number) => number.padStart(2)).join('');
}

/**
 * Whether these paths are separate parts and not versions, as part-1 and part-2 are with no plain "part" beside them.
 */
export function isNumberedPart(paths: readonly string[]): boolean {
  return paths.every(
    (path) => path !== unsuffixed(path) && !UUID.test(path) && NUMBERED.test(stemOf(unsuffixed(path))),
  );
}

/** Keeps the newest version of each file and folder, under the name that the other files know it by. */
export async function newestVersions(
  all: readonly CollectedFile[],
  notes: string[],
): Promise<CollectedFile[]> {
  const files = newestFolders(all, notes);
  // The list is reversed because, of two entries with one name in a zip, the later one counts.
  const families = groupBy(files.toReversed(), ({ path }) =>
    // If another file refers to this one with its suffix, the student chose that name.
    path === unsuffixed(path) || refersTo(files, stemOf(path)) ? path : unsuffixed(path),
  );

  const newest: CollectedFile[] = [];
  for (const [path, family] of families) {
    const kept = await newestOf(family, notes);
    const only = kept[0]!;
    const losesSuffix =
      kept.length === 1 &&
      only.path !== path &&
      (family.length > 1 ||
        only.upload !== undefined ||
        UUID.test(only.path) ||
        refersTo(files, stemOf(path))) &&
      !files.some((other) => other.path.startsWith(`${path}/`));
    if (losesSuffix) notes.push(`${only.path} was graded as ${path}.`);
    newest.push(...(losesSuffix ? [{ ...only, path }] : kept));
  }
  return newest;
}

/** Of files whose names differ only by a suffix, those that no newer one replaces. */
async function newestOf(family: readonly CollectedFile[], notes: string[]): Promise<CollectedFile[]> {
  const namesOf = family.length > 1 ? await linkedDefinitions(family) : new Map<CollectedFile, string[]>();
  const replaces = (newer: CollectedFile, older: CollectedFile) => {
    if (newer.path === older.path || newer.text === older.text) return true;
    // Files that define different things are meant to be built together.
    const [newerNames = [], olderNames = []] = [namesOf.get(newer), namesOf.get(older)];
    const bothDefine = newerNames.length > 0 && olderNames.length > 0;
    if (bothDefine && !newerNames.some((name) => olderNames.includes(name))) return false;
    const importsIt = older.path === unsuffixed(older.path) && importsScript(newer, older);
    return !importsIt && !isNumberedPart([newer.path, older.path]);
  };

  const kept: CollectedFile[] = [];
  for (const file of family.toSorted(newestFirst)) {
    const newer = kept.find((other) => replaces(other, file));
    if (!newer) kept.push(file);
    else if (newer.path !== file.path)
      notes.push(`${file.path} was passed over as an earlier version of ${newer.path}.`);
    else if (newer.text !== file.text)
      notes.push(`${file.path} was handed in twice. The later one was graded.`);
  }
  return kept;
}

/** The names that each file defines, for the files in a language whose files are linked. */
async function linkedDefinitions(files: readonly CollectedFile[]): Promise<Map<CollectedFile, string[]>> {
  const namesOf = new Map<CollectedFile, string[]>();
  for (const file of files) {
    const language = LANGUAGES.find(({ extensions }) => extensions.includes(extensionOf(file.path)));
    if (language && LINKED_LANGUAGES.includes(language.name))
      namesOf.set(file, await namesDefinedIn(file, language));
  }
  return namesOf;
}

/** Of folders such as "flow" and "flow (1)" that have a source file's name in common, keeps the newest. */
function newestFolders(files: readonly CollectedFile[], notes: string[]): readonly CollectedFile[] {
  const contents = groupBy(
    files.filter(({ path }) => path.includes('/')),
    ({ path }) => path.slice(0, path.indexOf('/')),
  );
  const folders = [...contents].map(([path, inside]) => ({ path, inside })).sort(newestFirst);
  const dropped = folders.flatMap(({ path, inside }, index) => {
    const newer = folders
      .slice(0, index)
      .find(
        (other) =>
          unsuffixed(other.path) === unsuffixed(path) &&
          !isNumberedPart([other.path, path]) &&
          other.inside.some(
            (a) => a.source && inside.some((b) => posix.basename(a.path) === posix.basename(b.path)),
          ),
      );
    if (newer) notes.push(`The folder ${path} was passed over as an earlier version of ${newer.path}.`);
    return newer ? inside : [];
  });
  return files.filter((file) => !dropped.includes(file));
}
