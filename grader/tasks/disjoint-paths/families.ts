/** The families of graphs from which tests of disjoint paths are generated. */
import { parameter, range } from '../../../problems/generators/family.js';
import { copiesOf, crossedTraps, narrowEnds, randomEnds, scatterGraph } from '../kit/graph/build.js';
import type { Ends, Graph } from '../kit/graph/graph.js';
import type { GraphLimits } from '../kit/graph/limits.js';
import { sketch } from '../kit/graph/sketch.js';
import type { InstanceFamily } from '../kit/tests/families.js';
import { sizeParameter, upTo } from '../kit/tests/parameters.js';

const nodes = sizeParameter('Nodes', 'nodes', 8, 100_000);

/** The one shortest path, s-a-b-t, blocks both of the two that fit. */
export const BLOCKING = 's-a a-b b-t a-c c-d d-t s-e e-f f-b';
/** Here the second path undoes an edge and the third takes it again. */
const SEESAW = `${BLOCKING} s-g g-h h-i i-a b-j j-k k-l l-t`;
/** The second shortest path returns from d to a by e, so the flow holds the cycle a-b-c-d-e. */
const CYCLE = 's-a a-b b-c c-d d-t s-f f-g g-h h-i i-j j-d d-e e-a a-k k-l l-m m-n n-o o-t';

function unitGraph(nodeCount: number, ends: readonly Ends[]): Graph {
  return { nodeCount, source: 0, sink: nodeCount - 1, edges: ends.map((each) => ({ ...each, capacity: 1 })) };
}

export const PATHS_FAMILIES: Record<string, InstanceFamily<Graph, GraphLimits>> = {
  random: {
    about: 'Edges at random, with parallel edges, opposite edges and self-loops',
    parameters: { nodes, edges: sizeParameter('Edges', 'edges', 16) },
    build: (values, random) => unitGraph(values.nodes!, randomEnds(values.nodes!, values.edges!, random)),
  },
  trap: {
    about:
      'Copies of a graph whose shortest path blocks two others, each in an order of its own, so that every search must undo a choice',
    parameters: { nodes, again: parameter('1 if an edge that was undone must be taken again', 0, 0, 1) },
    build(values, random, limits) {
      const trap = sketch(values.again ? SEESAW : BLOCKING);
      return copiesOf(trap, values.nodes!, limits, () => scatterGraph(trap, random));
    },
  },
  cycles: {
    about:
      'Copies of a graph on which augmenting paths leave a cycle in the flow, each in an order of its own',
    parameters: { nodes },
    build: (values, random, limits) =>
      copiesOf(sketch(CYCLE), values.nodes!, limits, () => scatterGraph(sketch(CYCLE), random)),
  },
  crossed: {
    about: 'Traps side by side, in which paths are changed across parallel edges, opposite edges and both',
    parameters: { nodes },
    build(values, random, limits) {
      // Each unit of a capacity becomes an edge of its own, which makes up to five times as many.
      const { nodeCount, edges } = crossedTraps(values.nodes!, limits.edges.max / 5, 1, random);
      return unitGraph(
        nodeCount,
        edges.flatMap(({ from, to, capacity }) => range(capacity).map(() => ({ from, to }))),
      );
    },
  },
  bundles: {
    about: 'Separate routes, some of them broken, each of a few parallel edges',
    parameters: { nodes },
    build({ nodes: size = 0 }, random, limits) {
      const inner = range(Math.min(size - 2, Math.floor(limits.edges.max / 6))).map((node) => node + 1);
      const some = (from: number, to: number) => range(random.between(0, 3)).map(() => ({ from, to }));
      return unitGraph(
        size,
        inner.flatMap((node) => [...some(0, node), ...some(node, size - 1)]),
      );
    },
  },
  woven: {
    about: 'Paths that cross again and again, among short cuts that lead astray',
    parameters: {
      nodes,
      paths: parameter('Paths that are planted', 3, 1, 1000),
      extra: parameter('Further edges, for each 100 of the paths', 40, 0, 1000),
    },
    build({ nodes: size = 0, paths, extra }, random, limits) {
      const inner = range(size).slice(1, -1);
      const length = Math.min(
        Math.ceil(inner.length / 2),
        Math.floor(limits.edges.max / paths! / (1 + extra! / 100)) - 1,
      );
      const planted = range(paths!).flatMap(() => {
        const route = [0, ...random.shuffled(inner).slice(0, Math.max(0, length)), size - 1];
        return route.slice(1).map((to, at) => ({ from: route[at]!, to }));
      });
      const astray =
        inner.length > 0
          ? range(Math.floor((planted.length * extra!) / 100)).map(() => ({
              from: random.pick(inner),
              to: random.pick(inner),
            }))
          : [];
      return unitGraph(size, random.shuffled([...planted, ...astray]));
    },
  },
  narrow: {
    about: 'Edges at random, of which so few touch the terminals that there are only a few paths to find',
    parameters: { nodes, edges: sizeParameter('Edges', 'edges', 16) },
    build: (values, random) => unitGraph(values.nodes!, narrowEnds(values.nodes!, values.edges!, random)),
  },
  waist: {
    about: 'Two well-joined halves with few edges between them, so that the cut lies far from both ends',
    parameters: { nodes, across: parameter('Edges between the halves', 2, 1, 1000) },
    build({ nodes: size = 0, across }, random, limits) {
      const half = size >> 1;
      const [near, far] = [() => random.between(0, half - 1), () => random.between(half, size - 1)];
      const within = range(Math.min(2 * size, Math.floor(limits.edges.max / 2) - 3 * across!)).flatMap(() => [
        { from: near(), to: near() },
        { from: far(), to: far() },
      ]);
      const ends = range(across! + 1).flatMap(() => [
        { from: 0, to: near() },
        { from: far(), to: size - 1 },
      ]);
      return unitGraph(size, [
        ...range(across!).map(() => ({ from: near(), to: far() })),
        { from: far(), to: near() },
        ...ends,
        ...within,
      ]);
    },
  },
  line: {
    about: 'Every path goes through every node',
    parameters: { nodes, paths: parameter('Parallel edges at each step, or 0 for the most', 1, 0) },
    build({ nodes: asked, paths }, _, limits) {
      const size = Math.min(asked!, limits.edges.max + 1);
      const width = upTo(paths, { min: 1, max: Math.floor(limits.edges.max / (size - 1)) });
      return unitGraph(
        size,
        range(size - 1).flatMap((from) => range(width).map(() => ({ from, to: from + 1 }))),
      );
    },
  },
};
