/** Declares and checks the problem.yaml keys of disjoint paths. */
import type { Edge } from '../../../reference/network.js';
import type { AnswerForm } from '../kit/flow/answer-form.js';
import type { Graph } from '../kit/graph/graph.js';
import { CUT_ANSWER_KEYS, GRAPH_INPUT_KEYS, SHAPE_KEYS } from '../kit/graph/keys.js';
import { resolveDialect, type GraphKeys } from '../kit/graph/resolve-dialect.js';
import { resolveLimits, type GraphSettings } from '../kit/graph/resolve-limits.js';
import { reversedEdge } from '../kit/graph/shape.js';
import { defined, partsInOrder, patternFaultIn, rangeKey, refuseFirst } from '../kit/keys.js';
import type { DeclaredKeys } from '../task.js';

export const PATHS_PARTS = ['value', 'paths', 'cut'] as const;
const USUAL = { nodes: [2, 200], edges: [0, 1000] } as const;

export interface PathsSettings extends GraphSettings {
  readonly disjoint: 'edges' | 'nodes';
}

export const PATHS_KEYS = {
  input: {
    layout: {
      description:
        'edges: the header, then "u v" lines. matrix: the header, then n rows of n entries, 0 or 1.',
      enum: ['edges', 'matrix'],
      default: 'edges',
    },
    ...GRAPH_INPUT_KEYS,
  },
  answer: {
    disjoint: {
      description: 'What the paths may not share. With nodes, the cut is the nodes to remove.',
      enum: ['edges', 'nodes'],
      default: 'edges',
    },
    ...CUT_ANSWER_KEYS,
  },
  limits: {
    nodes: rangeKey('nodes', USUAL.nodes, 2, 100_000),
    edges: rangeKey('edges', USUAL.edges, 0, 1_000_000),
    ...SHAPE_KEYS,
  },
};

interface PathsKeys extends GraphKeys {
  readonly answer?: Partial<AnswerForm & Pick<PathsSettings, 'disjoint'>>;
}

export function resolvePaths(keys: DeclaredKeys<PathsKeys>): PathsSettings {
  const { disjoint = 'edges', cut, pattern, parts } = keys.declared.answer ?? {};
  const answer = { parts: partsInOrder(parts, PATHS_PARTS, keys.errorAt), ...defined({ cut, pattern }) };
  const input = resolveDialect(keys, ['u v']);
  refuseFirst(
    {
      'answer cut':
        cut === 'edges' &&
        (disjoint === 'nodes'
          ? 'paths that share no node are stopped by nodes, not edges'
          : !answer.parts.includes('cut') && 'the answer has no cut among its "parts"'),
      'answer pattern': patternFaultIn(answer, ['n', 'm', 's', 't']),
    },
    keys.errorAt,
  );
  return { protocol: { input, answer }, limits: resolveLimits(keys, input, USUAL), disjoint };
}

/** Where a cut of nodes is asked for, no edge may join the terminals, because no node could stop it. */
export function withoutDirectEdges(graph: Graph, { protocol, disjoint }: PathsSettings): Graph {
  if (disjoint === 'edges' || !protocol.answer.parts.includes('cut')) return graph;
  const isDirect = ({ from, to }: Edge) => from === graph.source && to === graph.sink;
  const edges = graph.edges.filter(
    (edge) => !isDirect(edge) && !(protocol.input.undirected && isDirect(reversedEdge(edge))),
  );
  return { ...graph, edges };
}
