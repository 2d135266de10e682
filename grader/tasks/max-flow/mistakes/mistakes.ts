/** The table of mistakes for maximum flow: those of any task on a graph, and its own. */
import { int32Overflow } from '../../kit/diagnosis/int32-overflow.js';
import { capacitySums, graphMistakes } from '../../kit/graph/mistakes/graph-mistakes.js';
import type { GraphSubject } from '../../kit/graph/subject.js';
import type { FlowAssessment } from '../answer/assess.js';
import { claimedValue, type FlowAttempt } from '../explain/symptoms.js';
import { cancelledFlowNotSubtracted } from './cancelled-flow-not-subtracted.js';
import { cutForwardOnly } from './cut-forward-only.js';
import { cutFromSaturatedEdges } from './cut-from-saturated-edges.js';
import { cutSinkSide } from './cut-sink-side.js';
import { floatRounding } from './float-rounding.js';
import { noReverseEdges } from './no-reverse-edges.js';
import { parallelEdgesCountedTwice } from './parallel-edges-counted-twice.js';
import { slowAugmentation } from './slow-augmentation.js';
import { staleBottleneck } from './stale-bottleneck.js';

export function flowMistakes(subject: GraphSubject<FlowAssessment>) {
  return graphMistakes(subject, {
    inSearch: {
      'no-reverse-edges': noReverseEdges,
      'parallel-edges-counted-twice': parallelEdgesCountedTwice,
      'stale-bottleneck': staleBottleneck,
      'cancelled-flow-not-subtracted': cancelledFlowNotSubtracted,
    },
    inAnswer: {
      'cut-sink-side': cutSinkSide(subject),
      'cut-forward-only': cutForwardOnly,
      'cut-from-saturated-edges': cutFromSaturatedEdges,
      'int32-overflow': int32Overflow(subject, {
        ...capacitySums(subject.limits),
        stopsAt: (run: FlowAttempt, bound) => claimedValue(run) === bound && !run.assessment?.right.flow,
      }),
      'float-rounding': floatRounding,
    },
    inSize: { 'slow-augmentation': slowAugmentation },
  });
}
