/** Describes, writes and parses a bipartite graph in each input layout. */
import { range } from '../../../problems/generators/family.js';
import type { Side } from '../../../reference/matching-certificate.js';
import type { Bipartite, Pair } from '../../../reference/matching.js';
import { groupBy } from '../../group-by.js';
import {
  blockOfNames,
  UNTIL_END,
  type Block,
  type Cell,
  type Field,
  type Format,
  type Values,
} from '../format.js';
import type { Case } from '../kit/case.js';
import { letterNames } from '../kit/graph/graph-case.js';
import { labelOf, nodeIndexer, type Label, type LabelledGraph } from '../kit/graph/graph.js';
import { PLAIN_NAME } from '../kit/graph/parse-graph.js';
import { writeFormat } from '../kit/write-format.js';
import type { Tokens } from '../tokens.js';
import { distinct, SIDES } from './bipartite.js';
import type { MatchingSettings } from './settings.js';

export interface MatchingCase extends Case<Bipartite> {
  /** For each side: the number of its first node, or its nodes' names. */
  readonly labels: Readonly<Record<Side, LabelledGraph['labels']>>;
}

export function sideLabel({ labels }: Pick<MatchingCase, 'labels'>, side: Side, node: number): Label {
  return labelOf({ labels: labels[side] }, node);
}

function firstOf(side: Side, left: number, { firstNode, oneNumbering }: MatchingSettings): number {
  return firstNode + (side === 'right' && oneNumbering ? left : 0);
}

export function bipartiteFormat(settings: MatchingSettings): Format {
  const { layout, header, named, limits } = settings;
  const [l, r] = limits.square ? ['n', 'n'] : ['l', 'r'];
  const node = (side: Side, meaning: string): Field => ({
    type: named ? 'word' : 'index',
    meaning,
    read(tokens, expected, values) {
      if (named) return tokens.word(expected);
      const first = firstOf(side, Number(values[l]), settings);
      return tokens.within(expected, first, first + Number(values[side === 'left' ? l : r]) - 1);
    },
  });
  const size = (what: string): Field => ({
    type: 'index',
    meaning: `the number of ${what}`,
    read: (tokens, expected) => tokens.integer(expected, what === 'pairs' ? 0 : 1),
  });
  const body: Record<typeof layout, Block> = {
    edges: {
      text: '{a} {b}',
      times: header.join().includes('m') ? 'm' : UNTIL_END,
      noun: 'pair',
      remark: 'left node a may be paired with right node b',
    },
    matrix: {
      text: '{*allowed}',
      times: l,
      noun: 'row',
      remark: 'row a, column b is 1 if a may be paired with b, and else 0',
    },
    lists: {
      text: '{#neighbours} {*neighbours}',
      times: l,
      noun: 'row',
      remark: 'the c right nodes that each left node may be paired with',
    },
  };
  return {
    blocks: [...header.map(blockOfNames), body[layout]],
    fields: {
      l: { ...size('left nodes'), symbol: l },
      r: { ...size('right nodes'), symbol: r },
      n: size('nodes on each side'),
      m: size('pairs'),
      a: node('left', 'the left node'),
      b: node('right', 'the right node'),
      allowed: {
        type: 'index',
        meaning: 'entry',
        symbol: 'x',
        length: r,
        read: (tokens, expected) => tokens.within(expected, 0, 1),
      },
      neighbours: { ...node('right', 'neighbour'), symbol: 'b', length: 'c' },
    },
    implied: limits.square ? { l: 'n', r: 'n' } : {},
  };
}

/** `names` are those of an instructor's file. */
export function matchingCase(
  given: Bipartite,
  settings: MatchingSettings,
  names?: MatchingCase['labels'],
): MatchingCase {
  const { layout, named } = settings;
  const instance = layout === 'matrix' ? { ...given, pairs: distinct(given.pairs) } : given;
  const { left, right, pairs } = instance;
  const labels =
    names ??
    (named
      ? { left: letterNames(left), right: letterNames(right).map((name) => name.toUpperCase()) }
      : { left: firstOf('left', left, settings), right: firstOf('right', left, settings) });
  const byLeft = groupBy(layout === 'edges' ? [] : pairs, ([a]) => a);
  const rows = range(layout === 'edges' ? 0 : left).map((a) => (byLeft.get(a) ?? []).map(([, b]) => b));
  const input = writeFormat(bipartiteFormat(settings), {
    l: left,
    r: right,
    n: left,
    m: pairs.length,
    a: pairs.map(([a]) => sideLabel({ labels }, 'left', a)),
    b: pairs.map(([, b]) => sideLabel({ labels }, 'right', b)),
    neighbours: rows.map((row) => row.map((b) => sideLabel({ labels }, 'right', b))),
    allowed: rows.map((row) => range(layout === 'matrix' ? right : 0).map((b) => Number(row.includes(b)))),
  });
  return { instance, labels, input, size: left + right + pairs.length };
}

export function parseBipartite(
  values: Values,
  tokens: Tokens,
  settings: MatchingSettings,
): MatchingCase | undefined {
  const [left, right] = [Number(values.l ?? values.n), Number(values.r ?? values.n)];
  const [lefts, rights] = SIDES.map((side) =>
    nodeIndexer(settings.named ? [] : firstOf(side, left, settings)),
  );
  const pairs =
    settings.layout === 'edges'
      ? (values.a as Cell[]).map((a, at): Pair => [
          lefts!.indexOf(a),
          rights!.indexOf((values.b as Cell[])[at]!),
        ])
      : ((values.allowed ?? values.neighbours) as number[][]).flatMap((row, a) =>
          row.flatMap((cell, b): Pair[] =>
            settings.layout === 'lists' ? [[a, rights!.indexOf(cell)]] : cell === 1 ? [[a, b]] : [],
          ),
        );
  const testCase = matchingCase({ left, right, pairs }, settings);
  if (!settings.named) return testCase;

  const [leftNames, rightNames] = [lefts!.labels, rights!.labels] as [string[], string[]];
  if (leftNames.length > left || rightNames.length > right)
    return tokens.fail('no more names on a side than it has nodes');
  const unused = (names: string[], count: number) => [
    ...names,
    ...range(count - names.length).map((node) => `_${node + 1}`),
  ];
  const labels = { left: unused(leftNames, left), right: unused(rightNames, right) };
  // The statement promises that no name is on both sides.
  const all = [...leftNames, ...rightNames];
  const keepsPromise = new Set(all).size === all.length && all.every((name) => PLAIN_NAME.test(name));
  return keepsPromise ? matchingCase(testCase.instance, settings, labels) : { ...testCase, labels };
}
