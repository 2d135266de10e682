/** Reads Graphviz DOT. An edge's capacity is its `capacity`, its `label` ("16" or "8/16") or its `weight`. */
import { createRequire } from 'node:module';
import type * as Dot from '@ts-graphviz/ast';
import { InputError, messageOf } from '../../../../input-error.js';
import { quoted, shorten } from '../../../../text/printable.js';
import { columnsByRole } from './columns.js';
import { checkCount, checkSizeOfFormat, FILE_LIMITS } from './options.js';
import { passOver } from './passed-over.js';
import { addEdge, newRawNetwork, nodeOf, type RawNetwork } from './raw-network.js';

type Attributes = ReadonlyMap<string, string>;

/** Matches a line such as `strict digraph name {`, perhaps after a comment. */
const OPENING = /^[ \t]*(\/\*.{0,200}\*\/ ?)?(strict\s+)?(di)?graph\b[^{\n]{0,200}\s{0,200}\{/im;

export function isDot(bytes: Buffer): boolean {
  return OPENING.test(bytes.toString('utf8', 0, 1 << 16));
}

export function readDot(bytes: Buffer): RawNetwork {
  checkSizeOfFormat(bytes.length, FILE_LIMITS.dotMegabytes, 'DOT');
  const graph = parse(bytes.toString()).children.find((child) => child.type === 'Graph');
  if (!graph) throw new InputError('the file holds no graph');
  const raw: RawNetwork = { ...newRawNetwork(), undirected: !graph.directed };
  const pairs = new Set<string>();

  const readEdge = (edge: Dot.EdgeASTNode, defaults: Attributes) => {
    const line = edge.location?.start.line;
    const attributes = withAttributes(defaults, edge);
    const groups = edge.targets.map((target) =>
      (target.type === 'NodeRef' ? [target] : target.children).map(({ id }) => nodeOf(raw, id.value, line)),
    );
    const names = [...attributes.keys()];
    const stated = columnsByRole(names)[2]!.map((column) => names[column]!);
    const key = [...stated.filter((name) => /cap/i.test(name)), 'label', 'weight', ...stated].find((name) =>
      attributes.has(name),
    );
    const text = key && attributes.get(key);
    const capacity = (key === 'label' ? text!.split('/', 2).at(-1) : text)?.trim();
    for (const [name, value] of attributes)
      if (name !== key) passOver(raw, 'edge attribute', name, value, line);
    // An invisible edge without a capacity only steers the drawing.
    if (capacity === undefined && attributes.get('style') === 'invis') return;
    if (capacity === undefined)
      throw new InputError('this edge has no capacity', {
        line,
        remedy: 'Add one, as in: a -> b [label=16]',
      });
    const direction = attributes.get('dir') ?? (graph.directed ? 'forward' : 'none');
    if (direction !== (graph.directed ? 'forward' : 'none')) {
      throw new InputError(
        `with dir=${shorten(direction)}, the picture and the file disagree on which way this edge goes`,
        { line, remedy: 'Remove dir, and write an edge of a digraph for each direction that is meant.' },
      );
    }
    groups.slice(1).forEach((heads, step) => {
      for (const from of groups[step]!) {
        for (const to of heads) {
          const pair = graph.directed || from < to ? `${from} ${to}` : `${to} ${from}`;
          if (graph.strict && pairs.has(pair)) {
            throw new InputError(`this edge comes twice in a ${quoted('strict')} graph`, {
              line,
              remedy: 'Remove one, or remove "strict" to keep both.',
            });
          }
          if (graph.strict) pairs.add(pair);
          addEdge(raw, from, to, capacity, line);
        }
      }
    });
  };

  const readStatements = (statements: readonly Dot.ClusterStatementASTNode[], inherited: Attributes) => {
    let defaults = inherited;
    for (const statement of statements) {
      if (statement.type === 'Edge') readEdge(statement, defaults);
      else if (statement.type === 'Subgraph') readStatements(statement.children, defaults);
      else if (statement.type === 'Attribute')
        passOver(raw, 'graph attribute', statement.key.value, statement.value.value);
      else if (statement.type === 'AttributeList' && statement.kind === 'Edge')
        defaults = withAttributes(defaults, statement);
      else if (statement.type === 'AttributeList' || statement.type === 'Node') {
        const isNode = statement.type === 'Node';
        if (isNode) nodeOf(raw, statement.id.value, statement.location?.start.line);
        const kind = `${isNode ? 'node' : statement.kind.toLowerCase()} attribute`;
        for (const [name, value] of withAttributes(new Map(), statement)) passOver(raw, kind, name, value);
      }
    }
  };
  countEdges(graph.children, 0);
  readStatements(graph.children, new Map());
  return raw;
}

/** A short line can join two large groups of nodes, so the edges are counted before any is made. */
function countEdges(statements: readonly Dot.ClusterStatementASTNode[], before: number): number {
  return statements.reduce((total, statement) => {
    if (statement.type === 'Subgraph') return countEdges(statement.children, total);
    if (statement.type !== 'Edge') return total;
    const sizes = statement.targets.map((target) => (target.type === 'NodeRef' ? 1 : target.children.length));
    const after = sizes.slice(1).reduce((sum, size, step) => sum + size * sizes[step]!, total);
    checkCount(after, 'edges', statement.location?.start.line);
    return after;
  }, before);
}

function withAttributes(
  defaults: Attributes,
  { children }: Dot.EdgeASTNode | Dot.NodeASTNode | Dot.AttributeListASTNode,
): Attributes {
  const own = children.filter((child) => child.type === 'Attribute');
  return new Map([...defaults, ...own.map(({ key, value }) => [key.value, value.value] as const)]);
}

function parse(text: string): Dot.DotASTNode {
  const dot = createRequire(import.meta.url)('@ts-graphviz/ast') as typeof Dot;
  try {
    return dot.parse(text, { maxASTNodes: 0 });
  } catch (error) {
    const { cause } = error as { cause?: { location?: { start: { line: number } } } };
    throw new InputError(`this is not valid DOT: ${shorten(messageOf(cause ?? error), 160)}`, {
      line: cause?.location?.start.line,
    });
  }
}
