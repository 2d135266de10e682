/**
 * Finds which files a submission's sources include or import. It reads their import lines as text, because every
 * submission goes through it, and starting a parser would slow each one.
 */
import { stemOf } from '../../source-file.js';
import { anyOf } from '../../text/patterns.js';
import type { Source } from './language.js';
import { LANGUAGES } from './languages.js';

interface Imports {
  readonly lines: string;
  readonly words: ReadonlySet<string>;
}

const IMPORT_LINE = anyOf(
  LANGUAGES.flatMap(({ importLine }) => importLine ?? []),
  'gm',
);
const WORD = /[\p{L}\p{N}_-]+/gu;

/** No real file has more, and a generated one must not slow the judge down. */
const MOST_IMPORT_LINES = 1000;

const known = new WeakMap<Source, Imports>();

/** Whether any of the files includes or imports something with this name in its path. */
export function refersTo(files: readonly Source[], name: string): boolean {
  const wanted = name.toLowerCase();
  const parts = wanted.match(WORD) ?? [wanted];
  return files
    .map(importsOf)
    .some(
      ({ lines, words }) =>
        parts.every((part) => words.has(part)) && (parts.length === 1 || lines.includes(wanted)),
    );
}

/** Whether a file imports a script. Files in compiled languages never count, since they are linked and not imported. */
export function importsScript(importer: Source, script: Source): boolean {
  return (
    importer !== script && /\.(py|[cm]?[jt]s)$/.test(script.path) && refersTo([importer], stemOf(script.path))
  );
}

function importsOf(file: Source): Imports {
  let imports = known.get(file);
  if (!imports) {
    const lines = (file.text.match(IMPORT_LINE) ?? []).slice(0, MOST_IMPORT_LINES).join('\n').toLowerCase();
    known.set(file, (imports = { lines, words: new Set(lines.match(WORD)) }));
  }
  return imports;
}
