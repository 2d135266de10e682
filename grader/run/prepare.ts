/**
 * Turns a submission's files into a program that is ready to run, or says why there is none. It chooses the entry
 * point, or the files for a driver, and builds them.
 */
import type { SourceFile } from '../source-file.js';
import { listed } from '../text/words.js';
import {
  buildProgram,
  proveToolchain,
  type Prepared,
  type RunSettings,
  type Target,
} from './build-program.js';
import { withDerivedTimeLimit } from './derived-time-limit.js';
import { checkDriverBuilds, driverCrashOn } from './driver-faults.js';
import { overlaysOf, type DriverOverlay } from './driver.js';
import { candidatesIn, candidatesFor, likeliest, nameOf, type Candidate } from './entry-point.js';
import { cpuLimitMsOf } from './executable.js';
import { sourceOf } from './languages/language.js';
import { languagesTaken } from './languages/languages.js';
import { needsIPython } from './notebook.js';
import type { Runner } from './runner.js';
import { everyStatement, statementChoices, type StatementChoice } from './statement-choice.js';
import { tryStatements } from './statement-trial.js';
import { ANSWERING_MARK, bestByTrial, firstBest, thoroughCases, type Trial } from './trial.js';

export { proveToolchain, toolchainOf, type Prepared, type RunSettings } from './build-program.js';

/**
 * Without a `trial`, the entry point is chosen by the text alone. Rejects when the fault is the machine's, such as a
 * missing toolchain or a sandbox that fails.
 */
export async function prepare(
  sourceFiles: readonly SourceFile[],
  rules: RunSettings,
  runner: Runner,
  trial?: Trial,
): Promise<Prepared> {
  const files = sourceFiles.map(sourceOf);
  const languages = languagesTaken(rules);
  if (rules.drivers?.length) {
    const overlays = await overlaysOf(files, rules.drivers, languages);
    return 'verdict' in overlays ? { ...overlays, notes: [] } : prepareDriven(overlays, rules, runner, trial);
  }
  const all = candidatesIn(
    files.filter(({ text }) => text.trim() !== ''),
    languages,
  );
  const candidates = rules.entry === undefined ? all : candidatesFor(rules.entry, all);
  if (candidates.length === 0 && all.length > 0) {
    const message = `This problem runs the file ${rules.entry}, and the hand-in has several programs but none of that name: ${listed(all.map(nameOf), 10)}. Give the right one that name.`;
    return { verdict: 'compile-error', message, notes: [] };
  }
  const buildFrom = (entry: Candidate) => buildWithTrial({ entry, files }, rules, runner, trial);
  const programOf = async (candidate: Candidate) => (await buildFrom(candidate)).program;
  const {
    best: [chosen, ...rivals],
    answering,
  } = trial
    ? await bestByTrial(candidates, trial, programOf)
    : { best: likeliest(candidates), answering: false };
  if (!chosen) {
    const paths = files.map(({ path }) => path);
    const found = paths.length > 0 ? `There is no program in ${listed(paths, 10)}.` : 'There are no files.';
    const message = `${found} The languages are ${languages.map(({ title }) => title).join(', ')}.`;
    return { verdict: 'no-submission', message, notes: [] };
  }
  const names = listed([chosen, ...rivals].map(nameOf), 10);
  if (rivals.length > 0 && !answering) {
    const message = `It is not clear which program to run: ${names} compete. Hand in only one of them.`;
    return { verdict: 'compile-error', message, notes: [] };
  }

  const notes = all.length > 1 ? [`The program starts in ${nameOf(chosen)}.`] : [];
  const prepared = withTimeLimit(await buildFrom(chosen), rules, runner);
  if (!prepared.program) await proveToolchain(chosen.language, rules, runner);
  if (rivals.length === 0) return { ...prepared, notes: [...notes, ...prepared.notes] };
  const doubt = `${names} answer equally well, and ${nameOf(chosen)} was graded. Hand in only one of them.`;
  return { ...prepared, doubt, notes: [doubt, ...prepared.notes] };
}

function withTimeLimit(
  prepared: Prepared,
  { timeLimitBasis, ...rules }: RunSettings,
  runner: Runner,
): Prepared {
  if (!prepared.program || !timeLimitBasis) return prepared;
  const build = async (files: readonly SourceFile[]) => (await prepare(files, rules, runner)).program;
  return { ...prepared, program: withDerivedTimeLimit(prepared.program, timeLimitBasis, build, runner) };
}

async function prepareDriven(
  overlays: readonly DriverOverlay[],
  rules: RunSettings,
  runner: Runner,
  trial?: Trial,
): Promise<Prepared> {
  const versions = overlays.map((overlay) => async () => {
    const { driver, language, files, graded, notes } = overlay;
    const built = await buildWithTrial(
      { entry: { ...driver.entry, language }, files, driver, graded },
      rules,
      runner,
      trial,
    );
    return { ...built, overlay, notes: [...notes, ...built.notes] };
  });
  // A file with the starter's name is graded if it answers at all, even where another file does better.
  const { built } = await firstBest(versions, trial ? thoroughCases(trial) : [], ({ overlay }, mark) =>
    overlay.isNamed ? mark >= ANSWERING_MARK : mark === 1,
  );
  const { language } = built.overlay;
  const driver = rules.drivers!.find((each) => each.language === language.name)!;
  if (!built.program) {
    await proveToolchain(language, rules, runner);
    await checkDriverBuilds(driver, language, rules, runner);
    return built;
  }
  return {
    ...built,
    program: { ...built.program, driverCrashOn: driverCrashOn(driver, language, rules, runner) },
  };
}

/**
 * Builds a program. For a notebook, or Python under a driver, a trial first shows whether any top-level statement must
 * be left out.
 */
async function buildWithTrial(
  target: Target,
  rules: RunSettings,
  runner: Runner,
  trial?: Trial,
): Promise<Prepared> {
  const { entry, files, driver, graded = [] } = target;
  if (!entry.language.runsByStatements?.(entry.source, driver)) return buildProgram(target, rules, runner);
  const version = (choice?: StatementChoice) => async () => {
    const built = await buildProgram({ ...target, statements: choice?.plan }, rules, runner);
    return { ...built, notes: [...built.notes, ...(choice?.notes ?? [])] };
  };
  const sample = await trial?.firstSample();
  if (!sample && !driver) return version(everyStatement())();

  const { delivery = {} } = rules;
  const findings = await tryStatements<Prepared & { program?: undefined }>({
    build: (statements) => buildProgram({ ...target, statements }, rules, runner),
    sample: sample ?? { input: '\n' },
    delivery,
    cpuLimitMs: cpuLimitMsOf(rules.runLimits, entry.language),
  });
  if ('verdict' in findings) return findings;

  const { troubles, standIns, notRun, restored, printed } = findings;
  const isNotebook = !driver || files.some((file) => graded.includes(file.path) && needsIPython(file));
  const asWritten = version(isNotebook ? everyStatement(findings) : undefined);
  const spoilsAnswer = printed && !delivery.answerFile;
  const changeCount = troubles.length + standIns.size + notRun.size + restored.size;
  if (changeCount === 0 && !spoilsAnswer) return asWritten();

  const trimmed = statementChoices(findings, files).map(version);
  // Only a large test may show that a slow statement is needed.
  const hasSlow = troubles.some(({ kind }) => kind === 'slow');
  const cases = !trial ? [] : hasSlow ? thoroughCases(trial) : trial.samples;
  if (troubles.length === 0 && isNotebook) return trimmed[0]!();
  if (driver) return (await firstBest([...trimmed, asWritten], cases)).built;

  // Without a driver the statement that fails may be the program itself, and then its crash is what the student needs to see.
  const { built, mark } = await firstBest(hasSlow ? [...trimmed, asWritten] : [asWritten, ...trimmed], cases);
  if (mark !== 0) return built;
  await built.program?.close();
  return asWritten();
}
