/**
 * Uses Graphviz to place a graph's nodes, and to route each edge that cannot run straight. Graphviz is given only
 * sizes and never a name, so no user's text can be read as DOT.
 */
import type { Viz } from '@viz-js/viz';
import { clearance, curveOf, lineOf, type Box, type Curve, type BoxSize } from './geometry.js';

export interface Link {
  readonly from: number;
  readonly to: number;
}

export interface GraphToPlace {
  readonly nodes: readonly (BoxSize & { readonly terminal?: 'source' | 'sink' })[];
  readonly links: readonly Link[];
  /** The room between one column of nodes and the next. */
  readonly gap: number;
  /** True if a note must fit between one node of a column and the next. */
  readonly annotated: boolean;
}

export interface Placement {
  readonly nodes: readonly Box[];
  /** Maps each `linkKey` to the curve from the centre of the lower-numbered node to that of the higher. */
  readonly spines: ReadonlyMap<string, Curve>;
}

/** The part of Graphviz's `json0` output that is used. */
interface Placed {
  readonly objects: readonly { readonly name: string; readonly pos?: string }[];
  readonly edges?: readonly { readonly id: string; readonly pos?: string }[];
}

/** With more nodes than this at one distance from the source, Graphviz chooses the columns itself. */
const TALLEST_LAYER = 5;

/** A straight edge must pass every other node by at least this many pixels. */
const LEAST_CLEARANCE = 16;

let graphviz: Promise<Viz> | undefined;

export function linkKey({ from, to }: Link): string {
  return `${Math.min(from, to)}-${Math.max(from, to)}`;
}

/** Returns undefined if Graphviz fails, because a missing picture must not stop a report. */
export async function place(graph: GraphToPlace): Promise<Placement | undefined> {
  const viz = await (graphviz ??= import('@viz-js/viz').then(({ instance }) => instance()));
  const attempt = (layers: readonly (readonly number[])[]) =>
    readPlacement(graph, JSON.parse(viz.renderString(dotOf(graph, layers), { format: 'json0' })) as Placed);
  try {
    // A textbook sets nodes in columns by their distance from the source. That reads best, where it fits.
    const layers = layersOf(graph);
    const layered = layers.every(({ length }) => length <= TALLEST_LAYER) && attempt(layers);
    const fits = ({ nodes }: Placement) =>
      graph.links.every((link) => nodes[link.from]!.x !== nodes[link.to]!.x || straightWay(nodes, link));
    return layered && fits(layered) ? layered : attempt([]);
  } catch {
    // Graphviz's memory cannot be trusted after a failure, so the next picture loads it anew.
    graphviz = undefined;
    return undefined;
  }
}

/** The nodes by their distance from the source, less the sink and any that cannot be reached. */
function layersOf({ nodes, links }: GraphToPlace): number[][] {
  const layers: number[][] = [];
  const seen = new Set([...nodes.keys()].filter((node) => nodes[node]!.terminal));
  for (let layer = [...seen].filter((node) => nodes[node]!.terminal === 'source'); layer.length > 0;) {
    layers.push(layer);
    const last = layer;
    layer = [
      ...new Set(links.filter(({ from, to }) => last.includes(from) && !seen.has(to)).map(({ to }) => to)),
    ];
    for (const node of layer) seen.add(node);
  }
  return layers.slice(1);
}

function dotOf(
  { nodes, links, gap, annotated }: GraphToPlace,
  layers: readonly (readonly number[])[],
): string {
  const inches = (points: number) => (points / 72).toFixed(3);
  const layerOf = (node: number) => layers.findIndex((layer) => layer.includes(node));
  const inColumn = ({ from, to }: Link) => layerOf(to) >= 0 && layerOf(to) === layerOf(from);
  const small = nodes.length <= 8 && links.length >= nodes.length;
  const roomy = annotated || small || links.some(inColumn);
  const pairs = new Map<string, Link>();
  for (const link of links)
    if (link.from !== link.to && !pairs.has(linkKey(link))) pairs.set(linkKey(link), link);
  return [
    // The limits bound the search for a tidy layout, and with it the time taken.
    `digraph { rankdir=LR; nodesep=${roomy ? 1.1 : 0.5}; ranksep=${inches(gap)}; nslimit=8; nslimit1=8`,
    'node [shape=ellipse fixedsize=true label=""]; edge [dir=none headclip=false tailclip=false]',
    ...nodes.map(({ width, height }, node) => `n${node} [width=${inches(width)} height=${inches(height)}]`),
    ...nodes.flatMap(({ terminal }, node) => (terminal ? [`{ rank=${terminal}; n${node} }`] : [])),
    ...layers.map((layer) => `{ rank=same; ${layer.map((node) => `n${node}`).join(' ')} }`),
    ...[...pairs].map(([pair, { from, to }]) => {
      const back = layerOf(to) >= 0 && layerOf(to) < layerOf(from);
      // Graphviz would point every edge within a column the same way, even at the price of a crossing.
      return `n${back ? to : from} -> n${back ? from : to} [id="${pair}" constraint=${!inColumn({ from, to })}]`;
    }),
    '}',
  ].join('\n');
}

function readPlacement(graph: GraphToPlace, { objects, edges = [] }: Placed): Placement {
  const pointOf = (text: string) => {
    const [x = 0, y = 0] = text.split(',').map(Number);
    return { x, y: -y };
  };
  const nodes = graph.nodes.map(({ width, height }, node) => ({
    ...pointOf(objects.find(({ name }) => name === `n${node}`)!.pos!),
    width,
    height,
  }));
  const spines = edges.map(({ id, pos }): [string, Curve] => {
    const [from = 0, to = 0] = id.split('-').map(Number);
    const straight = straightWay(nodes, { from, to });
    if (straight || !pos) return [id, straight ?? lineOf(nodes[from]!, nodes[to]!)];
    const curve = curveOf(pos.split(/\s+/).map(pointOf));
    return [
      id,
      clearance(curve[0]!, nodes[from]!) < clearance(curve[0]!, nodes[to]!) ? curve : curve.toReversed(),
    ];
  });
  return { nodes, spines: new Map(spines) };
}

function straightWay(nodes: readonly Box[], { from, to }: Link): Curve | undefined {
  const line = lineOf(nodes[from]!, nodes[to]!);
  const others = nodes.filter((_, node) => node !== from && node !== to);
  return others.every((node) => line.every((point) => clearance(point, node) > LEAST_CLEARANCE))
    ? line
    : undefined;
}
