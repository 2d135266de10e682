/**
 * Finds counterexamples and diagnoses for a custom task. Every input that it uses is written by the instructor's
 * generator.
 */
import { TRACEABLE, type Explainer } from '../explainer.js';
import { storyMistakes } from './reduction/mistakes.js';
import { shrinkByReplay } from './reduction/shrink.js';
import {
  freshInput,
  isReduction,
  type CustomAssessment,
  type CustomCase,
  type Story,
} from './reduction/story.js';

/** The sizes that a counterexample is looked for at, and how many inputs of each. */
const SMALL_SIZES = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, 64, 128];
const OF_EACH_SIZE = 18;

/** `testedSizes` gives the sizes of the problem's tests. No program is given a larger input. */
export function storyExplainer(
  story: Story,
  testedSizes: () => readonly number[],
): Explainer<CustomCase, CustomAssessment> {
  const sizes = () =>
    story.generator && story.solution
      ? SMALL_SIZES.filter((size) => size <= Math.max(1, ...testedSizes()))
      : [];
  const small = new Map<string, Promise<CustomCase | undefined>>();
  /** The generator may have no input of so small a size. */
  async function smallCase(seed: string, size: number): Promise<CustomCase | undefined> {
    const found = await freshInput(story, seed, size).catch(() => null);
    const testCase = found && story.caseOf(found);
    return testCase && (await story.isSolved(testCase)) ? testCase : undefined;
  }
  return {
    // Nothing is known of how hard an input is to follow, so a smaller one is always looked for.
    traceSize: ({ size }) => TRACEABLE + size,
    shrink: (search) => shrinkByReplay(story, search),
    mistakes: () => (isReduction(story) ? storyMistakes(story, sizes()) : {}),
    async *ownCases() {
      const seen = new Set<string>();
      for (const size of sizes()) {
        for (let index = 0; index < OF_EACH_SIZE; index++) {
          const seed = `small ${size} ${index}`;
          if (!small.has(seed)) small.set(seed, smallCase(seed, size));
          const testCase = await small.get(seed);
          if (!testCase) break;
          if (!seen.has(testCase.input)) yield testCase;
          seen.add(testCase.input);
        }
      }
    },
  };
}
