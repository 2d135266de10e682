/** Writes files so that none is left half written, and none of the user's is replaced. */
import {
  appendFileSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { asUsersFile, InputError } from '../input-error.js';
import type { SourceFile } from '../source-file.js';

/** Writes a file piece by piece, so that a kill at any moment leaves either the old file or the whole new one. */
export function writeAtomically(path: string, pieces: Iterable<string | Uint8Array>): void {
  const draft = join(dirname(path), `.flowjudge-${process.pid}.part`);
  mkdirSync(dirname(path), { recursive: true });
  // The draft is removed and made anew, so that a link in its place is never followed.
  rmSync(draft, { force: true });
  const file = openSync(draft, 'wx');
  try {
    for (const piece of pieces) appendFileSync(file, piece);
  } finally {
    closeSync(file);
  }
  renameSync(draft, path);
}

export interface NewFile extends SourceFile {
  readonly executable?: boolean;
}

/** Writes `files` under `folder`. If any of them is already there, it writes none. */
export function writeNewFiles(folder: string, files: readonly NewFile[], remedy: string): void {
  for (const { path } of files) refuseExisting(join(folder, path), remedy);
  for (const { path, bytes, executable } of files) {
    const file = join(folder, path);
    asUsersFile(file, () => {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, bytes, { flag: 'wx', mode: executable ? 0o777 : 0o666 });
    });
  }
}

export function refuseExisting(file: string, remedy: string): void {
  if (asUsersFile(file, () => lstatSync(file, { throwIfNoEntry: false }))) {
    throw new InputError('this already exists, so nothing was written', { file, remedy });
  }
}
