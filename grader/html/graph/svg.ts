/**
 * Draws a laid-out graph as SVG. The SVG has no ids, so any number of pictures can share a page. It has no styles
 * either: its classes are styled by picture.css, and its attributes keep it legible without that.
 */
import Handlebars from 'handlebars/runtime.js';
import { distance, type Box, type Curve, type Point, type BoxSize } from './geometry.js';
import type { GraphLayout, Route } from './layout.js';

export interface Arrow {
  readonly route: Route;
  /** The arc in words, for screen readers: "a→b". */
  readonly name: string;
  readonly label?: string;
  /** An undirected edge is drawn without an arrowhead. */
  readonly undirected?: boolean;
  readonly look: 'plain' | 'idle' | 'reverse' | 'path' | 'backward' | 'fault' | 'crossing';
}

export interface Dot {
  readonly label: string;
  readonly terminal?: string;
  readonly cropped?: boolean;
  readonly sourceSide?: boolean;
  /** A note that says what is wrong at this node. */
  readonly fault?: string;
}

/** The size of the word "source" or "sink" beside a node. */
export const ROLE_SIZE: BoxSize = { width: 34, height: 13 };

const escape = Handlebars.escapeExpression;
const NODE_HEIGHT = 34;
const ZOOM = 1.15;
/** Pages allow no inline styles, so a class tells the stylesheet a picture's width, in steps of this many pixels. */
const SPAN = 170;

/** Estimates a text's width, on the wide side, because no font is at hand. Wide characters count twice. */
function textWidth(text: string): number {
  return text.replace(/[\u2e80-\u{10ffff}WM@]/gu, '__').length * 7.4;
}

export function labelSize(text: string): BoxSize {
  return { width: Math.ceil(textWidth(text) + 6), height: 17 };
}

export function nodeSize(label: string): BoxSize {
  return { width: Math.max(NODE_HEIGHT, Math.ceil(textWidth(label) * 1.12 + 9)), height: NODE_HEIGHT };
}

export function svgOf(
  title: string,
  layout: GraphLayout,
  dots: readonly Dot[],
  arrows: readonly Arrow[],
): string {
  const { x, y, width, height } = layout.frame;
  const labelled = arrows.filter(({ label }) => label !== undefined);
  const inWords =
    (labelled.length > 0 ? labelled : arrows)
      .map(({ name, label = '' }) => `${name} ${label}`.trim())
      .join(', ') || 'no edges';
  return [
    `<svg class="network span-${Math.min(8, Math.ceil(width / SPAN))}" role="img" aria-label="${escape(`${title}: ${inWords}`)}"`,
    ` width="${tenths(width * ZOOM)}" height="${tenths(height * ZOOM)}"`,
    ` viewBox="${tenths(x - width / 2)} ${tenths(y - height / 2)} ${width} ${height}"`,
    ' fill="currentColor" font-size="13" text-anchor="middle">',
    // Heavy arrows are painted over light ones, and every label over every arrow.
    ...arrows.toSorted((a, b) => Number(isHeavy(a)) - Number(isHeavy(b))).map(arrowSvg),
    ...labelled.map(({ label, look, route }) => tagSvg(label!, route.label!, look)),
    ...dots.map((dot, node) => dotSvg(dot, layout.nodes[node]!)),
    '</svg>',
  ].join('');
}

/** Marked arrows are heavy, so that they stand out without colour. */
function isHeavy({ look }: Arrow): boolean {
  return look !== 'plain' && look !== 'idle' && look !== 'reverse';
}

function arrowSvg(arrow: Arrow): string {
  const { curve } = arrow.route;
  const { shaft, head } = arrow.undirected
    ? { shaft: pathOf(corners(curve)), head: '' }
    : arrowOf(curve, isHeavy(arrow) ? 11 : 9);
  return `<g class="arrow ${arrow.look}"><path d="${shaft}" fill="none" stroke="currentColor"/><path d="${head}"/></g>`;
}

function tagSvg(text: string, { x, y }: Point, look: Arrow['look']): string {
  return `<g class="tag ${look}">${boxSvg({ x, y, ...labelSize(text) }, 6)}${textSvg(text, { x, y })}</g>`;
}

/** The first of a node's notes is its role, if it has one, and the last is its fault. */
function dotSvg(
  { label, terminal, cropped, sourceSide, fault }: Dot,
  node: GraphLayout['nodes'][number],
): string {
  const classes = [
    'node',
    terminal && 'terminal',
    cropped && 'cropped',
    sourceSide && 'source-side',
    fault && 'fault',
  ];
  return [
    `<g class="${classes.filter(Boolean).join(' ')}">`,
    boxSvg(node, sourceSide ? 9 : node.height / 2),
    textSvg(label, node),
    '</g>',
    terminal ? `<g class="role">${textSvg(terminal, node.notes[0]!)}</g>` : '',
    fault ? tagSvg(fault, node.notes.at(-1)!, 'fault') : '',
  ].join('');
}

function boxSvg({ x, y, width, height }: Box, radius: number): string {
  return `<rect x="${tenths(x - width / 2)}" y="${tenths(y - height / 2)}" width="${width}" height="${height}" rx="${radius}" fill="Canvas" stroke="currentColor"/>`;
}

function textSvg(text: string, { x, y }: Point): string {
  return `<text x="${tenths(x)}" y="${tenths(y + 4.7)}">${escape(text)}</text>`;
}

/** SVG path data for the curve as an arrow: its shaft, and a head of length `size`. */
export function arrowOf(curve: Curve, size: number): { shaft: string; head: string } {
  const tip = curve.at(-1)!;
  const neck = Math.max(
    0,
    curve.findLastIndex((point) => distance(point, tip) >= size),
  );
  const scale = size / (distance(curve[neck]!, tip) || 1);
  const [dx, dy] = [(curve[neck]!.x - tip.x) * scale, (curve[neck]!.y - tip.y) * scale];
  const base = { x: tip.x + dx, y: tip.y + dy };
  const barb = (side: number) => ({ x: base.x + side * dy, y: base.y - side * dx });
  return {
    shaft: pathOf(corners([...curve.slice(0, neck + 1), base])),
    head: `${pathOf([tip, barb(0.42), barb(-0.42)])}Z`,
  };
}

/** Drops the points of a curve that lie on a straight stretch. */
function corners(curve: Curve): Curve {
  const kept = curve.slice(0, 1);
  curve.slice(1).forEach((point, index) => {
    const [from, next] = [kept.at(-1)!, curve[index + 2]];
    const area = next && (point.x - from.x) * (next.y - from.y) - (point.y - from.y) * (next.x - from.x);
    if (!next || Math.abs(area!) > 0.12 * distance(from, next)) kept.push(point);
  });
  return kept;
}

function pathOf(points: Curve): string {
  return `M${points.map(({ x, y }) => `${tenths(x)} ${tenths(y)}`).join(' ')}`;
}

export function tenths(value: number): number {
  return Math.round(value * 10) / 10;
}
