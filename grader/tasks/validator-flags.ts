/** The flags of Kattis's default output validator, which say how an output is compared with the instructor's. */
import { suggest } from '../text/words.js';

export interface Comparison {
  readonly caseSensitive: boolean;
  readonly spaceSensitive: boolean;
  /** A tolerance that is not set is NaN. */
  readonly absoluteTolerance: number;
  readonly relativeTolerance: number;
}

export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const SWITCHES = ['case_sensitive', 'space_change_sensitive'];
const TOLERANCES = ['float_tolerance', 'float_absolute_tolerance', 'float_relative_tolerance'];

/** If a tolerance is given twice, the later one is used, so a group's flag overrides the whole problem's. */
export function comparisonOf(flags: readonly string[]): Comparison {
  const tolerance = (kind: string) => {
    const at = flags.findLastIndex(
      (flag) => flag === `float_${kind}_tolerance` || flag === 'float_tolerance',
    );
    return at < 0 ? NaN : Number(flags[at + 1]);
  };
  return {
    caseSensitive: flags.includes('case_sensitive'),
    spaceSensitive: flags.includes('space_change_sensitive'),
    absoluteTolerance: tolerance('absolute'),
    relativeTolerance: tolerance('relative'),
  };
}

/** Says what is wrong with the first flag that the default validator would refuse. */
export function flagFault(flags: readonly string[]): { reason: string; remedy?: string } | undefined {
  for (let at = 0; at < flags.length; at++) {
    const flag = flags[at]!;
    if (SWITCHES.includes(flag)) continue;
    if (!TOLERANCES.includes(flag))
      return {
        reason: `the default validator has no flag "${flag}"`,
        remedy: suggest(flag, [...SWITCHES, ...TOLERANCES]),
      };
    if (!DECIMAL.test(flags[++at] ?? ''))
      return { reason: `the flag "${flag}" must be followed by a number, such as 1e-6` };
  }
  return undefined;
}
