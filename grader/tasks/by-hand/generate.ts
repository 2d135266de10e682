/**
 * Makes a student's network from a seed. This file also runs in a browser.
 *
 * Work is marked on a sheet that is made again from its seed. So a released version of the generator, which is called
 * an edition, must never change, even in the order in which it draws random numbers. To make other sheets, add an
 * edition.
 */
import { range } from '../../../problems/generators/family.js';
import { seededRandom, type Random } from '../../../problems/generators/random-source.js';
import { Residual, stepsFor } from '../../../reference/augmenting-steps.js';
import { needsBackwardStep, roomsOf } from '../../../reference/worked-rooms.js';
import type { Sheet, SheetSize } from './sheet.js';

type Ends = [from: number, to: number];

/** Each edition draws the edges of a network whose source is node 0, and whose sink is the last node. */
const SHAPES = { 1: strip, 2: planarNetwork };

export type Edition = keyof typeof SHAPES;
/** The editions, the newest first. */
export const EDITIONS: readonly Edition[] = [2, 1];

const CAPACITIES = [2, 15] as const;
/** The number of shortest paths that finish a sheet. It is fixed, so that all sheets are equally hard. */
const STEPS = { flow: 3, zero: 4 };
/** A node with more edges than this crowds the picture. */
const MOST_NEIGHBOURS = 5;

/** The edges of a path from one node to another, by way of the nodes in `through`. */
function route(from: number, through: readonly number[], to: number): Ends[] {
  return [...through, to].map((end, at) => [through[at - 1] ?? from, end]);
}

/** Draws networks until one needs the set number of steps, and has a minimum cut that is not at either end. */
export function sheetFor(seed: string, size: SheetSize, edition = EDITIONS[0]!): Sheet {
  const { nodes, start } = size;
  const random = seededRandom(`sheet ${seed}`);
  const names = ['s', ...range(nodes - 2).map((at) => String.fromCharCode(97 + at)), 't'];
  for (;;) {
    const edges = SHAPES[edition](size, random)
      .sort(([a, b], [c, d]) => a - c || b - d)
      .map(([from, to]) => ({ from, to, capacity: random.between(...CAPACITIES) }));
    const empty = { nodeCount: nodes, source: 0, sink: nodes - 1, edges, flows: edges.map(() => 0), names };
    const sheet = start === 'zero' ? empty : { ...empty, flows: startingFlow(empty, random) };
    const steps = stepsFor(sheet, 'shortest', sheet.flows);
    if (steps.length !== STEPS[start]) continue;
    const residual = new Residual(sheet, sheet.flows);
    steps.forEach((step) => residual.push(step));
    const side = residual.reach().size;
    const hasInnerCut = side > 1 && side < nodes - 1;
    if (hasInnerCut && (start === 'zero' || needsBackwardStep(sheet, roomsOf(sheet, sheet.flows))))
      return sheet;
  }
}

/**
 * Makes a network that can be drawn without crossings, with the source and the sink on its rim. It starts as two routes
 * between them. Each addition splits a face of the drawing, by an edge or by two edges through a new node.
 */
function planarNetwork(size: SheetSize, random: Random): Ends[] {
  const sink = size.nodes - 1;
  const inner = random.shuffled(range(size.nodes - 2).map((node) => node + 1));
  const inside = inner.splice(0, random.between(0, size.nodes < 9 ? 1 : 2));
  const upper = inner.splice(0, Math.max(1, Math.round(inner.length / 2) - random.between(0, 1)));
  const ends = [upper, inner].flatMap((row) => route(0, row, sink));
  const faces = [[0, ...upper, sink, ...inner.toReversed()]];
  const edgesAt = (node: number) => ends.filter((edge) => edge.includes(node));

  for (let tries = 0; inside.length > 0 || ends.length < size.edges; tries++) {
    // The faces that are left may have no room for another edge.
    if (tries > 10 * size.edges) return planarNetwork(size, random);
    const face = random.pick(faces);
    const [first, second] = random
      .shuffled(range(face.length))
      .slice(0, 2)
      .sort((a, b) => a - b) as Ends;
    const pair = random.shuffled([face[first]!, face[second]!]) as Ends;
    const [from, to] = pair[0] === sink || pair[1] === 0 ? [pair[1], pair[0]] : pair;
    const isCrowded = pair.some((node) => edgesAt(node).length >= MOST_NEIGHBOURS);
    if (isCrowded || edgesAt(from).some((edge) => edge.includes(to)) || (from === 0 && to === sink)) continue;
    const middle = inside.splice(0, 1);
    ends.push(...route(from, middle, to));
    faces.splice(
      faces.indexOf(face),
      1,
      [...face.slice(first, second + 1), ...middle],
      [...face.slice(second), ...face.slice(0, first + 1), ...middle],
    );
  }
  return ends;
}

/** Makes two rows of nodes that are joined by a strip of triangles. */
function strip({ nodes }: SheetSize, random: Random): Ends[] {
  const lower = random.shuffled(range(nodes - 2).map((node) => node + 1));
  const upper = lower.splice(0, Math.ceil(lower.length / 2));
  const ends = [upper, lower].flatMap((row) => route(0, row, nodes - 1));
  for (const [at, node] of lower.entries()) {
    const pairs = [[upper[at]!, node]];
    if (upper.length > lower.length) pairs.push([upper[at + 1]!, node]);
    else if (at > 0)
      pairs.push(
        random.pick([
          [upper[at - 1]!, node],
          [lower[at - 1]!, upper[at]!],
        ]),
      );
    for (const pair of pairs) ends.push(random.shuffled(pair) as Ends);
  }
  return ends;
}

/** Sends flow along two random walks to the sink, each with as much as it can take or one less. */
function startingFlow({ edges, sink }: Sheet, random: Random): number[] {
  const flows = edges.map(() => 0);
  for (let walk = 0; walk < 2; walk++) {
    const [taken, seen] = [[] as number[], [0]];
    while (seen.at(-1) !== sink) {
      const onward = [...edges.keys()].filter(
        (edge) => edges[edge]!.from === seen.at(-1) && !seen.includes(edges[edge]!.to),
      );
      if (onward.length === 0) break;
      taken.push(random.pick(onward));
      seen.push(edges[taken.at(-1)!]!.to);
    }
    const room =
      seen.at(-1) === sink ? Math.min(...taken.map((edge) => edges[edge]!.capacity - flows[edge]!)) : 0;
    const amount = Math.max(0, room - random.pick([0, 0, 1]));
    for (const edge of taken) flows[edge]! += amount;
  }
  return flows;
}
