/**
 * Turns a task's formats into the steps of a starter, in no language yet: read the input, declare the results,
 * print them.
 */
import {
  slotsOf,
  tokensOf,
  UNTIL_END,
  type Block,
  type Format,
  type Formats,
  type ValueType,
} from '../tasks/format.js';

/**
 * A field of the input: one token or, with `count`, a list of them. `count` is an expression, or `first` if the
 * list begins with its length.
 */
export interface FieldToRead {
  /** The name is empty for a token that is skipped. */
  readonly name: string;
  readonly type: ValueType;
  readonly count?: string;
  /** The text that stands for an unlimited capacity, such as inf. */
  readonly unlimited?: string;
}

/** Expressions are names, whole numbers, words in double quotes, + and -, and `#list` for a list's length. */
export type Instruction =
  | { readonly read: readonly FieldToRead[] }
  /**
   * Reads rows, and makes each field a list. `times` is an expression, or how many tokens are to be left at the
   * end.
   */
  | { readonly rows: readonly FieldToRead[]; readonly times: string | { readonly until: number } }
  /** Declares a variable. Each of `sizes` makes it a list of that length, filled with `value`. */
  | {
      readonly set: string;
      readonly type: ValueType;
      readonly value: string;
      readonly sizes?: readonly string[];
      readonly about?: string;
    }
  /**
   * Prints a line. `{name}` is a value, `{#name}` a list's length, and `{*name}` its items. With `each`, a line is
   * printed for each index of that list, and every list's name stands for its item at that index.
   */
  | { readonly print: string; readonly each?: string };

export interface StarterOutline {
  /** Characters that split tokens, besides white space. */
  readonly separators?: string;
  readonly reading: readonly Instruction[];
  /** What the student's code must fill in. */
  readonly results: readonly Instruction[];
  readonly printing: readonly Instruction[];
}

/** The program that reads an input in one format and prints an answer in the other. */
export function outlineOf({ input, answer }: Formats): StarterOutline {
  const implied = Object.entries(input.implied ?? {}).map(([set, value]) => ({
    set,
    type: input.fields[set]!.type,
    value,
  }));
  return {
    separators: input.separators,
    reading: [...input.blocks.flatMap((block) => readingOf(block, input)), ...implied],
    results: answer.blocks.flatMap((block) => resultsOf(block, input, answer)),
    printing: answer.blocks.flatMap((block) =>
      block.text.split('\n').map((print) => ({ print, each: block.times && slotsOf(block)[0]!.name })),
    ),
  };
}

function readingOf(block: Block, format: Format): Instruction[] {
  const pieces = tokensOf(block, format);
  const isCounted = pieces.some((piece) => typeof piece !== 'string' && piece.shows === 'count');
  const tokens = pieces.flatMap((piece): FieldToRead[] => {
    if (typeof piece === 'string' || piece.name.startsWith('_')) return [{ name: '', type: 'word' }];
    const { type, unlimited, length } = format.fields[piece.name]!;
    const count = piece.shows === 'items' ? (isCounted ? 'first' : length) : undefined;
    return piece.shows === 'count' ? [] : [{ name: piece.name, type, unlimited, count }];
  });
  if (block.times === undefined) return tokens.length > 0 ? [{ read: tokens }] : [];
  return [{ rows: tokens, times: block.times === UNTIL_END ? { until: 0 } : block.times }];
}

/** A variable for each field that the input does not give. A list starts empty, unless the input gives its length. */
function resultsOf(block: Block, input: Format, { fields }: Format): Instruction[] {
  const sizeOf = (name = '', otherwise = '0') => (name in input.fields ? name : otherwise);
  return slotsOf(block)
    .filter(({ name, shows }) => shows !== 'count' && name in fields && !(name in input.fields))
    .map(({ name, shows }) => {
      const { type, length, start, about } = fields[name]!;
      const sizes = [
        ...(block.times === undefined ? [] : [sizeOf(block.times)]),
        ...(shows === 'items' ? [sizeOf(length, start && block.times === undefined ? '1' : '0')] : []),
      ];
      return { set: name, type, value: start ?? (type === 'word' ? '""' : '0'), sizes, about };
    });
}
