/**
 * Finds the functions and types that a source file defines, by parsing it. That tells which of a student's files a
 * driver needs, and whether two files are versions of one.
 */
import type { Node } from 'web-tree-sitter';
import { readSyntaxTree } from '../../text/syntax-tree.js';
import type { Driver, Language, Source } from './language.js';

// These are the names that tree-sitter's grammars give to kinds of node.
const FUNCTIONS = new Set([
  ...['function_definition', 'function_declaration', 'function_item', 'generator_function_declaration'],
  ...['method', 'method_declaration', 'method_definition', 'constructor_declaration'],
  ...['function_expression', 'arrow_function'],
]);
const TYPES = /^(class|struct|interface|enum|record|namespace)_(declaration|specifier|definition|item)$/;
const TYPE_ALIASES = new Set(['type_spec', 'type_item', 'type_alias_declaration']);
/** The fields that lead from a definition towards its name, as from `int *Graph::flow()` to `flow`. */
const NAME_FIELDS = ['name', 'declarator', 'left', 'property', 'key'];

interface Definition {
  readonly name: string;
  /** A function's body, and the index at which it starts. A type has none. */
  readonly body?: { readonly at: number; readonly isBlock: boolean };
}

/** What lies inside the body of a function is passed over. Undefined if the text could not be parsed. */
function definitionsIn(text: string, grammar: string): Promise<Definition[] | undefined> {
  // Compilers end a line at a carriage return too, and the grammars do not.
  return readSyntaxTree(text.replace(/\r(?!\n)/g, '\n'), grammar, (root) => {
    const definitions: Definition[] = [];
    const waiting = [root];
    for (let node; (node = waiting.pop());) {
      const body = node.childForFieldName('body');
      if (body && FUNCTIONS.has(node.type)) {
        const at = body.startIndex;
        definitions.push({ name: functionName(node), body: { at, isBlock: text[at] === '{' } });
        continue;
      }
      if ((body && TYPES.test(node.type)) || TYPE_ALIASES.has(node.type))
        definitions.push({ name: nameIn(node) });
      for (const child of node.namedChildren.toReversed()) waiting.push(child);
    }
    return definitions;
  });
}

/** A function with no name of its own is known by what it is assigned to, as in `exports.flow = () => {}`. */
function functionName(node: Node): string {
  return nameIn(node) || (node.parent ? nameIn(node.parent) : '');
}

/** Empty if the node has no name. */
function nameIn(node: Node): string {
  if (node.type.endsWith('identifier') && node.childCount === 0) return node.text;
  // The grammar of C++ gives no field to what follows the & of a reference.
  const inner =
    node.type === 'reference_declarator'
      ? node.lastNamedChild
      : NAME_FIELDS.map((field) => node.childForFieldName(field)).find(Boolean);
  return inner ? nameIn(inner) : '';
}

/** Where a file cannot be parsed, every word before a bracket counts, so that no real definition is missed. */
export async function namesDefinedIn(
  source: Source,
  { definedNames, grammar }: Pick<Language, 'definedNames' | 'grammar'>,
): Promise<string[]> {
  if (definedNames) return definedNames(source);
  const definitions = grammar && (await definitionsIn(source.text, grammar));
  if (!definitions) return source.text.match(/\b\w+(?= ?\()/g) ?? [];
  return definitions.map(({ name }) => name).filter(Boolean);
}

export function wordsIn(sources: readonly Source[]): Set<string> {
  return new Set(sources.flatMap(({ text }) => text.match(/\w+/g) ?? []));
}

/** Those of `names` that the driver's own files mention, each once. */
export function namesUsedBy(driver: Driver, names: readonly string[]): string[] {
  const used = wordsIn(driver.files);
  return [...new Set(names)].filter((name) => used.has(name));
}

/** Makes a language's `withTripwire`, which puts `statement` first in the body of every function. */
export function tripwireOf(
  grammar: string,
  statement: string,
): (starter: Source) => Promise<string | undefined> {
  return async ({ text }) => {
    const bodies = (await definitionsIn(text, grammar))?.flatMap(({ body }) => body ?? []) ?? [];
    // A body without braces has no place for the statement, so a call to it would go unseen.
    if (bodies.length === 0 || !bodies.every(({ isBlock }) => isBlock)) return undefined;
    const cuts = bodies.map(({ at }) => at + 1);
    return [0, ...cuts].map((start, index) => text.slice(start, cuts[index])).join(statement);
  };
}
