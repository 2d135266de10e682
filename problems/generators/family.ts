/** What a family of networks is, and the builder that families use. */
import type { Network } from '../../reference/network.js';
import type { Random } from './random-source.js';

/** A whole number that shapes a family's networks. */
export interface Parameter {
  readonly about: string;
  readonly default: number;
  readonly min: number;
  readonly max: number;
  /** For a size: the key of the limit that it is kept within. 0 then asks for the most. */
  readonly limit?: string;
}

export interface NetworkSize {
  readonly nodes: number;
  readonly edges: number;
}

/**
 * Unless its `about` says otherwise, a family makes no parallel edges, opposite edges, self-loops or
 * edges against the terminals, so it suits a problem that rules those out.
 */
export interface Family<Name extends string = string> {
  readonly about: string;
  readonly parameters: Readonly<Record<Name, Parameter>>;
  /** The exact numbers of nodes and edges, worked out without building the network. */
  size(values: Readonly<Record<Name, number>>): NetworkSize;
  build(values: Readonly<Record<Name, number>>, random: Random): Network;
}

/** Declares a family. The types make sure that `build` reads only parameters that are declared. */
export function family<Name extends string>(definition: Family<Name>): Family<Name> {
  return definition;
}

export function parameter(about: string, usual: number, min: number, max = 10_000_000): Parameter {
  return { about, default: usual, min, max };
}

export function largestCapacity(usual: number, min = 1): Parameter {
  return parameter('The largest capacity', usual, min, 1_000_000_000);
}

/** A family was asked for something that it cannot make. */
export class ParameterError extends Error {
  constructor(
    message: string,
    readonly remedy = 'Change the parameters.',
  ) {
    super(message);
  }
}

export const SOURCE = 0;
/** Stands for the sink while a network is built. It becomes the last node once the number of nodes is known. */
export const SINK = -1;

/** A network being built. Nodes are numbered, and edges listed, in the order in which they are added. */
export interface NetworkBuilder {
  node(): number;
  nodes(count: number): number[];
  edge(from: number, to: number, capacity: number): void;
  /** A path of `length` edges through new nodes. */
  route(from: number, to: number, capacity: number, length: number): void;
  finish(): Network;
}

export function networkBuilder(): NetworkBuilder {
  let nodeCount = 1;
  const edges: { from: number; to: number; capacity: number }[] = [];
  const node = () => nodeCount++;
  const edge = (from: number, to: number, capacity: number) => void edges.push({ from, to, capacity });
  return {
    node,
    nodes: (count) => range(count).map(node),
    edge,
    route(from, to, capacity, length) {
      for (let step = 1; step < length; step++) edge(from, (from = node()), capacity);
      edge(from, to, capacity);
    },
    finish() {
      for (const each of edges) {
        if (each.from === SINK) each.from = nodeCount;
        if (each.to === SINK) each.to = nodeCount;
      }
      return { nodeCount: nodeCount + 1, source: SOURCE, sink: nodeCount, edges };
    },
  };
}

/** The numbers 0 … count − 1. */
export function range(count: number): number[] {
  const numbers = [];
  for (let number = 0; number + 1 <= count; number++) numbers.push(number);
  return numbers;
}

export function defaultsOf({ parameters }: Pick<Family, 'parameters'>): Record<string, number> {
  return Object.fromEntries(Object.entries(parameters).map(([name, { default: usual }]) => [name, usual]));
}
