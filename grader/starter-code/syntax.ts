/** Describes what a language must supply for a starter to be generated in it, and holds what C++ and Java share. */
import type { Delivery } from '../run/executable.js';
import type { ValueType } from '../tasks/format.js';

/** The settings that shape the program around the code for one case. */
export interface Frame extends Delivery {
  readonly sequence?: { readonly counted: boolean; readonly end: readonly string[] };
  readonly separators?: string;
  readonly unlimited?: string;
}

export interface Syntax {
  readonly language: string;
  readonly fileName: string;
  readonly comment: string;
  /** How a student prints to standard error. */
  readonly debugging: string;
  /** Expressions that take the next token. */
  readonly read: Readonly<Record<ValueType, string>>;
  /** The expression that takes a capacity which may be unlimited. */
  readonly capacity: string;
  name(snakeCase: string): string;
  literal?(text: string, type: ValueType): string;
  /** Declares a variable. `depth` is how many lists deep it is. Without a value, it is an empty list. */
  declare(name: string, type: ValueType, depth: number, value?: string): string;
  /**
   * Writes `value` itself or, with `sizes`, nested lists that are filled with it. Returns undefined for an empty
   * list.
   */
  filled(type: ValueType, sizes: readonly string[], value: string): string | undefined;
  statement(expression: string): string;
  append(list: string, item: string): string;
  length(list: string): string;
  item(list: string, index: string): string;
  /** Writes a counted loop, which evaluates `times` only once. */
  repeat(counter: string, times: string, body: readonly string[]): string[];
  whileLeft(tokens: number, body: readonly string[]): string[];
  print(pieces: readonly string[]): string;
  program(body: readonly string[], frame: Frame): string[];
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

export function block(opening: string, body: readonly string[]): string[] {
  return [`${opening} {`, ...indented(body), '}'];
}

/** What C++ and Java write alike. */
export const BRACES = {
  comment: '//',
  capacity: 'capacityToken()',
  length: (list: string) => `${list}.size()`,
  statement: (expression: string) => `${expression};`,
  repeat: (counter: string, times: string, body: readonly string[]) =>
    block(
      times.endsWith('(word())')
        ? `for (int ${counter} = ${times}; ${counter} > 0; ${counter}--)`
        : `for (int ${counter} = 0; ${counter} < ${times}; ${counter}++)`,
      body,
    ),
  whileLeft: (tokens: number, body: readonly string[]) => block(`while (tokens.size() > ${tokens})`, body),
};

/** The calls of `solve`, in C++ or Java. */
export function bracedCalls({ sequence }: Frame, readCount: string): string[] {
  if (!sequence) return ['solve();'];
  return sequence.counted
    ? [`int cases = ${readCount};`, 'for (int number = 1; number <= cases; number++) solve(number);']
    : [`for (int number = 1; tokens.size() > ${sequence.end.length}; number++) solve(number);`];
}
