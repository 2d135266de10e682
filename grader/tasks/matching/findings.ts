/** Words the findings of matching as sentences for the student. */
import { oneLine } from '../../text/printable.js';
import { count, listed } from '../../text/words.js';
import type { ShownFinding, ShownPair } from './answer.js';

const named = (pair: ShownPair) => pair.map((node) => oneLine(node)).join('–');

export function describeMatching(finding: ShownFinding): string {
  switch (finding.kind) {
    case 'no-such-pair':
      return `The matching pairs left node ${oneLine(finding.pair[0])} with right node ${oneLine(finding.pair[1])}, and the input does not allow that pair.`;
    case 'node-used-twice':
      return `The matching uses ${finding.side} node ${oneLine(finding.pairs[0]![finding.side === 'left' ? 0 : 1])} twice: in ${finding.pairs.map(named).join(' and in ')}.`;
    case 'alternating-path': {
      const [added, dropped] = [0, 1].map((turn) =>
        listed(finding.path.filter((_, at) => at % 2 === turn).map(named), 8),
      );
      const change = dropped
        ? `take out ${dropped}, and put in ${added}`
        : `both nodes of ${added} are still free`;
      return `The matching has ${count(finding.size, 'pair')}, and can have one more: ${change}.`;
    }
    case 'wrong-value':
      return `The size given is ${finding.claimed}, but a largest matching has ${count(finding.maximum, 'pair')}.`;
    case 'cover-node-invalid':
      return `The cover lists ${finding.side} node ${oneLine(finding.node)}${finding.repeated ? ' more than once' : ', and there is no such node'}.`;
    case 'uncovered-edge':
      return `The cover holds neither left node ${oneLine(finding.pair[0])} nor right node ${oneLine(finding.pair[1])}, so the pair ${named(finding.pair)} is not covered.`;
    case 'cover-not-minimum':
      return `The cover has ${count(finding.size, 'node')}, but ${finding.minimum} can do it: as many as a largest matching has pairs.`;
  }
}
