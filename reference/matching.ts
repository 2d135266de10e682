/** Bipartite matching by augmenting paths (Kuhn), with the vertex cover of König's theorem. O(l · m). */
import { solve } from './solvers.js';

/** Each side counts from 0 on its own. */
export type Pair = readonly [left: number, right: number];

export interface Bipartite {
  readonly left: number;
  readonly right: number;
  /** The pairs that may be matched. A pair may be listed more than once. */
  readonly pairs: readonly Pair[];
}

export interface Cover {
  readonly left: readonly number[];
  readonly right: readonly number[];
}

/** The neighbours of the left node a are head[first[a]] … head[first[a + 1] − 1], in the order listed. */
export function neighbourLists({ left, pairs }: Bipartite): { first: Int32Array; head: Int32Array } {
  const [first, head] = [new Int32Array(left + 1), new Int32Array(pairs.length)];
  for (const pair of pairs) first[pair[0] + 1]!++;
  for (let a = 0; a < left; a++) first[a + 1]! += first[a]!;
  const next = first.slice();
  for (const pair of pairs) head[next[pair[0]]!++] = pair[1];
  return { first, head };
}

export function maximumMatching({ left, right, pairs }: Bipartite): { matching: Pair[]; cover: Cover } {
  const neighbours = Array.from({ length: left }, (): number[] => []);
  for (const [a, b] of pairs) neighbours[a]!.push(b);
  const [ofLeft, ofRight] = [new Int32Array(left).fill(-1), new Int32Array(right).fill(-1)];
  // The nodes that a failed search reached can never lie on an augmenting path, so they stay marked.
  const reachedFrom = new Int32Array(right).fill(-1);
  for (let start = 0; start < left; start++) {
    const [queue, marked] = [[start], [] as number[]];
    let free = -1;
    for (let at = 0; at < queue.length && free < 0; at++) {
      for (const b of neighbours[queue[at]!]!) {
        if (reachedFrom[b]! >= 0) continue;
        reachedFrom[b] = queue[at]!;
        marked.push(b);
        if (ofRight[b]! < 0) free = b;
        else queue.push(ofRight[b]!);
      }
    }
    for (let b = free; b >= 0;) {
      const a = reachedFrom[b]!;
      [ofRight[b], ofLeft[a], b] = [a, b, ofLeft[a]!];
    }
    if (free >= 0) for (const b of marked) reachedFrom[b] = -1;
  }
  const matching = [...ofLeft].flatMap((b, a): Pair[] => (b < 0 ? [] : [[a, b]]));
  const isReached = ([, b]: Pair) => reachedFrom[b]! >= 0;
  return {
    matching,
    cover: {
      left: matching.filter((pair) => !isReached(pair)).map(([a]) => a),
      right: matching.filter(isReached).map(([, b]) => b),
    },
  };
}

/** Finds a maximum matching by way of a maximum flow, which is faster on large graphs. The minimum cut gives the cover. */
export function matchingByFlow({ left, right, pairs }: Bipartite): { matching: Pair[]; cover: Cover } {
  const [source, sink] = [left + right, left + right + 1];
  const edges = pairs.map(([a, b]) => ({ from: a, to: left + b, capacity: 1 }));
  for (let a = 0; a < left; a++) edges.push({ from: source, to: a, capacity: 1 });
  for (let b = 0; b < right; b++) edges.push({ from: left + b, to: sink, capacity: 1 });
  const { flows, cut } = solve({ nodeCount: sink + 1, source, sink, edges }, 'pseudoflow');
  const reached = new Set(cut);
  return {
    matching: pairs.filter((_, pair) => flows[pair]! > 0),
    cover: {
      left: Array.from({ length: left }, (_, a) => a).filter((a) => !reached.has(a)),
      right: cut.filter((node) => node >= left && node < source).map((node) => node - left),
    },
  };
}
