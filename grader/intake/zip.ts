/** Lists a zip and unpacks its files one at a time, checking each one's size and checksum. */
import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl from 'yauzl';
import { addPath, bulkFilter, emptyFolder, entriesOf } from './archive-tree.js';
import {
  chunksOf,
  CLASS_ZIP_ENTRIES,
  DamagedDownload,
  isExplained,
  LIMITS,
  NAME_BYTES_PER_ENTRY,
  Unreadable,
  type ReadAt,
  type TreeEntry,
} from './entry.js';
import { nameDecoder } from './source-text.js';

export interface Zip {
  readonly entries: readonly TreeEntry[];
  /** The size that the zip declares for its files. No file is ever unpacked past its declared size. */
  readonly unpackedBytes: number;
  readonly encrypted: boolean;
}

/** Whose zip it is: a student's own, or the one that holds the class. */
export type Owner = 'student' | 'class';

interface OpenZip {
  readonly name: string;
  readonly zip: yauzl.ZipFile;
  readonly readAt: ReadAt;
  readonly owner: Owner;
}

const UNICODE_PATH_FIELD = 0x7075;
/** The compression method of a file that is not compressed. */
const STORED = 0;

class Reader extends yauzl.RandomAccessReader {
  constructor(private readonly readAt: ReadAt) {
    super();
  }

  override read(
    into: Buffer,
    offset: number,
    length: number,
    at: number,
    done: (error: Error | null) => void,
  ) {
    try {
      const whole = this.readAt(at, length).copy(into, offset) === length;
      setImmediate(done, whole ? null : new Error('It ends too early.'));
    } catch (error) {
      setImmediate(done, error as Error);
    }
  }
}

/** Reads a zip's table of contents, and none of its files. Throws a Refusal that names it. */
export async function listZip(name: string, size: number, readAt: ReadAt, owner: Owner): Promise<Zip> {
  let records: yauzl.Entry[];
  let zip: yauzl.ZipFile;
  try {
    // Names are kept as bytes, because yauzl would refuse the whole zip for one bad path, and knows only one code page.
    const options = { decodeStrings: false, autoClose: false, validateEntrySizes: false };
    zip = await yauzl.fromRandomAccessReaderPromise(new Reader(readAt), size, options);
    records = await recordsOf(name, zip, owner);
  } catch (error) {
    throw isExplained(error) ? error : new Unreadable(whyNoZip(name, readAt(0, 4).toString('latin1')));
  }

  const decode = nameDecoder(records.map((record) => record.fileNameRaw));
  const root = emptyFolder();
  for (const record of records) {
    const path = record.extraFields.some((field) => field.id === UNICODE_PATH_FIELD)
      ? yauzl.getFileNameLowLevel(record.generalPurposeBitFlag, record.fileNameRaw, record.extraFields, false)
      : decode(record.fileNameRaw);
    addPath(root, path.normalize(), (fileName) => {
      const chunks = () => inflate({ name, zip, readAt, owner }, record);
      const file = { kind: 'file', name: fileName, size: record.uncompressedSize, chunks } as const;
      return isLink(record) ? { kind: 'link', name: fileName, record: file } : file;
    });
  }
  return {
    entries: entriesOf(root),
    unpackedBytes: records.reduce((sum, record) => sum + record.uncompressedSize, 0),
    encrypted: records.some((record) => record.isEncrypted()),
  };
}

async function recordsOf(name: string, zip: yauzl.ZipFile, owner: Owner): Promise<yauzl.Entry[]> {
  const most = owner === 'class' ? CLASS_ZIP_ENTRIES : LIMITS.zipEntries;
  const tooMany = new Unreadable(`${name} holds too many files: the limit is ${most.toLocaleString('en')}.`);
  if (zip.entryCount > most) throw tooMany;
  const records: yauzl.Entry[] = [];
  const isWanted = bulkFilter();
  let headerBytes = 0;
  for await (const record of zip.eachEntry()) {
    if (!isWanted(record.fileNameRaw.toString('latin1'))) continue;
    headerBytes += record.fileNameLength + record.extraFieldLength + record.fileCommentLength;
    if (headerBytes > NAME_BYTES_PER_ENTRY * most) throw tooMany;
    records.push(record);
  }
  return records;
}

/** The upper half of the attributes is a Unix file mode, and these bits of it mean a symbolic link. */
function isLink(record: yauzl.Entry): boolean {
  return ((record.externalFileAttributes >>> 16) & 0o170000) === 0o120000;
}

async function* inflate({ name, zip, readAt, owner }: OpenZip, record: yauzl.Entry) {
  if (record.isEncrypted())
    throw new Unreadable(`${name} is encrypted. Zip the files again with no password.`);
  if (!record.canDecodeFileData()) {
    throw new Unreadable(`${name} uses an unusual compression method. Zip the files again with "Deflate".`);
  }
  try {
    const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(record, { minimal: true });
    const packed = chunksOf(readAt, start, start + record.compressedSize);
    const chunks: AsyncIterable<Buffer> | Iterable<Buffer> =
      record.compressionMethod === STORED || record.compressedSize === 0
        ? packed
        : pipeline(Readable.from(packed, { objectMode: false }), createInflateRaw(), () => {});
    let size = 0;
    let checksum = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > record.uncompressedSize) throw new Unreadable(`${name} unpacks to more than it claims to.`);
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== record.crc32) throw new Error('The checksum is wrong.');
  } catch (error) {
    if (isExplained(error)) throw error;
    const reason = `${name} is damaged: a file in it cannot be unpacked.`;
    throw owner === 'class' ? new DamagedDownload(`${reason} Download it again.`) : new Unreadable(reason);
  }
}

function whyNoZip(name: string, start: string): string {
  if (start === '') return `${name} is empty (0 bytes).`;
  if (start.startsWith('PK')) return `${name} is damaged or cut short, and cannot be opened.`;
  const kind =
    start === 'Rar!' ? 'a rar archive' : start.startsWith('7z') ? 'a 7z archive' : 'something else';
  return `${name} is not a zip, but ${kind} with a zip's name.`;
}
