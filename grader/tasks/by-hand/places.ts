/**
 * Places the nodes of a small network on a grid by simulated annealing, which moves nodes at random until edges neither
 * cross nor crowd. This file also runs in a browser.
 */
import type { Random } from '../../../problems/generators/random-source.js';
import type { Point } from '../../html/graph/geometry.js';

export interface PlacedGraph {
  readonly nodes: readonly { readonly width: number; readonly terminal?: string }[];
  /** `length` is what an edge needs if it is upright, and `levelLength` what it needs if it is level. */
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly length: number;
    readonly levelLength: number;
  }[];
}

/** The columns and rows beyond the first, and their spacing. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly across: number;
  readonly down: number;
}

/** What two crossing edges cost. Other faults cost about one for each unit of room that is lacking. */
export const CROSSING = 60;
/** The room that is wanted between two nodes, between a node and an edge, and between a label and an edge. */
const ROOM = { node: 30, edge: 26, label: 27 };
/** A longer edge, and one that points to the left, costs a little. */
const LONG_EDGE = 170;
const ROUNDS = 30;
const TRIES_A_ROUND = 12;

/** The source keeps to the left edge and the sink to the right. Gives the places, and what their faults cost. */
export function placeNodes(
  graph: PlacedGraph,
  grid: Grid,
  random: Random,
): { places: Point[]; cost: number } {
  const { nodes } = graph;
  const { columns, rows, across, down } = grid;
  const [x, y] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  const costAround = costFunction(graph, x, y);
  const move = (node: number) => {
    const { terminal } = nodes[node]!;
    x[node] = across * (!terminal ? random.between(1, columns - 1) : terminal === 'source' ? 0 : columns);
    y[node] = down * (terminal ? rows / 2 + random.between(-1, 1) : random.between(0, rows));
  };
  for (const node of nodes.keys()) move(node);
  for (let round = 0; round < ROUNDS; round++) {
    const temperature = CROSSING * (1 - round / ROUNDS) ** 3;
    for (const node of nodes.keys()) {
      let cost = costAround(node, Infinity);
      for (let tries = nodes[node]!.terminal ? 1 : TRIES_A_ROUND; tries > 0; tries--) {
        const [oldX, oldY] = [x[node]!, y[node]!];
        move(node);
        // A move that makes things worse is accepted by chance, by up to twice the temperature.
        const limit = cost + (temperature * random.between(0, 100) ** 2) / 5000;
        const moved = costAround(node, limit);
        if (moved <= limit) cost = moved;
        else [x[node], y[node]] = [oldX, oldY];
      }
    }
  }
  // Each fault is counted once by every node that takes part in it, which is about three.
  const cost = nodes.reduce((sum, _, node) => sum + costAround(node, Infinity), 0) / 3;
  return { places: nodes.map((_, node) => ({ x: x[node]!, y: y[node]! })), cost };
}

const shortfall = (have: number, need: number) => (have < need ? need - have : 0);

/** Makes the function that gives the cost of all the faults in which one node takes part. It stops above `limit`. */
function costFunction({ nodes, edges }: PlacedGraph, x: Float64Array, y: Float64Array) {
  const edgesAt = nodes.map((_, node) => edges.filter(({ from, to }) => from === node || to === node));
  // The sign of this cross product says on which side of the line from a to b the node c lies.
  const sideOf = (a: number, b: number, c: number) =>
    (x[b]! - x[a]!) * (y[c]! - y[a]!) - (y[b]! - y[a]!) * (x[c]! - x[a]!);

  function distanceToEdge(pointX: number, pointY: number, a: number, b: number): number {
    const edgeX = x[b]! - x[a]!;
    const edgeY = y[b]! - y[a]!;
    const along =
      ((pointX - x[a]!) * edgeX + (pointY - y[a]!) * edgeY) / (edgeX * edgeX + edgeY * edgeY || 1);
    const share = along < 0 ? 0 : along > 1 ? 1 : along;
    return Math.sqrt((pointX - x[a]! - share * edgeX) ** 2 + (pointY - y[a]! - share * edgeY) ** 2);
  }
  const nodeOnEdge = (node: number, a: number, b: number) =>
    node === a || node === b
      ? 0
      : 2 * shortfall(distanceToEdge(x[node]!, y[node]!, a, b), nodes[node]!.width / 2 + ROOM.edge);
  const labelToEdge = (a: number, b: number, c: number, d: number) =>
    distanceToEdge((x[a]! + x[b]!) / 2, (y[a]! + y[b]!) / 2, c, d);

  function edgeOnEdge(a: number, b: number, c: number, d: number): number {
    if ((a === c && b === d) || (a === d && b === c)) return 0;
    if (sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0) return CROSSING;
    return shortfall(Math.min(labelToEdge(a, b, c, d), labelToEdge(c, d, a, b)), ROOM.label);
  }

  return (node: number, limit: number): number => {
    let cost = 0;
    for (let other = 0; other < nodes.length; other++) {
      const apart = Math.sqrt((x[node]! - x[other]!) ** 2 + (y[node]! - y[other]!) ** 2);
      if (other !== node)
        cost += 2 * shortfall(apart, (nodes[node]!.width + nodes[other]!.width) / 2 + ROOM.node);
    }
    for (const { from, to, length, levelLength } of edgesAt[node]!) {
      const width = x[to]! - x[from]!;
      const drawn = Math.sqrt(width ** 2 + (y[to]! - y[from]!) ** 2) || 1;
      const needed = length + (Math.abs(width) / drawn) * (levelLength - length);
      cost += shortfall(drawn, needed) + shortfall(LONG_EDGE, drawn) / 20 + shortfall(width, 0) / 60;
    }
    if (cost > limit) return cost;
    for (const { from, to } of edges) cost += nodeOnEdge(node, from, to);
    for (const { from, to } of edgesAt[node]!) {
      if (cost > limit) return cost;
      for (let other = 0; other < nodes.length; other++) cost += nodeOnEdge(other, from, to);
      for (const other of edges) cost += edgeOnEdge(from, to, other.from, other.to);
    }
    return cost;
  };
}
