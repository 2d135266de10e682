/** Converts a stored `Scene` of maximum flow to the `Diagram` that is drawn. */
import { oneLine } from '../../../text/printable.js';
import { amount } from '../../../text/words.js';
import { markOn, noteOn, witnessKey } from '../../kit/flow/witness.js';
import { graphSize } from '../../kit/graph/graph.js';
import type { Diagram, DiagramPanel, Look } from '../../kit/picture/diagram.js';
import type { Panel, Scene } from './scene.js';

export function sceneDiagram(scene: Scene, answerTitle = 'Your answer'): Diagram {
  const { answer, right } = scene;
  const shown: [string, Panel][] = [];
  // A bare value has nothing to lay over the network.
  if (answer?.flows ?? answer?.cut) shown.push([answerTitle, answer]);
  if (right) shown.push(['A right answer', right]);
  return panelsDiagram(scene, shown.length > 0 ? shown : [['', {}]]);
}

/** The scene's network with these panels over it, each under its title. */
export function panelsDiagram(scene: Scene, panels: readonly (readonly [string, Panel])[]): Diagram {
  const { nodes, edges, nodeCount, edgeCount, undirected, answer = {} } = scene;
  const isWhole = nodes.length === nodeCount && edges.length === edgeCount;
  const labels = panels.some(([, { flows }]) => flows) ? 'flow/capacity' : 'capacity';
  return {
    nodes: nodes.map((node) => ({ ...node, label: oneLine(node.label) })),
    edges,
    panels: panels.map(([title, panel]) => diagramPanel(scene, panel, title)),
    key: {
      ...witnessKey(answer),
      reverse: 'backward edge: flow that can be cancelled',
      'source-side': 'source side of the cut',
      'sink-side': 'sink side',
      crossing: 'crosses the cut',
    },
    ...(edges.length > 0 && {
      caption: `Edges show ${labels}${undirected ? ', and an undirected edge is drawn once each way' : ''}`,
    }),
    ...(!isWhole && {
      partial: graphSize({ nodeCount, edgeCount: undirected ? edgeCount / 2 : edgeCount }),
      unmarked: !answer.path?.length && !answer.edgeFaults?.length && !answer.nodeFaults?.length,
    }),
  };
}

function diagramPanel({ nodes, edges }: Scene, panel: Panel, title: string): DiagramPanel {
  const { value, flows, cut } = panel;
  const looks = edges.map(({ from, to }, edge): Look => {
    const crosses = cut?.side.includes(from) && !cut.side.includes(to);
    return markOn(panel, edge) ?? (crosses ? 'crossing' : flows?.[edge] === 0 ? 'idle' : 'plain');
  });
  return {
    title,
    figures: [
      ...(value === undefined ? [] : [`value ${amount(value)}`]),
      ...(cut?.capacity === undefined ? [] : [`cut capacity ${amount(cut.capacity)}`]),
    ].join(', '),
    looks,
    labels: edges.map(
      ({ capacity }, edge) =>
        `${looks[edge] === 'fault' ? '! ' : ''}${flows ? `${amount(flows[edge]!)}/` : ''}${amount(capacity)}`,
    ),
    filled: cut?.side,
    faults: nodes.map((_, node) => noteOn(panel, node) ?? ''),
  };
}
