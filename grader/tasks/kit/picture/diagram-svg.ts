/** Draws one panel of a diagram as SVG. This file also runs in a browser. */
import type { GraphLayout } from '../../../html/graph/layout.js';
import { svgOf, type Arrow, type Dot } from '../../../html/graph/svg.js';
import type { Diagram, DiagramPanel } from './diagram.js';

/** The edges that a step goes against. A layout may have an arc of its own for each, after those of the edges. */
export function backwardEdges({ edges, panels, undirected }: Diagram): number[] {
  return undirected
    ? []
    : [...edges.keys()].filter((edge) => panels.some(({ looks }) => looks[edge] === 'backward'));
}

/** Where the layout has no arcs for backward steps, the edges that they go against are dashed instead. */
export function panelSvg(diagram: Diagram, panel: DiagramPanel, layout: GraphLayout): string {
  const { edges, undirected } = diagram;
  const { title, looks, labels } = panel;
  const routes = layout.views[0]!;
  const arcs = routes.length > edges.length ? backwardEdges(diagram) : [];
  const arrows = edges.map((ends, edge): Arrow => ({
    route: routes[edge]!,
    name: arrowName(diagram, ends),
    label: labels?.[edge] || undefined,
    look: looks[edge] === 'backward' && arcs.length > 0 ? 'plain' : looks[edge]!,
    undirected,
  }));
  const steps = arcs.flatMap((edge, arc): Arrow[] => {
    const name = arrowName(diagram, { from: edges[edge]!.to, to: edges[edge]!.from });
    return looks[edge] === 'backward' ? [{ route: routes[edges.length + arc]!, name, look: 'backward' }] : [];
  });
  return svgOf(title || 'The network', layout, dotsOf(diagram, panel), [...arrows, ...steps]);
}

export function dotsOf({ nodes }: Diagram, { filled, faults }: DiagramPanel): Dot[] {
  return nodes.map((node, index) => ({
    ...node,
    sourceSide: filled?.includes(index),
    fault: faults?.[index] || undefined,
  }));
}

export function arrowName({ nodes, undirected }: Diagram, { from, to }: Diagram['edges'][number]): string {
  return `${nodes[from]!.label}${undirected ? '–' : '→'}${nodes[to]!.label}`;
}
