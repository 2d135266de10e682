/** Changes a network as little as it takes to keep a problem's limits. */
import { range } from '../../../../problems/generators/family.js';
import { renumbered } from '../../../../problems/generators/shuffle.js';
import type { Edge } from '../../../../reference/network.js';
import type { Range } from '../../task.js';
import type { InputDialect } from './dialect.js';
import type { Graph, GraphEdge } from './graph.js';
import { forbiddenAlone, limitFault, roomForEdges, type GraphLimits } from './limits.js';
import { mergeParallelEdges, touchedNodes, withCapacities } from './shape.js';
import { isolatedNodes, withoutNodes } from './simplify.js';

/** Fits a network to the limits. It must not have more nodes than they allow. */
export function fitNetwork(network: Graph, limits: GraphLimits): Graph {
  if (!limitFault(network, limits)) return withCostsIn(network, limits);
  const allowed = network.edges.filter((edge) => !forbiddenAlone(edge, network, limits));
  let fitted = withEdges(network, allowed);
  if (!limits.parallelEdges) fitted = mergeParallelEdges(fitted);
  if (!limits.oppositeEdges) fitted = splitOppositeEdges(fitted, limits);
  fitted = fitCapacities(fitted, limits.capacity);
  fitted = withFillerEdges(withEdges(fitted, fitted.edges.slice(0, limits.edges.max)), limits);
  return withCostsIn(fitIsolatedNodes(fitted, limits), limits);
}

/** Clamps each cost to the limits. An edge that was added without a cost gets the highest. */
function withCostsIn(network: Graph, { cost: costs }: GraphLimits): Graph {
  if (!costs) return network;
  const fitted = (cost = costs.max) => Math.max(costs.min, Math.min(costs.max, cost));
  return { ...network, edges: network.edges.map((edge) => ({ ...edge, cost: fitted(edge.cost) })) };
}

/** Where every node must have an edge, isolated ones are dropped, and any that must stay become dead ends. */
export function fitIsolatedNodes(given: Graph, limits: GraphLimits): Graph {
  if (limits.isolatedNodes) return given;
  const network = withoutNodes(
    given,
    isolatedNodes(given).slice(0, Math.max(0, given.nodeCount - limits.nodes.min)),
  );
  const { source, sink } = network;
  let { nodeCount } = network;
  const touched = touchedNodes(network);
  const ends = isolatedNodes(network).map((to) => ({ from: source, to }));
  // A terminal with no edge gets one to a new node, which carries no flow, or else one to the other terminal.
  const spareNode = (otherwise: number) => (nodeCount < limits.nodes.max ? nodeCount++ : otherwise);
  if (!touched.has(source) && ends.length === 0) ends.push({ from: source, to: spareNode(sink) });
  if (!touched.has(sink) && ends.at(-1)?.to !== sink) ends.push({ from: spareNode(source), to: sink });
  const surplus = network.edges.length + ends.length - limits.edges.max;
  if (surplus > 0 && network.edges.length > 0)
    return fitIsolatedNodes(withEdges(network, network.edges.slice(0, -surplus)), limits);
  const capacity = Math.max(1, Math.ceil(limits.capacity.min));
  return { ...network, nodeCount, edges: [...network.edges, ...ends.map((end) => ({ ...end, capacity }))] };
}

/**
 * Brings the capacities into a range. Where possible they stay in proportion, so that every trap still works.
 * Otherwise those in the lower half of the range are left alone, since traps are made of small capacities, and all
 * larger ones are squeezed, in order, into the upper half. An edge of capacity 0 is dropped if the range excludes 0.
 */
export function fitCapacities(network: Graph, { min, max }: Range): Graph {
  const edges = network.edges.filter(({ capacity }) => capacity > 0 || min === 0);
  let [least, greatest, factor] = [Infinity, 0, 0];
  for (const { capacity } of edges) {
    least = Math.min(least, capacity);
    greatest = Math.max(greatest, capacity);
    factor = commonFactor(factor, capacity);
  }
  if (least >= min && greatest <= max) return withEdges(network, edges);

  const lowestUnit = min === 0 ? 1 : Math.ceil(min / (least / factor));
  const highestUnit = Math.floor(max / (greatest / factor));
  const half = Math.floor(max / 2);
  const fitted = (capacity: number) => {
    if (lowestUnit <= highestUnit) return (capacity / factor) * (greatest > max ? highestUnit : lowestUnit);
    if (greatest <= max || capacity <= half) return Math.max(min, capacity);
    return Math.max(min, half + Math.ceil(((capacity - half) / (greatest - half)) * (max - half)));
  };
  return withCapacities(withEdges(network, edges), fitted);
}

function commonFactor(a: number, b: number): number {
  return b === 0 ? a : commonFactor(b, a % b);
}

/** Routes the later edge of each opposite pair through a new node, or drops it once there is no room for more nodes. */
function splitOppositeEdges(network: Graph, limits: GraphLimits): Graph {
  let room = Math.min(limits.nodes.max - network.nodeCount, limits.edges.max - network.edges.length);
  let { nodeCount } = network;
  const pairs = new Set<number>();
  const edges: Edge[] = [];
  for (const edge of network.edges) {
    if (edge.from === edge.to || !pairs.has(edge.to * network.nodeCount + edge.from)) {
      pairs.add(edge.from * network.nodeCount + edge.to);
      edges.push(edge);
    } else if (room-- > 0) {
      edges.push({ ...edge, to: nodeCount }, { ...edge, from: nodeCount++ });
    }
  }
  return { ...network, nodeCount, edges };
}

/** Pads a test to the lower limits, with isolated nodes and edges of the least capacity. */
function withFillerEdges(network: Graph, limits: GraphLimits): Graph {
  let nodeCount = Math.max(network.nodeCount, limits.nodes.min);
  if (network.edges.length >= limits.edges.min) return { ...network, nodeCount };
  while (roomForEdges(nodeCount, limits) < limits.edges.min) nodeCount++;

  const edges = [...network.edges];
  const pairs = new Set(edges.map(({ from, to }) => from * nodeCount + to));
  for (let pair = 0; edges.length < limits.edges.min && pair < nodeCount ** 2; pair++) {
    const edge = { from: Math.floor(pair / nodeCount), to: pair % nodeCount, capacity: limits.capacity.min };
    const taken = pairs.has(pair) || (!limits.oppositeEdges && pairs.has(edge.to * nodeCount + edge.from));
    if (taken || forbiddenAlone(edge, network, limits)) continue;
    pairs.add(pair);
    edges.push(edge);
  }
  // Fill up with parallel edges. The unused pairs of nodes can run out only if the limits allow such edges.
  while (edges.length < limits.edges.min) edges.push({ ...edges[0]!, capacity: limits.capacity.min });
  return { ...network, nodeCount, edges };
}

function withEdges(network: Graph, edges: readonly GraphEdge[]): Graph {
  return { ...network, edges };
}

/**
 * Returns the limits in the whole units that tests are generated in. Where the dialect has decimals, a unit is a
 * half.
 */
export function wholeLimits(limits: GraphLimits, dialect: InputDialect): GraphLimits {
  const steps = dialect.decimals ? 2 : 1;
  const inSteps = ({ min, max }: Range) => ({ min: Math.ceil(steps * min), max: Math.floor(steps * max) });
  const capacity = inSteps(limits.capacity);
  // In a matrix, an edge of capacity 0 is no edge.
  if (dialect.layout === 'matrix') capacity.min = Math.max(1, capacity.min);
  return { ...limits, capacity, value: limits.value && inSteps(limits.value) };
}

/** Pads a probe to the lower limits with a separate path, which cannot change the answer. */
export function padded(network: Graph, { nodes, edges, capacity }: GraphLimits): Graph {
  const lacking = Math.max(0, edges.min - network.edges.length);
  const added = Math.max(nodes.min - network.nodeCount, lacking && lacking + 1);
  if (added <= 0) return network;
  const last = network.nodeCount - 1;
  const spread = renumbered(network, [...range(last), last + added]);
  const filler = range(lacking).map((step) => ({
    from: last + step,
    to: last + step + 1,
    capacity: Math.max(1, capacity.min),
  }));
  return { ...spread, nodeCount: network.nodeCount + added, edges: [...spread.edges, ...filler] };
}
