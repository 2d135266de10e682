/**
 * The `Diagram`, which describes a task's picture as plain JSON: a small graph with one or two answers laid over it.
 */
import type { Arrow } from '../../../html/graph/svg.js';
import { graphSize, type Label } from '../graph/graph.js';
import { choosePart, type Drawable, type Focus, type NetworkPart } from './neighbourhood.js';

export type Look = Arrow['look'];

export interface DiagramPanel {
  readonly title: string;
  readonly figures: string;
  /** The look and the label of each edge. */
  readonly looks: readonly Look[];
  readonly labels?: readonly string[];
  /** Nodes that are drawn filled. */
  readonly filled?: readonly number[];
  /** For each node: what is wrong with it, or an empty text. */
  readonly faults?: readonly string[];
}

export interface DiagramNode {
  readonly label: string;
  readonly terminal?: 'source' | 'sink';
  /** Set if some of the node's edges are not drawn. */
  readonly cropped?: boolean;
}

export interface Diagram {
  /** For two columns: how many of the nodes stand in the left one. */
  readonly left?: number;
  readonly undirected?: boolean;
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly { readonly from: number; readonly to: number }[];
  readonly panels: readonly DiagramPanel[];
  /** What the looks mean, and `source-side` for a filled node. Those that are not used are left out. */
  readonly key: Partial<Record<Look | 'source-side' | 'sink-side', string>>;
  readonly caption?: string;
  /** Set when nodes and edges are left out: the size of the whole, in words, where that is known. */
  readonly partial?: string | boolean;
  /** Set if this is a part of a large graph with no fault marked in it, so that it explains no failure. */
  readonly unmarked?: boolean;
}

/** An answer over a whole graph, of which only a part may be drawn. */
export interface AnswerOverlay extends Pick<DiagramPanel, 'title' | 'figures'> {
  look(edge: number): Look;
  label?(edge: number): string;
  readonly filled?: readonly number[];
  fault?(node: number): string | undefined;
}

const LONGEST_LABEL = 16;

/** Draws all of a small graph or, of a large one, the surroundings of the `focus`. */
export function diagramOf(
  graph: Drawable,
  nameOf: (node: number) => Label,
  focus: Focus,
  overlays: readonly AnswerOverlay[],
  part = choosePart(graph, focus),
): Omit<Diagram, 'key'> {
  const isWhole = part.nodes.length === graph.nodeCount && part.edges.length === graph.edges.length;
  const panels = overlays.map((overlay) => {
    const { title, figures, filled } = overlay;
    return {
      title,
      figures,
      looks: part.edges.map((edge) => overlay.look(edge)),
      ...(overlay.label && { labels: part.edges.map((edge) => overlay.label!(edge)) }),
      ...(filled && { filled: part.nodes.flatMap((node, place) => (filled.includes(node) ? [place] : [])) }),
      ...(overlay.fault && { faults: part.nodes.map((node) => overlay.fault!(node) ?? '') }),
    };
  });
  return {
    ...bareDiagram(graph, part, nameOf),
    panels,
    ...(!isWhole && {
      partial: graphSize({ nodeCount: graph.nodeCount, edgeCount: graph.edges.length }),
      unmarked: focus.edges.length === 0 && focus.node === undefined,
    }),
  };
}

/** A part of a graph with nothing laid over it. Nodes and edges are known by their place in the part. */
export function bareDiagram(
  graph: Drawable,
  { nodes, edges, cropped }: NetworkPart,
  nameOf: (node: number) => Label,
) {
  return {
    nodes: nodes.map((node): DiagramNode => ({
      label: shortLabel(String(nameOf(node))),
      ...(node === graph.source && { terminal: 'source' }),
      ...(node === graph.sink && { terminal: 'sink' }),
      ...(cropped.has(node) && { cropped: true }),
    })),
    edges: edges.map((edge) => ({
      from: nodes.indexOf(graph.edges[edge]!.from),
      to: nodes.indexOf(graph.edges[edge]!.to),
    })),
  };
}

/** Keeps both ends, since long names tend to differ at one of them. */
function shortLabel(label: string): string {
  const characters = [...label];
  if (characters.length <= LONGEST_LABEL) return label;
  return [...characters.slice(0, LONGEST_LABEL - 7), '…', ...characters.slice(-6)].join('');
}
