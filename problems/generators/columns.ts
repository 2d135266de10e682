/** Builds columns of nodes, which several families share. */
import type { Network } from '../../reference/network.js';
import { networkBuilder, SINK, SOURCE, type NetworkSize } from './family.js';
import type { Random } from './random-source.js';

interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** The rows of the next column that a node in `row` has edges to. */
  readonly targets: (row: number) => Iterable<number>;
  readonly capacity: () => number;
  /** The capacity of the edges from the source and to the sink. */
  readonly terminalCapacity: () => number;
}

/** Columns of nodes, each linked to the next. The source feeds the first and the last drains to the sink. */
export function inColumns({ rows, columns, targets, capacity, terminalCapacity }: Shape): Network {
  const net = networkBuilder();
  let column = net.nodes(rows);
  for (const node of column) net.edge(SOURCE, node, terminalCapacity());
  for (let made = 1; made < columns; made++) {
    const next = net.nodes(rows);
    column.forEach((node, row) => {
      for (const target of targets(row)) net.edge(node, next[target]!, capacity());
    });
    column = next;
  }
  for (const node of column) net.edge(node, SINK, terminalCapacity());
  return net.finish();
}

export function sizeInColumns(rows: number, columns: number, degree: number): NetworkSize {
  return { nodes: rows * columns + 2, edges: rows * (2 + (columns - 1) * Math.min(degree, rows)) };
}

/** `count` different numbers below `limit`, or all of them if there are fewer. */
export function distinctBelow(limit: number, count: number, random: Random): Set<number> {
  const chosen = new Set<number>();
  while (chosen.size < Math.min(count, limit)) chosen.add(random.between(0, limit - 1));
  return chosen;
}
