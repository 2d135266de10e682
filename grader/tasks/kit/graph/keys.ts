/** The JSON Schema of the problem.yaml keys that several tasks on graphs share. */
import { flagKey } from '../keys.js';

const LINES = { type: ['string', 'array'], items: { type: 'string' } };

/** These keys of `input` mean the same in every task that has a source and a sink. */
export const GRAPH_INPUT_KEYS = {
  header: {
    description:
      'The line, or list of lines, before the edges or the matrix, made of n, m, s and t. Without s and t the terminals are the first and the last node. Without m the edges run until the end. For a matrix the default is n. A line that is the word "names" stands for n lines with a name each.',
    ...LINES,
    default: 'n m s t',
  },
  firstNode: { description: 'The number of the first node.', enum: [0, 1], default: 0 },
  named: flagKey(
    'Whether nodes have names: s for the source, t for the sink, and a, b, … for the others.',
    false,
  ),
  undirected: flagKey('Whether each edge carries flow either way.', false),
  footer: { description: 'Like the header, but after the edges, as in "s t".', ...LINES },
};

/** These keys of `answer` belong to the tasks whose answer has a value and a cut. */
export const CUT_ANSWER_KEYS = {
  pattern: {
    description:
      'The words around the value, as plain text in quotes: "Max flow: {value}". It may hold {case}, {n}, {m}, {s} and {t} too.',
    type: 'string',
  },
  cut: {
    description: 'nodes: the size of the source side, then its nodes. edges: their count, then "u v" lines.',
    enum: ['nodes', 'edges'],
    default: 'nodes',
  },
};

/** These keys of `limits` say which unusual edges and nodes a graph may have. */
export const SHAPE_KEYS = {
  parallelEdges: flagKey('Whether two edges may go from the same node to the same node.', true),
  oppositeEdges: flagKey('Whether there may be both an edge u→v and an edge v→u.', true),
  selfLoops: flagKey('Whether an edge may go from a node to itself.', true),
  edgesAgainstTerminals: flagKey('Whether edges may enter the source or leave the sink.', true),
  isolatedNodes: flagKey('Whether there may be a node with no edge.', true),
};
