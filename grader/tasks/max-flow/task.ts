/** Defines the maximum flow task: the value, a flow that carries it, and a cut that proves it. */
import type { Definition } from '../kit/definition.js';
import { abridge } from '../kit/flow/findings.js';
import { graphDefinition } from '../kit/graph/definition.js';
import { graphCase } from '../kit/graph/graph-case.js';
import { graphSize, optimumOf, type GraphCase } from '../kit/graph/graph.js';
import type { GraphLimits } from '../kit/graph/limits.js';
import { drawBeside } from '../kit/picture/draw.js';
import { provedTask, type ProvedTask } from '../kit/proved-task.js';
import type { Task, TaskKind } from '../task.js';
import { assess, type FlowAssessment } from './answer/assess.js';
import { answerValues, flowFormats } from './answer/write-answer.js';
import { largeNetworks, smallNetworks } from './explain/own-networks.js';
import { flowSubject } from './explain/subject.js';
import { describeFinding, type MaxFlowFinding } from './findings.js';
import { flowGuesser } from './guesser.js';
import { kattisSources } from './kattis/programs.js';
import { flowMistakes } from './mistakes/mistakes.js';
import { sceneDiagram } from './picture/draw.js';
import { sceneOf, type Scene } from './picture/scene.js';
import { isStandard } from './protocol.js';
import { FLOW_KEYS, resolveFlowSettings, type FlowSettings } from './settings.js';
import { flowWords } from './statement.js';
import { adoptNetwork, buildNetwork, enlargeCapacities, FLOW_FAMILIES, inDialectUnits } from './tests.js';

export interface FlowTask extends ProvedTask<GraphCase>, FlowSettings {}

export const maxFlow: TaskKind<MaxFlowFinding, Scene> = {
  noun: 'network',
  parts: { value: 50, flow: 30, cut: 20, steps: 30 },
  keys: FLOW_KEYS,
  testFolder: 'networks',
  families: FLOW_FAMILIES,
  standard: { problem: 'maxflow', knownPrograms: 'submissions/known' },
  configure: (keys, base) => flowTask(resolveFlowSettings(keys), base),
  guesser: flowGuesser,
  describe: describeFinding,
  abridge,
  describeSize: graphSize,
  draw: (scene, beside) => drawBeside(sceneDiagram(scene), beside),
};

export function flowTask(settings: FlowSettings, base?: Task): FlowTask {
  const { protocol, limits } = settings;
  const subject = flowSubject(settings);
  const definition: Definition<GraphCase, FlowAssessment> = {
    ...graphDefinition(subject),
    formats: flowFormats(protocol),
    words: () => flowWords(settings),
    adopt: (network) => adoptNetwork(network, settings),
    enlarge: (network, from) => enlargeCapacities(network, from as GraphLimits, settings),
    // The known programs read whole, finite capacities of directed edges.
    convert: ({ network }) =>
      graphCase(
        inDialectUnits({ ...network, decimals: 0, unlimited: undefined }, protocol.input),
        protocol.input,
      ),
    families: FLOW_FAMILIES,
    candidates: (recipe, seed) => [buildNetwork(recipe, seed, settings)],
    ownSize: settings.ownSize,
    hard: [
      { family: 'anti-dinic', with: { layers: 45 } },
      { family: 'anti-dfs', with: { levels: 30 } },
      { family: 'anti-dfs', with: { levels: 30, backwards: 1 } },
      { family: 'bundles', with: { steps: 2, width: 1e7, capacity: 1 } },
      { family: 'random', with: { nodes: 1e7, edges: 1e7, capacity: 1000 } },
      { family: 'zadeh', with: { k: 100, rounds: 60 } },
    ],
    ownInstances: (large) => [...smallNetworks(limits), ...(large ? largeNetworks(limits) : [])],
    assess: (testCase, output) => assess(testCase, output, protocol),
    rightAnswer: (testCase) => answerValues(testCase, optimumOf(testCase), protocol),
    scene: (testCase, assessment) => sceneOf(testCase, { ...assessment, right: optimumOf(testCase) }),
    mistakes: () => flowMistakes(subject),
    isStandard: isStandard(protocol),
    kattis: () => kattisSources(settings),
  };
  return Object.assign(provedTask(definition, base), settings);
}
