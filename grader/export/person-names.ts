/** Decides whether two ways of writing a name can be one person's. */

/** The words of a name without accents or punctuation, which downloads drop. A number is a word of its own. */
function wordsOf(name: string): string[] {
  const plain = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’`]/gu, '');
  return plain.match(/\p{L}+|\d+/gu) ?? [];
}

/** A key that is the same for "Ada Lovelace" and "Lovelace, Ada". */
export function nameKey(name: string): string {
  return wordsOf(name).sort().join(' ');
}

/**
 * Whether two names can be one person's. One may have words that the other lacks, such as a middle name, but not
 * both: Ada Lovelace is not Ada Byron. Canvas runs the words together, as in "lovelaceada".
 */
export function namesAgree(handedIn: string, listed: string): boolean {
  const listedWords = wordsOf(listed);
  if (listedWords.length === 0 || wordsAgree(handedIn, listedWords)) return true;
  // Some sites drop every letter outside ASCII from the name of a file.
  const asciiWords = wordsOf(listed.replace(/\P{ASCII}/gu, ''));
  return asciiWords.length > 0 && wordsAgree(handedIn, asciiWords);
}

/** Every order of the listed words is tried, so only this many of them are used. */
const MOST_WORDS = 8;

function wordsAgree(handedIn: string, listedWords: readonly string[]): boolean {
  const ownWords = wordsOf(handedIn);
  const isRunTogether = !/\s/.test(handedIn);
  // A number must stand by itself, or "Student 1" would be found in "student12".
  const has = (word: string) =>
    ownWords.includes(word) ||
    (isRunTogether && /\D/.test(word) && ownWords.some((run) => run.includes(word)));
  return listedWords.every(has) || spells(ownWords.join(''), listedWords.slice(0, MOST_WORDS));
}

/** Whether some of the words, in some order, make the text. */
function spells(text: string, words: readonly string[]): boolean {
  return (
    text === '' ||
    words.some((word, at) => text.startsWith(word) && spells(text.slice(word.length), words.toSpliced(at, 1)))
  );
}
