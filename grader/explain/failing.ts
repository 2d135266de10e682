/** The facts about a failed submission that the searches for an obstacle work from. */
import type { Delivery } from '../run/executable.js';
import type { Driver, Language, Source } from '../run/languages/language.js';
import type { Attempt } from '../tasks/attempt.js';

export interface Failing {
  readonly files: readonly Source[];
  readonly language?: Language;
  readonly driver?: Driver;
  readonly delivery?: Delivery;
  readonly compilerOutput?: string;
  /** Every test that ran. None did after a compile error. */
  readonly attempts: readonly Attempt[];
}

/** The CPU limit of an experiment on a program that may never end. */
export const SHORT_LIMIT_MS = 600;

export function failedRuns({ attempts }: Failing): Attempt[] {
  return attempts.filter(({ verdict }) => verdict !== 'accepted');
}

/** What python/flowjudge_statements.py prints of an error that did not stop the program. */
export const TOLERATED_ERROR = /^flowjudge: went on after .*/gm;

/** The compiler's errors or, if it built, the end of the standard error of the first runs that failed. */
export function errorsOf(failing: Failing): string {
  if (failing.attempts.length === 0) return failing.compilerOutput ?? '';
  return failedRuns(failing)
    .slice(0, 5)
    .map(({ stderr }) => stderr.slice(-4000).replace(TOLERATED_ERROR, ''))
    .join('\n');
}
