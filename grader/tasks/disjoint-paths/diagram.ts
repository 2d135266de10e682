/** Makes the picture of an answer's paths beside a right answer's. */
import { groupBy } from '../../group-by.js';
import { count } from '../../text/words.js';
import { endsKey, labelOf, type GraphCase } from '../kit/graph/graph.js';
import { diagramOf, type Diagram, type Look, type AnswerOverlay } from '../kit/picture/diagram.js';
import { tellingEdges } from '../kit/picture/neighbourhood.js';
import type { PathsAnswer, PathsAssessment } from './answer.js';
import type { PathsSettings } from './settings.js';

const MOST_PATHS_DRAWN = 1000;

export function pathsDiagram(
  testCase: GraphCase,
  { protocol, disjoint }: PathsSettings,
  right: PathsAnswer,
  assessment?: PathsAssessment,
): Diagram {
  const { instance: graph, undirected } = testCase;
  const { answer = {}, witness } = assessment ?? {};
  const byEnds = groupBy([...graph.edges.keys()], (edge) => endsKey(testCase, graph.edges[edge]!));
  const between = (from: number, to: number) => byEnds.get(endsKey(testCase, { from, to })) ?? [];

  /** For each edge, the numbers of the paths that use it. Parallel edges are handed out in turn. */
  function usersOf({ paths = [] }: PathsAnswer): number[][] {
    const users = graph.edges.map((): number[] => []);
    for (const [path, nodes] of paths.slice(0, MOST_PATHS_DRAWN).entries()) {
      for (let at = 1; at < nodes.length; at++) {
        const copies = between(nodes[at - 1]!, nodes[at]!);
        users[copies.find((edge) => users[edge]!.length === 0) ?? copies[0] ?? -1]?.push(path + 1);
      }
    }
    return users;
  }

  const ownUsers = usersOf(answer);
  const marks = new Map<number, Look>();
  const mark = (edge: number | undefined, look: Look) => edge !== undefined && marks.set(edge, look);
  if (witness && 'steps' in witness) {
    for (const { from, to, against } of witness.steps) {
      const copies = against ? between(to, from) : between(from, to);
      mark(
        copies.find((edge) => ownUsers[edge]!.length > 0 === against),
        against ? 'backward' : 'path',
      );
    }
  } else if (witness && 'nodes' in witness)
    witness.nodes.slice(1).forEach((to, at) => mark(between(witness.nodes[at]!, to)[0], 'path'));
  else if (witness && 'from' in witness) mark(between(witness.from, witness.to)[0], 'fault');

  const shared = witness?.kind === 'node-shared' ? witness.node : undefined;
  const showsCut = protocol.answer.parts.includes('cut') && (!witness || witness.kind.includes('cut'));
  const overlay = (
    title: string,
    { paths, cut }: PathsAnswer,
    users: number[][],
    isOwn: boolean,
  ): AnswerOverlay => ({
    title,
    figures: paths ? count(paths.length, 'path') : '',
    look: (edge) => (isOwn ? marks.get(edge) : undefined) ?? (users[edge]!.length > 0 ? 'plain' : 'idle'),
    label: (edge) =>
      users[edge]!.slice(0, 3)
        .map((path) => `P${path}`)
        .join(' '),
    filled: showsCut ? cut : undefined,
    fault: (node) => (isOwn && node === shared ? 'used twice' : undefined),
  });
  const steps = [...marks].map(([edge, look]) => ({ edge, backward: look === 'backward' }));
  const focus = {
    edges: tellingEdges(steps),
    node: shared,
    isUsed: (edge: number) => ownUsers[edge]!.length > 0,
  };
  return {
    ...diagramOf(graph, (node) => labelOf(testCase, node), focus, [
      ...((answer.paths ?? answer.cut ?? witness) ? [overlay('Your answer', answer, ownUsers, true)] : []),
      overlay('A right answer', right, usersOf(right), false),
    ]),
    undirected,
    key: {
      path: 'still free',
      backward: 'backward step, which drops an edge from its path',
      fault: 'at fault',
      'source-side': disjoint === 'nodes' ? 'in the cut' : 'source side of the cut',
    },
    caption: 'P1 marks the edges of path 1.',
  };
}
