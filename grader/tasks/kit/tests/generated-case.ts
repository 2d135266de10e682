/** Builds one case of a family, and the series of growing cases on which a slow program is timed. */
import { capitalised } from '../../../text/words.js';
import type { Series } from '../../explainer.js';
import type { Measure } from '../../task.js';
import type { Case } from '../case.js';
import type { Definition, Recipe } from '../definition.js';
import { fitParameters, parametersAt } from './parameters.js';

/** Returns the first of the task's candidates that keeps the limits, or else the last. */
export function generatedCase<C extends Case>(recipe: Recipe, definition: Definition<C>, seed: string): C {
  let testCase!: C;
  for (const candidate of definition.candidates(recipe, seed)) {
    // A problem's own list must give the same tests in every release, so only inherited ones are varied.
    const isOwn = recipe.error !== undefined;
    testCase = definition.caseOf(isOwn ? candidate : (definition.vary?.(candidate) ?? candidate));
    if (!definition.violation(testCase)) break;
  }
  return { ...testCase, family: familySeries(recipe, definition, seed) };
}

function familySeries<C extends Case>(recipe: Recipe, definition: Definition<C>, seed: string) {
  const family = definition.families[recipe.family]!;
  const at = (share: number) =>
    generatedCase({ ...recipe, with: parametersAt(family, recipe.with, share) }, definition, seed);
  return { about: `${family.about}.`, at };
}

/** Yields the family of the test that was too slow, and then the task's hard families. */
export function* slowSeries<C extends Case>(definition: Definition<C>, slow?: C): Iterable<Series<C>> {
  const measures = (testCase: C) => columnsFor(definition.measures, testCase);
  if (slow?.family) yield { ...(slow.family as Series<C>), measures };
  for (const { family, with: given } of definition.hard) {
    const parameters = fitParameters(definition.families[family]!, given, definition.limits);
    if (parameters)
      yield { ...familySeries({ family, with: parameters, shuffle: false }, definition, 'probe'), measures };
  }
}

/** Returns what a growth table shows of a case, by heading. */
export function columnsFor<C extends Case>(
  measures: readonly Measure<C>[],
  testCase: C,
): Record<string, number> {
  return Object.fromEntries(
    measures.map((measure) => [
      measure.isAmount ? `Largest ${measure.noun}` : capitalised(measure.noun),
      measure.of(testCase).reduce((most, number) => Math.max(most, number), 0),
    ]),
  );
}
