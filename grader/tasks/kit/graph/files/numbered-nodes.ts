/** Works out whether a file counts its nodes from 0 or from 1. */
import { InputError } from '../../../../input-error.js';
import { quoted } from '../../../../text/printable.js';
import type { LabelledGraph } from '../graph.js';
import type { NetworkOptions } from './options.js';
import { nodeOf, parseWhole, type RawNetwork } from './raw-network.js';

export interface Nodes extends Pick<LabelledGraph, 'labels'> {
  readonly nodeCount: number;
  readonly source: number;
  readonly sink: number;
  /** Set if a terminal had to be assumed, because neither the file nor a flag named it. */
  readonly implied: boolean;
}

/** Settles whether nodes start at 0 or 1, and renumbers the network's edges from 0. */
export function numberedNodes(raw: RawNetwork, options: NetworkOptions): Nodes {
  const nodeCount = raw.nodeCount!;
  const stated = [raw.source, raw.sink].map((node) => node && nodeOf(raw, node.text, node.line));
  const flagged = [options.source, options.sink].map((node) =>
    node === undefined ? node : (parseWhole(String(node)) ?? -1),
  );
  const [source, sink] = [flagged[0] ?? stated[0], flagged[1] ?? stated[1]];
  if (sink === undefined && raw.unsureEnds) throw raw.unsureEnds;
  const first =
    raw.firstNode ??
    options.firstNode ??
    shownFirstNode(raw, flagged) ??
    assumedFirstNode(raw, options, [source, sink]);
  const last = first + nodeCount - 1;

  const [stray, strayAt] = first === 0 ? [nodeCount, raw.lastAt] : [0, raw.zeroAt];
  if (strayAt) {
    throw new InputError(`there is no node ${stray}: the ${nodeCount} nodes are ${first} to ${last}`, {
      line: strayAt.line,
      remedy: 'Correct the node, or the number of nodes in the header.',
    });
  }
  for (const [index, role] of (['source', 'sink'] as const).entries()) {
    const node = flagged[index] ?? first;
    if (node >= first && node <= last) continue;
    throw new InputError(`--${role} ${quoted(options[role]!)} is not a node`, {
      remedy: `The nodes are ${first} to ${last}.`,
    });
  }
  if (first === 1 && !raw.matrix) {
    for (const edge of raw.edges) {
      edge.from--;
      edge.to--;
    }
  }
  const implied = source === undefined || sink === undefined;
  return {
    nodeCount,
    labels: first,
    source: (source ?? first) - first,
    sink: (sink ?? last) - first,
    implied,
  };
}

/** Node 0 or node n, wherever it is named, shows the numbering. */
function shownFirstNode({ zeroAt, lastAt, nodeCount }: RawNetwork, flagged: readonly (number | undefined)[]) {
  if (zeroAt || lastAt) return zeroAt ? 0 : 1;
  if (flagged.includes(0)) return 0;
  return flagged.includes(nodeCount) ? 1 : undefined;
}

function assumedFirstNode(
  raw: RawNetwork,
  options: NetworkOptions,
  terminals: readonly (number | undefined)[],
): 0 | 1 {
  if (options.dialect && !options.dialect.named) return options.dialect.firstNode;
  const named = terminals.filter((node) => node !== undefined).length;
  // In these two cases the numbering cannot change the value.
  if (raw.matrix ? named === 0 : named === 2) return 0;
  if (raw.matrix && !raw.source) {
    options.onNotice?.('Counting the rows from 0. --first-node 1 counts from 1.');
    return 0;
  }
  const why = raw.matrix
    ? 'that decides which rows are the source and the sink'
    : 'that decides which are the source and the sink';
  throw new InputError(
    `the file names neither node 0 nor node ${raw.nodeCount}, so nodes may start at 0 or at 1, and ${why}`,
    {
      line: raw.source?.line,
      remedy: `Add --first-node 0 or --first-node 1${raw.matrix ? '' : ', or name them with --source and --sink'}.`,
    },
  );
}
