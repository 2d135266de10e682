/** Numbers the nodes of a file that gives them names, and finds its source and sink. */
import { InputError } from '../../../../input-error.js';
import { quoted, shorten } from '../../../../text/printable.js';
import type { Nodes } from './numbered-nodes.js';
import type { NetworkOptions } from './options.js';
import { nodeOf, parseWhole, type RawNetwork } from './raw-network.js';
import { tidyText } from './tidy.js';

const USUAL_NAMES = [
  ['s', 't'],
  ['source', 'sink'],
  ['source', 'target'],
] as const;

/** Finds the terminals among named nodes. Names that are all whole numbers are put in order. */
export function namedNodes(raw: RawNetwork, options: NetworkOptions): Nodes {
  // A terminal that no edge touches is a misspelling, unless it is a number or the problem's own s and t.
  for (const stated of [raw.source, raw.sink]) {
    if (stated && (parseWhole(stated.text) !== undefined || options.dialect?.named))
      nodeOf(raw, stated.text, stated.line);
  }
  // In the judge's own way of naming nodes, s and t exist even if no edge touches them.
  const hasJudgesNames =
    options.dialect?.named && [...raw.names.keys()].every((name) => /^[a-z]*$/.test(name));
  if (hasJudgesNames && !raw.source && !raw.names.has('source'))
    for (const name of USUAL_NAMES[0]) nodeOf(raw, name);
  const numbers = sortIfNumbers(raw);
  const names = numbers?.map(String) ?? [...raw.names.keys()];
  if (names.length < 2) {
    throw new InputError(
      raw.edges.length === 0 ? 'the file holds no edges' : 'a network needs at least 2 nodes',
      { remedy: 'Write one edge a line: from to capacity.' },
    );
  }
  const firstNames = names.slice(0, 12).map((name) => shorten(name));
  const listing = `The nodes are ${firstNames.join(', ')}${names.length > 12 ? ', …' : ''}.`;
  const usual = usualTerminals(names);
  const ends = numbers || raw.matrix ? [0, names.length - 1] : [];
  let implied = false;

  const [source, sink] = (['source', 'sink'] as const).map((role, index) => {
    const flag = options[role] === undefined ? undefined : tidyText(String(options[role])).trim();
    const name = flag ?? raw[role]?.text;
    if (name === undefined) {
      const node = usual[index] ?? ends[index];
      implied ||= node !== undefined && names[node] !== USUAL_NAMES[0][index];
      if (node !== undefined) return node;
      throw new InputError(
        `the file does not say which ${options.source === undefined && options.sink === undefined ? 'nodes are the source and the sink' : `node is the ${role}`}`,
        { remedy: `Name them with --source and --sink, or call them s and t. ${listing}` },
      );
    }
    const node = names.indexOf(numbers ? String(parseWhole(name)) : name);
    if (node >= 0) return node;
    const garbled = /\P{ASCII}/u.test(name + listing.replace('…', ''))
      ? ' If they look garbled, add --encoding.'
      : '';
    throw new InputError(`the ${role}, ${quoted(name)}, is not a node`, {
      line: flag === undefined ? raw[role]?.line : undefined,
      remedy: listing + garbled,
    });
  });

  if (!numbers && options.onNotice) {
    const slip = lookalikes(names) ?? deadEnd(raw, names, [source!, sink!]);
    if (slip) options.onNotice(slip);
  }
  const gapless = numbers && numbers.at(-1)! - numbers[0]! === numbers.length - 1;
  return {
    nodeCount: names.length,
    labels: gapless ? numbers[0]! : names,
    source: source!,
    sink: sink!,
    implied,
  };
}

/** Finds the nodes called s and t or the like. An exact spelling wins over one in another case. */
function usualTerminals(names: readonly string[]): (number | undefined)[] {
  const find = (wanted: string) => {
    const node = names.includes(wanted)
      ? names.indexOf(wanted)
      : names.findIndex((name) => name.toLowerCase() === wanted);
    return node < 0 ? undefined : node;
  };
  const pairs = USUAL_NAMES.map((pair) => pair.map(find));
  return pairs.find((pair) => !pair.includes(undefined)) ?? pairs[0]!;
}

/** When every name is a whole number: those numbers in rising order, with the edges renumbered to match. */
function sortIfNumbers({ names, edges }: RawNetwork): number[] | undefined {
  const numbers = [...names.keys()].map((name) => (/e\d/i.test(name) ? undefined : parseWhole(name)));
  if (!numbers.every((number) => number !== undefined)) return undefined;
  const sorted = [...new Set(numbers)].sort((a, b) => a - b);
  const places = new Map(sorted.map((number, place) => [number, place]));
  for (const edge of edges) {
    edge.from = places.get(numbers[edge.from]!)!;
    edge.to = places.get(numbers[edge.to]!)!;
  }
  return sorted;
}

function lookalikes(names: readonly string[]): string | undefined {
  const seen = new Map<string, string>();
  for (const name of names) {
    const key = name.toLowerCase().replace(/\s+/g, '');
    const twin = seen.get(key);
    if (twin !== undefined) return `Taking ${quoted(twin)} and ${quoted(name)} as two different nodes.`;
    seen.set(key, name);
  }
  return undefined;
}

/** A misspelt name makes a node with one edge, which can carry nothing. */
function deadEnd(
  { edges }: RawNetwork,
  names: readonly string[],
  terminals: readonly number[],
): string | undefined {
  const degrees = new Int32Array(names.length);
  for (const { from, to } of edges) {
    degrees[from]!++;
    degrees[to]!++;
  }
  const node = degrees.findIndex((degree, node) => degree === 1 && !terminals.includes(node));
  return node < 0
    ? undefined
    : `Only one edge names ${quoted(names[node]!)}, so nothing flows through it. Is it misspelt?`;
}
