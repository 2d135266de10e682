/**
 * Parses source code with tree-sitter. Starting it and loading a grammar takes up to a fifth of a second, so code that
 * every submission goes through must not call this.
 */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Node, Parser } from 'web-tree-sitter';
import { packagePath } from '../package-root.js';

/** The name under which tree-sitter itself lies among the grammars. */
export const RUNTIME = 'tree-sitter';

/** The parser reports progress every hundred steps, and is stopped after so many reports: garbage can take minutes. */
const MOST_REPORTS = 20_000;

/** Where the build puts a grammar. */
export function wasmPath(name: string): string {
  return packagePath('dist', 'grammars', `${name}.wasm.gz`);
}

let started: Promise<void> | undefined;
const parsers = new Map<string, Promise<Parser>>();

async function newParser(grammar: string): Promise<Parser> {
  const { Language, Parser } = await import('web-tree-sitter');
  const wasmOf = (name: string) => gunzipSync(readFileSync(wasmPath(name)));
  await (started ??= Parser.init({ wasmBinary: wasmOf(RUNTIME) }));
  return new Parser().setLanguage(await Language.load(wasmOf(grammar)));
}

/** Gives what `read` makes of the tree, which is freed afterwards. Undefined if the text takes too long to parse. */
export async function readSyntaxTree<T>(
  text: string,
  grammar: string,
  read: (root: Node) => T,
): Promise<T | undefined> {
  if (!parsers.has(grammar)) parsers.set(grammar, newParser(grammar));
  const parser = await parsers.get(grammar)!;
  let reports = 0;
  const tree = parser.parse(text, null, { progressCallback: () => ++reports > MOST_REPORTS });
  if (!tree) {
    parser.reset();
    return undefined;
  }
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}
