/** Describes, reads and judges an answer to a problem of minimum-cost flow. */
import {
  costOf,
  findNegativeCycle,
  provesCheapest,
  type CycleStep,
} from '../../../reference/cost-certificate.js';
import { checkMaximality } from '../../../reference/cut-certificate.js';
import { checkFeasibility } from '../../../reference/feasibility.js';
import { cheapestFlow } from '../../../reference/min-cost-flow.js';
import { costScaling } from '../../../reference/cost-scaling.js';
import { FEW_EDGES } from '../../../reference/solvers.js';
import type { Assessment } from '../attempt.js';
import { assessmentOf } from '../findings.js';
import type { Block, Formats, Values } from '../format.js';
import { approximate } from '../kit/flow/amount.js';
import type { Protocol } from '../kit/flow/answer-form.js';
import { answerFormat, flowBlocks, flowValues } from '../kit/flow/answer-format.js';
import { checkFlowAnswer, inOwnTerms, type Labelled } from '../kit/flow/check-flow.js';
import type { FlowFinding } from '../kit/flow/findings.js';
import { readFlows, readSolutionLine } from '../kit/flow/read-flows.js';
import { graphFormat } from '../kit/graph/format.js';
import { headerValues, optimumOf, type Graph, type GraphCase } from '../kit/graph/graph.js';
import { readNumber, readParts } from '../kit/read-parts.js';
import { memoized } from '../kit/memoized.js';
import type { Malformed, Tokens } from '../tokens.js';
import { withCosts } from './settings.js';

export interface CostAnswer {
  readonly value?: number;
  readonly cost?: number;
  /** The flow on each edge of the directed network. */
  readonly flow?: readonly number[];
}

/** A finding whose nodes are labelled as in the input. */
export type CostFinding =
  | FlowFinding
  | { readonly kind: 'negative-cycle'; readonly cost: number; readonly cycle: Labelled<CycleStep[]> }
  | { readonly kind: 'cost-mismatch'; readonly claimed: number; readonly paid: number }
  | { readonly kind: 'wrong-cost'; readonly claimed: number; readonly least: number };

export interface CostAssessment extends Assessment<CostFinding | Malformed> {
  readonly answer: CostAnswer;
}

export const cheapest = memoized((graph: Graph): Required<CostAnswer> => {
  const network = withCosts(graph);
  // A small network gets the flow that a student would find. A large one is solved by cost scaling, which is faster.
  const fast =
    network.edges.length > FEW_EDGES ? costScaling(network, optimumOf({ network }).value) : undefined;
  const flow = fast?.flows ?? cheapestFlow(network);
  const { feasible, value } = checkFeasibility(network, flow);
  const isCheapest =
    feasible && (fast ? provesCheapest(network, flow, fast.potentials) : !findNegativeCycle(network, flow));
  if (!isCheapest || !checkMaximality(network, flow).maximum)
    throw new Error("the solver's answer failed its own certificate");
  return { value, cost: costOf(network, flow), flow };
});

export function costFormats(protocol: Protocol): Formats {
  const { parts, layout, pattern } = protocol.answer;
  const input = graphFormat(protocol.input);
  const blocks = parts.flatMap((part, at): Block[] => {
    if (part === 'flow') return flowBlocks(protocol);
    const text = at > 0 ? '{value}' : (pattern ?? (layout === 'dimacs' ? 's {value}' : '{value}'));
    return [{ text: part === 'cost' ? text.replace('{value}', '{total_cost}') : text }];
  });
  // The cost shares its line with the value before it.
  const valueAt = parts.indexOf('value');
  if (valueAt >= 0 && parts[valueAt + 1] === 'cost') {
    const at = blocks.findIndex(({ text }) => text.includes('{value}'));
    blocks.splice(at, 2, { text: `${blocks[at]!.text} {total_cost}` });
  }
  const answer = answerFormat(input, blocks, {
    value: { type: 'amount', meaning: 'the value', about: 'the value of a maximum flow' },
    total_cost: {
      type: 'amount',
      meaning: 'the cost',
      symbol: 'cost',
      about: 'the cost of a cheapest maximum flow',
    },
  });
  return { input, answer };
}

export function costValues(testCase: GraphCase, protocol: Protocol): Values {
  const { value, cost, flow } = cheapest(testCase.network);
  return { ...headerValues(testCase), ...flowValues(testCase, flow, protocol), value, total_cost: cost };
}

/**
 * Reads the flow. A line that names only two nodes fills their cheapest edge first, which is the reading most in the
 * student's favour.
 */
function readFlow(tokens: Tokens, testCase: GraphCase, protocol: Protocol): number[] | undefined {
  const { edges } = withCosts(testCase.network);
  const order = [...edges.keys()];
  if ((protocol.answer.layout ?? 'in-order') !== 'in-order')
    order.sort((a, b) => edges[a]!.cost - edges[b]!.cost);
  const { line } = tokens.scanner;
  const network = { ...testCase.network, edges: order.map((edge) => edges[edge]!) };
  const read = readFlows(tokens, { ...testCase, network }, protocol);
  const fraction = read?.find((amount) => typeof amount !== 'number');
  if (fraction !== undefined)
    return tokens.fail('whole numbers as flows', String(approximate(fraction)), line);
  const flow = new Array<number>(order.length);
  read?.forEach((amount, place) => (flow[order[place]!] = Number(amount)));
  return read && flow;
}

export function assessCost(testCase: GraphCase, output: Tokens, protocol: Protocol): CostAssessment {
  const { parts, layout, pattern } = protocol.answer;
  const network = withCosts(testCase.network);
  const number = (part: string) => (tokens: Tokens) =>
    readSolutionLine(tokens, layout, () =>
      readNumber(
        tokens,
        `the ${part} of the flow`,
        part === parts[0] ? { pattern } : {},
        headerValues(testCase),
      ),
    );
  const answer = readParts<CostAnswer>(output, protocol.answer, {
    value: number('value'),
    cost: number('cost'),
    flow: (tokens) => readFlow(tokens, testCase, protocol),
  });

  const { value, cost, flow } = answer;
  const asFlow = checkFlowAnswer(testCase, { value, flows: flow });
  const paid = flow && asFlow.right.flow ? costOf(network, flow) : undefined;
  const least = cheapest(network).cost;
  const flowIsRight = paid === least;
  const cycle = paid === undefined || flowIsRight ? undefined : findNegativeCycle(network, flow!);
  const further: (CostFinding | false | undefined)[] = [
    cycle && inOwnTerms({ kind: 'negative-cycle' as const, cost: paid!, cycle }, testCase),
    cost !== undefined &&
      paid !== undefined &&
      cost !== paid && { kind: 'cost-mismatch', claimed: cost, paid },
    cost !== undefined && cost !== least && { kind: 'wrong-cost', claimed: cost, least },
  ];
  const findings = [...asFlow.findings, ...further.filter((each) => !!each)];
  const right = { value: asFlow.right.value, cost: cost === least, flow: flowIsRight };
  return { ...assessmentOf(output.faults, { right, findings }), answer };
}
