/** Finds the level of a class folder or zip at which the students are, and what is there besides them. */
import { asUsersFile, InputError } from '../input-error.js';
import { isSigned } from '../output/own-files.js';
import { stemOf } from '../source-file.js';
import { diskEntry } from './disk.js';
import { Refusal, type TreeEntry } from './entry.js';
import { isSystemFile, isZip, sourceName } from './file-kinds.js';
import { gradescopeMetadata } from './lms/gradescope.js';
import { lmsName, lmsNames } from './lms/names.js';
import { withZip } from './open-archive.js';

interface ClassListing {
  readonly entries: readonly TreeEntry[];
  readonly notices: string[];
}

/** The names of the files and folders that `grade` writes. */
const REPORT_NAMES = new Set([
  ...['results.json', 'grades.csv', 'gradebook.csv', 'gradebook-import.csv', 'feedback.zip', 'index.html'],
  ...['similarity.csv', 'similarity.html', 'students', 'instructor', 'counterexamples'],
]);

export async function classEntries(
  path: string,
  exclude: readonly string[],
  extensions: ReadonlySet<string>,
): Promise<ClassListing> {
  const root = diskEntry(path, exclude);
  const notices: string[] = [];
  let entries = await possibleHandIns(await open(root, path), extensions, notices);

  // Go down through enclosing folders. A lone folder in a class folder may be a class of one, so it is entered only
  // if it holds a learning system's download. A lone folder in a zip is entered unless it looks like a program.
  for (let mayEnclose = root.kind !== 'folder'; entries.length === 1;) {
    const only = entries[0] as TreeEntry;
    if (lmsName(only.name)) break;
    const inside = only.kind === 'folder' ? only.list() : await peek(only);
    const isWrapper = mayEnclose && only.kind === 'folder' && !isOneProgram(inside);
    if (!holdsDownload(inside) && !isWrapper) break;
    notices.push(`The hand-ins were found inside ${only.name}.`);
    entries = await possibleHandIns(inside, extensions, notices);
    mayEnclose = entries[0]?.name === only.name;
  }
  return { entries: await withoutOwnZip(entries, notices), notices };
}

async function open(root: TreeEntry, path: string): Promise<readonly TreeEntry[]> {
  if (root.kind === 'folder') return asUsersFile(path, () => root.list());
  if (root.kind !== 'file' || !(isZip(root.name) || root.readAt?.(0, 2).toString() === 'PK')) {
    throw new InputError('A class is a folder or a zip, and this is neither.', {
      file: path,
      remedy: 'To judge one program, use "flowjudge check". Unpack any other kind of archive first.',
    });
  }
  try {
    return await withZip(root, 'class', ({ entries, encrypted }) => {
      if (!encrypted) return entries;
      throw new InputError('This zip is encrypted.', {
        file: path,
        remedy: 'Unpack it with its password, and grade the folder.',
      });
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new InputError(error.message, {
      file: path,
      remedy: 'Download it again, or unpack it and grade the folder.',
    });
  }
}

/** The entries without system files, a README and earlier reports. */
async function possibleHandIns(
  entries: readonly TreeEntry[],
  extensions: ReadonlySet<string>,
  notices: string[],
): Promise<TreeEntry[]> {
  const isReport = await holdsResults(entries);
  if (isReport) notices.push('The files of an earlier report were passed over.');
  const kept: TreeEntry[] = [];
  for (const entry of entries) {
    if (isSystemFile(entry)) {
      const couldBeWork =
        entry.kind === 'file' &&
        !entry.name.startsWith('._') &&
        (isZip(entry.name) || sourceName(entry.name, extensions));
      if (couldBeWork) notices.push(`${entry.name} was passed over: it is a hidden file.`);
      continue;
    }
    if (isReport && REPORT_NAMES.has(entry.name)) continue;
    if (entry.kind === 'escape') {
      notices.push(
        `The path "${entry.name}" leads out of the zip and belongs to no student. It was not read.`,
      );
    } else if (entry.kind === 'file' && /^readme(\.md|\.txt)?$/i.test(entry.name)) {
      notices.push(`${entry.name} was passed over: it is not a hand-in.`);
    } else if (await isReportFolder(entry)) {
      notices.push(`${entry.name} was passed over: it holds an earlier report.`);
    } else {
      kept.push(entry);
    }
  }
  return kept;
}

/**
 * Whether a folder holds a report and nothing else. A student's folder may hold one beside their program, and the
 * folder of a run that was killed has saved results but no results.json.
 */
async function isReportFolder(entry: TreeEntry): Promise<boolean> {
  if (entry.kind !== 'folder' || lmsName(entry.name)) return false;
  try {
    const inside = entry.list();
    const onlyReport = inside.every(
      (child) =>
        isSystemFile(child) ||
        REPORT_NAMES.has(child.name) ||
        (/\.(csv|html|txt|part)$/.test(child.name) && !child.name.match(/\.\w+\.txt$/)),
    );
    return (
      onlyReport && (inside.some(({ name }) => name === '.flowjudge-saved') || (await holdsResults(inside)))
    );
  } catch {
    // Loading that hand-in will meet the same fault, and report it for that student alone.
    return false;
  }
}

async function holdsResults(entries: readonly TreeEntry[]): Promise<boolean> {
  const file = entries.find(({ name }) => name === 'results.json');
  if (file?.kind !== 'file') return false;
  for await (const chunk of file.chunks()) return isSigned(chunk);
  return false;
}

/** Whether these entries are a learning system's download: Gradescope's, or mostly named as a system names them. */
function holdsDownload(entries: readonly TreeEntry[]): boolean {
  const visible = entries.filter((entry) => !isSystemFile(entry) && entry.name !== 'index.html');
  return gradescopeMetadata(entries) !== undefined || lmsNames(visible).size * 2 > visible.length;
}

function isOneProgram(entries: readonly TreeEntry[]): boolean {
  return entries.some(({ name }) => /^(main|src)$/i.test(stemOf(name)));
}

/** The top level of a zip, or nothing if the file is no zip. */
async function peek(file: TreeEntry): Promise<readonly TreeEntry[]> {
  if (file.kind !== 'file' || !file.readAt || !isZip(file.name)) return [];
  try {
    return await withZip(file, 'class', ({ entries }) => entries);
  } catch {
    // A zip that cannot be opened is taken for a student's, and is later refused for that student alone.
    return [];
  }
}

/** Leaves out the download's own zip, which stays among the students when it is unpacked in place. */
async function withoutOwnZip(
  entries: readonly TreeEntry[],
  notices: string[],
): Promise<readonly TreeEntry[]> {
  if (lmsNames(entries).size === 0) return entries;
  const names = new Set(entries.map(({ name }) => name));
  const kept: TreeEntry[] = [];
  for (const entry of entries) {
    const inside = lmsName(entry.name) ? [] : await peek(entry);
    if (holdsDownload(inside) && inside.some(({ name }) => names.has(name)))
      notices.push(`${entry.name} was passed over: it is the download that this folder was unpacked from.`);
    else kept.push(entry);
  }
  return kept;
}
