/** Declares the problem.yaml keys of maximum flow, and resolves them to settings. */
import { FAMILIES } from '../../../problems/generators/families.js';
import { defaultsOf } from '../../../problems/generators/family.js';
import type { ErrorAt } from '../../input-error.js';
import type { Sizes } from '../kit/definition.js';
import { INPUT_LAYOUTS } from '../kit/graph/dialect.js';
import { CUT_ANSWER_KEYS, GRAPH_INPUT_KEYS, SHAPE_KEYS } from '../kit/graph/keys.js';
import type { GraphKeys } from '../kit/graph/resolve-dialect.js';
import { resolveLimits, type GraphSettings } from '../kit/graph/resolve-limits.js';
import { rangeKey } from '../kit/keys.js';
import type { DeclaredKeys, GeneratorCall } from '../task.js';
import { resolveProtocol, type FlowForm, type FlowProtocol } from './protocol.js';

const USUAL = { nodes: [2, 500], edges: [0, 5000], capacity: [0, 1e9] } as const;

/** Unlike counts, these limits may have fractions. */
const AMOUNT_RANGE = {
  type: 'array',
  minItems: 2,
  maxItems: 2,
  items: {
    type: 'number',
    minimum: 0,
    maximum: Number.MAX_SAFE_INTEGER,
    description: 'Write the number in digits alone, or as 1e9.',
  },
};

const { footer, ...inputKeys } = GRAPH_INPUT_KEYS;

export const FLOW_KEYS = {
  input: {
    layout: {
      description:
        'edges: the header, then "u v capacity" lines. matrix: the header, then n rows of n capacities. dimacs: "p max", "n" and "a" lines. dimacs-edge: "p edge" and "e" lines. csv: "from,to,capacity" rows. dot: a Graphviz graph.',
      enum: INPUT_LAYOUTS,
      default: 'edges',
    },
    ...inputKeys,
    decimals: {
      description: 'Allows capacities such as 2.5, written with at least this many digits after the point.',
      type: 'integer',
      minimum: 0,
      maximum: 9,
      default: 0,
    },
    unlimited: {
      description: 'What is written for an unlimited capacity: a word such as inf, or -1.',
      type: ['string', 'integer'],
    },
    footer,
    edge: {
      description: 'The columns of an edge, in any order. With "u v", every capacity is 1.',
      type: 'string',
      default: 'u v capacity',
    },
  },
  answer: {
    layout: {
      description:
        'in-order: a flow for each edge in input order. counted: a count, then "u v flow" lines. until-end: "u v flow" lines to the end. kattis: "n value count" first. kth: "n", "s t value" and "count" first. dimacs: "s value", then "f u v flow" lines.',
      enum: ['in-order', 'counted', 'until-end', 'kattis', 'kth', 'dimacs'],
      default: 'in-order',
    },
    ...CUT_ANSWER_KEYS,
    edge: {
      description:
        'How the answer writes one edge: u, v, flow and capacity among any other text, as in "u v flow/capacity". It is for the flow or, without a flow, for the cut\'s edges.',
      type: 'string',
    },
    rule: {
      description: 'For the part "steps": which augmenting path must be taken each time.',
      enum: ['any', 'shortest', 'widest'],
      default: 'any',
    },
  },
  limits: {
    nodes: rangeKey('nodes', USUAL.nodes, 2, 10_000_000),
    edges: rangeKey('edges', USUAL.edges, 0, 10_000_000),
    capacity: {
      description: 'The least and the greatest capacity, as in [0, 1000000000].',
      ...AMOUNT_RANGE,
      default: USUAL.capacity,
    },
    value: {
      description: 'The least and the most that the maximum flow itself can be, as in [1, 2147483647].',
      ...AMOUNT_RANGE,
    },
    ...SHAPE_KEYS,
  },
};

export interface FlowKeys extends GraphKeys {
  readonly answer?: Partial<FlowForm>;
  readonly groups?: readonly { readonly generate?: readonly Partial<GeneratorCall>[] }[];
}

export interface FlowSettings extends GraphSettings {
  readonly protocol: FlowProtocol;
  /** The most nodes, and the most edges, that the problem's own `generate` lists ask for. */
  readonly ownSize?: Sizes;
  /** Makes the error for limits that turn out impossible only when a test is built. */
  readonly errorAt?: ErrorAt;
}

export function resolveFlowSettings(keys: DeclaredKeys<FlowKeys>): FlowSettings {
  const { errorAt } = keys;
  const protocol = resolveProtocol(keys);
  const { input, answer } = protocol;
  const limits = resolveLimits(keys, input, USUAL);
  if (answer.rule === 'widest' && (limits.parallelEdges || limits.oppositeEdges || input.undirected)) {
    const reason = 'which path is widest depends on whether a program merges the edges between two nodes';
    throw errorAt(
      ['answer', 'rule'],
      reason,
      'Keep edges directed, and write "parallelEdges: false" and "oppositeEdges: false" under "limits".',
    );
  }
  return { protocol, limits, ownSize: ownSizeOf(keys.own), errorAt };
}

function ownSizeOf({ groups = [] }: FlowKeys): Sizes {
  const sizes = groups
    .flatMap(({ generate = [] }) => generate)
    .flatMap(({ family = '', with: given }) =>
      Object.hasOwn(FAMILIES, family)
        ? FAMILIES[family]!.size({ ...defaultsOf(FAMILIES[family]!), ...given })
        : [],
    );
  return {
    nodes: Math.max(0, ...sizes.map(({ nodes }) => nodes)),
    edges: Math.max(0, ...sizes.map(({ edges }) => edges)),
  };
}
