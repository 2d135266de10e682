/** The `Subject` of matching, and the task's table of mistakes. */
import { range } from '../../../problems/generators/family.js';
import { checkMatching } from '../../../reference/matching-certificate.js';
import type { Bipartite, Pair } from '../../../reference/matching.js';
import { count } from '../../text/words.js';
import type { Attempt } from '../attempt.js';
import { byContrast } from '../kit/diagnosis/contrast.js';
import { offByOneIds, type Numbering } from '../kit/diagnosis/off-by-one-ids.js';
import { recursionDepth } from '../kit/diagnosis/recursion-depth.js';
import type { Subject } from '../kit/diagnosis/subject.js';
import { MARKS_NOT_CLEARED } from '../kit/diagnosis/wording.js';
import { bestMatching, type MatchingAssessment } from './answer.js';
import { fitBipartite } from './bipartite.js';
import { chainOf } from './families.js';
import { matchingCase, sideLabel, type MatchingCase } from './input.js';
import type { MatchingSettings } from './settings.js';

type Run = Attempt<MatchingCase, MatchingAssessment>;

/** Builds graphs from texts such as "00 01 10", in which each two digits are a left and a right node. */
function graphs(...texts: string[]): Bipartite[] {
  return texts.map((text) => {
    const pairs = text.split(' ').map((pair): Pair => [Number(pair[0]), Number(pair[1])]);
    return {
      left: Math.max(...pairs.map(([a]) => a)) + 1,
      right: Math.max(...pairs.map(([, b]) => b)) + 1,
      pairs,
    };
  });
}

const sizeOf = ({ assessment }: Run) => assessment?.answer.value ?? assessment?.answer.matching?.length;
const maximumOf = ({ testCase }: Run) => bestMatching(testCase.instance).matching.length;
const hasMatchingFault = ({ assessment }: Run) =>
  assessment?.answer.matching !== undefined && !assessment.right.matching;
const isRight = (run: Run) => sizeOf(run) === maximumOf(run) && !hasMatchingFault(run);
const stopsShort = (run: Run) =>
  (sizeOf(run) ?? Infinity) < maximumOf(run) &&
  (!hasMatchingFault(run) || run.assessment?.witness?.kind === 'alternating-path');

/** A path of three pairs whose middle one is a trap, in every order that a search can meet them. */
const TRAPS = [
  '00 01 10',
  '01 00 11',
  '00 01 11',
  '01 00 10',
  '10 11 00',
  '11 10 01',
  '10 11 01',
  '11 10 00',
];

export function matchingSubject(settings: MatchingSettings): Subject<MatchingCase, MatchingAssessment> {
  return {
    noun: 'graph',
    solutionParts: ['value', 'matching'],
    probeCase: (graph) => matchingCase(fitBipartite(graph, settings.limits), settings),
    inWords: (testCase) =>
      `the pairs ${testCase.instance.pairs.map(([a, b]) => `${sideLabel(testCase, 'left', a)}–${sideLabel(testCase, 'right', b)}`).join(', ')}`,
    result: (run) => sizeOf(run)?.toString(),
    rightResult: (run) => `a largest matching has ${count(maximumOf(run), 'pair')}`,
    resultIsRight: (run) => sizeOf(run) === maximumOf(run),
    solutionIsRight: isRight,
    isInstructive: ({ testCase }) => testCase.instance.pairs.length > 0,
    examples: () => ({
      forced: graphs('00')[0]!,
      varied: graphs('00 10', '00 11 21', '00 11 22 32'),
      eventful: graphs(...TRAPS.slice(0, 2), '00 10'),
      unechoed: [graphs('00 11 21', '00 11 22 32', '00 11 22 33 43')],
    }),
  };
}

function numberingOf({ named, firstNode, oneNumbering }: MatchingSettings): Numbering<MatchingCase> {
  // Each graph has four nodes on each side. Where they count from 1, the end node is the last and not the first.
  const withEnds = (...texts: string[]) =>
    graphs(...texts).map(({ pairs }) => ({
      left: 4,
      right: 4,
      pairs: pairs.map(([a, b]): Pair => (firstNode === 0 ? [a, b] : [3 - a, 3 - b])),
    }));
  const isEnd = (node: number, count: number) => node === (firstNode === 0 ? 0 : count - 1);
  return {
    firstNode: named || oneNumbering ? undefined : firstNode,
    usesEndNode: ({ instance: { left, right, pairs } }) =>
      pairs.some(([a, b]) => isEnd(a, left) || isEnd(b, right)),
    unused: withEnds('11 22', '12 21', '11 12 21'),
    used: withEnds('01 22', '10 22', '00 22'),
    isShifted({ testCase, assessment }: Run, shift) {
      const matching = assessment?.answer.matching?.map(([a, b]): Pair => [a - shift, b - shift]);
      return !!matching && !assessment!.right.matching && !checkMatching(testCase.instance, matching);
    },
    isPlain: ({ instance: { pairs } }) => pairs.length === 1,
  };
}

/** A path of pairs whose last left node must take the first right one, which undoes every choice before it. */
function chainsOf(size: number): Bipartite[] {
  return [0, 1].map((turn) => chainOf(size, turn));
}

export function matchingMistakes(
  subject: Subject<MatchingCase, MatchingAssessment>,
  settings: MatchingSettings,
) {
  const { nodes, edges } = settings.limits;
  return {
    'sides-share-numbers': byContrast<MatchingCase, MatchingAssessment>({
      title: 'A left node and a right node of the same number are taken for one',
      hint: 'Each side counts on its own. Look for an array, a set or a graph in which a node is known by its number alone.',
      fits: (run: Run) => !isRight(run),
      triggers: graphs('01 10', '01 12 20'),
      controls: graphs('03 12', '04 15 23', '02 03 12', '03 02 13'),
      evidence: () => [
        'Your program goes wrong on two separate pairs when their left and right nodes have the same numbers.',
        'It is right on the same pairs when the numbers differ.',
      ],
    }),
    'greedy-matching': byContrast<MatchingCase, MatchingAssessment>({
      title: 'A pair is never undone',
      hint: 'When all the neighbours of a node are taken, one of their partners may be able to move. Follow such moves as far as they go, and start each search with fresh marks.',
      fits: stopsShort,
      triggers: graphs(...TRAPS),
      anyTrigger: true,
      controls: graphs('00 11 22 33', '00 01 10 11 22', '00 01 02 13 23'),
      evidence: () => [
        'On a path of three pairs, your program stops at 1 where 2 can be matched.',
        'It was right on three graphs in which no choice can be a bad one.',
      ],
    }),
    'marks-not-cleared': byContrast<MatchingCase, MatchingAssessment>({
      ...MARKS_NOT_CLEARED,
      fits: stopsShort,
      // In each, two searches must undo a pair of the same node, whichever way round the neighbours are tried.
      triggers: graphs('00 01 02 10 21', '02 01 00 12 21', '00 02 11 13 20 21 30', '02 00 13 11 21 20 30'),
      anyTrigger: true,
      controls: [...graphs(...TRAPS), ...chainsOf(5)],
      evidence: () => [
        'Where two searches must each undo a pair of the same node, your program stops short.',
        'It is right when one search alone must undo pairs, even four of them.',
      ],
    }),
    'off-by-one-ids': offByOneIds(subject, numberingOf(settings)),
    'recursion-depth': recursionDepth<MatchingCase>(() => {
      const size = Math.min(nodes.max, (edges.max + 1) >> 1);
      return {
        length: 2 * size,
        deep: chainsOf(size),
        shallow: { left: size, right: size, pairs: range(size).map((a): Pair => [a, a]) },
      };
    }),
    'cover-from-matched-nodes': byContrast<MatchingCase, MatchingAssessment>({
      title: 'The cover is made of matched nodes, without choosing the right end of each pair',
      hint: 'A smallest cover has exactly one end of each matched pair, and not always on the same side. Which nodes can be reached from a free left node along alternating paths?',
      fits: (run: Run) =>
        run.assessment?.answer.cover !== undefined && !run.assessment.right.cover && !hasMatchingFault(run),
      triggers: graphs('00 01 12 22', '01 11 20 22', '00 10 20 31 32'),
      shows({ assessment }: Run) {
        const { matching = [], cover } = assessment!.answer;
        const holds = ([cover!.left, cover!.right] as const).map((nodes, end) =>
          nodes.length === 0
            ? 'none'
            : nodes.length === matching.length && matching.every((pair) => nodes.includes(pair[end]!)),
        );
        return holds.includes(true) && !holds.includes(false);
      },
      controls: [],
      evidence: () => [
        "On three graphs whose smallest covers need both sides, your program's matching is right, and its cover is all the matched nodes of one side, or of both.",
      ],
    }),
  };
}
