/** Checks that a feasible flow is the cheapest of its value, which it is exactly when its residual network has no negative cycle. */
import type { CostNetwork } from './min-cost-flow.js';

/** A step along edge `edge` or, when `backward`, against it, which refunds its cost. */
export interface CycleStep {
  readonly edge: number;
  readonly from: number;
  readonly to: number;
  readonly cost: number;
  readonly backward: boolean;
}

export function costOf({ edges }: CostNetwork, flows: readonly number[]): number {
  return edges.reduce((total, { cost }, edge) => total + cost * flows[edge]!, 0);
}

/**
 * Whether node potentials prove that there is no negative cycle: with them, no edge that can rise has a negative
 * reduced cost, and none that can fall a positive one. O(m).
 */
export function provesCheapest(
  { edges }: CostNetwork,
  flows: readonly number[],
  potentials: readonly number[],
): boolean {
  return edges.every(({ from, to, capacity, cost }, edge) => {
    const reduced = cost + potentials[from]! - potentials[to]!;
    return reduced === 0 || flows[edge] === (reduced > 0 ? 0 : capacity);
  });
}

/** Looks for a negative cycle in the residual network of a feasible flow, by Bellman-Ford. It shares no logic with the solvers. O(n · m). */
export function findNegativeCycle(
  { nodeCount, edges }: CostNetwork,
  flows: readonly number[],
): CycleStep[] | undefined {
  const steps = edges.flatMap(({ from, to, capacity, cost }, edge): CycleStep[] => [
    ...(flows[edge]! < capacity ? [{ edge, from, to, cost, backward: false }] : []),
    ...(flows[edge]! > 0 ? [{ edge, from: to, to: from, cost: 0 - cost, backward: true }] : []),
  ]);
  const distance = new Float64Array(nodeCount);
  const by = new Array<CycleStep | undefined>(nodeCount);
  for (;;) {
    let lowered = false;
    for (const step of steps) {
      if (distance[step.from]! + step.cost >= distance[step.to]!) continue;
      distance[step.to] = distance[step.from]! + step.cost;
      by[step.to] = step;
      lowered = true;
    }
    const cycle = lowered ? cycleAmong(by) : undefined;
    if (!lowered || cycle) return cycle;
  }
}

/** A cycle among the steps that last lowered each node's distance. Any such cycle is negative, and one shows within n rounds. */
function cycleAmong(by: readonly (CycleStep | undefined)[]): CycleStep[] | undefined {
  const reachedFrom = new Int32Array(by.length).fill(-1);
  for (const start of by.keys()) {
    let node: number | undefined = start;
    for (; node !== undefined && reachedFrom[node] === -1; node = by[node]?.from) reachedFrom[node] = start;
    if (node === undefined || reachedFrom[node] !== start) continue;
    const cycle = [by[node]!];
    while (cycle.at(-1)!.from !== node) cycle.push(by[cycle.at(-1)!.from]!);
    return cycle.reverse();
  }
  return undefined;
}
