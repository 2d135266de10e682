/** Makes users' text safe and short enough for a terminal, a page or a shell. */

/**
 * Text that cannot steer a terminal or reorder a line: control and direction characters are spelt out.
 * Line feeds and tabs stay.
 */
export function printable(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029](?<![\n\t])/gu, (character) => {
      const code = character.charCodeAt(0);
      return code < 0x100
        ? `\\x${code.toString(16).padStart(2, '0')}`
        : `\\u${code.toString(16).padStart(4, '0')}`;
    });
}

/** JSON that is safe on a terminal too: `JSON.stringify` alone lets DEL, C1 and direction codes through. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\u007f-\u009f\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Prints a line on standard error for whoever runs the command. */
export function notice(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** At most about `limit` characters of a text: its beginning, a line on what is missing, and its end. */
export function excerpt(text: string, limit = 1000): string {
  if (text.length <= limit + 60) return text;
  const head = text.slice(0, Math.floor(limit * 0.7)).replace(/\n[^\n]{0,80}$/, '');
  const tail = text.slice(-Math.floor(limit * 0.3)).replace(/^[^\n]{0,80}\n(?=.)/, '');
  const missing = text.length - head.length - tail.length;
  // The result is copied, because V8's slices would keep the whole of a long text in memory.
  return Buffer.from(
    `${head}\n[… ${missing.toLocaleString('en')} characters left out …]\n${tail}`,
  ).toString();
}

/** Quotes a word, if it needs that, for a command that a person will paste into a shell. */
export function shellWord(word: string): string {
  return /^[\p{L}\p{N}_+=,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** Makes a user's text safe and short enough to stand in the middle of a line. */
export function oneLine(text: number | string, most = 60): string {
  return shorten(printable(String(text).slice(0, 2 * most + 2)).replace(/[\n\t]+/g, ' '), most);
}

/** At most `limit` characters, and an ellipsis for the rest. */
export function shorten(text: string, limit = 40): string {
  // A character takes one or two code units, so this slice holds enough of them.
  const characters = [...text.slice(0, 2 * limit + 2)];
  return characters.length > limit ? `${characters.slice(0, limit).join('')}…` : characters.join('');
}

export function quoted(text: number | string): string {
  return `"${shorten(String(text))}"`;
}
