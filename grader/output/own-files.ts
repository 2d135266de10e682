/**
 * Writes into a folder that may also hold the user's files. A list in the folder records which files flowjudge
 * wrote, and only those are ever replaced or removed.
 */
import {
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { asUsersFile, InputError } from '../input-error.js';
import { writeAtomically } from './write.js';

export interface OutputDirectory {
  readonly folder: string;
  /** The list's file name. */
  readonly list: string;
  /** Every path on the list must match this, so that a list that was tampered with cannot name other files. */
  readonly paths: RegExp;
}

/** Maps each file's path, with forward slashes, to a function that makes its text when the file is written. */
type FileTexts = ReadonlyMap<string, () => string | Promise<string>>;

/** The signature lies within this many bytes of the start of a file. */
const SIGNED_BYTES = 2000;

/** Whether a file that begins like this is a page or a results.json of flowjudge's. */
export function isSigned(beginning: Buffer): boolean {
  const signature = /<meta name="generator" content="flowjudge">|"formatVersion"[^]*"judgeVersion"/;
  return signature.test(beginning.toString('latin1', 0, SIGNED_BYTES));
}

/**
 * Throws unless `file` is absent or flowjudge wrote it. `signedFile` is the file whose signature shows that:
 * `file` itself, or one that is always written with it.
 */
export function refuseUnlessOurs(
  file: string,
  signedFile = file,
  remedy = 'Move it away, or choose another folder with --out.',
): void {
  asUsersFile(file, () => {
    const found = lstatSync(file, { throwIfNoEntry: false });
    if (found && !(found.isFile() && existsSync(signedFile) && isSigned(beginningOf(signedFile))))
      throw new InputError('flowjudge did not write this file, and will not replace it', { file, remedy });
  });
}

function beginningOf(path: string): Buffer {
  const file = openSync(path, 'r');
  const bytes = Buffer.alloc(SIGNED_BYTES);
  try {
    return bytes.subarray(0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

/**
 * Writes a page, and replaces only one that flowjudge wrote, so that `--trace network.txt` cannot destroy a
 * network.
 */
export function writePage(file: string, page: string): void {
  const found = asUsersFile(file, () => statSync(file, { throwIfNoEntry: false }));
  if (found?.isFile() && found.size > 0)
    refuseUnlessOurs(realpathSync(file), file, 'Choose another name, or remove the file.');
  asUsersFile(file, () => writeFileSync(file, page));
}

/** Throws unless every one of `paths` is free or ours. */
export function checkFree(directory: OutputDirectory, paths: Iterable<string>): void {
  const listed = new Set(readList(directory));
  for (const path of paths) {
    const file = join(directory.folder, path);
    const found = asUsersFile(file, () => lstatSync(file, { throwIfNoEntry: false }));
    // Copying a folder often loses the hidden list. A page's signature then shows that flowjudge wrote both
    // the page and its counterexample.
    if (!(found?.isFile() && listed.has(path)))
      refuseUnlessOurs(file, file.replace(/\.counterexample\.txt$/, '.html'));
  }
}

export async function replaceOwnFiles(directory: OutputDirectory, contents: FileTexts): Promise<void> {
  const { folder, list } = directory;
  const write = (file: string, text: string) => asUsersFile(file, () => writeAtomically(file, [text]));
  const writeList = (files: string[]) =>
    write(join(folder, list), JSON.stringify({ formatVersion: 1, files }));
  checkFree(directory, contents.keys());
  const stale = readList(directory).filter((path) => !contents.has(path));
  // Files are listed before they are written, so that a run that is killed leaves no unlisted file.
  writeList([...stale, ...contents.keys()]);
  for (const [path, text] of contents) write(join(folder, path), await text());
  for (const file of stale.map((path) => join(folder, path))) {
    asUsersFile(file, () => lstatSync(file, { throwIfNoEntry: false })?.isFile() && rmSync(file));
  }
  writeList([...contents.keys()]);
}

function readList({ folder, list, paths }: OutputDirectory): string[] {
  try {
    const { files } = JSON.parse(readFileSync(join(folder, list), 'utf8')) as { files: unknown[] };
    return files.filter((path): path is string => typeof path === 'string' && paths.test(path));
  } catch {
    return [];
  }
}
