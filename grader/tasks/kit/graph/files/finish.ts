/**
 * Turns the `RawNetwork` that any format's reader has filled in into a graph, by settling its numbering, terminals
 * and capacities.
 */
import { checkMaximality } from '../../../../../reference/cut-certificate.js';
import type { Network } from '../../../../../reference/network.js';
import { InputError } from '../../../../input-error.js';
import { quoted, shorten } from '../../../../text/printable.js';
import { bothWays, labelOf, type LabelledGraph } from '../graph.js';
import { settleCapacities } from './capacities.js';
import { namedNodes } from './named-nodes.js';
import { numberedNodes } from './numbered-nodes.js';
import type { NetworkOptions } from './options.js';
import { reportPassedOver } from './passed-over.js';
import type { RawNetwork } from './raw-network.js';

export function finish(raw: RawNetwork, options: NetworkOptions): LabelledGraph {
  const { dialect, onNotice } = options;
  raw.undirected ||= options.undirected ?? dialect?.undirected;
  reportPassedOver(raw, onNotice);
  const amounts = settleCapacities(raw, options);
  checkTitles(raw, options);
  for (const notice of raw.notices) onNotice?.(notice);
  const { labels, implied, ...nodes } =
    raw.nodeCount === undefined ? namedNodes(raw, options) : numberedNodes(raw, options);
  const edges = raw.matrix ? matrixEdges(raw) : raw.edges;
  const listed = { ...nodes, edges };
  const network = raw.undirected ? bothWays(listed) : listed;
  const instance: LabelledGraph = {
    network,
    labels,
    ...amounts,
    ...(raw.undirected && { undirected: true }),
  };

  const [source, sink] = [nodes.source, nodes.sink].map((node) => labelOf(instance, node));
  if (source === sink) {
    throw new InputError(`the source and the sink are the same node, ${quoted(source!)}`, {
      line: options.sink === undefined ? raw.sink?.line : undefined,
      remedy: 'Name two different nodes, in the file or with --source and --sink.',
    });
  }
  if (implied)
    onNotice?.(`Taking ${source} as the source and ${sink} as the sink. --source and --sink choose others.`);
  checkBounded(instance);
  // For a problem, `graphCase` doubles the undirected edges later.
  if (!dialect) return instance;
  return { network: dialect.undirected ? listed : network, labels, ...amounts };
}

/** A damaged edge must not pass for a title, or for the naming of a terminal. */
function checkTitles({ titles, terminalRows, names }: RawNetwork, { onNotice }: NetworkOptions): void {
  const damaged =
    titles.find(({ cells }) => names.has(cells[0]!) && (names.has(cells[1] ?? '') || cells.length === 3)) ??
    terminalRows.find(({ cells }) => names.has(cells[0]!));
  if (damaged) {
    throw new InputError(
      `${quoted(damaged.cells.join(' '))} looks like an edge, but its capacity is missing or not a number`,
      { line: damaged.line, remedy: 'Write it as: from to capacity. If it is a title, start it with #.' },
    );
  }
  for (const { line, cells } of titles)
    onNotice?.(`Passing over line ${line}, ${quoted(cells.join(' '))}, as a title.`);
}

/** 0 is no edge. An undirected matrix lists each edge on both sides of the diagonal, or on one. */
function matrixEdges({ edges, undirected }: RawNetwork): Network['edges'] {
  const entries = edges.filter(({ capacity }) => capacity > 0);
  if (!undirected) return entries;
  const upper = entries.filter(({ from, to }) => from < to);
  const lower = entries.filter(({ from, to }) => from > to);
  if (upper.length === 0) return lower;
  const mirrored = new Set(lower.map(({ from, to, capacity }) => `${to} ${from} ${capacity}`));
  const symmetric =
    upper.length === lower.length &&
    upper.every(({ from, to, capacity }) => mirrored.has(`${from} ${to} ${capacity}`));
  if (symmetric || lower.length === 0) return upper;
  throw new InputError('the matrix is not symmetric, so it is not an undirected network', {
    remedy: 'Make it symmetric, or read it as directed.',
  });
}

function checkBounded(instance: LabelledGraph): void {
  const { network, unlimited } = instance;
  if (unlimited === undefined) return;
  const edges = network.edges.filter(({ capacity }) => capacity === unlimited);
  const maximality = checkMaximality(
    { ...network, edges },
    edges.map(() => 0),
  );
  if (maximality.maximum) return;
  const path = [network.source, ...maximality.path.map(({ edge }) => edge.to)].map((node) =>
    labelOf(instance, node),
  );
  throw new InputError(
    `the flow is unbounded: every edge of the path ${shorten(path.join('→'), 120)} is unlimited`,
    { remedy: 'Give one of those edges a capacity. Where inf means "no edge", write 0.' },
  );
}
