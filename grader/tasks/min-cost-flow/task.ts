/** Defines the minimum-cost flow task: the value and the cost of a cheapest maximum flow, and the flow itself. */
import { pathsFinishWithin } from '../../../reference/counted-steps.js';
import { listed } from '../../text/words.js';
import type { Definition } from '../kit/definition.js';
import { directionSentence, flowSentences } from '../kit/flow/answer-format.js';
import { abridge } from '../kit/flow/findings.js';
import { scatterGraph } from '../kit/graph/build.js';
import { graphDefinition, graphKattis } from '../kit/graph/definition.js';
import { fitNetwork } from '../kit/graph/fit.js';
import { nodeSentences } from '../kit/graph/format.js';
import { graphSize, type GraphCase } from '../kit/graph/graph.js';
import { graphDialects } from '../kit/graph/guesser.js';
import { limitSentences } from '../kit/graph/limits.js';
import type { GraphSettings } from '../kit/graph/resolve-limits.js';
import { combinations, someParts } from '../kit/guess.js';
import type { Diagram } from '../kit/picture/diagram.js';
import { drawBeside } from '../kit/picture/draw.js';
import { provedTask } from '../kit/proved-task.js';
import { testsFromFamilies } from '../kit/tests/families.js';
import type { TaskKind } from '../task.js';
import { assessCost, costFormats, costValues, type CostAssessment, type CostFinding } from './answer.js';
import { costDiagram } from './diagram.js';
import { COST_FAMILIES } from './families.js';
import { describeCost } from './findings.js';
import { costMistakes } from './mistakes.js';
import { COST_KEYS, costFault, resolveCost } from './settings.js';
import { costSubject } from './subject.js';

export const minCostFlow: TaskKind<CostFinding, Diagram> = {
  noun: 'network',
  parts: { value: 25, cost: 45, flow: 30 },
  keys: COST_KEYS,
  families: COST_FAMILIES,
  standard: { problem: 'min-cost-flow', knownPrograms: 'submissions/known-min-cost-flow' },
  guesser: {
    leastLimits: { nodes: [2, 20], edges: [1, 60], capacity: [1, 20], cost: [0, 40] },
    inputs: graphDialects(['edges', 'matrix', 'dimacs'], [{}, { edge: 'u v cost capacity' }]),
    answers: () =>
      combinations(
        [...someParts(['value', 'cost', 'flow']), { parts: ['cost', 'value'] }],
        [{}, { layout: 'counted' }, { layout: 'dimacs' }],
      ),
  },
  describe: describeCost,
  abridge,
  describeSize: graphSize,
  draw: drawBeside,
  configure(keys, base) {
    const settings = resolveCost(keys);
    const { protocol, limits } = settings;
    const subject = costSubject(settings);
    const definition: Definition<GraphCase, CostAssessment> = {
      ...testsFromFamilies({
        families: COST_FAMILIES,
        limits,
        small: [
          { family: 'trap', with: { nodes: 2, kind: 2 } },
          { family: 'random', with: { nodes: 5 } },
          { family: 'transport', with: { nodes: 8 } },
          { family: 'line', with: { nodes: 7 } },
        ],
        scatter: scatterGraph,
        fit: (graph) => fitNetwork(graph, limits),
      }),
      ...graphDefinition(subject, ({ network }) => costFault(network)),
      finishesWithin: ({ network }, steps) => pathsFinishWithin(network, steps),
      hard: [
        { family: 'random', with: { nodes: 0, edges: 0, capacity: 0, cost: 0 } },
        { family: 'line', with: { nodes: 0 } },
      ],
      formats: costFormats(protocol),
      words: () => costWords(settings),
      assess: (testCase, output) => assessCost(testCase, output, protocol),
      rightAnswer: (testCase) => costValues(testCase, protocol),
      scene: costDiagram,
      mistakes: () => costMistakes(subject),
      kattis: () => graphKattis('grader/tasks/min-cost-flow/kattis.py', settings),
    };
    return provedTask(definition, base);
  },
};

function costWords({ protocol, limits }: GraphSettings) {
  const { input, answer } = protocol;
  const wanted: Record<string, string> = {
    value: 'its value',
    cost: 'its cost',
    flow: 'the flow on each edge',
  };
  return {
    goal: `Each unit of flow on an edge has that edge's cost. Among the maximum flows from \`s\` to \`t\`, find a cheapest one: ${listed(answer.parts.map((part) => wanted[part]!))}.`,
    input: [...nodeSentences(input), directionSentence(input), 'Capacities and costs are whole numbers.'],
    answer: [
      answer.parts.includes('flow') && 'Any cheapest maximum flow in whole numbers is accepted.',
      ...flowSentences(protocol),
    ],
    limits: limitSentences(limits, input),
  };
}
