/**
 * The interfaces that a task implements. The rest of the judge knows a task only through these. docs/architecture.md
 * says how to add one.
 */
import type { Family } from '../../problems/generators/family.js';
import { InputError, type ErrorAt } from '../input-error.js';
import type { LanguageSettings } from '../run/settings.js';
import type { SourceFile } from '../source-file.js';
import type { AnyFinding, Assessment, TestCase } from './attempt.js';
import type { Explainer } from './explainer.js';
import type { Formats } from './format.js';
import type { HandInKind, Sheets } from './hand-in.js';
import type { Tokens } from './tokens.js';

export type Awaitable<T> = T | Promise<T>;

/** A kind of task, such as maximum flow: all that does not depend on a problem's settings. */
export interface TaskKind<Finding extends AnyFinding = AnyFinding, Scene = unknown> {
  /** What one instance is called: "network". */
  readonly noun: string;
  /** What students hand in. Default: a program. */
  readonly handIn?: HandInKind;
  /** The parts of an answer, each with its default credit. */
  readonly parts: Readonly<Record<string, number>>;
  /** The JSON Schema of each key that it adds to a section of problem.yaml. */
  readonly keys?: Sections;
  /** The JSON Schema of a section of problem.yaml that has the task's own name. */
  readonly section?: object;
  /** A warning that every report prints about the task's verdicts. */
  readonly caveat?: string;
  /** The `groups` of a problem that lists none. */
  readonly groups?: readonly {
    readonly name: string;
    readonly weight: number;
    readonly generate: readonly object[];
  }[];
  /** Where a problem folder keeps its test files. Default: "tests". */
  readonly testFolder?: string;
  /** The families that a group's `generate` list can name. */
  readonly families: Readonly<Record<string, Pick<Family, 'about' | 'parameters'>>>;
  /** The task's bundled problem in the default dialect, and the folder of programs that `audit` runs on it. */
  readonly standard?: { readonly problem: string; readonly knownPrograms: string };
  /**
   * Makes the task for one problem's settings. Throws `errorAt` for settings that contradict each other. `base` is
   * the task of the problem that this one extends.
   */
  configure(keys: DeclaredKeys, base?: Task): Task;
  /** Lists the formats that `init --from` tries. */
  readonly guesser?: Guesser;
  /** Words a finding as a sentence. */
  describe(finding: Finding): string;
  /** Shortens a finding, so that one can be stored for every test. */
  abridge?(finding: Finding): Finding;
  /** Words a counterexample's `dimensions`, as in "6 nodes and 7 edges". */
  describeSize?(dimensions: object): string;
  /** Draws a stored scene as HTML. Beside a failure the result may be empty, if the picture would explain nothing. */
  draw?(scene: Scene, beside: 'failure' | 'sample'): Promise<string>;
}

/** The sections of problem.yaml, already checked against the schema. */
export type Sections = Partial<Record<'input' | 'answer' | 'limits', object>>;

/**
 * Lists the `input` and `answer` sections that might describe an instructor's files. `init --from` keeps those under
 * which the answers are proved right.
 */
export interface Guesser {
  /** `lines` are the tokens of the longest input, from its first case on. `texts` are all the inputs. */
  inputs(lines: readonly (readonly string[])[], texts: readonly string[]): object[];
  /** Leaves out `answer.pattern`, which is guessed in the same way for every task. */
  answers(text: string): object[];
  /** For each measure, the range that the bundled tests need. The files may widen it. */
  readonly leastLimits: Readonly<Record<string, readonly [number, number]>>;
  /** Further keys of `limits`. `init --from` writes each into problem.yaml if every file satisfies it. */
  readonly promises?: object;
}

export interface DeclaredKeys<Keys = Sections> {
  /** What the problem's own file says. */
  readonly own: Keys;
  /** The problem's own keys, laid over those that it inherits. */
  readonly declared: Keys;
  readonly errorAt: ErrorAt;
  /** The folder is absent while `init --from` is still guessing the problem. */
  readonly folder?: ProblemFolder;
}

/**
 * Gives a task access to its problem's files. What the task reads while it is configured becomes part of the problem.
 */
export interface ProblemFolder {
  readonly path: string;
  readonly languages: Readonly<Record<string, LanguageSettings>>;
  /** The file at a path, or the files below it. */
  read(path: string): SourceFile[];
  /** The paths directly inside a folder. */
  list(path: string): string[];
  /** The programs in its submissions/wrong_answer/. Asking for them makes them part of the problem. */
  wrongPrograms?(): WrongProgram[];
}

/** A program that is known to be wrong. It is run as a student's would be, on one case at a time. */
export interface WrongProgram {
  readonly name: string;
  /** A hash of its files, and of how it is run. */
  fingerprint(): string;
  /**
   * Builds the program, or gives undefined if that fails. An output is undefined if the run crashes or passes a
   * limit.
   */
  open(): Promise<
    { outputOn(input: string): Promise<string | undefined>; close(): Promise<void> } | undefined
  >;
}

/** A task in one problem's dialect and limits. What is `Awaitable` may run an instructor's program. */
export interface Task<Case extends TestCase = TestCase, Assessed extends Assessment = Assessment> {
  /** The parts that the problem asks for. */
  readonly parts: readonly string[];
  readonly statement: Statement;
  /**
   * Makes the tests of a file. A file inherited `from` another problem is fitted to this one, and may be left out or
   * repeated larger.
   */
  read(file: TestFile, context: TestContext, from?: Task): TestSource<Case>[];
  /** Makes the tests of an item of a `generate` list. An inherited item is fitted in the same way. */
  generate(call: GeneratorCall, context: TestContext): TestSource<Case>[];
  /** Moves past one case of an input, or records a fault. */
  skipCase?(input: Tokens): void;
  /**
   * A task with no `skipCase` finds where a case ends by running this program. `tryOn` gives undefined if the program
   * fails.
   */
  readonly solution?: { fingerprint(): string; tryOn(input: string): Promise<string | undefined> };
  /** Packs a group's inherited and generated tests into fewer runs. The tests are given smallest first. */
  combine?(tests: readonly NamedSource<Case>[]): NamedSource<Case>[];
  /** Where a run holds several cases, this gives the task for one case, and the cases of a run. */
  readonly single?: { readonly task: Task; casesOf(run: Case): readonly TestCase[] };
  /** Says how a case breaks the problem's limits. No such case ever reaches a program. */
  violation(testCase: Case): string | undefined;
  /** Reads one answer and judges it. It must not throw on any text, and it also judges text that no program printed. */
  assess(testCase: Case, output: Tokens): Awaitable<Assessed>;
  /** Returns a right output. There may be others. */
  rightOutput(testCase: Case): Awaitable<string>;
  /**
   * Returns what to draw, as JSON of bounded size: the case with a right answer, and the assessed answer if one is
   * given.
   */
  scene?(testCase: Case, assessment?: Assessed): unknown;
  /** The counts that a counterexample is stored with. */
  dimensions?(testCase: Case): object;
  readonly explainer?: Explainer<Case, Assessed>;
  /** Set for work by hand, where the hand-in is the answer to the student's own sheet. */
  readonly sheets?: Sheets;
  /** The formats of one case and its answer. Starters and validators are written from them. */
  readonly formats?: Formats;
  /** Whether programs for the kind's standard problem read and print as this problem asks. */
  readonly isStandard?: boolean;
  /** For `audit`: a case of another problem of this kind, in this one's dialect. */
  convert?(testCase: Case): Case;
  /** The quantities that the problem limits. `audit` checks that tests reach both ends of each. */
  readonly measures?: readonly Measure<Case>[];
  /** Looks at all the tests before anyone is judged. Rejects with an InputError, or gives notices. */
  review?(tests: readonly Case[]): Promise<string[]>;
  /** For `audit`: the wrong programs that the task can make by itself, and how many of them the tests catch. */
  faults?(tests: readonly Case[]): Promise<FaultReport[]>;
  /** Returns the task's sources for a Kattis package, or the feature of the problem that the export cannot express. */
  kattis?(): KattisSources | string;
}

/** Counts how many faulty solvers with one mistake the tests catch. */
export interface FaultReport {
  readonly title: string;
  readonly tried: number;
  readonly caught: number;
  /** Whether the audit fails when no test catches the mistake. */
  readonly isEssential: boolean;
  /** If the tests catch none of the solvers, this says why, and what the instructor can do. */
  readonly remedy?: string;
}

/** Both ends are included. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

export interface Measure<Case extends TestCase = TestCase> {
  /** The measure's key under `limits`. */
  readonly key: string;
  /** What it counts ("nodes") or, for an amount, what it is ("capacity"). */
  readonly noun: string;
  readonly isAmount?: boolean;
  readonly range: Range;
  /** Returns each value that the quantity takes in a case. */
  of(testCase: Case): readonly number[];
}

export interface KattisSources {
  /** Python files, from the package's root, that together define `validate`, `check` and perhaps `solve`. */
  readonly python: readonly string[];
  /** The files read these settings, and the formats, from the variable `PROBLEM`. */
  readonly settings: object;
  /** The accepted solution, for a task whose Python has no `solve`. */
  readonly solution?: { readonly name: string; readonly text: string };
}

/** The Markdown that a statement is written from. */
export interface Statement {
  /** What to find, for a problem with no statement of its own. */
  readonly goal: string;
  readonly input: FormatText;
  readonly output: FormatText;
  /** One sentence for each limit. */
  readonly limits: readonly string[];
}

/** The lines of a format, and sentences on them. */
export interface FormatText {
  /** What comes before the lines. */
  readonly lead?: string;
  readonly lines: readonly string[];
  readonly notes: readonly string[];
}

export interface TestFile {
  /** The file's path, for messages. */
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly answerFile?: TestFile;
}

/** An item of a `generate` list, with its defaults filled in and its parameters checked. */
export interface GeneratorCall {
  readonly family: string;
  readonly name: string;
  readonly about: string;
  readonly with: Readonly<Record<string, number>>;
  readonly count: number;
  readonly shuffle: boolean;
  /**
   * Makes the error for a mistake in the item. It is absent for an inherited item, which is not this author's to
   * mend.
   */
  readonly error?: (reason: string, remedy: string) => InputError;
}

export interface TestContext {
  readonly sample: boolean;
  /** Set when the case is not a test, but one input that a user has given or asked for. */
  readonly forUser?: boolean;
  /** Tells the instructor that the test was changed or left out. */
  readonly note: (what: string) => void;
}

/** A test that is not built yet, so that loading a problem stays quick. */
export interface TestSource<Case extends TestCase = TestCase> {
  /** One line on what it checks. */
  readonly about: string;
  /** Added to the name of a further test from the same file or list item. */
  readonly suffix?: string;
  /** The case's size, or an estimate. */
  readonly size: number;
  /** Builds the case. The same seed gives the same case, and a file that must stay as it is gets no seed. */
  build(seed?: string): Awaitable<Case>;
  /** Set if programs are graded against the answer file, which therefore cannot itself be checked. */
  readonly usesAnswerFile?: boolean;
  /** An assumption about the file that could change a grade. The instructor is always told. */
  readonly notice?: string;
  /**
   * Returns the case with its file's own numbering and order, which an answer file beside it refers to. The default
   * is `build()`.
   */
  asWritten?(): Case;
}

export interface NamedSource<Case extends TestCase = TestCase> {
  readonly name: string;
  readonly source: TestSource<Case>;
  readonly seed?: string;
}
