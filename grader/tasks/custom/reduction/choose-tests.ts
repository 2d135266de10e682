/** Chooses a group's tests from the inputs that the search found. */
import { seededRandom } from '../../../../problems/generators/random-source.js';
import { groupBy } from '../../../group-by.js';
import type { GeneratedInput } from './workshop.js';

/**
 * Two tests in three are traps, for as long as there are any. The third has the sort of answer that is rarest so
 * far, so that no constant answer passes. Where it is undefined, a fresh input from the generator does as well.
 */
export function chooseTests(
  pool: readonly GeneratedInput[],
  count: number,
  seed: string,
): (GeneratedInput | undefined)[] {
  const random = seededRandom(seed);
  const left = new Set(random.shuffled(pool));
  const chosen: (GeneratedInput | undefined)[] = [];
  const hasSeveralClasses = new Set(pool.map(({ answerClass }) => answerClass)).size > 1;
  const kindOf = (name: string) => name.split('/')[0]!;
  const solversOf = groupBy([...new Set(pool.flatMap(({ catches }) => catches))], kindOf);
  const countOf = (holds: (test: GeneratedInput) => boolean) =>
    chosen.filter((test) => test && holds(test)).length;

  /** Each kind of mistake is worth the same, and a solver is worth less each time that it is caught. */
  const worthOf = ({ catches }: GeneratedInput) =>
    catches.reduce((total, name) => {
      const timesCaught = countOf((test) => test.catches.includes(name));
      return total + 1 / solversOf.get(kindOf(name))!.length / (1 + timesCaught) ** 2;
    }, 0);
  const best = (tests: GeneratedInput[], score: (test: GeneratedInput) => number) =>
    tests.map((test) => ({ test, score: score(test) })).sort((a, b) => b.score - a.score)[0]?.test;

  for (let index = 0; index < count; index++) {
    const traps = index % 3 === 1 ? [] : [...left].filter(({ catches }) => catches.length > 0);
    // Chance breaks near ties, so that different seeds get different tests.
    const test =
      best(traps, (each) => worthOf(each) * random.between(80, 100)) ??
      best(
        hasSeveralClasses ? [...left] : [],
        (each) => -countOf((other) => other.answerClass === each.answerClass),
      );
    if (test) left.delete(test);
    chosen.push(test);
  }
  return chosen;
}
