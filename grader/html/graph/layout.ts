/**
 * Lays out a picture of a graph. Arcs between the same nodes are fanned out, and each label goes where it hides
 * least.
 */
import { bow, clip, curveOf, distance, type Box, type Curve, type Point, type BoxSize } from './geometry.js';
import { linkKey, place, type GraphToPlace, type Link, type Placement } from './placement.js';

export interface LabelledLink extends Link {
  readonly label?: BoxSize;
}

export interface Shape {
  /** `notes` are the words that stand beside a node. */
  readonly nodes: readonly (GraphToPlace['nodes'][number] & { readonly notes: readonly BoxSize[] })[];
  /** Sets of arcs that are drawn on the same nodes, but never in the same picture. The first places the nodes. */
  readonly views: readonly (readonly LabelledLink[])[];
}

export interface Route {
  readonly curve: Curve;
  readonly label?: Box;
}

export interface GraphLayout {
  readonly frame: Box;
  readonly nodes: readonly (Box & { readonly notes: readonly Box[] })[];
  readonly views: readonly (readonly Route[])[];
}

/** Where along an arc its label may stand, best first. */
const LABEL_SHARES = [0.47, 0.38, 0.58, 0.3, 0.66, 0.22, 0.74];
/** Which way from a node its note may stand, best first. */
const NOTE_SIDES = [
  [0, 1],
  [0, -1],
  [-0.7, 1],
  [0.7, 1],
  [-0.7, -1],
  [0.7, -1],
  [-1, 0],
  [1, 0],
] as const;
/** Covering a node or a label is as bad as covering this many points of a curve. */
const COST_OF_COVERED_BOX = 20;
const MARGIN = 8;
const KEPT_LAYOUTS = 100;

/** Students fail on the same few networks, so most of a class's layouts are made once. */
const layouts = new Map<string, GraphLayout | undefined>();

export async function layOut(shape: Shape): Promise<GraphLayout | undefined> {
  const key = JSON.stringify(shape);
  const layout = layouts.has(key) ? layouts.get(key) : await arrange(shape);
  // Setting the key anew moves it to the end, so the layout that was used longest ago is dropped first.
  layouts.delete(key);
  layouts.set(key, layout);
  if (layouts.size > KEPT_LAYOUTS) layouts.delete(layouts.keys().next().value!);
  return layout;
}

async function arrange(shape: Shape): Promise<GraphLayout | undefined> {
  const widest = Math.max(36, ...shape.views.flat().map(({ label }) => label?.width ?? 0));
  const annotated = shape.nodes.some(({ notes, width }) => notes.some((note) => note.width > width));
  const placement = await place({
    nodes: shape.nodes,
    links: shape.views[0] ?? [],
    gap: widest + 50,
    annotated,
  });
  if (!placement) return undefined;

  const curves = shape.views.map((arcs) => arcs.map((arc) => routeOf(arc, arcs, placement)));
  const taken: Box[] = [...placement.nodes];
  const nodes = placement.nodes.map((node, index) => ({
    ...node,
    notes: shape.nodes[index]!.notes.map((size) => {
      const spots = NOTE_SIDES.map(([right, down]) => ({
        x: node.x + right * ((node.width + size.width) / 2 + 3),
        y: node.y + down * ((node.height + size.height) / 2 + 3),
      }));
      return placeBox(spots, size, curves.flat(), taken);
    }),
  }));
  const views = shape.views.map((arcs, view) => {
    const takenHere = [...taken];
    return curves[view]!.map((curve, index): Route => {
      const size = arcs[index]!.label;
      const spots = LABEL_SHARES.map((share) => curve[Math.round(share * (curve.length - 1))]!);
      const others = curves[view]!.filter((other) => other !== curve);
      // A label must not hide its own arrowhead either.
      return { curve, label: size && placeBox(spots, size, [...others, curve.slice(-4)], takenHere) };
    });
  });
  const labels = views.flat().flatMap(({ label }) => label ?? []);
  return { nodes, views, frame: frameOf([...taken, ...labels], curves.flat(2)) };
}

/** Arcs that join the same two nodes each get a lane, wide enough for their labels. */
function routeOf(arc: LabelledLink, arcs: readonly LabelledLink[], { nodes, spines }: Placement): Curve {
  const [from, to] = [nodes[arc.from]!, nodes[arc.to]!];
  const bundle = arcs.filter((other) => linkKey(other) === linkKey(arc));
  const lane = bundle.indexOf(arc);
  if (arc.from === arc.to) {
    // A self-loop is drawn above its node, and each further one is larger.
    const rise = 76 + 27 * lane;
    const corner = (side: number) => ({ x: from.x + side * 0.9 * rise, y: from.y - rise });
    return clip(curveOf([from, corner(-1), corner(1), from]), from, from);
  }
  const steepness = Math.abs(to.y - from.y) / distance(from, to);
  const widest = Math.min(50, Math.max(...bundle.map(({ label }) => label?.width ?? 0)));
  const laneWidth = Math.max(26, steepness * widest + 6);
  const curve = bow(spines.get(linkKey(arc))!, ((bundle.length - 1) / 2 - lane) * laneWidth);
  return clip(arc.from < arc.to ? curve : curve.toReversed(), from, to);
}

/** Puts a box at the spot where it covers least, and adds it to `taken`. Of equal spots, the first wins. */
function placeBox(spots: readonly Point[], size: BoxSize, curves: readonly Curve[], taken: Box[]): Box {
  const touches = (spot: Point, { x, y }: Point, width: number, height: number) =>
    2 * Math.abs(spot.x - x) < size.width + width && 2 * Math.abs(spot.y - y) < size.height + height;
  let best = { spot: spots[0]!, cost: Infinity };
  for (const spot of spots) {
    let cost = COST_OF_COVERED_BOX * taken.filter((box) => touches(spot, box, box.width, box.height)).length;
    for (const curve of curves) for (const point of curve) if (touches(spot, point, 4, 4)) cost++;
    if (cost < best.cost) best = { spot, cost };
    if (cost === 0) break;
  }
  const box = { ...best.spot, ...size };
  taken.push(box);
  return box;
}

function frameOf(boxes: readonly Box[], points: readonly Point[]): Box {
  const extent = (axis: 'x' | 'y', side: keyof BoxSize) => {
    const ends = boxes.flatMap((box) => [box[axis] - box[side] / 2, box[axis] + box[side] / 2]);
    const all = [...ends, ...points.map((point) => point[axis])];
    const [low, high] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
    return { centre: (low + high) / 2, length: Math.ceil(high - low) + 2 * MARGIN };
  };
  const [across, down] = [extent('x', 'width'), extent('y', 'height')];
  return { x: across.centre, y: down.centre, width: across.length, height: down.length };
}
