/**
 * Renders the page of `solve --trace`, which steps through Ford-Fulkerson. Every step is drawn in advance, so the
 * script only shows one at a time, and printing gives a handout.
 */
import { layOut, type GraphLayout } from '../../../html/graph/layout.js';
import { renderPage, templatesIn } from '../../../html/templates.js';
import { InputError } from '../../../input-error.js';
import { oneLine } from '../../../text/printable.js';
import { amount, count, listed } from '../../../text/words.js';
import { amountOf, arrow, listedCount, pathName, type LabelledGraph } from '../../kit/graph/graph.js';
import { keyOf } from '../../kit/picture/diagram-html.js';
import { panelSvg } from '../../kit/picture/diagram-svg.js';
import { wholeOf } from '../../kit/picture/neighbourhood.js';
import { panelsDiagram } from '../picture/draw.js';
import { plainScene, type Scene } from '../picture/scene.js';
import { drawResidual, shapeWithResidual } from './residual.js';
import { runFordFulkerson, type Round, type TraceOptions, type TraceRun } from './trace-steps.js';

const LARGEST_TRACE = { nodes: 30, edges: 60 };
const LARGEST_MATRIX = 10;

interface Step {
  readonly title: string;
  readonly story: string;
  /** In the network's units, like `flows`. */
  readonly value: number;
  readonly flows: readonly number[];
  /** The path that has just been found. */
  readonly found?: Round['path'];
  /** The path that has just been used. */
  readonly used?: Round['path'];
  readonly cut?: readonly number[];
}

export async function renderTrace(graph: LabelledGraph, options: TraceOptions = {}): Promise<string> {
  const heading = 'Ford-Fulkerson, step by step';
  const body = await renderTraceSteps(graph, options);
  return renderPage({ title: heading, eyebrow: 'Maximum flow', heading, body, script: 'trace' });
}

export async function renderTraceSteps(graph: LabelledGraph, options: TraceOptions = {}): Promise<string> {
  const { nodeCount, edges } = graph.network;
  if (nodeCount > LARGEST_TRACE.nodes || edges.length > LARGEST_TRACE.edges) {
    throw new InputError(
      `a network of ${count(nodeCount, 'node')} and ${count(listedCount(graph), 'edge')} is too large to trace`,
      {
        remedy: `Use one with at most ${LARGEST_TRACE.nodes} nodes and ${LARGEST_TRACE.edges / (graph.undirected ? 2 : 1)} edges.`,
      },
    );
  }
  const scene = plainScene(graph, wholeOf(graph.network));
  const run = runFordFulkerson(graph, options);
  const steps = stepsOf(graph, scene, run);
  const longest = scene.edges.map(({ capacity }) => capacity ?? amountOf(graph, run.value));
  const layout = await layOut(shapeWithResidual(scene, longest));
  if (!layout) throw new Error('Graphviz could not lay out this network');
  const views = steps.map((step) => viewOf(graph, scene, layout, step));
  const cells = views.flatMap(({ matrix }) => matrix.flatMap((row) => row.cells));
  const widest = '0'.repeat(Math.max(0, ...cells.map(({ room }) => room.length)));
  return templatesIn('grader/tasks/max-flow/templates')('trace', { steps: views, widest });
}

function stepsOf(graph: LabelledGraph, scene: Scene, run: TraceRun): Step[] {
  const { source, sink, edges } = graph.network;
  const name = (node: number) => oneLine(scene.nodes[node]!.label);
  const edgeName = (edge: number) => arrow({ from: name(edges[edge]!.from), to: name(edges[edge]!.to) });
  const say = (units: number) => amount(amountOf(graph, units));
  const steps: Step[] = [
    {
      title: 'Start with no flow',
      story: `The residual network is the network itself. Look in it for a path from ${name(source)} to ${name(sink)}.`,
      value: 0,
      flows: edges.map(() => 0),
    },
  ];

  for (const [index, { path, bottleneck, flows }] of run.rounds.entries()) {
    const before = steps.at(-1)!;
    const rooms = path.map(({ edge, backward }) =>
      backward ? say(before.flows[edge]!) : amount(amountOf(graph, roomOn(graph, before.flows, edge))),
    );
    const against = listed(path.filter(({ backward }) => backward).map(({ edge }) => edgeName(edge)));
    const value = before.value + bottleneck;
    steps.push(
      {
        title: `Path ${index + 1}: ${pathName([name(source), ...path.map(({ to }) => name(to))])}`,
        story: `Its bottleneck is min(${rooms.join(', ')}) = ${say(bottleneck)}.${against && ` It goes against ${against}, where it can cancel flow.`}`,
        value: before.value,
        flows: before.flows,
        found: path,
      },
      {
        title: `Send ${say(bottleneck)} along path ${index + 1}: the flow is now ${say(value)}`,
        story: `Each residual edge on the path loses ${say(bottleneck)}, and its opposite gains ${say(bottleneck)}.${against && ` The flow on ${against} goes down by ${say(bottleneck)}.`}`,
        value,
        flows,
        used: path,
      },
    );
  }

  const { unshown, value, flows, cut } = run;
  const crossing = edges.filter(({ from, to }) => cut.includes(from) && !cut.includes(to));
  const sum = crossing.length > 1 ? `${crossing.map(({ capacity }) => say(capacity)).join(' + ')} = ` : '';
  const story = [
    unshown > 0 && `That took ${count(unshown, 'more path')}, found breadth-first and not shown.`,
    `The nodes that can still be reached, {${cut.map(name).join(', ')}}, form a minimum cut, of capacity ${sum}${say(value)}.`,
    'No flow exceeds any cut.',
  ];
  const title = `No path is left: the maximum flow is ${say(value)}`;
  return [...steps, { title, story: story.filter(Boolean).join(' '), value, flows, cut }];
}

/** What an edge can still take, in the network's units. */
function roomOn({ network, unlimited }: LabelledGraph, flows: readonly number[], edge: number): number {
  const { capacity } = network.edges[edge]!;
  return capacity === unlimited ? Infinity : capacity - flows[edge]!;
}

function viewOf(graph: LabelledGraph, scene: Scene, layout: GraphLayout, step: Step) {
  const shown = (units: number) => amountOf(graph, units);
  const cut = step.cut && { side: step.cut, capacity: shown(step.value) };
  const diagram = panelsDiagram(scene, [
    ['Flow network', { flows: step.flows.map(shown), path: step.found ?? step.used, cut }],
  ]);
  const rooms = step.flows.map((units, edge) => ({
    forward: shown(roomOn(graph, step.flows, edge)),
    backward: shown(units),
  }));
  return {
    title: step.title,
    story: step.story,

    panels: [
      {
        title: 'Flow network',
        figures: `flow/capacity, value ${amount(shown(step.value))}`,
        svg: panelSvg(diagram, diagram.panels[0]!, layout),
      },
      {
        title: 'Residual network',
        figures: 'room left',
        svg: drawResidual(diagram, rooms, step.found, layout),
      },
    ],
    matrix: scene.nodes.length <= LARGEST_MATRIX ? matrixOf(graph, scene, step) : [],
    key: keyOf(diagram, step.value > 0 ? ['reverse'] : []),
  };
}

function matrixOf(graph: LabelledGraph, { nodes }: Scene, { flows, found, used }: Step) {
  const rooms = nodes.map(() => nodes.map(() => 0));
  graph.network.edges.forEach(({ from, to }, edge) => {
    rooms[from]![to]! += roomOn(graph, flows, edge);
    rooms[to]![from]! += flows[edge]!;
  });
  const joins = (path: Round['path'] | undefined, from: number, to: number) =>
    path?.some((arc) => arc.from === from && arc.to === to);
  const lookOf = (from: number, to: number) => {
    if (joins(found ?? used, from, to) || joins(used, to, from)) return 'marked';
    return rooms[from]![to] === 0 ? 'muted' : '';
  };
  return rooms.map((row, from) => ({
    label: oneLine(nodes[from]!.label),
    cells: row.map((room, to) => ({ room: amount(amountOf(graph, room)), look: lookOf(from, to) })),
  }));
}
