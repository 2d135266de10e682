/**
 * Reads the YAML files of a Kattis package, and checks their keys against lists of supported ones. Any other key
 * is refused by name.
 */
import { join } from 'node:path';
import type { ErrorAt, KeyPath } from '../../input-error.js';
import type { SourceFile } from '../../source-file.js';
import { suggest } from '../../text/words.js';
import { readYaml } from '../problem-file.js';

export interface Keys {
  readonly values: Readonly<Record<string, unknown>>;
  readonly errorAt: ErrorAt;
}

export function keysOfFile(folder: string, { path, bytes }: SourceFile, supported: readonly string[]): Keys {
  const { data, errorAt } = readYaml(bytes, join(folder, path));
  return checkedKeys(data, errorAt, supported);
}

/** The keys below one of a file's own, such as "limits". */
export function keysBelow({ values, errorAt }: Keys, key: string, supported: readonly string[]): Keys {
  return checkedKeys(values[key], (path: KeyPath, ...words) => errorAt([key, ...path], ...words), supported);
}

export function checkedKeys(data: unknown, errorAt: ErrorAt, supported: readonly string[]): Keys {
  if (typeof (data ?? {}) !== 'object' || Array.isArray(data))
    throw errorAt([], 'this must be a set of "key: value" lines');
  const entries = Object.entries(data ?? {}).filter(([, value]) => value !== null);
  const other = entries.find(([key, value]) => !supported.includes(key) && !isEmpty(value))?.[0];
  if (other === undefined) return { values: Object.fromEntries(entries), errorAt };
  const hint = /^Did you mean.*/.exec(suggest(other, supported))?.[0];
  throw errorAt(
    [other],
    `the key "${other}" of this Kattis package is not supported, and it could change a verdict`,
    hint ?? 'Remove it, if the problem is judged rightly without it.',
  );
}

function isEmpty(value: unknown): boolean {
  return value === '' || (Array.isArray(value) && value.length === 0);
}

/** Reads a key whose value is a line of words or a list of them. Returns undefined if the key is absent. */
export function wordsOf({ values, errorAt }: Keys, key: string): string[] | undefined {
  const value = values[key];
  if (value === undefined) return undefined;
  if ([value].flat().some((each) => typeof each === 'object'))
    throw errorAt([key], `"${key}" is supported only as a line or a list of words`);
  return Array.isArray(value) ? value.map(String) : (`${value as string}`.match(/\S+/g) ?? []);
}

export function numberOf(
  { values, errorAt }: Keys,
  key: string,
  least: number,
  most: number,
): number | undefined {
  if (values[key] === undefined) return undefined;
  const number = Number(values[key]);
  if (number >= least && number <= most) return number;
  throw errorAt(
    [key],
    `"${key}" must be a number from ${least} to ${most}, not ${JSON.stringify(values[key])}`,
  );
}
