/** Declares and checks the problem.yaml keys of matching. */
import { GRAPH_INPUT_KEYS, SHAPE_KEYS } from '../kit/graph/keys.js';
import {
  flagKey,
  linesOf,
  partsInOrder,
  patternFaultIn,
  rangeKey,
  rangeOf,
  refuseFirst,
  type WrittenRange,
} from '../kit/keys.js';
import type { DeclaredKeys, Range } from '../task.js';

export const MATCHING_PARTS = ['value', 'matching', 'cover'] as const;
const USUAL = { nodes: [1, 100], edges: [0, 2000] } as const;

export interface MatchingSettings {
  readonly layout: 'edges' | 'matrix' | 'lists';
  readonly header: readonly string[];
  readonly firstNode: number;
  readonly oneNumbering: boolean;
  readonly named: boolean;
  readonly parts: readonly (typeof MATCHING_PARTS)[number][];
  readonly answerLayout: 'pairs' | 'partners' | 'kth';
  readonly pattern?: string;
  readonly limits: MatchingLimits;
}

export interface MatchingLimits {
  /** The number of nodes on each side. */
  readonly nodes: Range;
  readonly edges: Range;
  readonly parallelEdges: boolean;
  readonly isolatedNodes: boolean;
  /** Both sides have the same number of nodes. */
  readonly square: boolean;
}

export const MATCHING_KEYS = {
  input: {
    layout: {
      description:
        'edges: "a b" lines. matrix: l rows of r entries, 0 or 1. lists: for each left node, a count and its neighbours.',
      enum: ['edges', 'matrix', 'lists'],
      default: 'edges',
    },
    header: {
      description:
        'The line, or list of lines, that comes first: l and r for the sides, or n for both, and m for the pairs. Without m they run until the end.',
      type: ['string', 'array'],
      items: { type: 'string' },
      default: 'l r m',
    },
    firstNode: GRAPH_INPUT_KEYS.firstNode,
    named: flagKey(
      'Whether nodes have names: a, b, … on the left, and A, B, … on the right. It needs the layout edges.',
      false,
    ),
    oneNumbering: flagKey('Whether the numbers of the right nodes go on from those of the left.', false),
  },
  answer: {
    layout: {
      description:
        'pairs: their count, then "a b" lines. partners: each left node\'s partner, or -1. kth: "l r" first, then as pairs.',
      enum: ['pairs', 'partners', 'kth'],
      default: 'pairs',
    },
    pattern: {
      description:
        'The words around the size of the matching, as plain text in quotes: "Case {case}: {value}".',
      type: 'string',
    },
  },
  limits: {
    nodes: rangeKey('nodes on each side', USUAL.nodes, 1, 100_000),
    edges: rangeKey('pairs', USUAL.edges, 0, 1_000_000),
    parallelEdges: flagKey('Whether a pair may be listed more than once.', true),
    isolatedNodes: SHAPE_KEYS.isolatedNodes,
  },
};

export interface MatchingKeys {
  readonly input?: Partial<Pick<MatchingSettings, 'layout' | 'firstNode' | 'oneNumbering' | 'named'>> & {
    readonly header?: string | readonly string[];
    readonly cases?: string;
  };
  readonly answer?: Partial<Pick<MatchingSettings, 'parts' | 'pattern'>> & {
    readonly layout?: MatchingSettings['answerLayout'];
  };
  readonly limits?: {
    readonly nodes?: WrittenRange;
    readonly edges?: WrittenRange;
    readonly parallelEdges?: boolean;
    readonly isolatedNodes?: boolean;
  };
}

export function resolveMatching({
  declared: { input = {}, answer = {}, limits = {} },
  errorAt,
}: DeclaredKeys<MatchingKeys>): MatchingSettings {
  const { layout = 'edges', firstNode = 0, oneNumbering = false, named = false } = input;
  const header = linesOf(input.header ?? (layout === 'edges' ? 'l r m' : 'l r'));
  const words = header.join(' ').split(' ').sort().join(' ');
  const parts = partsInOrder(answer.parts, MATCHING_PARTS, errorAt);
  refuseFirst(
    {
      'input header':
        !['l r', 'l m r', 'n', 'm n'].includes(words) &&
        'a header holds l and r, or n for both sides, and perhaps m, each once, as in "l r m"',
      'input cases':
        input.cases &&
        layout === 'edges' &&
        !words.includes('m') &&
        'a case needs m in its header, or a program cannot tell where the next begins',
      'input named':
        named &&
        (layout !== 'edges' || answer.layout === 'partners') &&
        'names have no order, so the input and the answer must both list pairs',
      'answer pattern':
        patternFaultIn({ ...answer, parts }, []) ||
        (answer.layout === 'kth' && answer.pattern !== undefined && 'kth has its own place for the value'),
    },
    errorAt,
  );
  return {
    layout,
    header,
    firstNode,
    oneNumbering,
    named,
    parts,
    answerLayout: answer.layout ?? 'pairs',
    pattern: answer.pattern,
    limits: {
      nodes: rangeOf('nodes', limits.nodes ?? USUAL.nodes, errorAt),
      edges: rangeOf('edges', limits.edges ?? USUAL.edges, errorAt),
      parallelEdges: (limits.parallelEdges ?? true) && layout !== 'matrix',
      isolatedNodes: limits.isolatedNodes ?? true,
      square: words.includes('n'),
    },
  };
}
