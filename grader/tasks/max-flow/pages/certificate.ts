/** Renders the page that `certify --picture` writes. */
import { renderPage, templatesIn } from '../../../html/templates.js';
import { amount, count } from '../../../text/words.js';
import { describeFailure } from '../../findings.js';
import { amountOf, listedCount, optimumOf, type LabelledGraph } from '../../kit/graph/graph.js';
import { drawDiagram } from '../../kit/picture/draw.js';
import type { FlowAssessment } from '../answer/assess.js';
import { describeFinding, rightParts } from '../findings.js';
import { sceneDiagram } from '../picture/draw.js';
import { sceneOf } from '../picture/scene.js';

const CONCLUSIONS: Readonly<Record<FlowAssessment['verdict'], string>> = {
  accepted: 'This answer is right',
  'wrong-answer': 'This answer is not right',
  'malformed-output': 'This answer could not be read',
};

export async function renderCertificate(graph: LabelledGraph, assessment: FlowAssessment): Promise<string> {
  const { verdict, answer, findings, right } = assessment;
  const { nodeCount } = graph.network;
  const optimum = optimumOf(graph);
  const maximum = amount(amountOf(graph, optimum.value));
  const accepted = verdict === 'accepted';
  // A right answer is completed with whatever it left out of its proof, and needs no other beside it.
  const scene = sceneOf(
    graph,
    accepted ? { answer: { ...optimum, ...answer } } : { answer, findings, right: optimum },
  );
  const body = templatesIn('grader/tasks/max-flow/templates')('certificate', {
    verdict,
    size: `${count(nodeCount, 'node')}, ${count(listedCount(graph), 'edge')}`,
    conclusion: CONCLUSIONS[verdict],
    findings: describeFailure({ describe: describeFinding }, assessment),
    proof: accepted
      ? `This flow is feasible and carries ${maximum}, and this cut has capacity ${maximum}. No flow exceeds any cut, so the flow is maximum and the cut is minimum.`
      : rightParts(right),
    picture: await drawDiagram(sceneDiagram(scene, accepted ? 'The proof' : 'Your answer')),
  });
  return renderPage({ title: CONCLUSIONS[verdict], eyebrow: 'Maximum flow', heading: 'Certificate', body });
}
