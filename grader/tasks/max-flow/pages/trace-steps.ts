/** Runs Ford-Fulkerson for `solve --trace`, and records each step. The paths that the user dictates come first. */
import { augmentations, reachableNodes, type Search } from '../../../../reference/ford-fulkerson.js';
import {
  augment,
  bottleneckOf,
  flowsOf,
  residualNetwork,
  type Arc,
  type ResidualNetwork,
} from '../../../../reference/residual-network.js';
import { InputError } from '../../../input-error.js';
import { oneLine } from '../../../text/printable.js';
import { nodeWithLabel } from '../../kit/flow/witness.js';
import { arrow, labelOf, pathName, type Label, type LabelledGraph } from '../../kit/graph/graph.js';

export interface TraceOptions {
  readonly search?: Search;
  /** The first augmenting paths, each from the source to the sink. */
  readonly paths?: readonly (readonly Label[])[];
}

export interface Round {
  readonly path: readonly Omit<Arc, 'room'>[];
  readonly bottleneck: number;
  /** After augmenting. */
  readonly flows: readonly number[];
}

export interface TraceRun {
  readonly rounds: readonly Round[];
  /** How many more paths it took after the last of `rounds`. */
  readonly unshown: number;
  readonly value: number;
  readonly flows: readonly number[];
  readonly cut: readonly number[];
}

const MOST_ROUNDS = 40;

export function runFordFulkerson(graph: LabelledGraph, { search, paths = [] }: TraceOptions): TraceRun {
  if (paths.length > MOST_ROUNDS) {
    throw new InputError(`a trace shows at most ${MOST_ROUNDS} paths, and ${paths.length} were given`, {
      remedy: 'Give only the first paths: the search finds the rest.',
    });
  }
  const residual = residualNetwork(graph.network);
  const rounds: Round[] = [];
  for (const [index, labels] of paths.entries()) {
    const path = follow(graph, residual, labels, index + 1);
    const bottleneck = bottleneckOf(path);
    augment(residual, path, bottleneck);
    rounds.push({ path, bottleneck, flows: flowsOf(residual) });
  }
  if (rounds.length < MOST_ROUNDS) {
    for (const round of augmentations(residual, search)) {
      if (rounds.push({ ...round, flows: flowsOf(residual) }) === MOST_ROUNDS) break;
    }
  }
  // The rest is always found breadth-first, because depth-first search can take as many paths as the flow has units.
  const rest = [...augmentations(residual, 'breadth-first')];
  const value = [...rounds, ...rest].reduce((sum, { bottleneck }) => sum + bottleneck, 0);
  return { rounds, unshown: rest.length, value, flows: flowsOf(residual), cut: reachableNodes(residual) };
}

/** The arcs along a dictated path. Where several join two nodes, the one with the most room. */
function follow(
  graph: LabelledGraph,
  residual: ResidualNetwork,
  labels: readonly Label[],
  number: number,
): Arc[] {
  const { source, sink } = graph.network;
  const name = (node: number) => oneLine(labelOf(graph, node));
  const refusal = (reason: string, remedy: string) =>
    new InputError(`path ${number} (${pathName(labels)}) ${reason}`, { remedy });

  const nodes = labels.map((label) => nodeWithLabel(graph, label));
  if (nodes.includes(-1)) {
    const known = residual.leaving.map((_, node) => name(node)).join(', ');
    throw refusal(
      `names "${oneLine(labels[nodes.indexOf(-1)]!)}", which is not a node`,
      `The nodes are ${known}.`,
    );
  }
  if (nodes[0] !== source || nodes.at(-1) !== sink) {
    throw refusal(
      'does not run from the source to the sink',
      `Start it at ${name(source)} and end it at ${name(sink)}.`,
    );
  }
  const repeated = nodes.find((node, place) => nodes.indexOf(node) < place);
  if (repeated !== undefined) throw refusal(`visits ${name(repeated)} twice`, 'Leave out the loop.');

  return nodes.slice(1).map((to, place) => {
    const from = nodes[place]!;
    const open = residual.leaving[from]!.filter(({ room }) => room > 0);
    const [widest] = open.filter((arc) => arc.to === to).sort((a, b) => b.room - a.room);
    if (widest) return widest;
    const onward = [...new Set(open.map((arc) => name(arc.to)))].join(', ');
    throw refusal(
      `needs room on ${arrow({ from: name(from), to: name(to) })}, and by then the residual network has none`,
      `From ${name(from)} it can go ${onward ? `to ${onward}` : 'nowhere'}.`,
    );
  });
}

/** The nodes of a path that someone typed: "s,a,t", "s a t", "s-a-t" or "s->a->t". */
export function splitPath(path: string, labels: LabelledGraph['labels']): Label[] {
  const splits = [/-?->|→/, /,(?![^()]*\))/, /\s+/, /-/].map((separator) =>
    path
      .trim()
      .split(separator)
      .map((name) => name.trim()),
  );
  const known = (name: string) => (typeof labels === 'number' ? /^\d+$/.test(name) : labels.includes(name));
  const names = splits.find((split) => split.every(known)) ??
    splits.find((split) => split.length > 1) ?? [path];
  return names.map((name) => (typeof labels === 'number' && known(name) ? Number(name) : name));
}
