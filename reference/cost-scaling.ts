/**
 * The cheapest flow of a given value, by Goldberg and Tarjan's cost scaling. It is the fast twin of `cheapestFlow`.
 *
 * A flow is within epsilon of the cheapest if no arc with room has a reduced cost below −epsilon. Each phase divides
 * epsilon, fills the arcs of negative reduced cost, and then moves the excesses that this made to the deficits, as
 * push-relabel does. With whole costs, the flow is the cheapest once epsilon is below 1/n, and usually well before.
 *
 * Cost: O(n² · m · log(n · C)) for costs up to C. Tested against `cheapestFlow`, and by its own potentials.
 */
import { costResidual, edgeFlowsOf, NodeQueue, type CostResidual } from './cost-residual.js';
import { NONE } from './flat-residual.js';
import type { CostNetwork } from './min-cost-flow.js';
import { emptyBuckets, updatePotentials, type Buckets } from './potential-update.js';

export interface PricedFlow {
  readonly flows: number[];
  /** These prove the flow cheapest: see `provesCheapest`. */
  readonly potentials: number[];
}

/** Epsilon shrinks by this factor in each phase. It is a power of two, so arithmetic on epsilon's fractions is exact. */
const SCALING_FACTOR = 16;
/** How many arcs of a path are found before flow is pushed along it. Anything from 3 to 8 is about as fast. */
const PATH_LENGTH = 6;
/** An update is due after a relabel for each node, and one more for every so many arcs, since it scans them all. */
const ARCS_A_RELABEL = 16;
/** The search for a proof gives up after this many scans a node. Once epsilon is below 1/n, it needs at most two. */
const SCANS_A_NODE = 4;

/** `value` must be no more than the maximum flow, and no cycle may have a negative cost. */
export function costScaling(network: CostNetwork, value: number): PricedFlow {
  const residual = costResidual(network, value);
  const buckets = emptyBuckets(network.nodeCount);
  const banked = new Float64Array(network.nodeCount);
  const dearest = network.edges.reduce((most, { cost }) => Math.max(most, Math.abs(cost)), 1);
  let epsilon = 2 ** Math.ceil(Math.log2(dearest));
  for (;;) {
    epsilon /= SCALING_FACTOR;
    fillNegativeArcs(residual);
    moveExcesses(residual, buckets, epsilon);
    bankWholeParts(residual, banked);
    const distances = epsilon < 1 ? shortestDistances(residual) : undefined;
    if (distances)
      return {
        flows: edgeFlowsOf(residual),
        potentials: Array.from(banked, (whole, node) => whole + distances[node]!),
      };
  }
}

function fillNegativeArcs(residual: CostResidual): void {
  const { nodeCount, first, head, room, cost, potential } = residual;
  for (let node = 0; node < nodeCount; node++) {
    const own = potential[node]!;
    for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++)
      if (room[arc]! > 0 && cost[arc]! + own < potential[head[arc]!]!) push(residual, node, arc, room[arc]!);
  }
}

function push(
  { head, opposite, room, excess }: CostResidual,
  node: number,
  arc: number,
  amount: number,
): void {
  room[arc]! -= amount;
  room[opposite[arc]!]! += amount;
  excess[node]! -= amount;
  excess[head[arc]!]! += amount;
}

/**
 * Moves every excess to a deficit, along arcs of negative reduced cost. It finds a few arcs of a path before it pushes,
 * so that less flow runs into dead ends and has to come back.
 */
function moveExcesses(residual: CostResidual, buckets: Buckets, epsilon: number): void {
  const { nodeCount, first, head, opposite, room, cost, potential, excess } = residual;
  const active = new NodeQueue(nodeCount);
  for (let node = 0; node < nodeCount; node++) if (excess[node]! > 0) active.add(node);
  /** Each node's arcs before this one are known to be full or not negative. */
  const currentArc = first.slice();
  const path = new Int32Array(PATH_LENGTH);
  let relabelsBeforeUpdate = 0;

  while (active.size > 0) {
    const start = active.take();
    while (excess[start]! > 0) {
      if (relabelsBeforeUpdate <= 0) {
        updatePotentials(residual, buckets, epsilon);
        currentArc.set(first);
        relabelsBeforeUpdate = nodeCount + Math.floor(head.length / ARCS_A_RELABEL);
      }

      let tip = start;
      let length = 0;
      while (length < path.length && excess[tip]! >= 0) {
        const own = potential[tip]!;
        const end = first[tip + 1]!;
        let arc = currentArc[tip]!;
        while (arc < end && (room[arc] === 0 || cost[arc]! + own >= potential[head[arc]!]!)) arc++;
        if (arc < end) {
          currentArc[tip] = path[length++] = arc;
          tip = head[arc]!;
          continue;
        }
        // The tip is a dead end, so the path backs up. The way back counts as open, in case the tip has no other arc.
        const back = length > 0 ? opposite[path[--length]!]! : NONE;
        relabel(residual, tip, back, epsilon);
        currentArc[tip] = first[tip]!;
        relabelsBeforeUpdate--;
        if (back !== NONE) tip = head[back]!;
      }

      for (let step = 0, node = start; step < length; step++) {
        const arc = path[step]!;
        push(residual, node, arc, Math.min(room[arc]!, excess[node]!));
        if (step > 0 && excess[node]! > 0) active.add(node);
        node = head[arc]!;
      }
      if (excess[tip]! > 0) active.add(tip);
    }
  }
}

/** Lowers a node's potential until its cheapest arc with room, or `alsoArc`, has the reduced cost −epsilon. */
function relabel(residual: CostResidual, node: number, alsoArc: number, epsilon: number): void {
  const { first, head, room, cost, potential } = residual;
  let highest = alsoArc === NONE ? -Infinity : potential[head[alsoArc]!]! - cost[alsoArc]!;
  for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++) {
    if (room[arc] === 0) continue;
    const level = potential[head[arc]!]! - cost[arc]!;
    if (level > highest) highest = level;
  }
  if (highest === -Infinity) throw new Error('the network cannot carry that much flow');
  potential[node] = highest - epsilon;
}

/**
 * Moves the whole part of each potential into `banked` and the arcs' costs, which leaves every reduced cost as it was.
 * A double cannot hold both the cost of a long, dear path and the small fractions of the last phases.
 */
function bankWholeParts(
  { nodeCount, first, head, cost, potential }: CostResidual,
  banked: Float64Array,
): void {
  const whole = new Float64Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) whole[node] = Math.floor(potential[node]!);
  for (let node = 0; node < nodeCount; node++) {
    const own = whole[node]!;
    banked[node]! += own;
    potential[node]! -= own;
    for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++)
      cost[arc]! += own - whole[head[arc]!]!;
  }
}

/**
 * The cost of the cheapest path to each node from anywhere, by Bellman-Ford. These distances exist only if the flow
 * is the cheapest, and then they complete the potentials that prove it.
 */
function shortestDistances({ nodeCount, first, head, room, cost }: CostResidual): Float64Array | undefined {
  const distance = new Float64Array(nodeCount);
  const lowered = new NodeQueue(nodeCount);
  for (let node = 0; node < nodeCount; node++) lowered.add(node);
  for (let scans = SCANS_A_NODE * nodeCount; lowered.size > 0; scans--) {
    if (scans === 0) return undefined;
    const node = lowered.take();
    for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++) {
      if (room[arc] === 0 || distance[node]! + cost[arc]! >= distance[head[arc]!]!) continue;
      distance[head[arc]!] = distance[node]! + cost[arc]!;
      lowered.add(head[arc]!);
    }
  }
  return distance;
}
