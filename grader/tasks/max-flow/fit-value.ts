/** Brings a network's maximum flow within `limits.value`, keeping as much of its shape as that allows. */
import type { Edge, Network } from '../../../reference/network.js';
import { solve } from '../../../reference/solvers.js';
import { fitCapacities, fitNetwork, wholeLimits } from '../kit/graph/fit.js';
import { bothWays } from '../kit/graph/graph.js';
import type { GraphLimits } from '../kit/graph/limits.js';
import { withoutEdges } from '../kit/graph/simplify.js';
import type { FlowSettings } from './settings.js';

/** Returns undefined if the value cannot be reached. `network` must be in whole amounts, and keep the other limits. */
export function fitValue(
  network: Network,
  { protocol: { input }, limits: declared }: FlowSettings,
): Network | undefined {
  const limits = wholeLimits(declared, input);
  if (!limits.value) return network;
  const { min: least, max: most } = limits.value;
  const maximumIn = (each: Network) => solve(input.undirected ? bothWays(each) : each).value;

  let fitted = network;
  let value = maximumIn(fitted);
  let ceiling = network.edges.reduce((top, { capacity }) => Math.max(top, capacity), 0);
  // Smaller capacities keep the traps whole, so edges at the source are dropped only when capacities can go no lower.
  for (; value > most; value = maximumIn(fitted)) {
    const inProportion = Math.min(ceiling - 1, Math.floor(ceiling * (most / value)));
    const lower = Math.max(limits.capacity.min, 1, inProportion);
    if (lower < ceiling) {
      fitted = fitCapacities(network, { min: limits.capacity.min, max: (ceiling = lower) });
    } else {
      const atSource = fitted.edges.flatMap(({ from, to }, edge) =>
        from === fitted.source || (input.undirected && to === fitted.source) ? [edge] : [],
      );
      fitted = withoutEdges(fitted, atSource.slice(0, Math.ceil(atSource.length * (1 - most / value))));
    }
  }
  if (value < least) fitted = withMoreFlow(fitted, least - value, limits);
  if (fitted === network) return network;
  fitted = fitNetwork(fitted, limits);
  value = maximumIn(fitted);
  return value >= least && value <= most ? fitted : undefined;
}

/** Adds routes that touch nothing else: straight to the sink, and then through new nodes while there is room. */
function withMoreFlow(
  network: Network,
  lacking: number,
  { capacity, nodes, edges: edgeCount, parallelEdges }: GraphLimits,
): Network {
  const { source, sink } = network;
  let { nodeCount } = network;
  const added: Edge[] = [];
  let joined = network.edges.some(({ from, to }) => [from, to].includes(source) && [from, to].includes(sink));
  for (let left = lacking; left > 0 && added.length < edgeCount.max; left -= capacity.max) {
    const amount = Math.max(capacity.min, Math.min(left, capacity.max));
    if (parallelEdges || !joined) added.push({ from: source, to: sink, capacity: amount });
    else if (nodeCount < nodes.max)
      added.push(
        { from: source, to: nodeCount, capacity: amount },
        { from: nodeCount++, to: sink, capacity: amount },
      );
    joined = true;
  }
  return {
    ...network,
    nodeCount,
    edges: [...network.edges.slice(0, Math.max(0, edgeCount.max - added.length)), ...added],
  };
}
