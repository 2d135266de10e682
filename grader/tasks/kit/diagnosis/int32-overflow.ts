/** Detects a program that keeps a sum in a 32-bit integer. */
import type { Attempt } from '../../attempt.js';
import type { Case, InstanceOf } from '../case.js';
import { contrast } from './experiments.js';
import { mayBeWrong, outcome, type Subject, type TaskMistake } from './subject.js';

export interface Sums<C extends Case> {
  /** No sum that a program forms on this case can be larger. */
  largest(testCase: C): number;
  /**
   * For each place where a program forms a sum, such as "the capacities of separate paths", returns an instance whose
   * sum there is about `total`.
   */
  reaching(total: number): Record<string, { instance: InstanceOf<C>; sum: number }>;
  /**
   * Whether the run's result is capped at `bound`. That points to the program's value for infinity, not to an
   * overflow.
   */
  stopsAt?(run: Attempt<C>, bound: number): boolean;
}

export function int32Overflow<C extends Case>(subject: Subject<C>, sums: Sums<C>): TaskMistake<C> {
  return {
    title: 'A sum overflows 32 bits',
    hint: 'Each number of the input may fit in 32 bits while a sum or a product of them does not. Check the type of everything that is worked out from them, and how the result is printed.',
    fits: (failed) => sums.largest(failed.testCase) >= 2 ** 31 && mayBeWrong(subject, failed),
    async investigate(probes) {
      for (const bits of [31, 32]) {
        const [over, ...under] = [5, -1, -2].map((offset) => sums.reaching(2 ** bits + offset));
        for (const [where, { instance, sum }] of Object.entries(over!)) {
          const controls = under.flatMap((each) => each[where] ?? []);
          if (controls.length === 0) continue;
          // Being right just below the boundary and wrong just above rules out a modulus and rounding.
          const witness = await contrast(
            probes,
            instance,
            controls.map((each) => each.instance),
          );
          if (!witness) continue;
          if (sums.stopsAt?.(witness, 2 ** bits - 1)) return undefined;
          const evidence = [
            `When ${where} add up to ${sum}, your program ${outcome(subject, witness)}.`,
            `It is right when they add up to ${controls[0]!.sum}, which ${bits === 31 ? 'a signed' : 'an unsigned'} 32-bit integer can hold.`,
          ];
          return { witness, evidence };
        }
      }
      return undefined;
    },
  };
}
