/**
 * Builds the simplest kind of diagnosis: the program fails on fixed trigger instances, and is right on similar
 * controls.
 */
import type { Assessment, Attempt } from '../../attempt.js';
import type { Case, InstanceOf } from '../case.js';
import { allWith, firstWith } from './experiments.js';
import type { TaskMistake } from './subject.js';

export interface Contrast<C extends Case, A extends Assessment = Assessment> extends Pick<
  TaskMistake<C, A>,
  'title' | 'hint' | 'fits'
> {
  readonly triggers: readonly InstanceOf<C>[];
  /** Set where the order of a search decides which triggers show the mistake, so that one is enough. */
  readonly anyTrigger?: boolean;
  /** A further condition, besides `fits`, that the run on a trigger must meet. */
  shows?(failed: Attempt<C, A>): boolean;
  /** The program must pass each of these. */
  readonly controls: readonly InstanceOf<C>[];
  /** Whether a run passes a control. By default its solution must be right. */
  passes?(run: Attempt<C, A>): boolean;
  /**
   * Returns the sentences for the student. If a sentence makes a claim about other runs than those on the triggers
   * and controls, supply `isContradictedBy` too.
   */
  evidence(witness: Attempt<C, A>): readonly string[];
  readonly isContradictedBy?: (run: Attempt<C, A>) => boolean;
}

export function byContrast<C extends Case, A extends Assessment>(mistake: Contrast<C, A>): TaskMistake<C, A> {
  const { triggers, controls, isContradictedBy } = mistake;
  const shows = (run: Attempt<C, A>) =>
    run.verdict !== 'accepted' && mistake.fits(run) && (mistake.shows?.(run) ?? true);
  return {
    ...mistake,
    async investigate(probes) {
      const witness = mistake.anyTrigger
        ? await firstWith(probes, triggers, shows)
        : (await allWith(probes, triggers, shows))?.[0];
      const passes = (run: Attempt<C, A>) => mistake.passes?.(run) ?? probes.subject.solutionIsRight(run);
      const passed = witness && (await allWith(probes, controls, passes));
      return passed && { witness, evidence: mistake.evidence(witness), isContradictedBy };
    },
  };
}
