/** The basic types of judging, and a few questions about them: a test case, a program's run on it, and the assessment of its output. */
import type { TestVerdict } from '../verdict.js';

/** One instance of a task, as it is put to a program. Each task adds fields of its own. */
export interface TestCase {
  /** The exact text that the program reads. */
  readonly input: string;
  /** How many things the input lists, such as nodes and edges together. Shrinking lowers it. */
  readonly size: number;
  /** The values of placeholders such as `{s}` and `{t}` in a program's arguments. */
  readonly placeholders?: Readonly<Record<string, string>>;
}

/** Something wrong with an answer. It is plain JSON, and each kind adds its witness. */
export interface AnyFinding {
  readonly kind: string;
  /** In a run of several cases, the case that the finding is about, counted from 1. */
  readonly case?: number;
  /** A message that only staff see. */
  readonly forStaff?: string;
}

/** The result of judging one output. */
export interface Assessment<Finding extends AnyFinding = AnyFinding> {
  readonly verdict: 'accepted' | 'wrong-answer' | 'malformed-output';
  /** For each part of the answer, whether it is right. */
  readonly right: Readonly<Record<string, boolean>>;
  /** The share of its credit that each partly right part earns. */
  readonly shares?: Readonly<Record<string, number>>;
  /** The most useful finding comes first. */
  readonly findings: readonly Finding[];
  /** The full count, which exceeds `findings.length` when the list was capped. */
  readonly findingCount: number;
}

/** One run of a program on one test case, judged. */
export interface Attempt<Case extends TestCase = TestCase, Assessed extends Assessment = Assessment> {
  readonly testCase: Case;
  readonly verdict: Exclude<TestVerdict, 'skipped' | 'judge-error'>;
  readonly cpuMs: number;
  readonly memoryKb: number;
  readonly stdout: string;
  /** The beginning and the end of standard error. */
  readonly stderr: string;
  /** The full size of standard error, for a run that did not end well. */
  readonly stderrBytes?: number;
  /** The assessment exists only if the program ended by itself with status 0. */
  readonly assessment?: Assessed;
  /** Without an assessment, this says which limit was hit or how the program crashed. */
  readonly message?: string;
  /** For a `runtime-error`: "SIGSEGV" or "exit 1". */
  readonly ending?: string;
}

export function hitLimit({ verdict }: Attempt): boolean {
  return verdict === 'time-limit' || verdict === 'memory-limit' || verdict === 'output-limit';
}

/** Returns a text that is equal for two runs that fail in the same way. */
export function failureSignature({ verdict, assessment, ending, stderr }: Attempt): string {
  const thrown = verdict === 'runtime-error' ? /\b[A-Z]\w{0,60}(?:Error|Exception)\b/.exec(stderr)?.[0] : '';
  return [verdict, assessment?.findings[0]?.kind, ending, thrown].join(' ');
}

/** Whether a case is so small that a time-out on it means an endless loop, and not plain slowness. */
export function isTiny({ size }: TestCase): boolean {
  return size <= 100;
}
