/** Detects a program that has no reverse edges, and so never cancels flow. */
import { cutCapacity } from '../../../../reference/cut-certificate.js';
import { allWith, firstWith } from '../../kit/diagnosis/experiments.js';
import { NO_REVERSE_EDGES } from '../../kit/diagnosis/wording.js';
import { missesWhere, needsNoCancelling } from '../../kit/graph/claims.js';
import { reachedFrom } from '../../kit/graph/shape.js';
import { arrangements, sketch, TRAP, TRAPS, WITHOUT_CANCELLING } from '../../kit/graph/sketch.js';
import {
  claimedValue,
  maximumOf,
  onlyCutIsWrong,
  valueIsRight,
  type FlowAttempt,
  type FlowMistake,
} from '../explain/symptoms.js';

/**
 * In these traps the edge to be cancelled is not full. Some programs with faulty reverse edges pass them, and must
 * not get this diagnosis.
 */
const ROOMY_TRAPS = arrangements(sketch(TRAP.replace('a-b:2', 'a-b:3')), TRAPS.length);

export const noReverseEdges: FlowMistake = {
  ...NO_REVERSE_EDGES,
  fits: stopsWhenBlocked,
  async investigate(probes) {
    const witness = await firstWith(probes, TRAPS, isTrapped);
    if (!witness || !(await firstWith(probes, ROOMY_TRAPS, isTrapped))) return undefined;
    if (!(await allWith(probes, WITHOUT_CANCELLING, valueIsRight))) return undefined;
    return {
      witness,
      evidence: [
        'On a network where the first path found has to be partly undone, your program stops short, exactly where a search stops if it can only go forwards.',
        'It finds the maximum on small, simple networks where no choice ever has to be undone.',
      ],
      isContradictedBy: (run) => !showsOnlyCut(run) && missesWhere(probes.subject, needsNoCancelling)(run),
    };
  },
};

/** Whether the value is below the maximum and, if a feasible flow was printed, no forward path is left. */
function stopsWhenBlocked(attempt: FlowAttempt): boolean {
  const value = claimedValue(attempt);
  if (value === undefined) return onlyCutIsWrong(attempt);
  if (value >= maximumOf(attempt) || attempt.assessment?.right.flow) return false;
  const { source, sink, edges } = attempt.testCase.network;
  const flows = attempt.assessment?.answer.flows;
  const carriesValue = attempt.assessment?.findings.every(({ kind }) => kind !== 'value-mismatch');
  if (!flows || !carriesValue) return true;
  const roomy = edges.filter(({ capacity }, edge) => flows[edge]! < capacity);
  return !reachedFrom(source, roomy).has(sink);
}

/** The blocked flow is 2, and the four nodes that it leaves within reach have a cut of 4. */
function isTrapped(attempt: FlowAttempt): boolean {
  if (!stopsWhenBlocked(attempt)) return false;
  const [value, cut = []] = [claimedValue(attempt), attempt.assessment?.answer.cut];
  return value === undefined
    ? cut.length === 4 && cutCapacity(attempt.testCase.network, cut) === 4
    : value === 2;
}

/** With no way back the search for the cut goes wrong too, even where the flow is maximum. */
function showsOnlyCut(run: FlowAttempt): boolean {
  return run.assessment?.answer.cut !== undefined && claimedValue(run) === undefined;
}
