/** Helpers for declaring, checking and wording the problem.yaml keys of proved tasks. */
import type { ErrorAt } from '../../input-error.js';
import { patternFault } from '../pattern.js';
import type { Range } from '../task.js';
import type { PartsForm } from './read-parts.js';

export type WrittenRange = readonly [number, number];

/** Returns the JSON Schema of a key that is true or false. */
export function flagKey(description: string, usual: boolean): object {
  return { description, type: 'boolean', default: usual };
}

/** Returns the JSON Schema of a limit that is written as [least, most]. */
export function rangeKey(what: string, usual: WrittenRange, minimum: number, maximum: number): object {
  const items = { type: 'integer', minimum, maximum };
  return {
    description: `The least and the most ${what}, as in [${usual.join(', ')}].`,
    type: 'array',
    minItems: 2,
    maxItems: 2,
    items,
    default: usual,
  };
}

export function rangeOf(key: string, [min, max]: WrittenRange, errorAt: ErrorAt): Range {
  if (min > max) throw errorAt(['limits', key], `"${key}" runs backwards`, `Write [${max}, ${min}].`);
  return { min, max };
}

export function outside(what: string, number: number, { min, max }: Range): string | undefined {
  return number < min || number > max ? `${what}, and the problem allows ${min} to ${max}` : undefined;
}

export function rangeText({ min, max }: Range): string {
  return [min, max].map((end) => end.toLocaleString('en', { maximumFractionDigits: 9 })).join(' to ');
}

/**
 * Says why an answer's pattern cannot be used. `names` are the placeholders that the task fills in, and `numbers` the
 * parts that are one number.
 */
export function patternFaultIn(
  { pattern, parts }: PartsForm,
  names: readonly string[],
  numbers = ['value'],
): string | false {
  if (pattern === undefined) return false;
  return (
    patternFault(pattern, names) ??
    (!numbers.includes(parts[0]!) && 'with a pattern, the value must be the first part')
  );
}

/** Refuses parts in another order than the task's own, where that order is the only one that can be read. */
export function partsInOrder<Part extends string>(
  asked: readonly Part[] | undefined,
  all: readonly Part[],
  errorAt: ErrorAt,
): readonly Part[] {
  const ordered = all.filter((part) => !asked || asked.includes(part));
  if (asked && asked.join() !== ordered.join())
    throw errorAt(
      ['answer', 'parts'],
      'these parts come in one order only',
      `Write [${ordered.join(', ')}].`,
    );
  return ordered;
}

/** Splits a text, or a list of texts, into lines. Blank lines are dropped, and words are joined by single spaces. */
export function linesOf(declared: string | readonly string[]): string[] {
  return [declared]
    .flat()
    .flatMap((line) => line.split('\n'))
    .map((line) => line.trim().split(/\s+/).join(' '))
    .filter(Boolean);
}

/** Throws the first of `faults` that holds. Each key is a path in problem.yaml, such as "answer pattern". */
export function refuseFirst(faults: Record<string, string | false | undefined>, errorAt: ErrorAt): void {
  for (const [path, reason] of Object.entries(faults)) if (reason) throw errorAt(path.split(' '), reason);
}

/** The fields that are not undefined. */
export function defined<Fields extends object>(
  fields: Fields,
): { [Key in keyof Fields]?: NonNullable<Fields[Key]> } {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as never;
}
