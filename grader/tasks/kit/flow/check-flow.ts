/** Checks the value, the flow and the cut of an answer, and gives the findings in the graph's own terms. */
import { checkAnswer, type Answer, type Checked } from '../../../../reference/check-answer.js';
import type { Finding } from '../../../../reference/finding.js';
import { networkFault } from '../../../../reference/network.js';
import type { AnyFinding } from '../../attempt.js';
import { amountOf, capacityOf, labelOf, optimumOf, type Label, type LabelledGraph } from '../graph/graph.js';
import { approximate, type Amount } from './amount.js';
import { checkFractional, type ExactAnswer } from './fractional.js';

export interface CheckedFlow extends Omit<Checked, 'findings'> {
  readonly findings: readonly Finding<Label>[];
  /** The parts that were given, in the nodes and units of the network. Amounts may be fractions. */
  readonly answer: Answer;
}

export function checkFlowAnswer(graph: LabelledGraph, given: ExactAnswer): CheckedFlow {
  const { value, flows, cut } = given;
  const whole = flows === undefined || allWhole(flows);
  const answer: Answer = {
    ...(value !== undefined && { value: approximate(value) }),
    ...(flows && { flows: whole ? flows : flows.map(approximate) }),
    ...(cut && { cut }),
  };
  const roomy = withRoomFor(graph, answer.flows);
  const checked = whole
    ? checkAnswer(roomy.network, answer, () => optimumOf(graph))
    : checkFractional(roomy.network, given, optimumOf(graph));
  return { ...checked, findings: checked.findings.map((finding) => inOwnTerms(finding, roomy)), answer };
}

function allWhole(amounts: readonly Amount[]): amounts is readonly number[] {
  return amounts.every((amount) => typeof amount === 'number');
}

/**
 * A legal flow may circle any amount on unlimited edges, so the capacity that stands for "unlimited" is raised above
 * every flow.
 */
function withRoomFor(graph: LabelledGraph, flows: readonly number[] = []): LabelledGraph {
  const { network, unlimited } = graph;
  if (unlimited === undefined) return graph;
  const raised = unlimited + 2 * Math.ceil(flows.reduce((most, flow) => Math.max(most, flow), 0));
  const edges = network.edges.map((edge) =>
    edge.capacity === unlimited ? { ...edge, capacity: raised } : edge,
  );
  const roomy = { ...network, edges };
  return networkFault(roomy) ? graph : { ...graph, network: roomy, unlimited: raised };
}

/** The fields of findings that hold nodes, amounts, and capacities, which may be unlimited. */
const NODE_FIELDS = new Set(['node', 'nodes', 'from', 'to', 'wanted']);
const AMOUNT_FIELDS = new Set([
  'flow',
  'inflow',
  'outflow',
  'claimed',
  'carried',
  'maximum',
  'minimum',
  'bottleneck',
  'room',
  'amount',
]);
/** A longer list of nodes loses its middle. */
const MOST_NODES = 500;

/**
 * Converts a checker's finding to the graph's own labels and amounts. An edge's index still counts in
 * `network.edges`.
 */
export function inOwnTerms<Found extends AnyFinding>(finding: Found, graph: LabelledGraph): Labelled<Found> {
  const convert = (value: unknown, field: string): unknown => {
    if (typeof value === 'number') {
      if (NODE_FIELDS.has(field)) return labelOf(graph, value);
      if (field === 'capacity') return capacityOf(graph, value);
      return AMOUNT_FIELDS.has(field) ? amountOf(graph, value) : value;
    }
    if (Array.isArray(value)) {
      const surplus = field === 'nodes' || field === 'steps' ? Math.max(0, value.length - MOST_NODES) : 0;
      return value.toSpliced(MOST_NODES / 2, surplus).map((item) => convert(item, field));
    }
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, convert(inner, name)]));
  };
  return convert(finding, '') as Labelled<Found>;
}

/** A finding whose nodes may be names. */
export type Labelled<Found> = Found extends readonly (infer Item)[]
  ? readonly Labelled<Item>[]
  : Found extends object
    ? {
        readonly [Field in keyof Found]: Field extends 'node' | 'from' | 'to' | 'wanted'
          ? Label
          : Field extends 'nodes'
            ? readonly Label[]
            : Labelled<Found[Field]>;
      }
    : Found;
