/** Walks a hand-in's folders and archives, and reads only what a build can use. */
import { posix } from 'node:path';
import { isCFamily } from '../run/languages/c-sources.js';
import { refersTo } from '../run/languages/imports.js';
import { extensionOf, isBinary } from '../source-file.js';
import { noFiles, sourcesOf, type CollectedFile, type CollectedFiles } from './collected.js';
import { bytesOf, LIMITS, megabytes, Refusal, Unreadable } from './entry.js';
import type { FileEntry, FolderEntry, TreeEntry } from './entry.js';
import {
  environmentFolders,
  holdsGeneratedPages,
  isArchive,
  isBuildFolder,
  isCompanion,
  isOtherArchive,
  isSystemFile,
  isToolFolder,
  NOTEBOOK,
  sourceName,
} from './file-kinds.js';
import { mergeZips, type UnpackedArchive } from './merge-zips.js';
import { notebookCode } from './notebook.js';
import { withArchive } from './open-archive.js';
import { sourceText } from './source-text.js';

type CountedLimit =
  | 'unpackedBytes'
  | 'entries'
  | 'zips'
  | 'sourceFiles'
  | 'sourceBytes'
  | 'companionFiles'
  | 'companionBytes'
  | 'jarBytes'
  | 'notebookBytes';

interface Walk {
  readonly extensions: ReadonlySet<string>;
  /** How much of each limit is used up. All the archives of a hand-in share these counts. */
  readonly used: Record<CountedLimit, number>;
  readonly zipDepth: number;
  readonly collected: CollectedFiles;
  /** The next three lists wait until the rest of the hand-in has been read, which shows whether they are needed. */
  readonly otherFiles: { readonly path: string; readonly entry: FileEntry }[];
  readonly buildFolders: { readonly path: string; readonly entry: FolderEntry }[];
  readonly zips: { readonly path: string; readonly entry: FileEntry }[];
}

const SOURCE_ONLY = 'Hand in only the source files of your program.';
const COMPANION_LIMITS = `jars may come to ${megabytes(LIMITS.jarBytes)}, and other files that a build needs to ${megabytes(LIMITS.companionBytes)}, in ${LIMITS.companionFiles} files`;

/** Throws a Refusal for a path that escapes and for a hand-in past a limit. */
export function collectFiles(
  entries: readonly TreeEntry[],
  extensions: ReadonlySet<string>,
): Promise<CollectedFiles> {
  const used = {
    unpackedBytes: 0,
    entries: 0,
    zips: 0,
    sourceFiles: 0,
    sourceBytes: 0,
    companionFiles: 0,
    companionBytes: 0,
    jarBytes: 0,
    notebookBytes: 0,
  };
  return collectLevel(entries, { extensions, used, zipDepth: 0 });
}

async function collectLevel(
  entries: readonly TreeEntry[],
  outer: Pick<Walk, 'extensions' | 'used' | 'zipDepth'>,
): Promise<CollectedFiles> {
  const walk: Walk = { ...outer, collected: noFiles(), otherFiles: [], buildFolders: [], zips: [] };
  const { collected } = walk;
  await visit(entries, '', walk);
  const nothingElse = sourcesOf(collected.files).length === 0;
  for (const { path, entry } of walk.buildFolders) {
    const needed =
      nothingElse || refersTo(collected.files, entry.name) || holdsMissingFile(entry, collected.files);
    if (needed) await visit(entry.list(), path, walk);
    else collected.skippedFolders.push(path);
  }
  for (const { path, entry } of walk.otherFiles) {
    const included = entry.name.includes('.') && refersTo(collected.files, entry.name);
    if (included && (await takeCompanion(entry, path, walk))) continue;
    // A build may fail for want of such a file, so leaving it out must not look like the student's mistake.
    if (included || isBinary(entry.name)) collected.faults.push(`${path} was left out: ${COMPANION_LIMITS}.`);
    else collected.others.push(path);
  }

  const unpacked: UnpackedArchive[] = [];
  for (const { path, entry } of walk.zips) {
    try {
      unpacked.push({ path, upload: entry.upload, collected: await collectZip(entry, walk) });
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      collected.faults.push(error.message);
    }
  }
  mergeZips(collected, unpacked, walk.zipDepth > 0);
  return collected;
}

/** Whether a source includes a file that lies directly in this folder, and nowhere else. */
function holdsMissingFile(folder: FolderEntry, files: readonly CollectedFile[]): boolean {
  const known = new Set(files.map(({ path }) => posix.basename(path)));
  return folder.list().some(({ name }) => isCFamily(name) && !known.has(name) && refersTo(files, name));
}

async function visit(
  entries: readonly TreeEntry[],
  folder: string,
  walk: Walk,
  inPages = false,
): Promise<void> {
  const { collected, used } = walk;
  if ((used.entries += entries.length) > LIMITS.entries) {
    throw new Refusal(`There are more than ${LIMITS.entries.toLocaleString('en')} files. ${SOURCE_ONLY}`);
  }
  if (folder.split('/').length > LIMITS.folderDepth) {
    throw new Refusal(`Folders are nested more than ${LIMITS.folderDepth} deep. ${SOURCE_ONLY}`);
  }
  const environment = environmentFolders(entries);
  const generated = inPages || holdsGeneratedPages(entries);
  for (const entry of entries) {
    if (isSystemFile(entry)) continue;
    const path = posix.join(folder, entry.name);
    switch (entry.kind) {
      case 'escape':
        throw new Refusal(
          `The path "${entry.name.slice(0, 200)}" leads out of its zip or tar. Make the archive again from inside your program's folder.`,
        );
      case 'link':
        if (!environment.includes(entry))
          collected.faults.push(`${path} is a symbolic link, and links are not followed.`);
        break;
      case 'special':
        collected.faults.push(`${path} is a pipe, socket or device, and was not read.`);
        break;
      case 'folder':
        if (isToolFolder(entry.name) || environment.includes(entry)) collected.skippedFolders.push(path);
        // Below src/, a name like "build" or "target" is a package or a module.
        else if (isBuildFolder(entry.name) && !/(^|\/)src\//.test(path))
          walk.buildFolders.push({ path, entry });
        else await visit(entry.list(), path, walk, generated && folder !== '');
        break;
      case 'file':
        if (isArchive(entry.name)) walk.zips.push({ path, entry });
        // The scripts of generated pages are passed over, except at the top, where the student's own may lie among
        // them.
        else if (generated && folder !== '' && /\.js(on)?$/.test(entry.name)) collected.others.push(path);
        else await take(entry, path, walk);
    }
  }
}

async function take(file: FileEntry, path: string, walk: Walk): Promise<void> {
  const { extensions, used, collected } = walk;
  const name = sourceName(file.name, extensions);
  if (name === undefined) {
    if (isOtherArchive(file.name))
      collected.faults.push(
        `${path} was not opened: only .zip, .tar and .tar.gz are. Hand in one of those, or the source files themselves.`,
      );
    else if (!(isCompanion(file.name) && (await takeCompanion(file, path, walk))))
      walk.otherFiles.push({ path, entry: file });
  } else if (extensionOf(name) === NOTEBOOK) {
    await takeNotebook(file, posix.join(posix.dirname(path), name), walk);
  } else if (file.size > LIMITS.fileBytes) {
    collected.faults.push(
      `${path} was left out: it is ${megabytes(file.size)}, and the limit for a source file is ${megabytes(LIMITS.fileBytes)}.`,
    );
  } else if (
    ++used.sourceFiles > LIMITS.sourceFiles ||
    (used.sourceBytes += file.size) > LIMITS.sourceBytes
  ) {
    const limit = `${LIMITS.sourceFiles.toLocaleString('en')} files or ${megabytes(LIMITS.sourceBytes)}`;
    throw new Refusal(`The source code comes to more than ${limit}. ${SOURCE_ONLY}`);
  } else {
    await read(file, path, name, collected);
  }
}

/** Most of a notebook's bytes are its outputs, which are never kept. */
async function takeNotebook(file: FileEntry, path: string, { used, collected }: Walk): Promise<void> {
  const code =
    (used.notebookBytes += file.size) > LIMITS.notebookBytes
      ? { fault: `notebooks may come to ${megabytes(LIMITS.notebookBytes)}. Clear its outputs` }
      : notebookCode(posix.basename(path), await bytesOf(file));
  if ('fault' in code || code.text.length > LIMITS.fileBytes)
    collected.faults.push(`${path} was left out: ${'fault' in code ? code.fault : 'it has too much code'}.`);
  else
    collected.files.push({
      path: `${path}.py`,
      writtenAs: `${path}.py`,
      source: true,
      upload: file.upload,
      text: code.text,
    });
}

/** Takes a file that is not source code but that a build may need, if the limits leave room for it. */
async function takeCompanion(file: FileEntry, path: string, { used, collected }: Walk): Promise<boolean> {
  const budget = isBinary(file.name) ? 'jarBytes' : 'companionBytes';
  if (used.companionFiles >= LIMITS.companionFiles || used[budget] + file.size > LIMITS[budget]) return false;
  used.companionFiles++;
  used[budget] += file.size;
  await read(file, path, undefined, collected);
  return true;
}

/** Decodes a file and collects it. `name` is given for a source file, without any extension that an editor added. */
async function read(
  file: FileEntry,
  path: string,
  name: string | undefined,
  collected: CollectedFiles,
): Promise<void> {
  const bytes = await bytesOf(file);
  const found = { path, writtenAs: path, source: name !== undefined, upload: file.upload };
  if (isBinary(file.name)) return void collected.files.push({ ...found, text: '', bytes });
  const decoded = sourceText(name ?? file.name, bytes);
  if (!decoded)
    return void collected.faults.push(
      `${path} was left out: it is not plain text. Save it from a code editor.`,
    );
  if (decoded.fixUp) collected.notes.push(`${path} ${decoded.fixUp}.`);
  collected.files.push({ ...found, text: decoded.text });
}

async function collectZip(file: FileEntry, { extensions, used, zipDepth }: Walk): Promise<CollectedFiles> {
  if (zipDepth >= LIMITS.zipDepth) {
    throw new Unreadable(
      `${file.name} was not opened: archives are nested more than ${LIMITS.zipDepth} deep.`,
    );
  }
  if (++used.zips > LIMITS.zips) throw new Unreadable(`Only the first ${LIMITS.zips} archives were opened.`);
  // A zip inside the class zip must be unpacked before its own contents can be counted.
  if (!file.readAt && file.size > LIMITS.unpackedBytes) throw tooLarge(file.name);
  const claim = (bytes: number) => {
    if (used.unpackedBytes + bytes > LIMITS.unpackedBytes) throw tooLarge(file.name);
    used.unpackedBytes += bytes;
  };
  return withArchive(file, claim, (entries) =>
    collectLevel(entries, { extensions, used, zipDepth: zipDepth + 1 }),
  );
}

function tooLarge(name: string): Unreadable {
  return new Unreadable(
    `${name} is too large: a hand-in may unpack to ${megabytes(LIMITS.unpackedBytes)} at most.`,
  );
}
