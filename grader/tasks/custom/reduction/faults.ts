/** Counts, for `audit`, how many of the faulty solvers a custom problem's tests catch. */
import { groupBy } from '../../../group-by.js';
import type { FaultReport } from '../../task.js';
import { FAULTS } from './mistakes.js';
import type { CustomCase, Story } from './story.js';
import type { GeneratedInput } from './workshop.js';

/** A solver that has been caught so often is not tried on larger tests. */
const ENOUGH_CATCHES = 3;

/** Says what an instructor can do about a mistake that no test catches. */
function remedyFor(wasTried: boolean, hasTrap: boolean, wasSearched: boolean): string {
  if (!wasTried) return 'The solution solves no Network on any test.';
  if (hasTrap)
    return 'The search found traps for it. Raise a "count" under "generate" to make room for more.';
  return wasSearched
    ? 'The generator cannot produce a trap for it, as far as the search could find. Try larger sizes, make the inputs tighter, so that early choices compete, or add a trap to tests/.'
    : 'Nothing was searched. Give a group that is not samples a "generate" list, with smaller sizes if it has one, or add a trap to tests/.';
}

/** `pools` hold all that the search found, whether or not it became a test. */
export async function faultsCaught(
  story: Story,
  cases: readonly CustomCase[],
  pools: readonly GeneratedInput[],
): Promise<FaultReport[]> {
  const catches = new Map<string, number>();
  for (const testCase of cases.toSorted((a, b) => a.size - b.size)) {
    const skipped = [...catches].filter(([, times]) => times >= ENOUGH_CATCHES).map(([name]) => name);
    const rated = await story.workshop.ask('rate', { text: testCase.input, skipped });
    for (const name of rated?.solvers ?? []) {
      const output = rated!.wrong[name];
      // The search cannot run a validator in another language, so it takes any other output for a wrong one.
      const needsValidator = typeof output === 'string' && story.validator && !story.validator.script;
      const isCaught = needsValidator ? !(await story.accepts(testCase, output)) : output !== undefined;
      catches.set(name, (catches.get(name) ?? 0) + Number(isCaught));
    }
  }
  const byKind = groupBy([...catches], ([name]) => name.split('/')[0]!);
  return Object.entries(FAULTS).flatMap(([kind, { title }]) => {
    const isEssential = kind === 'no-reverse-edges';
    const solvers = byKind.get(kind) ?? [];
    if (solvers.length === 0 && !isEssential) return [];
    const caught = solvers.filter(([, times]) => times > 0).length;
    const hasTrap = pools.some((found) => found.catches.some((name) => name.startsWith(`${kind}/`)));
    const remedy = remedyFor(solvers.length > 0, hasTrap, pools.length > 0);
    return { title, tried: solvers.length, caught, isEssential, ...(caught === 0 && { remedy }) };
  });
}
