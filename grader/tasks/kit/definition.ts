/** The `Definition` that each proved task fills in. `provedTask` builds the whole `Task` from it. */
import type { Parameter } from '../../../problems/generators/family.js';
import type { Assessment } from '../attempt.js';
import type { Formats, Values } from '../format.js';
import type { GeneratorCall, Measure, Task, TestFile } from '../task.js';
import type { Tokens } from '../tokens.js';
import type { Case, InstanceOf } from './case.js';
import type { Subject, TaskMistake } from './diagnosis/subject.js';
import type { Shrinking } from './shrink.js';
import type { FileComments } from './tests/comments.js';

export interface Definition<C extends Case = Case, A extends Assessment = Assessment> extends Pick<
  Task<C, A>,
  'parts' | 'violation' | 'scene' | 'dimensions' | 'isStandard' | 'kattis'
> {
  /** If two problems have equal dialects, the same text has the same meaning in both. */
  readonly dialect: { readonly input: object; readonly answer: object };
  /** The limits by their keys in problem.yaml. Each is a range or a flag. */
  readonly limits: object;
  readonly measures: readonly Measure<C>[];
  readonly formats: Formats;
  /** Returns the sentences of the statement. The lines that show the formats are added to them. */
  words(): {
    goal: string;
    input: readonly Sentence[];
    answer: readonly Sentence[];
    limits: readonly Sentence[];
  };

  /**
   * Makes a case from the fields that were read, keeping their node names. If they are illegal, it records a fault in
   * `input`.
   */
  parse(values: Values, input: Tokens): C | undefined;
  /** Reads a test file that is not laid out as the problem's inputs are. `byFormat` reads it token by token. */
  readOtherFile?(file: TestFile, comments: FileComments, byFormat: () => C, note: (what: string) => void): C;
  /** Writes an instance as a case. The dialect may change the instance, as a matrix merges parallel edges. */
  caseOf(instance: InstanceOf<C>): C;
  /** Fits an inherited instance to this problem's limits, or says why it must be left out. */
  adopt(instance: InstanceOf<C>): InstanceOf<C> | string;
  /** Changes an inherited instance so that it also tests the features that only this problem's dialect has. */
  vary?(instance: InstanceOf<C>): InstanceOf<C>;
  /**
   * If an inherited instance was made to reach one of the limits `from`, returns a copy that reaches this problem's.
   */
  enlarge?(instance: InstanceOf<C>, from: object): { instance: InstanceOf<C>; about: string } | undefined;
  /** For `audit`: an instance of another problem in this one's units, whatever its size. */
  convert?(testCase: C): C;
  /** Renumbers and reorders an instance, except for what its file says to `keep`. */
  shuffle(instance: InstanceOf<C>, seed: string, keep: FileComments['keep']): InstanceOf<C>;

  readonly families: Readonly<Record<string, TestFamily>>;
  /** Returns one or more instances of a family for a seed. The first that keeps the limits becomes the test. */
  candidates(recipe: Recipe, seed: string): Iterable<InstanceOf<C>>;
  /** The largest sizes that the problem's own `generate` lists ask for. */
  readonly ownSize?: Sizes;
  /** Whether the method that a course teaches solves a case within a number of counted steps. */
  finishesWithin?(testCase: C, steps: number): boolean;
  /** Each of these recipes is slow for one common way of solving the task. */
  readonly hard: readonly Omit<Recipe, 'shuffle'>[];
  /** Yields instances to look for a failure on: small ones first, then large ones if asked. */
  ownInstances(large: boolean): Iterable<InstanceOf<C>>;

  assess(testCase: C, output: Tokens): A;
  /** Returns the fields of one right answer. */
  rightAnswer(testCase: C): Values;

  /** Measures the work of tracing a case by hand, in nodes or their like. */
  traceSize(testCase: C): number;
  readonly shrinking: Shrinking<C>;
  readonly subject: Subject<C, A>;
  /** Returns the task's mistakes by `diagnosis.kind`. Those that every task has are looked for first. */
  mistakes(): Record<string, TaskMistake<C>>;
}

/** The value `false` stands for a sentence that does not apply. */
export type Sentence = string | false;

/** Counts such as nodes and edges, by their keys under `limits`. */
export type Sizes = Readonly<Record<string, number>>;

export interface TestFamily {
  readonly about: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** A family that does not keep to the limits by itself gives its size here, so that its parameters can be lowered. */
  size?(values: Recipe['with']): Sizes;
  /** The parameters that make it larger at no great cost to a right program. */
  readonly grows?: readonly string[];
}

export type Recipe = Pick<GeneratorCall, 'family' | 'with' | 'shuffle' | 'error'>;

/** The solver that the accepted solutions of Kattis packages share. */
export const FLOW_SOLVER = 'grader/tasks/kit/kattis/solver.py';
