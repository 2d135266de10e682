/** Assembles a task's table of mistakes: first those of any program, then the task's own. */
import { failureSignature, hitLimit, type Attempt } from '../../attempt.js';
import type { Explainer, Mistake, ProbeRunner } from '../../explainer.js';
import type { Case } from '../case.js';
import type { Definition } from '../definition.js';
import { constantAnswer } from './constant-answer.js';
import { debugOutput } from './debug-output.js';
import { tryOn } from './experiments.js';
import type { TaskMistake } from './subject.js';

/** A program whose output varies must give the same result this many times on a case with one right answer. */
const REPEATS = 40;

export function diagnosesOf<C extends Case>(
  definition: Definition<C>,
): Pick<Explainer<C>, 'mistakes' | 'isRepeatable'> {
  const { subject } = definition;
  const table = () => ({
    'debug-output': debugOutput(definition),
    'constant-answer': constantAnswer(subject),
    ...definition.mistakes(),
  });
  const withSubject = (mistake: TaskMistake<C>): Mistake<Attempt<C>, ProbeRunner<C>> => ({
    ...mistake,
    investigate: (probes, failed) => mistake.investigate({ ...probes, subject }, failed),
  });
  return {
    mistakes: () =>
      Object.fromEntries(Object.entries(table()).map(([kind, each]) => [kind, withSubject(each)])),

    // A program that merely searches in a random order, as over a hash table, still gives the same result every time
    // on an instance that has only one right answer.
    async isRepeatable(probes) {
      const first = await tryOn({ ...probes, subject }, subject.examples().forced);
      if (!first || hitLimit(first)) return false;
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        const again = probes.exhausted() ? undefined : await probes.again(first);
        if (!again || subject.result(again) !== subject.result(first)) return false;
        if (failureSignature(again) !== failureSignature(first)) return false;
      }
      return true;
    },
  };
}
