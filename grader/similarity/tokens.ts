/** Reduces source code to the kinds of its tokens, so that names, literals, comments and layout make no difference. */
import type { Node, TreeCursor } from 'web-tree-sitter';
import { anyOf } from '../text/patterns.js';
import { readSyntaxTree } from '../text/syntax-tree.js';

// These patterns match the names that the grammars give to kinds of node.
const IGNORED = anyOf([
  /comment$/,
  /^(preproc_include|package_clause)$/,
  /^(import|import_from|future_import)_statement$/,
  /^(import|package|using|use)_declaration$/,
  /^(line_continuation|[;{}]|\s*)$/,
]);
const LITERAL = /^(string|template_string|concatenated_string|\w+_literal|number|integer|float)$/;
/** These are called literals, but hold code. */
const COMPOUND = /^(func|composite|compound)_literal$/;
const FUNCTION =
  /^(function_(definition|declaration|item)|method(_declaration|_definition)?|constructor_declaration)$/;

export interface CodeToken {
  readonly kind: string;
  /** The token's line, counted from 0. */
  readonly line: number;
}

/**
 * The tokens, cut where each function begins and ends, so that the order of functions makes no difference either.
 * Undefined if the text takes too long to parse.
 */
export function tokenRuns(text: string, grammar: string): Promise<CodeToken[][] | undefined> {
  return readSyntaxTree(text, grammar, (root: Node) => {
    const cursor = root.walk();
    try {
      return runsUnder(cursor);
    } finally {
      cursor.delete();
    }
  });
}

/** Walks the tree without recursion, since a student's expression can be nested deeper than the stack. */
function runsUnder(cursor: TreeCursor): CodeToken[][] {
  const runs: CodeToken[][] = [[]];
  const ancestors: string[] = [];
  for (;;) {
    const type = cursor.nodeType;
    // A string that stands alone is Python's other kind of comment.
    const isDocstring = type === 'string' && ancestors.at(-1) === 'expression_statement';
    if (!IGNORED.test(type) && !isDocstring) {
      const isLiteral = LITERAL.test(type) && !COMPOUND.test(type);
      if (!isLiteral && cursor.gotoFirstChild()) {
        ancestors.push(type);
        if (FUNCTION.test(type)) runs.push([]);
        continue;
      }
      const kind = isLiteral ? 'literal' : type.includes('identifier') ? 'name' : type;
      runs.at(-1)!.push({ kind, line: cursor.startPosition.row });
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) return runs;
      if (FUNCTION.test(ancestors.pop()!)) runs.push([]);
    }
  }
}
