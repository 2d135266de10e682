/**
 * Defines the bipartite matching task: the size of a largest matching, its pairs, and a vertex cover that proves it
 * largest.
 */
import { matchingFinishesWithin } from '../../../reference/counted-steps.js';
import { count, listed } from '../../text/words.js';
import { FLOW_SOLVER, type Definition } from '../kit/definition.js';
import { combinations, headersFitting, nodeSpellings, someParts } from '../kit/guess.js';
import { defined, rangeText } from '../kit/keys.js';
import type { Diagram } from '../kit/picture/diagram.js';
import { drawBeside } from '../kit/picture/draw.js';
import { provedTask } from '../kit/proved-task.js';
import { testsFromFamilies } from '../kit/tests/families.js';
import type { TaskKind } from '../task.js';
import {
  assessMatching,
  matchingFormats,
  matchingValues,
  type MatchingAssessment,
  type ShownFinding,
} from './answer.js';
import { bipartiteFault, bipartiteShrinking, fitBipartite, shuffleBipartite } from './bipartite.js';
import { matchingDiagram } from './diagram.js';
import { MATCHING_FAMILIES } from './families.js';
import { describeMatching } from './findings.js';
import { matchingCase, parseBipartite, type MatchingCase } from './input.js';
import { matchingMistakes, matchingSubject } from './mistakes.js';
import { MATCHING_KEYS, MATCHING_PARTS, resolveMatching, type MatchingSettings } from './settings.js';

export const matching: TaskKind<ShownFinding, Diagram> = {
  noun: 'graph',
  parts: { value: 40, matching: 35, cover: 25 },
  keys: MATCHING_KEYS,
  families: MATCHING_FAMILIES,
  standard: { problem: 'matching', knownPrograms: 'submissions/known-matching' },
  guesser: {
    leastLimits: { nodes: [1, 12], edges: [1, 60] },
    inputs: (lines) =>
      combinations(
        [{}, { layout: 'matrix' }, { layout: 'lists' }],
        headersFitting(['l r m', 'l r', 'm l r', 'n m', 'n', 'm n'], lines),
        nodeSpellings(lines),
        [{}, { oneNumbering: true }],
      ),
    answers: () => combinations(someParts(MATCHING_PARTS), [{}, { layout: 'partners' }, { layout: 'kth' }]),
  },
  describe: describeMatching,
  describeSize: ({ nodeCount, edgeCount }: { nodeCount: number; edgeCount: number }) =>
    `${count(nodeCount, 'node')} and ${count(edgeCount, 'pair')}`,
  draw: drawBeside,
  configure(keys, base) {
    const settings = resolveMatching(keys);
    const { parts, limits, answerLayout, pattern, ...input } = settings;
    const formats = matchingFormats(settings);
    const subject = matchingSubject(settings);
    const dialect = { input, answer: defined({ parts, layout: answerLayout, pattern }) };
    const definition: Definition<MatchingCase, MatchingAssessment> = {
      parts,
      dialect,
      limits,
      measures: [
        { key: 'nodes', noun: 'left nodes', range: limits.nodes, of: ({ instance }) => [instance.left] },
        { key: 'nodes', noun: 'right nodes', range: limits.nodes, of: ({ instance }) => [instance.right] },
        { key: 'edges', noun: 'pairs', range: limits.edges, of: ({ instance }) => [instance.pairs.length] },
      ],
      formats,
      words: () => matchingWords(settings),
      parse: (values, tokens) => parseBipartite(values, tokens, settings),
      caseOf: (graph) => matchingCase(graph, settings),
      violation: ({ instance }) => bipartiteFault(instance, limits),
      ...testsFromFamilies({
        families: MATCHING_FAMILIES,
        limits,
        small: [
          { family: 'triangle', with: { nodes: 3 } },
          { family: 'chain', with: { nodes: 4 } },
          { family: 'hubs', with: { nodes: 4, hubs: 1 } },
          { family: 'random', with: { left: 4, right: 3, edges: 7 } },
        ],
        scatter: shuffleBipartite,
        fit: (graph) => fitBipartite(graph, limits),
      }),
      finishesWithin: ({ instance }, steps) => matchingFinishesWithin(instance, steps),
      hard: [
        { family: 'triangle', with: { nodes: 0 } },
        { family: 'random', with: { left: 0, right: 0, edges: 0 } },
      ],
      assess: (testCase, output) => assessMatching(testCase, output, settings, formats.answer),
      rightAnswer: matchingValues,
      scene: (testCase, assessment) => matchingDiagram(testCase, settings, assessment),
      dimensions: ({ instance }) => ({
        nodeCount: instance.left + instance.right,
        edgeCount: instance.pairs.length,
      }),
      traceSize: ({ instance }) => instance.left + instance.right,
      shrinking: bipartiteShrinking(limits),
      subject,
      mistakes: () => matchingMistakes(subject, settings),
      kattis: () => ({
        python: [FLOW_SOLVER, 'grader/tasks/matching/kattis.py'],
        settings: { ...dialect, limits },
      }),
    };
    return provedTask(definition, base);
  },
};

function matchingWords({ firstNode, oneNumbering, named, parts, limits }: MatchingSettings) {
  const wanted = {
    value: 'the size of a largest matching',
    matching: parts.includes('value') ? 'such a matching' : 'a largest matching',
    cover: 'a smallest vertex cover',
  };
  const [l, r] = limits.square ? ['n', 'n'] : ['l', 'r'];
  const cover = parts.includes('cover')
    ? ', and a vertex cover is a set of nodes that holds an end of every pair'
    : '';
  const numbering = oneNumbering
    ? `The left nodes are numbered from ${firstNode}, and the right nodes go on from there.`
    : `Each side is numbered from ${firstNode} on its own.`;
  return {
    goal: `You are given a bipartite graph. A matching is a set of its pairs that uses no node twice${cover}. Find ${listed(parts.map((part) => wanted[part]))}.`,
    input: [
      `There are \`${l}\` left nodes and \`${r}\` right nodes.`,
      named ? 'Nodes have names, and no name is on both sides.' : numbering,
    ],
    answer: [parts.join() !== 'value' && 'Any right answer is accepted.'],
    limits: [
      `${rangeText(limits.nodes)} nodes on each side, and ${rangeText(limits.edges)} pairs.`,
      limits.parallelEdges ? 'A pair may be listed more than once.' : 'No pair is listed twice.',
      !limits.isolatedNodes && 'Every node is in a pair.',
    ],
  };
}
