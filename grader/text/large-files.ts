/**
 * Enforces the size limit for a test or a network. Such a file is held as one string, and Node allows none over about
 * 536 MB.
 */
import { readFileSync, statSync } from 'node:fs';
import { asUsersFile, InputError } from '../input-error.js';

const MOST_MEGABYTES = 256;

/** Throws an InputError for a file that is too large. */
export function checkFileSize(file: string, bytes: number): void {
  const size = Math.ceil(bytes / 2 ** 20);
  if (size > MOST_MEGABYTES)
    throw new InputError(`this file is ${size} MB, and the limit for one file is ${MOST_MEGABYTES} MB`, {
      file,
      remedy: 'Use a smaller one.',
    });
}

/** Reads a file that the user named. One that is too large is refused before it is read. */
export function readUsersFile(file: string): Buffer {
  return asUsersFile(file, () => {
    checkFileSize(file, statSync(file).size);
    return readFileSync(file);
  });
}
