/**
 * Makes a custom task's generated tests. They are plain outputs of its generator, or inputs that a search found to
 * catch mistakes.
 */
import { range } from '../../../problems/generators/family.js';
import type { FaultReport, GeneratorCall, TestContext, TestSource } from '../task.js';
import { chooseTests } from './reduction/choose-tests.js';
import { faultsCaught } from './reduction/faults.js';
import { findPool } from './reduction/search.js';
import { isReduction, type CustomCase, type Story } from './reduction/story.js';
import type { GeneratedInput } from './reduction/workshop.js';

export function storyTests(story: Story) {
  const sizes: number[] = [];
  /** The pools of inputs behind the tests that have been built so far. */
  const pools = new Set<Promise<GeneratedInput[]>>();
  const allFound = async () => (await Promise.all(pools)).flat();
  const plain = async (seed: string, size: number) => story.proved(await story.generated(seed, size));

  function generate(
    { about, count, with: values }: GeneratorCall,
    { sample, forUser }: TestContext,
  ): TestSource<CustomCase>[] {
    const size = values.size!;
    const label = `item ${sizes.filter((each) => each === size).length}`;
    if (!forUser) sizes.push(size);
    const canSearch = isReduction(story) || story.wrongPrograms.length > 0;
    if (sample || forUser || !canSearch) return [{ about, size, build: (seed = '') => plain(seed, size) }];

    let found: Promise<GeneratedInput[]> | undefined;
    const chosenBySeed = new Map<string, (GeneratedInput | undefined)[]>();
    // Sources with a suffix all get the same seed, so they share one choice of tests from the pool.
    return range(count).map((index) => ({
      about,
      size,
      suffix: count > 1 ? String(index + 1) : undefined,
      async build(seed = '') {
        pools.add((found ??= findPool(story, { size, count, label })));
        const all = await found;
        if (!chosenBySeed.has(seed)) chosenBySeed.set(seed, chooseTests(all, count, seed));
        const chosen = chosenBySeed.get(seed)![index];
        // The answer that is graded against comes from a process of the solution's own.
        return chosen
          ? story.proved(story.caseOf({ ...chosen, answer: null }))
          : plain(`${seed}/${index}`, size);
      },
    }));
  }

  async function review(): Promise<string[]> {
    if (story.solution?.usesNetwork && !isReduction(story))
      return [
        'The solution is a folder with no main.py, so no faulty solver can be put behind it, and its tests are not searched for.',
      ];
    if (!isReduction(story) || pools.size === 0) return [];
    const found = await allFound();
    const hasTrap = found.some(({ catches }) => catches.some((name) => name.startsWith('no-reverse-edges/')));
    return hasTrap || found.length === 0
      ? []
      : [
          'The generator gave no input on which a program without reverse edges fails, so such a program may get full marks. "flowjudge audit" says more.',
        ];
  }

  return {
    generate,
    review,
    sizes: (): readonly number[] => sizes,
    faults: async (cases: readonly CustomCase[]): Promise<FaultReport[]> =>
      faultsCaught(story, cases, await allFound()),
  };
}
