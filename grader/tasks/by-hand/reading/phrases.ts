/**
 * Reads the things that a line of work can hold: an amount, paths, arcs and a cut. Each reader gives undefined for
 * tokens that are something else, and throws `AmbiguousLine` rather than guess. This file also runs in a browser.
 */
import type { Network } from '../../../../reference/network.js';
import { edgeBetween, reached, matrixOf } from '../../../../reference/worked-rooms.js';
import type { TablePart, Work } from '../../../../reference/worked-types.js';
import type { TableEntry } from '../sheet.js';
import { isFiller, isWord, type WorkToken } from './tokens.js';

/** The error for a line that has two meanings. Its message names both, as in "20 or as 30". */
export class AmbiguousLine extends Error {}

const isSign = (token: WorkToken | undefined, signs: string) =>
  token?.text.length === 1 && signs.includes(token.text);

/**
 * The amount that a line states. A calculation, as in "30 (20 + 10)" or "min(4, 7) = 4", counts only if no plain number
 * stands beside it.
 */
export function amountIn(tokens: readonly WorkToken[]): number | undefined {
  const [stated, worked] = [new Set<number>(), new Set<number>()];
  let at = 0;
  const sum = () => {
    let total = tokens[at++]!.number!;
    for (; isSign(tokens[at], '+-') && tokens[at + 1]?.number !== undefined; at += 2)
      total += tokens[at + 1]!.number! * (tokens[at]!.text === '+' ? 1 : -1);
    return total;
  };
  while (at < tokens.length) {
    const start = at;
    if (tokens[at]!.text === 'min' && isSign(tokens[at + 1], '({[')) {
      const items = [];
      for (at += 2; at < tokens.length && !isSign(tokens[at], ')}]');)
        if (tokens[at]!.number === undefined) at++;
        else items.push(sum());
      if (items.length > 0) worked.add(Math.min(...items));
    } else if (tokens[at]!.number === undefined) at++;
    else {
      const total = sum();
      (at - start === 1 ? stated : worked).add(total);
    }
  }
  const [amount, rival] = stated.size > 0 ? stated : worked;
  if (rival !== undefined) throw new AmbiguousLine(`${amount} or as ${rival}`);
  return amount;
}

/** The nodes that follow one another from `start`, and the place after the last of them. */
function walkFrom(tokens: readonly WorkToken[], start: number, { sink }: Network) {
  const nodes: number[] = [];
  let end = start;
  for (let at = start; at < tokens.length; at++) {
    const token = tokens[at]!;
    // After the sink, a number is the amount even if a node has that name, and a comma or a bracket ends the path.
    if (nodes.at(-1) === sink && (token.number !== undefined || isSign(token, ',()[]'))) break;
    if (token.node === undefined) {
      if (isSign(token, '→-,()[]') || token.text === 'to') continue;
      break;
    }
    // A path may be written as its edges, which names each inner node twice.
    if (nodes.at(-1) !== token.node) nodes.push(token.node);
    end = at + 1;
  }
  return { nodes, end };
}

/** The tokens that give a path's amount, without a running total and without remarks on the bottleneck. */
function bottleneckIn(tokens: readonly WorkToken[]): readonly WorkToken[] {
  const named = tokens.findIndex(({ text }) => text === 'bottleneck');
  const first = tokens.findIndex(({ number }, at) => at > named && number !== undefined);
  const isInMin = (at: number) => {
    const before = tokens.slice(0, at + 1);
    return (
      before.findLastIndex(({ text }) => text === 'min') >
      before.findLastIndex((token) => isSign(token, ')}]'))
    );
  };
  const end = tokens.findIndex(
    (token, at) =>
      /^(total|value)$/.test(token.text) ||
      (named >= 0 && first >= 0 && at > first && isSign(token, ',;:(') && !isInMin(at)),
  );
  return tokens.slice(first < 0 ? 0 : Math.max(0, named), end < 0 ? undefined : end);
}

/** Each path of a line, with its amount if it has one. */
export function augmentingPathsIn(
  tokens: readonly WorkToken[],
  network: Network,
): { nodes: number[]; amount?: number }[] | undefined {
  const start = tokens.findIndex(({ node }) => node !== undefined);
  if (start < 0) return undefined;
  const lead = tokens.slice(0, start);
  const { nodes, end } = walkFrom(tokens, start, network);
  const rest = tokens.slice(end);
  const isUnknown = (token: WorkToken) => isWord(token) && !isFiller(token);
  const breaksOff = nodes.at(-1) !== network.sink && rest.some(isUnknown);
  if (nodes.length < 2 || breaksOff || (nodes[0] !== network.source && lead.some(isUnknown)))
    return undefined;

  // A further path starts where the source follows a comma, a semicolon or "and", and leads on to the sink.
  const next = rest.findIndex(
    ({ node }, at) =>
      node === network.source &&
      rest.slice(0, at).some((token) => isSign(token, ',;') || token.text === 'and') &&
      walkFrom(rest, at, network).nodes.at(-1) === network.sink,
  );
  const own = next < 0 ? rest : rest.slice(0, next);
  const amount = amountIn(bottleneckIn([...lead, ...own])) ?? amountIn(own);
  const others = next < 0 ? [] : augmentingPathsIn(rest.slice(next), network);
  return others && [{ nodes, amount }, ...others];
}

/** The entries of a table that a line lists, as in "a s 20, (b,s) = 10" or "f(s,a) = 3/5". */
export function entriesIn(
  tokens: readonly WorkToken[],
  part: TablePart,
  network: Network,
): TableEntry[] | undefined {
  const entries: TableEntry[] = [];
  // The name of a function, such as f or c_f, may be that of a node too.
  const isFunction = (at: number) =>
    /^(c|f|r|cf)$/.test(tokens[at]!.text) &&
    (isSign(tokens[at + 1], '([') || (tokens[at + 1]?.text === 'f' && isSign(tokens[at + 2], '([')));
  const kept = tokens.filter((token, at) => !isFiller(token) && !isFunction(at));
  let at = 0;
  const skip = (signs: string) => {
    while (isSign(kept[at], signs)) at++;
  };
  for (skip(',;:.=([{'); at < kept.length; skip(',;.()[]{}')) {
    const from = kept[at++]!.node;
    skip('→-,');
    const to = kept[at++]?.node;
    if (isSign(kept[at], '→-') && kept[at + 1]?.node !== undefined) return undefined;
    skip(')]:=,(→-');
    const start = at++;
    while (isSign(kept[at], '+-=') && kept[at + 1]?.number !== undefined) at += 2;
    if (from === undefined || to === undefined || from === to || kept[start]?.number === undefined)
      return undefined;
    const amount = amountIn(kept.slice(start, at))!;
    if (isSign(kept[at], '/') && kept[at + 1]?.number !== undefined) {
      const other = kept[at + 1]!.number!;
      if (part !== 'flow' || other !== edgeBetween(network, from, to)?.capacity)
        throw new AmbiguousLine(`${amount} or as ${other}`);
      at += 2;
    }
    // Working may follow in brackets, as in "2 (10 - 8)".
    if (isSign(kept[at], '(') && isSign(kept[at + 2], '+-') && kept[at + 1]!.node === undefined) {
      while (at < kept.length && !isSign(kept[at], ')')) at++;
    }
    // With numbers for names, only a sign tells a second arc from the rest of a path.
    if (kept[at]?.number !== undefined) return undefined;
    entries.push({ from, to, amount });
  }
  return entries.length > 0 ? entries : undefined;
}

/** A cut, written as its source side, as both its sides, or as the edges that cross it. */
export function cutIn(
  tokens: readonly WorkToken[],
  network: Network,
): Pick<Work, 'cut' | 'sinkSide'> | undefined {
  const groups = groupsIn(tokens);
  if (!groups || groups.length === 0) return undefined;
  const nodesOf = (group: readonly WorkToken[]) => group.flatMap(({ node }) => node ?? []);
  const sides = groups.map((group) => [...new Set(nodesOf(group))]);
  const nodes = groups.flatMap(nodesOf);
  const countOf = (signs: string) => groups.flat().filter((token) => isSign(token, signs)).length;
  const arePairs =
    !tokens.some((token) => isSign(token, '{')) &&
    sides.length > 1 &&
    sides.every(({ length }) => length === 2);
  const isPartition = sides.length === 2 && new Set(nodes).size === network.nodeCount;
  // Edges are written as "a→b", "a-b" or "(a, b)". A single hyphen or pair of brackets may belong to a list of nodes.
  const ifSeveral = (count: number) => (count > 1 ? count : 0);
  const edgeCount = countOf('→') || ifSeveral(countOf('-')) || ifSeveral(countOf('('));
  if (2 * edgeCount === nodes.length || (arePairs && !isPartition)) return sideBehind(nodes, network);
  if (sides.length > 2 || countOf('→') > 0) return undefined;
  const [cut, sinkSide] = sides[1]?.includes(network.source) ? sides.toReversed() : sides;
  return { cut, sinkSide };
}

/** The lists of nodes in a line, without their labels and without the cut's capacity. */
function groupsIn(tokens: readonly WorkToken[]): WorkToken[][] | undefined {
  const braced = tokens.some((token) => isSign(token, '{'));
  const groups: WorkToken[][] = [[]];
  let inside = !braced;
  for (const [at, token] of tokens.entries()) {
    const follower = tokens[at + 2];
    const isLabel =
      isSign(tokens[at + 1], '=:') && token.number === undefined && follower?.number === undefined;
    if (braced && isSign(token, '{}')) {
      inside = token.text === '{';
      groups.push([]);
    } else if (!inside) continue;
    else if (/^(capacity|value)$/.test(token.text) && token.node === undefined) break;
    else if (isSign(token, '=') && groups.at(-1)!.some(({ node }) => node !== undefined)) break;
    else if (isLabel || isSign(token, '|/;') || (!braced && isSign(token, '()[]'))) groups.push([]);
    else if (isWord(token) && /^(sink|vs|versus)$/.test(token.text)) groups.push([]);
    else if (isWord(token) && !isFiller(token)) return undefined;
    else groups.at(-1)!.push(token);
  }
  return groups.filter((group) => group.some(({ node }) => node !== undefined));
}

/** The source side of the cut that exactly these edges cross. `ends` lists the two ends of each in turn. */
function sideBehind(ends: readonly number[], network: Network): Pick<Work, 'cut'> | undefined {
  const edges = ends.flatMap((from, at) => (at % 2 === 0 ? [edgeBetween(network, from, ends[at + 1]!)] : []));
  const isOpen = (from: number, to: number) => {
    const edge = edgeBetween(network, from, to);
    return Number(edge !== undefined && !edges.includes(edge));
  };
  const cut = reached(network, matrixOf(network, isOpen));
  if (cut.includes(network.sink)) return undefined;
  return edges.every((edge) => edge && cut.includes(edge.from) && !cut.includes(edge.to))
    ? { cut }
    : undefined;
}
