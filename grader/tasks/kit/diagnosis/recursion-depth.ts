/** Detects a recursive search that runs out of stack. */
import type { Attempt } from '../../attempt.js';
import type { Case, InstanceOf } from '../case.js';
import { tryOn } from './experiments.js';
import type { TaskMistake } from './subject.js';

/** Matches the messages with which runtimes report a stack overflow. */
const STACK_OVERFLOW =
  /RecursionError|recursion depth|StackOverflow|call stack size|stack overflow|stack level too deep/i;
export const SHORT_PATH = 8;
/**
 * A crash with no stack-overflow message must use this much more memory than the control. In C and C++, an array that
 * is too short gives the same signal, but only a deep stack fills memory first.
 */
const DEEP_STACK_KB = 4096;

export interface Depths<Instance> {
  /** How many nodes the long path has. */
  readonly length: number;
  /** Instances with one path through every node. Which of them a search goes deep on may depend on its order. */
  readonly deep: readonly Instance[];
  /** An instance of the same size whose paths have at most `SHORT_PATH` edges. */
  readonly shallow: Instance;
}

export function recursionDepth<C extends Case>(depths: () => Depths<InstanceOf<C>>): TaskMistake<C> {
  const fits = ({ testCase, stderr, ending }: Attempt<C>) =>
    testCase.size > 2 * SHORT_PATH &&
    (STACK_OVERFLOW.test(stderr) || ending === 'SIGSEGV' || ending === 'SIGBUS');
  return {
    title: 'The search recurses too deep',
    hint: 'A path can pass through every node, and a recursive search is then as deep as the path is long. How deep does your language let calls go, and does your search need to recurse?',
    fits,
    async investigate(probes) {
      const { length, deep, shallow } = depths();
      for (const instance of deep) {
        const witness = await tryOn(probes, instance, true);
        if (!witness || witness.verdict === 'accepted' || !fits(witness)) continue;
        const control = await tryOn(probes, shallow, true);
        if (!control || !probes.subject.solutionIsRight(control) || STACK_OVERFLOW.test(control.stderr))
          break;
        if (!STACK_OVERFLOW.test(witness.stderr) && witness.memoryKb < control.memoryKb + DEEP_STACK_KB)
          break;
        const evidence = [
          `On a single path through ${length} nodes, your program runs out of stack.`,
          `It is right on a ${probes.subject.noun} with just as many nodes whose paths have at most ${SHORT_PATH} edges.`,
        ];
        return { witness, evidence };
      }
      return undefined;
    },
  };
}
