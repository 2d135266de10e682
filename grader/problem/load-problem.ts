/** Reads a problem folder into a Problem, and checks it before anyone is judged. */
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ADAPTER_ADVICE, advisingAdapters } from '../adapter/advice.js';
import { unfilledPlaceholder } from '../delivery/settings.js';
import { hashOf } from '../hash.js';
import { InputError } from '../input-error.js';
import type { Driver } from '../run/driver.js';
import type { SourceFile } from '../source-file.js';
import { describeFailure } from '../tasks/findings.js';
import { DEFAULT_TASK, kindOf } from '../tasks/tasks.js';
import { Tokens } from '../tasks/tokens.js';
import { decodeText } from '../text/decode.js';
import { excerpt } from '../text/printable.js';
import { DRIVER_FOLDER, driversOf, verifyDrivers } from './drivers.js';
import {
  findProblem,
  isBundled,
  PROBLEM_FILE,
  readProblemFolder,
  recordingFolder,
  STATEMENT_FILE,
} from './folder.js';
import { planGroups, type GroupPlan } from './groups.js';
import { asKattisPackage, KATTIS_STATEMENT } from './kattis/package.js';
import { readProblemFile, type ProblemFile } from './problem-file.js';
import { caveatsOf, type Problem, type Test } from './problem.js';
import { checkSchema } from './schema-check.js';
import { resolveSettings, type Settings } from './settings.js';
import { listTestFiles, testFolderOf } from './test-files.js';
import { buildTestSet } from './test-set.js';
import { wrongProgramsIn } from './wrong-programs.js';

/** Checks a bundled problem or a problem folder. Generated and large tests are built on first use. */
export function loadProblem(nameOrFolder: string, { seed }: { readonly seed?: string } = {}): Problem {
  // An unset shell variable would otherwise give everyone the same "private" test set.
  if (seed === '')
    throw new InputError('the seed is empty.', { remedy: 'Give any text as the seed, or none.' });
  const folder = findProblem(nameOrFolder);
  const definition = readDefinition(folder);
  const { title, files, drivers, settings } = definition;
  const statement = files.find(({ path }) => path === STATEMENT_FILE || KATTIS_STATEMENT.test(path));
  const testSet = buildTestSet(definition.groups, settings, seed);
  return {
    name: basename(resolve(folder)),
    title,
    folder: resolve(folder),
    files,
    statement: statement ? decodeText(statement.bytes, { file: join(folder, STATEMENT_FILE) }).text : '',
    drivers,
    ...settings,
    ...testSet,
    timeLimitBasis: definition.timeLimitBasis,
    notices: [...definition.notices, ...testSet.notices],
    ...(seed === undefined ? {} : { seed }),
    fingerprint: fingerprintOf(definition, seed),
  };
}

function fingerprintOf({ files, base }: ProblemDefinition, seed: string | undefined): string {
  const inherited = JSON.stringify([seed, base && fingerprintOf(base, undefined)]);
  return hashOf([inherited, ...files.flatMap(({ path, bytes }) => [path, bytes])]);
}

/**
 * Builds every test, so that a bad one fails before any student is judged. Rejects with an InputError, and
 * gives notices of what may be a mistake.
 */
export async function verifyProblem(problem: Problem): Promise<string[]> {
  const partial: string[] = [];
  for (const test of problem.tests) {
    const unfilled = unfilledPlaceholder(problem.delivery, await test.testCase());
    if (unfilled)
      throw new InputError(
        `"args" holds ${unfilled}, and the task "${problem.taskName}" has no source and sink`,
        {
          file: join(problem.folder, PROBLEM_FILE),
          remedy: 'Remove it.',
        },
      );
    if (test.answerFile && (await checkAnswerFile(problem, test.answerFile)) === 'first part')
      partial.push(test.answerFile.file);
  }
  const reviewed = await problem.task.review?.(
    await Promise.all(problem.tests.map((test) => test.testCase())),
  );
  await verifyDrivers(problem);
  const [first, ...others] = problem.task.parts;
  const doubts = partial
    .slice(0, 1)
    .map(
      (file) =>
        `${file} holds only the ${first}, but programs must also print the ${others.join(' and the ')}. If they need not, write "parts: [${first}]" under "answer" in ${PROBLEM_FILE}.`,
    );
  return [...doubts, ...(problem.notices ?? []), ...(reviewed ?? []), ...caveatsOf(problem)];
}

/**
 * Judges an instructor's own answer file. It is the only evidence that problem.yaml describes the course's real
 * format.
 */
async function checkAnswerFile(
  { kind, task }: Problem,
  { file, bytes, testCase }: NonNullable<Test['answerFile']>,
): Promise<'whole' | 'first part'> {
  const answered = await testCase();
  const { text } = decodeText(bytes, { file });
  const assessment = await task.assess(answered, new Tokens(text));
  if (assessment.verdict === 'accepted') return 'whole';
  // Where many answers are right, an instructor may well keep only the number that they share.
  if (/^\s*\S+\s*$/.test(text) && task.parts.length > 1 && assessment.right[task.parts[0]!])
    return 'first part';
  const unread = assessment.verdict === 'malformed-output';
  const expected = excerpt(await task.rightOutput(answered), 200)
    .trimEnd()
    .replace(/^/gm, '    ');
  throw new InputError(
    `a program that printed this answer would be marked wrong. ${describeFailure(kind, assessment, 1)[0]}`,
    {
      file,
      remedy: unread
        ? `As problem.yaml stands, a right answer looks like this:\n${expected}\nDeclare the course's format under "answer", such as its "parts" or a "pattern". Or mend this file, or remove it.${task.formats ? `\n${ADAPTER_ADVICE}` : ''}`
        : 'Check that "input" in problem.yaml describes the test as it is meant. If the answer is wrong, mend it or remove it.',
    },
  );
}

/** A problem folder, checked and laid over the problem that it extends. It holds no tests yet. */
interface ProblemDefinition {
  readonly title: string;
  readonly settings: Settings;
  readonly groups: readonly GroupPlan[];
  readonly files: readonly SourceFile[];
  readonly drivers: readonly Driver[];
  readonly base?: ProblemDefinition;
  readonly notices: readonly string[];
  readonly timeLimitBasis?: Problem['timeLimitBasis'];
}

function readDefinition(folder: string): ProblemDefinition {
  const file = join(folder, PROBLEM_FILE);
  // A DOMjudge package may have only its ini file.
  const [source] = existsSync(file)
    ? readProblemFolder(folder, [PROBLEM_FILE])
    : [{ path: PROBLEM_FILE, bytes: new Uint8Array() }];
  if (source?.path !== PROBLEM_FILE) throw new InputError('this is a folder, not a file', { file });
  const kattis = asKattisPackage(folder, source);
  const { data, errorAt, task, extended } = kattis
    ? { ...kattis, task: 'custom', extended: undefined }
    : readProblemFile(source.bytes, file);
  const base = extended === undefined ? undefined : readDefinition(findProblem(extended));
  const taskName = task ?? base?.settings.taskName ?? DEFAULT_TASK;
  if (base && base.settings.taskName !== taskName) {
    throw errorAt(
      ['task'],
      `"${extended}" is a problem of the task "${base.settings.taskName}"`,
      'Remove "task" or "extends".',
    );
  }
  const kind = kindOf({ task: taskName });
  // Only a proved task can have an adapter, and those are the tasks that have a standard problem.
  const formatErrorAt = kind.standard ? advisingAdapters(errorAt) : errorAt;
  // Compiling the schema would slow every command down, so a test checks the bundled problems instead.
  const written = isBundled(folder) ? (data as ProblemFile) : checkSchema(data, taskName, formatErrorAt);
  const taskFiles: SourceFile[] = [];
  const recording = recordingFolder(folder, taskFiles);
  const wrongPrograms = () => wrongProgramsIn(recording, () => ({ ...settings, drivers }));
  const settings: Settings = resolveSettings(written, taskName, base?.settings, formatErrorAt, {
    ...recording,
    wrongPrograms,
  });
  const files = [
    source,
    ...readProblemFolder(folder, [STATEMENT_FILE, testFolderOf(kind), 'starters', DRIVER_FOLDER]),
  ];
  const paths = new Set(files.map(({ path }) => path));
  for (const each of [...taskFiles, ...(kattis?.files ?? [])]) {
    if (!paths.has(each.path)) files.push(each);
    paths.add(each.path);
  }
  const drivers: readonly Driver[] = driversOf(folder, files, settings, base?.drivers, written, errorAt);
  if (drivers.length > 0 && written.entry !== undefined)
    throw errorAt(
      ['entry'],
      'under a driver, the program starts in the driver',
      "Remove it. The starter gives the student's file its name.",
    );
  const groups = planGroups(
    written.groups,
    base?.groups,
    kattis?.listTests((cases) => listTestFiles(folder, cases, settings, 'data')) ??
      listTestFiles(folder, files, settings),
    kind,
    errorAt,
    written.omit,
  );
  const { notices = [], timeLimitBasis } = kattis ?? {};
  return { title: written.title, settings, groups, files, drivers, base, notices, timeLimitBasis };
}
