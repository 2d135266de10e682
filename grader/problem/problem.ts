/** A problem as the judge uses it: validated, with its task and its tests. */
import type { Sequence } from '../delivery/settings.js';
import { InputError } from '../input-error.js';
import type { Feedback } from '../result/result.js';
import type { TimeLimitBasis } from '../run/derived-time-limit.js';
import type { Driver } from '../run/driver.js';
import type { Delivery } from '../run/executable.js';
import { addedExtensions } from '../run/languages/languages.js';
import type { LanguageSettings, RunLimits } from '../run/settings.js';
import type { SourceFile } from '../source-file.js';
import type { TestCase } from '../tasks/attempt.js';
import { handInOf } from '../tasks/hand-in.js';
import type { Task, TaskKind, TestFile } from '../tasks/task.js';

export interface Group {
  readonly name: string;
  readonly about: string;
  readonly weight: number;
  /** Students see its score and verdicts, and none of its data. */
  readonly hidden: boolean;
  /** `all`: a part earns its share only if it is right on every test. `each`: every test earns its own. */
  readonly scoring: 'all' | 'each';
}

export interface Test {
  /** The name is unique in the problem, and safe as a file name. */
  readonly name: string;
  readonly group: string;
  /** One line on what it checks. */
  readonly about: string;
  /** A sample is shown in the statement, and is the same under every seed. */
  readonly sample: boolean;
  /** The instructor's own answer file, where one lies beside the test's. It is checked, and never graded against. */
  readonly answerFile?: TestFile & { readonly testCase: () => Promise<TestCase> };
  /**
   * Builds the case on first use, and keeps it. Rejects with an InputError for a file that cannot be read or
   * breaks the limits.
   */
  testCase(): Promise<TestCase>;
}

export interface Problem {
  readonly name: string;
  readonly title: string;
  readonly folder: string;
  /**
   * The folder's problem.yaml, statement, tests, starters and programs, as they were when loaded.
   * With the same seed and flowjudge they load to the same tests anywhere, whatever has since changed on disk.
   */
  readonly files: readonly SourceFile[];
  /** The statement in Markdown. It is empty when the folder has none. */
  readonly statement: string;
  /** The task's key in the table of tasks. */
  readonly taskName: string;
  readonly kind: TaskKind;
  readonly task: Task;
  /** The file that is run, where a hand-in has several programs. */
  readonly entry?: string;
  readonly delivery: Delivery;
  /** Set where a run holds several cases. */
  readonly sequence?: Sequence;
  /** A problem that has drivers takes only their languages. */
  readonly drivers: readonly Driver[];
  readonly runLimits: RunLimits;
  /** For a Kattis package that states no time limit: what one is worked out from. */
  readonly timeLimitBasis?: TimeLimitBasis;
  readonly languages: Readonly<Record<string, LanguageSettings>>;
  /** Each part's share of a group, in any unit. A part that the answer leaves out has 0. */
  readonly credit: Readonly<Record<string, number>>;
  readonly groups: readonly Group[];
  /** The tests in running order: group by group, and from small to large. */
  readonly tests: readonly Test[];
  /** For the instructor, a sentence each: what was changed or left out to keep the limits, or assumed of a file. */
  readonly adjustments: readonly string[];
  /** For the instructor, before anyone is judged: what had to be assumed of the problem's folder. */
  readonly notices?: readonly string[];
  readonly feedback: Feedback;
  /** The seed of a private test set. */
  readonly seed?: string;
  /** A hash of the problem's files and the seed. Cheap: it builds no test. */
  readonly fingerprint: string;
}

/** The endings of files that a hand-in may have, besides those of the bundled languages. */
export function handInExtensions({ languages, kind }: Problem): string[] {
  return [...(handInOf(kind).extensions ?? addedExtensions(languages))];
}

/** Throws an InputError if the problem's hand-ins are not run, so that it has no tests to audit or export. */
export function requireTests({ kind, name }: Problem, purpose: string): void {
  const handIn = handInOf(kind);
  if (handIn.runs) return;
  throw new InputError(
    `"${name}" takes a ${handIn.noun} and runs nothing, so it has no tests to ${purpose}.`,
    {
      remedy: `Go on with: flowjudge ${handIn.nextCommand('PROBLEM')}`,
    },
  );
}

/** The same problem, on which a failure is shown as it is. It is neither shrunk nor diagnosed. */
export function withoutExplainer(problem: Problem): Problem {
  return { ...problem, task: { ...problem.task, explainer: undefined } };
}

/** What every reader of the problem's verdicts must be told. */
export function caveatsOf({ kind }: Pick<Problem, 'kind'>): string[] {
  return kind.caveat ? [kind.caveat] : [];
}
