/** The family `crossed`: many tiny traps side by side, each crossed with parallel edges, opposite edges or both. */
import { family, networkBuilder, parameter, range, SINK, SOURCE } from './family.js';

/** How many edges lead forwards, and how many back, across the middle of each trap in turn. */
const MIDDLES = [
  [2, 2],
  [1, 2],
  [1, 0],
  [1, 1],
  [3, 0],
  [2, 1],
  [1, 3],
] as const;

const middleOf = (copy: number) => MIDDLES[copy % MIDDLES.length]!;

/** A middle with no parallel edges gets two long routes, so that two paths go back across it where every capacity is 1. */
const routesOf = (copy: number) => (middleOf(copy).every((count) => count <= 1) ? 2 : 1);

/**
 * In each trap the shortest path crosses the middle from a to b. Every maximum flow takes all of that back and fills
 * the edges from b to a as well. The other routes are wide, so the way back is the bottleneck, and a program that
 * gives it too much room or too little gets another value.
 */
export const crossed = family({
  about: 'Traps side by side, in which flow is cancelled across parallel edges, opposite edges and both',
  parameters: {
    copies: parameter('Traps', 6, 1, 100_000),
    amount: parameter('The most that one edge in the middle carries', 4, 1, 1_000_000),
  },
  size: ({ copies }) => ({
    nodes: range(copies).reduce((total, copy) => total + 2 + 4 * routesOf(copy), 2),
    edges: range(copies).reduce(
      (total, copy) => total + 2 + 6 * routesOf(copy) + middleOf(copy)[0] + middleOf(copy)[1],
      0,
    ),
  }),
  build({ copies, amount }, random) {
    const net = networkBuilder();
    for (const copy of range(copies)) {
      const [a, b] = [net.node(), net.node()];
      const [forwards, back] = middleOf(copy).map((count) =>
        range(count).map(() => random.between(1, amount)),
      );
      const across = forwards!.reduce((total, capacity) => total + capacity, 0);
      // The first path fills the middle exactly, leaves room in it, or is held up by it.
      const first = Math.max(1, across + random.pick([0, 0, -1, 1]));
      const wide = first + back!.reduce((total, capacity) => total + capacity, 0) + random.between(1, amount);
      net.edge(SOURCE, a, first);
      for (const capacity of forwards!) net.edge(a, b, capacity);
      net.edge(b, SINK, first);
      for (let route = 0; route < routesOf(copy); route++) {
        net.route(SOURCE, b, wide, 3);
        net.route(a, SINK, wide, 3);
      }
      for (const capacity of back!) net.edge(b, a, capacity);
    }
    return net.finish();
  },
});
