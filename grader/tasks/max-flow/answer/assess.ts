/** Judges an answer to a problem of maximum flow. */
import { checkSteps, type PathRule } from '../../../../reference/augmenting-steps.js';
import type { Assessment } from '../../attempt.js';
import { assessmentOf } from '../../findings.js';
import { checkFlowAnswer, inOwnTerms, type CheckedFlow } from '../../kit/flow/check-flow.js';
import { nodesOfCut } from '../../kit/flow/read-cut.js';
import type { LabelledGraph } from '../../kit/graph/graph.js';
import { Tokens, type Malformed } from '../../tokens.js';
import type { MaxFlowFinding } from '../findings.js';
import type { FlowProtocol } from '../protocol.js';
import { readAnswer, type PrintedAnswer } from './read-answer.js';

/** The findings are in the network's own labels and decimal amounts. */
export interface FlowAssessment extends Assessment<MaxFlowFinding | Malformed> {
  /** For a cut that was given as edges: the directions of each in the network. */
  readonly cutEdges?: readonly (readonly number[])[];
  readonly answer: CheckedFlow['answer'];
}

/** Judges what a program printed. No text can make it throw. */
export function assess(
  graph: LabelledGraph,
  output: string | Tokens,
  protocol: FlowProtocol,
): FlowAssessment {
  const tokens = typeof output === 'string' ? new Tokens(output) : output;
  return assessReading(graph, readAnswer(graph, tokens, protocol), tokens.faults, protocol.answer.rule);
}

export function assessReading(
  graph: LabelledGraph,
  { value, flow, cut, steps }: PrintedAnswer,
  faults: readonly Malformed[],
  rule: PathRule = 'any',
): FlowAssessment {
  const { nodes, fault: cutFault } = nodesOfCut(graph.network, cut);
  const stepFault = steps && checkSteps(graph.network, steps, rule);
  const further = [stepFault, cutFault].flatMap((finding) => (finding ? inOwnTerms(finding, graph) : []));
  const checked = checkFlowAnswer(graph, { value, flows: flow, cut: nodes });
  const findings = checked.findings.map((finding) =>
    finding.kind === 'invalid-cut' && finding.reason === 'unknown-node'
      ? { ...finding, node: cut?.unknownName ?? finding.node }
      : finding,
  );
  return {
    ...assessmentOf<MaxFlowFinding | Malformed>(faults, {
      right: { ...checked.right, ...(steps && { steps: !stepFault }) },
      findings: [...findings, ...further],
      findingCount: checked.findingCount + further.length,
    }),
    answer: checked.answer,
    ...(cut?.edges && { cutEdges: cut.edges }),
  };
}
