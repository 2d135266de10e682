/**
 * The `Subject`, through which shared diagnoses read a task's answers, and the sentences that they write about a run.
 */
import type { Assessment, Attempt } from '../../attempt.js';
import type { Mistake, ProbeRunner } from '../../explainer.js';
import { miscountOf } from '../../findings.js';
import type { Case, InstanceOf } from '../case.js';

/**
 * An answer has a result, such as the value of a flow, a solution that reaches it, and a certificate. A diagnosis
 * looks only at what its mistake touches, so it works whichever parts are asked for, and beside a second fault.
 */
export interface Subject<C extends Case, A extends Assessment = Assessment> {
  /** What an instance is called: "network". */
  readonly noun: string;
  /** The parts that are not the certificate. */
  readonly solutionParts: readonly string[];
  /** Makes a case of a diagnosis's own instance, and pads it to the problem's lower limits. */
  probeCase(instance: InstanceOf<C>): C | undefined;
  /** Describes a probe in the student's terms, as in "the edges 0→1 (3), 1→2 (2)". */
  inWords(testCase: C): string;
  /** Returns the printed result, such as "3". It follows the words "your program answers". */
  result(run: Attempt<C, A>): string | undefined;
  /** Returns a clause on the right result, such as "the maximum is 5". It follows the word "where". */
  rightResult(run: Attempt<C, A>): string;
  /** Describes what is wrong with an answer whose result is right. It follows the words "your program prints". */
  wrongParts?(run: Attempt<C, A>): string;
  resultIsRight(run: Attempt<C, A>): boolean;
  /** Whether the result is right, and the solution too as far as it was printed. */
  solutionIsRight(run: Attempt<C, A>): boolean;
  /** Returns false for a failure that teaches nothing, such as one on an empty instance. */
  isInstructive(failed: Attempt<C, A>): boolean;
  readonly examples: () => Examples<InstanceOf<C>>;
}

export interface Examples<Instance> {
  /** An instance with only one right answer. */
  readonly forced: Instance;
  /** Small instances whose results all differ. */
  readonly varied: readonly Instance[];
  /** Instances on which a program may print more than usual, because it finds nothing or undoes a choice. */
  readonly eventful: readonly Instance[];
  /**
   * Groups of instances whose result is not among the numbers of the input, so that echoing the input cannot pass for
   * it.
   */
  readonly unechoed: readonly (readonly Instance[])[];
}

/** Runs one program on instances of a task. */
export interface Probes<C extends Case, A extends Assessment = Assessment> extends ProbeRunner<C, A> {
  readonly subject: Subject<C, A>;
}

export type TaskMistake<C extends Case, A extends Assessment = Assessment> = Mistake<
  Attempt<C, A>,
  Probes<C, A>
>;

/** Whether the solution is wrong, or lies in the part of the output that could not be read. */
export function mayBeWrong<C extends Case, A extends Assessment>(
  subject: Subject<C, A>,
  run: Attempt<C, A>,
): boolean {
  const isUnread =
    run.verdict === 'malformed-output' && !subject.solutionParts.every((part) => run.assessment?.right[part]);
  return isUnread || !subject.solutionIsRight(run);
}

/** Returns the words that follow "your program", such as "answers 3 where the maximum is 5". */
export function outcome<C extends Case, A extends Assessment>(
  subject: Subject<C, A>,
  run: Attempt<C, A>,
): string {
  const result = subject.result(run);
  if (result !== undefined && !subject.resultIsRight(run))
    return `answers ${result} where ${subject.rightResult(run)}`;
  const miscount = miscountOf(run);
  if (miscount) return `prints the count ${miscount.stated} before a list of ${miscount.listed}`;
  return {
    accepted: 'is right',
    'runtime-error': 'crashes',
    'time-limit': 'runs out of time',
    'memory-limit': 'runs out of memory',
    'output-limit': 'prints without end',
    'malformed-output': 'prints an answer that cannot be read',
    'wrong-answer': `prints ${subject.wrongParts?.(run) || 'a wrong answer'}`,
  }[run.verdict];
}

/** Returns a sentence about a probe. It stands under the counterexample, so it says first that this is another run. */
export function onProbe<C extends Case, A extends Assessment>(
  subject: Subject<C, A>,
  run: Attempt<C, A>,
): string {
  return `In a separate run on ${subject.inWords(run.testCase)}, your program ${outcome(subject, run)}.`;
}
