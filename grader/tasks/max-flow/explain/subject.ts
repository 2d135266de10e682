/** The `Subject` of maximum flow, through which the shared diagnoses read its answers. */
import { solve } from '../../../../reference/solvers.js';
import { listed } from '../../../text/words.js';
import { cutFits, isMinimumCut } from '../../kit/flow/cut-fits.js';
import { labelOf } from '../../kit/graph/graph.js';
import { endNode } from '../../kit/graph/mistakes/graph-mistakes.js';
import { edgeName, graphSubject, amountText, type GraphSubject } from '../../kit/graph/subject.js';
import type { FlowAssessment } from '../answer/assess.js';
import type { FlowSettings } from '../settings.js';
import {
  claimedValue,
  cutIsRight,
  flowIsRight,
  maximumOf,
  valueIsRight,
  type FlowAttempt,
} from './symptoms.js';

export function flowSubject(settings: FlowSettings): GraphSubject<FlowAssessment> {
  return graphSubject(settings, {
    noun: 'network',
    success: 'finds the maximum',
    solutionParts: ['value', 'flow'],
    result: resultOf,
    rightResult: (run) => `the maximum is ${amountText(run.testCase, maximumOf(run))}`,
    wrongParts,
    resultIsRight: valueIsRight,
    solutionIsRight: flowIsRight,
    claimedValue,
    maximum: maximumOf,
    printedFlows: (run) => run.assessment?.answer.flows,
    isRightFor(run, network) {
      const { answer, cutEdges } = run.assessment!;
      const claimed = claimedValue(run);
      return claimed === undefined
        ? cutFits(network, { nodes: answer.cut, edges: cutEdges }, run, settings.protocol)
        : claimed === solve(network).value;
    },
    isShifted(run, shift) {
      const cut = run.assessment?.answer.cut?.map((node) => node - shift);
      return !!cut && !cutIsRight(run) && isMinimumCut(run.testCase.network, cut, maximumOf(run));
    },
    omitsEndNode(run) {
      const { network } = run.testCase;
      const known = run.assessment?.answer.cut?.filter((node) => node >= 0 && node < network.nodeCount);
      return (
        !!known &&
        flowIsRight(run) &&
        isMinimumCut(network, [...known, endNode(run.testCase)], maximumOf(run))
      );
    },
  });
}

/** The value or, where the answer is only a cut, what kind of cut it is. */
function resultOf(run: FlowAttempt): string | undefined {
  const { testCase, assessment } = run;
  const value = claimedValue(run);
  if (value !== undefined) return amountText(testCase, value);
  const { cutEdges, answer } = assessment ?? {};
  if (cutEdges?.length === 0) return 'with an empty cut';
  const names = cutEdges?.slice(0, 20).map(([arc]) => edgeName(testCase, testCase.network.edges[arc!]!));
  if (names) return `with the cut ${names.join(', ')}`;
  const isSourceAlone = answer?.cut?.length === 1 && answer.cut[0] === testCase.network.source;
  return isSourceAlone ? 'with the source alone' : answer?.cut && `with the cut ${nodeSet(run, answer.cut)}`;
}

function wrongParts(run: FlowAttempt): string {
  const { answer, right } = run.assessment ?? {};
  return listed([
    ...(answer?.flows && !right?.flow ? ['wrong edge flows'] : []),
    ...(answer?.cut && !right?.cut ? [`the wrong cut ${nodeSet(run, answer.cut)}`] : []),
  ]);
}

/** Writes nodes as a set, as in "{0, 2}". */
function nodeSet({ testCase }: FlowAttempt, nodes: readonly number[]): string {
  const labels = nodes.toSorted((a, b) => a - b).map((node) => labelOf(testCase, node));
  return `{${labels.join(', ')}}`;
}
