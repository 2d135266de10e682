/** Draws a diagram as HTML with inline SVG. Its panels share one layout and one key. */
import { clip, lineOf } from '../../../html/graph/geometry.js';
import { layOut, type GraphLayout, type Shape } from '../../../html/graph/layout.js';
import { labelSize, nodeSize, ROLE_SIZE } from '../../../html/graph/svg.js';
import { templatesIn } from '../../../html/templates.js';
import { backwardEdges, panelSvg } from './diagram-svg.js';
import type { Diagram } from './diagram.js';
import { LARGEST_SCENE } from './neighbourhood.js';

const renderKit = templatesIn('grader/tasks/kit/templates');

export async function diagramHtml(diagram: Diagram, given?: GraphLayout): Promise<string> {
  const { nodes, edges, panels, left, partial } = diagram;
  // A stored result could hold a graph of any size, and Graphviz would take minutes over a large one.
  const isSmall = nodes.length <= LARGEST_SCENE.nodes && edges.length <= LARGEST_SCENE.edges + 2;
  const layout =
    given ??
    (left === undefined ? isSmall && (await layOut(diagramShape(diagram))) : twoColumns(diagram, left));
  if (!layout) return '<p class="muted">This network could not be drawn.</p>';
  return renderKit('diagram', {
    caption: diagram.caption,
    part:
      partial &&
      (partial === true
        ? 'This is only the part where the fault is.'
        : `This is only part of a network of ${partial}.`),
    key: keyOf(diagram),
    panels: panels.map((panel) => ({ ...panel, svg: panelSvg(diagram, panel, layout) })),
  });
}

/** The marks that the panels really use, each with its meaning. */
export function keyOf(
  { nodes, panels, key }: Diagram,
  also: readonly string[] = [],
): { mark: string; meaning: string }[] {
  const used = new Set([
    ...also,
    ...panels.flatMap(({ looks, filled = [] }) => [
      ...looks,
      ...(filled.length > 0 ? ['source-side', 'sink-side'] : []),
    ]),
    ...(nodes.some(({ cropped }) => cropped) ? ['cropped'] : []),
  ]);
  return Object.entries({ ...key, cropped: 'has more edges than are drawn' }).flatMap(([mark, meaning]) =>
    used.has(mark) ? [{ mark, meaning }] : [],
  );
}

/**
 * Returns the sizes to lay out. They leave room for the longest text of any panel, so that all panels can share one
 * layout.
 */
export function diagramShape(diagram: Diagram): Shape {
  const roomFor = (texts: readonly (string | undefined)[]) => {
    const [longest] = texts.filter(Boolean).sort((a, b) => b!.length - a!.length);
    return longest ? [labelSize(longest)] : [];
  };
  const nodes = diagram.nodes.map(({ label, terminal }, node) => ({
    ...nodeSize(label),
    terminal,
    notes: [...(terminal ? [ROLE_SIZE] : []), ...roomFor(diagram.panels.map(({ faults }) => faults?.[node]))],
  }));
  const edges = diagram.edges.map(({ from, to }, edge) => ({
    from,
    to,
    label: roomFor(diagram.panels.map(({ labels }) => labels?.[edge]))[0],
  }));
  const steps = backwardEdges(diagram).map((edge) => ({ from: edges[edge]!.to, to: edges[edge]!.from }));
  return { nodes, views: [[...edges, ...steps]] };
}

/** In pixels: between the columns, between two rows, and around the whole. */
const [ACROSS, DOWN, MARGIN] = [190, 50, 52];

/** Lays out a bipartite graph with straight edges. Its first `left` nodes form the left column. */
function twoColumns({ nodes, edges }: Diagram, left: number): GraphLayout {
  const right = nodes.length - left;
  const boxes = nodes.map(({ label }, node) => {
    const [x, row, rows] = node < left ? [0, node, left] : [ACROSS, node - left, right];
    return { ...nodeSize(label), x, y: DOWN * (row - (rows - 1) / 2), notes: [] };
  });
  const routes = edges.map(({ from, to }) => ({
    curve: clip(lineOf(boxes[from]!, boxes[to]!), boxes[from]!, boxes[to]!),
  }));
  const height = DOWN * (Math.max(left, right) - 1) + MARGIN;
  return { frame: { x: ACROSS / 2, y: 0, width: ACROSS + MARGIN, height }, nodes: boxes, views: [routes] };
}
