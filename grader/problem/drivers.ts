/** Reads a problem's drivers from its driver/<language>/ folders, and checks that they build and do not crash. */
import { existsSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, posix } from 'node:path';
import { groupBy } from '../group-by.js';
import { InputError, messageOf, type ErrorAt } from '../input-error.js';
import { hashOf } from '../hash.js';
import { openCache } from '../run/cache.js';
import { sourceText } from '../intake/source-text.js';
import type { Driver } from '../run/driver.js';
import type { Source } from '../run/languages/language.js';
import { languagesOf, ownsFile } from '../run/languages/languages.js';
import { stemOf, type SourceFile } from '../source-file.js';
import { count, listed, suggest } from '../text/words.js';
import { isBundled } from './folder.js';
import type { ProblemFile } from './problem-file.js';
import type { Problem } from './problem.js';
import type { Settings } from './settings.js';

export const DRIVER_FOLDER = 'driver';

/** Matches a README straight in driver/, and Python's caches. */
const NOT_PART_OF_DRIVER = /^[^/]+\/readme[^/]*$|__pycache__/i;

/** Returns the problem's own drivers or, if it has none, those that it inherits. */
export function driversOf(
  folder: string,
  files: readonly SourceFile[],
  settings: Settings,
  inherited: readonly Driver[] = [],
  written: ProblemFile,
  errorAt: ErrorAt,
): readonly Driver[] {
  const own = files.filter(
    ({ path }) => path.startsWith(`${DRIVER_FOLDER}/`) && !NOT_PART_OF_DRIVER.test(path),
  );
  if (own.length === 0) {
    const changed = (['input', 'answer'] as const).find((key) => written[key]);
    if (inherited.length === 0 || !changed) return inherited;
    const remedy = `Remove it, or give this problem a ${DRIVER_FOLDER}/ folder of its own.`;
    throw errorAt(
      [changed],
      `the inherited drivers read and print one format, which "${changed}" would change`,
      remedy,
    );
  }

  const languages = languagesOf(settings.languages);
  return [...groupBy(own, ({ path }) => path.split('/')[1]!)].map(([name, members]) => {
    const refusal = (reason: string, remedy: string) =>
      new InputError(reason, { file: join(folder, DRIVER_FOLDER, name), remedy });
    const language = languages.find((each) => each.name === name);
    if (!language || members[0]!.path === `${DRIVER_FOLDER}/${name}`) {
      const names = languages.map((each) => each.name);
      throw refusal('a driver goes in a folder that is named after its language', suggest(name, names));
    }
    const sources = members.map((file) =>
      sourceBelow(`${DRIVER_FOLDER}/${name}`, file, ownsFile(language, file.path)),
    );
    const entry = language
      .entries(sources.filter(({ path }) => language.extensions.includes(posix.extname(path))))
      .find(({ source }) => stemOf(source.path).toLowerCase() === 'main');
    if (!entry)
      throw refusal(
        'this driver has no entry point',
        `Add ${language.trivialProgram?.path ?? `main${language.extensions[0]}`}.`,
      );
    const starters = files
      .filter(({ path }) => path.startsWith('starters/') && ownsFile(language, path))
      .map((file) => sourceBelow('starters', file, true))
      .filter(({ path }) => !sources.some((source) => source.path === path));
    if (starters.length === 0) {
      throw refusal(
        `there is no starter in ${language.title}, so the student's file has no name`,
        `Add one, such as starters/flow${language.extensions[0]}. It cannot be named like a file of the driver.`,
      );
    }
    return { language: name, entry, files: sources, starters };
  });
}

/** Makes a file's path relative to `folder`. Code is decoded as text, and jars and data stay bytes. */
function sourceBelow(folder: string, { path, bytes }: SourceFile, isCode: boolean): Source {
  const text = isCode ? sourceText(path, Buffer.from(bytes))?.text : undefined;
  return { path: posix.relative(folder, path), text: text ?? '', ...(text === undefined && { bytes }) };
}

/**
 * Runs the problem's own drivers on every test with their starters, and rejects with an InputError if one does not build, or
 * crashes before it calls the student's code. A problem that has passed is not tried again.
 */
export async function verifyDrivers(problem: Problem): Promise<void> {
  const hasOwn = problem.files.some(({ path }) => path.startsWith(`${DRIVER_FOLDER}/`));
  if (!hasOwn || isBundled(problem.folder)) return;
  const passedMarker = join(
    openCache(),
    hashOf(['drivers', problem.fingerprint, ...problem.tests.map(({ name }) => name)]),
  );
  if (existsSync(passedMarker)) return;

  const [{ createRunner }, { toolchainOf }, { checkDriverBuilds, driverCrashOn }] = await Promise.all([
    import('../run/runner.js'),
    import('../run/build-program.js'),
    import('../run/driver-faults.js'),
  ]);
  const runner = await createRunner({ sandbox: 'preferred', jobs: Math.min(availableParallelism(), 4) });
  try {
    for (const driver of problem.drivers) {
      const language = languagesOf(problem.languages).find(({ name }) => name === driver.language)!;
      // A language that is not installed fails only the students who use it.
      if (!(await toolchainOf(language, runner).catch(() => undefined))) continue;
      const file = join(problem.folder, DRIVER_FOLDER, driver.language);
      await checkDriverBuilds(driver, language, problem, runner).catch((error: unknown) => {
        throw new InputError(messageOf(error), { file });
      });
      const crashOn = driverCrashOn(driver, language, problem, runner);
      const crashes = await Promise.all(problem.tests.map(async (test) => crashOn(await test.testCase())));
      const crashedOn = problem.tests.filter((_, index) => crashes[index]).map(({ name }) => name);
      if (crashedOn.length === 0) continue;
      throw new InputError(
        `${crashes.find(Boolean)}, on ${count(crashedOn.length, 'test')}: ${listed(crashedOn, 5)}`,
        {
          file,
          remedy:
            'Every student would fail there. Mend the driver, or rule such inputs out under "limits" in problem.yaml, as with "isolatedNodes: false".',
        },
      );
    }
    writeFileSync(passedMarker, '');
  } finally {
    await runner.close();
  }
}
