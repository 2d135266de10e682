/** A short notation for the small graphs that serve as traps and probes, and the traps that several diagnoses share. */
import { range } from '../../../../problems/generators/family.js';
import { seededRandom } from '../../../../problems/generators/random-source.js';
import { renumbered } from '../../../../problems/generators/shuffle.js';
import { scatterGraph } from './build.js';
import { fitCapacities } from './fit.js';
import type { Graph } from './graph.js';
import type { GraphLimits } from './limits.js';

/**
 * `sketch('s-a:3 a-t:2 x')` has the edges s→a and a→t and an isolated node x. An edge's capacity is 1
 * unless it is given, and a cost may follow it. Nodes are numbered as
 * `order` lists them. By default s is first, t is last and the rest follow the alphabet.
 */
export function sketch(text: string, order?: string): Graph {
  const inner = [...new Set(text.match(/[a-z]\w*/g))].filter((name) => name !== 's' && name !== 't');
  const names = order?.split(' ') ?? ['s', ...inner.sort(), 't'];
  const edges = [...text.matchAll(/(\w+)-(\w+)(?::(\d+))?(?::(\d+))?/g)].map(
    ([, from, to, capacity = 1, cost]) => ({
      from: names.indexOf(from!),
      to: names.indexOf(to!),
      capacity: Number(capacity),
      ...(cost !== undefined && { cost: Number(cost) }),
    }),
  );
  return { nodeCount: names.length, source: names.indexOf('s'), sink: names.indexOf('t'), edges };
}

export function sketches(...texts: readonly string[]): Graph[] {
  return texts.map((text) => sketch(text));
}

/** Returns each sketch under `count` random numberings and edge orders, since a faulty search may be right in one by luck. */
export function scatteredSketches(count: number, ...texts: readonly string[]): Graph[] {
  return texts.flatMap((text) =>
    range(count).map((seed) => scatterGraph(sketch(text), seededRandom(`${seed + 1}`))),
  );
}

/**
 * Returns the sketches with their capacities fitted to the limits. If capacities must be below 4, the `unit` sketches
 * are used.
 */
export function sketchesWithin(
  { capacity }: GraphLimits,
  texts: readonly string[],
  unit = texts,
  order?: string,
): Graph[] {
  const whole = { min: Math.ceil(capacity.min), max: Math.max(1, Math.floor(capacity.max)) };
  return (whole.max < 4 ? unit : texts).map((text) => fitCapacities(sketch(text, order), whole));
}

/**
 * The same network as different searches meet it: as it is, with its edges and inner nodes in the
 * opposite order, and then shuffled. The first and the last node stay in place.
 */
export function arrangements(network: Graph, count = 2): Graph[] {
  const random = seededRandom('arrangements');
  const last = network.nodeCount - 1;
  return range(count).map((index) => {
    if (index === 0) return network;
    const order = <T>(items: readonly T[]) => (index === 1 ? items.toReversed() : random.shuffled(items));
    return renumbered({ ...network, edges: order(network.edges) }, [0, ...order(range(last).slice(1)), last]);
  });
}

/**
 * s-a-b-t is the shortest and the widest path, and the first in one arrangement or another. It carries 2 and
 * blocks every forward path. The one maximum flow is 3, and has only 1 on a→b.
 */
export const TRAP = 's-a:2 a-b:2 b-t:2 a-x:1 x-y:1 y-t:1 s-p:1 p-q:1 q-b:1';
export const TRAPS = arrangements(sketch(TRAP), 12);

/**
 * These networks are series-parallel, so no simple path can go against an edge, whatever the search. They need more
 * and longer paths than the trap, so a program that merely gives up early fails here too.
 */
export const WITHOUT_CANCELLING = [
  ...arrangements(
    sketch(
      's-a:20 a-z:3 a-b:1 b-z:4 a-c:5 c-d:2 d-z:6 z-t:20 s-t:2 s-e:9 e-f:9 f-g:9 g-h:4 h-i:9 i-j:9 j-k:9 k-l:9 l-t:9',
    ),
  ),
  ...sketches('s-a:5 a-b:2 a-c:2 a-d:2 b-e:3 c-e:3 d-e:3 e-t:9'),
];
