/** Tells a fault of an instructor's driver from a fault of the student's code, by running the driver with its own starter. */
import { hashOf } from '../hash.js';
import { anyOf } from '../text/patterns.js';
import { oneLine } from '../text/printable.js';
import { buildProgram, type Prepared, type RunSettings } from './build-program.js';
import type { Executable } from './executable.js';
import { TRIPPED, type Driver, type Source } from './languages/language.js';
import type { ConfiguredLanguage } from './languages/languages.js';
import type { Runner } from './runner.js';

/** An error of a compiler or of Python. The one group that matches holds the file's path. */
const FIRST_ERROR = anyOf([/^(?:\.\/)?(\S+?):\d+(?::\d+)?: (?:fatal )?error.*/, /^ *File "(.+)".*/], 'm');
/** A missing module is no fault of the driver's, since it may be a further file that students are to write. */
const MISSING_MODULE = /No module named|Cannot find module/;

function buildWith(
  starters: readonly Source[],
  driver: Driver,
  language: ConfiguredLanguage,
  rules: RunSettings,
  runner: Runner,
): Promise<Prepared> {
  const key = hashOf([
    JSON.stringify([starters, driver, language.settings, rules.runLimits, rules.delivery]),
  ]);
  const target = {
    entry: { ...driver.entry, language },
    files: starters,
    driver,
    graded: starters.map(({ path }) => path),
  };
  return runner.once(`driver ${key}`, () => buildProgram(target, rules, runner));
}

/**
 * Rejects if the driver's own files do not compile. An error in a starter is allowed, since it may be unfinished on
 * purpose.
 */
export async function checkDriverBuilds(
  driver: Driver,
  language: ConfiguredLanguage,
  rules: RunSettings,
  runner: Runner,
): Promise<void> {
  const { program, compilerOutput = '' } = await buildWith(driver.starters, driver, language, rules, runner);
  const error = program ? undefined : FIRST_ERROR.exec(compilerOutput);
  const isInDriver = error && driver.files.some(({ path }) => path === (error[1] ?? error[2]));
  if (isInDriver && !language.missingName?.test(compilerOutput))
    throw new Error(
      `the problem's ${language.title} driver does not build, even with its own starter (${error[0].trim()})`,
    );
}

/**
 * Runs the driver with starters that stop the program as soon as any of their functions is called. A crash before that
 * point would hit every student. Where this test cannot be made, the crash is blamed on the student's code.
 */
export function driverCrashOn(
  driver: Driver,
  language: ConfiguredLanguage,
  rules: RunSettings,
  runner: Runner,
): NonNullable<Executable['driverCrashOn']> {
  return async ({ input, placeholders }) => {
    const wired: Source[] = [];
    for (const starter of driver.starters)
      wired.push({ ...starter, text: (await language.withTripwire?.(starter, driver)) ?? '' });
    if (wired.some(({ text }) => text === '')) return undefined;
    const { program } = await buildWith(wired, driver, language, rules, runner);
    if (!program) return undefined;

    const { ending, stderr } = await program.run(input, { ...rules.delivery, placeholders, once: true });
    const crashed = ending.kind === 'signal' || (ending.kind === 'exit' && ending.status !== 0);
    const { exception, at } = program.crashIn(stderr);
    const lacksName = exception === 'NameError' && driver.files.some(({ text }) => text.includes('import *'));
    if (!crashed || stderr.includes(TRIPPED) || at || lacksName) return undefined;
    if (language.missingName?.test(stderr) || MISSING_MODULE.test(stderr)) return undefined;

    const lines = stderr.trim().split('\n');
    const said = lines.findLast((line) => exception && line.includes(exception)) ?? lines.at(-1);
    const how = said || (ending.kind === 'signal' ? ending.signal : `exit status ${ending.status}`);
    return `the problem's ${language.title} driver crashes before it calls the student's code (${oneLine(how, 200)})`;
  };
}
