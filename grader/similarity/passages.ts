/** Finds the passages of two programs that match, for showing side by side. */
import { groupBy } from '../group-by.js';
import type { Fingerprint, SourceLines } from './fingerprints.js';

/** A range of a file's lines, counted from 0. */
export interface Span {
  readonly file: SourceLines;
  readonly from: number;
  readonly to: number;
}

export interface Passage {
  readonly sides: readonly [Span, Span];
  readonly weight: number;
}

/** Only so many places with the same hash are tried, which bounds the work on a program that repeats itself. */
const MOST_PLACES = 30;
/** Two matches that are at most this many lines apart in both programs are shown as one. */
const GAP = 2;

/** Goes through the first program, and takes the longest match at each place. A match of no weight is left out. */
export function passagesOf(
  first: readonly Fingerprint[],
  second: readonly Fingerprint[],
  weightOf: (hash: number) => number | undefined,
): Passage[] {
  const places = groupBy([...second.keys()], (at) => second[at]!.hash);
  const used = new Set<number>();
  const lengthAt = (left: number, right: number) => {
    const continues = (list: readonly Fingerprint[], start: number, length: number) =>
      list[start + length]?.file === list[start]!.file;
    let length = 0;
    while (
      continues(first, left, length) &&
      continues(second, right, length) &&
      first[left + length]!.hash === second[right + length]!.hash &&
      !used.has(right + length)
    )
      length++;
    return length;
  };

  const passages: Passage[] = [];
  for (let left = 0; left < first.length;) {
    const { hash } = first[left]!;
    const [best] = (weightOf(hash) !== undefined ? (places.get(hash) ?? []) : [])
      .slice(0, MOST_PLACES)
      .map((right) => ({ right, length: lengthAt(left, right) }))
      .sort((a, b) => b.length - a.length);
    if (!best?.length) {
      left++;
      continue;
    }
    const weightAt = (offset: number) => weightOf(first[left + offset]!.hash);
    let { length } = best;
    while (weightAt(length - 1) === undefined) length--;
    let weight = 0;
    for (let offset = 0; offset < length; offset++) {
      used.add(best.right + offset);
      weight += weightAt(offset) ?? 0;
    }
    const sides = [spanOf(first, left, length), spanOf(second, best.right, length)] as const;
    const last = passages.at(-1);
    if (last && follows(last.sides[0], sides[0]) && follows(last.sides[1], sides[1])) {
      const joined = (side: 0 | 1) => ({
        ...last.sides[side],
        to: Math.max(last.sides[side].to, sides[side].to),
      });
      passages[passages.length - 1] = { sides: [joined(0), joined(1)], weight: last.weight + weight };
    } else {
      passages.push({ sides, weight });
    }
    left += length;
  }
  return passages;
}

function spanOf(list: readonly Fingerprint[], start: number, length: number): Span {
  return { file: list[start]!.file, from: list[start]!.from, to: list[start + length - 1]!.to };
}

function follows(before: Span, after: Span): boolean {
  return before.file === after.file && after.from >= before.from && after.from <= before.to + GAP + 1;
}
