/** The steps that shrink a failing graph. */
import { range } from '../../../../problems/generators/family.js';
import { hitLimit } from '../../attempt.js';
import { FEW_ITEMS, TRACEABLE } from '../../explainer.js';
import { dropping, type InstanceSearch, type Shrinking } from '../shrink.js';
import { fitNetwork } from './fit.js';
import { listedArcs, optimumOf, type Graph, type GraphCase } from './graph.js';
import {
  contracted,
  inReadingOrder,
  isolatedNodes,
  simplerAmounts,
  withoutDeadEnds,
  withoutEdges,
  withoutNodes,
  withoutParallelPair,
  withSortedEdges,
} from './simplify.js';
import type { GraphSubject } from './subject.js';

type Search = InstanceSearch<GraphCase>;
type AmountKey = 'capacity' | 'cost';

export function graphShrinking(subject: GraphSubject): Shrinking<GraphCase> {
  const { limits } = subject;
  const keys: AmountKey[] = limits.cost ? ['capacity', 'cost'] : ['capacity'];
  return {
    // Capacities that are too large are not lowered. The case is then illegal, and is never run.
    mend: (graph) =>
      fitNetwork(graph, {
        ...limits,
        capacity: { min: Math.ceil(limits.capacity.min * wholeAmount(graph)), max: Infinity },
      }),
    // An edge that neither the program's flow nor a right one uses seldom has a part in the failure.
    first(search) {
      const { testCase } = search.best();
      const { instance } = testCase;
      const flows = [optimumOf(testCase).flows, subject.printedFlows?.(search.best()) ?? []];
      const isIdle = (edge: number) =>
        listedArcs(testCase, edge).every((arc) => flows.every((flow) => !flow[arc]));
      return search.offer(withoutEdges(instance, range(instance.edges.length).filter(isIdle)));
    },
    bold: [
      dropDeadEnds,
      dropIsolatedNodes,
      dropEdges,
      dropIsolatedNodes,
      overEdges((graph, edges) => contracted(graph, edges, 'from')),
      ...keys.map((key) => (search: Search) => lowerAll(search, key)),
    ],
    fine: [
      async (search) => {
        if (search.instance().edges.length > FEW_ITEMS) return;
        await overEdges((graph, edges) => contracted(graph, edges, 'to'))(search);
        // If its amounts were lowered one by one, a slow case would end just above the short time limit, and pass the
        // real one.
        if (search.best().verdict !== 'time-limit') for (const key of keys) await lowerEach(search, key);
      },
    ],
    async last(search) {
      await dropIsolatedNodes(search);
      // A student would suspect parallel edges, so a pair stays only if the failure needs it.
      if (search.instance().nodeCount < TRACEABLE)
        await search.offer(withoutParallelPair(search.instance()), 2);
      await search.offer(inReadingOrder(search.instance()));
      await search.offer(withSortedEdges(search.instance()));
    },
  };
}

/** Returns a step that applies `reduce` to smaller and smaller chunks of the edges. */
function overEdges(reduce: (graph: Graph, edges: readonly number[]) => Graph) {
  return dropping<GraphCase>(({ edges }) => edges.length, reduce);
}

/** Amounts are lowered to whole ones only: a right program in doubles would fail on 0.1 + 0.2. */
function wholeAmount({ decimals = 0 }: Graph): number {
  return 10 ** decimals;
}

function amountsOf({ edges }: Graph, key: AmountKey): number[] {
  return edges.map((edge) => Math.abs(edge[key]!));
}

/** The graph with other amounts. A negative cost stays negative. */
function withAmounts(graph: Graph, key: AmountKey, change: (amount: number, edge: number) => number): Graph {
  const changed = (old: number, edge: number) => (old < 0 ? -change(-old, edge) : change(old, edge));
  return {
    ...graph,
    edges: graph.edges.map((edge, index) => ({ ...edge, [key]: changed(edge[key]!, index) })),
  };
}

/**
 * Only a few runs may hit a limit, so a search for a smaller time-out can end at any offer. Each such offer therefore
 * drops the nodes that it isolates too, unless the failure has been found to need isolated nodes.
 */
function dropEdges(search: Search): Promise<unknown> {
  const dropsNodes = hitLimit(search.best()) && isolatedNodes(search.instance()).length === 0;
  return overEdges((graph, edges) => {
    const rest = withoutEdges(graph, edges);
    return dropsNodes ? withoutNodes(rest, isolatedNodes(rest)) : rest;
  })(search);
}

/** Dropping edges leaves many dead ends in a large graph. One offer removes them all, where each would otherwise take a run. */
async function dropDeadEnds(search: Search): Promise<void> {
  const graph = search.instance();
  const rest = withoutDeadEnds(graph);
  if (rest.edges.length < graph.edges.length) await search.offer(rest);
}

async function dropIsolatedNodes(search: Search): Promise<void> {
  if (await search.offer(withoutNodes(search.instance(), isolatedNodes(search.instance())))) return;
  // The failure depends on a node's number. Any isolated nodes will do, so only their count is searched.
  for (let count = isolatedNodes(search.instance()).length >> 1; count > 0 && !search.over(); count >>= 1) {
    const isolated = isolatedNodes(search.instance());
    const without = (nodes: number[]) => search.offer(withoutNodes(search.instance(), nodes));
    if (!(await without(isolated.slice(-count)))) await without(isolated.slice(0, count));
  }
}

/** Tries every amount as 1, then as 1 or 2, and then as its rank among the amounts. */
async function lowerAll(search: Search, key: AmountKey): Promise<void> {
  const graph = search.instance();
  const levels = [...new Set(amountsOf(graph, key))].filter(Boolean).sort((a, b) => a - b);
  const ranks = new Map(levels.map((amount, place) => [amount, place + 1]));
  for (const highest of [1, 2, Infinity]) {
    const rank = (amount: number) => Math.min(highest, ranks.get(amount) ?? 0) * wholeAmount(graph);
    if (await search.offer(withAmounts(graph, key, rank))) return;
  }
}

async function lowerEach(search: Search, key: AmountKey): Promise<void> {
  const amounts = () => amountsOf(search.instance(), key);
  const lower = async (old: number, applies: (amount: number, edge: number) => boolean) => {
    const whole = wholeAmount(search.instance());
    for (const simpler of simplerAmounts(Math.ceil(old / whole))) {
      const change = (amount: number, edge: number) => (applies(amount, edge) ? simpler * whole : amount);
      if (await search.offer(withAmounts(search.instance(), key, change))) return;
    }
  };
  // Equal amounts often have to stay equal, so they first move together.
  for (const old of new Set(amounts().sort((a, b) => a - b))) await lower(old, (amount) => amount === old);
  for (const index of amounts().keys()) await lower(amounts()[index] ?? 0, (_, edge) => edge === index);
}
