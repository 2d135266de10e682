/** Declares and checks the problem.yaml keys of minimum-cost flow, and checks that a network's costs are legal. */
import { findNegativeCycle } from '../../../reference/cost-certificate.js';
import type { CostNetwork } from '../../../reference/min-cost-flow.js';
import { manyCasesFault, type AnswerForm } from '../kit/flow/answer-form.js';
import type { Graph } from '../kit/graph/graph.js';
import { GRAPH_INPUT_KEYS, SHAPE_KEYS } from '../kit/graph/keys.js';
import { resolveDialect, type GraphKeys } from '../kit/graph/resolve-dialect.js';
import { resolveLimits, type GraphSettings } from '../kit/graph/resolve-limits.js';
import { withCapacities } from '../kit/graph/shape.js';
import { defined, patternFaultIn, rangeKey, refuseFirst } from '../kit/keys.js';
import type { DeclaredKeys } from '../task.js';

const USUAL = { nodes: [2, 50], edges: [0, 300], capacity: [0, 100_000], cost: [0, 100_000] } as const;

export const COST_KEYS = {
  input: {
    layout: {
      description:
        'edges: the header, then the edges. matrix: the header, then n rows of capacities and n rows of costs. dimacs: "p min", "n" and "a" lines, with the maximum flow as the supply.',
      enum: ['edges', 'matrix', 'dimacs'],
      default: 'edges',
    },
    ...GRAPH_INPUT_KEYS,
    edge: {
      description: 'The four columns of an edge, in any order.',
      type: 'string',
      default: 'u v capacity cost',
    },
  },
  answer: {
    layout: {
      description:
        'in-order: a flow for each edge. counted: a count, then "u v flow" lines. dimacs: "s cost", then "f u v flow" lines.',
      enum: ['in-order', 'counted', 'dimacs'],
      default: 'in-order',
    },
    pattern: {
      description:
        'The words around the first number of the answer, which {value} stands for: "Case {case}: {value}".',
      type: 'string',
    },
  },
  limits: {
    nodes: rangeKey('nodes', USUAL.nodes, 2, 10_000),
    edges: rangeKey('edges', USUAL.edges, 0, 100_000),
    capacity: rangeKey('capacity', USUAL.capacity, 0, 1e9),
    cost: rangeKey(
      'that a unit costs on one edge. With a least below 0, no cycle is negative',
      USUAL.cost,
      -1e9,
      1e9,
    ),
    ...SHAPE_KEYS,
  },
};

interface CostKeys extends GraphKeys {
  readonly answer?: Partial<AnswerForm>;
}

export function resolveCost(keys: DeclaredKeys<CostKeys>): GraphSettings {
  const {
    layout,
    pattern,
    parts = layout === 'dimacs' ? ['cost', 'flow'] : ['value', 'cost', 'flow'],
  } = keys.declared.answer ?? {};
  const answer = { parts, ...defined({ layout, pattern }) };
  const input = resolveDialect(keys, ['u v capacity cost']);
  const limits = resolveLimits(keys, input, USUAL);
  refuseFirst(
    {
      'answer layout':
        layout === 'dimacs' &&
        (!['cost', 'cost,flow'].includes(parts.join()) || pattern !== undefined) &&
        'with dimacs, the answer is the cost, or the cost and the flow, with no pattern',
      'input cases': keys.declared.input?.cases && manyCasesFault(answer),
      'answer pattern': patternFaultIn(answer, ['n', 'm', 's', 't'], ['value', 'cost']),
      'limits cost':
        (limits.cost!.max < 0 && 'with only negative costs, every cycle would be negative') ||
        (limits.cost!.min < 0 &&
          input.undirected &&
          'an undirected edge of negative cost is a negative cycle by itself'),
    },
    keys.errorAt,
  );
  return { protocol: { input, answer }, limits };
}

/** Every edge of this task has a cost. */
export function withCosts(network: Graph): CostNetwork {
  return network as CostNetwork;
}

/** Why a network has no cheapest flow that can be checked exactly. */
export function costFault(network: Graph): string | undefined {
  const { edges } = withCosts(network);
  if (
    edges.reduce((total, { capacity, cost }) => total + capacity * Math.abs(cost), 0) >
    Number.MAX_SAFE_INTEGER
  )
    return 'its costs can add up to more than 2^53, too much to check exactly';
  const open = withCosts(withCapacities(network, () => 1));
  const hasCycle =
    edges.some(({ cost }) => cost < 0) &&
    findNegativeCycle(
      open,
      edges.map(() => 0),
    );
  return hasCycle ? 'it has a negative cycle' : undefined;
}
