/** Merges the archives in a hand-in with the loose files beside them, and passes over those that are older copies. */
import { posix } from 'node:path';
import { stemOf } from '../source-file.js';
import { sourcesOf, type CollectedFile, type CollectedFiles } from './collected.js';
import { isNumberedPart, newestFirst, unsuffixed } from './versions.js';

export interface UnpackedArchive {
  readonly path: string;
  readonly upload?: number;
  readonly collected: CollectedFiles;
}

/** Adds the contents of zips to the files around them. A zip that only repeats newer files is passed over. */
export function mergeZips(
  collected: CollectedFiles,
  zips: readonly UnpackedArchive[],
  nested: boolean,
): void {
  const kept: UnpackedArchive[] = [];
  for (const zip of zips.toSorted(newestFirst)) {
    const sources = sourcesOf(zip.collected.files);
    const newer = kept.find((other) => replaces(other, zip));
    if (sources.length === 0) {
      collected.faults.push(...zip.collected.faults);
      collected.others.push(...zip.collected.others.map((path) => `${path} (in ${zip.path})`));
      collected.skippedFolders.push(...zip.collected.skippedFolders);
    } else if (sharedNames(sources, collected.files) * 2 >= sources.length) {
      collected.notes.push(
        `${zip.path} was passed over: files of the same names came with it, and those were graded.`,
      );
    } else if (newer) {
      collected.notes.push(`${zip.path} was passed over as an earlier version or a copy of ${newer.path}.`);
    } else {
      kept.push(zip);
    }
  }

  for (const { path, collected: inner } of kept) {
    // A single zip is unpacked in place, as it would be by hand. Several zips get a folder each.
    const here = posix.dirname(path);
    const fits =
      kept.length === 1 &&
      inner.files.every(
        (file) => !collected.files.some((other) => other.path === posix.join(here, file.path)),
      );
    const folder = fits ? here : posix.join(here, stemOf(path));
    for (const file of inner.files) {
      collected.files.push({
        ...file,
        path: posix.join(folder, file.path),
        writtenAs: posix.join(folder, file.writtenAs),
      });
    }
    if (nested || zips.length > 1 || collected.files.length > inner.files.length)
      collected.notes.push(`${path} was unpacked.`);
    collected.notes.push(...inner.notes);
    collected.faults.push(...inner.faults);
    collected.others.push(...inner.others);
    collected.skippedFolders.push(...inner.skippedFolders);
  }
}

function replaces(newer: UnpackedArchive, older: UnpackedArchive): boolean {
  if (unsuffixed(newer.path) === unsuffixed(older.path) && !isNumberedPart([newer.path, older.path]))
    return true;
  return sourcesOf(older.collected.files).every((file) =>
    newer.collected.files.some((other) => other.text === file.text),
  );
}

function sharedNames(files: readonly CollectedFile[], others: readonly CollectedFile[]): number {
  const names = new Set(others.map((file) => posix.basename(unsuffixed(file.path))));
  return files.filter((file) => names.has(posix.basename(file.path))).length;
}
