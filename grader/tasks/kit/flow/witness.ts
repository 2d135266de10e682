/** Turns findings into the marks that a picture puts on nodes and edges. */
import { amount } from '../../../text/words.js';
import type { AnyFinding } from '../../attempt.js';
import type { Label, LabelledGraph } from '../graph/graph.js';
import type { Diagram, Look } from '../picture/diagram.js';
import { tellingEdges, type Focus } from '../picture/neighbourhood.js';
import type { FlowFinding } from './findings.js';

export type EdgeFault = 'over-capacity' | 'negative-flow' | 'room-across-cut' | 'flow-back-across-cut';

export type NodeFault =
  | { readonly node: number; readonly fault: 'source-missing' | 'sink-included' | 'repeated-node' }
  | {
      readonly node: number;
      readonly fault: 'not-conserved';
      readonly inflow: number;
      readonly outflow: number;
    };

export interface Witness {
  /** An augmenting path. */
  readonly path: readonly { readonly edge: number; readonly backward: boolean }[];
  readonly edgeFaults: readonly { readonly edge: number; readonly fault: EdgeFault }[];
  readonly nodeFaults: readonly NodeFault[];
}

/** Returns the marks for the flow's faults or, if the flow has none, for the cut's. */
export function witnessOf(graph: LabelledGraph, findings: readonly AnyFinding[]): Witness {
  const path: Witness['path'][number][] = [];
  const edgeFaults: Witness['edgeFaults'][number][] = [];
  const nodeFaults: NodeFault[] = [];
  const unmarked = () => path.length + edgeFaults.length + nodeFaults.length === 0;

  for (const finding of findings as readonly FlowFinding[]) {
    // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- the rest have nothing to draw
    switch (finding.kind) {
      case 'over-capacity':
      case 'negative-flow':
        edgeFaults.push({ edge: finding.edge.index, fault: finding.kind });
        break;
      case 'not-conserved': {
        const { node, inflow, outflow } = finding;
        nodeFaults.push({ node: nodeWithLabel(graph, node), fault: finding.kind, inflow, outflow });
        break;
      }
      case 'not-maximum':
        for (const { edge, backward } of finding.path) path.push({ edge: edge.index, backward });
        break;
      case 'invalid-cut':
        if (unmarked() && finding.reason !== 'unknown-node')
          nodeFaults.push({ node: nodeWithLabel(graph, finding.node), fault: finding.reason });
        break;
      case 'cut-not-minimum': {
        const fault = finding.backward ? 'flow-back-across-cut' : 'room-across-cut';
        if (unmarked()) edgeFaults.push({ edge: finding.edge.index, fault });
        break;
      }
      default:
        break;
    }
  }
  return { path, edgeFaults, nodeFaults };
}

/** Returns the index of the node with this label, or −1. */
export function nodeWithLabel({ labels, network }: LabelledGraph, label: Label): number {
  if (typeof labels !== 'number') return labels.indexOf(String(label));
  const node = /^\d+$/.test(String(label)) ? Number(label) - labels : -1;
  return node >= 0 && node < network.nodeCount ? node : -1;
}

const FAULTS_DRAWN = 3;

export function focusOf({ path, edgeFaults, nodeFaults }: Witness, flows?: readonly number[]): Focus {
  return {
    edges: [...tellingEdges(path), ...edgeFaults.slice(0, FAULTS_DRAWN).map(({ edge }) => edge)],
    node: nodeFaults[0]?.node,
    isUsed: (edge) => Boolean(flows?.[edge]),
  };
}

/** How an edge is drawn, if the witness marks it. */
export function markOn({ path = [], edgeFaults = [] }: Partial<Witness>, edge: number): Look | undefined {
  if (edgeFaults.some((mark) => mark.edge === edge)) return 'fault';
  const step = path.find((each) => each.edge === edge);
  return step && (step.backward ? 'backward' : 'path');
}

/** What is written beside a node, if the witness marks it. */
export function noteOn({ nodeFaults }: Partial<Witness>, node: number): string | undefined {
  const mark = nodeFaults?.find((each) => each.node === node);
  if (mark?.fault === 'not-conserved') return `in ${amount(mark.inflow)} ≠ out ${amount(mark.outflow)}`;
  return mark && (mark.fault === 'repeated-node' ? 'listed twice' : 'wrong side');
}

/** What a witness's marks mean. */
export function witnessKey({ edgeFaults = [] }: Partial<Witness> = {}): Diagram['key'] {
  const meanings = {
    'over-capacity': 'more than its capacity',
    'negative-flow': 'negative flow',
    'room-across-cut': 'crosses the cut with room to spare',
    'flow-back-across-cut': 'carries flow back across the cut',
  };
  return {
    path: 'augmenting path',
    backward: 'backward step, which cancels flow',
    fault: [...new Set(edgeFaults.map(({ fault }) => meanings[fault]))].join(', or '),
  };
}
