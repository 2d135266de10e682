/** Makes the picture of an answer's matching beside a largest one, in two columns. */
import type { MatchingFinding } from '../../../reference/matching-certificate.js';
import type { Pair } from '../../../reference/matching.js';
import { count } from '../../text/words.js';
import { diagramOf, type Diagram, type AnswerOverlay } from '../kit/picture/diagram.js';
import { choosePart } from '../kit/picture/neighbourhood.js';
import { bestMatching, type MatchingAnswer, type MatchingAssessment } from './answer.js';
import { distinct } from './bipartite.js';
import { sideLabel, type MatchingCase } from './input.js';
import type { MatchingSettings } from './settings.js';

function pairsIn(finding: MatchingFinding): readonly Pair[] {
  if ('path' in finding) return finding.path;
  if ('pairs' in finding) return finding.pairs;
  return 'pair' in finding ? [finding.pair] : [];
}

export function matchingDiagram(
  testCase: MatchingCase,
  { parts }: MatchingSettings,
  assessment?: MatchingAssessment,
): Diagram {
  const { left, right } = testCase.instance;
  const { answer = {}, witness } = assessment ?? {};
  const pairs = distinct(testCase.instance.pairs);
  const places = new Map(pairs.map((pair, edge) => [pair.join(), edge]));
  const edgesOf = (list: readonly Pair[] = []) => list.flatMap((pair) => places.get(pair.join()) ?? []);
  const marked = edgesOf(witness && pairsIn(witness));
  const showsCover = parts.includes('cover') && (!witness || witness.kind.includes('cover'));

  const overlay = (
    title: string,
    { matching, cover }: MatchingAnswer,
    marks: readonly number[],
  ): AnswerOverlay => {
    const matched = new Set(edgesOf(matching));
    const shown = showsCover ? cover : undefined;
    return {
      title,
      figures: [
        matching && count(matching.length, 'pair'),
        shown && `cover of ${shown.left.length + shown.right.length}`,
      ]
        .filter(Boolean)
        .join(', '),
      look(edge) {
        if (marks.includes(edge) && witness?.kind !== 'alternating-path') return 'fault';
        return matched.has(edge) ? 'path' : marks.includes(edge) ? 'backward' : 'idle';
      },
      filled: shown && [
        ...shown.left.filter((a) => a < left),
        ...shown.right.filter((b) => b >= 0).map((b) => left + b),
      ],
    };
  };
  const graph = { nodeCount: left + right, edges: pairs.map(([from, b]) => ({ from, to: left + b })) };
  const used = new Set(edgesOf(answer.matching));
  const focus = { edges: marked, isUsed: (edge: number) => used.has(edge) };
  const part = choosePart(graph, focus);
  const nameOf = (node: number) =>
    node < left ? sideLabel(testCase, 'left', node) : sideLabel(testCase, 'right', node - left);
  const overlays = [
    ...((answer.matching ?? answer.cover) ? [overlay('Your answer', answer, marked)] : []),
    overlay('A right answer', bestMatching(testCase.instance), []),
  ];
  return {
    ...diagramOf(graph, nameOf, focus, overlays, part),
    left: part.nodes.filter((node) => node < left).length,
    undirected: true,
    key: {
      path: 'in the matching',
      backward: 'to be put in, in place of the matched pairs between',
      fault: witness?.kind === 'uncovered-edge' ? 'not covered' : 'share a node',
      'source-side': 'in the cover',
    },
  };
}
