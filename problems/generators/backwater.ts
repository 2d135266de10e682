/** The family `backwater`: nodes that the cut's search reaches only backwards. */
import { family, networkBuilder, parameter, range, SINK, SOURCE } from './family.js';

const shortRoute = (copy: number) => 1 + (copy % 3);
const detour = (copy: number) => (copy % 4 === 3 ? 1 : 2);

/**
 * Two routes meet before a narrow edge, and only one is needed. Which a program fills is its own choice,
 * so the copies differ in which route is the shorter and the wider.
 */
export const backwater = family({
  about: 'The source side of the cut has nodes that can be reached only backwards, against the flow',
  parameters: { copies: parameter('Copies side by side', 2, 1, 10_000) },
  size({ copies }) {
    const between = range(copies).reduce((sum, copy) => sum + 2 * shortRoute(copy) + detour(copy) - 2, 0);
    return { nodes: 3 * copies + between + 2, edges: 5 * copies + between };
  },
  build({ copies }, random) {
    const net = networkBuilder();
    for (let copy = 0; copy < copies; copy++) {
      const amount = random.between(2, 4);
      const [upstream, junction] = [net.node(), net.node()];
      net.edge(SOURCE, upstream, amount);
      net.route(upstream, junction, amount + random.between(0, 1), shortRoute(copy));
      net.route(SOURCE, junction, copy % 2 === 0 ? amount - 1 : amount, shortRoute(copy) + detour(copy));
      net.edge(junction, SINK, amount);
      // The cut's search reaches this node by going backwards and then forwards again.
      net.edge(upstream, net.node(), 1);
    }
    return net.finish();
  },
});
