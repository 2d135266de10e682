/** Words the findings of minimum-cost flow as sentences for the student. */
import { listed } from '../../text/words.js';
import { describeFlowFinding } from '../kit/flow/findings.js';
import { arrow, pathName } from '../kit/graph/graph.js';
import type { CostFinding } from './answer.js';

export function describeCost(finding: CostFinding): string {
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- the rest are said as for any flow
  switch (finding.kind) {
    case 'negative-cycle': {
      const { cycle, cost } = finding;
      const total = cycle.reduce((sum, step) => sum + step.cost, 0);
      const terms = cycle.map((step) => step.cost).join(' + ');
      const sum = cycle.length > 10 ? '' : `${terms.replaceAll('+ -', '− ').replace('-', '−')} = `;
      const against = listed(
        cycle.filter(({ backward }) => backward).map(({ from, to }) => arrow({ from: to, to: from })),
        4,
      );
      return `The flow costs ${cost}, and can be made cheaper: a unit sent round ${pathName([cycle[0]!.from, ...cycle.map(({ to }) => to)])} costs ${sum}−${-total}.${against && ` It takes flow back from ${against}, which refunds the cost there.`}`;
    }
    case 'cost-mismatch':
      return `The cost given is ${finding.claimed}, but the edge flows cost ${finding.paid}.`;
    case 'wrong-cost':
      return `The cost given is ${finding.claimed}, but the cheapest maximum flow costs ${finding.least}.`;
    default:
      return describeFlowFinding(finding);
  }
}
