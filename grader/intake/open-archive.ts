/** Opens a zip or tar, which may itself lie inside a zip, for as long as its contents are needed. */
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readDescriptorAt } from './disk.js';
import { bytesOf, type FileEntry, type ReadAt, type TreeEntry } from './entry.js';
import { isZip } from './file-kinds.js';
import type { Owner, Zip } from './zip.js';

const MOST_IN_MEMORY = 1e6;

/** Calls `use` with the contents of a zip, which may itself lie inside a zip. They are readable until it returns. */
export async function withZip<T>(
  file: FileEntry,
  owner: Owner,
  use: (zip: Zip) => Promise<T> | T,
): Promise<T> {
  const { listZip } = await import('./zip.js');
  const open = async (readAt: ReadAt): Promise<T> => use(await listZip(file.name, file.size, readAt, owner));
  if (file.readAt) return open(file.readAt);
  if (file.size <= MOST_IN_MEMORY) {
    const bytes = await bytesOf(file);
    return open((position, length) => bytes.subarray(position, position + length));
  }

  // A zip is read from its end, so a large one is first copied to a temporary file rather than into memory.
  return withTemporaryFile(async (descriptor) => {
    for await (const chunk of file.chunks()) writeFileSync(descriptor, chunk);
    return open((position, length) => readDescriptorAt(descriptor, position, length));
  });
}

/**
 * Calls `use` with the contents of a student's zip or tar. Its first bytes decide which it is, and not its name.
 * `claim` is told of what it unpacks to, and throws when that is too much.
 */
export async function withArchive<T>(
  file: FileEntry,
  claim: (bytes: number) => void,
  use: (entries: readonly TreeEntry[]) => Promise<T>,
): Promise<T> {
  const start = await beginningOf(file);
  // A gzip file starts with these two bytes, and a tar has "ustar" at this place in its first header.
  const isGzip = start.toString('hex', 0, 2) === '1f8b';
  const isTar = isGzip || start.toString('latin1', 257, 262) === 'ustar';
  if (start.toString('latin1', 0, 4) === 'PK\x03\x04' || (isZip(file.name) && !isTar)) {
    return withZip(file, 'student', ({ entries, unpackedBytes }) => {
      claim(unpackedBytes);
      return use(entries);
    });
  }
  const { unpackTar } = await import('./tar.js');
  return withTemporaryFile(async (spool) => use(await unpackTar(file, { isGzip, spool, claim })));
}

async function beginningOf(file: FileEntry): Promise<Buffer> {
  for await (const chunk of file.chunks()) return chunk;
  return Buffer.alloc(0);
}

/** Lends `use` a temporary file that has no name, so that nothing is left behind however the judge ends. */
async function withTemporaryFile<T>(use: (descriptor: number) => Promise<T>): Promise<T> {
  const path = join(tmpdir(), `flowjudge-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  try {
    unlinkSync(path);
    return await use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
