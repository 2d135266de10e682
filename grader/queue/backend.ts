/**
 * The interface between the code that wants a submission judged and the judge, which may run on this machine or behind
 * Redis.
 */
import type { Submission } from '../intake/submission.js';
import type { Problem } from '../problem/problem.js';
import type { Judged } from '../result/result.js';
import type { SheetKey } from '../tasks/hand-in.js';

/** A submission to judge, with the details of how to judge it. */
export interface JudgeRequest extends Submission {
  readonly raw?: boolean;
  /** A secret from which, with the submitted files, the tests are seeded. The student cannot have seen those tests. */
  readonly salt?: string;
  /** The sheets that work by hand may have been done on. */
  readonly sheetKeys?: readonly SheetKey[];
  /** The user's own input, to be run in place of the tests. */
  readonly input?: string;
  /** Whether a run on `input` that ends normally is `accepted`, whatever it printed. */
  readonly outputOnly?: boolean;
}

export interface JudgeReply extends Judged {
  /** The seed of the tests, if the job had a `salt`. */
  readonly seed?: string;
}

/** How many tests have run. `total` is 0 while the program is being built. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** A judge: a process on this machine, or workers behind Redis. */
export interface JudgeBackend {
  /**
   * How many submissions to give the judge at once. The rest wait in the database, where their order can still change.
   */
  capacity(): number;
  /** Why nothing can be judged just now, as a sentence for staff. */
  outage(): string | undefined;
  /** `onProgress` is first called when judging starts. Rejects when the judge itself fails. */
  judge(problem: Problem, work: JudgeRequest, onProgress: (progress: Progress) => void): Promise<JudgeReply>;
  close(): Promise<void>;
}
