/** Supplies the part of a `Subject` that is the same for every task on a graph. */
import { networkFault } from '../../../../reference/network.js';
import { amount } from '../../../text/words.js';
import type { Assessment, Attempt } from '../../attempt.js';
import type { Series } from '../../explainer.js';
import type { Subject, TaskMistake } from '../diagnosis/subject.js';
import { columnsFor } from '../tests/generated-case.js';
import { hasCapacities } from './dialect.js';
import { fitIsolatedNodes, padded } from './fit.js';
import { graphCase } from './graph-case.js';
import {
  amountOf,
  arrow,
  labelOf,
  type Ends,
  type Graph,
  type GraphCase,
  type GraphEdge,
  type LabelledGraph,
} from './graph.js';
import { graphMeasures } from './limits.js';
import type { GraphSettings } from './resolve-limits.js';
import { arrangements, sketchesWithin, TRAP } from './sketch.js';

export type GraphRun = Attempt<GraphCase>;
export type GraphMistake = TaskMistake<GraphCase>;

export interface GraphSubject<A extends Assessment = Assessment>
  extends Subject<GraphCase, A>, GraphSettings {
  /** Says what a right program does, such as "finds the maximum". It follows the word "It" in a sentence. */
  readonly success: string;
  /** Returns the flow's value, or the number of paths, that an answer claims. `maximum` returns the right number. */
  claimedValue(run: Attempt<GraphCase, A>): number | undefined;
  maximum(run: Attempt<GraphCase, A>): number;
  /** Whether the printed result would be right on another directed network. */
  isRightFor(run: Attempt<GraphCase, A>, network: Graph): boolean;
  isShifted(run: Attempt<GraphCase, A>, shift: number): boolean;
  omitsEndNode?(run: Attempt<GraphCase, A>): boolean;
  /** Returns the flow that the answer puts on each edge of the directed network, in a task that asks for it. */
  printedFlows?(run: Attempt<GraphCase, A>): readonly number[] | undefined;
}

/** Completes a task's subject with all that follows from its being a graph. */
export function graphSubject<A extends Assessment>(
  { protocol, limits }: GraphSettings,
  own: Omit<GraphSubject<A>, keyof GraphSettings | 'probeCase' | 'inWords' | 'isInstructive' | 'examples'>,
): GraphSubject<A> {
  const within = (texts: readonly string[], unit?: readonly string[]) => sketchesWithin(limits, texts, unit);
  // In none of these is the source alone a minimum cut.
  const unitPaths = ['s-a s-b a-c b-c c-t', 's-a a-t s-b b-t s-c', 's-a a-t s-b b-t s-c c-t s-d'];
  return {
    ...own,
    protocol,
    limits,
    probeCase(graph) {
      if (networkFault(graph)) return undefined;
      const fitted = fitIsolatedNodes(padded(graph, limits), limits);
      // Edges next to each other get different costs, so that a mix-up between them shows.
      const priced = (edge: GraphEdge, index: number) => ({
        cost: Math.min(limits.cost!.max, Math.max(1, limits.cost!.min) + ((2 * index) % 5)),
        ...edge,
      });
      return graphCase(limits.cost ? { ...fitted, edges: fitted.edges.map(priced) } : fitted, protocol.input);
    },
    inWords(testCase) {
      const amounts = ({ capacity, cost }: GraphEdge) =>
        hasCapacities(protocol.input)
          ? ` (${amountText(testCase, capacity)}${limits.cost ? ` at ${cost} each` : ''})`
          : '';
      return `the edges ${testCase.instance.edges.map((edge) => edgeName(testCase, edge) + amounts(edge)).join(', ')}`;
    },
    // Many faults also show on an empty network, which teaches nothing.
    isInstructive: (failed) =>
      failed.testCase.instance.edges.length > 0 &&
      (!failed.assessment || own.maximum(failed) > 0 || (own.claimedValue(failed) ?? 0) > 0),
    examples: () => ({
      forced: within(['s-a:5 a-t:9'])[0]!,
      varied: within(
        ['s-a:7 a-t:3', 's-a:9 a-t:4 s-t:2', 's-a:9 a-b:8 b-t:5 a-t:2', 's-a:9 s-b:9 a-t:1 b-t:1'],
        unitPaths,
      ),
      eventful: [...within(['s-a:3 b-t:4']), ...within([TRAP]).flatMap((trap) => arrangements(trap))],
      // The second group has single paths, which nearly any program gets right.
      unechoed: [
        within(['s-a:17 a-t:29 s-b:31 b-t:26', 's-a:8 a-b:19 b-t:23 s-b:6'], unitPaths),
        within(['s-a:17 a-t:29', 's-a:31 a-b:26 b-t:28'], unitPaths),
      ],
    }),
  };
}

export function edgeName(graph: LabelledGraph, { from, to }: Ends): string {
  const name = arrow({ from: labelOf(graph, from), to: labelOf(graph, to) });
  return graph.undirected ? name.replace('→', '–') : name;
}

export function amountText(graph: LabelledGraph, quantity: number): string {
  return amount(amountOf(graph, quantity));
}

/** Whether the claimed value is above 0 and below the maximum, with no right flow beside it. */
export function fallsShort(subject: GraphSubject, run: GraphRun): boolean {
  const value = subject.claimedValue(run) ?? 0;
  return value > 0 && value < subject.maximum(run) && !run.assessment?.right.flow;
}

/** Graphs of one shape, for a growth table. */
export function seriesOf(
  subject: GraphSubject,
  about: string,
  at: (share: number) => Graph,
): Series<GraphCase> {
  return {
    about,
    measures: (testCase) => columnsFor(graphMeasures(subject.limits), testCase),
    at: (share) => subject.probeCase(at(share))!,
  };
}
