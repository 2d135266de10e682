/**
 * The description of an input or an answer as text. A task states each format once, in this form, and the reader,
 * the writer, the statement, the starters, the guesser of `init --from` and the Kattis validators all follow from it.
 */
import type { Expected, Tokens } from './tokens.js';

export interface Format {
  readonly blocks: readonly Block[];
  readonly fields: Readonly<Record<string, Field>>;
  /** Characters that split tokens, besides white space. */
  readonly separators?: string;
  /** A line that starts with this token is a comment. */
  readonly comment?: string;
  /** Fields that the text does not state, each with an expression for it, such as `n - 1` or `#u`. */
  readonly implied?: Readonly<Record<string, string>>;
}

/** A line, or a run of like lines. */
export interface Block {
  /** In this text, `{x}` is a field, `{*x}` the items of a list, and `{#x}` how many items it has. */
  readonly text: string;
  /** For a run of lines: the field that counts them, or `UNTIL_END`. Each field then has an item for each line. */
  readonly times?: string;
  /** The name for one line of the run, such as "edge". */
  readonly noun?: string;
  /** The remark that the statement prints beside the block. */
  readonly remark?: string;
  /** In an answer, the part that the block belongs to. */
  readonly part?: string;
}

export const UNTIL_END = '…';

/** A field whose name starts with an underscore tells a program nothing, so starters pass over it. */
export interface Field {
  readonly type: ValueType;
  /** The field's name in messages, such as "the number of nodes". For a list it names one item, such as "node". */
  readonly meaning: string;
  /** For a list, what follows its meaning in a message: " on the source side of the cut". */
  readonly where?: string;
  /** The field's symbol in the statement. The default is its name. */
  readonly symbol?: string;
  /**
   * For a list, this names the field that holds its length. If `{#x}` gives the length instead, this is the symbol
   * for that length in the statement.
   */
  readonly length?: string;
  /** A spelling that stands for a very large number. */
  readonly unlimited?: string;
  /** In starter code, `start` is the variable's first value, and `about` is the comment beside it. */
  readonly start?: string;
  readonly about?: string;
  /**
   * Reads a field that needs more checking than being a whole number or a word. `values` are the fields read so far.
   */
  read?(tokens: Tokens, expected: Expected, values: Values): Cell | undefined;
}

/** An `index` is small enough to index an array. An `amount` needs 64 bits. */
export type ValueType = 'index' | 'amount' | 'real' | 'word';

export type Cell = number | string;
export type Values = Record<string, Cell | readonly Cell[] | readonly (readonly Cell[])[] | undefined>;

export interface Formats {
  readonly input: Format;
  readonly answer: Format;
}

export interface Slot {
  readonly name: string;
  readonly shows: 'value' | 'items' | 'count';
}

/** Splits a block's text into its fixed pieces and its slots, in order. */
export function piecesOf({ text }: Block): (string | Slot)[] {
  return text.split(/\{([#*]?\w+)\}/).flatMap((piece, index): (string | Slot)[] => {
    if (index % 2 === 0) return piece ? [piece] : [];
    const shows = piece.startsWith('*') ? 'items' : piece.startsWith('#') ? 'count' : 'value';
    return [{ name: piece.replace(/^[#*]/, ''), shows }];
  });
}

export function slotsOf(block: Block): Slot[] {
  return piecesOf(block).filter((piece) => typeof piece !== 'string');
}

/** Like `piecesOf`, with the fixed text split into the tokens that a program sees. */
export function tokensOf(block: Block, format: Format): (string | Slot)[] {
  return piecesOf(block).flatMap((piece): (string | Slot)[] =>
    typeof piece === 'string' ? (withoutSeparators(piece, format).match(/\S+/g) ?? []) : [piece],
  );
}

export function withoutSeparators(text: string, { separators = '' }: Format): string {
  return [...separators].reduce((rest, separator) => rest.replaceAll(separator, ' '), text);
}

/** The block for a line of field names, such as a header's "n m s t". */
export function blockOfNames(names: string): Block {
  return { text: names.replace(/\S+/g, '{$&}') };
}
