/** The `Story`, through which the search, the shrinker and the diagnoses use a custom task's programs. */
import { seededRandom } from '../../../../problems/generators/random-source.js';
import type { Assessment, TestCase } from '../../attempt.js';
import type { WrongProgram } from '../../task.js';
import type { GeneratedInput, Programs, Symptoms, Workshop } from './workshop.js';

export interface CustomCase extends TestCase {
  /** The right answer, where it is known without running the solution. */
  readonly given?: string;
  /** Says in a message where the case came from, as in "on tests/1.in". */
  readonly origin: string;
  /** A Kattis package gives each test flags of its own, in place of the problem's. */
  readonly validatorFlags?: readonly string[];
  /** The recipe by which a Python generator can make this input again. */
  readonly recipe?: string | null;
}

export interface CustomAssessment extends Assessment {
  /** Symptoms are worked out for a wrong output on a small input, if the solution uses `Network`. */
  readonly symptoms?: Symptoms;
}

export interface Story extends Programs {
  readonly workshop: Workshop;
  readonly wrongPrograms: readonly WrongProgram[];
  /** Runs the generator as a process of its own. */
  generated(seed: string, size: number): Promise<CustomCase>;
  /** Rejects unless the solution answers the case, and the validator accepts that. */
  proved(testCase: CustomCase): Promise<CustomCase>;
  caseOf(found: Pick<GeneratedInput, 'input' | 'recipe' | 'answer'>): CustomCase;
  /** Whether the solution has an answer to it. */
  isSolved(testCase: CustomCase): Promise<boolean>;
  accepts(testCase: CustomCase, output: string): Promise<boolean>;
}

/** Whether faulty solvers can be put behind the solution. */
export function isReduction({ solution }: Programs): boolean {
  return solution?.script !== undefined && solution.usesNetwork;
}

/** The whole number that a generator gets for a seed. */
export function seedNumber(seed: string): number {
  return seededRandom(seed).between(1, 2 ** 31 - 1);
}

/** Gets one more input from the generator. A Python generator needs no new process for that. */
export async function freshInput(story: Story, seed: string, size: number): Promise<GeneratedInput | null> {
  if (!story.generator!.script) {
    const { input } = await story.generated(seed, size);
    return { input, recipe: null, answer: null, answerClass: '', catches: [] };
  }
  const recipe = JSON.stringify([seedNumber(seed), size, null]);
  return story.workshop.ask('replay', { recipe });
}

const MOST_GIVEN = 200;
const MOST_GIVEN_CHARACTERS = 500_000;

/** Inputs for the search to choose among, where it cannot run the generator itself. */
export async function givenInputs(story: Story, size: number, label: string): Promise<string[] | undefined> {
  if (story.generator!.script) return undefined;
  const inputs: string[] = [];
  for (let characters = 0; inputs.length < MOST_GIVEN && characters < MOST_GIVEN_CHARACTERS;) {
    const { input } = await story.generated(`${label} ${size} ${inputs.length}`, size);
    inputs.push(input);
    characters += input.length;
  }
  return inputs;
}
