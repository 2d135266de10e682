/** Finds a problem's folder, and reads the files in it that make the problem. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { InputError, messageOf } from '../input-error.js';
import { megabytes } from '../intake/entry.js';
import { checkFileSize } from '../text/large-files.js';
import { packagePath } from '../package-root.js';
import type { SourceFile } from '../source-file.js';
import type { ProblemFolder } from '../tasks/task.js';
import { suggest } from '../text/words.js';

export const PROBLEM_FILE = 'problem.yaml';
export const STATEMENT_FILE = 'statement.md';

/** Matches hidden files, and those that macOS, Windows, Office and editors leave behind. */
const LITTER = /^\.|^__MACOSX$|^thumbs\.db$|^desktop\.ini$|^~\$|~$|^#.*#$/i;

export function bundledProblems(): string[] {
  return readdirSync(packagePath('problems'))
    .filter((name) => existsSync(packagePath('problems', name, PROBLEM_FILE)))
    .sort();
}

export function isBundled(folder: string): boolean {
  return dirname(resolve(folder)) === packagePath('problems');
}

/** A bundled name always means the bundled problem, whatever the working folder holds; ./name means a folder. */
export function findProblem(nameOrFolder: string): string {
  const bundled = bundledProblems();
  if (bundled.includes(nameOrFolder)) return packagePath('problems', nameOrFolder);
  const folder = basename(nameOrFolder) === PROBLEM_FILE ? dirname(nameOrFolder) : nameOrFolder;
  if (
    nameOrFolder !== '' &&
    [PROBLEM_FILE, 'domjudge-problem.ini'].some((name) => existsSync(join(folder, name)))
  )
    return folder;
  if (!existsSync(nameOrFolder)) {
    throw new InputError(`"${nameOrFolder}" is neither a folder nor a bundled problem.`, {
      remedy: suggest(nameOrFolder, bundled),
    });
  }
  const misnamed =
    statSync(folder).isDirectory() && readdirSync(folder).find((name) => /^problem\.ya?ml/i.test(name));
  throw new InputError(`this is not a folder that holds ${PROBLEM_FILE}`, {
    file: nameOrFolder,
    remedy: misnamed
      ? `Rename ${misnamed} to ${PROBLEM_FILE}.`
      : 'Make a problem folder with: flowjudge init',
  });
}

/** A problem is held in memory, so its files together may not be larger than this. */
const MOST_PROBLEM_BYTES = 2000e6;

/**
 * Reads the files at or below `paths`, in a fixed order. Nothing else is read, because reports and students' work
 * may lie in the same folder.
 */
export function readProblemFolder(folder: string, paths: readonly string[]): SourceFile[] {
  const found = paths
    .filter((path) => existsSync(join(folder, path)))
    .flatMap((path) => listTree(folder, path, []));
  // The sizes are checked before anything is read, so that a refusal is quick.
  for (const { path, size } of found) checkFileSize(join(folder, path), size);
  const total = found.reduce((sum, { size }) => sum + size, 0);
  if (total > MOST_PROBLEM_BYTES)
    throw new InputError(
      `this problem's files come to ${megabytes(total)}, and the limit is ${megabytes(MOST_PROBLEM_BYTES)}`,
      {
        file: folder,
        remedy: 'Use fewer or smaller tests.',
      },
    );
  return found.map(({ path }) => ({
    path,
    bytes: reading(join(folder, path), (file) => readFileSync(file)),
  }));
}

function listTree(
  folder: string,
  path: string,
  ancestors: readonly string[],
): { path: string; size: number }[] {
  return reading(join(folder, path), (file) => {
    const stats = statSync(file);
    if (stats.isFile()) return [{ path, size: stats.size }];
    const real = realpathSync(file);
    if (!stats.isDirectory() || ancestors.includes(real))
      throw new Error('it is neither a file nor a plain folder');
    return readdirSync(file)
      .filter((name) => !LITTER.test(name))
      .sort()
      .flatMap((name) => listTree(folder, `${path}/${name}`, [...ancestors, real]));
  });
}

function reading<T>(file: string, work: (file: string) => T): T {
  try {
    return work(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`this cannot be read: ${messageOf(error)}`, {
      file,
      remedy: 'Mend it or remove it.',
    });
  }
}

/** The folder as a task sees it. Every file that is read is added to `files`. */
export function recordingFolder(folder: string, files: SourceFile[]): Omit<ProblemFolder, 'languages'> {
  return {
    path: folder,
    read(path) {
      const found = readProblemFolder(folder, [path]);
      files.push(...found);
      return found;
    },
    list: (path) => pathsIn(folder, path),
  };
}

/** Lists the paths directly inside one of a problem's folders. A folder that is absent has none. */
export function pathsIn(folder: string, path: string): string[] {
  const isFolder = statSync(join(folder, path), { throwIfNoEntry: false })?.isDirectory();
  return (isFolder ? readdirSync(join(folder, path)) : [])
    .filter((name) => !LITTER.test(name))
    .sort()
    .map((name) => posix.join(path, name));
}
