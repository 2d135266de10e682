/** Builds the generated networks of maximum flow, and fits them and inherited ones to a problem's limits and units. */
import { FAMILIES, generateNetwork } from '../../../problems/generators/families.js';
import { ParameterError } from '../../../problems/generators/family.js';
import { shuffleNetwork } from '../../../problems/generators/shuffle.js';
import type { Network } from '../../../reference/network.js';
import { InputError } from '../../input-error.js';
import type { Recipe, TestFamily } from '../kit/definition.js';
import type { InputDialect } from '../kit/graph/dialect.js';
import { fitCapacities, fitIsolatedNodes, fitNetwork, wholeLimits } from '../kit/graph/fit.js';
import { graphCase } from '../kit/graph/graph-case.js';
import type { Graph } from '../kit/graph/graph.js';
import { caseFault, limitFault, type GraphLimits } from '../kit/graph/limits.js';
import { totalCapacity, withCapacities } from '../kit/graph/shape.js';
import { fitValue } from './fit-value.js';
import type { FlowSettings } from './settings.js';

/** The parameters that make a family larger and need no more augmenting paths, so that no right program suffers. */
const GROWING: Readonly<Record<string, readonly string[]>> = {
  'planted-cut': ['nodes', 'edges'],
  fan: ['width'],
  bundles: ['width'],
  path: ['nodes'],
};

export const FLOW_FAMILIES: Readonly<Record<string, TestFamily>> = Object.fromEntries(
  Object.entries(FAMILIES).map(([name, family]) => [
    name,
    { ...family, size: (values) => ({ ...family.size(values) }), grows: GROWING[name] },
  ]),
);

/** Throws an InputError when the parameters cannot be used, or the limits leave no room for the network. */
export function buildNetwork(recipe: Recipe, seed: string, settings: FlowSettings): Graph {
  const { limits } = settings;
  const { input } = settings.protocol;
  const fitted = fitNetwork(generateOrRefuse(recipe, seed), wholeLimits(limits, input));
  const valued = fitValue(requireExact(fitted, settings), settings);
  if (!valued)
    throw limitError(
      settings,
      'value',
      'a generated network cannot be brought to a maximum flow in this range',
      'Widen the range, or the other limits.',
    );
  const finite = inDialectUnits(
    requireExact(recipe.shuffle ? shuffleNetwork(valued, seed) : valued, settings),
    input,
  );
  if (input.unlimited === undefined) return finite;
  // An unlimited edge can raise the value past its limit.
  const open = withUnlimitedEdge(finite);
  return limits.value && caseFault(graphCase(open, input), limits) ? finite : open;
}

export function generateOrRefuse({ family, with: values, error: refusal }: Recipe, seed: string): Network {
  try {
    return generateNetwork(family, values, seed);
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error;
    throw refusal?.(error.message, error.remedy) ?? new InputError(error.message, { remedy: error.remedy });
  }
}

/**
 * An inherited network has its capacities brought into range, and isolated nodes added or dropped. Any other
 * change would take away the very thing that it checks, so the reason to leave it out is given instead.
 */
export function adoptNetwork(original: Graph, settings: FlowSettings): Graph | string {
  const limits = wholeLimits(settings.limits, settings.protocol.input);
  const padded = { ...original, nodeCount: Math.max(original.nodeCount, limits.nodes.min) };
  const inRange = requireExact(fitIsolatedNodes(fitCapacities(padded, limits.capacity), limits), settings);
  const lowered = limitFault(inRange, limits) ? undefined : fitValue(inRange, settings);
  const network = lowered?.edges.length === inRange.edges.length ? lowered : inRange;
  return limitFault(network, limits) ?? inDialectUnits(network, settings.protocol.input);
}

/** If a network was made to reach the largest capacity of `from`, returns a copy that reaches this problem's. */
export function enlargeCapacities(original: Graph, from: GraphLimits, settings: FlowSettings) {
  const { limits } = settings;
  const { input } = settings.protocol;
  const [old, { max }] = [from.capacity.max, wholeLimits(limits, input).capacity];
  if (limits.capacity.max <= old || !original.edges.some(({ capacity }) => capacity === old))
    return undefined;
  const grown = withCapacities(original, (capacity) => Math.min(max, Math.round((capacity / old) * max)));
  const padded = { ...grown, nodeCount: Math.max(grown.nodeCount, limits.nodes.min) };
  return { instance: inDialectUnits(padded, input), about: 'Capacities as large as this problem allows.' };
}

/**
 * Converts whole capacities to the dialect's amounts. With decimals each unit becomes a half, because checking is
 * exact, and a half is the only fraction of one digit that a student's doubles add up exactly.
 */
export function inDialectUnits(network: Graph, dialect: InputDialect): Graph {
  return dialect.decimals ? { ...withCapacities(network, (capacity) => 5 * capacity), decimals: 1 } : network;
}

/** Makes the widest edge unlimited, which seldom matters to a trap. One that joins the terminals would leave no maximum. */
function withUnlimitedEdge(network: Graph): Graph {
  const isTerminal = (node: number) => node === network.source || node === network.sink;
  const widths = network.edges.map(({ from, to, capacity }) =>
    isTerminal(from) && isTerminal(to) ? 0 : capacity,
  );
  const greatest = widths.reduce((most, width) => Math.max(most, width), 0);
  const [widest, unlimited] = [widths.indexOf(greatest), 2 * totalCapacity(network) + 1];
  if (greatest === 0 || !Number.isSafeInteger(3 * unlimited)) return network;
  return {
    ...withCapacities(network, (capacity, edge) => (edge === widest ? unlimited : capacity)),
    unlimited,
  };
}

function limitError({ errorAt }: FlowSettings, key: string, reason: string, remedy: string): InputError {
  return errorAt?.(['limits', key], reason, remedy) ?? new InputError(reason, { remedy });
}

/** Gives back a network of whole amounts, unless the problem's least capacity has made its sums too large to be exact. */
function requireExact(network: Graph, settings: FlowSettings): Graph {
  const { decimals, undirected } = settings.protocol.input;
  if (totalCapacity(network) * (decimals ? 5 : 1) * (undirected ? 2 : 1) <= Number.MAX_SAFE_INTEGER)
    return network;
  const reason = `with capacities this large, the ${network.edges.length} edges of a test add up to more than 2^53, and could not be checked exactly`;
  throw limitError(settings, 'capacity', reason, 'Lower the least capacity, or allow fewer edges.');
}
