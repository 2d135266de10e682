/** The table of mistakes for minimum-cost flow: those of any task on a graph, and its own. */
import { range } from '../../../problems/generators/family.js';
import type { Attempt } from '../attempt.js';
import { byContrast } from '../kit/diagnosis/contrast.js';
import { int32Overflow, type Sums } from '../kit/diagnosis/int32-overflow.js';
import { COST_NOT_REFUNDED, NO_REVERSE_EDGES } from '../kit/diagnosis/wording.js';
import type { GraphCase } from '../kit/graph/graph.js';
import type { GraphLimits } from '../kit/graph/limits.js';
import { capacitySums, graphMistakes } from '../kit/graph/mistakes/graph-mistakes.js';
import { scatteredSketches, sketch } from '../kit/graph/sketch.js';
import type { GraphSubject } from '../kit/graph/subject.js';
import { cheapest, type CostAssessment } from './answer.js';
import { RIVAL_ROUTE, SETTLED_EARLY, ZIGZAG } from './families.js';

type Run = Attempt<GraphCase, CostAssessment>;

const networks = (...texts: string[]) => scatteredSketches(3, ...texts);
const stopsShort = ({ assessment }: Run) =>
  assessment?.findings.some(
    (each) => each.kind === 'not-maximum' || (each.kind === 'wrong-value' && each.claimed < each.maximum),
  ) === true;
const overpays = (run: Run) =>
  run.verdict === 'wrong-answer' &&
  run.assessment!.findings.every(
    (each) =>
      each.kind === 'negative-cycle' ||
      each.kind === 'cost-mismatch' ||
      (each.kind === 'wrong-cost' && each.claimed > each.least),
  );

/** The cheap way is the long way, and nothing is ever taken back. */
const CHOICES = networks(
  's-g:3:1 g-t:5:20 g-a:2:1 a-b:2:2 b-c:2:1 c-t:2:3',
  's-a:2:3 a-t:3:4 s-b:4:1 b-t:1:9',
);

export function costMistakes(subject: GraphSubject<CostAssessment>) {
  const inSearch = {
    'no-reverse-edges': byContrast<GraphCase, CostAssessment>({
      ...NO_REVERSE_EDGES,
      hint: 'The cheapest first path need not be part of any maximum flow. Give each edge a reverse one, with room for the flow that it carries, and think about what a unit costs on it.',
      fits: stopsShort,
      triggers: networks(ZIGZAG),
      controls: CHOICES,
      evidence: () => [
        'Where the cheapest path blocks two others, your program stops after that path.',
        'It was right on six networks in which no flow need be taken back.',
      ],
    }),
    'cost-not-refunded': byContrast<GraphCase, CostAssessment>({
      ...COST_NOT_REFUNDED,
      fits: overpays,
      triggers: networks(RIVAL_ROUTE),
      // Only a program that does take flow back can fail to refund it, and on the zigzag its value shows that.
      controls: [...CHOICES, sketch(ZIGZAG.replace(':10', ':0'))],
      evidence: () => [
        'Your program pays too much where the cheapest way for a second unit takes back part of the first.',
        'It was right on six networks in which no flow need be taken back.',
      ],
    }),
    'nodes-settled-too-early': byContrast<GraphCase, CostAssessment>({
      title: 'The search for a cheapest path is misled by negative costs',
      hint: "Reverse edges have negative costs, so a node's distance can still fall after it has been visited. Use Bellman-Ford, or give Dijkstra's algorithm potentials.",
      fits: overpays,
      triggers: networks(SETTLED_EARLY),
      controls: [...networks(RIVAL_ROUTE), ...CHOICES],
      evidence: () => [
        'Your program pays too much when the cheapest way to a node is a reverse edge from a dearer one.',
        'It is right on the same network when that node has no other way in.',
      ],
    }),
  };
  const inAnswer = { 'int32-overflow': int32Overflow(subject, costSums(subject.limits)) };
  return graphMistakes(subject, { inSearch, inAnswer });
}

/** The total cost, as one path makes it, and then the sums of capacities. */
function costSums(limits: GraphLimits): Sums<GraphCase> {
  const ofCapacities = capacitySums(limits);
  // With a power of two as the capacity, rounding the cost down keeps a sum on its side of a larger power.
  const capacity = 2 ** Math.min(16, Math.floor(Math.log2(limits.capacity.max)));
  return {
    largest: (testCase) =>
      Math.max(ofCapacities.largest(testCase), Math.abs(cheapest(testCase.network).cost)),
    reaching(total) {
      const unitCost = Math.floor(total / capacity);
      const length = Math.ceil(unitCost / limits.cost!.max);
      if (!(length < limits.nodes.max)) return ofCapacities.reaching(total);
      const edges = range(length).map((from) => ({
        from,
        to: from + 1,
        capacity,
        cost: Math.floor((unitCost + from) / length),
      }));
      const path = {
        instance: { nodeCount: length + 1, source: 0, sink: length, edges },
        sum: unitCost * capacity,
      };
      return { 'the costs of all the units': path, ...ofCapacities.reaching(total) };
    },
  };
}
