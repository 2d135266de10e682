/** Builds long regular expressions from short ones, so that each part can have a name or a comment. */

/** A pattern that matches wherever any of `parts` does. Only `flags` count, and not the flags of the parts. */
export function anyOf(parts: readonly RegExp[], flags = ''): RegExp {
  return new RegExp(parts.map(({ source }) => source).join('|'), flags);
}

/** A pattern that matches `parts` one after another. Only `flags` count, and not the flags of the parts. */
export function inSequence(parts: readonly RegExp[], flags = ''): RegExp {
  return new RegExp(parts.map(({ source }) => `(?:${source})`).join(''), flags);
}

/** The text of a pattern that matches any word of a list. Spaces or line breaks separate the words of `list`. */
export function oneOfWords(list: string): string {
  return `(?:${list.trim().split(/\s+/).map(escapeRegExp).join('|')})`;
}

/** The text of a pattern that matches exactly `text`. */
export function escapeRegExp(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}
