/**
 * The residual network of a small network as a matrix, which is how it is kept on paper. Opposite edges share their
 * two entries: the room from u to v is what u→v has to spare, plus what v→u carries.
 */
import { Residual, stepsFor, type Step } from './augmenting-steps.js';
import type { Edge, Network } from './network.js';

/** A network of about a dozen nodes, with no parallel edges or self-loops. */
export interface StartedNetwork extends Network {
  /** The starting flow. */
  readonly flows: readonly number[];
}

/** A number for each ordered pair of nodes: the room, or the flow, from the row's node to the column's. */
export type Matrix = readonly (readonly number[])[];

/** A search through the states that augmenting paths lead to ends after this many. */
const MOST_STATES = 300;
/** A search for all paths ends after it has come to a node this often. */
const MOST_VISITS = 300;

export function matrixOf({ nodeCount }: Network, entry: (from: number, to: number) => number): number[][] {
  const nodes = [...Array(nodeCount).keys()];
  return nodes.map((from) => nodes.map((to) => entry(from, to)));
}

export function roomsOf(network: Network, flows: readonly number[] = []): Matrix {
  const residual = new Residual(network, flows);
  return matrixOf(network, (from, to) => residual.room(from, to));
}

/** The flow on each edge. Of two opposite edges, only one carries any. */
export function flowsFromRooms({ edges }: Network, rooms: Matrix): number[] {
  return edges.map(({ from, to, capacity }) => Math.max(0, capacity - rooms[from]![to]!));
}

export function edgeBetween({ edges }: Network, from: number, to: number) {
  return edges.find((edge) => edge.from === from && edge.to === to);
}

/** The arcs of a path, in order. */
export function arcsOf(nodes: readonly number[]): { from: number; to: number }[] {
  return nodes.slice(1).map((to, at) => ({ from: nodes[at]!, to }));
}

/** The rooms after a step. An arc that had too little room is left with less than none. */
export function pushed(rooms: Matrix, { nodes, amount }: Step): Matrix {
  const next = rooms.map((row) => [...row]);
  for (const { from, to } of arcsOf(nodes)) {
    next[from]![to]! -= amount;
    next[to]![from]! += amount;
  }
  return next;
}

/** The arcs that have room, as a network of their own. */
export function asNetwork(network: Network, rooms: Matrix): Network {
  const edges: Edge[] = [];
  rooms.forEach((row, from) =>
    row.forEach((capacity, to) => {
      if (capacity > 0) edges.push({ from, to, capacity });
    }),
  );
  const { nodeCount, source, sink } = network;
  return { nodeCount, source, sink, edges };
}

/** The shortest paths that lead on from these rooms to a maximum flow. */
export function remainingSteps(network: Network, rooms: Matrix): Step[] {
  return stepsFor(asNetwork(network, rooms), 'shortest');
}

export function totalOf(steps: readonly Step[]): number {
  return steps.reduce((sum, { amount }) => sum + amount, 0);
}

/** Whether forward steps alone fall short of the maximum, in whatever order they are taken. */
export function needsBackwardStep(network: Network, rooms: Matrix): boolean {
  const forward = matrixOf(network, (from, to) =>
    Math.min(rooms[from]![to]!, edgeBetween(network, from, to)?.capacity ?? 0),
  );
  return totalOf(remainingSteps(network, forward)) < totalOf(remainingSteps(network, rooms));
}

/**
 * Augmenting paths with their bottlenecks: all of them, unless the network is dense. A path may have only
 * `exceptions` arcs that are not `wanted`.
 */
export function augmentingPaths(
  { source, sink }: Network,
  rooms: Matrix,
  wanted: (from: number, to: number) => boolean = () => true,
  exceptions = 0,
): Step[] {
  const paths: Step[] = [];
  let visits = 0;
  const extend = (nodes: readonly number[], amount: number, spare: number): void => {
    const last = nodes.at(-1)!;
    if (spare < 0 || visits++ > MOST_VISITS) return;
    if (last === sink) return void paths.push({ nodes, amount });
    rooms[last]!.forEach((room, next) => {
      if (room > 0 && !nodes.includes(next))
        extend([...nodes, next], Math.min(amount, room), spare - Number(!wanted(last, next)));
    });
  };
  extend([source], Infinity, exceptions);
  return paths;
}

/** The rooms of maximum flows that augmenting paths lead to from here: at least one, and on most sheets all. */
export function finalRooms(network: Network, start: Matrix): Matrix[] {
  const seen = new Set<string>();
  const finals: Matrix[] = [];
  const visit = (rooms: Matrix): void => {
    const key = rooms.join();
    if (seen.has(key) || (seen.size >= MOST_STATES && finals.length > 0)) return;
    seen.add(key);
    const paths = [...remainingSteps(network, rooms).slice(0, 1), ...augmentingPaths(network, rooms)];
    if (paths.length === 0) finals.push(rooms);
    for (const path of paths) if (seen.size < MOST_STATES || finals.length === 0) visit(pushed(rooms, path));
  };
  visit(start);
  return finals;
}

/** The nodes that the source reaches along arcs with room, in rising order. */
export function reached(network: Network, rooms: Matrix): number[] {
  return [...new Residual(asNetwork(network, rooms)).reach().keys()].sort((a, b) => a - b);
}
