/**
 * Defines the disjoint paths task: how many paths there are, the paths themselves, and a cut that proves that there
 * are no more.
 */
import { pathsFinishWithin } from '../../../reference/counted-steps.js';
import type { Definition } from '../kit/definition.js';
import { scatterGraph } from '../kit/graph/build.js';
import { graphDefinition, graphKattis } from '../kit/graph/definition.js';
import { fitNetwork } from '../kit/graph/fit.js';
import { nodeSentences } from '../kit/graph/format.js';
import { graphSize, type GraphCase } from '../kit/graph/graph.js';
import { graphDialects } from '../kit/graph/guesser.js';
import { limitSentences } from '../kit/graph/limits.js';
import { combinations, someParts } from '../kit/guess.js';
import type { Diagram } from '../kit/picture/diagram.js';
import { drawBeside } from '../kit/picture/draw.js';
import { provedTask } from '../kit/proved-task.js';
import { testsFromFamilies } from '../kit/tests/families.js';
import type { TaskKind } from '../task.js';
import { pathsAnswers, pathsFormats, type PathsAssessment, type PathsShown } from './answer.js';
import { pathsDiagram } from './diagram.js';
import { PATHS_FAMILIES } from './families.js';
import { describePaths } from './findings.js';
import { pathsMistakes, pathsSubject } from './mistakes.js';
import { PATHS_KEYS, PATHS_PARTS, resolvePaths, withoutDirectEdges, type PathsSettings } from './settings.js';

export const disjointPathsTask: TaskKind<PathsShown, Diagram> = {
  noun: 'graph',
  parts: { value: 40, paths: 40, cut: 20 },
  keys: PATHS_KEYS,
  families: PATHS_FAMILIES,
  standard: { problem: 'disjoint-paths', knownPrograms: 'submissions/known-disjoint-paths' },
  guesser: {
    leastLimits: { nodes: [2, 20], edges: [1, 60] },
    inputs: graphDialects(['edges', 'matrix']),
    answers: () => combinations(someParts(PATHS_PARTS), [{}, { cut: 'edges' }, { disjoint: 'nodes' }]),
  },
  describe: describePaths,
  describeSize: graphSize,
  draw: drawBeside,
  configure(keys, base) {
    const settings = resolvePaths(keys);
    const { limits, disjoint } = settings;
    const formats = pathsFormats(settings);
    const { best, assess, rightAnswer } = pathsAnswers(settings, formats.answer);
    const subject = pathsSubject(settings, best);
    const directEdgeFault = ({ instance }: GraphCase) =>
      withoutDirectEdges(instance, settings).edges.length < instance.edges.length
        ? 'an edge joins the terminals, and no node can stop it'
        : undefined;
    const definition: Definition<GraphCase, PathsAssessment> = {
      ...testsFromFamilies({
        families: PATHS_FAMILIES,
        limits,
        small: [
          { family: 'trap', with: { nodes: 8 } },
          { family: 'woven', with: { nodes: 7 } },
          { family: 'waist', with: { nodes: 6 } },
          { family: 'random', with: { nodes: 5, edges: 12 } },
        ],
        scatter: scatterGraph,
        fit: (graph) => fitNetwork(withoutDirectEdges(graph, settings), limits),
      }),
      ...graphDefinition(subject, directEdgeFault),
      finishesWithin: ({ network }, steps) => pathsFinishWithin(network, steps),
      hard: [
        { family: 'random', with: { nodes: 0, edges: 0 } },
        { family: 'line', with: { nodes: 0, paths: 0 } },
      ],
      formats,
      words: () => pathsWords(settings),
      assess,
      rightAnswer,
      scene: (testCase, assessment) => pathsDiagram(testCase, settings, best(testCase), assessment),
      mistakes: () => pathsMistakes(subject),
      kattis: () => graphKattis('grader/tasks/disjoint-paths/kattis.py', settings, { disjoint }),
    };
    return provedTask(definition, base);
  },
};

function pathsWords({ protocol: { input, answer }, limits, disjoint }: PathsSettings) {
  const hasCut = answer.parts.includes('cut');
  const isValueOnly = answer.parts.join() === 'value';
  const shared = disjoint === 'nodes' ? 'no node but `s` and `t`' : 'no edge';
  return {
    goal: `Find the most paths from \`s\` to \`t\` that share ${shared}${hasCut ? `, and as few ${disjoint} as stop every path` : ''}.`,
    input: [
      ...nodeSentences(input),
      input.undirected
        ? 'An edge can be used either way, but only once.'
        : 'An edge leads from `u` to `v` only.',
    ],
    answer: [
      !isValueOnly && 'Any right answer is accepted.',
      !isValueOnly &&
        disjoint === 'edges' &&
        'A path may come back to a node, and parallel edges count separately.',
    ],
    limits: [
      ...limitSentences(limits, input),
      disjoint === 'nodes' && hasCut && 'No edge leads straight from `s` to `t`.',
    ],
  };
}
