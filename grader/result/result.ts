/** What judging produces. All of it is plain JSON, described by schemas/results.schema.json. */
import { packageVersion } from '../package-root.js';
import type { SourceLine } from '../run/traceback.js';
import type { AnyFinding } from '../tasks/attempt.js';
import type { TestVerdict, Verdict } from '../verdict.js';

/** What a failed run read and wrote. Long texts are cut, with a line that says how much is missing. */
export interface Transcript {
  readonly input: string;
  readonly output: string;
  readonly stderr: string;
}

export interface TestResult {
  readonly name: string;
  readonly group: string;
  readonly verdict: TestVerdict;
  readonly cpuMs: number;
  readonly memoryKb: number;
  /** The parts that were right. */
  readonly right: readonly string[];
  /** Gives the share of its credit that a partly right part earns. */
  readonly shares?: Readonly<Record<string, number>>;
  readonly findings: readonly AnyFinding[];
  /** How many findings there were, when `findings` holds only the first. */
  readonly findingCount?: number;
  /** Says what a failed test checks. */
  readonly about?: string;
  /**
   * Explains a verdict that has no findings: the limit that was hit, how the program crashed, or why the test was
   * skipped.
   */
  readonly message?: string;
  readonly transcript?: Transcript;
  /** The data of a picture. Only the first wrong answer of each group has it. */
  readonly scene?: unknown;
}

export interface GroupResult {
  readonly name: string;
  readonly about: string;
  readonly hidden: boolean;
  readonly score: number;
  readonly maxScore: number;
  readonly parts: readonly { readonly part: string; readonly score: number; readonly maxScore: number }[];
}

/** A small case on which the program fails as it did on a test, with its task's dimensions. `input` is never cut. */
export interface Counterexample extends Transcript {
  readonly verdict: TestVerdict;
  readonly findings: readonly AnyFinding[];
  readonly message?: string;
  /** A shell command, run among the student's files, that gives the program `input` from counterexample.txt. */
  readonly reproduce?: string;
  /** The number of cases, where a run holds several. The task's dimensions are then those of the largest. */
  readonly caseCount?: number;
  /** A right output, one of perhaps many. */
  readonly rightOutput: string;
  /** The data from which the task draws a picture. */
  readonly scene?: unknown;
  /** The test that it was shrunk from. Absent when it comes from a case of the judge's own. */
  readonly fromTest?: string;
  /** True if it comes from a hidden test, so that the student must not see it. */
  readonly hidden: boolean;
  /** How often the program was run to find it. */
  readonly runs: number;
  /** True if a last run failed in the same way. */
  readonly confirmed: boolean;
  /** False when the same input gave different outputs. */
  readonly deterministic: boolean;
  /** What a sanitizer found on this input. It never changes a score. */
  readonly sanitizer?: SourceLine & { readonly message: string };
}

/** How the time of a program that is too slow grows, on cases of one shape. None is a hidden test. */
export interface Growth {
  /** A sentence that describes the shape of the cases. */
  readonly about: string;
  /** The smallest case of that shape, on which the program can be traced. */
  readonly input: string;
  readonly scene?: unknown;
  readonly rows: readonly {
    /** The sizes of the case, such as its number of nodes, by column heading. */
    readonly measures: Readonly<Record<string, number>>;
    readonly verdict: TestVerdict;
    readonly cpuMs: number;
  }[];
}

/** A cause of lost marks that is not the algorithm. It quotes nothing but the student's source. */
export interface Obstacle {
  readonly kind: string;
  /** One plain sentence. */
  readonly message: string;
}

/** The likely mistake. It holds no data of any hidden test. */
export interface Diagnosis {
  readonly kind: string;
  /** A few words that name the mistake, the same for everyone who made it. */
  readonly title: string;
  /** What the program was seen to do, a sentence each. */
  readonly evidence: readonly string[];
  readonly hint: string;
}

export interface Result {
  readonly id: string;
  readonly name?: string;
  readonly late?: boolean;
  /** The name of the task. It is absent for maximum flow. */
  readonly task?: string;
  readonly verdict: Verdict;
  /** With the verdict `judge-error` this is no grade, and reports and gradebooks leave it blank. */
  readonly score: number;
  readonly maxScore: number;
  /** Why there is a `compile-error`, `no-submission` or `judge-error`. */
  readonly message?: string;
  /** For work on a sheet: the id whose sheet it was marked on. */
  readonly sheet?: string;
  readonly language?: string;
  /** The CPU limit for one test in that language. */
  readonly cpuLimitMs?: number;
  /** Fix-ups and choices made on the student's behalf. */
  readonly notes: readonly string[];
  readonly compilerOutput?: string;
  readonly sources: readonly { readonly path: string; readonly text: string }[];
  readonly groups: readonly GroupResult[];
  readonly tests: readonly TestResult[];
  readonly counterexample?: Counterexample;
  readonly diagnosis?: Diagnosis;
  readonly growth?: Growth;
  readonly obstacle?: Obstacle;
}

/** When and how a grading was done. The seed and the notices are for the instructor alone. */
export interface Grading {
  readonly formatVersion: 1;
  readonly judgeVersion: string;
  /** ISO 8601. */
  readonly gradedAt: string;
  readonly problem: { readonly name: string; readonly title: string; readonly feedback: Feedback };
  readonly seed?: string;
  readonly sandboxed: boolean;
  readonly notices: readonly string[];
}

/** The contents of results.json. */
export interface Results extends Grading {
  readonly submissions: readonly Result[];
}

/** A result, and whether its program ran in a sandbox. */
export interface Judged {
  readonly result: Result;
  readonly sandboxed: boolean;
}

export function gradingOf(
  { name, title, feedback, seed }: Grading['problem'] & Pick<Grading, 'seed'>,
  sandboxed: boolean,
  notices: readonly string[] = [],
): Grading {
  return {
    formatVersion: 1,
    judgeVersion: packageVersion(),
    gradedAt: new Date().toISOString(),
    problem: { name, title, feedback },
    ...(seed !== undefined && { seed }),
    sandboxed,
    notices,
  };
}

/** How much of a result its student sees. */
export type Feedback = 'verdict' | 'findings' | 'everything';
