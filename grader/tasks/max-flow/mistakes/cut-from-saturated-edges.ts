/** Detects a program that takes every full edge for an edge of the cut. */
import type { Edge } from '../../../../reference/network.js';
import { allWith, failsAgain, firstWith } from '../../kit/diagnosis/experiments.js';
import { onProbe } from '../../kit/diagnosis/subject.js';
import { hasOnePathAtMost, isSmallAndSimple } from '../../kit/graph/claims.js';
import { optimumOf } from '../../kit/graph/graph.js';
import { reachedFrom, totalCapacity, reversedEdge } from '../../kit/graph/shape.js';
import { sketches } from '../../kit/graph/sketch.js';
import {
  BEHIND_A_FULL_EDGE,
  BOTTLENECKS_IN_A_ROW,
  DISTANT_CUT,
  findsPathsBack,
  follows,
  FULL_EDGE_BEYOND,
  FULL_EDGE_INSIDE,
  ONLY_THE_CUT_IS_FULL,
  REACHED_BACKWARDS,
  type CutRule,
} from '../explain/cut-rules.js';
import {
  cutIsRight,
  maximumOf,
  onlyCutIsWrong,
  type FlowAttempt,
  type FlowMistake,
  type NetworkProbes,
} from '../explain/symptoms.js';

const starts = (edges: readonly Edge[], node: number) => edges.some(({ from }) => from === node);
const ends = (edges: readonly Edge[], node: number) => edges.some(({ to }) => to === node);

/** These look at a node's own edges alone, so they can be wrong even where only the cut's edges are full. */
const LOCAL_RULES: readonly CutRule[] = [
  ({ full }, node) => starts(full, node),
  ({ full }, node) => !ends(full, node),
  ({ full }, node) => starts(full, node) && !ends(full, node),
  ({ full }, node) => starts(full, node) || !ends(full, node),
  ({ roomy }, node) => ends(roomy, node),
];
/** A search that never crosses a full edge, not even backwards. */
const SEARCH_RULES: readonly CutRule[] = [
  ({ source, roomy }, node) => reachedFrom(source, [...roomy, ...roomy.map(reversedEdge)]).has(node),
  ({ sink, roomy }, node) => !reachedFrom(sink, [...roomy, ...roomy.map(reversedEdge)]).has(node),
];

/** A search that only goes forwards gets these right. */
const MISLEADING = [FULL_EDGE_INSIDE, FULL_EDGE_BEYOND, BOTTLENECKS_IN_A_ROW];
/** The networks of `MISLEADING`, with every edge outside the cut widened. */
const WIDENED = sketches(
  's-a:9 s-b:9 a-c:5 b-c:5 c-t:2',
  's-c:2 c-a:5 c-b:5 a-t:9 b-t:9',
  's-a:2 a-b:9 b-c:5 c-d:9 d-t:5',
);
/** Wide edges that no flow can use. They mislead a program that goes by capacities, and finds no flow at all. */
const UNUSED_EDGES = sketches('s-a:9 a-t:3 b-a:8 b-t:5', 's-a:4 a-t:9 b-s:8 b-a:6');
const EXTRA_FULL_EDGES = [...MISLEADING, BEHIND_A_FULL_EDGE];

export const cutFromSaturatedEdges: FlowMistake = {
  title: 'Every full edge is taken for an edge of the cut',
  hint: 'Every edge of a minimum cut is full, but not every full edge is in the cut. Think of the cut as a set of nodes: which ones can the source still reach when no augmenting path is left?',
  fits: (failed) => onlyCutIsWrong(failed) || failed.assessment?.findings[0]?.kind === 'cut-edge-needless',
  async investigate(probes) {
    if (probes.subject.protocol.answer.cut === 'edges') return listsFullEdges(probes);
    if (!(await findsPathsBack(probes))) return undefined;
    if (!(await allWith(probes, ONLY_THE_CUT_IS_FULL, cutIsRight))) return undefined;
    const witness = await firstWith(probes, EXTRA_FULL_EDGES, onlyCutIsWrong);
    const rule = witness && (await ruleFollowed(probes));
    if (!witness || !(rule ?? (await turnsRightWhenWidened(probes, witness)))) return undefined;
    // The listed rules can go wrong at a node that no full edge touches, and a sound search cannot.
    const claimed = (run: FlowAttempt) => onlyTheCutIsFull(run) && (!rule || fullEdgesTouchEveryNode(run));
    return {
      witness,
      evidence: [
        `${onProbe(probes.subject, witness)} More edges are full there than a minimum cut has.`,
        `Its cut is right on small, simple networks where the full edges are exactly those of the cut${rule ? ', and touch every node' : ''}.`,
      ],
      isContradictedBy: (run) => isSmallAndSimple(run.testCase) && onlyCutIsWrong(run) && claimed(run),
    };
  },
};

/** On one path with a dead end beside it, the full edges are known whatever the search. */
async function listsFullEdges(probes: NetworkProbes) {
  const listsThePath = ({ testCase, assessment }: FlowAttempt) =>
    assessment?.cutEdges?.length === testCase.instance.edges.length - 1 &&
    assessment.cutEdges.every(([edge]) => optimumOf(testCase).flows[edge!] === 1);
  const paths = sketches('s-a:1 a-b:1 b-t:1 a-x:1', 's-a:1 s-x:1 a-t:1');
  const [witness] = (await allWith(probes, paths, listsThePath)) ?? [];
  return (
    witness && {
      witness,
      evidence: [
        `On ${probes.subject.inWords(witness.testCase)}, your program lists every full edge, and one of them is enough.`,
      ],
    }
  );
}

async function ruleFollowed(probes: NetworkProbes): Promise<CutRule | undefined> {
  const networks = [...EXTRA_FULL_EDGES, REACHED_BACKWARDS, ...DISTANT_CUT, ...UNUSED_EDGES];
  for (const rule of [...LOCAL_RULES, ...SEARCH_RULES]) {
    if (await allWith(probes, networks, (attempt) => follows(attempt, rule))) return rule;
  }
  return undefined;
}

/** This test covers any rule, listed or not, that starts from a sound search and is misled by full edges. */
async function turnsRightWhenWidened(probes: NetworkProbes, witness: FlowAttempt): Promise<boolean> {
  const misled = await firstWith(probes, MISLEADING, onlyCutIsWrong);
  const widened =
    misled && (await allWith(probes, [...WIDENED, ...DISTANT_CUT, ...UNUSED_EDGES], cutIsRight));
  return widened !== undefined && failsAgain(probes, witness);
}

function fullEdgesOf({ testCase, assessment }: FlowAttempt): Edge[] {
  const flows = assessment?.answer.flows ?? optimumOf(testCase).flows;
  return testCase.network.edges.filter(({ capacity }, edge) => flows[edge] === capacity);
}

/** Without printed flows, the program's own flow is known only where there is one path at most. */
function onlyTheCutIsFull(run: FlowAttempt): boolean {
  const { network } = run.testCase;
  const known = run.assessment?.answer.flows !== undefined || hasOnePathAtMost(network);
  const full = fullEdgesOf(run);
  return (
    known &&
    full.every(({ capacity }) => capacity > 0) &&
    totalCapacity({ ...network, edges: full }) === maximumOf(run)
  );
}

function fullEdgesTouchEveryNode(run: FlowAttempt): boolean {
  const { nodeCount } = run.testCase.network;
  return new Set(fullEdgesOf(run).flatMap(({ from, to }) => [from, to])).size === nodeCount;
}
