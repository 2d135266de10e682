/** Makes the tests of one item of a group's `generate` list, fitted to the problem's limits. */
import { isDeepStrictEqual } from 'node:util';
import type { GeneratorCall, TestContext, TestSource } from '../../task.js';
import type { Case } from '../case.js';
import type { Definition } from '../definition.js';
import { asFitted, CHANGED } from './file-tests.js';
import { generatedCase } from './generated-case.js';
import { copyAtTheLimits, largestSolvableCopy } from './larger-copies.js';
import { fitParameters, scaledUpTo, type ParameterValues } from './parameters.js';

/** `base` is the problem whose limits an inherited call was chosen for. */
export function generatedTests<C extends Case>(
  call: GeneratorCall,
  definition: Definition<C>,
  { note }: TestContext,
  base?: Definition<C>,
): TestSource<C>[] {
  const { limits, subject } = definition;
  const family = definition.families[call.family]!;
  const leftOut = (reason: string) => {
    if (call.error)
      throw call.error(reason, 'Choose another family or other parameters, or change "limits".');
    note(`Left out, because ${reason}.`);
    return [];
  };
  const inherited = call.error ? undefined : base;
  const largest = fitParameters(family, call.with, limits);
  if (!largest)
    return leftOut(
      `even the smallest ${subject.noun} of the family "${call.family}" is larger than the limits allow`,
    );

  // An inherited call that asks for "the most" keeps the size that it has in the bundled problem. A larger copy
  // follows it.
  const usual = !family.size && inherited && fitParameters(family, call.with, inherited.limits);
  const parameters = usual ? scaledUpTo(usual, 1, largest) : largest;
  // For a family with no size formula, one example is built now. Tests are ordered by size, and the example also shows
  // that the family can keep the limits.
  const example = family.size ? undefined : generatedCase({ ...call, with: parameters }, definition, '');
  const fault = example && definition.violation(example);
  if (fault) return leftOut(`what the family "${call.family}" makes is outside the limits: ${fault}`);
  const sourceOf = (values: ParameterValues, about: string): TestSource<C> => ({
    about,
    size: example?.size ?? Object.values(family.size!(values)).reduce((total, size) => total + size, 0),
    build(seed = '') {
      const testCase = generatedCase({ ...call, with: values }, definition, seed);
      return example && definition.violation(testCase) ? example : testCase;
    },
  });

  const lowered = Object.entries(parameters).filter(([name, value]) => value < call.with[name]!);
  if (lowered.length > 0) note(`Scaled down to ${lowered.map((change) => change.join(' ')).join(', ')}.`);
  const mentionsSize = /\d|hundred|thousand/i.test(call.about);
  const isOutdated =
    (lowered.length > 0 && mentionsSize) ||
    breaksLimits({ ...call, with: parameters }, definition, inherited);
  const test = sourceOf(
    parameters,
    isOutdated ? CHANGED : lowered.length > 0 ? asFitted(call.about) : call.about,
  );

  const copy = example
    ? largestSolvableCopy({ ...call, with: parameters }, largest, definition)
    : copyAtTheLimits(call, parameters, definition, inherited);
  if (!copy) return [test];
  note(`Repeated with ${copy.note}.`);
  const { fixedCase } = copy;
  const larger = {
    ...sourceOf(copy.parameters, `Like "${call.name}", but as large ${copy.extent}.`),
    suffix: 'grown',
  };
  return [test, fixedCase ? { ...larger, size: fixedCase.size, build: () => fixedCase } : larger];
}

/**
 * Whether the case that `base` makes for this call would break this problem's limits. The test's description may then
 * be false here.
 */
function breaksLimits<C extends Case>(
  call: GeneratorCall,
  definition: Definition<C>,
  base?: Definition<C>,
): boolean {
  if (!base || isDeepStrictEqual(definition.limits, base.limits)) return false;
  const values = fitParameters(base.families[call.family]!, call.with, base.limits)!;
  const [original] = base.candidates({ ...call, with: values }, '');
  return definition.violation(definition.caseOf(original)) !== undefined;
}
