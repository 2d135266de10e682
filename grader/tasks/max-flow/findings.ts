/** Words the findings of maximum flow as sentences for the student. */
import type { StepFinding } from '../../../reference/augmenting-steps.js';
import { PARTS } from '../../../reference/check-answer.js';
import { amount, listed } from '../../text/words.js';
import type { Assessment } from '../attempt.js';
import { describeFailure } from '../findings.js';
import { describeFlowFinding, type FlowFinding } from '../kit/flow/findings.js';
import { arrow, pathName, type Label } from '../kit/graph/graph.js';
import type { Malformed } from '../tokens.js';

export type MaxFlowFinding = FlowFinding | StepFinding<Label>;

export function describeFinding(finding: MaxFlowFinding): string {
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- the rest are said as for any flow
  switch (finding.kind) {
    case 'step-without-room':
      return `Path ${finding.step} sends ${amount(finding.amount)} along ${arrow(finding)}, which by then has room for ${amount(finding.room)}.`;
    case 'step-not-bottleneck':
      return `Path ${finding.step} sends ${amount(finding.amount)}, but its bottleneck is ${amount(finding.bottleneck)}.`;
    case 'step-breaks-rule':
      return `Path ${finding.step} is not a ${finding.rule} one: by then, ${pathName(finding.better.nodes)} has room for ${amount(finding.better.amount)}.`;
    case 'steps-stop-early':
      return `The paths stop at ${amount(finding.carried)}, but ${pathName(finding.next.nodes)} still has room for ${amount(finding.next.amount)} more.`;
    default:
      return describeFlowFinding(finding);
  }
}

export function rightParts(right: Readonly<Record<string, boolean>>): string | undefined {
  const parts = PARTS.filter((part) => right[part]);
  return parts.length > 0 ? `The ${listed(parts)} ${parts.length === 1 ? 'is' : 'are'} right.` : undefined;
}

/** What is wrong with an answer, a line each, then which of its parts stand. */
export function describeFindings(assessment: Assessment<MaxFlowFinding | Malformed>): string {
  const lines = describeFailure({ describe: describeFinding }, assessment).map((line) => `- ${line}`);
  return [...lines, rightParts(assessment.right)].filter(Boolean).join('\n');
}
