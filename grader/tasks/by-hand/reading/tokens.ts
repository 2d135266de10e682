/** Splits a typed line into the nodes of a sheet, numbers, words and signs. This file also runs in a browser. */
import { escapeRegExp } from '../../../text/patterns.js';

/** A node whose name is a number has both `node` and `number`, and its place in the line decides. */
export interface WorkToken {
  readonly text: string;
  readonly node?: number;
  readonly number?: number;
}

/** Words that people put around nodes and numbers, and that say nothing more. */
const FILLERS = new Set(
  `along amount and are arc becomes bottleneck by capacity carries edge edges flow for from has is nodes of on push room
  send set side source the through to unit units vertices via with`.split(/\s+/),
);

const ARROW = '<?[-=–—]+>|<[-=–—]+|[→⟶⇒➔←⟵>]';
const NUMBER = '(?:(?<=^|[\\s=:(])-)?\\d+(?:\\.\\d+)?(?![\\p{L}\\p{N}])';
const WORD = "[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}]*'*";

/** Normalises text for comparing: lower case, with plain digits, dashes and spaces. */
export function plain(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[’′]/g, "'")
    .replace(/[−–—]/g, '-')
    .replace(/[\s_]+/g, ' ')
    .trim();
}

/** Two spellings name the same node if their keys are equal, as "V_1" and "v1" do. */
export function nodeKey(name: string): string {
  return plain(name).replaceAll(' ', '');
}

export function isWord({ text, node, number }: WorkToken): boolean {
  return node === undefined && number === undefined && /^[\p{L}\p{N}]/u.test(text);
}

export function isFiller(token: WorkToken): boolean {
  return isWord(token) && FILLERS.has(token.text);
}

/** Makes the function that splits a `plain` line. Every kind of arrow becomes "→". */
export function tokenizerFor(names: readonly string[]): (line: string) => WorkToken[] {
  const keys = names.map(nodeKey);
  const spellings = names
    // A space is optional inside a name, and between its letters and its digits.
    .map((name) => escapeRegExp(plain(name)).replaceAll(' ', ' ?'))
    .map((spelling) => spelling.replace(/(?<=\p{L})(?=\d)/u, ' ?'))
    .sort((a, b) => b.length - a.length);
  const name = `(?:${spellings.join('|')})(?![\\p{L}\\p{N}\\p{M}']|\\.\\d)`;
  const pattern = new RegExp(`(${ARROW})|${name}|${NUMBER}|${WORD}|\\S`, 'gu');
  const areLetters = keys.every((key) => /^\p{L}$/u.test(key));

  return (line) =>
    [...line.matchAll(pattern)].flatMap(([text, arrow]): WorkToken[] => {
      if (arrow) return [{ text: '→' }];
      const node = keys.indexOf(text.replaceAll(' ', ''));
      const number = /^-?\d{1,9}(\.\d+)?$/.test(text) ? Number(text) : undefined;
      // Where every name is one letter, "sbat" is a path too.
      if (node < 0 && areLetters && !FILLERS.has(text) && [...text].every((letter) => keys.includes(letter)))
        return [...text].map((letter) => ({ text: letter, node: keys.indexOf(letter) }));
      return [{ text, ...(node >= 0 && { node }), ...(number !== undefined && { number }) }];
    });
}
