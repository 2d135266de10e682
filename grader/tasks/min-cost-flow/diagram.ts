/** Makes the picture of an answer's flow beside a cheapest one. */
import { costOf } from '../../../reference/cost-certificate.js';
import { focusOf, markOn, noteOn, witnessKey, witnessOf, type Witness } from '../kit/flow/witness.js';
import { labelOf, type GraphCase } from '../kit/graph/graph.js';
import { diagramOf, type Diagram, type AnswerOverlay } from '../kit/picture/diagram.js';
import { cheapest, type CostAssessment } from './answer.js';
import { withCosts } from './settings.js';

export function costDiagram(testCase: GraphCase, assessment?: CostAssessment): Diagram {
  const network = withCosts(testCase.network);
  const findings = assessment?.findings ?? [];
  const cycle = findings.find((finding) => finding.kind === 'negative-cycle')?.cycle;
  const witness = { ...witnessOf(testCase, findings), ...(cycle && { path: cycle }) };
  const overlay = (title: string, flow: readonly number[], marks: Partial<Witness>): AnswerOverlay => ({
    title,
    figures: `cost ${costOf(network, flow)}`,
    look: (edge) => markOn(marks, edge) ?? (flow[edge] === 0 ? 'idle' : 'plain'),
    label: (edge) => `${flow[edge]}/${network.edges[edge]!.capacity} @${network.edges[edge]!.cost}`,
    fault: (node) => noteOn(marks, node),
  });
  const [own, right] = [assessment?.answer.flow, cheapest(network).flow];
  return {
    ...diagramOf(network, (node) => labelOf(testCase, node), focusOf(witness, own ?? right), [
      ...(own ? [overlay('Your answer', own, witness)] : []),
      overlay('A right answer', right, {}),
    ]),
    key: { ...witnessKey(witness), ...(cycle && { path: 'the negative cycle' }) },
    caption: `Labels are flow/capacity @cost of a unit${testCase.undirected ? ', and an undirected edge is drawn once each way' : ''}.`,
  };
}
