/** Builds one program, once prepare.ts has chosen its entry point and its files. */
import { messageOf } from '../input-error.js';
import { build, type Build } from './build.js';
import type { TimeLimitBasis } from './derived-time-limit.js';
import type { DriverOverlay } from './driver.js';
import type { Candidate } from './entry-point.js';
import { executable, type Delivery, type Executable } from './executable.js';
import type { BuildPlan, Driver, Source, StatementPlan, Toolchain } from './languages/language.js';
import type { ConfiguredLanguage } from './languages/languages.js';
import type { Runner } from './runner.js';
import type { LanguageSettings, RunLimits } from './settings.js';

/** The part of a problem that says how its programs are built and run. */
export interface RunSettings {
  readonly runLimits: RunLimits;
  readonly languages: Readonly<Record<string, LanguageSettings>>;
  readonly drivers?: readonly Driver[];
  readonly delivery?: Delivery;
  /** With a basis, the time limit is derived from accepted programs, and `runLimits` gives only its minimum. */
  readonly timeLimitBasis?: TimeLimitBasis;
  /** The file that the program starts in, by its path or its name, with or without the extension. */
  readonly entry?: string;
}

/** A program that is ready to run, or the reason why there is none. */
export type Prepared = {
  readonly language?: ConfiguredLanguage;
  readonly notes: readonly string[];
  readonly compilerOutput?: string;
  /** The student's files as they were built, if the problem has a driver. */
  readonly overlay?: DriverOverlay;
  /** A sentence for the student, if other programs in the hand-in answered the trials just as well. */
  readonly doubt?: string;
} & (
  | { readonly program: Executable; readonly language: ConfiguredLanguage }
  | {
      readonly program?: undefined;
      readonly verdict: 'no-submission' | 'compile-error';
      readonly message: string;
    }
);

export function toolchainOf(language: ConfiguredLanguage, runner: Runner): Promise<Toolchain> {
  return runner.once(`toolchain ${language.name} ${JSON.stringify(language.settings)}`, async () => {
    const toolchain = await language.locate(language.settings);
    return { ...toolchain, mounts: [...toolchain.mounts, ...(language.settings.mounts ?? [])] };
  });
}

/** One program to build: where it starts, and the student's files. */
export interface Target {
  readonly entry: Candidate;
  readonly files: readonly Source[];
  readonly driver?: Driver;
  /** The paths of the student's files that take the place of a driver's starters. */
  readonly graded?: readonly string[];
  readonly statements?: StatementPlan;
}

/** Tries the language's build plans in order, until one works. */
export async function buildProgram(
  { entry, files: own, driver, graded, statements }: Target,
  rules: RunSettings,
  runner: Runner,
): Promise<Prepared> {
  const { language } = entry;
  const files = [...own, ...(driver?.files ?? [])];
  const usesFiles = Boolean(rules.delivery?.inputFile ?? rules.delivery?.answerFile);
  const limits = rules.runLimits;
  const toolchain = await toolchainOf(language, runner);
  const { flags = [], libraries } = language.settings;
  const context = {
    entry,
    files,
    toolchain,
    flags,
    libraries,
    driver,
    graded,
    statements,
    usesFiles,
    memoryMb: Math.ceil(limits.memoryMb),
  };
  const buildBy = async (plan: BuildPlan) => {
    const all = [...files, ...(plan.extraFiles ?? [])];
    const built = await build({ files: all, plan, toolchain, limits }, runner);
    const program =
      built.folder === undefined
        ? undefined
        : executable(
            {
              folder: built.folder,
              files: own,
              plan: driver ? { ...plan, shellCommands: [] } : plan,
              toolchain,
              language,
              limits,
            },
            runner,
          );
    return { built, program };
  };

  let first: Build | undefined;
  const plans = language.plans(context)[Symbol.iterator]();
  for (let next = plans.next(''); !next.done;) {
    const plan = next.value;
    const { built, program } = await buildBy(plan);
    if (program) {
      const sanitized = plan.sanitized && (async () => (await buildBy(plan.sanitized!)).program);
      const notes = [
        ...(plan.notes ?? []),
        ...(!usesFiles && own.some(({ text }) => text.includes('ONLINE_JUDGE'))
          ? ['ONLINE_JUDGE is defined, as on other judges.']
          : []),
      ];
      return { program: { ...program, sanitized }, language, notes, compilerOutput: built.messages };
    }
    if (!first || plan.supersedes) first = built;
    if (built.limit) break;
    next = plans.next(built.messages);
  }
  const message = first?.limit ?? 'The program does not compile.';
  return { verdict: 'compile-error', message, language, notes: [], compilerOutput: first?.messages };
}

/**
 * Builds and runs a trivial program. It rejects if that fails, because a student's failure is then the machine's fault.
 */
export function proveToolchain(
  language: ConfiguredLanguage,
  rules: RunSettings,
  runner: Runner,
): Promise<void> {
  return runner.once(
    `trial ${language.name} ${JSON.stringify([language.settings, rules.runLimits])}`,
    async () => {
      const { trivialProgram } = language;
      if (!trivialProgram) return;
      await toolchainOf(language, runner);
      try {
        const prepared = await buildProgram(
          { entry: { ...language.entries([trivialProgram])[0]!, language }, files: [trivialProgram] },
          rules,
          runner,
        );
        if (!prepared.program) throw new Error(prepared.compilerOutput || prepared.message);
        const { program } = prepared;
        const { stdout, stderr, ending } = await program
          .run('', { cpuLimitMs: 10_000 })
          .finally(() => program.close());
        if (stdout.trim() !== 'ok') throw new Error(stderr || stdout || `it ended by ${ending.kind}`);
      } catch (error) {
        const cause = messageOf(error).trim().split('\n').slice(0, 3).join(' ');
        throw new Error(`even a trivial ${language.title} program fails on this machine (${cause})`, {
          cause: error,
        });
      }
    },
  );
}
