/** Detects a program that prints the sink side of the cut in place of the source side. */
import { range } from '../../../../problems/generators/family.js';
import { byContrast } from '../../kit/diagnosis/contrast.js';
import { onProbe } from '../../kit/diagnosis/subject.js';
import { isMinimumCut } from '../../kit/flow/cut-fits.js';
import type { GraphMistake, GraphSubject } from '../../kit/graph/subject.js';
import { DISTANT_CUT, ONLY_THE_CUT_IS_FULL } from '../explain/cut-rules.js';
import { cutIsRight, maximumOf, type FlowAttempt } from '../explain/symptoms.js';

export function cutSinkSide(subject: GraphSubject): GraphMistake {
  return byContrast({
    title: 'The sink side of the cut is printed',
    hint: 'A cut has two sides, and the problem asks for the one that holds the source. Check which nodes you pick out after the last search.',
    fits: printsOtherSide,
    triggers: [...ONLY_THE_CUT_IS_FULL, ...DISTANT_CUT],
    controls: [],
    evidence: (witness) => [
      onProbe(subject, witness),
      'There and on three other networks, the nodes that it leaves out are exactly the source side of the minimum cut.',
    ],
    isContradictedBy: cutIsRight,
  });
}

function printsOtherSide(attempt: FlowAttempt): boolean {
  const { network } = attempt.testCase;
  const printed = new Set(attempt.assessment?.answer.cut);
  if (!printed.has(network.sink)) return false;
  const others = range(network.nodeCount).filter((node) => !printed.has(node));
  return isMinimumCut(network, others, maximumOf(attempt));
}
