/** The `Subject` of minimum-cost flow, through which the shared diagnoses read its answers. */
import { costOf } from '../../../reference/cost-certificate.js';
import { checkFeasibility } from '../../../reference/feasibility.js';
import type { Attempt } from '../attempt.js';
import { optimumOf, type Graph, type GraphCase } from '../kit/graph/graph.js';
import type { GraphSettings } from '../kit/graph/resolve-limits.js';
import { graphSubject, type GraphSubject } from '../kit/graph/subject.js';
import { cheapest, type CostAnswer, type CostAssessment } from './answer.js';
import { costFault, withCosts } from './settings.js';

type Run = Attempt<GraphCase, CostAssessment>;

/** The value and the cost as they were printed or, where they were not, as the printed flow has them. */
function claimsOf({ testCase, assessment }: Run): Pick<CostAnswer, 'value' | 'cost'> {
  const {
    flow,
    value = flow && checkFeasibility(testCase.network, flow, 0).value,
    cost = flow && costOf(withCosts(testCase.network), flow),
  } = assessment?.answer ?? {};
  return { value, cost };
}

/**
 * Words those of `figures` that the run has printed too, as in "3 at a cost of 7". Returns undefined if it printed
 * neither.
 */
function inWords(run: Run, figures: Pick<CostAnswer, 'value' | 'cost'>): string | undefined {
  const { value, cost } = claimsOf(run);
  const words = [
    value !== undefined && `${figures.value}`,
    cost !== undefined && `a cost of ${figures.cost}`,
  ];
  return words.filter(Boolean).join(' at ') || undefined;
}

export function costSubject(settings: GraphSettings): GraphSubject<CostAssessment> {
  const result = (run: Run) => inWords(run, claimsOf(run));
  const isRightFor = (run: Run, network: Graph) =>
    result(run) !== undefined && result(run) === inWords(run, cheapest(network));
  return graphSubject(settings, {
    noun: 'network',
    success: 'finds the right value and cost',
    solutionParts: settings.protocol.answer.parts,
    result,
    rightResult: (run) => `the right answer is ${inWords(run, cheapest(run.testCase.network))}`,
    resultIsRight: (run) => isRightFor(run, run.testCase.network),
    solutionIsRight: ({ verdict }) => verdict === 'accepted',
    claimedValue: (run) => claimsOf(run).value,
    maximum: ({ testCase }) => optimumOf(testCase).value,
    isRightFor: (run, network) => !costFault(network) && isRightFor(run, network),
    isShifted: () => false,
    printedFlows: (run) => run.assessment?.answer.flow,
  });
}
