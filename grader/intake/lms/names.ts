/** Decides which learning system a class was downloaded from, and who owns each of its files. */
import { groupBy } from '../../group-by.js';
import { listed } from '../../text/words.js';
import type { TreeEntry } from '../entry.js';
import { autolabName } from './autolab.js';
import { blackboardName, blackboardNames } from './blackboard.js';
import { brightspaceName } from './brightspace.js';
import { canvasName, canvasNames, LEAST_REAL_ID } from './canvas.js';
import { gradescopeMetadata, gradescopeNames } from './gradescope.js';
import type { LmsName } from './lms-name.js';
import { moodleName } from './moodle.js';

/** A file or folder at the top of a class, with what a learning system says of it. */
export interface ClassEntry {
  readonly entry: TreeEntry;
  readonly lms?: LmsName;
}

/** Reads one name without the rest of its class to go by. */
export function lmsName(entryName: string): LmsName | undefined {
  return (
    brightspaceName(entryName) ??
    blackboardName(entryName) ??
    moodleName(entryName) ??
    autolabName(entryName) ??
    canvasNames([entryName]).get(entryName)
  );
}

/**
 * The entries of a class whose names come from a learning system. People's own names can look like
 * Canvas's (hw_3_1_ada.py, ada_2026_10_12.py), and to take them so would merge students. So where the
 * file's number is too small for a real Canvas, the class as a whole must look like a download.
 */
export function lmsNames(entries: readonly TreeEntry[]): Map<TreeEntry, LmsName> {
  const readable = entries.filter(({ kind }) => kind !== 'escape');
  const names = readable.map(({ name }) => name);
  // A Canvas or Moodle student could put "_attempt_<time>" in a file's name. So Blackboard's form counts only if
  // more of the class has it than has theirs.
  const isBlackboard =
    names.filter(blackboardName).length >
    names.filter((name) => !blackboardName(name) && (moodleName(name) ?? canvasName(name))).length;
  const notCanvasName = (name: string) =>
    brightspaceName(name) ??
    (isBlackboard ? blackboardName(name) : undefined) ??
    moodleName(name) ??
    autolabName(name);
  const byCanvas = canvasNames(names.filter((name) => !notCanvasName(name)));
  const all = readable.flatMap((entry) => {
    const parsed = notCanvasName(entry.name) ?? byCanvas.get(entry.name);
    return parsed ? [[entry, parsed] as const] : [];
  });
  const canvas = [...byCanvas.values()];
  const count = (key: (parsed: LmsName) => unknown): number => new Set(canvas.map(key)).size;
  // In a real download, most names are Canvas's, each id has one name and each name one id, and uploads differ.
  const isDownload =
    canvas.length * 2 > entries.length &&
    count(({ id }) => id) === count(({ id, name }) => `${id} ${name}`) &&
    count(({ id }) => id) === count(({ id, name }) => name ?? id) &&
    (canvas.length === 1 || count(({ id, upload }) => `${id} ${upload}`) > 1);
  return new Map(all.filter(([, parsed]) => isDownload || isUnmistakable(parsed)));
}

/** Whether a name is surely a learning system's, and not one that a person made up in the same shape. */
export function isUnmistakable({ upload, late, name }: LmsName): boolean {
  return upload === undefined || upload >= LEAST_REAL_ID || late || name === undefined;
}

/** Pairs each entry with its owner, and leaves out the index file that some systems add. */
export async function identify(entries: readonly TreeEntry[], notices: string[]): Promise<ClassEntry[]> {
  const metadata = gradescopeMetadata(entries);
  const found = metadata ? await gradescopeNames(metadata, entries) : [...lmsNames(entries)];
  const named = groupBy(
    [
      ...found.filter(([, { system }]) => system !== 'Blackboard'),
      ...(await blackboardNames(found.filter(([, { system }]) => system === 'Blackboard'))),
    ],
    ([entry]) => entry,
  );
  const system = found[0]?.[1].system;
  const work = entries.filter(
    (entry) => entry !== metadata && !(system === 'Brightspace' && entry.name === 'index.html'),
  );
  const unnamed = work.filter((entry) => !named.has(entry)).map(({ name }) => name);
  if (system && unnamed.length > 0) {
    notices.push(
      `Not named as ${system} names its hand-ins, so each was graded as a student: ${listed(unnamed, 5)}.`,
    );
  } else if (looksDownloaded(unnamed)) {
    notices.push(
      `Names such as "${unnamed[0]}" look like the download of a system that flowjudge does not know. Each file or folder was graded as a student, which is wrong if a student has several. If so, give each student one folder, named by their id.`,
    );
  }
  return work.flatMap((entry) => named.get(entry)?.map(([, lms]) => ({ entry, lms })) ?? [{ entry }]);
}

/** Signs that a name was made by a system. */
const GENERATED = [
  // A date and a time of day, as in 2026-10-01_1015.
  /20\d\d[-_.]?[01]\d[-_.]?[0-3]\d[-_T ]+[0-2]?\d[-_.:h]?[0-5]\d/i,
  /(?<![a-z])(attempt|submission|submitted|revision)(?![a-z])/i,
  // "Lovelace, Ada (alovelace)".
  /, ?[^(]+\([\w.@-]+\)/,
  // Two long numbers.
  /\d{4}\D+\d{5}|\d{5}\D+\d{4}/,
];

/** Whether most of the names look as if some system made them, which may have given one student several files. */
function looksDownloaded(names: readonly string[]): boolean {
  // Names are also suspect when both of their halves recur, as in ada_main.py, ada_graph.py and bob_main.py.
  const halves = names.map((name) => /^(.+)[-_ ]([^-_ ]+\.\w+)$/.exec(name) ?? []);
  const [starts, ends] = [1, 2].map((half) => groupBy(halves, (parts) => parts[half]));
  const suspects = names.filter((name, index) => {
    const [, start, end] = halves[index]!;
    return (
      GENERATED.some((sign) => sign.test(name)) ||
      (start && starts!.get(start)!.length > 1 && ends!.get(end)!.length > 1)
    );
  });
  return names.length > 1 && suspects.length * 2 > names.length;
}
