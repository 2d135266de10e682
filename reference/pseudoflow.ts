/**
 * Highest-label pseudoflow (Hochbaum, "The pseudoflow algorithm", Operations Research, 2008). The nodes form
 * a forest in which only roots hold excess, and labels never fall on the way down from a root. The highest
 * root with excess searches its tree for a merger arc: one with room, to a lower label. The tree is hung from
 * that arc and the excess is pushed towards the new root, splitting the tree at each arc that is too narrow.
 * Nodes with no merger arc are relabelled. The sink stands for all the deficits, so the pseudoflow is always
 * a preflow, and what never reaches the sink goes back to the source in the same way.
 *
 * Cost: O(n + m) a round, for a bounded number of rounds; then push-relabel finishes what is left, if anything.
 * Tested against brute-force minimum cuts, and by the certificate checkers on every generator family.
 */
import { flatResidual, NONE, solutionOf, type FlatResidual } from './flat-residual.js';
import { greedyPreflow } from './greedy-preflow.js';
import { CUT_OFF, NODE_WORK } from './labelling.js';
import type { MaxFlow, Network } from './network.js';
import { finishPreflow } from './push-relabel.js';
import { addRoot, measureLabels, strongRoots, swapSides, takeRoot } from './strong-roots.js';
import type { StrongRoots } from './strong-roots.js';

// These three constants were tuned by measurement. They change only the speed.
/** A round lasts for the work of relabelling every node this many times. */
const ROUND_LENGTH = 3;
/** Needing more rounds is a sign of small amounts trickling down a long route, which push-relabel handles better. */
const ROUNDS = 16;
/** Excess stops this far beyond its merger arc, where more may catch up with it. */
const REACH = 16;

// A node's fields lie side by side, so that one read from memory fetches them all.
const FIELDS = 8;
const PARENT = 0;
const ARC_TO_PARENT = 1;
const FIRST_CHILD = 2;
const NEXT_SIBLING = 3;
const PREVIOUS_SIBLING = 4;
/** The first arc that may still be a merger arc. */
const CURRENT_ARC = 5;
const FIRST_ARC = 6;
const END_ARC = 7;

interface Forest {
  readonly residual: FlatResidual;
  readonly excess: Float64Array;
  readonly roots: StrongRoots;
  readonly nodes: Int32Array;
  readonly queue: Int32Array;
}

export function pseudoflow(network: Network, rounds = ROUNDS): MaxFlow {
  const { nodeCount, source, sink } = network;
  const residual = flatResidual(network);
  const excess = greedyPreflow(network, residual);
  const roots = strongRoots(nodeCount);
  const nodes = new Int32Array(FIELDS * nodeCount);
  const forest = { residual, excess, roots, nodes, queue: new Int32Array(nodeCount) };
  roots.label[source] = CUT_OFF;
  let done = drain(forest, sink, rounds);
  if (done) {
    swapSides(roots);
    done = drain(forest, source, rounds);
  }
  return done ? solutionOf(network, residual, excess[sink]!) : finishPreflow(network, residual, excess);
}

/** Moves to the target all the excess that can reach it. Each round starts from lone nodes and exact labels. */
function drain(forest: Forest, target: number, rounds: number): boolean {
  const { residual, excess, roots, nodes, queue } = forest;
  const budget = ROUND_LENGTH * (NODE_WORK * excess.length + residual.head.length);
  for (let round = 0; round < rounds; round++) {
    dissolve(nodes, residual.first);
    measureLabels(roots, residual, excess, target, queue);
    if (runRound(forest, budget)) return true;
  }
  return false;
}

/** True if no strong root is left within the budget of work. */
function runRound(forest: Forest, budget: number): boolean {
  const { roots } = forest;
  const { label, population } = roots;
  for (let work = 0; work < budget;) {
    const root = takeRoot(roots);
    if (root === NONE) return true;
    const level = label[root]!;
    // No path crosses a gap in the labels, and none has as many arcs as there are nodes.
    if (population[level - 1] === 0 || level === label.length) cutOff(forest, root);
    else work += searchTree(forest, root, level);
  }
  return false;
}

/** Searches depth-first among the nodes with the root's label, relabelling children before parents. Returns the work. */
function searchTree(forest: Forest, root: number, level: number): number {
  const { nodes, roots } = forest;
  const { head, room } = forest.residual;
  const { label, population } = roots;
  let work = 0;
  for (let node = root; ;) {
    let at = FIELDS * node;
    const end = nodes[at + END_ARC]!;
    let arc = nodes[at + CURRENT_ARC]!;
    while (arc < end && (label[head[arc]!]! >= level || room[arc] === 0)) arc++;
    nodes[at + CURRENT_ARC] = arc;
    if (arc < end) return work + merge(forest, root, node, arc);

    let child = nodes[at + FIRST_CHILD]!;
    for (;;) {
      while (child !== NONE && label[child] !== level) child = nodes[FIELDS * child + NEXT_SIBLING]!;
      if (child !== NONE) break;
      label[node] = level + 1;
      population[level]!--;
      population[level + 1]!++;
      nodes[at + CURRENT_ARC] = nodes[at + FIRST_ARC]!;
      work += NODE_WORK + nodes[at + END_ARC]! - nodes[at + FIRST_ARC]!;
      if (node === root) {
        addRoot(roots, root);
        return work;
      }
      child = nodes[at + NEXT_SIBLING]!;
      node = nodes[at + PARENT]!;
      at = FIELDS * node;
    }
    node = child;
  }
}

/** Hangs the tree of `root` from the merger arc that leaves `tail`, and pushes its excess. Returns the work. */
function merge(forest: Forest, root: number, tail: number, mergerArc: number): number {
  const { nodes, roots, excess } = forest;
  const { head, opposite, room } = forest.residual;
  let steps = REACH;
  for (let node = tail, arc = mergerArc; ; steps++) {
    const parent = nodes[FIELDS * node + PARENT]!;
    const upward = nodes[FIELDS * node + ARC_TO_PARENT]!;
    if (parent !== NONE) detach(nodes, node, parent);
    attach(nodes, node, head[arc]!, arc);
    if (parent === NONE) break;
    node = parent;
    arc = opposite[upward]!;
  }

  let amount = excess[root]!;
  let node = root;
  let step = 0;
  excess[root] = 0;
  for (let parent; (parent = nodes[FIELDS * node + PARENT]!) !== NONE; node = parent) {
    if (step++ > steps) {
      detach(nodes, node, parent);
      break;
    }
    const arc = nodes[FIELDS * node + ARC_TO_PARENT]!;
    const width = room[arc]!;
    if (width < amount) {
      detach(nodes, node, parent);
      excess[node] = amount - width;
      addRoot(roots, node);
      if (width === 0) return steps - REACH + step;
      amount = width;
    }
    room[arc] = width - amount;
    room[opposite[arc]!]! += amount;
  }
  if (excess[node] === 0) addRoot(roots, node);
  excess[node]! += amount;
  return steps - REACH + step;
}

/** Cuts off a root that has no path to the target, with all that it reaches and all that hangs from those. */
function cutOff({ residual, roots, nodes, queue }: Forest, root: number): void {
  const { head, room } = residual;
  const { label, population } = roots;
  population[label[root]!]!--;
  label[root] = CUT_OFF;
  queue[0] = root;
  for (let place = 0, size = 1; place < size; place++) {
    const node = queue[place]!;
    const end = nodes[FIELDS * node + END_ARC]!;
    for (let arc = nodes[FIELDS * node + FIRST_ARC]!; arc < end; arc++) {
      const next = head[arc]!;
      if (label[next]! >= CUT_OFF || (room[arc] === 0 && nodes[FIELDS * next + PARENT] !== node)) continue;
      population[label[next]!]!--;
      label[next] = CUT_OFF;
      queue[size++] = next;
    }
  }
}

/** Makes every node a tree of its own. */
function dissolve(nodes: Int32Array, first: Int32Array): void {
  for (let node = 0, at = 0; at < nodes.length; node++, at += FIELDS) {
    nodes[at + PARENT] = nodes[at + FIRST_CHILD] = NONE;
    nodes[at + CURRENT_ARC] = nodes[at + FIRST_ARC] = first[node]!;
    nodes[at + END_ARC] = first[node + 1]!;
  }
}

function attach(nodes: Int32Array, node: number, parent: number, arc: number): void {
  const at = FIELDS * node;
  const sibling = nodes[FIELDS * parent + FIRST_CHILD]!;
  nodes[at + PARENT] = parent;
  nodes[at + ARC_TO_PARENT] = arc;
  nodes[at + NEXT_SIBLING] = sibling;
  nodes[at + PREVIOUS_SIBLING] = NONE;
  if (sibling !== NONE) nodes[FIELDS * sibling + PREVIOUS_SIBLING] = node;
  nodes[FIELDS * parent + FIRST_CHILD] = node;
}

function detach(nodes: Int32Array, node: number, parent: number): void {
  const at = FIELDS * node;
  const before = nodes[at + PREVIOUS_SIBLING]!;
  const after = nodes[at + NEXT_SIBLING]!;
  if (before === NONE) nodes[FIELDS * parent + FIRST_CHILD] = after;
  else nodes[FIELDS * before + NEXT_SIBLING] = after;
  if (after !== NONE) nodes[FIELDS * after + PREVIOUS_SIBLING] = before;
  nodes[at + PARENT] = NONE;
}
