/**
 * Lays a sheet's network out in the width of a phone, so that its nodes are large enough to touch there. The same
 * network always gets the same layout. Graphviz is not used, because this file also runs in a browser.
 */
import { seededRandom, type Random } from '../../../problems/generators/random-source.js';
import { bow, clip, lineOf, type Box, type Point, type BoxSize } from '../../html/graph/geometry.js';
import type { GraphLayout } from '../../html/graph/layout.js';
import { labelSize, nodeSize, ROLE_SIZE } from '../../html/graph/svg.js';
import { CROSSING, placeNodes } from './places.js';

export interface Drawing {
  readonly nodes: readonly { readonly label: string; readonly terminal?: string }[];
  /** `label` is the longest text that the edge will ever bear. */
  readonly edges: readonly { readonly from: number; readonly to: number; readonly label: string }[];
}

/**
 * The grids on which nodes are placed. The first ones fill a phone's width, and a larger one is tried only if the
 * drawing is not clean.
 */
const GRIDS = [
  { columns: 12, rows: 6 },
  { columns: 12, rows: 8 },
  { columns: 13, rows: 10 },
  { columns: 14, rows: 12 },
  { columns: 16, rows: 14 },
];
const SPACING = { across: 27, down: 28 };
const TRIES_A_GRID = 6;
/** The length that an upright edge needs for its label and its head. Two opposite edges need more. */
const EDGE_LENGTH = { single: 84, opposite: 112 };
/** How far each of two opposite edges swings out, and where along it its label may stand. */
const OPPOSITE = { swing: 19, shares: [0.42, 0.36, 0.5] };
/** Where along any other edge its label may stand, the best place first. */
const LABEL_SHARES = [0.47, 0.4, 0.55, 0.33, 0.62, 0.27];
/** The search ends at once on a `good` drawing, and after a grid's tries on a `fair` one. A crossing is neither. */
const COST = { good: 10, fair: CROSSING / 2, hiddenLabel: 20, largerGrid: 6 };

const KEPT_LAYOUTS = 200;
const layouts = new Map<string, GraphLayout>();

export function sheetLayout(drawing: Drawing): GraphLayout {
  const key = JSON.stringify(drawing);
  if (layouts.size > KEPT_LAYOUTS) layouts.clear();
  if (!layouts.has(key)) layouts.set(key, bestLayout(drawing, seededRandom(key)));
  return layouts.get(key)!;
}

function bestLayout(drawing: Drawing, random: Random): GraphLayout {
  const sizes = drawing.nodes.map(({ label }) => nodeSize(label));
  const nodes = drawing.nodes.map(({ terminal }, node) => ({ width: sizes[node]!.width, terminal }));
  const edges = drawing.edges.map(({ from, to, label }) => {
    const length = hasOpposite(drawing, from, to) ? EDGE_LENGTH.opposite : EDGE_LENGTH.single;
    const ends = (sizes[from]!.width + sizes[to]!.width) / 2;
    return { from, to, length, levelLength: Math.max(length, ends + labelSize(label).width + 26) };
  });
  // Long names widen the grid, from its usual spacing at nodes of one letter.
  const widest = Math.max(...sizes.map(({ width }) => width));
  const across = (SPACING.across * (widest + 100)) / 134;
  // The smallest grid suits 11 edges, and each four more start the search on the next one.
  const first = Math.min(GRIDS.length - 2, Math.max(0, Math.ceil((edges.length - 11) / 4)));

  let best: { layout: GraphLayout; cost: number } | undefined;
  for (const [larger, grid] of GRIDS.slice(first).entries()) {
    for (let tries = 0; tries < TRIES_A_GRID && !(best && best.cost < COST.good); tries++) {
      const placed = placeNodes({ nodes, edges }, { ...grid, ...SPACING, across }, random);
      if (best && placed.cost >= best.cost) continue;
      const boxes = placed.places.map(({ x, y }, node) => ({ x, y, ...sizes[node]! }));
      const { layout, hidden } = withLabels(drawing, boxes);
      const cost = placed.cost + COST.hiddenLabel * hidden + COST.largerGrid * larger;
      if (!best || cost < best.cost) best = { layout, cost };
    }
    if (best!.cost < COST.fair + COST.largerGrid * larger) break;
  }
  return best!.layout;
}

function hasOpposite({ edges }: Drawing, from: number, to: number): boolean {
  return edges.some((other) => other.from === to && other.to === from);
}

/** Draws the edges, and puts each label where it hides least. `hidden` counts the things that labels still cover. */
function withLabels(drawing: Drawing, boxes: readonly Box[]): { layout: GraphLayout; hidden: number } {
  const { nodes, edges } = drawing;
  const isPaired = edges.map(({ from, to }) => hasOpposite(drawing, from, to));
  const lines = edges.map(({ from, to }, edge) => {
    // The nudge keeps a line from having no length, should two nodes ever share a place.
    const line = lineOf(boxes[from]!, { x: boxes[to]!.x + 0.01, y: boxes[to]!.y });
    return isPaired[edge] ? bow(line, OPPOSITE.swing) : line;
  });
  const curves = edges.map(({ from, to }, edge) => clip(lines[edge]!, boxes[from]!, boxes[to]!));
  const taken = [...boxes];
  let hidden = 0;
  const placeLabel = (spots: readonly Point[], size: BoxSize, own?: number): Box => {
    const covers = (spot: Point, { x, y }: Point, { width, height }: BoxSize) =>
      2 * Math.abs(spot.x - x) < size.width + width && 2 * Math.abs(spot.y - y) < size.height + height;
    const coveredBy = (spot: Point) =>
      2 * taken.filter((box) => covers(spot, box, box)).length +
      // A label lies on its own edge, but must leave that edge's head in sight.
      curves.filter((curve, edge) =>
        (edge === own ? curve.slice(-3) : curve).some((point) =>
          covers(spot, point, { width: 0, height: 0 }),
        ),
      ).length;
    const spot =
      spots.find((each) => coveredBy(each) === 0) ??
      spots.reduce((a, b) => (coveredBy(b) < coveredBy(a) ? b : a));
    hidden += coveredBy(spot);
    taken.push({ ...spot, ...size });
    return taken.at(-1)!;
  };

  const routes = edges.map(({ label }, edge) => {
    const line = lines[edge]!;
    const shares = isPaired[edge] ? OPPOSITE.shares : LABEL_SHARES;
    const spots = shares.map((share) => line[Math.round(share * (line.length - 1))]!);
    return { curve: curves[edge]!, label: placeLabel(spots, labelSize(label), edge) };
  });
  const placed = boxes.map((box, node) => {
    const outwards = nodes[node]!.terminal === 'source' ? -1 : 1;
    const spots = [0, 12].flatMap((out) =>
      [27, -27].map((down) => ({ x: box.x + out * outwards, y: box.y + down })),
    );
    return { ...box, notes: nodes[node]!.terminal ? [placeLabel(spots, ROLE_SIZE)] : [] };
  });
  return { layout: { frame: frameAround(taken), nodes: placed, views: [routes] }, hidden };
}

function frameAround(boxes: readonly Box[]): Box {
  const extent = (axis: keyof Point, side: keyof BoxSize) => {
    const ends = boxes.flatMap((box) => [box[axis] - box[side] / 2, box[axis] + box[side] / 2]);
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    return { centre: (low + high) / 2, length: Math.ceil(high - low) + 6 };
  };
  const [across, down] = [extent('x', 'width'), extent('y', 'height')];
  return { x: across.centre, y: down.centre, width: across.length, height: down.length };
}
