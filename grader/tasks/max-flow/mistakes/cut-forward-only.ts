/** Detects a program whose search for the cut never follows a reverse edge. */
import type { Network } from '../../../../reference/network.js';
import { allWith } from '../../kit/diagnosis/experiments.js';
import { onProbe } from '../../kit/diagnosis/subject.js';
import { isSmallAndSimple } from '../../kit/graph/claims.js';
import { reachedFrom, reversedEdge, withCapacities } from '../../kit/graph/shape.js';
import {
  BEHIND_A_FULL_EDGE,
  BOTTLENECKS_IN_A_ROW,
  DISTANT_CUT,
  findsPathsBack,
  follows,
  FULL_EDGE_INSIDE,
  LEFT_BACKWARDS,
  ONLY_THE_CUT_IS_FULL,
  REACHED_BACKWARDS,
  type CutRule,
} from '../explain/cut-rules.js';
import { cutIsRight, onlyCutIsWrong, type FlowAttempt, type FlowMistake } from '../explain/symptoms.js';

const SEARCHES: readonly { readonly trigger: Network; readonly rule: CutRule }[] = [
  { trigger: REACHED_BACKWARDS, rule: ({ source, roomy }, node) => reachedFrom(source, roomy).has(node) },
  {
    trigger: LEFT_BACKWARDS,
    rule: ({ sink, roomy }, node) => !reachedFrom(sink, roomy.map(reversedEdge)).has(node),
  },
];
const CONTROLS = [FULL_EDGE_INSIDE, BOTTLENECKS_IN_A_ROW, ...DISTANT_CUT, ...ONLY_THE_CUT_IS_FULL];

export const cutForwardOnly: FlowMistake = {
  title: 'The search for the cut never goes backwards',
  hint: 'The cut comes from a search of the residual network, the same one in which you look for paths. Which steps can that search take besides those along edges with room?',
  fits: onlyCutIsWrong,
  async investigate(probes) {
    if (!(await findsPathsBack(probes))) return undefined;
    for (const { trigger, rule } of SEARCHES) {
      const [witness] =
        (await allWith(probes, [trigger], (run) => onlyCutIsWrong(run) && follows(run, rule))) ?? [];
      if (!witness || !(await allWith(probes, [BEHIND_A_FULL_EDGE], (run) => follows(run, rule)))) continue;
      // Only the edge that all flow must pass stays narrow.
      const narrow = trigger === REACHED_BACKWARDS ? trigger.edges.length - 1 : 0;
      const widened = withCapacities(trigger, (capacity, edge) => (edge === narrow ? capacity : 5));
      if (!(await allWith(probes, [widened, ...CONTROLS], cutIsRight))) continue;
      return {
        witness,
        evidence: [
          `${onProbe(probes.subject, witness)} That is what a search finds if it only follows edges with room, and never goes against an edge that carries flow.`,
          'Its cut is right on small, simple networks where the search needs no such step.',
        ],
        isContradictedBy: (run) =>
          isSmallAndSimple(run.testCase) && onlyCutIsWrong(run) && !neededWayBack(run, rule),
      };
    }
    return undefined;
  },
};

/**
 * Whether the cut needed a backward step. If no flows are printed, that is assumed wherever two edges enter or leave
 * one node.
 */
function neededWayBack(run: FlowAttempt, rule: CutRule): boolean {
  if (run.assessment?.answer.flows) return follows(run, rule);
  const { edges } = run.testCase.network;
  return (['from', 'to'] as const).some((end) => new Set(edges.map((edge) => edge[end])).size < edges.length);
}
