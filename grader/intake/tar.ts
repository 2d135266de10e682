/** Unpacks a student's tar or tar.gz into a temporary file, within the limits on size and entries. */
import { writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import { addPath, bulkFilter, emptyFolder, entriesOf } from './archive-tree.js';
import { readDescriptorAt } from './disk.js';
import {
  isExplained,
  LIMITS,
  NAME_BYTES_PER_ENTRY,
  seekableFile,
  Unreadable,
  type FileEntry,
  type TreeEntry,
} from './entry.js';
import { nameDecoder } from './source-text.js';

interface Unpacking {
  readonly isGzip: boolean;
  /** An empty file to hold the contents, since a tar can only be read from its start. */
  readonly spool: number;
  /** Counts each further amount that is unpacked, and throws when the total is too much. */
  readonly claim: (bytes: number) => void;
}

interface TarRecord {
  readonly path: Buffer;
  readonly type: string;
  readonly start: number;
  readonly size: number;
}

/** The size of a tar's header for each entry. */
const BLOCK = 512;

/** Throws a Refusal that names the file. */
export async function unpackTar(file: FileEntry, unpacking: Unpacking): Promise<TreeEntry[]> {
  const records = await recordsOf(file, unpacking);
  const decode = nameDecoder(records.map(({ path }) => path));
  const root = emptyFolder();
  for (const { path, type, start, size } of records) {
    addPath(root, decode(path).normalize() + (type === 'directory' ? '/' : ''), (name) => {
      if (type !== 'file' && type !== 'contiguous-file')
        return { kind: type.endsWith('link') ? 'link' : 'special', name };
      return seekableFile(name, size, (at, length) =>
        readDescriptorAt(unpacking.spool, start + at, Math.max(0, Math.min(length, size - at))),
      );
    });
  }
  return entriesOf(root);
}

async function recordsOf(file: FileEntry, { isGzip, spool, claim }: Unpacking): Promise<TarRecord[]> {
  // Names are kept as bytes, because their code page is guessed from all of them together.
  const options = { filenameEncoding: 'latin1', allowUnknownFormat: true };
  const tar = extract(options as Parameters<typeof extract>[0]);
  // The size that is claimed is the larger of two counts: the bytes unpacked so far, and those that the
  // headers declare.
  let [passed, claimed] = [0, 0];
  const claimUpTo = (total: number) => {
    if (total <= claimed) return;
    claim(total - claimed);
    claimed = total;
  };
  let fault: unknown;
  // Padding and headers count too, or endless zeros would be unpacked for free.
  async function feed(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<void> {
    for await (const chunk of chunks) {
      if (tar.destroyed) return;
      claimUpTo((passed += chunk.length));
      if (!tar.write(chunk)) await drained();
    }
    tar.end(null);
  }
  const drained = () =>
    new Promise<void>((resolve) => {
      const done = (): void => {
        tar.off('drain', done).off('close', done);
        resolve();
      };
      tar.on('drain', done).on('close', done);
    });
  const feeding = (isGzip ? pipeline(file.chunks(), createGunzip(), feed) : feed(file.chunks())).catch(
    (error: Error) => {
      fault ??= error;
      tar.destroy(error);
    },
  );

  const records: TarRecord[] = [];
  const isWanted = bulkFilter();
  let [entries, declared, spooled, nameBytes] = [0, 0, 0, 0];
  try {
    for await (const entry of tar) {
      const { name, type, size = 0 } = entry.header;
      entries++;
      nameBytes += name.length;
      if (entries > LIMITS.zipEntries || nameBytes > NAME_BYTES_PER_ENTRY * LIMITS.zipEntries)
        throw new Unreadable(
          `${file.name} holds too many files: the limit is ${LIMITS.zipEntries.toLocaleString('en')}.`,
        );
      claimUpTo((declared += size + BLOCK));
      const start = spooled;
      const wanted = isWanted(name);
      for await (const chunk of entry as AsyncIterable<Buffer>) {
        if (!wanted) continue;
        writeFileSync(spool, chunk);
        spooled += chunk.length;
      }
      // A name from an extended header has been decoded already.
      const isDecoded = (entry.header as { pax?: { path?: string } | null }).pax?.path !== undefined;
      const path = Buffer.from(name, isDecoded ? 'utf8' : 'latin1');
      if (wanted) records.push({ path, type: type ?? 'unknown', start, size: spooled - start });
    }
  } catch (error) {
    fault ??= error;
    tar.destroy();
  }
  await feeding;
  if (fault === undefined) return records;
  if (isExplained(fault)) throw fault;
  throw new Unreadable(`${file.name} was not opened: it is damaged or cut short, or is not a tar archive.`);
}
