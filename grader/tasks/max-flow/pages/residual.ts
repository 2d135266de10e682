/** Draws the residual network for `solve --trace`, with its nodes in the same places as the flow network's. */
import type { GraphLayout, Shape } from '../../../html/graph/layout.js';
import { labelSize, svgOf, type Arrow } from '../../../html/graph/svg.js';
import { amount } from '../../../text/words.js';
import { diagramShape } from '../../kit/picture/diagram-html.js';
import { arrowName, dotsOf } from '../../kit/picture/diagram-svg.js';
import type { Diagram } from '../../kit/picture/diagram.js';
import { panelsDiagram } from '../picture/draw.js';
import type { Panel, Scene } from '../picture/scene.js';

export interface Rooms {
  readonly forward: number;
  readonly backward: number;
}

/** `longest` is the widest amount on each edge. */
export function shapeWithResidual(scene: Scene, longest: readonly number[]): Shape {
  const { nodes, views } = diagramShape(panelsDiagram(scene, [['', { flows: longest }]]));
  const arcs = scene.edges.flatMap(({ from, to }, edge) => {
    const label = labelSize(amount(longest[edge]!));
    return [
      { from, to, label },
      { from: to, to: from, label },
    ];
  });
  return { nodes, views: [...views, arcs] };
}

/** An arc with no room is not drawn. The diagram's one panel gives the cut to mark. */
export function drawResidual(
  diagram: Diagram,
  rooms: readonly Rooms[],
  path: Panel['path'],
  layout: GraphLayout,
): string {
  const arrows = layout.views[1]!.flatMap((route, arc): Arrow[] => {
    const [edge, backward] = [arc >> 1, arc % 2 === 1];
    const { from, to } = diagram.edges[edge]!;
    const room = rooms[edge]![backward ? 'backward' : 'forward'];
    const onPath = path?.some((step) => step.edge === edge && step.backward === backward);
    const [marked, unmarked] = backward ? (['backward', 'reverse'] as const) : (['path', 'plain'] as const);
    const name = arrowName(diagram, backward ? { from: to, to: from } : { from, to });
    return room > 0 ? [{ route, name, label: amount(room), look: onPath ? marked : unmarked }] : [];
  });
  return svgOf('Residual network', layout, dotsOf(diagram, diagram.panels[0]!), arrows);
}
