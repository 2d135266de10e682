/** Networks to look for a failure on, when no test that a student may see gives a small one. */
import { generateNetwork } from '../../../../problems/generators/families.js';
import { range } from '../../../../problems/generators/family.js';
import { fitNetwork } from '../../kit/graph/fit.js';
import type { Graph } from '../../kit/graph/graph.js';
import type { GraphLimits } from '../../kit/graph/limits.js';
import { arrangements, sketch, sketches, TRAPS } from '../../kit/graph/sketch.js';
import { BEHIND_A_FULL_EDGE } from './cut-rules.js';

/** The last path goes against two edges. */
const ZIGZAG = 's-a:1 s-c:1 s-p:1 a-b:1 c-d:1 p-b:1 a-d:1 c-q:1 b-t:1 d-t:1 q-t:1';
/** The edges a→c are filled, emptied and filled again, which takes more paths than there are edges. */
const SEESAW = `s-a:6 s-b:12 ${'a-c:1 '.repeat(6)} a-f:6 b-c:6 b-d:6 d-a:6 c-e:6 e-f:6 c-t:6 f-t:12`;

/** Returns networks of at most 8 nodes. */
export function smallNetworks(limits: GraphLimits): Graph[] {
  const most = Math.min(limits.capacity.max, 2 ** 40);
  const random = (index: number) =>
    generateNetwork(
      'random',
      { nodes: 6 + (index % 3), edges: 12 + index, capacity: 9, odd: index % 2 ? 4 : 0 },
      `own ${index}`,
    );
  return fitted(limits, [
    ...sketches(
      's-a:3 a-t:2',
      's-a:5 a-b:3 a-c:4 b-t:9 c-t:9 s-t:1',
      's-a:3 b-t:4 b-a:2',
      's t',
      's-s:2 s-a:4 a-a:5 a-t:3 t-t:1',
      's-a:0 a-t:4 s-b:3 b-t:2 b-a:0 s-t:0',
      's-a:2 s-a:3 a-s:1 a-t:9 t-a:4 t-s:2',
      `s-t:${most - 1}`,
      range(5)
        .map((path) => `s-v${path}:${most} v${path}-t:${most}`)
        .join(' '),
      `s-a:${most} `.repeat(5) + `a-t:${most} `.repeat(5),
    ),
    sketch('s-a:4 a-b:3 b-t:5 s-b:1', 'b t s a'),
    sketch('s-a:4 a-b:3 b-t:5 s-b:1', 't a b s'),
    BEHIND_A_FULL_EDGE,
    ...TRAPS.slice(0, 2),
    ...sketches(ZIGZAG, SEESAW).flatMap((network) => arrangements(network)),
    ...range(12).map(random),
    sketch('s-t:1 '.repeat(Math.min(limits.edges.max, 1200))),
  ]);
}

/** Returns networks for faults that need many nodes, edges or paths. */
export function largeNetworks(limits: GraphLimits): Graph[] {
  const nodes = Math.min(limits.nodes.max, 2000);
  const edges = Math.min(limits.edges.max, 5000);
  const path = range(Math.min(nodes - 1, edges)).map((from) => ({ from, to: from + 1, capacity: 3 }));
  const random = (count: number, edgeCount: number) =>
    generateNetwork(
      'random',
      { nodes: count, edges: Math.min(edgeCount, (count * (count - 1)) >> 2), capacity: 100 },
      'own',
    );
  return fitted(limits, [
    { nodeCount: path.length + 1, source: 0, sink: path.length, edges: path },
    random(Math.min(nodes, 30), Math.min(edges, 200)),
    random(Math.min(nodes, 150), edges),
    random(nodes, edges),
  ]);
}

function fitted(limits: GraphLimits, networks: readonly Graph[]): Graph[] {
  return networks
    .filter(({ nodeCount }) => nodeCount <= limits.nodes.max)
    .map((network) => fitNetwork(network, limits));
}
