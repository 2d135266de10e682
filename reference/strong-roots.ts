/**
 * Pseudoflow's labels, and its strong roots (the nodes with excess) in a first-in, first-out bucket for
 * each label. A label never exceeds the node's distance to the target along arcs with room, and no such
 * arc leads from a node that is cut off to one that is not.
 *
 * Cost: O(1) to add a root, and O(n + m) to measure every label.
 * Tested through pseudoflow.
 */
import { NONE, type FlatResidual } from './flat-residual.js';
import { CUT_OFF, UNSEEN } from './labelling.js';

export interface StrongRoots {
  readonly label: Int32Array;
  /** How many nodes have each label, strong or not. */
  readonly population: Int32Array;
  readonly firstAt: Int32Array;
  readonly lastAt: Int32Array;
  readonly next: Int32Array;
  /** Every bucket above this one is empty. */
  highest: number;
}

/** Makes empty buckets. The labels must be measured before use. */
export function strongRoots(nodeCount: number): StrongRoots {
  const perNode = () => new Int32Array(nodeCount);
  const perLabel = () => new Int32Array(nodeCount + 1);
  return {
    label: perNode(),
    population: perLabel(),
    firstAt: perLabel(),
    lastAt: perLabel(),
    next: perNode(),
    highest: 0,
  };
}

export function addRoot(roots: StrongRoots, node: number): void {
  const { firstAt, lastAt, next } = roots;
  const level = roots.label[node]!;
  if (firstAt[level] === NONE) firstAt[level] = node;
  else next[lastAt[level]!] = node;
  lastAt[level] = node;
  next[node] = NONE;
  if (level > roots.highest) roots.highest = level;
}

/** Takes the oldest root with the highest label, or NONE. The target, alone at label 0, is never taken. */
export function takeRoot(roots: StrongRoots): number {
  const { firstAt, next, label } = roots;
  while (roots.highest > 0) {
    const node = firstAt[roots.highest]!;
    if (node === NONE) {
      roots.highest--;
    } else {
      firstAt[roots.highest] = next[node]!;
      if (label[node]! < CUT_OFF) return node;
    }
  }
  return NONE;
}

/** Cuts off the nodes that were not, and brings back those that were. */
export function swapSides({ label }: StrongRoots): void {
  for (let node = 0; node < label.length; node++) label[node] = label[node]! < CUT_OFF ? CUT_OFF : 0;
}

/** Makes every label exact, by a breadth-first search back from the target, and fills the buckets anew. */
export function measureLabels(
  roots: StrongRoots,
  residual: FlatResidual,
  excess: Float64Array,
  target: number,
  queue: Int32Array,
): void {
  forget(roots.label);
  roots.population.fill(0);
  roots.firstAt.fill(NONE);
  roots.highest = roots.label[target] = 0;
  queue[0] = target;
  searchBack(roots, residual, excess, queue);
}

function forget(label: Int32Array): void {
  for (let node = 0; node < label.length; node++) label[node] = label[node]! < CUT_OFF ? UNSEEN : CUT_OFF;
}

function searchBack(
  roots: StrongRoots,
  residual: FlatResidual,
  excess: Float64Array,
  queue: Int32Array,
): void {
  const { label, population } = roots;
  const { first, head, opposite, room } = residual;
  for (let place = 0, size = 1; place < size; place++) {
    const node = queue[place]!;
    const level = label[node]!;
    population[level]!++;
    if (excess[node]! > 0) addRoot(roots, node);
    for (let arc = first[node]!, end = first[node + 1]!; arc < end; arc++) {
      const neighbour = head[arc]!;
      if (label[neighbour] !== UNSEEN || room[opposite[arc]!] === 0) continue;
      label[neighbour] = level + 1;
      queue[size++] = neighbour;
    }
  }
}
