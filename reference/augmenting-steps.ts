/**
 * Checks a list of augmenting paths, each against the residual network that those before it leave.
 * A path names nodes, so all the edges between two nodes act as one. O(n + m) a step with a rule, else O(its length).
 */
import type { Network } from './network.js';

export type PathRule = 'any' | 'shortest' | 'widest';

export interface Step<Node = number> {
  /** The path's nodes, from the source to the sink. No node comes twice. */
  readonly nodes: readonly Node[];
  readonly amount: number;
}

/** What can be wrong with a list of steps. `step` counts from 1. */
export type StepFinding<Node = number> =
  | {
      readonly kind: 'step-without-room';
      readonly step: number;
      readonly from: Node;
      readonly to: Node;
      readonly room: number;
      readonly amount: number;
    }
  | {
      readonly kind: 'step-not-bottleneck';
      readonly step: number;
      readonly amount: number;
      readonly bottleneck: number;
    }
  | {
      readonly kind: 'step-breaks-rule';
      readonly step: number;
      readonly rule: PathRule;
      readonly better: Step<Node>;
    }
  | { readonly kind: 'steps-stop-early'; readonly carried: number; readonly next: Step<Node> };

/** The room from each node to each of its neighbours. */
export class Residual {
  private readonly rooms: Map<number, number>[];

  constructor(
    readonly network: Network,
    flows: readonly number[] = [],
  ) {
    this.rooms = Array.from({ length: network.nodeCount }, () => new Map<number, number>());
    network.edges.forEach(({ from, to, capacity }, edge) => {
      this.add(from, to, capacity - (flows[edge] ?? 0));
      this.add(to, from, flows[edge] ?? 0);
    });
  }

  room(from: number, to: number): number {
    return this.rooms[from]?.get(to) ?? 0;
  }

  bottleneck(nodes: readonly number[]): number {
    return nodes
      .slice(1)
      .reduce((least, to, index) => Math.min(least, this.room(nodes[index]!, to)), Infinity);
  }

  push({ nodes, amount }: Step): void {
    nodes.slice(1).forEach((to, index) => {
      this.add(nodes[index]!, to, -amount);
      this.add(to, nodes[index]!, amount);
    });
  }

  /** Maps each node that the source reaches, along arcs with more room than `above`, to the node before it. */
  reach(above = 0): Map<number, number> {
    const before = new Map([[this.network.source, -1]]);
    for (const node of before.keys())
      for (const [next, room] of this.rooms[node]!)
        if (room > above && !before.has(next)) before.set(next, node);
    return before;
  }

  /** A shortest path among those wider than `above`. */
  shortest(above = 0): Step | undefined {
    const before = this.reach(above);
    if (!before.has(this.network.sink)) return undefined;
    const nodes = [];
    for (let node = this.network.sink; node >= 0; node = before.get(node)!) nodes.push(node);
    return { nodes: nodes.reverse(), amount: this.bottleneck(nodes) };
  }

  /** A path that `rule` allows next. */
  next(rule: PathRule): Step | undefined {
    let best = this.shortest();
    for (let wider = best; rule === 'widest' && wider; wider = this.shortest(wider.amount)) best = wider;
    return best;
  }

  private add(from: number, to: number, amount: number): void {
    if (from !== to) this.rooms[from]!.set(to, this.room(from, to) + amount);
  }
}

/** A list of steps that follows `rule` from `flows` to a maximum flow. */
export function stepsFor(network: Network, rule: PathRule, flows?: readonly number[]): Step[] {
  const residual = new Residual(network, flows);
  const steps = [];
  for (let step = residual.next(rule); step; step = residual.next(rule)) {
    residual.push(step);
    steps.push(step);
  }
  return steps;
}

/** The first fault, or undefined if the steps end in a maximum flow. */
export function checkSteps(
  network: Network,
  steps: readonly Step[],
  rule: PathRule,
): StepFinding | undefined {
  const residual = new Residual(network);
  // A program that keeps two edges between the same nodes apart fills one at a time, and need not use all the room.
  const pairs = network.edges
    .filter(({ from, to }) => from !== to)
    .map(({ from, to }) => Math.min(from, to) * network.nodeCount + Math.max(from, to));
  const isSimple = new Set(pairs).size === pairs.length;
  // Shortest paths never get shorter, so a path that is no longer than the last one needs no search.
  let [shortest, carried] = [0, 0];
  for (const [index, { nodes, amount }] of steps.entries()) {
    const step = index + 1;
    const bottleneck = residual.bottleneck(nodes);
    if (bottleneck < amount || bottleneck === 0) {
      const at = nodes.findIndex((from, place) => residual.room(from, nodes[place + 1]!) === bottleneck);
      return {
        kind: 'step-without-room',
        step,
        from: nodes[at]!,
        to: nodes[at + 1]!,
        room: bottleneck,
        amount,
      };
    }
    if (amount <= 0 || (isSimple && amount < bottleneck))
      return { kind: 'step-not-bottleneck', step, amount, bottleneck };
    const rival =
      rule === 'widest'
        ? residual.shortest(amount)
        : rule === 'shortest' && nodes.length > shortest
          ? residual.shortest()
          : undefined;
    if (rival && (rule === 'widest' || rival.nodes.length < nodes.length))
      return { kind: 'step-breaks-rule', step, rule, better: rival };
    shortest = nodes.length;
    carried += amount;
    residual.push({ nodes, amount });
  }
  const next = residual.shortest();
  return next && { kind: 'steps-stop-early', carried, next };
}
