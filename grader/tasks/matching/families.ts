/** The families of bipartite graphs from which tests of matching are generated. */
import { parameter, range } from '../../../problems/generators/family.js';
import type { Bipartite, Pair } from '../../../reference/matching.js';
import type { InstanceFamily } from '../kit/tests/families.js';
import { sizeParameter } from '../kit/tests/parameters.js';
import { shuffleBipartite } from './bipartite.js';
import type { MatchingLimits } from './settings.js';

const side = (what: string) => sizeParameter(`Nodes on ${what}`, 'nodes', 6, 100_000);
const nodes = side('each side');
const square = (size: number, pairs: readonly Pair[]): Bipartite => ({ left: size, right: size, pairs });

/**
 * Builds one long path of pairs. `turn`, 0 or 1, sets the order of each node's neighbours, and one of the two
 * misleads any search.
 */
export function chainOf(size: number, turn: number): Bipartite {
  const pairs = range(size - 1).flatMap((a): Pair[] => [
    [a, a + turn],
    [a, a + 1 - turn],
  ]);
  return square(size, [...pairs, [size - 1, 0]]);
}

export const MATCHING_FAMILIES: Record<string, InstanceFamily<Bipartite, MatchingLimits>> = {
  random: {
    about: 'Pairs at random, some perhaps twice',
    parameters: {
      left: side('the left'),
      right: side('the right'),
      edges: sizeParameter('Pairs', 'edges', 10),
    },
    build({ left = 0, right = 0, edges }, random) {
      return {
        left,
        right,
        pairs: range(edges!).map(() => [random.between(0, left - 1), random.between(0, right - 1)]),
      };
    },
  },
  chain: {
    about: 'One long path, on which a wrong first choice is mended only by changing every pair',
    parameters: { nodes },
    build({ nodes: asked }, random, limits) {
      const size = Math.min(asked!, (limits.edges.max + 1) >> 1);
      return chainOf(size, random.between(0, 1));
    },
  },
  triangle: {
    about: 'Only one perfect matching, which nearly every other pair stands in the way of',
    parameters: { nodes },
    build({ nodes: asked }, _, limits) {
      const size = Math.min(asked!, Math.floor(Math.sqrt(2 * limits.edges.max + 0.25) - 0.5));
      return square(
        size,
        range(size).flatMap((a) => range(size - a).map((b): Pair => [a, b])),
      );
    },
  },
  regular: {
    about: 'Every node has the same degree, so there is a perfect matching that no rule of thumb points to',
    parameters: { nodes, degree: parameter('Pairs at each node', 3, 1, 1000) },
    build({ nodes: asked, degree }, random, limits) {
      const size = Math.min(asked!, Math.max(1, Math.floor(limits.edges.max / degree!)));
      return square(
        size,
        range(degree!).flatMap(() => random.shuffled(range(size)).map((b, a): Pair => [a, b])),
      );
    },
  },
  stars: {
    about: 'No two left nodes share a neighbour, so no choice is a bad one',
    parameters: { nodes, edges: sizeParameter('Pairs', 'edges', 10) },
    build({ nodes: size = 0, edges }, random) {
      const owners = range(size).map(() => random.between(0, size - 1));
      return square(
        size,
        range(edges!)
          .map(() => random.between(0, size - 1))
          .map((b): Pair => [owners[b]!, b]),
      );
    },
  },
  pieces: {
    about: 'Many tiny graphs side by side, each a trap with pairs added and repeated at random',
    parameters: {
      nodes,
      longer: parameter('1 or 2 to put as many idle nodes first on the left, or on the right', 0, 0, 2),
    },
    build({ nodes: given, longer }, random, limits) {
      const asked = longer ? Math.max(1, Math.min(given!, limits.nodes.max >> 1)) : given!;
      const pairs: Pair[] = [];
      let size = 0;
      while (size === 0 || (size + 2 <= asked && pairs.length + 12 <= limits.edges.max)) {
        const side = Math.min(random.between(2, 4), asked - size);
        const node = () => random.between(0, side - 1);
        // A chain that loses some pairs may have no perfect matching, so the size of the answer varies.
        const trap = chainOf(side, 0).pairs.slice(random.between(0, 1) * random.between(0, side));
        const piece = square(side, [
          ...trap,
          ...range(random.between(0, 2)).map((): Pair => [node(), node()]),
        ]);
        pairs.push(...shuffleBipartite(piece, random).pairs.map(([a, b]): Pair => [size + a, size + b]));
        size += side;
      }
      // A program that mixes up the sizes of the two sides then goes wrong at every busy node of the longer one.
      const idle = Math.min(size, limits.nodes.max - size);
      const [idleLeft, idleRight] = [longer === 1 ? idle : 0, longer === 2 ? idle : 0];
      return {
        left: size + idleLeft,
        right: size + idleRight,
        pairs: pairs.map(([a, b]) => [a + idleLeft, b + idleRight]),
      };
    },
  },
  hubs: {
    about: 'A few nodes on each side hold all the pairs, so a smallest cover needs both sides',
    parameters: {
      nodes,
      hubs: parameter('Such nodes on each side', 2, 1, 100_000),
      degree: parameter('Pairs at each other node', 2, 1, 1000),
    },
    build({ nodes: size = 0, hubs, degree: asked }, random, limits) {
      const degree = Math.min(asked!, Math.ceil(limits.edges.max / (2 * size)));
      const hub = () => random.between(0, Math.min(hubs!, size) - 1);
      const pairs = range(size).flatMap((node) =>
        range(degree).flatMap((): Pair[] => [
          [node, hub()],
          [hub(), node],
        ]),
      );
      return square(size, random.shuffled(pairs));
    },
  },
};
