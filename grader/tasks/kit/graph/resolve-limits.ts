/** Turns the `limits` keys of problem.yaml into limits, and refuses those that no graph can keep. */
import type { ErrorAt } from '../../../input-error.js';
import type { DeclaredKeys } from '../../task.js';
import type { Protocol } from '../flow/answer-form.js';
import { defined, rangeOf } from '../keys.js';
import { hasCapacities, type InputDialect } from './dialect.js';
import { wholeLimits } from './fit.js';
import { roomForEdges, type GraphLimits } from './limits.js';
import type { GraphKeys } from './resolve-dialect.js';

export interface GraphSettings {
  readonly protocol: Protocol;
  readonly limits: GraphLimits;
}

/** `usual` holds the task's defaults. */
export function resolveLimits(
  { own, declared, errorAt }: DeclaredKeys<GraphKeys>,
  input: InputDialect,
  usual: NonNullable<GraphKeys['limits']>,
): GraphLimits {
  const limits = { ...usual, ...declared.limits };
  const rangeAt = (key: 'nodes' | 'edges' | 'capacity' | 'cost' | 'value') =>
    limits[key] && rangeOf(key, limits[key], errorAt);
  const [least = 1, most = 1] = own.limits?.capacity ?? [];
  if (!hasCapacities(input) && (least > 1 || most !== 1))
    throw errorAt(
      ['limits', 'capacity'],
      'an edge has no capacity column, so every capacity is 1',
      'Remove this limit.',
    );
  return limitsUnder(input, errorAt, {
    nodes: rangeAt('nodes')!,
    edges: rangeAt('edges')!,
    capacity: hasCapacities(input) ? rangeAt('capacity')! : { min: 1, max: 1 },
    ...defined({ cost: rangeAt('cost'), value: rangeAt('value') }),
    parallelEdges: limits.parallelEdges ?? true,
    oppositeEdges: limits.oppositeEdges ?? true,
    selfLoops: limits.selfLoops ?? true,
    edgesAgainstTerminals: limits.edgesAgainstTerminals ?? true,
    isolatedNodes: limits.isolatedNodes ?? true,
  });
}

/** Adds what the dialect implies, so that whoever keeps the limits also keeps to the dialect. */
function limitsUnder(input: InputDialect, errorAt: ErrorAt, declared: GraphLimits): GraphLimits {
  const matrix = input.layout === 'matrix';
  const parallelEdges = declared.parallelEdges && !matrix;
  const { min, max } = wholeLimits(declared, input).capacity;
  if (max < Math.max(min, 1)) {
    const reason = `this range holds no ${input.decimals ? 'multiple of 0.5' : 'whole number'} above 0`;
    throw errorAt(['limits', 'capacity'], reason, 'Raise the greatest capacity.');
  }
  if (declared.value && declared.value.min > declared.capacity.max * declared.edges.max) {
    throw errorAt(
      ['limits', 'value'],
      'no network within the other limits carries this much',
      'Lower the least value.',
    );
  }
  if (input.undirected && !declared.edgesAgainstTerminals) {
    const reason = 'in an undirected network, every edge at the source also enters it';
    throw errorAt(['limits', 'edgesAgainstTerminals'], reason, 'Write "edgesAgainstTerminals: true".');
  }
  const limits = {
    ...declared,
    parallelEdges,
    selfLoops: declared.selfLoops && !matrix,
    // Without directions, u–v and v–u are the same pair.
    oppositeEdges: declared.oppositeEdges && (parallelEdges || !input.undirected),
  };
  const room = roomForEdges(limits.nodes.max, limits);
  if (room < limits.edges.min) {
    const reason = `${limits.nodes.max} nodes have room for only ${room} edges of the kinds that are allowed`;
    throw errorAt(['limits', 'edges'], reason, 'Lower the least number of edges.');
  }
  if (!limits.isolatedNodes && limits.nodes.min > limits.edges.max)
    throw errorAt(
      ['limits', 'isolatedNodes'],
      'there are too few edges for every node to have one',
      'Allow more edges.',
    );
  return limits;
}
