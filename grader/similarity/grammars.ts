/** Says which tree-sitter grammar reads which file, and so which grammars the build ships. */
import { LANGUAGES } from '../run/languages/languages.js';
import { extensionOf } from '../source-file.js';

export { RUNTIME, wasmPath } from '../text/syntax-tree.js';

/** The grammar for each extension of the bundled languages, and of some languages that a problem may add. */
const GRAMMARS = new Map<string, string | undefined>([
  ...LANGUAGES.flatMap(({ extensions, headers = [], grammar }) =>
    [...extensions, ...headers].map((extension) => [extension, grammar] as const),
  ),
  ['.cs', 'c-sharp'],
  ['.rb', 'ruby'],
  ['.php', 'php'],
]);

/** The build ships these, and no others. */
export const GRAMMAR_NAMES = [...new Set(GRAMMARS.values())].filter((name) => name !== undefined);

export function grammarOf(path: string): string | undefined {
  return GRAMMARS.get(extensionOf(path));
}
