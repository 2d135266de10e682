/**
 * Works out the size of a larger copy of a generated test, for a problem whose limits are wider than those that the
 * test was made for.
 */
import { isDeepStrictEqual } from 'node:util';
import { listed } from '../../../text/words.js';
import type { Case } from '../case.js';
import type { Definition, Recipe } from '../definition.js';
import { generatedCase } from './generated-case.js';
import { growParameters, scaledUpTo, type ParameterValues } from './parameters.js';

export interface LargerCopy<C extends Case> {
  readonly parameters: ParameterValues;
  /** These words complete "as large". */
  readonly extent: string;
  /** These words complete "Repeated with", in the note to the instructor. */
  readonly note: string;
  /** Set if only this very case is known to be quick enough, so that no seed may change it. */
  readonly fixedCase?: C;
}

const TO_THE_LIMITS = 'as this problem allows';
/** The most counted steps that the textbook's method may need for a test. */
const MOST_STEPS = 4_000_000;
/** Each try multiplies the parameters by this factor. */
const GROWTH = 4;

/**
 * Returns a copy that reaches this problem's limits, if the recipe reached one of `base`. The family must have a size
 * formula.
 */
export function copyAtTheLimits<C extends Case>(
  recipe: Recipe,
  fitted: ParameterValues,
  definition: Definition<C>,
  base?: Definition<C>,
): LargerCopy<C> | undefined {
  const family = definition.families[recipe.family]!;
  const sizes = family.size!(recipe.with);
  const oldLimits = (base?.measures ?? []).filter(({ key }) => key in sizes);
  if (!oldLimits.some(({ key, range }) => sizes[key] === range.max)) return undefined;
  const covered = Object.fromEntries(
    oldLimits.map(({ key, range }) => [key, Math.max(range.max, definition.ownSize?.[key] ?? 0)]),
  );
  const parameters = growParameters(family, fitted, definition.limits, covered);
  if (!parameters) return undefined;
  const counts = Object.entries(family.size!(parameters)).map(([key, number]) => `${number} ${key}`);
  return { parameters, extent: TO_THE_LIMITS, note: `${listed(counts)}, to reach the limits` };
}

/** Returns a copy that is grown towards `largest`, as far as the textbook's method still finishes in time. */
export function largestSolvableCopy<C extends Case>(
  recipe: Recipe,
  largest: ParameterValues,
  definition: Definition<C>,
): LargerCopy<C> | undefined {
  let copy;
  let parameters = recipe.with;
  for (let factor = GROWTH; !isDeepStrictEqual(parameters, largest); factor *= GROWTH) {
    parameters = scaledUpTo(recipe.with, factor, largest);
    const fixedCase = generatedCase({ ...recipe, with: parameters }, definition, '');
    if (definition.violation(fixedCase) || definition.finishesWithin?.(fixedCase, MOST_STEPS) === false)
      break;
    const extent = isDeepStrictEqual(parameters, largest)
      ? TO_THE_LIMITS
      : 'as the usual method has time for';
    const values = Object.entries(parameters).map((entry) => entry.join(' '));
    copy = { parameters, fixedCase, extent, note: `${values.join(', ')}, which is as large ${extent}` };
  }
  return copy;
}
