/** The table of maximum-flow solvers, and the choice of one for a network. */
import { dinic } from './dinic.js';
import { fordFulkerson } from './ford-fulkerson.js';
import { withoutIsolatedNodes } from './isolated-nodes.js';
import type { MaxFlow, Network } from './network.js';
import { pseudoflow } from './pseudoflow.js';
import { pushRelabel } from './push-relabel.js';

/** The solvers may give different flows, but they give the same cut: the nodes that the source still reaches, in rising order. */
export const SOLVERS = {
  'ford-fulkerson': (network) => fordFulkerson(network, 'breadth-first'),
  'depth-first': (network) => fordFulkerson(network, 'depth-first'),
  dinic,
  'push-relabel': pushRelabel,
  pseudoflow: (network) => pseudoflow(network),
} satisfies Record<string, (network: Network) => MaxFlow>;

export type Algorithm = keyof typeof SOLVERS;

/** Up to this many edges, even Ford-Fulkerson's worst case is over in a moment. */
export const FEW_EDGES = 150;

/**
 * A small network gets the textbook's solver, whose flow is the one that a student would find. A large one gets the
 * fastest. Where all capacities are equal, as in matching, that is Dinic, which then needs only O(√m) phases.
 */
function defaultAlgorithm({ edges }: Network): Algorithm {
  if (edges.length <= FEW_EDGES) return 'ford-fulkerson';
  const unit = edges.find(({ capacity }) => capacity > 0)?.capacity;
  return edges.every(({ capacity }) => capacity === 0 || capacity === unit) ? 'dinic' : 'pseudoflow';
}

export function solve(network: Network, algorithm?: Algorithm): MaxFlow {
  const { nodeCount, edges } = network;
  const solver = SOLVERS[algorithm ?? defaultAlgorithm(network)];
  const mostlyIsolated = nodeCount > 8 * (edges.length + 1);
  return mostlyIsolated ? withoutIsolatedNodes(network, solver) : solver(network);
}
