/** Puts lists, numbers and suggestions into words, for messages and pages. */
import { distance } from 'fastest-levenshtein';
import { printable } from './printable.js';

/** Joins names as in "a, b and c". Beyond `most` names, it ends as in "a, b and 7 more". */
export function listed(names: readonly string[], most = Infinity): string {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** A sentence that names the choice most like `typed`. If none is close, it names them all. */
export function suggest(typed: string, choices: readonly string[]): string {
  const bare = (word: string) => word.toLowerCase().replace(/[-_ ]/g, '');
  const wanted = bare(typed).slice(0, 100);
  const gap = (choice: string) => {
    const word = bare(choice);
    const contained =
      Math.min(word.length, wanted.length) >= 3 && (word.includes(wanted) || wanted.includes(word));
    return Math.min(distance(wanted, word), contained ? 2 : Infinity);
  };
  const [best] = choices.toSorted((a, b) => gap(a) - gap(b));
  if (best !== undefined && gap(best) <= (wanted.length < 3 ? 1 : 2)) return `Did you mean "${best}"?`;
  return choices.length > 0 ? `Choose from: ${choices.join(', ')}.` : 'Remove it.';
}

export function sentence(text: string): string {
  const trimmed = printable(text).trim();
  return /[.!?…]$|\n/.test(trimmed) ? trimmed : `${trimmed}.`;
}

/** Writes a number as a program would print it, with every digit and no exponent. */
export function amount(value: number | null): string {
  // JSON has no Infinity, and writes it as null.
  if (value === null || value === Infinity) return '∞';
  const text = String(value);
  return text.includes('e')
    ? value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 })
    : text;
}

export function points(score: number): string {
  return String(Math.round(score * 100) / 100);
}

/** A number with its noun, as in "1 student" and "2,000 students". */
export function count(number: number, one: string, many = `${one}s`): string {
  // The first use of toLocaleString costs several milliseconds.
  return `${number < 1000 ? number : number.toLocaleString('en')} ${number === 1 ? one : many}`;
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
