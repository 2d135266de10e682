/** The limits that a problem sets on its graphs: how they are checked, measured and worded in the statement. */
import { networkFault, type Edge, type Network } from '../../../../reference/network.js';
import type { Measure, Range } from '../../task.js';
import type { Sentence } from '../definition.js';
import { outside, rangeText } from '../keys.js';
import { hasCapacities, type InputDialect } from './dialect.js';
import { amountOf, optimumOf, type Graph, type GraphCase } from './graph.js';
import { touchedNodes } from './shape.js';

/** No graph outside these limits is given to a program. They apply to the input as it is written. */
export interface GraphLimits {
  readonly nodes: Range;
  readonly edges: Range;
  readonly capacity: Range;
  readonly cost?: Range;
  /** The range of the maximum flow's value. */
  readonly value?: Range;
  readonly parallelEdges: boolean;
  readonly oppositeEdges: boolean;
  readonly selfLoops: boolean;
  /** Whether there may be edges into the source or out of the sink. */
  readonly edgesAgainstTerminals: boolean;
  readonly isolatedNodes: boolean;
}

/** The first way in which `network` breaks `limits`, or undefined when it keeps them. O(n + m). */
export function limitFault(network: Graph, limits: GraphLimits): string | undefined {
  const { nodeCount, edges, decimals = 0, unlimited } = network;
  const fault =
    outside(`it has ${nodeCount} nodes`, nodeCount, limits.nodes) ??
    outside(`it has ${edges.length} edges`, edges.length, limits.edges);
  if (fault) return fault;

  const pairs = limits.parallelEdges && limits.oppositeEdges ? undefined : new Set<number>();
  for (let index = 0; index < edges.length; index++) {
    const { from, to, capacity, cost = 0 } = edges[index]!;
    const amount = capacity / 10 ** decimals;
    if (capacity !== unlimited && (amount < limits.capacity.min || amount > limits.capacity.max)) {
      return outside(`edge ${index + 1} has capacity ${amount}`, amount, limits.capacity);
    }
    if (limits.cost && (cost < limits.cost.min || cost > limits.cost.max))
      return outside(`edge ${index + 1} costs ${cost}`, cost, limits.cost);
    const isParallel = !limits.parallelEdges && pairs!.has(from * nodeCount + to);
    const isOpposite = !limits.oppositeEdges && from !== to && pairs!.has(to * nodeCount + from);
    const kind =
      forbiddenAlone(edges[index]!, network, limits) ??
      ((isParallel || isOpposite) && `${isParallel ? 'parallel' : 'opposite'} to an earlier one`);
    if (kind) return `edge ${index + 1} is ${kind}, which the problem rules out`;
    pairs?.add(from * nodeCount + to);
  }
  const hasIsolated = !limits.isolatedNodes && touchedNodes(network).size < nodeCount;
  return hasIsolated ? 'a node has no edge, which the problem rules out' : undefined;
}

/** Names the kind of an edge that is forbidden whatever the other edges are. No such edge affects the value. */
export function forbiddenAlone(
  { from, to }: Edge,
  { source, sink }: Network,
  limits: GraphLimits,
): string | undefined {
  if (!limits.selfLoops && from === to) return 'a self-loop';
  if (!limits.edgesAgainstTerminals && to === source) return 'an edge into the source';
  if (!limits.edgesAgainstTerminals && from === sink) return 'an edge out of the sink';
  return undefined;
}

/** The most edges that `nodeCount` nodes can have under `limits`. */
export function roomForEdges(nodeCount: number, limits: GraphLimits): number {
  if (limits.parallelEdges) return Infinity;
  const inner = limits.edgesAgainstTerminals ? nodeCount : nodeCount - 2;
  const atTerminals = limits.edgesAgainstTerminals ? 0 : 2 * inner + 1;
  return (inner * (inner - 1)) / (limits.oppositeEdges ? 1 : 2) + atTerminals;
}

/** Says why a case must not be given to a program, or returns undefined if it may. */
export function caseFault(testCase: GraphCase, limits: GraphLimits): string | undefined {
  const { network, instance, unlimited } = testCase;
  const fault = networkFault(network) ?? limitFault(instance, limits);
  if (fault !== undefined || (unlimited === undefined && !limits.value)) return fault;
  const { value } = optimumOf(testCase);
  if (value >= (unlimited ?? Infinity)) return 'a path of unlimited edges leaves it no maximum';
  const amount = amountOf(testCase, value);
  return limits.value && outside(`its maximum flow is ${amount}`, amount, limits.value);
}

/** The quantities of a graph that a problem limits. */
export function graphMeasures(limits: GraphLimits): Measure<GraphCase>[] {
  const capacities = (testCase: GraphCase) =>
    testCase.instance.edges.flatMap(({ capacity }) =>
      capacity === testCase.unlimited ? [] : amountOf(testCase, capacity),
    );
  const costs = ({ instance }: GraphCase) => instance.edges.map(({ cost }) => cost!);
  return [
    { key: 'nodes', noun: 'nodes', range: limits.nodes, of: ({ instance }) => [instance.nodeCount] },
    { key: 'edges', noun: 'edges', range: limits.edges, of: ({ instance }) => [instance.edges.length] },
    { key: 'capacity', noun: 'capacity', isAmount: true, range: limits.capacity, of: capacities },
    ...(limits.cost ? [{ key: 'cost', noun: 'cost', isAmount: true, range: limits.cost, of: costs }] : []),
  ];
}

/** What a statement says of the limits. */
export function limitSentences(limits: GraphLimits, dialect: InputDialect): Sentence[] {
  const kinds = Object.entries({
    'parallel edges': limits.parallelEdges,
    'self-loops': limits.selfLoops,
    ...(!dialect.undirected && {
      'opposite edges': limits.oppositeEdges,
      'edges into the source': limits.edgesAgainstTerminals,
      'edges out of the sink': limits.edgesAgainstTerminals,
    }),
  });
  const sentence = (opening: string, allowed: boolean, type: Intl.ListFormatType) => {
    const names = kinds.filter((kind) => kind[1] === allowed).map(([name]) => name);
    return names.length > 0 && `${opening} ${new Intl.ListFormat('en', { type }).format(names)}.`;
  };
  const { nodes, edges, capacity, cost, value } = limits;
  return [
    hasCapacities(dialect)
      ? `${rangeText(nodes)} nodes, ${rangeText(edges)} edges, and capacities from ${rangeText(capacity)}.`
      : `${rangeText(nodes)} nodes and ${rangeText(edges)} edges.`,
    !!cost && `Costs are from ${rangeText(cost)}${cost.min < 0 ? ', and no cycle has a negative cost' : ''}.`,
    !!value && `The maximum flow is from ${rangeText(value)}.`,
    edges.max * capacity.max * (cost?.max ?? 0) >= 2 ** 31 &&
      'The total cost can be too large for a 32-bit integer.',
    edges.max * capacity.max >= 2 ** 31 && 'A sum of capacities can be too large for a 32-bit integer.',
    sentence('There may be', true, 'conjunction'),
    sentence('There are no', false, 'disjunction'),
    !limits.isolatedNodes && 'Every node has an edge.',
  ];
}
