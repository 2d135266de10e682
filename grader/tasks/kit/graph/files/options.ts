/** The options with which a network file is read, and the limits on its size. */
import { InputError } from '../../../../input-error.js';
import type { InputDialect } from '../dialect.js';

export const FORMATS = ['edges', 'matrix', 'dimacs', 'csv', 'dot', 'json'] as const;
export type FileFormat = (typeof FORMATS)[number];

/** Options that settle what a file leaves open. All but the first three are flags of `solve`. */
export interface NetworkOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** This function is told whatever was assumed or passed over. */
  readonly onNotice?: (notice: string) => void;
  /**
   * The dialect of the problem that the file belongs to. What the file itself shows overrides it. In an undirected
   * dialect the network comes back with each edge once, ready for `graphCase`.
   */
  readonly dialect?: InputDialect;
  readonly format?: FileFormat;
  readonly source?: string | number;
  readonly sink?: string | number;
  readonly undirected?: boolean;
  readonly firstNode?: 0 | 1;
  /** The numbers before the edges or the matrix, such as "n m s t", or "none". */
  readonly header?: string;
  /** The columns for from, to and capacity: each a heading, or a place counted from 1. */
  readonly columns?: readonly string[];
  readonly decimalMark?: 'point' | 'comma';
  /** One more spelling of an unlimited capacity, such as "-1". */
  readonly unlimited?: string;
  readonly encoding?: string;
}

export const FILE_LIMITS = {
  nodes: 10_000_000,
  edges: 10_000_000,
  megabytes: 256,
  /** These go through parsers that hold the whole file many times over. */
  delimitedMegabytes: 32,
  jsonMegabytes: 32,
  dotMegabytes: 2,
  nameLength: 200,
} as const;

export function checkSizeOfFormat(bytes: number, megabytes: number, kind: string, file?: string): void {
  if (bytes <= megabytes * 2 ** 20) return;
  throw new InputError(`the file is larger than ${megabytes} MB, the limit for ${kind}`, {
    file,
    remedy:
      megabytes < FILE_LIMITS.megabytes
        ? `Save it as DIMACS or as lines of "u v capacity", which may have ${FILE_LIMITS.megabytes} MB.`
        : undefined,
  });
}

export function checkCount(count: number, what: 'nodes' | 'edges', line?: number): void {
  if (count <= FILE_LIMITS[what]) return;
  throw new InputError(
    `this makes more than ${FILE_LIMITS[what].toLocaleString('en')} ${what}, which is the limit`,
    { line },
  );
}
