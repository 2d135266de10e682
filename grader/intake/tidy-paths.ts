/**
 * Gives a hand-in's files the paths that compilers expect: no enclosing folders, the usual extensions, and safe names.
 */
import { posix } from 'node:path';
import { holdsCpp, isCFamily } from '../run/languages/c-sources.js';
import { refersTo } from '../run/languages/imports.js';
import { extensionOf, stemOf } from '../source-file.js';
import { sourcesOf, type CollectedFile } from './collected.js';
import { sourceName } from './file-kinds.js';

/** Drops the folders that enclose every file, unless one is a Python package or is imported by its name. */
export function withoutEnclosingFolders(
  all: readonly CollectedFile[],
  notes: string[],
): readonly CollectedFile[] {
  let files = all;
  let removed = '';
  for (;;) {
    const top = /^[^/]+\//.exec(sourcesOf(files)[0]?.path ?? '')?.[0];
    if (!top || !files.every(({ path }) => path.startsWith(top)) || refersTo(files, top.slice(0, -1))) break;
    if (files.some(({ path }) => path === `${top}__init__.py`)) break;
    files = files.map((file) => ({
      ...file,
      path: file.path.slice(top.length),
      writtenAs: file.writtenAs.slice(top.length),
    }));
    removed += top;
  }
  if (removed) notes.push(`The program was found in the folder ${removed.slice(0, -1)}.`);
  return files;
}

/** Mends extensions such as ".PY" and ".py.txt", and names that a disk or a compiler would refuse. */
export function tidyNames(
  files: readonly CollectedFile[],
  extensions: ReadonlySet<string>,
  notes: string[],
): CollectedFile[] {
  const written = new Set(files.map(({ path }) => path));
  const folders = new Set(
    files.flatMap(({ path }) => [...path.matchAll(/\//g)].map(({ index }) => safePath(path.slice(0, index)))),
  );
  let isCpp: boolean | undefined;
  return files.flatMap((file) => {
    const name = sourceName(posix.basename(file.path), extensions) ?? posix.basename(file.path);
    // On Unix .C means C++. From Windows it is as likely to be C.
    const cpp =
      name.endsWith('.C') &&
      (isCpp ??= files.some((other) => isCFamily(other.path.replace(/\.txt$/i, '')) && holdsCpp(other)));
    const extension = cpp ? '.cpp' : file.source ? extensionOf(name) : posix.extname(name);
    let path = safePath(posix.join(posix.dirname(file.path), stemOf(name) + extension));
    // A file cannot have the path of a folder.
    while (folders.has(path)) path = posix.join(posix.dirname(path), `_${posix.basename(path)}`);
    if (path === file.path) return [file];
    if (written.has(path)) {
      notes.push(`${file.path} was passed over, because there is also ${path}.`);
      return [];
    }
    written.add(path);
    notes.push(`${file.path} was graded as ${path}.`);
    return [{ ...file, path }];
  });
}

/** A path that any disk can hold, and that no compiler takes for an option. */
function safePath(path: string): string {
  const segments = path.split('/');
  // These bytes for each name keep well within Linux's 255 for a name and macOS's 1,024 for a path.
  const room = Math.min(200, Math.floor(800 / segments.length));
  return segments
    .map((segment) => {
      const characters = [...segment.replace(/[\p{Cc}\\]|^[-@]/gu, '_').slice(-room)];
      while (Buffer.byteLength(characters.join('')) > room) characters.shift();
      return characters.join('').replace(/^[-@.]/, '_');
    })
    .join('/');
}
