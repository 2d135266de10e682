/**
 * Tests for the kinds of network that a diagnosis's evidence speaks of. A claim such as "it finds the maximum
 * wherever …" covers only small, simple networks, because on others a second mistake, such as an overflow, could
 * show.
 */
import type { Edge, Network } from '../../../../reference/network.js';
import type { Graph, GraphCase } from './graph.js';
import { isSimple, reachedFrom, totalCapacity, reversedEdge } from './shape.js';
import type { GraphRun, GraphSubject } from './subject.js';

const MOST_NODES = 12;
const SMALL_TOTAL = 10_000;

/** Whether the case has few nodes, small capacities, and no parallel edges, opposite edges or self-loops. */
export function isSmallAndSimple({ instance }: GraphCase): boolean {
  return instance.nodeCount <= MOST_NODES && totalCapacity(instance) < SMALL_TOTAL && isSimple(instance);
}

/**
 * Returns a test for runs that contradict "it finds the right result on small, simple networks for which `holds` is
 * true".
 */
export function missesWhere(subject: GraphSubject, holds: (network: Graph) => boolean) {
  return (run: GraphRun) =>
    isSmallAndSimple(run.testCase) && !subject.resultIsRight(run) && holds(run.testCase.network);
}

/** Yields each simple path from the source to the sink along `steps`. There may be very many, so callers stop early. */
function* pathsAlong(
  network: Network,
  steps: readonly Edge[],
  path: Edge[] = [],
): Generator<Edge[], void, void> {
  const node = path.at(-1)?.to ?? network.source;
  if (node === network.sink) return yield path;
  const isVisited = (other: number) => other === network.source || path.some(({ to }) => to === other);
  for (const step of steps)
    if (step.from === node && !isVisited(step.to)) yield* pathsAlong(network, steps, [...path, step]);
}

/** With more than two edges for each node, listing the paths would take long, so no claim is made. */
function isSparse({ nodeCount, edges }: Network): boolean {
  return edges.length <= 2 * nodeCount;
}

/** Whether no augmenting path can go against an edge, whatever the search. The network must be small. */
export function needsNoCancelling(network: Network): boolean {
  if (!isSparse(network)) return false;
  const backward = network.edges.map(reversedEdge);
  for (const path of pathsAlong(network, [...network.edges, ...backward]))
    if (path.some((step) => backward.includes(step))) return false;
  return true;
}

export function hasOnePathAtMost(network: Network): boolean {
  if (!isSparse(network)) return false;
  const [, second] = pathsAlong(network, network.edges);
  return second === undefined;
}

export function hasPath({ source, sink, edges }: Network): boolean {
  return reachedFrom(source, edges).has(sink);
}
