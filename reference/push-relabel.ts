/**
 * Highest-label push-relabel. The source floods its neighbours; then each node with excess pushes it one
 * level nearer the sink, or is lifted when it cannot. What never gets there is pushed back to the source
 * in the same way. Excess moves up to four arcs at a time (Goldberg's partial augment-relabel), and the gap
 * and global relabelling heuristics are in labelling.ts.
 *
 * Cost: O(n²·m) at worst, the bound for any order of pushes. On most networks it is close to linear.
 * Tested against brute-force minimum cuts, and by the certificate checkers on every generator family.
 */
import { flatResidual, NONE, solutionOf, type FlatResidual } from './flat-residual.js';
import { flood } from './greedy-preflow.js';
import { activate, labelling, relabel, relabelAll, turnTowards, type Labelling } from './labelling.js';
import { CUT_OFF, CUT_OFF_BIT, NODE_WORK } from './labelling.js';
import type { MaxFlow, Network } from './network.js';

// These three constants were tuned by measurement. They change only the speed.
const PATH_LENGTH = 4;
/** A push takes about as long as scanning this many arcs. */
const PUSH_WORK = 3;
/** A round is trickling when pushes take this many times the work of relabels. */
const TRICKLE = 2;

interface Preflow {
  readonly residual: FlatResidual;
  readonly labels: Labelling;
  /** What each node takes in, less what it sends out. */
  readonly excess: Float64Array;
  /** The arcs along which excess is about to move. */
  readonly path: Int32Array;
  /** The work done in pushes and in relabels since the last global relabelling. */
  pushWork: number;
  relabelWork: number;
}

export function pushRelabel(network: Network): MaxFlow {
  const residual = flatResidual(network);
  return finishPreflow(network, residual, flood(residual, network.source));
}

/** Makes a maximum flow of a preflow that leaves the source no path to the sink. */
export function finishPreflow(network: Network, residual: FlatResidual, excess: Float64Array): MaxFlow {
  const { nodeCount, source, sink } = network;
  const labels = labelling(nodeCount, sink, source);
  const preflow = {
    residual,
    labels,
    excess,
    path: new Int32Array(PATH_LENGTH),
    pushWork: 0,
    relabelWork: 0,
  };
  drain(preflow);
  turnTowards(labels, source);
  drain(preflow);
  return solutionOf(network, residual, excess[sink]!);
}

/**
 * Moves all the excess that can reach the target there. Each round starts with a global relabelling, and
 * lasts for as much work as that took.
 *
 * Highest-label order has one weakness: small amounts left behind on a long route are each lifted to the
 * top, and trickle down it one by one in quadratic time. A round like that, all pushes and few relabels,
 * is followed by one of sweeps, where lifted nodes wait for the next sweep and their excess travels together.
 */
function drain(preflow: Preflow): void {
  const { residual, labels, excess } = preflow;
  let sweeping = false;
  while (!runRound(preflow, relabelAll(labels, residual, excess), sweeping)) {
    sweeping = !sweeping && preflow.pushWork > TRICKLE * preflow.relabelWork;
  }
}

/** True if no node is left active within the budget of work. */
function runRound(preflow: Preflow, budget: number, sweeping: boolean): boolean {
  const { labels } = preflow;
  const { label, firstActive, nextActive } = labels;
  let level = labels.highest;
  let nextSweep = 0;
  preflow.pushWork = preflow.relabelWork = 0;
  while (preflow.pushWork + preflow.relabelWork < budget) {
    level = Math.min(level, labels.highest);
    if (level === 0) {
      if (nextSweep === 0) return true;
      level = nextSweep;
      nextSweep = 0;
      continue;
    }
    const node = firstActive[level]!;
    if (node === NONE) {
      level--;
      continue;
    }
    firstActive[level] = nextActive[node]!;
    if (!discharge(preflow, node)) continue;
    activate(labels, node);
    if (sweeping) nextSweep = Math.max(nextSweep, label[node]!);
    else level = label[node]!;
  }
  return false;
}

/**
 * Sends the excess of `start` down short paths, lifting each dead end that the search meets.
 * True if `start` itself was lifted and is still active.
 */
function discharge(preflow: Preflow, start: number): boolean {
  const { residual, labels, excess, path } = preflow;
  const { first, head, room } = residual;
  const { label, current, target } = labels;
  let node = start;
  let length = 0;
  for (;;) {
    const level = label[node]!;
    const end = first[node + 1]!;
    let lowest = CUT_OFF;
    let arc = current[node]!;
    for (; arc < end; arc++) {
      const beyond = labelBeyond(label[head[arc]!]!, room[arc]!);
      if (beyond < level) break;
      lowest = lesser(lowest, beyond);
    }

    if (arc < end) {
      current[node] = path[length++] = arc;
      node = head[arc]!;
      // A path ends at a node with excess, so a node that is lifted is never on an active stack.
      if (length < PATH_LENGTH && excess[node] === 0 && node !== target) continue;
      pushAlongPath(preflow, start, length);
      if (excess[start] === 0) return false;
      length = 0;
    } else {
      const begin = first[node]!;
      for (arc = current[node]! - 1; arc >= begin; arc--) {
        lowest = lesser(lowest, labelBeyond(label[head[arc]!]!, room[arc]!));
      }
      current[node] = begin;
      preflow.relabelWork += NODE_WORK + end - begin;
      if (!relabel(labels, node, lowest + 1)) return false;
      if (length === 0) return lowest < CUT_OFF;
      length--;
    }
    node = length === 0 ? start : head[path[length - 1]!]!;
  }
}

/** Each arc takes as much as it has room for, and the rest stays behind as excess. */
function pushAlongPath(preflow: Preflow, start: number, length: number): void {
  const { residual, labels, excess, path } = preflow;
  const { head, opposite, room } = residual;
  let node = start;
  let amount = excess[start]!;
  for (let step = 0; step < length; step++) {
    const arc = path[step]!;
    const sent = Math.min(amount, room[arc]!);
    room[arc]! -= sent;
    room[opposite[arc]!]! += sent;
    excess[node] = amount - sent;
    if (step > 0 && sent < amount) activate(labels, node);
    amount = sent;
    node = head[arc]!;
  }
  if (excess[node] === 0) activate(labels, node);
  excess[node]! += amount;
  labels.exactUpTo = Math.min(labels.exactUpTo, labels.label[node]!);
  preflow.pushWork += PUSH_WORK * length;
}

// The next two functions avoid branches that the processor cannot predict, which makes the scans above faster.

/** The label at the head of an arc, or at least CUT_OFF if the arc is full. */
function labelBeyond(label: number, room: number): number {
  return label | (Number(room === 0) << CUT_OFF_BIT);
}

function lesser(a: number, b: number): number {
  return a + ((b - a) & ((b - a) >> 31));
}
