/** Tells whether a printed cut is the one that a program would find on another network, such as a misread one. */
import { checkCutShape, cutCapacity } from '../../../../reference/cut-certificate.js';
import type { Network } from '../../../../reference/network.js';
import { solve } from '../../../../reference/solvers.js';
import { miscountOf } from '../../findings.js';
import { hasCapacities } from '../graph/dialect.js';
import { reachedFrom } from '../graph/shape.js';
import type { GraphRun } from '../graph/subject.js';
import type { Protocol } from './answer-form.js';
import type { Cut } from './read-cut.js';

export function isMinimumCut(network: Network, cut: readonly number[], minimum: number): boolean {
  return !checkCutShape(network, cut) && cutCapacity(network, cut) === minimum;
}

/**
 * Whether the printed cut fits the network `other`. This is for an answer that holds only a cut, and so has no value
 * to compare.
 */
export function cutFits(other: Network, { nodes, edges }: Cut, run: GraphRun, protocol: Protocol): boolean {
  const { value } = solve(other);
  // Where every capacity is 1, many programs print their flow's value as the count, whatever edges they then list.
  const countIsValue = protocol.answer.cut === 'edges' && !hasCapacities(protocol.input);
  if (countIsValue && miscountOf(run)?.stated === value) return true;
  if (!edges) return nodes !== undefined && isMinimumCut(other, nodes, value);

  const { network } = run.testCase;
  const capacity = edges.reduce((total, [arc]) => total + network.edges[arc!]!.capacity, 0);
  // A program may find its source side in the other network, and then list the real edges that leave it.
  const removed = new Set(edges.flat());
  const kept = network.edges.filter((_, arc) => !removed.has(arc));
  return capacity === value || isMinimumCut(other, [...reachedFrom(network.source, kept)], value);
}
