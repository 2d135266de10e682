/** Renumbers a network's nodes and reorders its edges. */
import type { Network } from '../../reference/network.js';
import { range } from './family.js';
import { seededRandom, type Random } from './random-source.js';

/**
 * The same network with its nodes renumbered and its edges reordered. The first and the last node keep
 * their numbers, because programs treat those specially: a network that has its sink at node 0, or sends
 * flow through the last node, still does.
 */
export function shuffleNetwork<Graph extends Network>(network: Graph, seed: string): Graph {
  const random = seededRandom(`shuffle ${seed}`);
  const inner = rearranged(range(network.nodeCount).slice(1, -1), random);
  const edges = rearranged(network.edges, random);
  return renumbered({ ...network, edges }, [0, ...inner, network.nodeCount - 1]);
}

/** The same network with every node, the terminals too, and every edge in a random place. */
export function scattered(network: Network, random: Random): Network {
  const edges = random.shuffled(network.edges);
  return renumbered({ ...network, edges }, random.shuffled(range(network.nodeCount)));
}

/** Any further fields of the network and its edges stay as they are. */
export function renumbered<Graph extends Network>(network: Graph, numbers: readonly number[]): Graph {
  return {
    ...network,
    source: numbers[network.source]!,
    sink: numbers[network.sink]!,
    edges: network.edges.map((edge) => ({ ...edge, from: numbers[edge.from]!, to: numbers[edge.to]! })),
  };
}

/** Shuffles the items into an order that differs from the given one, if there is any, so that a memorised answer cannot fit by luck. */
function rearranged<T>(items: readonly T[], random: Random): T[] {
  const shuffled = random.shuffled(items);
  return shuffled.every((item, index) => item === items[index]) ? shuffled.reverse() : shuffled;
}
