/** Describes, reads and judges an answer to a matching problem. */
import { range } from '../../../problems/generators/family.js';
import { checkCover, checkMatching, type MatchingFinding } from '../../../reference/matching-certificate.js';
import {
  matchingByFlow,
  maximumMatching,
  type Bipartite,
  type Cover,
  type Pair,
} from '../../../reference/matching.js';
import { FEW_EDGES } from '../../../reference/solvers.js';
import type { Assessment } from '../attempt.js';
import { assessmentOf } from '../findings.js';
import type { Block, Cell, Format, Formats, Values } from '../format.js';
import { nodeIndexer, type Label } from '../kit/graph/graph.js';
import { readNumber, readPart, readParts } from '../kit/read-parts.js';
import { memoized } from '../kit/memoized.js';
import type { Malformed, Tokens } from '../tokens.js';
import { SIDES } from './bipartite.js';
import { bipartiteFormat, sideLabel, type MatchingCase } from './input.js';
import type { MatchingSettings } from './settings.js';

export interface MatchingAnswer {
  readonly value?: number;
  readonly matching?: readonly Pair[];
  readonly cover?: Cover;
}

export type ShownPair = readonly [Label, Label];
type Shown<Found> = {
  readonly [Field in keyof Found]: Found[Field] extends Pair
    ? ShownPair
    : Found[Field] extends readonly Pair[]
      ? readonly ShownPair[]
      : Field extends 'node'
        ? Label
        : Found[Field];
};

/** A finding whose nodes are labelled as in the input. */
export type ShownFinding =
  | Shown<MatchingFinding>
  | { readonly kind: 'wrong-value'; readonly claimed: number; readonly maximum: number };

export interface MatchingAssessment extends Assessment<ShownFinding | Malformed> {
  readonly answer: MatchingAnswer;
  /** The first fault of the matching or the cover, with nodes from 0. */
  readonly witness?: MatchingFinding;
}

export const bestMatching = memoized((graph: Bipartite) => {
  const best = graph.pairs.length <= FEW_EDGES ? maximumMatching(graph) : matchingByFlow(graph);
  if (checkMatching(graph, best.matching) ?? checkCover(graph, best.cover, best.matching.length))
    throw new Error("the solver's answer failed its own certificate");
  return best;
});

/** A list of pairs has its count before it, whether or not the count earns credit. */
function printedParts({ parts, answerLayout }: MatchingSettings): string[] {
  const hasCount = parts.includes('matching') && answerLayout !== 'partners';
  return [
    ...new Set([...(answerLayout === 'kth' ? ['sides'] : []), ...(hasCount ? ['value'] : []), ...parts]),
  ];
}

export function matchingFormats(settings: MatchingSettings): Formats {
  const input = bipartiteFormat(settings);
  const blocks: Record<string, Block[]> = {
    sides: [{ text: '{l} {r}' }],
    value: [{ text: settings.pattern ?? '{value}', remark: 'the size of a largest matching' }],
    matching: [
      settings.answerLayout === 'partners'
        ? { text: '{*partner}', remark: "each left node's partner, or -1" }
        : {
            text: '{matched_left} {matched_right}',
            times: 'value',
            noun: 'pair',
            remark: 'the pairs, in any order',
          },
    ],
    cover: [
      { text: '{#cover_left} {*cover_left}', remark: 'the left nodes of the cover' },
      { text: '{#cover_right} {*cover_right}', remark: 'its right nodes' },
    ],
  };
  const { type } = input.fields.a!;
  const fields: Format['fields'] = {
    ...input.fields,
    value: {
      type: 'index',
      meaning: 'the size of the matching',
      symbol: 'k',
      about: 'the size of a largest matching',
    },
    matched_left: {
      type,
      meaning: 'the left node',
      symbol: 'a',
      about: 'an item for each pair of the matching',
    },
    matched_right: { type, meaning: 'the right node', symbol: 'b' },
    partner: {
      type,
      meaning: 'partner',
      symbol: 'b',
      length: 'l',
      start: '-1',
      about: "each left node's partner, or -1",
    },
    cover_left: {
      type,
      meaning: 'left node',
      where: ' in the cover',
      symbol: 'a',
      length: 'p',
      about: 'the nodes of a smallest vertex cover',
    },
    cover_right: { type, meaning: 'right node', where: ' in the cover', symbol: 'b', length: 'q' },
  };
  const printed = printedParts(settings).flatMap((part) =>
    blocks[part]!.map((block) => ({ ...block, part })),
  );
  return { input, answer: { blocks: printed, fields } };
}

export function assessMatching(
  testCase: MatchingCase,
  output: Tokens,
  settings: MatchingSettings,
  format: Format,
): MatchingAssessment {
  const { instance: graph } = testCase;
  const { parts, answerLayout, pattern } = settings;
  const [lefts, rights] = [nodeIndexer(testCase.labels.left), nodeIndexer(testCase.labels.right)];
  const listsOf = (tokens: Tokens, part: string, value?: number) =>
    readPart(tokens, format, part, { l: graph.left, value }) as Record<string, Cell[]> | undefined;
  const read = readParts<MatchingAnswer & { sides?: undefined }>(
    output,
    { parts: printedParts(settings), pattern },
    {
      sides(tokens) {
        for (const side of SIDES) {
          if (tokens.scanner.whole !== graph[side])
            return tokens.fail(`the number of ${side} nodes (${graph[side]})`);
          tokens.advance();
        }
        return undefined;
      },
      value: (tokens) =>
        readNumber(tokens, 'the size of the matching', {
          pattern,
          countsList: parts.includes('matching') && answerLayout !== 'partners',
        }),
      matching(tokens, { value }) {
        const lists = listsOf(tokens, 'matching', value);
        // Where nodes count from 1, many programs print 0 for no partner.
        const isNobody = (b: Cell) => b === -1 || (b === 0 && rights.labels !== 0);
        return answerLayout === 'partners'
          ? lists?.partner!.flatMap((b, a): Pair[] => (isNobody(b) ? [] : [[a, rights.indexOf(b)]]))
          : lists?.matched_left!.map((a, at): Pair => [
              lefts.indexOf(a),
              rights.indexOf(lists.matched_right![at]!),
            ]);
      },
      cover(tokens) {
        const lists = listsOf(tokens, 'cover');
        return (
          lists && {
            left: lists.cover_left!.map(lefts.indexOf),
            right: lists.cover_right!.map(rights.indexOf),
          }
        );
      },
    },
    ({ matching = [] }) => matching.every(([a, b]) => a < graph.left && b < graph.right),
  );

  const { matching, cover } = read;
  const value = parts.includes('value') ? read.value : undefined;
  const matchingFault = matching && checkMatching(graph, matching);
  const maximum = (matching && !matchingFault ? matching : bestMatching(graph).matching).length;
  const coverFault = cover && checkCover(graph, cover, maximum);
  const labels = { left: lefts.labels, right: rights.labels };
  const findings: ShownFinding[] = [
    ...(matchingFault ? [shown(matchingFault, { labels })] : []),
    ...(value !== undefined && value !== maximum
      ? [{ kind: 'wrong-value' as const, claimed: value, maximum }]
      : []),
    ...(coverFault ? [shown(coverFault, { labels })] : []),
  ];
  const right = {
    value: value === maximum,
    matching: !!matching && !matchingFault,
    cover: !!cover && !coverFault,
  };
  return {
    ...assessmentOf(output.faults, { right, findings }),
    answer: { value, matching, cover },
    witness: matchingFault ?? coverFault,
  };
}

function shown(finding: MatchingFinding, terms: Pick<MatchingCase, 'labels'>): ShownFinding {
  const pair = ([a, b]: Pair): ShownPair => [sideLabel(terms, 'left', a), sideLabel(terms, 'right', b)];
  switch (finding.kind) {
    case 'no-such-pair':
    case 'uncovered-edge':
      return { ...finding, pair: pair(finding.pair) };
    case 'node-used-twice':
      return { ...finding, pairs: finding.pairs.map(pair) };
    case 'alternating-path':
      return { ...finding, path: finding.path.slice(0, 501).map(pair) };
    case 'cover-node-invalid':
      return { ...finding, node: sideLabel(terms, finding.side, finding.node) };
    case 'cover-not-minimum':
      return finding;
  }
}

export function matchingValues(testCase: MatchingCase): Values {
  const { left, right } = testCase.instance;
  const { matching, cover } = bestMatching(testCase.instance);
  const partners = new Map(matching.map(([a, b]) => [a, sideLabel(testCase, 'right', b)]));
  return {
    l: left,
    r: right,
    value: matching.length,
    matched_left: [...partners.keys()].map((a) => sideLabel(testCase, 'left', a)),
    matched_right: [...partners.values()],
    partner: range(left).map((a) => partners.get(a) ?? -1),
    cover_left: cover.left.map((a) => sideLabel(testCase, 'left', a)),
    cover_right: cover.right.map((b) => sideLabel(testCase, 'right', b)),
  };
}
