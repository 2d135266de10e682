/** Turns an instructor's upload, which is an archive, a folder or loose files, into the files of an assignment. */
import { posix } from 'node:path';
import { InputError } from '../../input-error.js';
import { bytesOf, memoryFile, Refusal, type TreeEntry } from '../../intake/entry.js';
import { withArchive } from '../../intake/open-archive.js';
import { PROBLEM_FILE } from '../../problem/folder.js';
import { INI_FILE } from '../../problem/kattis/domjudge.js';
import type { SourceFile } from '../../source-file.js';
import { quoted } from '../../text/printable.js';
import { count, listed } from '../../text/words.js';
import { checkFiles, checkSize } from './files.js';

const ARCHIVE = /\.(zip|kpp|tar|tgz|tar\.gz)$/i;
/** What systems and tools leave in a folder. Other names that begin with a dot are kept, since `.timelimit` is one. */
const LITTER = /^(\.git|\.svn|\.DS_Store|\._.*|__MACOSX|__pycache__|node_modules|thumbs\.db|desktop\.ini)$/i;
/** The files that mark the top of a problem folder or a package. */
const TOP_FILES = [PROBLEM_FILE, INI_FILE];

export interface AssignmentFiles {
  readonly files: readonly SourceFile[];
  /** What was done on the instructor's behalf, a sentence each. */
  readonly notices: readonly string[];
}

/** Opens an upload that is a single archive. Any other upload is taken as it is, without its litter. */
export async function unpack(uploads: readonly SourceFile[]): Promise<SourceFile[]> {
  const [first] = uploads;
  const files =
    uploads.length === 1 && ARCHIVE.test(first!.path)
      ? await filesInArchive(first!)
      : uploads.filter(({ path }) => !path.split('/').some((step) => LITTER.test(step)));
  if (files.length === 0) throw new InputError('The upload holds no files.');
  checkFiles(files.map(({ path, bytes }) => ({ path, size: bytes.length })));
  return files;
}

async function filesInArchive({ path: name, bytes }: SourceFile): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  const links: Link[] = [];
  let claimed = 0;
  async function read(entries: readonly TreeEntry[], folder: string): Promise<void> {
    for (const entry of entries) {
      if (LITTER.test(entry.name)) continue;
      const path = folder + entry.name;
      checkSize(files.length + links.length, claimed);
      if (entry.kind === 'folder') await read(entry.list(), `${path}/`);
      else if (entry.kind === 'file') files.push({ path, bytes: await bytesOf(entry) });
      else if (entry.record)
        links.push({ path, target: (await bytesOf(entry.record)).toString().normalize() });
      else
        throw new InputError(
          `${entry.kind === 'escape' ? entry.name : path} in ${name} is not a plain file inside the archive.`,
          {
            remedy: 'Pack the folder with "zip -r" or "tar -h", which store the files that links point to.',
          },
        );
    }
  }
  try {
    const claim = (more: number) => checkSize(0, (claimed += more));
    await withArchive(memoryFile(name, bytes), claim, (entries) => read(entries, ''));
  } catch (error) {
    // The tar reader reports our own errors as damage, so the size is checked again to give the true cause.
    checkSize(files.length, claimed);
    throw error instanceof Refusal ? new InputError(error.message) : error;
  }
  return withLinksFollowed(files, links);
}

interface Link {
  readonly path: string;
  readonly target: string;
}

/** Kattis packages share tests between groups by links. Each becomes a copy of what it points to in the same archive. */
function withLinksFollowed(plain: readonly SourceFile[], links: readonly Link[]): SourceFile[] {
  const files = [...plain];
  const waiting = new Set(links);
  let size = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  let waitingBefore = Infinity;
  while (waiting.size < waitingBefore) {
    waitingBefore = waiting.size;
    for (const link of waiting) {
      const target = posix.join(posix.dirname(link.path), link.target).replace(/\/$/, '');
      const isInside = ({ path }: { path: string }) => path === target || path.startsWith(`${target}/`);
      // A link to a folder is resolved after the links inside that folder, so links that form a circle are never
      // resolved.
      const found =
        posix.isAbsolute(link.target) || [...waiting].some(isInside) ? [] : files.filter(isInside);
      for (const { path, bytes } of found) {
        files.push({ path: link.path + path.slice(target.length), bytes });
        size += bytes.length;
        checkSize(files.length, size);
      }
      if (found.length > 0) waiting.delete(link);
    }
  }
  const [lost] = waiting;
  if (!lost) return files;
  throw new InputError(
    `${lost.path} is a link to ${quoted(lost.target)}, which is not a file or folder in the upload.`,
    {
      remedy: 'Pack the folder with "zip -r", which stores the files that links point to.',
    },
  );
}

/** Finds the one problem among these files, and makes their paths relative to its folder. */
export function problemAmong(files: readonly SourceFile[]): AssignmentFiles {
  const depthOf = (path: string) => path.split('/').length;
  const marks = files.map(({ path }) => path).filter((path) => TOP_FILES.includes(posix.basename(path)));
  const least = Math.min(...marks.map(depthOf));
  const tops = [
    ...new Set(marks.filter((path) => depthOf(path) === least).map((path) => posix.dirname(path))),
  ];
  if (tops.length === 0) {
    throw new InputError(
      `The upload holds no ${PROBLEM_FILE}, so it is neither a problem folder nor a Kattis package.`,
      {
        remedy: 'If it holds only tests and their answers, start a new assignment from your own tests.',
      },
    );
  }
  if (tops.length > 1)
    throw new InputError(`The upload holds several problems: ${listed(tops, 5)}.`, {
      remedy: 'Send one of them.',
    });
  const inside = below(files, tops[0]!);
  const outside = files.length - inside.length;
  return {
    files: inside,
    notices: outside > 0 ? [`Left out ${count(outside, 'file')} outside ${tops[0]}.`] : [],
  };
}

/** Removes from the paths any folders that hold all of the files. */
export function withoutWrappers(files: readonly SourceFile[]): readonly SourceFile[] {
  const [wrapper] = files[0]!.path.split('/');
  const inside = below(files, wrapper!);
  return inside.length === files.length ? withoutWrappers(inside) : files;
}

function below(files: readonly SourceFile[], folder: string): SourceFile[] {
  const prefix = folder === '.' ? '' : `${folder}/`;
  return files
    .filter(({ path }) => path.startsWith(prefix))
    .map(({ path, bytes }) => ({ path: path.slice(prefix.length), bytes }));
}
