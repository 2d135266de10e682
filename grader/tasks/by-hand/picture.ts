/** Turns a sheet's network into a diagram, and lays that out. This file also runs in a browser. */
import { arcsOf, edgeBetween, type Matrix } from '../../../reference/worked-rooms.js';
import type { GraphLayout } from '../../html/graph/layout.js';
import type { Diagram, Look } from '../kit/picture/diagram.js';
import { sheetLayout } from './layout.js';
import type { ArcEnds, Sheet } from './sheet.js';

interface Highlights {
  readonly title: string;
  /** The residual capacities to show in place of the starting flow. */
  readonly rooms?: Matrix;
  readonly path?: readonly number[];
  readonly fault?: ArcEnds;
  readonly side?: readonly number[];
}

export function sheetDiagram(sheet: Sheet, { title, rooms, path = [], fault, side }: Highlights): Diagram {
  const { names, edges, flows, source, sink } = sheet;
  // An arc is shown on the edge that runs its way, and otherwise on the edge that it goes against.
  const edgeOf = ({ from, to }: ArcEnds) => edgeBetween(sheet, from, to) ?? edgeBetween(sheet, to, from);
  const lookOf = (edge: Sheet['edges'][number]): Look => {
    if (fault && edgeOf(fault) === edge) return 'fault';
    const arc = arcsOf(path).find((each) => edgeOf(each) === edge);
    return !arc ? 'plain' : arc.from === edge.from ? 'path' : 'backward';
  };
  const labels = edges.map(({ from, to, capacity }, edge) => {
    const flow = rooms ? capacity - rooms[from]![to]! : flows[edge]!;
    return `${edgeBetween(sheet, to, from) ? Math.max(0, flow) : flow}/${capacity}`;
  });
  return {
    nodes: names.map((label, node) => ({
      label,
      ...(node === source && { terminal: 'source' as const }),
      ...(node === sink && { terminal: 'sink' as const }),
    })),
    edges: edges.map(({ from, to }) => ({ from, to })),
    panels: [{ title, figures: '', looks: edges.map(lookOf), labels, filled: side }],
    key: {
      path: 'the path',
      backward: 'a backward step of the path',
      fault: 'the edge in question',
      'source-side': 'source side of the cut',
    },
    caption: 'Labels are flow/capacity.',
  };
}

/** The layout depends on the network alone, so a result shows the nodes where the student's sheet had them. */
export function diagramLayout({ nodes, edges, panels }: Diagram): GraphLayout {
  // Room is kept for the longest label that an edge can have, which is "12/12" for "3/12".
  const fullLabel = (edge: number) => panels[0]!.labels![edge]!.replace(/.*\/(.*)/, '$1/$1');
  return sheetLayout({
    nodes: nodes.map(({ label, terminal }) => ({ label, terminal })),
    edges: edges.map(({ from, to }, edge) => ({ from, to, label: fullLabel(edge) })),
  });
}
