/** Detects a program that merges parallel edges, but counts their flow once for each of them. */
import { allWith } from '../../kit/diagnosis/experiments.js';
import { onProbe } from '../../kit/diagnosis/subject.js';
import { missesWhere } from '../../kit/graph/claims.js';
import { hasParallelEdges, pairOf } from '../../kit/graph/shape.js';
import { sketches } from '../../kit/graph/sketch.js';
import {
  claimedValue,
  maximumOf,
  valueIsRight,
  type FlowAttempt,
  type FlowMistake,
} from '../explain/symptoms.js';

/** Two parallel edges and then three, all needed: at the source, at the sink, and in between. */
const PLACES = [
  sketches('s-a:3 s-a:4 a-t:40', 's-a:2 s-a:3 s-a:6 a-t:40'),
  sketches('s-a:40 a-t:3 a-t:4', 's-a:40 a-t:2 a-t:3 a-t:6'),
  sketches('s-a:40 a-b:3 a-b:4 b-t:40', 's-a:40 a-b:2 a-b:3 a-b:6 b-t:40'),
];
/** Merged, and kept apart by nodes in their middle. */
const NOT_PARALLEL = sketches('s-a:7 a-t:40', 's-a:40 a-t:7', 's-a:3 s-b:4 a-c:3 b-c:4 c-d:40 d-t:40');

export const parallelEdgesCountedTwice: FlowMistake = {
  title: 'Parallel edges are counted more than once',
  hint: 'When you merge parallel edges, the pair of nodes has one capacity and one flow. Look for a list that still holds that neighbour once for each edge, and for what you add up over it.',
  fits: (failed) =>
    hasParallelEdges(failed.testCase.instance) && (claimedValue(failed) ?? 0) > maximumOf(failed),
  async investigate(probes) {
    if (!(await allWith(probes, NOT_PARALLEL, valueIsRight))) return undefined;
    for (const networks of PLACES) {
      const [witness] = (await allWith(probes, networks, countsEachAsAll)) ?? [];
      if (!witness) continue;
      return {
        witness,
        evidence: [
          `${onProbe(probes.subject, witness)} That is what the two parallel edges carry together, counted once for each.`,
          'It finds the maximum on small, simple networks, which have no parallel edges.',
        ],
        isContradictedBy: missesWhere(probes.subject, () => true),
      };
    }
    return undefined;
  },
};

function countsEachAsAll(run: FlowAttempt): boolean {
  const { instance: listed } = run.testCase;
  const copies = 1 + listed.edges.length - new Set(listed.edges.map((edge) => pairOf(listed, edge))).size;
  return copies > 1 && claimedValue(run) === copies * maximumOf(run);
}
