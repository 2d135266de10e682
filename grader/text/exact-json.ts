/** Parses JSON without rounding its numbers, and reports a mistake with its line. */
import { createRequire } from 'node:module';
import type * as Lossless from 'lossless-json';
import { InputError, messageOf } from '../input-error.js';
import { oneLine } from './printable.js';

/** JSON in which every number is the string that it was written as. */
export type ExactJson = string | boolean | null | ExactJson[] | { [key: string]: ExactJson | undefined };

/** Whether the file begins, after any comment lines, with an object or with an array of arrays or objects. */
export function looksLikeJson(bytes: Buffer): boolean {
  return /^(\s*(#|\/\/).*\n)*\s*(\{|\[\s*[[\]{])/.test(
    bytes.toString('utf8', 0, 2048).replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' ')),
  );
}

export function isObject(json: ExactJson | undefined): json is Record<string, ExactJson | undefined> {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

/**
 * Parses JSON, with comment lines and Python's `Infinity` allowed. `JSON.parse` would round long numbers and drop a
 * repeated key.
 */
export function parseExactJson(bytes: Buffer): ExactJson {
  const { parse } = createRequire(import.meta.url)('lossless-json') as typeof Lossless;
  const text = bytes
    .toString()
    .replace(/^ *(#|\/\/).*/gm, '')
    .replace(/(?<=[:,[]\s{0,99})-?Infinity(?=\s*[,\]}])/g, '"$&"');
  const lineAt = (position: number) => text.slice(0, position).split('\n').length;
  const onDuplicateKey = ({ position }: Lossless.DuplicateKeyInfo) => {
    throw new InputError('an object in this JSON has the same key twice', {
      line: lineAt(position),
      remedy: 'Keep one of the two.',
    });
  };
  try {
    return parse(text, null, { parseNumber: String, onDuplicateKey }) as ExactJson;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const [, cause = messageOf(error), position] = /^(.*) at position (\d+)$/s.exec(messageOf(error)) ?? [];
    throw new InputError(`this is not valid JSON: ${oneLine(cause, 120)}`, {
      line: position === undefined ? undefined : lineAt(Number(position)),
    });
  }
}
