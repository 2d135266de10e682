/** Detects a program that counts nodes from 1 where the statement counts from 0, or the other way round. */
import type { Attempt } from '../../attempt.js';
import type { Evidence } from '../../explainer.js';
import type { Case, InstanceOf } from '../case.js';
import { allWith, failsAgain, tryOn } from './experiments.js';
import { onProbe, type Probes, type Subject, type TaskMistake } from './subject.js';

/**
 * The "end node" is the node whose number does not exist in the other way of counting. It is node 0 if the problem
 * counts from 0, and node n if it counts from 1.
 */
export interface Numbering<C extends Case> {
  /** The number of the first node, or undefined if nodes have names. */
  readonly firstNode: number | undefined;
  usesEndNode(testCase: C): boolean;
  /** One instance under three numberings that leave the end node unused. */
  readonly unused: readonly InstanceOf<C>[];
  /**
   * The same instance under three numberings that use it. A program that takes it for "no node" fails the first two.
   */
  readonly used: readonly InstanceOf<C>[];
  /** Whether the answer is wrong, but would be right with `shift` subtracted from each node in it. */
  isShifted(run: Attempt<C>, shift: number): boolean;
  /** Whether the answer's only fault is that the end node is missing from it. */
  omitsEndNode?(run: Attempt<C>): boolean;
  /** Whether a case is so plain that no second mistake is likely to show on it. */
  isPlain(testCase: C): boolean;
}

export const OFF_BY_ONE = {
  title: 'Node numbers are off by one',
  hint: 'Check which number the statement gives the first node. Then check every place where you read, store, loop over or print node numbers.',
};
export const SHIFTS = [1, -1];

export function offByOneIds<C extends Case>(subject: Subject<C>, numbering: Numbering<C>): TaskMistake<C> {
  const { firstNode, unused, used } = numbering;
  const isRight = (run: Attempt<C>) =>
    subject.solutionIsRight(run) && run.assessment!.findings.every(({ kind }) => kind === 'malformed-output');

  async function lacksEndNode(probes: Probes<C>): Promise<Evidence<Attempt<C>> | undefined> {
    if (!(await allWith(probes, unused, (run) => !numbering.usesEndNode(run.testCase) && isRight(run))))
      return undefined;
    const runs = [];
    for (const instance of used) runs.push(await tryOn(probes, instance));
    const [first, second, last] = runs.map((run) => (run && !isRight(run) ? run : undefined));
    const isUnprinted = first && second && [first, second].some((run) => numbering.omitsEndNode?.(run));
    const witness = first ?? second;
    if (!witness || !(last ?? isUnprinted) || !(await failsAgain(probes, witness))) return undefined;
    return {
      witness,
      evidence: [
        onProbe(subject, witness),
        `It is right on the same ${subject.noun} with the nodes renumbered so that ${firstNode === 0 ? 'node 0' : 'the last node'} is not used, as if they were counted from ${1 - firstNode!}.`,
      ],
      isContradictedBy: (run) =>
        numbering.isPlain(run.testCase) &&
        !numbering.usesEndNode(run.testCase) &&
        !subject.solutionIsRight(run),
    };
  }

  /**
   * Detects a program that converts node numbers when it reads them, but not back when it prints them. Such a program
   * is wrong on every instance.
   */
  async function printsShifted(probes: Probes<C>): Promise<Evidence<Attempt<C>> | undefined> {
    for (const shift of SHIFTS) {
      const [witness] = (await allWith(probes, unused, (run) => numbering.isShifted(run, shift))) ?? [];
      const shifted = `Each node in it is one ${shift > 0 ? 'higher' : 'lower'} than in a right answer, there and with the nodes renumbered.`;
      if (witness) return { witness, evidence: [onProbe(subject, witness), shifted] };
    }
    return undefined;
  }

  return {
    ...OFF_BY_ONE,
    fits: (failed) =>
      firstNode !== undefined &&
      (numbering.usesEndNode(failed.testCase) || SHIFTS.some((shift) => numbering.isShifted(failed, shift))),
    investigate: async (probes) => (await lacksEndNode(probes)) ?? (await printsShifted(probes)),
  };
}
