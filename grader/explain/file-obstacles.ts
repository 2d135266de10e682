/** Detects a program that fails because it reads or writes another file than the problem names. */
import { posix } from 'node:path';
import type { Obstacle } from '../result/result.js';
import type { Executable } from '../run/executable.js';
import type { FixedFiles } from '../run/session.js';
import { readTraceback } from '../run/traceback.js';
import type { Sample } from '../run/trial.js';
import { stemOf } from '../source-file.js';
import type { Attempt } from '../tasks/attempt.js';
import { oneLine } from '../text/printable.js';
import { errorsOf, failedRuns, SHORT_LIMIT_MS, TOLERATED_ERROR, type Failing } from './failing.js';

const NOT_FOUND = /FileNotFound|NoSuchFile|ENOENT|no such file/.source;
const CANNOT_OPEN = /(?:can ?not|can't|could ?not|couldn't|unable to|failed to) (?:open|find the file)/
  .source;
/** Matches a whole line that complains of a missing file. */
const NO_SUCH_FILE = new RegExp(`^.*(?:${NOT_FOUND}|${CANNOT_OPEN}).*`, 'gim');

const OPENERS = [
  /\w*open\w*|[io]?fstream(?:\s+\w+)?/, // open, fopen, ifstream and the like
  /File(?:Reader|InputStream)?|Paths?(?:\s*\.\s*(?:get|of))?/, // Java, and Python's pathlib
  /Open|ReadFile|readFile(?:Sync)?|read_to_string/, // Functions that open or read a whole file
  /loadtxt|read_csv/, // NumPy and pandas
].map(({ source }) => source);
/** The pointer before the name is that of `fopen_s` and `freopen_s`. */
const NAME_AND_REST = /\s*[({]\s*(?:&\w+,\s*)?r?["']([^"'\n]{1,200})["']([^;\n]{0,60})/.source;
/** Matches a call that opens a file, and captures the file's name and the rest of the call. */
const OPENS = new RegExp(`\\b(?:${OPENERS.join('|')})${NAME_AND_REST}`, 'g');

/** The files that the source names, besides the problem's own. That a run opens any of them is still to be shown. */
function namedFiles({ files, delivery = {} }: Failing): { name: string; isWritten: boolean }[] {
  return files
    .flatMap(({ text }) => [...text.matchAll(OPENS)])
    .map(([call, name, rest]) => ({
      name: name!,
      isWritten: /^\s*,\s*["'][wa]/.test(rest!) || call.startsWith('ofstream'),
    }))
    .filter(
      ({ name }) =>
        !name.startsWith('/dev/') &&
        ![delivery.inputFile, delivery.answerFile].includes(posix.normalize(name)),
    );
}

function opensMissingFile(name?: string): Obstacle {
  const file = name ? `the file "${oneLine(name)}"` : 'a file';
  return {
    kind: 'missing-file',
    message: `It opens ${file}, which is not there when the judge runs it: take the input as the statement says.`,
  };
}

/** Whether most runs failed, and all in the same way, as they do when a program never sees its input. */
function ignoresInput(failing: Failing): boolean {
  const failed = failedRuns(failing);
  return (
    failed.length > failing.attempts.length / 2 &&
    failed.every(({ stdout, verdict }) => stdout === failed[0]!.stdout && verdict === failed[0]!.verdict)
  );
}

/** Detects a missing file from the program's own error message. */
export function missingFile(failing: Failing): Obstacle | undefined {
  const [first] = failedRuns(failing);
  if (!first || !(first.verdict === 'runtime-error' || ignoresInput(failing))) return undefined;
  const said = `${first.stdout.slice(-400)}\n${first.stderr.slice(-4000).replace(TOLERATED_ERROR, '')}`;
  const complaint = said.match(NO_SUCH_FILE)?.join('\n');
  if (!complaint || (first.verdict === 'runtime-error' && crashedOverSomethingElse(first, failing)))
    return undefined;
  const quoted = /(?:directory: |open )'([^'\n]+)'|FileNotFoundException: (.+) \(/.exec(complaint);
  return opensMissingFile(
    namedFiles(failing).find(({ name }) => complaint.includes(name))?.name ?? quoted?.[1] ?? quoted?.[2],
  );
}

/** A program may look for a file, do without it, and crash later for another reason. */
function crashedOverSomethingElse({ stderr }: Attempt, { language, files }: Failing): boolean {
  const { exception } = language ? readTraceback(stderr, language, files) : {};
  const last = exception && stderr.slice(stderr.lastIndexOf(exception));
  return last ? !last.match(NO_SUCH_FILE) && !/NotFound/.test(stderr.slice(-300)) : false;
}

const MOST_FILES_TRIED = 3;
/** Matches a short relative path that stays inside the program's folder, so that a file can be put there. */
const PLACEABLE = /^[\p{L}\p{N}_][^\0/]{0,99}(?:\/[\p{L}\p{N}_][^\0/]{0,99}){0,4}$/u;

/** Detects a missing file by experiment, since C reports nothing: the program is given a file that its source names. */
export async function usesOtherFile(failing: Failing, program: Executable): Promise<Obstacle | undefined> {
  const [first] = failedRuns(failing);
  if (!first || !ignoresInput(failing)) return undefined;
  const { input, placeholders } = first.testCase as Sample;
  const runWith = (files: FixedFiles) =>
    program.run(input, {
      ...failing.delivery,
      ...files,
      placeholders,
      cpuLimitMs: SHORT_LIMIT_MS,
      strict: true,
      once: true,
    });
  const tried = namedFiles(failing)
    .map(({ name, isWritten }) => ({ name: posix.normalize(name), isWritten }))
    .filter(({ name }) => PLACEABLE.test(name));

  for (const { name } of tried.filter(({ isWritten }) => !isWritten).slice(0, MOST_FILES_TRIED)) {
    // Standard input is empty in both runs, so that only the file's name differs.
    const given = await runWith({ inputFile: name });
    const control = await runWith({ inputFile: `not-${name}` });
    const differs =
      given.stdout !== control.stdout || JSON.stringify(given.ending) !== JSON.stringify(control.ending);
    if (differs && given.ending.kind === 'exit') return opensMissingFile(name);
  }
  if (first.stdout !== '' || first.verdict !== 'malformed-output') return undefined;
  for (const { name } of tried
    .filter((file) => file.isWritten && !file.name.includes('/'))
    .slice(0, MOST_FILES_TRIED)) {
    if ((await runWith({ answerFile: name })).stdout === '') continue;
    return {
      kind: 'missing-file',
      message: `It writes to the file "${oneLine(name)}" and prints nothing: give the answer as the statement says.`,
    };
  }
  return undefined;
}

/** Detects a program that needs an argument, gets none, and says so. */
export function missingArgument(failing: Failing): Obstacle | undefined {
  const { delivery = {}, files } = failing;
  if (!ignoresInput(failing) || delivery.asFile || delivery.argumentTemplate) return undefined;
  const said = errorsOf(failing) + failedRuns(failing)[0]!.stdout;
  const usesArguments = files.some(({ text }) => /\b(argv|args|Args)\s*\[\s*[012]\s*\]/.test(text));
  if (!usesArguments || !/\busage\b|\b(argv|args)\[|Index 0 out of bounds for length 0/i.test(said))
    return undefined;
  return {
    kind: 'missing-file',
    message:
      'It expects a file name on its command line, and gets none: take the input as the statement says.',
  };
}

/** Detects a program that fails most tests, and never mentions the file that the problem names. */
export function ignoredFile(failing: Failing): Obstacle | undefined {
  const { delivery = {}, driver, files, attempts } = failing;
  if (
    driver ||
    delivery.argumentTemplate ||
    attempts.length === 0 ||
    failedRuns(failing).length <= attempts.length / 2
  )
    return undefined;
  const isIgnored = (name?: string) =>
    name &&
    !files.some(({ text }) => text.includes(name) || text.replaceAll("'", '"').includes(`"${stemOf(name)}"`));
  const message =
    isIgnored(delivery.inputFile) && !delivery.asFile
      ? `It never opens "${delivery.inputFile}", which is where the input is.`
      : isIgnored(delivery.answerFile) &&
        `It never opens "${delivery.answerFile}", which is where the answer must go.`;
  return message ? { kind: 'missing-file', message } : undefined;
}
