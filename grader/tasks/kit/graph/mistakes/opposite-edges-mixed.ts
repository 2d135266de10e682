/** Detects a program that takes an edge v→u of the input for the reverse edge of u→v. */
import { hitLimit } from '../../../attempt.js';
import { contrast } from '../../diagnosis/experiments.js';
import { mayBeWrong, onProbe } from '../../diagnosis/subject.js';
import { flowFault } from '../../flow/findings.js';
import { hasOppositeEdges, isSimple, totalCapacity } from '../shape.js';
import { arrangements, sketchesWithin, TRAP } from '../sketch.js';
import type { GraphMistake, GraphRun, GraphSubject } from '../subject.js';

/** Each has the pair a→b and b→a. In the last two, flow is sent one way and then the other. */
const PAIRS = [
  's-a:9 a-b:5 b-a:2 b-t:7',
  's-a:4 a-b:6 b-a:8 b-t:7',
  `${TRAP} b-a:3`,
  's-a:2 a-b:2 b-t:2 a-x:5 x-y:5 y-t:5 s-p:5 p-q:5 q-b:5 b-a:2',
];

export function oppositeEdgesMixed(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  return {
    title: 'Opposite edges get mixed up',
    hint: 'An edge v→u in the input is not the same thing as the way back along u→v. Follow such a pair through your program, from reading the two edges to printing the flow on each.',
    fits: (failed) => hasOppositeEdges(failed.testCase.instance) && mayBeWrong(subject, failed),
    async investigate(probes, failedTests) {
      // Almost any fault in the residual network shows on opposite edges too, so this diagnosis is skipped for a
      // program that also fails on a plain network.
      if (failedTests.some((run) => failsOnPlainNetwork(subject, run))) return undefined;
      for (const text of PAIRS) {
        // The spare node z gives the trigger and the controls the same number of nodes. In the controls, the edge b→a
        // either ends at z instead, or passes through z.
        const [triggers, diverted, parted] = [
          `${text} z`,
          text.replace('b-a', 'b-z'),
          text.replace(/b-a:(\d+)/, 'b-z:$1 z-a:$1'),
        ].map((each) => arrangements(sketchesWithin(limits, [each])[0]!));
        for (const [index, trigger] of triggers!.entries()) {
          const witness = await contrast(probes, trigger, [...parted!, diverted![index]!]);
          if (!witness) continue;
          return {
            witness,
            evidence: [
              onProbe(subject, witness) + flowFault(witness),
              'It is right once a node is put in the middle of one of the two opposite edges.',
            ],
            isContradictedBy: (run) => failsOnPlainNetwork(subject, run),
          };
        }
      }
      return undefined;
    },
  };
}

function failsOnPlainNetwork(subject: GraphSubject, failed: GraphRun): boolean {
  const { instance } = failed.testCase;
  // Depth-first search can be slow on a large network without any fault.
  if (hitLimit(failed) && instance.nodeCount > 20) return false;
  const highestCost = instance.edges.reduce((most, { cost = 1 }) => Math.max(most, cost), 1);
  const fitsInFloat = totalCapacity(instance) * highestCost < 2 ** 24;
  return !subject.solutionIsRight(failed) && isSimple(instance) && fitsInFloat;
}
