/** Turns the files that were collected for one student into a hand-in that can be built. */
import { listed } from '../text/words.js';
import { collectFiles } from './collect.js';
import { sourcesOf, type CollectedFiles } from './collected.js';
import { Refusal, type TreeEntry } from './entry.js';
import { fixIncludes } from './includes.js';
import type { Submission } from './submission.js';
import { withoutEnclosingFolders, tidyNames } from './tidy-paths.js';
import { newestVersions } from './versions.js';

export type HandInContents = Pick<Submission, 'files' | 'notes' | 'refusal' | 'unopened'>;

const MOST_NOTES = 30;

/** Collects one student's files from their folders and archives, and gives them the names that a build needs. */
export async function assemble(
  entries: readonly TreeEntry[],
  extensions: ReadonlySet<string>,
): Promise<HandInContents> {
  let collected: CollectedFiles;
  try {
    collected = await collectFiles(entries, extensions);
  } catch (error) {
    if (error instanceof Refusal) return { ...refused(error.message), unopened: true };
    throw error;
  }
  const unopened = collected.faults.length > 0 && ({ unopened: true } as const);
  if (sourcesOf(collected.files).length === 0) return { ...refused(whyNoProgram(collected)), ...unopened };

  const notes = [...collected.faults, ...collected.notes];
  const skipped = collected.skippedFolders.map((path) => `${path}/`);
  if (skipped.length > 0) notes.push(`Passed over as the work of a tool: ${listed(skipped, 5)}.`);
  if (collected.others.length > 0)
    notes.push(`Passed over as not source code: ${listed(collected.others, 5)}.`);
  let files = withoutEnclosingFolders(collected.files, notes);
  files = await newestVersions(tidyNames(files, extensions, notes), notes);
  files = fixIncludes(withoutEnclosingFolders(files, notes), notes);
  return {
    files: files
      .map(({ path, text, bytes }) => ({ path, bytes: bytes ?? Buffer.from(text) }))
      .sort((a, b) => (a.path < b.path ? -1 : 1)),
    notes: capped([...new Set(notes)]),
    ...unopened,
  };
}

export function refused(refusal: string): HandInContents {
  return { files: [], notes: [], refusal };
}

function whyNoProgram({ files, faults, others, skippedFolders }: CollectedFiles): string {
  const names = [...others, ...files.map(({ path }) => path), ...skippedFolders.map((path) => `${path}/`)];
  const reasons = [...new Set(faults)].slice(0, 5);
  if (names.length > 0) {
    reasons.push(
      `No source file was found, only ${listed(names, 5)}. Hand in the program's source, such as a .py, .java or .cpp file.`,
    );
  }
  return reasons.join(' ') || 'The hand-in is empty.';
}

function capped(notes: readonly string[]): readonly string[] {
  if (notes.length <= MOST_NOTES + 1) return notes;
  return [...notes.slice(0, MOST_NOTES), `There were ${notes.length - MOST_NOTES} more fix-ups.`];
}
