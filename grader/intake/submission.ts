/** Defines what intake gives to the judge: a `Submission`, and a `HandIn` that has not been read yet. */
import type { SourceFile } from '../source-file.js';
import type { ClassEntry } from './lms/names.js';

/** One student's files, unpacked and tidied in memory. The originals are never changed. */
export interface Submission {
  /** True when the id is that of someone who signed in, and not one that a file's name gave. */
  readonly signedIn?: boolean;
  readonly id: string;
  /** The student's name, where a learning system gives one. */
  readonly name?: string;
  readonly late?: boolean;
  readonly files: readonly SourceFile[];
  /** Each fix-up that was made, as a sentence. */
  readonly notes: readonly string[];
  /** Why the hand-in was refused. Its verdict is then `no-submission`. */
  readonly refusal?: string;
  /** Set if something that may have been the program was not opened, so that a score of 0 may not be deserved. */
  readonly unopened?: true;
}

/** A submission not yet read, so that a large class is never in memory at once. */
export interface HandIn {
  readonly id: string;
  /** Its files and folders in the class, the newest first. The members of a Gradescope group share theirs. */
  readonly entries: readonly ClassEntry[];
  /** A fault of the hand-in becomes its `refusal`. Rejects only when the fault is this machine's. */
  load(): Promise<Submission>;
}

export interface Intake {
  /** With distinct ids, in a fixed order. */
  readonly handIns: readonly HandIn[];
  /** What the instructor should know: two hand-ins with one id, files that were passed over. */
  readonly notices: readonly string[];
}

/** Hand-ins that claim one id are graded as "ada", "ada~2", "ada~3". */
export function doubledId(id: string, count: number): string {
  return `${id}~${count}`;
}

export function claimedId(id: string): string {
  return id.replace(/~\d+$/, '');
}
