/** Reads the bytes of a file that `solve` or `certify` is given. `-` is standard input. */
import { createReadStream, openSync, readFileSync, statSync } from 'node:fs';
import { asUsersFile } from '../../../../input-error.js';
import { checkSizeOfFormat, FILE_LIMITS } from './options.js';

export function shownName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export async function readBytes(path: string): Promise<Buffer<ArrayBuffer>> {
  const limit = (size: number) => checkSizeOfFormat(size, FILE_LIMITS.megabytes, 'any file', shownName(path));
  const found = path === '-' ? undefined : asUsersFile(path, () => statSync(path));
  if (found && !found.isFIFO() && !found.isCharacterDevice()) {
    limit(found.size);
    return asUsersFile(path, () => readFileSync(path));
  }
  // A pipe does not know its size.
  const stream = found
    ? createReadStream('', { fd: asUsersFile(path, () => openSync(path, 'r')) })
    : process.stdin;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    limit((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * Gives back a large file's memory at the next minor collection. Left alone it would stay until a major
 * one, which comes too late to lower the peak. `bytes` is empty afterwards.
 */
export function release(bytes: Buffer<ArrayBuffer>): void {
  if (bytes.length > 2 ** 24) structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
}
