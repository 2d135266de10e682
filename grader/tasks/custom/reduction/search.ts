/**
 * Searches for the pool of inputs from which an item of `generate` takes its tests. Faulty solvers and known wrong
 * programs guide the search.
 */
import { InputError, messageOf } from '../../../input-error.js';
import { cached } from '../../cached.js';
import { reportProgress } from '../../progress.js';
import type { WrongProgram } from '../../task.js';
import { freshInput, givenInputs, isReduction, type Story } from './story.js';
import type { GeneratedInput } from './workshop.js';

export interface SearchCall {
  readonly size: number;
  readonly count: number;
  /** Tells apart two items of one size, so that a hidden group never shares a test with an open one. */
  readonly label: string;
}

/** A wrong program is a process for each input, so it is tried on far fewer than the faulty solvers are. */
const MOST_TRIES = 400;
const MOST_CHARACTERS = 2_000_000;
const MOST_CRASHES = 10;

/** Searches are run one at a time, so that their progress can be followed. */
let queue: Promise<unknown> = Promise.resolve();

export function findPool(story: Story, call: SearchCall): Promise<GeneratedInput[]> {
  const { workshop, wrongPrograms } = story;
  const key = [
    workshop.fingerprint(),
    JSON.stringify(call),
    ...wrongPrograms.map((each) => each.fingerprint()),
  ];
  const what = `Searching for telling tests of size ${call.size}`;
  const stages = wrongPrograms.length + Number(isReduction(story));

  async function search(): Promise<GeneratedInput[]> {
    let stage = 0;
    const onProgress = (share: number) => reportProgress(what, Math.min(0.99, (stage + share) / stages));
    onProgress(0);
    let pool: GeneratedInput[] = [];
    if (isReduction(story)) {
      const given = await givenInputs(story, call.size, call.label);
      pool = await workshop.ask('search', { ...call, given }, onProgress);
      stage++;
    }
    for (const program of wrongPrograms) {
      pool = await withTrapsFor(program, pool, story, call, onProgress);
      stage++;
    }
    return pool;
  }

  return cached(key, () => {
    const pool = queue.then(search).finally(() => reportProgress(what, 1));
    queue = pool.catch(() => {});
    return pool;
  }).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw story.solution!.refusal(`or its generator failed in the search for tests: ${messageOf(error)}`);
  });
}

/** Tries a wrong program on the pool and then on fresh inputs, until it has failed on enough of them. */
async function withTrapsFor(
  program: WrongProgram,
  pool: readonly GeneratedInput[],
  story: Story,
  { size, count, label }: SearchCall,
  onProgress: (share: number) => void,
): Promise<GeneratedInput[]> {
  const result = [...pool];
  const opened = await program.open();
  if (!opened) return result;
  const seen = new Set<string>();
  let [wanted, characters, crashes] = [Math.min(count, 4), 0, 0];
  try {
    for (let index = 0; index < MOST_TRIES && wanted > 0; index++) {
      if (characters > MOST_CHARACTERS || crashes >= MOST_CRASHES) break;
      onProgress(index / MOST_TRIES);
      const found = pool[index] ?? (await freshInput(story, `${label} ${program.name} ${index}`, size));
      const testCase = found && !seen.has(found.input) && story.caseOf(found);
      if (!testCase || !(await story.isSolved(testCase))) continue;
      seen.add(found.input);
      characters += found.input.length;
      const output = await opened.outputOn(found.input);
      if (output === undefined) crashes++;
      if (output === undefined || (await story.accepts(testCase, output))) continue;
      const trap = { ...found, catches: [...found.catches, `program ${program.name}/`] };
      result[index < pool.length ? index : result.length] = trap;
      wanted--;
    }
  } finally {
    await opened.close();
  }
  return result;
}
