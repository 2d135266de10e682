/** Chooses a family's parameters so that its instances fill a problem's limits, and no more. */
import { isDeepStrictEqual } from 'node:util';
import { parameter, type Parameter } from '../../../../problems/generators/family.js';
import type { Range } from '../../task.js';
import type { Recipe, Sizes, TestFamily } from '../definition.js';

export type ParameterValues = Recipe['with'];

/** The share by which parameters are lowered is found by bisection, in this many steps from 0 to 1. */
const STEPS = 2 ** 20;

/** A parameter that is a size. It is kept within the limit of that `key`, and 0 asks for the most. */
export function sizeParameter(what: string, key: string, usual: number, max?: number): Parameter {
  return { ...parameter(`${what}, or 0 for the most`, usual, 0, max), limit: key };
}

/** Clamps what was asked for to a range. 0 asks for the most. */
export function upTo(asked: number | undefined, { min, max }: Range): number {
  return Math.max(min, Math.min(asked || max, max));
}

function rangeNamed(key: string, limits: object): Range {
  return (limits as Record<string, Range>)[key]!;
}

function fits(family: TestFamily, values: ParameterValues, limits: object): boolean {
  return Object.entries(family.size?.(values) ?? {}).every(
    ([key, size]) => size <= rangeNamed(key, limits).max,
  );
}

/**
 * The parameters that come nearest to those `given` within the limits, or undefined if none do. Where a family's
 * size is too large, every parameter is lowered by the same share, so that the instance keeps its shape, and then
 * gets back as much as still fits.
 */
export function fitParameters(
  family: TestFamily,
  given: ParameterValues,
  limits: object,
): ParameterValues | undefined {
  const mapped = (change: (key: string, parameter: Parameter) => number): ParameterValues =>
    Object.fromEntries(Object.entries(family.parameters).map(([key, each]) => [key, change(key, each)]));
  const wanted = mapped((key, { limit, default: usual }) =>
    limit ? upTo(given[key] ?? usual, rangeNamed(limit, limits)) : (given[key] ?? usual),
  );
  const scaled = (steps: number) =>
    mapped((key, { min }) => Math.max(min, Math.floor((wanted[key]! * steps) / STEPS)));
  if (fits(family, wanted, limits)) return wanted;
  if (!fits(family, scaled(0), limits)) return undefined;
  const lowered = scaled(greatest(0, STEPS, (steps) => fits(family, scaled(steps), limits)));
  return raised(family, lowered, wanted, limits);
}

/**
 * Raises the parameters `start` to fill the limits. Returns undefined if that gives nothing larger than is `covered`
 * already.
 */
export function growParameters(
  family: TestFamily,
  start: ParameterValues,
  limits: object,
  covered: Sizes,
): ParameterValues | undefined {
  const ceilings = (family.grows ?? []).map((key) => [key, family.parameters[key]!.max] as const);
  const grown = raised(family, start, Object.fromEntries(ceilings), limits);
  const isLarger = Object.entries(family.size!(grown)).some(([key, size]) => size > covered[key]!);
  return ceilings.length > 0 && isLarger ? grown : undefined;
}

/** Multiplies each parameter by `factor`, up to its value in `largest`. A parameter of 0 asks for the most. */
export function scaledUpTo(
  values: ParameterValues,
  factor: number,
  largest: ParameterValues,
): ParameterValues {
  return Object.fromEntries(
    Object.entries(largest).map(([key, most]) => [key, Math.min(most, (values[key] || most) * factor)]),
  );
}

/** Raises each parameter in turn towards its ceiling, as far as the limits allow. */
function raised(
  family: TestFamily,
  start: ParameterValues,
  ceilings: ParameterValues,
  limits: object,
): ParameterValues {
  return Object.entries(ceilings).reduce((values, [key, ceiling]) => {
    const fitsWith = (value: number) => fits(family, { ...values, [key]: value }, limits);
    return { ...values, [key]: greatest(values[key]!, ceiling, fitsWith) };
  }, start);
}

/** Returns the greatest value from `low` to `high` that passes `test`, by bisection. `low` must pass it. */
function greatest(low: number, high: number, test: (value: number) => boolean): number {
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (test(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Scales parameters to a share of the size. Those with no bearing on the size, such as capacities, do not change. */
export function parametersAt(family: TestFamily, values: ParameterValues, share: number): ParameterValues {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => {
      const { min, default: usual, limit } = family.parameters[key]!;
      const bearsOnSize =
        limit ??
        !isDeepStrictEqual(family.size?.({ ...values, [key]: Math.ceil(value / 2) }), family.size?.(values));
      // The smallest instance has a few of everything, so that its shape can be seen.
      const few = { edges: 8, nodes: 6 }[key] ?? (limit ? 3 : 2);
      const least = Math.min(value, Math.max(min, Math.min(usual, few)));
      return [key, bearsOnSize ? Math.max(least, Math.round(value * share)) : value];
    }),
  );
}
