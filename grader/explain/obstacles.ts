/** Detects obstacles, which are causes of failure other than the algorithm, and words each as one sentence. */
import { posix } from 'node:path';
import type { Counterexample, Obstacle } from '../result/result.js';
import { wordsIn } from '../run/languages/definitions.js';
import type { Source } from '../run/languages/language.js';
import { isNotebook, placeIn } from '../run/notebook.js';
import { describeLine, firstOwnLine } from '../run/traceback.js';
import type { Attempt } from '../tasks/attempt.js';
import type { Task } from '../tasks/task.js';
import { Tokens } from '../tasks/tokens.js';
import { oneLine } from '../text/printable.js';
import { listed } from '../text/words.js';
import { errorsOf, failedRuns, SHORT_LIMIT_MS, type Failing } from './failing.js';
import { ignoredFile, missingArgument, missingFile } from './file-obstacles.js';
import type { Probe } from './probe-runner.js';

export type { Failing };

/** Returns the first obstacle that the source files and the test runs show, without a further run. */
export function findObstacle(failing: Failing): Obstacle | undefined {
  return (
    typographicQuotes(failing) ??
    knownToLanguage(failing) ??
    leftOutStatement(failing) ??
    missingName(failing) ??
    missingFile(failing) ??
    missingArgument(failing) ??
    ignoredFile(failing) ??
    missingLibrary(failing)
  );
}

const COMMENT = /\/\*[^]*?\*\/|\/\/.*|#(?!\s*(?:include|define)).*/.source;
const STRING = /"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`/.source;
/** This is only roughly right for any one language, but the source does not parse, so no parser can do better. */
const COMMENT_OR_STRING = new RegExp(`${COMMENT}|${STRING}`, 'g');

function typographicQuotes(failing: Failing): Obstacle | undefined {
  if (failing.attempts.length > 0 && !/SyntaxError/.test(errorsOf(failing))) return undefined;
  for (const source of failing.files) {
    const { path, text } = source;
    if (!isNotebook(source) && !errorsOf(failing).includes(posix.basename(path))) continue;
    // Comments and strings may hold them. Blanking those keeps the lines in place.
    const code = text.replace(COMMENT_OR_STRING, (skipped) => skipped.replace(/[^\n]/g, ' '));
    const at = code.search(/[“”„‘’«»＂]/);
    if (at < 0) continue;
    const { file, line } = placeIn(source, code.slice(0, at).split('\n').length);
    return {
      kind: 'typographic-quotes',
      message: `Line ${line} of ${file} has typographic quotes (“ ” or ‘ ’), as a word processor writes them, where code needs straight ones.`,
    };
  }
  return undefined;
}

function knownToLanguage(failing: Failing): Obstacle | undefined {
  const errors = errorsOf(failing);
  const known = failing.language?.obstacles?.find(({ pattern }) => pattern.test(errors));
  return known && { kind: known.kind, message: known.message };
}

/** The program crashed over a name that a statement would have defined, had it not been left out. */
function leftOutStatement(failing: Failing): Obstacle | undefined {
  const said = /^flowjudge: (.* is missing, because .*)/m.exec(errorsOf(failing))?.[1];
  if (!said) return undefined;
  return missingLibrary(failing) ?? { kind: 'left-out-statement', message: oneLine(said, 400) };
}

/** Each captures a file and a line. */
const PLACE_IN_TRACEBACK = /([^\s"(]+)(?:", line |:)(\d+)/g;
const PLACE_OF_COMPILE_ERROR = /^(\S+?):(\d+)(?::\d+)?: error/gm;

/** The driver asks for something by a name or in a form that the student's code does not have. */
function missingName(failing: Failing): Obstacle | undefined {
  const { driver, language, files } = failing;
  const errors = errorsOf(failing);
  const name = driver && language?.missingName?.exec(errors)?.slice(1).find(Boolean);
  if (!name || !wordsIn(driver.files).has(name)) return undefined;
  // An error on one of the student's own lines is about that line.
  const places =
    failing.attempts.length > 0
      ? [...errors.matchAll(PLACE_IN_TRACEBACK)]
      : [...errors.matchAll(PLACE_OF_COMPILE_ERROR)].slice(0, 1);
  if (firstOwnLine(places, files)) return undefined;
  const own = [...wordsIn(files)];
  const bare = (word: string) => word.toLowerCase().replaceAll('_', '');
  const near = own.find((word) => bare(word) === bare(name));
  const file = listed(driver.starters.map(({ path }) => path));
  return {
    kind: 'missing-function',
    message: own.includes(name)
      ? `The driver cannot use "${name}" as ${file} defines it: keep its place, its parameters and its result as in the starter.`
      : `The driver needs "${name}", and ${file} does not define it${near ? `, but has "${near}"` : ''}: keep the starter's names.`,
  };
}

function missingLibrary(failing: Failing): Obstacle | undefined {
  const errors = errorsOf(failing);
  const name =
    /(?:No module named|Cannot find (?:module|package)|Could not resolve) ["']([\w@/-]+)/.exec(errors)?.[1] ??
    /package ([\w.]+) does not exist/.exec(errors)?.[1];
  if (!name || !failing.files.some(({ text }) => text.includes(name))) return undefined;
  return {
    kind: 'missing-library',
    message: `It imports "${oneLine(name)}", which is neither in the hand-in nor among the libraries that it may use here.`,
  };
}

const PROMPT =
  /\b(?:press|hit|tap|enter)\b[^\n]{0,30}\b(?:key|enter|return|exit|quit|continue|close)\b|按任意键|нажмите/i;

const READS_A_KEY = /pause|getch|\bcin\b|scanf|gets|input\s*\(|\.next\w*\(|read/i;

/**
 * Detects a program that waits for a key after its answer. The proof is that it is right once more keys follow the
 * input.
 */
export async function waitsForKey(task: Task, failing: Failing, probe: Probe): Promise<Obstacle | undefined> {
  const [first] = failedRuns(failing);
  const suspect =
    first && (PROMPT.test(first.stdout.slice(-200)) || (!first.assessment && first === failing.attempts[0]));
  // A program that prints such words but reads nothing afterwards has merely printed too much.
  const reads = ({ text }: Source) => READS_A_KEY.test(text.slice(Math.max(0, text.search(PROMPT) - 20)));
  if (!suspect || (first.assessment && !failing.files.some((file) => PROMPT.test(file.text) && reads(file))))
    return undefined;
  const { testCase } = first;
  const fed = await probe(
    { ...testCase, input: `${testCase.input}\n\nq\nq\n` },
    first.verdict === 'time-limit' ? SHORT_LIMIT_MS : undefined,
  );
  const lines = fed.stdout.trimEnd().split('\n');
  const answer = PROMPT.test(lines.at(-1)!) ? lines.slice(0, -1) : lines;
  if (!fed.assessment || (await task.assess(testCase, new Tokens(answer.join('\n')))).verdict !== 'accepted')
    return undefined;
  return {
    kind: 'waits-for-key',
    message:
      'It prints a right answer and then waits for a key, which nobody presses: let it end after the answer.',
  };
}

/**
 * Detects a missing return statement. In C++ the sanitizer proves it. C allows it unless the value is used, so there
 * the compiler's warning must do.
 */
export function missingReturn(
  failing: Failing,
  sanitizer: Counterexample['sanitizer'],
): Obstacle | undefined {
  const warned =
    /^(\S+):(\d+):\d+: warning: (?:control reaches end of non-void|no return statement|non-void function does not return)/m.exec(
      failing.compilerOutput ?? '',
    );
  const proved = sanitizer?.message.includes('without returning');
  const likely =
    warned &&
    !sanitizer &&
    failing.language?.name === 'c' &&
    failedRuns(failing).length > failing.attempts.length / 2;
  const where = proved
    ? `that starts at ${describeLine(sanitizer!)} ends`
    : likely && `that ends at line ${warned[2]} of ${oneLine(warned[1]!)} can end`;
  return where
    ? {
        kind: 'missing-return',
        message: `The function ${where} without a return statement, though it promises a value.`,
      }
    : undefined;
}

/** More than this is no occasional message, and writing it unbuffered takes a real share of a second. */
const MUCH_STDERR_BYTES = 200_000;

/**
 * Detects a program that is slowed by its debugging output. It must have finished some test, and be right whenever it
 * finishes.
 */
export function slowStderr(failing: Failing): Obstacle | undefined {
  const failed = failedRuns(failing);
  const isSlowedByStderr = ({ verdict, stderrBytes = 0 }: Attempt) =>
    verdict.endsWith('-limit') && verdict !== 'memory-limit' && stderrBytes > MUCH_STDERR_BYTES;
  if (failed.length === failing.attempts.length || !failed.every(isSlowedByStderr)) return undefined;
  return {
    kind: 'slow-stderr',
    message:
      'It ran out of time while writing a great deal to standard error, which is slow: remove the debugging output.',
  };
}
