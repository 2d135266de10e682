/** The `input` keys of a problem on a graph, which say how the graph is written for a program. */

export const INPUT_LAYOUTS = ['edges', 'matrix', 'dimacs', 'dimacs-edge', 'csv', 'dot'] as const;

export interface InputDialect {
  /**
   * - `edges`: the header, then `u v capacity` lines.
   * - `matrix`: the header, then n rows of n capacities, where 0 is no edge.
   * - `dimacs`: `p max n m`, `n id s`, `n id t`, `a u v capacity`. Always from node 1.
   * - `dimacs-edge`: `p edge n m`, `e u v capacity`. Always from node 1, which is the source; n is the sink.
   * - `csv`: `from,to,capacity`, then a row an edge. Always named.
   * - `dot`: a Graphviz graph with `[label="capacity"]` on each edge. Always named.
   */
  readonly layout: (typeof INPUT_LAYOUTS)[number];
  /**
   * For `edges` and `matrix`: the lines that come first, made of n, m, s and t. Without s and t they are
   * the first and last node. Without m the edges run until the end. A line `names` is n lines of names.
   */
  readonly header: readonly string[];
  /** Like the header, but after the edges. */
  readonly footer?: readonly string[];
  /** The columns of an edge, if they are not `u v capacity`. They hold in every layout. */
  readonly edge?: string;
  readonly firstNode: 0 | 1;
  /** Nodes have names: the source is `s`, the sink `t`, and the others `a`, `b`, … `aa`, … */
  readonly named?: boolean;
  readonly undirected: boolean;
  /** Capacities are written with at least this many digits after the point. */
  readonly decimals?: number;
  /** What is written for an unlimited capacity, such as `inf` or `-1`. */
  readonly unlimited?: string;
  /** Tasks ignore this key. It is here because a caller of the library may state it. */
  readonly via?: 'stdin' | 'file';
}

export type HeaderWord = 'n' | 'm' | 's' | 't';

/** Returns the words of a valid header, in order. */
export function headerWords(header: readonly string[]): HeaderWord[] {
  return (header
    .filter((line) => line !== NAMES)
    .join(' ')
    .match(/\S+/g) ?? []) as HeaderWord[];
}

export const NAMES = 'names';

/** The words that the input states, before the edges or after them. */
export function statedWords({ header, footer = [] }: InputDialect): HeaderWord[] {
  return headerWords([...header, ...footer]);
}

export function columnsOf({ edge = 'u v capacity' }: InputDialect): string[] {
  return edge.trim().split(/\s+/);
}

export function hasCapacities(dialect: InputDialect): boolean {
  return columnsOf(dialect).includes('capacity');
}

export function hasCosts(dialect: InputDialect): boolean {
  return columnsOf(dialect).includes('cost');
}

/** Whether `solve` can read files in this dialect without flags. */
export function isCommon({ header, footer, edge }: InputDialect): boolean {
  return !footer && !edge && !header.includes(NAMES);
}

/** The dialect with the keys that its layout fixes filled in. */
export function effectiveDialect(input: InputDialect): InputDialect {
  switch (input.layout) {
    case 'edges':
      return input;
    case 'matrix':
      return { ...input, named: false };
    case 'dimacs':
      return { ...input, header: ['n m s t'], firstNode: 1, named: false };
    case 'dimacs-edge':
      return { ...input, header: ['n m'], firstNode: 1, named: false };
    case 'csv':
    case 'dot':
      return { ...input, header: [], named: true };
  }
}

export function headerFault(header: readonly string[]): string | undefined {
  const words = headerWords(header);
  const unknown = words.find((word) => !/^[nmst]$/.test(word));
  if (unknown) return `a header is made of n, m, s and t, with spaces between; "${unknown}" is none of them`;
  if (new Set(words).size < words.length) return 'a header holds each of n, m, s and t at most once';
  if (words.includes('s') !== words.includes('t')) return 'a header holds both s and t, or neither';
  return undefined;
}
