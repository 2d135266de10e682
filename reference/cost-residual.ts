/**
 * The residual network of a network with costs, in typed arrays, for cost scaling. Each node has a potential and an
 * excess: what has entered it and not yet left. An arc's reduced cost is its cost, plus the potential of the node that
 * it leaves, less that of the node that it enters.
 */
import { NONE } from './flat-residual.js';
import type { CostNetwork } from './min-cost-flow.js';

export interface CostResidual {
  readonly nodeCount: number;
  /** The arcs that leave a node are first[node] … first[node + 1] − 1. */
  readonly first: Int32Array;
  /** The node that each arc leads to. */
  readonly head: Int32Array;
  readonly opposite: Int32Array;
  readonly room: Float64Array;
  readonly cost: Float64Array;
  readonly potential: Float64Array;
  readonly excess: Float64Array;
  /** The arc along each edge, or NONE for a loop, which never needs flow. */
  readonly arcOf: Int32Array;
}

/** The residual network of the zero flow, with `value` units waiting at the source and wanted at the sink. */
export function costResidual({ nodeCount, source, sink, edges }: CostNetwork, value: number): CostResidual {
  const first = new Int32Array(nodeCount + 1);
  for (let index = 0; index < edges.length; index++) {
    const { from, to } = edges[index]!;
    if (from === to) continue;
    first[from + 1]!++;
    first[to + 1]!++;
  }
  for (let node = 0; node < nodeCount; node++) first[node + 1]! += first[node]!;

  const arcCount = first[nodeCount]!;
  const head = new Int32Array(arcCount);
  const opposite = new Int32Array(arcCount);
  const room = new Float64Array(arcCount);
  const cost = new Float64Array(arcCount);
  const arcOf = new Int32Array(edges.length).fill(NONE);
  const nextFree = first.slice();
  for (let index = 0; index < edges.length; index++) {
    const edge = edges[index]!;
    if (edge.from === edge.to) continue;
    const along = nextFree[edge.from]!++;
    const against = nextFree[edge.to]!++;
    arcOf[index] = along;
    head[along] = edge.to;
    head[against] = edge.from;
    opposite[along] = against;
    opposite[against] = along;
    room[along] = edge.capacity;
    cost[along] = edge.cost;
    cost[against] = -edge.cost;
  }

  const excess = new Float64Array(nodeCount);
  excess[source] = value;
  excess[sink] = -value;
  const potential = new Float64Array(nodeCount);
  return { nodeCount, first, head, opposite, room, cost, potential, excess, arcOf };
}

/** The flow on each edge, which is the room of the arc against it. */
export function edgeFlowsOf({ arcOf, opposite, room }: CostResidual): number[] {
  const flows = new Array<number>(arcOf.length).fill(0);
  for (let edge = 0; edge < arcOf.length; edge++)
    if (arcOf[edge] !== NONE) flows[edge] = room[opposite[arcOf[edge]!]!]!;
  return flows;
}

/** A queue of nodes, first in and first out, that holds each node at most once. */
export class NodeQueue {
  private readonly nodes: Int32Array;
  private readonly isQueued: Uint8Array;
  private front = 0;
  size = 0;

  constructor(nodeCount: number) {
    this.nodes = new Int32Array(nodeCount);
    this.isQueued = new Uint8Array(nodeCount);
  }

  add(node: number): void {
    if (this.isQueued[node]) return;
    this.isQueued[node] = 1;
    const place = this.front + this.size++;
    this.nodes[place < this.nodes.length ? place : place - this.nodes.length] = node;
  }

  take(): number {
    const node = this.nodes[this.front]!;
    this.isQueued[node] = 0;
    this.front = this.front + 1 < this.nodes.length ? this.front + 1 : 0;
    this.size--;
    return node;
  }
}
