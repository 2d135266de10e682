/** The files of an assignment: what they may be called, how large they may be, and which can be edited as text. */
import { InputError } from '../../input-error.js';
import { MB } from '../../run/session.js';
import { decodeText } from '../../text/decode.js';
import { quoted } from '../../text/printable.js';
import { count, listed } from '../../text/words.js';
import type { StoredFile } from '../store/versions.js';

/** docs/authoring.md states the same figures. */
export const ASSIGNMENT_LIMITS = { megabytes: 64, files: 5000, editedKilobytes: 500 } as const;

const LONGEST_PATH_BYTES = 240;
const MOST_PATHS_NAMED = 5;

/** Refuses a path that would lead out of the assignment's folder, or that some system cannot hold. */
export function checkPath(path: string): string {
  const steps = path.split('/');
  const isPlain = (step: string) => step.trim() !== '' && step !== '.' && step !== '..';
  if (!steps.every(isPlain) || /[\\\p{Cc}\p{Bidi_Control}]|^[a-z]:/iu.test(path)) {
    throw new InputError(`${quoted(path)} cannot be the path of a file.`, {
      remedy: 'Write it from the top of the assignment, with forward slashes, as in tests/secret/1.in.',
    });
  }
  if (Buffer.byteLength(path) > LONGEST_PATH_BYTES)
    throw new InputError(`The path ${quoted(path)} is too long: the limit is ${LONGEST_PATH_BYTES} bytes.`);
  return path;
}

export function checkSize(files: number, bytes: number): void {
  const { megabytes, files: mostFiles } = ASSIGNMENT_LIMITS;
  const remedy = 'Leave some tests out, or have whoever runs the judge give the folder with --problem.';
  if (files > mostFiles)
    throw new InputError(`An assignment can hold ${count(mostFiles, 'file')} at most.`, { remedy });
  if (bytes > megabytes * MB)
    throw new InputError(`An assignment can hold ${megabytes} MB at most, unpacked.`, { remedy });
}

/** Refuses a set of files that is too large, or that cannot be written as one folder. */
export function checkFiles(files: readonly Pick<StoredFile, 'path' | 'size'>[]): void {
  checkSize(
    files.length,
    files.reduce((sum, { size }) => sum + size, 0),
  );
  const paths = new Set<string>();
  for (const { path } of files) {
    if (paths.has(checkPath(path))) throw new InputError(`There are two files called ${path}.`);
    paths.add(path);
  }
  for (const path of paths) {
    for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1))
      if (paths.has(path.slice(0, end)))
        throw new InputError(`${path.slice(0, end)} cannot be both a file and a folder.`);
  }
}

export function isSmallEnoughToEdit(size: number): boolean {
  return size <= ASSIGNMENT_LIMITS.editedKilobytes * 1024;
}

/** Gives a file's text as the editor shows it, or undefined if the file is not text. */
export function textOf(bytes: Uint8Array): string | undefined {
  const { text } = decodeText(bytes);
  // eslint-disable-next-line no-control-regex
  return /[\0-\x08\x0e-\x19]/.test(text) ? undefined : text.replace(/\r\n?/g, '\n');
}

/**
 * Gives the bytes to store for text from a form, in which the browser has made every line end CRLF. The file keeps its
 * old line ends, and stays the same byte for byte if its text is unchanged.
 */
export function editedBytes(typed: string, old: Buffer | undefined): Buffer {
  const text = typed.replace(/\r\n?/g, '\n');
  if (old && textOf(old) === text) return old;
  const bytes = Buffer.from(old?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
  if (isSmallEnoughToEdit(bytes.length)) return bytes;
  throw new InputError(`The editor takes ${ASSIGNMENT_LIMITS.editedKilobytes} KB at most.`, {
    remedy: 'Upload a larger file under Files.',
  });
}

/** Gives `files` with each of `changed` added, or put in place of the file that has its path. */
export function withFiles<Changed extends { readonly path: string }>(
  files: readonly StoredFile[],
  changed: readonly Changed[],
): (StoredFile | Changed)[] {
  const paths = new Set(changed.map(({ path }) => path));
  return [...files.filter(({ path }) => !paths.has(path)), ...changed];
}

/** Describes how two versions differ, as in "Changed problem.yaml. Added tests/1.in." Empty if they do not. */
export function describeChanges(before: readonly StoredFile[], after: readonly StoredFile[]): string {
  const old = new Map(before.map(({ path, hash }) => [path, hash]));
  const kept = new Set(after.map(({ path }) => path));
  const changes = {
    Changed: after.filter(({ path, hash }) => old.has(path) && old.get(path) !== hash),
    Added: after.filter(({ path }) => !old.has(path)),
    Removed: before.filter(({ path }) => !kept.has(path)),
  };
  return Object.entries(changes)
    .filter(([, files]) => files.length > 0)
    .map(([verb, files]) => {
      const paths = files.map(({ path }) => path);
      return `${verb} ${listed(paths, MOST_PATHS_NAMED)}.`;
    })
    .join(' ');
}
