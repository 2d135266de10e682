/**
 * Push-relabel's labels, and the two heuristics that keep them close to the truth. A node's label never
 * exceeds its distance to the target along arcs with room; the nodes that share a label form a level.
 *
 * Cost: a global relabelling is O(n + m). A gap costs O(1) for each node that it cuts off for good.
 * Tested through push-relabel.
 */
import { NONE, type FlatResidual } from './flat-residual.js';

/** A label from here up means that the node has no path to the target. */
export const CUT_OFF_BIT = 29;
export const CUT_OFF = 1 << CUT_OFF_BIT;
/** A node with this label is cut off, unless the global relabelling that is under way finds it. */
export const UNSEEN = CUT_OFF + 1;

/** Work is counted in arcs scanned. Visiting a node takes about as long as this many. */
export const NODE_WORK = 6;

export interface Labelling {
  target: number;
  readonly label: Int32Array;
  /** Each node's first arc that may still lead down a level. */
  readonly current: Int32Array;
  /** Each level is a doubly linked list. None is empty, up to `highest`. */
  readonly firstAt: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  highest: number;
  /** The nodes with excess, in a stack for each level. */
  readonly firstActive: Int32Array;
  readonly nextActive: Int32Array;
  /** The first `reached` entries are the nodes that the last global relabelling found, nearest first. */
  readonly queue: Int32Array;
  reached: number;
  /** No node up to this level has pushed since then, so its label is still its distance. */
  exactUpTo: number;
}

/** Makes the labels for sending excess to `target`, never through `barred`. They need a global relabelling before use. */
export function labelling(nodeCount: number, target: number, barred: number): Labelling {
  const perNode = () => new Int32Array(nodeCount);
  const labels = {
    target,
    label: perNode().fill(UNSEEN),
    current: perNode(),
    firstAt: perNode(),
    next: perNode(),
    previous: perNode(),
    highest: 0,
    firstActive: perNode(),
    nextActive: perNode(),
    queue: perNode(),
    reached: 0,
    exactUpTo: 0,
  };
  labels.label[barred] = CUT_OFF;
  aimAt(labels, target);
  return labels;
}

/** Makes a node that was cut off the new target. Excess can no longer reach the nodes that were not cut off, so they are left out. */
export function turnTowards(labels: Labelling, target: number): void {
  const { label } = labels;
  for (let node = 0; node < label.length; node++) label[node] = label[node]! < CUT_OFF ? CUT_OFF : UNSEEN;
  aimAt(labels, target);
}

/**
 * Global relabelling: a breadth-first search back from the target makes every label exact.
 * It picks up the last search at the highest level that is still exact. Returns the work done.
 */
export function relabelAll(labels: Labelling, residual: FlatResidual, excess: Float64Array): number {
  const { label, current, queue } = labels;
  const { first, head, opposite, room } = residual;
  let place = rewind(labels);
  let { reached } = labels;
  let work = 0;
  for (; place < reached; place++) {
    const node = queue[place]!;
    const level = label[node]!;
    enterLevel(labels, node, level);
    if (excess[node]! > 0) activate(labels, node);
    const start = first[node]!;
    const end = first[node + 1]!;
    current[node] = start;
    work += NODE_WORK + end - start;
    for (let arc = start; arc < end; arc++) {
      const neighbour = head[arc]!;
      if (label[neighbour] !== UNSEEN || room[opposite[arc]!] === 0) continue;
      label[neighbour] = level + 1;
      queue[reached++] = neighbour;
    }
  }
  labels.reached = reached;
  labels.exactUpTo = labels.highest;
  return work;
}

/**
 * Lifts a node to `level`. If that empties its old level, there is a gap that no path can cross: the
 * node and everything above it are cut off, and the result is false.
 */
export function relabel(labels: Labelling, node: number, level: number): boolean {
  const { label, firstAt, next, previous } = labels;
  const before = previous[node]!;
  const after = next[node]!;
  if (before === NONE && after === NONE) {
    cutOffFrom(labels, label[node]!);
    return false;
  }
  if (before === NONE) firstAt[label[node]!] = after;
  else next[before] = after;
  if (after !== NONE) previous[after] = before;
  label[node] = Math.min(level, CUT_OFF);
  if (level < CUT_OFF) enterLevel(labels, node, level);
  return true;
}

export function activate({ label, firstActive, nextActive }: Labelling, node: number): void {
  nextActive[node] = firstActive[label[node]!]!;
  firstActive[label[node]!] = node;
}

function aimAt(labels: Labelling, target: number): void {
  labels.target = labels.queue[0] = target;
  labels.label[target] = labels.exactUpTo = 0;
  labels.reached = 1;
}

/** Forgets what the last search found above the exact levels. Returns where the top one starts in the queue. */
function rewind(labels: Labelling): number {
  const { label, queue, exactUpTo } = labels;
  let place = labels.reached;
  for (; label[queue[place - 1]!]! > exactUpTo; place--) {
    if (label[queue[place - 1]!]! < CUT_OFF) label[queue[place - 1]!] = UNSEEN;
  }
  labels.reached = place;
  labels.highest = exactUpTo - 1;
  while (place > 0 && label[queue[place - 1]!] === exactUpTo) place--;
  return place;
}

function enterLevel(labels: Labelling, node: number, level: number): void {
  const { firstAt, next, previous } = labels;
  if (level > labels.highest) {
    labels.highest = level;
    firstAt[level] = labels.firstActive[level] = NONE;
  }
  const after = firstAt[level]!;
  if (after !== NONE) previous[after] = node;
  next[node] = after;
  previous[node] = NONE;
  firstAt[level] = node;
}

function cutOffFrom(labels: Labelling, gap: number): void {
  const { label, firstAt, next } = labels;
  for (let level = gap; level <= labels.highest; level++) {
    for (let node = firstAt[level]!; node !== NONE; node = next[node]!) label[node] = CUT_OFF;
  }
  labels.highest = gap - 1;
}
