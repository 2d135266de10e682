/**
 * Builds the `Scene` that a result stores for maximum flow. It is released JSON of bounded size, and holds numbers
 * where a `Diagram` holds text. O(n + m).
 */
import type { Answer } from '../../../../reference/check-answer.js';
import { checkCutShape, cutCapacity } from '../../../../reference/cut-certificate.js';
import type { MaxFlow } from '../../../../reference/network.js';
import type { AnyFinding } from '../../attempt.js';
import { focusOf, witnessOf, type Witness } from '../../kit/flow/witness.js';
import { amountOf, capacityOf, labelOf, type LabelledGraph } from '../../kit/graph/graph.js';
import { bareDiagram, type DiagramNode } from '../../kit/picture/diagram.js';
import { choosePart, type NetworkPart } from '../../kit/picture/neighbourhood.js';

/** An unlimited capacity is null. */
type Capacity = number | null;

/** One answer laid over the network. Nodes and edges are known by their place in the scene. */
export interface Panel extends Partial<Witness> {
  readonly value?: number;
  readonly flows?: readonly number[];
  readonly cut?: {
    readonly side: readonly number[];
    /** The capacity is absent if the nodes are no s–t cut. */
    readonly capacity?: Capacity;
  };
}

export interface Scene {
  /** The counts are those of the whole network, of which `nodes` and `edges` may be only a part. */
  readonly nodeCount: number;
  readonly edgeCount: number;
  /** Each edge of the input is two here, one each way. */
  readonly undirected?: boolean;
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly { readonly from: number; readonly to: number; readonly capacity: Capacity }[];
  readonly answer?: Panel;
  readonly right?: Panel;
}

interface Shown {
  readonly answer?: Answer;
  readonly findings?: readonly AnyFinding[];
  readonly right?: MaxFlow;
}

export function sceneOf(graph: LabelledGraph, { answer, findings = [], right }: Shown = {}): Scene {
  const witness = witnessOf(graph, findings);
  const part = choosePart(graph.network, focusOf(witness, answer?.flows ?? right?.flows));
  // A picture shows one fault. Beside a wrong flow, the cut would only be in the way.
  const aboutFlow = findings.some(({ kind }) => FLOW_FAULTS.has(kind));
  const aboutCut = findings.some(({ kind }) => kind.includes('cut'));
  const showsCut = !aboutFlow && (aboutCut || findings.length === 0);
  return {
    ...plainScene(graph, part),
    ...(answer && { answer: { ...panelOf(graph, part, answer, showsCut), ...marksOf(witness, part) } }),
    ...(right && { right: panelOf(graph, part, right, showsCut || !answer?.flows) }),
  };
}

const FLOW_FAULTS = new Set(['over-capacity', 'negative-flow', 'not-conserved', 'not-maximum']);

/** A part of a network with nothing laid over it. */
export function plainScene(graph: LabelledGraph, part: NetworkPart): Scene {
  const { network } = graph;
  const { nodes, edges } = bareDiagram(network, part, (node) => labelOf(graph, node));
  return {
    nodeCount: network.nodeCount,
    edgeCount: network.edges.length,
    ...(graph.undirected && { undirected: true }),
    nodes,
    edges: edges.map((ends, place) => ({
      ...ends,
      capacity: shownCapacity(graph, network.edges[part.edges[place]!]!.capacity),
    })),
  };
}

function shownCapacity(graph: LabelledGraph, units: number): Capacity {
  const capacity = capacityOf(graph, units);
  return Number.isFinite(capacity) ? capacity : null;
}

function panelOf(graph: LabelledGraph, part: NetworkPart, answer: Answer, showsCut: boolean): Panel {
  const { value, flows, cut } = answer;
  return {
    ...(value !== undefined && { value: amountOf(graph, value) }),
    ...(flows && { flows: part.edges.map((edge) => amountOf(graph, flows[edge] ?? 0)) }),
    ...(cut &&
      showsCut && {
        cut: {
          side: part.nodes.flatMap((node, place) => (cut.includes(node) ? [place] : [])),
          ...(!checkCutShape(graph.network, cut) && {
            capacity: shownCapacity(graph, cutCapacity(graph.network, cut)),
          }),
        },
      }),
  };
}

/** The witness, renumbered for the scene and less whatever lies outside it. */
function marksOf(witness: Witness, part: NetworkPart): Witness {
  const edgePlaces = new Map(part.edges.map((edge, place) => [edge, place]));
  const nodePlaces = new Map(part.nodes.map((node, place) => [node, place]));
  const onEdges = <Mark extends { edge: number }>(marks: readonly Mark[]) =>
    marks
      .filter(({ edge }) => edgePlaces.has(edge))
      .map((mark) => ({ ...mark, edge: edgePlaces.get(mark.edge)! }));
  return {
    path: onEdges(witness.path),
    edgeFaults: onEdges(witness.edgeFaults),
    nodeFaults: witness.nodeFaults
      .filter(({ node }) => nodePlaces.has(node))
      .map((fault) => ({ ...fault, node: nodePlaces.get(fault.node)! })),
  };
}
