/**
 * Defines what the judge must know about a programming language, and holds the helpers that several languages share.
 */
import { dirname, join } from 'node:path';
import { isBinary, type SourceFile } from '../../source-file.js';
import { anyOf } from '../../text/patterns.js';
import { findTool, installHint, realTool, type Installers } from '../host-tools.js';
import { SOURCES, type SandboxPaths } from '../session.js';
import type { LanguageSettings } from '../settings.js';

/** A file of a submission or a driver, decoded. */
export interface Source {
  readonly path: string;
  readonly text: string;
  /** The contents of a file that is not text, such as a jar. Its `text` is empty. */
  readonly bytes?: Uint8Array;
}

/** A place where a program could start. */
export interface EntryPoint {
  readonly source: Source;
  /** The class to start, in a language where one file can hold several programs. */
  readonly className?: string;
  /**
   * `declared` means that the file has a main function, or a script's guard. `script` means that it can be run, though
   * it may be only a library. `absent` means that no main function was found, which the compiler will explain.
   */
  readonly main: 'declared' | 'script' | 'absent';
}

export interface Toolchain {
  /** The real compiler or interpreter, never a version manager's shim. */
  readonly tool: string;
  readonly version: string;
  /** The command that a person types to start the tool, where that differs from system to system. */
  readonly typed?: readonly string[];
  /** The paths that the tool needs to see in the sandbox, besides the system's folders. */
  readonly mounts: readonly string[];
  /** The files and folders inside `mounts` that a program must not see. */
  readonly covered?: readonly string[];
}

/** An instructor's program that calls the student's code. */
export interface Driver {
  readonly language: string;
  readonly entry: EntryPoint;
  readonly files: readonly Source[];
  /** The skeleton files that students fill in. Their work is expected under these names. */
  readonly starters: readonly Source[];
}

/** Which top-level statements to run. Each is named by its key, "PATH:LINE:COLUMN". */
export interface StatementPlan {
  readonly leftOut: readonly string[];
  /** The statements that run as far as their error, after which the program goes on. */
  readonly tolerated: readonly string[];
  /**
   * For each name that one of those statements would have defined, the sentence to print if the program crashes for
   * lack of it.
   */
  readonly origins: Readonly<Record<string, string>>;
  /** The settings of the run that finds out which statements to leave out. Other runs have none. */
  readonly trial?: {
    /** The file to which the run writes what happens. */
    readonly record: string;
    readonly inputFiles: readonly string[];
    /** The CPU time after which a statement is interrupted. */
    readonly budgetSeconds: number;
    /** The CPU time after which no more statements are started. */
    readonly roundSeconds: number;
  };
}

/** A student's file, and the driver's starter whose place it takes. */
export interface StarterMatch {
  readonly source: Source;
  readonly starter: Source;
}

export interface BuildContext {
  readonly entry: EntryPoint;
  /** Every file of the submission. */
  readonly files: readonly Source[];
  readonly toolchain: Toolchain;
  /** The flags that problem.yaml adds. */
  readonly flags: readonly string[];
  /** If given, the only installed libraries that the program may use. */
  readonly libraries?: readonly string[];
  readonly memoryMb: number;
  /** The instructor's driver, whose files are among `files`. */
  readonly driver?: Driver;
  /** The paths of the student's files that take the place of the driver's starters. */
  readonly graded?: readonly string[];
  /** The plan for running the student's files one top-level statement at a time, if they are run that way. */
  readonly statements?: StatementPlan;
  /** Whether the input or the answer is a named file. Code that opens files only outside a judge must then run. */
  readonly usesFiles?: boolean;
}

/** One way to build and run a submission. */
export interface BuildPlan {
  /** Files to write beside the submission's own, or over them. */
  readonly extraFiles?: readonly Source[];
  /** A command that runs before `compile`, to build a library that it links to. */
  readonly compileFirst?: readonly string[];
  /** The command that builds the program. It runs in the folder of the sources. */
  readonly compile?: readonly string[];
  /** A shared part, such as a precompiled header, that speeds up `compile` and changes nothing else. */
  readonly prebuilt?: Prebuilt;
  /** The command that runs the program. `stackMb` is for runtimes that manage their own stack. */
  readonly run: (paths: SandboxPaths, stackMb: number) => readonly string[];
  /** A command that starts sooner but is worse on large inputs. A run that fails under it is repeated under `run`. */
  readonly quickRun?: BuildPlan['run'];
  readonly environment?: (paths: SandboxPaths) => Readonly<Record<string, string>>;
  /** The commands that its student would type to build and run it, if any would do. */
  readonly shellCommands: readonly (readonly string[])[];
  readonly notes?: readonly string[];
  /** This plan works round an earlier plan's error. If it fails too, its messages are shown in place of that one's. */
  readonly supersedes?: boolean;
  /** The same program, built to stop at the first bad memory access or undefined operation. */
  readonly sanitized?: BuildPlan;
}

/** A part that is built like a submission, and then shared, read-only, by all builds. */
export interface Prebuilt {
  readonly files: readonly Source[];
  readonly compile: readonly string[];
  readonly environment?: BuildPlan['environment'];
  /** Whether the part is made even for a single submission, because that costs no more than doing without it. */
  readonly eager?: boolean;
  /** A compile command changed to use it, given the folder of its files. */
  readonly use: (folder: string, compile: readonly string[]) => readonly string[];
}

export interface Language {
  /** The language's key in problem.yaml. */
  readonly name: string;
  readonly title: string;
  readonly extensions: readonly string[];
  /** The extensions of files that are source code, but are never compiled alone. */
  readonly headers?: readonly string[];
  /** The name of its tree-sitter grammar, for finding definitions and comparing programs. */
  readonly grammar?: string;
  /** The names of other files that a build may need. */
  readonly companions?: RegExp;
  /** Matches a line that imports or includes another file. */
  readonly importLine?: RegExp;
  /** Matches a program of this language that was pasted as text, and no ordinary prose. */
  readonly pastedCode?: RegExp;
  /** How its runtime reports a crash: the exception, and each frame's file and line. */
  readonly traceback?: {
    readonly exception: RegExp;
    readonly frame?: RegExp;
    readonly innermostLast?: boolean;
  };
  /** Errors of the compiler or the runtime that have one plain cause, with the message for the student. */
  readonly obstacles?: readonly {
    readonly kind: string;
    readonly pattern: RegExp;
    readonly message: string;
  }[];
  /**
   * Matches an error about a function or class that is missing or has another form. The group that matches is its name.
   */
  readonly missingName?: RegExp;
  /** Changes a student's file where it could not otherwise be built with a driver, and says what was done. */
  underDriver?(source: Source, starter: Source): { readonly text: string; readonly note: string } | undefined;
  /** The names that a file defines. Without this, they are found by parsing the file with `grammar`. */
  readonly definedNames?: (source: Source) => string[];
  /** The package that a file declares, in a language where files do. */
  packageOf?(source: Source): string;
  /**
   * Lets a driver reach a student's file without moving it. Gives the files to add or replace, or a changed driver.
   * Undefined if that cannot be done.
   */
  reachInPlace?(
    match: StarterMatch,
    files: readonly Source[],
    driver: Driver,
  ): { readonly files?: readonly Source[]; readonly driver?: Driver } | undefined;
  /** The starter, changed to stop the program with `TRIPPED` on standard error when any of its functions is called. */
  withTripwire?(starter: Source, driver: Driver): Promise<string | undefined> | string | undefined;
  /** Whether a program can be built with a `StatementPlan`, and may need one. */
  runsByStatements?(entry: Source, driver?: Driver): boolean;
  /** The Ubuntu packages that install the language on Gradescope. */
  readonly packages?: readonly string[];
  readonly timeFactor: number;
  /** The memory that the runtime takes for itself, which is allowed on top of the limit. */
  readonly runtimeMb?: number;
  /** A program that prints "ok", under the usual file name. If it fails too, a failure is the machine's fault and not the student's. */
  readonly trivialProgram?: Source;
  /** Finds the toolchain. If it is missing, this rejects with a message that says what to install. */
  locate(settings: LanguageSettings): Promise<Toolchain>;
  /** Lists the places where a program could start. `sources` are the files with this language's extensions. */
  entries(sources: readonly Source[]): EntryPoint[];
  /** The build plans, which are tried in order until one works. A generator is sent the messages of each that fails. */
  plans(context: BuildContext): Iterable<BuildPlan, void, string>;
}

export function requireTool(names: readonly string[], installers: Installers): string {
  const tool = findTool(names);
  if (!tool) throw new Error(`${names[0]} is not installed (${installHint(installers)})`);
  return tool;
}

/**
 * The paths that the sandbox must show for a tool: itself and the libraries beside it. The rest of its prefix stays
 * hidden, since that may be a home folder.
 */
export function mountsOf(tool: string): string[] {
  const real = realTool(tool);
  if (real.startsWith('/nix/store/')) return ['/nix/store'];
  return [real, ...['lib', 'lib64', 'libexec', 'include'].map((name) => join(dirname(real), '..', name))];
}

/** A student's path as an argument that no tool takes for a flag or a file of flags. */
export function argument({ path }: Source): string {
  return /^[\p{L}\p{N}_]/u.test(path) ? path : `./${path}`;
}

/** Where a file of the submission is when the program runs. */
export function pathIn(paths: SandboxPaths, path: string): string {
  return join(paths.program, SOURCES, path);
}

/** The file that a compiler makes, relative to the folder of the sources. */
export const BINARY = process.platform === 'win32' ? '../program.exe' : '../program';
export const runBinary = (paths: SandboxPaths): string[] => [pathIn(paths, BINARY)];

/** A comment or string that is never closed runs to the end of the file or line. */
const COMMENT_OR_STRING = anyOf(
  [
    /\/\/.*/,
    /\/\*[^]*?(?:\*\/|$)/,
    /"""[^]*?(?:"""|$)/, // Java's text block
    /"(?:\\.|[^"\\\n])*"?/,
    /'(?:\\.[^'\n]{0,8}|[^'\\\n])'/, // One character, so that a lone apostrophe opens no string
  ],
  'g',
);

/** Code in a language of the C family, without its comments and strings. */
export function bareCode(text: string): string {
  return text.replace(COMMENT_OR_STRING, ' ');
}

/** Like `bareCode`, but every character keeps its place. */
export function blankedCode(text: string): string {
  return text.replace(COMMENT_OR_STRING, (skipped) => ' '.repeat(skipped.length));
}

/** What a starter with a tripwire prints when it is called. */
export const TRIPPED = 'flowjudge-reached-the-starter';

/** The entry points of a compiled language, which are the sources whose code matches `main`. */
export function entriesMatching(sources: readonly Source[], main: RegExp): EntryPoint[] {
  const matching = sources.filter(({ text }) => main.test(bareCode(text)));
  if (matching.length > 0) return matching.map((source) => ({ source, main: 'declared' as const }));
  return sources.slice(0, 1).map((source) => ({ source, main: 'absent' }));
}

export function sourceOf({ path, bytes }: SourceFile): Source {
  return isBinary(path) ? { path, text: '', bytes } : { path, text: new TextDecoder().decode(bytes) };
}
