/**
 * The interfaces through which a task helps explain/ find a counterexample and a diagnosis, and a helper for
 * shrinking lists.
 */
import { range } from '../../problems/generators/family.js';
import type { Assessment, Attempt, TestCase } from './attempt.js';

/** The `traceSize` up to which a case can be traced on paper. */
export const TRACEABLE = 8;

export interface Explainer<Case extends TestCase = TestCase, Assessed extends Assessment = Assessment> {
  /** Converts a case that the explainer has made into the form that a program is given. */
  prepare?(testCase: Case): Promise<Case>;
  /** Offers simpler and simpler cases. Large changes come first, because each offer costs a run. */
  shrink?(search: ShrinkSearch<Case, Assessed>): Promise<void>;
  /** Yields cases to try when no test gives a small failure: small cases first, then large ones if asked. */
  ownCases?(large: boolean): Iterable<Case> | AsyncIterable<Case>;
  /**
   * Yields series on which to time a slow program, the likeliest first. `slow` is a visible test that it was too slow
   * on.
   */
  series?(slow?: Case): Iterable<Series<Case>>;
  /** Measures the work of tracing a case by hand. The default is the case's size. */
  traceSize?(testCase: Case): number;
  /** Returns false for a failure that teaches nothing, such as one on an empty instance. */
  isInstructive?(failed: Attempt<Case, Assessed>): boolean;
  /**
   * Returns the known mistakes by `diagnosis.kind`. A program with several is told only the first, so a mistake that
   * hides others comes early.
   */
  mistakes?(): Readonly<Record<string, Mistake<Attempt<Case, Assessed>, ProbeRunner<Case, Assessed>>>>;
  /** Whether a program whose output varies still gives the same result each time on a case with one right answer. */
  isRepeatable?(probes: ProbeRunner<Case, Assessed>): Promise<boolean>;
}

/** Cases of one shape, from tiny to as large as the problem allows. */
export interface Series<Case extends TestCase = TestCase> {
  /** A sentence that describes the shape. */
  readonly about: string;
  /** Builds the case at a share, from 0 to 1, of the full size. */
  at(share: number): Case;
  /** Returns the figures that a growth table shows for a case, by heading. */
  measures(testCase: Case): Readonly<Record<string, number>>;
}

/** Runs one program on cases of our choosing: only legal ones, never one twice, and within a budget. */
export interface ProbeRunner<Case extends TestCase = TestCase, Assessed extends Assessment = Assessment> {
  /**
   * Gives undefined if the case is illegal or the budget is spent. A small case gets less time, unless `fullTime` is
   * set.
   */
  run(testCase: Case, fullTime?: boolean): Promise<Attempt<Case, Assessed> | undefined>;
  /**
   * Announces a case that may be asked for next, so that a free core can start on it. The run is counted only if it
   * is asked for.
   */
  expect?(testCase: Case): void;
  /** Runs the same input again, with the whole time limit. */
  again(attempt: Attempt<Case, Assessed>): Promise<Attempt<Case, Assessed> | undefined>;
  /** Returns every run so far, tests included, except those that a probe's short time limit stopped. */
  history(): readonly Attempt<Case, Assessed>[];
  runs(): number;
  exhausted(): boolean;
  /** Whether each repeated input has given the same output. */
  deterministic(): boolean;
  /** Whether each repeated input has either always passed or always failed. */
  steady(): boolean;
}

/** A known way to go wrong, and how to tell it from all others by behaviour alone. */
export interface Mistake<Run extends Attempt = Attempt, Probes = ProbeRunner> {
  readonly title: string;
  /** The hint tells the student where to look, and not what to write. */
  readonly hint: string;
  /**
   * Whether a failed run looks like this mistake's doing. It costs no run. Only a mistake that fits a failed
   * test is investigated, and a counterexample goes on fitting as it shrinks.
   */
  fits(failed: Run): boolean;
  /** Shows that the program fails where the mistake predicts, and is right once the trigger is gone. */
  investigate(probes: Probes, failedTests: readonly Run[]): Promise<Evidence<Run> | undefined>;
}

export interface Evidence<Run extends Attempt = Attempt> {
  /** Students read these sentences, so they never quote a test, which might be hidden. */
  readonly evidence: readonly string[];
  /** A failed run on a probe. */
  readonly witness?: Run;
  /** Whether a run shows a sentence of `evidence` to be false. One such run withdraws the diagnosis. */
  isContradictedBy?(run: Run): boolean;
  /** For a mistake that costs time, the series that shows it best. */
  readonly series?: Series<Run['testCase']>;
}

/** Delta debugging: try a simpler case, and keep it if the program still fails in the same way. */
export interface ShrinkSearch<Case extends TestCase = TestCase, Assessed extends Assessment = Assessment> {
  /** The simplest failure so far. */
  best(): Attempt<Case, Assessed>;
  /** Runs the program on `candidate`, and keeps that if it still fails and has grown by no more than `growth`. */
  offer(candidate: Case, growth?: number): Promise<boolean>;
  /** Whether it is time to stop. A few more offers are still tried, for tidying the best case. */
  over(): boolean;
  /**
   * Announces the cases that will probably be offered next, so that free cores can start on them. It calls `offers`,
   * and records the cases that this offers before its first await. None of them replaces the best case.
   */
  readonly foresee?: (offers: () => unknown) => void;
}

/** Up to this many items are worth trying one by one. */
export const FEW_ITEMS = 32;
/** If no sixteenth of a long list can be dropped, the failure is taken to depend on the list's length. */
const MOST_CHUNKS = 16;

/** Offers the best case without halves of its `count()` items, then without quarters, and so on down to single ones. */
export async function inChunks(
  search: Pick<ShrinkSearch, 'over' | 'foresee'>,
  count: () => number,
  offerWithout: (indexes: number[]) => Promise<boolean>,
): Promise<void> {
  for (let size = count(); ;) {
    size = count() <= MOST_CHUNKS ? 1 : Math.ceil(Math.min(size, count()) / 2);
    if (count() > FEW_ITEMS && count() > size * MOST_CHUNKS) {
      // The failure needs a number of items and not particular ones, so a binary search finds how many.
      for (size = 2 ** Math.floor(Math.log2(size) + 1); size >= 1; size /= 2)
        await offerWithout(range(count()).slice(-size));
      return;
    }
    const chunkTo = (end: number) => range(count()).slice(Math.max(0, end - size), end);
    for (let end = count(); end > 0 && !search.over(); end = Math.min(end - size, count())) {
      const offered = offerWithout(chunkTo(end));
      // Most offers are rejected, so the next one will probably drop the chunk before this one.
      if (end > size) search.foresee?.(() => offerWithout(chunkTo(end - size)));
      await offered;
    }
    if (size === 1) return;
  }
}
