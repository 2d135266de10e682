/** Source code as HTML, with its syntax marked by highlight.js. Each grammar is loaded when it is first needed. */
import type { LanguageFn } from 'highlight.js';
import { LANGUAGES, ownsFile } from '../run/languages/languages.js';

/** A grammar's time can grow faster than the text, and pages wait for it. Larger source stays plain. */
const MOST_CHARACTERS = 30_000;
const LONGEST_LINE = 500;

/**
 * The grammars, by the name of each bundled language. The build can bundle only an import that spells out its
 * path.
 */
const GRAMMARS: Readonly<Record<string, () => Promise<{ default: LanguageFn }>>> = {
  c: () => import('highlight.js/lib/languages/c'),
  cpp: () => import('highlight.js/lib/languages/cpp'),
  go: () => import('highlight.js/lib/languages/go'),
  java: () => import('highlight.js/lib/languages/java'),
  javascript: () => import('highlight.js/lib/languages/javascript'),
  python: () => import('highlight.js/lib/languages/python'),
  rust: () => import('highlight.js/lib/languages/rust'),
  typescript: () => import('highlight.js/lib/languages/typescript'),
};

/** Returns the source as HTML, or undefined if it is to be shown without highlighting. */
export async function highlighted(path: string, text: string): Promise<string | undefined> {
  const language = LANGUAGES.find((each) => ownsFile(each, path))?.name ?? '';
  const loadGrammar = GRAMMARS[language];
  if (
    !loadGrammar ||
    text.length > MOST_CHARACTERS ||
    text.split('\n').some(({ length }) => length > LONGEST_LINE)
  )
    return undefined;
  const { default: highlighter } = await import('highlight.js/lib/core');
  if (!highlighter.getLanguage(language))
    highlighter.registerLanguage(language, (await loadGrammar()).default);
  return highlighter.highlight(text, { language }).value;
}
