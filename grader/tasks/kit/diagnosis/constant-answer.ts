/** Detects a program that gives the same answer to everything, as untouched starter code does. */
import type { Attempt } from '../../attempt.js';
import type { Case } from '../case.js';
import { allWith } from './experiments.js';
import type { Subject, TaskMistake } from './subject.js';

export function constantAnswer<C extends Case>(subject: Subject<C>): TaskMistake<C> {
  const { noun } = subject;
  const fits = (failed: Attempt<C>) =>
    subject.result(failed) !== undefined &&
    !subject.resultIsRight(failed) &&
    !subject.solutionParts.some((part) => failed.assessment?.right[part]);
  return {
    title: `The answer is the same on every ${noun}`,
    hint: 'If this is still the starter code, the part that finds the answer is yet to be written, or is never called. Otherwise, check that the input reaches your search, and that its result reaches the output.',
    fits,
    async investigate(probes, failedTests) {
      const constant = failedTests.map((run) => subject.result(run)).find((result) => result !== undefined);
      const isContradictedBy = (run: Attempt<C>) => (subject.result(run) ?? constant) !== constant;
      if (probes.history().some(isContradictedBy)) return undefined;
      const runs = await allWith(
        probes,
        subject.examples().varied,
        (run) => subject.result(run) === constant,
      );
      const witness = runs?.find(fits);
      const evidence = [
        `Your program answers ${constant} on every ${noun} that it was given, whatever is right.`,
      ];
      return witness && { witness, isContradictedBy, evidence };
    },
  };
}
