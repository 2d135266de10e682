/** Runs a failing input once under the address and undefined-behaviour sanitizers. */
import type { Counterexample } from '../result/result.js';
import type { Delivery, Executable } from '../run/executable.js';
import type { Source } from '../run/languages/language.js';
import { describeLine, firstOwnLine } from '../run/traceback.js';
import { capitalised } from '../text/words.js';

/** What each report means, to follow "Line 12 of flow.cpp". The first that matches counts. */
const REPORTS: readonly (readonly [RegExp, string])[] = [
  [/reached the end of a value-returning function/, 'starts a function that ends without returning a value'],
  [
    /runtime error: index -?\d+ out of bounds|buffer-(over|under)flow|container-overflow|insufficient space|Assertion '__n < /,
    'uses an index that is out of range',
  ],
  [/Assertion '!(this->)?empty\(\)'|__glibcxx_requires_nonempty/, 'takes an element from an empty container'],
  [
    /use-after-(free|scope|return)/,
    'uses memory that was already freed, as a reference into a vector is once the vector grows',
  ],
  [/double-free|bad-free|attempting free/, 'frees memory that is not allocated'],
  [/runtime error: (signed integer overflow|negation of)/, 'overflows a signed integer'],
  [/runtime error: (left )?shift/, 'shifts a number further than its type allows'],
  [/runtime error: division by zero/, 'divides by zero'],
  [/AddressSanitizer: stack-overflow/, 'runs out of stack'],
  [/null pointer|AddressSanitizer: (SEGV|BUS)/, 'uses a null or invalid pointer'],
  [/^terminate called after throwing/m, 'throws an exception that nothing catches'],
  [/not a valid value for type/, 'reads a variable that was never set'],
];

const START_OF_REPORT = /^.*(runtime error: |Sanitizer|Assertion '|terminate called)/m;
const FILE_AND_LINE = /(?:^|\S )([^\s:]+):(\d+)(?::\d+)?(?=: runtime error|$)/gm;

/** The sanitizers need several times the program's usual time. */
const SLOWDOWN = 4.5;
const MOST_MS = 3000;
/** A fault that sends a program into an endless loop comes early. */
const BEFORE_A_LOOP_MS = 500;

/** Returns the line that the sanitizers blame. If they cannot be built or run, there is simply no finding. */
export async function sanitizerFinding(
  program: Executable,
  files: readonly Source[],
  { input, verdict }: Pick<Counterexample, 'input' | 'verdict'>,
  delivery: Delivery,
): Promise<Counterexample['sanitizer']> {
  const sanitized = await program.sanitized?.().catch(() => undefined);
  if (!sanitized) return undefined;
  const cpuLimitMs =
    verdict === 'time-limit' ? BEFORE_A_LOOP_MS : Math.min(SLOWDOWN * program.cpuLimitMs, MOST_MS);
  const outcome = await sanitized
    .run(input, { ...delivery, cpuLimitMs, strict: true })
    .catch(() => undefined)
    .finally(() => sanitized.close());
  // The program's own debugging text comes before the report.
  const stderr = outcome?.stderr ?? '';
  const report = stderr.slice(Math.max(0, stderr.search(START_OF_REPORT)));
  const meaning = REPORTS.find(([pattern]) => pattern.test(report))?.[1];
  const at = firstOwnLine([...report.matchAll(FILE_AND_LINE)], files);
  return meaning && at ? { message: `${capitalised(describeLine(at))} ${meaning}.`, ...at } : undefined;
}
