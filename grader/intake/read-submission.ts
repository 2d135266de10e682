/** Reads one student's work into a `Submission`, from a path on disk or from an upload. */
import { InputError } from '../input-error.js';
import { diskEntry } from './disk.js';
import { memoryFile, type TreeEntry } from './entry.js';
import { withoutExtension, sourceExtensions, type IntakeOptions } from './file-kinds.js';
import { isUnmistakable, lmsName, type ClassEntry } from './lms/names.js';
import { studentFiles } from './student-files.js';
import type { Submission } from './submission.js';

/** Reads one student's file, folder or zip. A fault of the hand-in becomes its `refusal`. */
export async function readSubmission(path: string, options: IntakeOptions = {}): Promise<Submission> {
  const extensions = sourceExtensions(options);
  const member = classEntryOf(diskEntry(path));
  try {
    return { ...identityOf(member, extensions), ...(await studentFiles([member], extensions)) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EACCES') throw error;
    const file = (error as NodeJS.ErrnoException).path ?? path;
    throw new InputError('You have no permission to read this.', {
      file,
      remedy: 'Change its permissions, or move it away.',
    });
  }
}

/** Reads a file that is already in memory. `fileName` is untrusted, and only its last part is used. */
export async function submissionFromUpload(
  id: string,
  fileName: string,
  bytes: Uint8Array,
  options: IntakeOptions = {},
): Promise<Submission> {
  const name = fileName.slice(-255).normalize().split(/[/\\]/).at(-1) || 'upload';
  return { id, ...(await studentFiles([{ entry: memoryFile(name, bytes) }], sourceExtensions(options))) };
}

export function identityOf(
  { entry, lms }: ClassEntry,
  extensions: ReadonlySet<string>,
): Pick<Submission, 'id' | 'name' | 'late'> {
  if (!lms) return { id: entry.kind === 'folder' ? entry.name : withoutExtension(entry.name, extensions) };
  return { id: lms.id, ...(lms.name ? { name: lms.name } : {}), ...(lms.late ? { late: true } : {}) };
}

function classEntryOf(entry: TreeEntry): ClassEntry {
  const lms = lmsName(entry.name);
  return lms && isUnmistakable(lms) ? { entry, lms } : { entry };
}
