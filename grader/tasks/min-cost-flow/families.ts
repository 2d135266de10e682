/** The families of networks from which tests of minimum-cost flow are generated. */
import { parameter, range } from '../../../problems/generators/family.js';
import type { Random } from '../../../problems/generators/random-source.js';
import { copiesOf, crossedTraps, narrowEnds, randomEnds, scatterGraph } from '../kit/graph/build.js';
import type { Ends, Graph } from '../kit/graph/graph.js';
import type { GraphLimits } from '../kit/graph/limits.js';
import { sketch } from '../kit/graph/sketch.js';
import type { InstanceFamily } from '../kit/tests/families.js';
import { sizeParameter, upTo } from '../kit/tests/parameters.js';

/** The cheapest path, a-b-c-t from a gate a, must be half undone: the second unit costs 12 − 10 + 12. */
const FROM_THE_GATE = 'a-b:1:1 b-c:1:10 c-t:1:1 a-c:1:12 b-t:1:12';
export const ZIGZAG = FROM_THE_GATE.replaceAll('a-', 's-');
/** Two units pass the gate, and another way for the second costs 17: more than 14, but less than 24. */
export const RIVAL_ROUTE = `s-a:2:0 ${FROM_THE_GATE} a-t:1:17`;
/** Node b is also reached for 8, and so is settled before the way back to it is seen. */
export const SETTLED_EARLY = `${RIVAL_ROUTE} a-x:1:4 x-b:1:4`;

const nodes = sizeParameter('Nodes', 'nodes', 6, 10_000);
const amounts = {
  capacity: parameter('The largest capacity, or 0 for the most', 5, 0, 1e9),
  cost: parameter('The largest cost, or 0 for the most', 9, 0, 1e9),
};

type Family = InstanceFamily<Graph, GraphLimits>;

/** Where costs may be negative, each node gets a price that is paid on entering and refunded on leaving. No cycle's cost changes. */
function withPrices(network: Graph, random: Random, limits: GraphLimits): Graph {
  const cost = limits.cost!;
  const dearest = network.edges.reduce((most, edge) => Math.max(most, edge.cost!), 0);
  const spread = Math.min(-cost.min, cost.max - dearest, 2 * dearest + 2);
  if (spread <= 0) return network;
  const prices = range(network.nodeCount).map(() => random.between(0, spread));
  return {
    ...network,
    edges: network.edges.map((edge) => ({
      ...edge,
      cost: edge.cost! + prices[edge.to]! - prices[edge.from]!,
    })),
  };
}

/** A family whose `ends` get random capacities and costs. */
function priced(
  about: string,
  more: Family['parameters'],
  ends: (size: number, values: Readonly<Record<string, number>>, random: Random) => Ends[],
): Family {
  return {
    about,
    parameters: { nodes, ...more, ...amounts },
    build(values, random, limits) {
      const nodeCount = values.nodes!;
      const widest = upTo(values.capacity, limits.capacity);
      const dearest = upTo(values.cost, {
        min: Math.max(0, limits.cost!.min),
        max: limits.cost!.min < 0 ? Math.ceil(limits.cost!.max / 2) : limits.cost!.max,
      });
      // One draw in 16 is the least amount, and two are the greatest.
      const amount = (least: number, most: number) =>
        [least, most, most][random.between(0, 15)] ?? random.between(least, most);
      const edges = ends(nodeCount, values, random).map((each) => ({
        ...each,
        capacity: amount(limits.capacity.min, widest),
        cost: amount(Math.max(0, limits.cost!.min), dearest),
      }));
      return withPrices({ nodeCount, source: 0, sink: nodeCount - 1, edges }, random, limits);
    },
  };
}

export const COST_FAMILIES: Record<string, Family> = {
  random: priced(
    'Edges at random, with parallel edges, opposite edges and self-loops',
    { edges: sizeParameter('Edges', 'edges', 14) },
    (size, { edges }, random) => randomEnds(size, edges!, random),
  ),
  narrow: priced(
    'Edges at random, of which so few touch the terminals that there are only a few paths to find',
    { edges: sizeParameter('Edges', 'edges', 14) },
    (size, { edges }, random) => narrowEnds(size, edges!, random),
  ),
  routes: priced('Separate routes, so that no flow is ever taken back', {}, (size) =>
    range(size)
      .slice(1, -1)
      .flatMap((node) => [
        { from: 0, to: node },
        { from: node, to: size - 1 },
      ]),
  ),
  crossed: {
    about:
      'Traps side by side, in which flow is taken back across parallel and opposite edges of different costs',
    parameters: { nodes },
    build(values, random, limits) {
      const traps = crossedTraps(values.nodes!, limits.edges.max, 4, random);
      // Some ways back pay and some do not, since the routes that need no cancelling differ in cost too.
      const edges = traps.edges.map((edge) => ({ ...edge, cost: random.between(1, 9) }));
      return withPrices({ ...traps, edges }, random, limits);
    },
  },
  extreme: {
    about: 'A path or a total whose cost is as far out as the limits allow, or looks like a marker',
    parameters: {
      nodes,
      edges: sizeParameter('Edges', 'edges', 14),
      kind: parameter(
        '0: the dearest path. 1: the cheapest. 2: the largest total. 3: a total of -1, or else 0',
        0,
        0,
        3,
      ),
    },
    build({ nodes: nodeCount = 0, edges: edgeCount = 0, kind }, _, { cost, capacity }) {
      const length = kind === 3 ? 1 : Math.max(1, Math.min(nodeCount - 1, edgeCount));
      const each = [cost!.max, cost!.min, cost!.max, Math.max(-1, cost!.min)][kind!]!;
      const width = kind === 2 ? Math.floor(edgeCount / length) || 1 : 1;
      // The total must stay below 2^53 to be checked exactly.
      const exact = Math.floor(Number.MAX_SAFE_INTEGER / (length * width * Math.max(1, Math.abs(each))));
      const amount = kind === 2 ? Math.min(capacity.max, exact) : Math.max(1, capacity.min);
      const edges = range(length).flatMap((from) =>
        range(width).map(() => ({ from, to: from + 1, capacity: amount, cost: each })),
      );
      // With potentials, a search sees only how much dearer a path is than the last. So the cheapest route comes first.
      if (kind === 0 && length > 1 && length < edgeCount)
        edges.push({ from: 0, to: length, capacity: amount, cost: cost!.min });
      return { nodeCount: length + 1, source: 0, sink: length, edges };
    },
  },
  transport: priced(
    'Suppliers and customers, whose cheapest plan changes as more is sent',
    { degree: parameter('Customers of each supplier', 3, 1, 1000) },
    (size, { degree }, random) => {
      const inner = range(size).slice(1, -1);
      const [suppliers, customers] = [inner.slice(0, inner.length >> 1), inner.slice(inner.length >> 1)];
      return [
        ...suppliers.map((to) => ({ from: 0, to })),
        ...customers.map((from) => ({ from, to: size - 1 })),
        ...suppliers.flatMap((from) =>
          random
            .shuffled(customers)
            .slice(0, degree)
            .map((to) => ({ from, to })),
        ),
      ];
    },
  ),
  line: {
    about:
      'The cheapest path goes through every node, against the order of the edges, and there are dear short cuts',
    parameters: { nodes },
    build(values, random, limits) {
      const nodeCount = Math.max(3, Math.min(values.nodes!, limits.edges.max >> 1));
      const order = random.between(0, 1)
        ? range(nodeCount)
        : [0, ...range(nodeCount).slice(1, -1).reverse(), nodeCount - 1];
      const edges = order
        .slice(1)
        .flatMap((to, at) => [
          { from: order[at]!, to, capacity: at === 0 ? 2 : 3, cost: 1 },
          ...(at > 1 ? [{ from: order[1]!, to, capacity: 3, cost: at + 1 }] : []),
        ]);
      return withPrices(
        { nodeCount, source: 0, sink: nodeCount - 1, edges: edges.reverse() },
        random,
        limits,
      );
    },
  },
  trap: {
    about: 'Whatever the search, flow must be taken back, and that pays only if its cost is refunded',
    parameters: {
      nodes,
      kind: parameter(
        '0: to reach the maximum. 1: to beat another route. 2: to a node that is settled already',
        1,
        0,
        2,
      ),
    },
    build(values, random, limits) {
      const trap = sketch([ZIGZAG, RIVAL_ROUTE, SETTLED_EARLY][values.kind!]!);
      const scaled = () => {
        const [wider, dearer] = [limits.capacity.max / 2, limits.cost!.max / 34].map((most) =>
          random.between(1, Math.max(1, Math.min(7, Math.floor(most)))),
        );
        return scatterGraph(
          {
            ...trap,
            edges: trap.edges.map((edge) => ({
              ...edge,
              capacity: edge.capacity * wider!,
              cost: edge.cost! * dearer!,
            })),
          },
          random,
        );
      };
      return withPrices(copiesOf(trap, values.nodes!, limits, scaled), random, limits);
    },
  },
};
