/** Builds and runs an instructor's programs in the sandbox. A failure becomes an InputError for the instructor. */
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, posix } from 'node:path';
import { InputError, messageOf } from '../input-error.js';
import { packagePath } from '../package-root.js';
import type { Executable, RunOptions } from '../run/executable.js';
import { refersTo } from '../run/languages/imports.js';
import { sourceOf } from '../run/languages/language.js';
import type { Runner } from '../run/runner.js';
import type { Ending, Outcome } from '../run/session.js';
import { DEFAULT_RUN_LIMITS, type LanguageSettings } from '../run/settings.js';
import { stemOf, type SourceFile } from '../source-file.js';
import { excerpt } from '../text/printable.js';
import type { ProblemFolder } from './task.js';

export interface InstructorProgram {
  readonly files: readonly SourceFile[];
  /** For a Python program, the file in which it starts. */
  readonly script?: string;
  /** Whether it imports our `Network`. */
  readonly usesNetwork: boolean;
  /** Rejects unless it ends with one of the `statuses`. `about` says what it was given, for the message. */
  run(input: string, options: RunOptions, about: string, statuses?: readonly number[]): Promise<Outcome>;
  /** Runs it on an input that it may fail on. Gives its output, or undefined if it fails. */
  attempt(input: string, cpuLimitMs: number): Promise<string | undefined>;
  refusal(reason: string): InputError;
}

/** An instructor's programs are trusted, so these limits only catch a hang. */
const LIMITS = {
  ...DEFAULT_RUN_LIMITS,
  cpuSeconds: 20,
  memoryMb: 2048,
  outputMb: 256,
  scratchMb: 256,
  compileSeconds: 120,
};

/** As in a Kattis package, a program's folder may hold a shell script "build", and must then have a program "run". */
const BY_SCRIPTS = {
  extensions: ['build', 'run'],
  // The files arrive without execute permission, and only a copy can be given it.
  compile: [
    'sh',
    '-c',
    'for f in *; do [ ! -f "$f" ] || { cp "$f" .copy && chmod +x .copy && mv -f .copy "$f"; }; done; [ ! -f build ] || sh ./build && ls run >/dev/null',
  ],
  run: ['sh', '-c', 'exec "${0%/*}/run" "$@"', '{main}'],
};

/** Returns a program's file and the files beside it that it names or, for a folder, all its files. */
export function filesOfProgram(path: string, folder: ProblemFolder): SourceFile[] {
  const files = folder.read(path);
  if (files[0]?.path !== path) return files;
  const beside = folder
    .list(posix.dirname(path))
    .filter((other) => other !== path && /\.(h|hpp|py|java|[cm]?js|ts|rs)$/.test(other));
  for (const file of files) {
    const source = sourceOf(file);
    const named = beside.filter(
      (other) =>
        !files.some((each) => each.path === other) &&
        (refersTo([source], stemOf(other)) ||
          (other.endsWith('.java') && source.text.includes(stemOf(other)))),
    );
    files.push(...named.flatMap((other) => folder.read(other)));
  }
  return files;
}

const NETWORK_MODULE = 'grader/tasks/kit/python/flowjudge.py';
const IMPORTS_NETWORK =
  /^[ \t]*(from[ \t]+flowjudge\b|import[ \t][^#\n]*\bflowjudge\b)|;[ \t]*from flowjudge\b/m;

/** Reads one of flowjudge's own files, to be placed beside an instructor's. */
export function packagedFile(path: string): SourceFile {
  return { path: posix.basename(path), bytes: readFileSync(packagePath(path)) };
}

let shared: Promise<Runner> | undefined;

export async function instructorRunner(): Promise<Runner> {
  const { createRunner } = await import('../run/runner.js');
  return (shared ??= createRunner({ sandbox: 'preferred', jobs: availableParallelism() }));
}

/** Rejects with the compiler's words if the files cannot be built. */
export async function buildForInstructor(
  files: readonly SourceFile[],
  entry: string | undefined,
  languages: Readonly<Record<string, LanguageSettings>>,
  runner: Runner,
): Promise<Executable> {
  const { prepare } = await import('../run/prepare.js');
  const prepared = await prepare(files, { runLimits: LIMITS, languages, entry }, runner);
  if (prepared.program) return prepared.program;
  throw new InputError(`${prepared.message}\n${excerpt(prepared.compilerOutput ?? '', 1500)}`.trim());
}

export function describeEnding(ending: Ending, statuses: readonly number[] = []): string {
  if (ending.kind === 'signal') return `crashed with ${ending.signal}`;
  if (ending.kind !== 'exit') return `passed its ${ending.kind} limit`;
  return `ended with status ${ending.status}${statuses.length > 0 ? `, not ${statuses.join(' or ')},` : ''}`;
}

/** Returns the file in which a program starts, if that is clearly a Python script. */
function scriptAmong(paths: readonly string[]): string | undefined {
  const scripts = paths.filter((path) => path.endsWith('.py'));
  if (paths.some((path) => BY_SCRIPTS.extensions.includes(path))) return undefined;
  return paths.length === 1 ? scripts[0] : scripts.find((path) => /^(main|__main__)\.py$/.test(path));
}

export function programAt(path: string, role: string, folder: ProblemFolder): InstructorProgram {
  const refusal = (reason: string) =>
    new InputError(`the problem's ${role} ${reason}`, { file: join(folder.path, path) });
  const found = filesOfProgram(path, folder);
  const isFile = found[0]?.path === path;
  const own = found.map((file) => ({
    ...file,
    path: posix.relative(isFile ? posix.dirname(path) : path, file.path),
  }));
  const usesNetwork = own.some(
    (file) => file.path.endsWith('.py') && IMPORTS_NETWORK.test(sourceOf(file).text),
  );
  // An instructor may keep a copy of our module, to run the solution by hand. Faulty solvers need the real one.
  const files = usesNetwork ? own.filter((file) => file.path !== 'flowjudge.py') : own;
  const script = scriptAmong((isFile ? files.slice(0, 1) : files).map((file) => file.path));

  async function build(): Promise<Executable> {
    // The limits on students' libraries do not apply to the instructor.
    const languages = Object.fromEntries(
      Object.entries(folder.languages).map(([name, settings]) => [
        name,
        { ...settings, libraries: undefined },
      ]),
    );
    const shellScript = isFile ? undefined : files.find((file) => BY_SCRIPTS.extensions.includes(file.path));
    // Our module is added as a Python package, so that the build never mistakes it for the program's main file.
    const module = usesNetwork ? [{ ...packagedFile(NETWORK_MODULE), path: 'flowjudge/__init__.py' }] : [];
    const entry = shellScript?.path ?? (isFile ? files[0]!.path : usesNetwork ? script : undefined);
    const settings = shellScript ? { scripts: BY_SCRIPTS } : languages;
    return buildForInstructor([...files, ...module], entry, settings, await instructorRunner()).catch(
      (error: unknown) => {
        throw error instanceof InputError ? refusal(`cannot be built. ${messageOf(error)}`) : error;
      },
    );
  }

  let built: Promise<Executable> | undefined;
  return {
    files,
    script,
    usesNetwork,
    refusal,
    async attempt(input, cpuLimitMs) {
      const program = await (built ??= build());
      const { ending, stdout } = await program.run(input, { cpuLimitMs, strict: true, once: true });
      return ending.kind === 'exit' && ending.status === 0 ? stdout : undefined;
    },
    async run(input, options, about, statuses = [0]) {
      const program = await (built ??= build());
      const outcome = await program.run(input, { ...options, once: true });
      const { ending, stderr } = outcome;
      if (ending.kind === 'exit' && statuses.includes(ending.status)) return outcome;
      throw refusal(`${describeEnding(ending, statuses)} ${about}\n${stderr.slice(-600)}`.trim());
    },
  };
}
