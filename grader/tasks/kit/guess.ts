/** Helpers with which a task lists the `input` and `answer` sections that `init --from` should try. */
import { range } from '../../../problems/generators/family.js';

/** Every way to pick one object from each list, merged. */
export function combinations(...choices: readonly (readonly object[])[]): object[] {
  return choices.reduce<object[]>(
    (merged, options) => merged.flatMap((start) => options.map((option) => ({ ...start, ...option }))),
    [{}],
  );
}

/** Returns a `header` setting for each of the `orders` of field names that exactly fills the first few `lines`. */
export function headersFitting(orders: readonly string[], lines: readonly (readonly string[])[]): object[] {
  return orders.flatMap((order) => {
    const words = order.split(' ').filter(Boolean);
    const header: string[] = [];
    while (words.length > 0 && (lines[header.length]?.length ?? Infinity) <= words.length)
      header.push(words.splice(0, lines[header.length]!.length).join(' '));
    return words.length > 0 ? [] : [{ header: header.length === 1 ? header[0] : header }];
  });
}

/** How nodes may be written: numbered from 0 or from 1 or, if a line starts with a word, named. */
export function nodeSpellings(lines: readonly (readonly string[])[]): object[] {
  const hasNames = lines.some((line) => line.length > 1 && /^\p{L}/u.test(line[0]!));
  return hasNames ? [{ named: true }] : [{}, { firstNode: 1 }];
}

/**
 * Returns every non-empty subset of the parts, each in the given order. The bits of `left` mark the parts that are
 * left out.
 */
export function someParts(parts: readonly string[]): object[] {
  return range(2 ** parts.length - 1).map((left) => ({
    parts: parts.filter((_, at) => !((left >> at) & 1)),
  }));
}
