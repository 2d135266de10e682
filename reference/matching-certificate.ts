/**
 * Checks a bipartite matching and a vertex cover, with no solver. No matching is larger than any cover, so a matching
 * and a cover of equal size prove each other optimal. O(l + r + m).
 */
import { NONE } from './flat-residual.js';
import { neighbourLists, type Bipartite, type Cover, type Pair } from './matching.js';

export type Side = 'left' | 'right';

export type MatchingFinding =
  | { readonly kind: 'no-such-pair'; readonly pair: Pair }
  | { readonly kind: 'node-used-twice'; readonly side: Side; readonly pairs: readonly [Pair, Pair] }
  /** The path's pairs are out of the matching and in it by turns, and both of its ends are unmatched. */
  | { readonly kind: 'alternating-path'; readonly size: number; readonly path: readonly Pair[] }
  | {
      readonly kind: 'cover-node-invalid';
      readonly side: Side;
      readonly node: number;
      readonly repeated: boolean;
    }
  | { readonly kind: 'uncovered-edge'; readonly pair: Pair }
  | { readonly kind: 'cover-not-minimum'; readonly size: number; readonly minimum: number };

export function checkMatching(graph: Bipartite, matching: readonly Pair[]): MatchingFinding | undefined {
  const { first, head } = neighbourLists(graph);
  // These two arrays give, for each node, the place in `matching` of the pair that holds it.
  const [atLeft, atRight] = [new Int32Array(graph.left).fill(NONE), new Int32Array(graph.right).fill(NONE)];
  for (const [place, pair] of matching.entries()) {
    const [a, b] = pair;
    const found = a >= 0 && a < graph.left && head.subarray(first[a], first[a + 1]).includes(b);
    if (!found) return { kind: 'no-such-pair', pair };
    const side = atLeft[a] === NONE ? 'right' : 'left';
    const earlier = matching[side === 'left' ? atLeft[a]! : atRight[b]!];
    if (earlier) return { kind: 'node-used-twice', side, pairs: [earlier, pair] };
    atLeft[a] = atRight[b] = place;
  }

  // The search starts from all free left nodes at once, which gives a shortest path.
  const queue = [...atLeft.keys()].filter((a) => atLeft[a] === NONE);
  const cameFrom = new Int32Array(graph.left).fill(NONE);
  for (const a of queue) {
    for (let arc = first[a]!; arc < first[a + 1]!; arc++) {
      const b = head[arc]!;
      if (atRight[b] === NONE) {
        const path: Pair[] = [[a, b]];
        for (let node = a; cameFrom[node] !== NONE; node = cameFrom[node]!) {
          const matched = matching[atLeft[node]!]!;
          path.push(matched, [cameFrom[node]!, matched[1]]);
        }
        return { kind: 'alternating-path', size: matching.length, path: path.reverse() };
      }
      const rival = matching[atRight[b]!]![0];
      if (cameFrom[rival] !== NONE) continue;
      cameFrom[rival] = a;
      queue.push(rival);
    }
  }
  return undefined;
}

/** `minimum` is the size of a matching that has passed `checkMatching`. */
export function checkCover(graph: Bipartite, cover: Cover, minimum: number): MatchingFinding | undefined {
  const chosen = { left: new Set<number>(), right: new Set<number>() };
  for (const side of ['left', 'right'] as const) {
    for (const node of cover[side]) {
      const repeated = chosen[side].has(node);
      if (repeated || node < 0 || node >= graph[side])
        return { kind: 'cover-node-invalid', side, node, repeated };
      chosen[side].add(node);
    }
  }
  const pair = graph.pairs.find(([a, b]) => !chosen.left.has(a) && !chosen.right.has(b));
  if (pair) return { kind: 'uncovered-edge', pair };
  const size = cover.left.length + cover.right.length;
  return size === minimum ? undefined : { kind: 'cover-not-minimum', size, minimum };
}
