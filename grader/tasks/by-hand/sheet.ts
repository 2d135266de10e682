/**
 * Defines a sheet, which is a network that a student works by hand, and the rules for what is asked about it. This file
 * also runs in a browser.
 */
import { seededRandom } from '../../../problems/generators/random-source.js';
import type { Matrix, StartedNetwork } from '../../../reference/worked-rooms.js';
import type { Questions, WorkPart } from '../../../reference/worked-types.js';

export interface Sheet extends StartedNetwork {
  readonly names: readonly string[];
}

/** What all the generated sheets of one problem have in common. */
export interface SheetSize {
  readonly nodes: number;
  readonly edges: number;
  readonly start: 'flow' | 'zero';
}

export type SheetRules = SheetSize & Questions;

export interface ArcEnds {
  readonly from: number;
  readonly to: number;
}

/** One entry of a table of flows, or of residual capacities. The code and the pages call the latter "room". */
export interface TableEntry extends ArcEnds {
  readonly amount: number;
}

/** The entries of a table that are above 0, row by row. */
export function tableEntriesOf(table: Matrix): TableEntry[] {
  return table.flatMap((row, from) => row.flatMap((amount, to) => (amount > 0 ? { from, to, amount } : [])));
}

/** The parts of the work that are asked for, in order. */
export function askedParts({ credit }: Questions): WorkPart[] {
  return Object.keys(credit) as WorkPart[];
}

/** Each edge as its two ends, its capacity and its starting flow. */
export function edgeRows({ edges, flows, names }: Sheet): [string, string, number, number][] {
  return edges.map(({ from, to, capacity }, edge) => [names[from]!, names[to]!, capacity, flows[edge]!]);
}

/** Six digits that tell one sheet from another, and say nothing of its answer or its seed. Saved work holds them. */
export function sheetCode(sheet: Sheet): string {
  return String(seededRandom(edgeRows(sheet).join(' ').toLowerCase()).between(100_000, 999_999));
}
