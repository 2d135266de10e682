/** Assembles the table of mistakes for a task on a graph, and builds the probes that the shared diagnoses need. */
import { range } from '../../../../../problems/generators/family.js';
import type { Sums } from '../../diagnosis/int32-overflow.js';
import { OFF_BY_ONE, offByOneIds, type Numbering } from '../../diagnosis/off-by-one-ids.js';
import { recursionDepth, SHORT_PATH } from '../../diagnosis/recursion-depth.js';
import { isSmallAndSimple } from '../claims.js';
import type { Graph, GraphCase } from '../graph.js';
import type { GraphLimits } from '../limits.js';
import { totalCapacity, touchedNodes } from '../shape.js';
import { sketch, sketchesWithin } from '../sketch.js';
import type { GraphMistake, GraphSubject } from '../subject.js';
import { crashWithoutPath } from './crash-without-path.js';
import {
  assumedTerminals,
  parallelEdgesOverwritten,
  shiftedTerminals,
  wrongDirection,
} from './misreadings.js';
import { oppositeEdgesMixed } from './opposite-edges-mixed.js';
import { searchRevisitsNodes } from './search-revisits-nodes.js';
import { marksNotCleared, singlePath } from './single-path.js';

/** x is isolated. a is on the source side of the cut, and flow must pass through it. */
const WITH_SPARE_NODE = 's-a:5 a-b:3 b-t:4 x';
const DEEPEST = 200_000;

/**
 * Mistakes are looked for in this order. The task's own go in three places: mistakes in the search, in the answer,
 * and on large inputs.
 */
export function graphMistakes(
  subject: GraphSubject,
  own: Partial<Record<'inSearch' | 'inAnswer' | 'inSize', Record<string, GraphMistake>>>,
): Record<string, GraphMistake> {
  const { protocol, limits } = subject;
  const inNumbers = offByOneIds(subject, numberingOf(subject));
  const inTerminals = shiftedTerminals(subject);
  return {
    'assumed-terminals': assumedTerminals(subject),
    [protocol.input.undirected ? 'treated-as-directed' : 'treated-as-undirected']: wrongDirection(subject),
    'single-path': singlePath(subject),
    'marks-not-cleared': marksNotCleared(subject),
    'parallel-edges-overwritten': parallelEdgesOverwritten(subject),
    ...own.inSearch,
    'opposite-edges-mixed': oppositeEdgesMixed(subject),
    'off-by-one-ids': {
      ...OFF_BY_ONE,
      fits: (failed) => inNumbers.fits(failed) || inTerminals.fits(failed),
      investigate: async (...given) =>
        (await inNumbers.investigate(...given)) ?? inTerminals.investigate(...given),
    },
    'crash-without-path': crashWithoutPath(subject),
    ...own.inAnswer,
    'recursion-depth': recursionDepth(() => {
      const length = Math.min(limits.nodes.max, limits.edges.max + 1, DEEPEST);
      const path = (edges: number) => pathWithDeadEnds(length, edges, limits);
      return { length, deep: [path(length - 1)], shallow: path(SHORT_PATH) };
    }),
    'search-revisits-nodes': searchRevisitsNodes(subject),
    ...own.inSize,
  };
}

/** Returns the node that the other way of counting lacks: 0 when counting from 0, and n when counting from 1. */
export function endNode({ labels, network }: GraphCase): number {
  return labels === 0 ? 0 : network.nodeCount - 1;
}

function numberingOf(subject: GraphSubject): Numbering<GraphCase> {
  const { firstNode, named } = subject.protocol.input;
  // The orders below put the end node first. Where nodes count from 1, it is the last.
  const withAtEnd = (order: string) => {
    const nodes = firstNode === 0 ? order : order.split(' ').reverse().join(' ');
    return sketchesWithin(subject.limits, [WITH_SPARE_NODE], undefined, nodes)[0]!;
  };
  return {
    ...subject,
    firstNode: named ? undefined : firstNode,
    usesEndNode: (testCase) =>
      touchedNodes(testCase.instance)
        .add(testCase.instance.source)
        .add(testCase.instance.sink)
        .has(endNode(testCase)),
    unused: ['x s a b t', 'x t b a s', 'x a t s b'].map(withAtEnd),
    used: ['s a b t x', 'a s b t x', 't s a b x'].map(withAtEnd),
    isPlain: isSmallAndSimple,
  };
}

/**
 * Builds one path from the source to the sink, and attaches the spare nodes to the source as dead ends. The last edge
 * is the narrowest, so that the search for the cut also follows the whole path.
 */
function pathWithDeadEnds(nodeCount: number, length: number, { capacity }: GraphLimits): Graph {
  const sink = nodeCount - 1;
  const narrow = Math.max(1, Math.ceil(capacity.min));
  const edges = range(sink - 1).map((node) => ({
    from: node < length - 1 ? node : 0,
    to: node + 1,
    capacity: Math.min(narrow + 1, Math.floor(capacity.max)),
  }));
  return { nodeCount, source: 0, sink, edges: [...edges, { from: length - 1, to: sink, capacity: narrow }] };
}

/** The places where a program adds capacities up. */
export function capacitySums({ capacity, edges }: GraphLimits): Sums<GraphCase> {
  const places: Record<string, (share: number, path: number) => string> = {
    'separate paths': (share, path) => `s-v${path}:${share} v${path}-t:${share}`,
    'parallel edges': (share) => `s-t:${share}`,
    'parallel edges ahead of a narrow one': (share, path) => `s-a:${share}${path === 0 ? ' a-t:9' : ''}`,
    'the edges into one node': (share, path) =>
      `s-v${path}:${share} v${path}-z:${share}${path === 0 ? ' z-t:9' : ''}`,
  };
  return {
    largest: ({ network }) => totalCapacity(network),
    reaching(sum) {
      // The count comes from the nearest power of two, so that sums just below and just above it have the same number
      // of shares.
      const count = Math.ceil((2 ** Math.round(Math.log2(sum)) + 5) / capacity.max);
      const shares = range(count > edges.max ? 0 : count).map((share) => Math.floor((sum + share) / count));
      return Object.fromEntries(
        Object.entries(shares.length > 0 ? places : {}).map(([where, write]) => [
          `the capacities of ${where}`,
          { instance: sketch(shares.map(write).join(' ')), sum },
        ]),
      );
    },
  };
}
