/**
 * Defines `TreeEntry`, through which intake sees folders, zips and tars alike, along with its errors and its limits.
 * Nothing is read until it is asked for.
 */

interface Named {
  /** One path segment, in composed Unicode. */
  readonly name: string;
  /** Canvas's number for an uploaded file. A later upload has a higher one. */
  readonly upload?: number;
}

/** Reads up to `length` bytes from `position`. */
export type ReadAt = (position: number, length: number) => Buffer;

export interface FileEntry extends Named {
  readonly kind: 'file';
  /** The size in bytes. `chunks` never yields more than this. */
  readonly size: number;
  /** A file inside a zip has no `readAt`, since it can only be read from its start. */
  readonly readAt?: ReadAt;
  chunks(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export interface FolderEntry extends Named {
  readonly kind: 'folder';
  list(): readonly TreeEntry[];
}

/**
 * An entry that is never opened: a symbolic link, a pipe or device, or a path that leads out of its archive, in which
 * case `name` is that path.
 */
interface OddEntry extends Named {
  readonly kind: 'link' | 'special' | 'escape';
  /** For a link in a zip: its own record, which holds the path that it points to. */
  readonly record?: FileEntry;
}

export type TreeEntry = FileEntry | FolderEntry | OddEntry;

/** A fault of a hand-in, in words for its student. */
export class Refusal extends Error {}

/** The refusal of one archive. The files that came with it can still be graded. */
export class Unreadable extends Refusal {}

/** Damage to the zip that holds the class. It is no fault of a student's, so it must not become their grade. */
export class DamagedDownload extends Error {}

/**
 * Whether an error should be passed on as it is: it has a message for the user, or it comes from this machine's
 * disk.
 */
export function isExplained(error: unknown): error is Error {
  return (
    error instanceof Refusal ||
    error instanceof DamagedDownload ||
    (error instanceof Error && 'syscall' in error)
  );
}

export function seekableFile(name: string, size: number, readAt: ReadAt): FileEntry {
  return { kind: 'file', name, size, readAt, chunks: () => chunksOf(readAt, 0, size) };
}

export function memoryFile(name: string, bytes: Uint8Array): FileEntry {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return seekableFile(name, buffer.length, (position, length) =>
    buffer.subarray(position, position + length),
  );
}

export function* chunksOf(readAt: ReadAt, start: number, end: number): Generator<Buffer> {
  for (let position = start; position < end;) {
    const chunk = readAt(position, Math.min(end - position, 1 << 18));
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

export async function bytesOf(file: FileEntry): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of file.chunks()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Sorts names in the same order on every machine, whatever its locale. */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** What one hand-in may hold. docs/lms.md states the same figures. */
export const LIMITS = {
  /** The unpacked size of all its archives, without the folders that are passed over. */
  unpackedBytes: 1e9,
  /** Files and folders looked at. */
  entries: 20_000,
  /** Entries of one zip, those in node_modules and the like included. */
  zipEntries: 200_000,
  zips: 50,
  /** How deep archives may be nested. */
  zipDepth: 3,
  folderDepth: 30,
  sourceFiles: 1000,
  sourceBytes: 8e6,
  /** A larger source file is left out. */
  fileBytes: 2e6,
  companionFiles: 200,
  companionBytes: 2e6,
  jarBytes: 20e6,
  notebookBytes: 50e6,
} as const;

export const CLASS_ZIP_ENTRIES = 1_000_000;
/** The mean length that names may have in an archive at its limit of entries. This bounds the memory that they take. */
export const NAME_BYTES_PER_ENTRY = 200;

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toLocaleString('en', { maximumFractionDigits: 1 })} MB`;
}
