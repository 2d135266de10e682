/** Defines what the walk over a hand-in collects: the decoded files, and notes on what was left out. */

/** A file that was taken, already decoded. */
export interface CollectedFile {
  readonly path: string;
  /** The path as the student wrote it, which is how their other files refer to it. */
  readonly writtenAs: string;
  readonly text: string;
  /** The contents of a jar, whose `text` is empty. */
  readonly bytes?: Uint8Array;
  /** False for a companion such as package.json. */
  readonly source: boolean;
  readonly upload?: number;
}

/** What was found in a hand-in, or in one zip of it. */
export interface CollectedFiles {
  files: CollectedFile[];
  readonly notes: string[];
  /** Why something that may have been the program was not taken. If no source is found, these become the refusal. */
  readonly faults: string[];
  /** The files that are not source code, such as reports, test data and built programs. */
  readonly others: string[];
  readonly skippedFolders: string[];
}

export function noFiles(): CollectedFiles {
  return { files: [], notes: [], faults: [], others: [], skippedFolders: [] };
}

export function sourcesOf(files: readonly CollectedFile[]): CollectedFile[] {
  return files.filter((file) => file.source);
}
