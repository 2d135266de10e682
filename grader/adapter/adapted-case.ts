/**
 * A test case of a problem with an adapter. "Ours" is the format that problem.yaml declares, and "theirs" is the
 * course's own format.
 */
import type { TestCase } from '../tasks/attempt.js';

/** An adapted case keeps every field of the task's own case. Only its `input` is in the course's format. */
export interface AdaptedCase extends TestCase {
  /** The same case, with its input in our format. */
  readonly ours: TestCase;
  /** The input that the adapter's functions are given. A probe may append to `input`, but never changes this. */
  readonly theirs: string;
  /** Tells the instructor what was assumed about the file that the case came from. */
  readonly notice?: string;
}
