/** Shrinks a generated input by replaying the generator on changed choices. flowjudge_shrink.py proposes them. */
import type { ShrinkSearch } from '../../explainer.js';
import type { CustomAssessment, CustomCase, Story } from './story.js';

/** An input that was tried before costs no run, so offers need a bound of their own. */
const MOST_OFFERS = 1500;

export async function shrinkByReplay(
  story: Story,
  search: ShrinkSearch<CustomCase, CustomAssessment>,
): Promise<void> {
  const { testCase: start, assessment } = search.best();
  if (!start.recipe) return;
  // If the generator cannot be replayed, the failure is still worth showing as it is.
  const replayed = await story.workshop.ask('replay', { recipe: start.recipe }).catch(() => null);
  if (replayed?.input !== start.input) return;

  let recipe = replayed.recipe!;
  let offers = 0;
  /** Goes once through the changes. With a `kind`, it offers only inputs on which that mistake shows. */
  async function hasGained(kind?: string): Promise<boolean> {
    const before = recipe;
    for (let cursor: readonly [number, number] = [0, 0]; !search.over() && offers++ < MOST_OFFERS;) {
      const found = await story.workshop.ask('shrink', { recipe, cursor, kind }).catch(() => null);
      if (!found) break;
      const candidate = story.caseOf(found);
      const [change, variant]: readonly [number, number] = found.cursor;
      const isKept = (await story.isSolved(candidate)) && (await search.offer(candidate));
      if (isKept) recipe = found.recipe!;
      cursor = [change, isKept ? 0 : variant + 1];
    }
    return recipe !== before;
  }

  // Faulty solvers that answer as the program does can rule out most candidates without a run.
  for (const kind of new Set([assessment?.symptoms?.fitting[0], undefined])) while (await hasGained(kind));
}
