/**
 * The residual network in typed arrays, for the fast solvers. All the edges between two nodes, in either
 * direction, share one pair of arcs: there is less to scan, and opposite flows net themselves.
 *
 * Each long loop has a function to itself and is handed bare arrays. These functions run once a network,
 * so they are compiled in mid-loop, and that code is thrown away on meeting anything that has not yet run.
 *
 * Cost: O(n + m) to build and to read back. It keeps 28 bytes an edge, or 36 with very large capacities.
 * Tested through the solvers, on networks full of parallel and opposite edges.
 */
import type { Edge, MaxFlow, Network } from './network.js';

/** Stands for no node, arc or edge in an array of them. */
export const NONE = -1;

/** Rooms are 32 bits wide where that is enough, so that more of them stay in the processor's cache. */
type Rooms = Int32Array | Float64Array;

export interface FlatResidual {
  /** The arcs that leave a node are first[node] … first[node + 1] − 1. */
  readonly first: Int32Array;
  /** The node that each arc leads to. */
  readonly head: Int32Array;
  readonly opposite: Int32Array;
  readonly room: Rooms;
  /** The arc along each edge, or NONE for one that no path from the source to the sink can use. */
  readonly arcOf: Int32Array;
}

/** The residual network of the zero flow. */
export function flatResidual({ nodeCount, source, sink, edges }: Network): FlatResidual {
  const lastAt = new Int32Array(nodeCount).fill(NONE);
  const earlier = new Int32Array(edges.length);
  // To save memory, this holds each edge's higher end, then its leader, and in the end its arc.
  const perEdge = new Int32Array(edges.length);
  const first = new Int32Array(nodeCount + 1);
  chainEdges(edges, source, sink, lastAt, earlier, perEdge);
  findLeaders(lastAt, earlier, perEdge, new Int32Array(nodeCount), first.subarray(1));
  accumulate(first);

  const perArc = () => new Int32Array(first[nodeCount]!);
  const head = perArc();
  const opposite = perArc();
  const room = layOutArcs(edges, perEdge, first.slice(0, -1), first.slice(1), head, opposite, perArc());
  return { first, head, opposite, room, arcOf: perEdge };
}

/** Reads a maximum flow and its cut out of `residual`, which is of no more use after that. */
export function solutionOf(network: Network, residual: FlatResidual, value: number): MaxFlow {
  const { first, head, room, arcOf } = residual;
  const reached = new Uint8Array(network.nodeCount);
  const count = markReachable(network.source, first, head, room, reached, new Int32Array(reached.length));
  const cut = listMarked(reached, new Array<number>(count));
  return { value, flows: dealFlows(network.edges, arcOf, room, new Array<number>(arcOf.length)), cut };
}

/** Chains the usable edges together under their lower-numbered end, and notes the higher one. */
function chainEdges(
  edges: readonly Edge[],
  source: number,
  sink: number,
  lastAt: Int32Array,
  earlier: Int32Array,
  highEnd: Int32Array,
): void {
  for (let edge = 0; edge < edges.length; edge++) {
    const { from, to, capacity } = edges[edge]!;
    const usable = from !== to && capacity > 0 && to !== source && from !== sink;
    highEnd[edge] = usable ? Math.max(from, to) : NONE;
    if (!usable) continue;
    const low = Math.min(from, to);
    earlier[edge] = lastAt[low]!;
    lastAt[low] = edge;
  }
}

/** An edge's leader is the first edge with the same two ends. `degree` counts the leaders at each node. */
function findLeaders(
  lastAt: Int32Array,
  earlier: Int32Array,
  perEdge: Int32Array,
  leaderTo: Int32Array,
  degree: Int32Array,
): void {
  for (let low = 0; low < lastAt.length; low++) {
    for (let edge = lastAt[low]!; edge !== NONE; edge = earlier[edge]!) leaderTo[perEdge[edge]!] = edge;
    for (let edge = lastAt[low]!; edge !== NONE; edge = earlier[edge]!) {
      const high = perEdge[edge]!;
      perEdge[edge] = leaderTo[high]!;
      if (leaderTo[high] !== edge) continue;
      degree[low]!++;
      degree[high]!++;
    }
  }
}

function accumulate(counts: Int32Array): void {
  for (let place = 1; place < counts.length; place++) counts[place]! += counts[place - 1]!;
}

/**
 * Gives each leader a pair of arcs, and returns their rooms. A node's arcs along edges are laid from the
 * front and those against from the back, so a solver with the choice sends flow onward before sending it back.
 */
function layOutArcs(
  edges: readonly Edge[],
  perEdge: Int32Array,
  front: Int32Array,
  back: Int32Array,
  head: Int32Array,
  opposite: Int32Array,
  room: Rooms,
): Rooms {
  for (let edge = 0; edge < edges.length; edge++) {
    const leader = perEdge[edge]!;
    if (leader === NONE) continue;
    const { from, to, capacity } = edges[edge]!;
    let along: number;
    let pairTotal = capacity;
    if (leader === edge) {
      along = front[from]!++;
      const against = --back[to]!;
      head[along] = to;
      head[against] = from;
      opposite[along] = against;
      opposite[against] = along;
    } else {
      const shared = perEdge[leader]!;
      along = head[shared] === to ? shared : opposite[shared]!;
      pairTotal += room[along]! + room[opposite[along]!]!;
    }
    // Flow can move all of a pair's room to one of its arcs.
    if (pairTotal >= 2 ** 31 && room instanceof Int32Array) room = new Float64Array(room);
    room[along]! += capacity;
    perEdge[edge] = along;
  }
  return room;
}

/** Marks the nodes that the source reaches along arcs with room, and returns how many there are. */
function markReachable(
  source: number,
  first: Int32Array,
  head: Int32Array,
  room: Rooms,
  reached: Uint8Array,
  queue: Int32Array,
): number {
  let count = 1;
  queue[0] = source;
  reached[source] = 1;
  for (let place = 0; place < count; place++) {
    const node = queue[place]!;
    for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++) {
      if (reached[head[arc]!] || room[arc] === 0) continue;
      reached[head[arc]!] = 1;
      queue[count++] = head[arc]!;
    }
  }
  return count;
}

function listMarked(marked: Uint8Array, nodes: number[]): number[] {
  for (let node = 0, place = 0; place < nodes.length; node++) if (marked[node]) nodes[place++] = node;
  return nodes;
}

/**
 * An arc's room is dealt out to its edges, last first, as capacity that they leave unused. Where the
 * net flow runs the other way there is room enough to leave them all empty.
 */
function dealFlows(edges: readonly Edge[], arcOf: Int32Array, room: Rooms, flows: number[]): number[] {
  for (let edge = edges.length - 1; edge >= 0; edge--) {
    const arc = arcOf[edge]!;
    let flow = 0;
    if (arc !== NONE) {
      const { capacity } = edges[edge]!;
      const unused = Math.min(capacity, room[arc]!);
      room[arc]! -= unused;
      flow = capacity - unused;
    }
    flows[edge] = flow;
  }
  return flows;
}
