/** Draws a diagram. The libraries that this takes are loaded only when there is something to draw. */
import type { GraphLayout } from '../../../html/graph/layout.js';
import type { Diagram } from './diagram.js';

/** `layout` takes the place of the diagram's own. */
export async function drawDiagram(diagram: Diagram, layout?: GraphLayout): Promise<string> {
  return diagram.nodes.length === 0 ? '' : (await import('./diagram-html.js')).diagramHtml(diagram, layout);
}

/** Draws a stored diagram, unless it stands beside a failure that it would not explain. */
export async function drawBeside(diagram: Diagram, beside: 'failure' | 'sample'): Promise<string> {
  return beside === 'failure' && diagram.unmarked ? '' : drawDiagram(diagram);
}
