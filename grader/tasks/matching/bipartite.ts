/** Checks a bipartite graph against a problem's limits, and fits, shuffles and shrinks one. */
import { range } from '../../../problems/generators/family.js';
import type { Random } from '../../../problems/generators/random-source.js';
import type { Bipartite, Pair } from '../../../reference/matching.js';
import type { Case } from '../kit/case.js';
import { outside } from '../kit/keys.js';
import { dropping, withoutItems, type Shrinking } from '../kit/shrink.js';
import type { MatchingLimits } from './settings.js';

export const SIDES = ['left', 'right'] as const;

/** Drops repeated pairs. The repeats are found by sorting, because a set of 200,000 keys is slow. */
export function distinct(pairs: readonly Pair[]): readonly Pair[] {
  const keyOf = (pair: Pair) => pair[0] * 2 ** 26 + pair[1];
  const keys = new Float64Array(pairs.length).map((_, at) => keyOf(pairs[at]!)).sort();
  const repeated = new Set(keys.filter((key, at) => key === keys[at + 1]));
  if (repeated.size === 0) return pairs;
  const seen = new Set<number>();
  return pairs.filter((pair) => {
    const key = keyOf(pair);
    const isFirst = !seen.has(key);
    if (repeated.has(key)) seen.add(key);
    return isFirst;
  });
}

/** The nodes of each side that are in no pair. */
function isolatedOf({ left, right, pairs }: Bipartite): number[][] {
  return [left, right].map((count, end) => {
    const paired = new Set(pairs.map((pair) => pair[end]));
    return range(count).filter((node) => !paired.has(node));
  });
}

export function bipartiteFault(graph: Bipartite, limits: MatchingLimits): string | undefined {
  const { left, right, pairs } = graph;
  if (limits.square && left !== right) return 'its sides differ in size';
  if (!limits.parallelEdges && distinct(pairs).length < pairs.length) return 'it lists a pair twice';
  if (!limits.isolatedNodes && isolatedOf(graph).flat().length > 0)
    return 'a node is in no pair, which the problem rules out';
  return (
    outside(`it has ${left} left nodes`, left, limits.nodes) ??
    outside(`it has ${right} right nodes`, right, limits.nodes) ??
    outside(`it has ${pairs.length} pairs`, pairs.length, limits.edges)
  );
}

export function fitBipartite(given: Bipartite, limits: MatchingLimits): Bipartite {
  const { nodes, edges, parallelEdges, square, isolatedNodes } = limits;
  const listed = {
    ...given,
    pairs: (parallelEdges ? given.pairs : distinct(given.pairs)).slice(0, edges.max),
  };
  const { left, right, pairs } = isolatedNodes ? listed : withoutOnSides(listed, isolatedOf(listed));
  const least = Math.max(nodes.min, square ? Math.max(left, right) : 0);
  const padded = { left: Math.max(left, least), right: Math.max(right, least), pairs };
  if (isolatedNodes) return padded;
  // The nodes that the limits demand are each paired with the first node of the other side.
  const [lefts, rights] = isolatedOf(padded);
  const added = distinct([...lefts!.map((a): Pair => [a, 0]), ...rights!.map((b): Pair => [0, b])]);
  return { ...padded, pairs: [...pairs, ...added] };
}

export function shuffleBipartite({ left, right, pairs }: Bipartite, random: Random): Bipartite {
  const [lefts, rights] = [random.shuffled(range(left)), random.shuffled(range(right))];
  return { left, right, pairs: random.shuffled(pairs).map(([a, b]) => [lefts[a]!, rights[b]!]) };
}

/** `gone` holds the nodes to drop from each side. Their pairs go with them. */
function withoutOnSides({ left, right, pairs }: Bipartite, gone: readonly (readonly number[])[]): Bipartite {
  const [lefts, rights] = [left, right].map((count, end) => {
    const dropped = new Set(gone[end]);
    return new Map(
      range(count)
        .filter((node) => !dropped.has(node))
        .map((node, place) => [node, place]),
    );
  }) as [Map<number, number>, Map<number, number>];
  const kept = pairs.filter(([a, b]) => lefts.has(a) && rights.has(b));
  return {
    left: lefts.size,
    right: rights.size,
    pairs: kept.map(([a, b]) => [lefts.get(a)!, rights.get(b)!]),
  };
}

export function bipartiteShrinking<C extends Case<Bipartite>>(limits: MatchingLimits): Shrinking<C> {
  return {
    mend: (graph) => fitBipartite(graph, limits),
    bold: [
      dropping<C>(
        ({ left }) => left,
        (graph, gone) => withoutOnSides(graph, [gone, []]),
      ),
      dropping<C>(
        ({ right }) => right,
        (graph, gone) => withoutOnSides(graph, [[], gone]),
      ),
      dropping<C>(
        ({ pairs }) => pairs.length,
        (graph, gone) => ({ ...graph, pairs: withoutItems(graph.pairs, gone) }),
      ),
      // Where the sides must stay equal, a node can go only together with one of the other side.
      dropping<C>(
        ({ left, right }) => Math.min(left, right),
        (graph, gone) => withoutOnSides(graph, [gone, gone]),
      ),
    ],
    last: (search) => search.offer(withoutOnSides(search.instance(), isolatedOf(search.instance()))),
  };
}
