/**
 * Cost scaling's global update. It lowers many potentials at once, so that every node with an excess has a path of
 * negative reduced costs to a node with a deficit. Relabelling one node at a time would get there too, but slowly.
 *
 * This is Dijkstra's search, backwards from the deficits, with distances in whole steps of epsilon and a bucket of
 * nodes for each distance. Cost: O(n + m).
 */
import type { CostResidual } from './cost-residual.js';
import { NONE } from './flat-residual.js';

/** The search's arrays, which are made once and used for every update. Each bucket is a doubly linked list. */
export interface Buckets {
  readonly firstAt: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly distance: Int32Array;
}

/** The search goes no further than this many steps a node. Stopping early is safe, and only leaves more to relabel. */
const STEPS_A_NODE = 16;

export function emptyBuckets(nodeCount: number): Buckets {
  return {
    firstAt: new Int32Array(STEPS_A_NODE * nodeCount).fill(NONE),
    next: new Int32Array(nodeCount),
    previous: new Int32Array(nodeCount),
    distance: new Int32Array(nodeCount),
  };
}

export function updatePotentials(residual: CostResidual, buckets: Buckets, epsilon: number): void {
  const { nodeCount, first, head, opposite, room, cost, potential, excess } = residual;
  const { firstAt, next, distance } = buckets;
  const unreached = firstAt.length;
  let excessesLeft = 0;
  for (let node = 0; node < nodeCount; node++) {
    distance[node] = unreached;
    if (excess[node]! < 0) putInBucket(buckets, node, 0);
    else if (excess[node]! > 0) excessesLeft++;
  }

  const stepsPerUnit = 1 / epsilon;
  let reached = 0;
  let furthest = 0;
  while (excessesLeft > 0 && reached <= furthest) {
    const node = firstAt[reached]!;
    if (node === NONE) {
      reached++;
      continue;
    }
    firstAt[reached] = next[node]!;
    if (excess[node]! > 0) excessesLeft--;
    const own = potential[node]!;
    for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++) {
      const other = head[arc]!;
      const known = distance[other]!;
      if (known <= reached || room[opposite[arc]!] === 0) continue;
      // The arc from `other` to `node` turns negative once `other` has fallen by this many steps more than `node`.
      const steps = Math.floor((potential[other]! - own - cost[arc]!) * stepsPerUnit) + 1;
      if (reached + steps >= known) continue;
      const nearer = (reached + steps) | 0;
      if (known !== unreached) takeFromBucket(buckets, other);
      putInBucket(buckets, other, nearer);
      if (nearer > furthest) furthest = nearer;
    }
  }

  firstAt.fill(NONE, 0, furthest + 1);
  for (let node = 0; node < nodeCount; node++)
    potential[node]! -= epsilon * Math.min(distance[node]!, reached);
}

function putInBucket({ firstAt, next, previous, distance }: Buckets, node: number, at: number): void {
  const follower = firstAt[at]!;
  distance[node] = at;
  next[node] = follower;
  if (follower !== NONE) previous[follower] = node;
  firstAt[at] = node;
}

function takeFromBucket({ firstAt, next, previous, distance }: Buckets, node: number): void {
  const follower = next[node]!;
  if (firstAt[distance[node]!] === node) {
    firstAt[distance[node]!] = follower;
    return;
  }
  next[previous[node]!] = follower;
  if (follower !== NONE) previous[follower] = previous[node]!;
}
