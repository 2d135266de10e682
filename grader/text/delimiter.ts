/** Guesses which character separates a table's cells. Each reader says what a well-split table looks like. */

/** The delimiter whose rows get the highest `score`, or the first of several. A space stands for any white space. */
export function guessDelimiter(
  text: string,
  delimiters: readonly string[],
  score: (rows: readonly string[][], delimiter: string) => number,
): string {
  const scores = delimiters.map((delimiter) => score(firstRows(text, delimiter), delimiter));
  return delimiters[scores.indexOf(Math.max(...scores))]!;
}

/**
 * The top of a table, roughly split into cells. A delimiter inside quotes or brackets, as in "New York" or (1,1), does
 * not split.
 */
export function firstRows(text: string, delimiter: string): string[][] {
  return text
    .slice(0, 100_000)
    .replace(/"[^"\n]*"|\([^()\n]*\)/g, (enclosed) => enclosed.replace(/[\s",;|]/g, '') || 'x')
    .split(/\r\n?|\n/, 200)
    .map((line) => line.slice(0, 2000))
    .map((line) =>
      delimiter === ' ' ? line.trim().split(/\s+/) : line.split(delimiter).map((cell) => cell.trim()),
    );
}
