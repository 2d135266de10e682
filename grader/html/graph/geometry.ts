/** The geometry of pictures: points, boxes and curves. A curve is held as closely spaced points. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface BoxSize {
  readonly width: number;
  readonly height: number;
}

/** A rectangle, whose x and y are its centre. */
export type Box = Point & BoxSize;

export type Curve = readonly Point[];

/** The distance between a curve's points is about this many pixels. */
const SPACING = 4;

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** How far `point` is from a box with fully rounded ends, such as a node. Negative inside it. */
export function clearance(point: Point, { x, y, width, height }: Box): number {
  const reach = (width - height) / 2;
  return distance(point, { x: Math.max(x - reach, Math.min(x + reach, point.x)), y }) - height / 2;
}

/** Samples a cubic Bézier spline, which is given as a start and then three points for each piece. */
export function curveOf(spline: readonly Point[]): Curve {
  const points = spline.slice(0, 1);
  for (let start = 0; start + 3 < spline.length; start += 3) {
    const [a, b, c, d] = spline.slice(start, start + 4) as [Point, Point, Point, Point];
    const steps = Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / SPACING);
    for (let step = 1; step <= steps; step++) {
      const [t, u] = [step / steps, 1 - step / steps];
      const at = (axis: 'x' | 'y') =>
        u ** 3 * a[axis] + 3 * u * u * t * b[axis] + 3 * u * t * t * c[axis] + t ** 3 * d[axis];
      points.push({ x: at('x'), y: at('y') });
    }
  }
  return points;
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function lineOf(a: Point, b: Point): Curve {
  return curveOf([a, between(a, b, 1 / 3), between(a, b, 2 / 3), b]);
}

/** The curve with its middle swung out to its left by `depth`, and its ends where they were. */
export function bow(curve: Curve, depth: number): Curve {
  const [first, last] = [curve[0]!, curve.at(-1)!];
  return curve.map(({ x, y }, index) => {
    const share = index / (curve.length - 1);
    const scale = (4 * depth * share * (1 - share)) / distance(first, last);
    return { x: x + (last.y - first.y) * scale, y: y - (last.x - first.x) * scale };
  });
}

/** The part of a curve that lies between the node it starts in and the node it ends in. */
export function clip(curve: Curve, from: Box, to: Box): Curve {
  const leave = (points: Curve, node: Box, gap: number) => {
    const outside = points.findIndex((point) => clearance(point, node) > gap);
    if (outside < 1) return points;
    const [inner, outer] = [points[outside - 1]!, points[outside]!];
    const share = (gap - clearance(inner, node)) / (clearance(outer, node) - clearance(inner, node));
    return [between(inner, outer, share), ...points.slice(outside)];
  };
  return leave(leave(curve, from, 0).toReversed(), to, 2).toReversed();
}
