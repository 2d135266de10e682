/**
 * The library that `import ... from 'flowjudge'` gives. Everything exported here keeps working in every later
 * release.
 */
import { checkAnswer, type Part } from '../reference/check-answer.js';
import { checkFeasibility } from '../reference/feasibility.js';
import type { Finding } from '../reference/finding.js';
import { networkFault, type MaxFlow, type Network } from '../reference/network.js';
import { solve as solveTrusted, SOLVERS, type Algorithm } from '../reference/solvers.js';
import { InputError } from './input-error.js';
import type * as Stored from './result/result.js';
import { readInstance } from './tasks/kit/graph/files/read-network.js';
import type { NetworkOptions as AllReadOptions } from './tasks/kit/graph/files/read-network.js';
import type { Label } from './tasks/kit/graph/graph.js';
import type { Scene } from './tasks/max-flow/picture/scene.js';

export type { Edge } from '../reference/network.js';
export type { Verdict } from './verdict.js';
export type { Algorithm, Finding, MaxFlow, Network };
export { InputError };

export interface LabelledNetwork extends Network {
  /** The file's number for node 0, or every node's name. */
  readonly labels: number | readonly string[];
  /** Amounts are whole numbers of 10^−decimals: with one decimal, 2.5 is held as 25. */
  readonly decimals: number;
  /** Where the file has unlimited edges: the capacity that stands in for theirs, too large to limit any flow. */
  readonly unlimited?: number;
}

/** The reading flags of `flowjudge solve`, in camel case. */
export type ReadOptions = Omit<AllReadOptions, 'dialect'>;

/** An undirected edge becomes two edges. Throws an InputError for a file that is bad or ambiguous. */
export function readNetwork(content: string | Uint8Array, options: ReadOptions = {}): LabelledNetwork {
  const { network, labels, decimals, unlimited } = readInstance(content, options);
  return { ...network, labels, decimals, ...(unlimited !== undefined && { unlimited }) };
}

/** A maximum flow, with opposite edges netted, and a minimum cut. */
export function solve(network: Network, options: { readonly algorithm?: Algorithm } = {}): MaxFlow {
  const { algorithm } = options;
  requireLegal(network);
  if (algorithm !== undefined && !Object.hasOwn(SOLVERS, algorithm)) {
    throw new InputError(`There is no algorithm "${algorithm}".`, {
      remedy: `Use ${Object.keys(SOLVERS).join(', ')}.`,
    });
  }
  return solveTrusted(network, algorithm);
}

export interface FlowCheck {
  readonly feasible: boolean;
  readonly maximum: boolean;
  /** What leaves the source, less what enters it. */
  readonly value: number;
  /** The first 20 violations or, for a feasible flow that is not maximum, an augmenting path. */
  readonly findings: readonly Finding[];
  readonly findingCount: number;
}

/** `flows` holds a whole number for each edge. O(n + m). */
export function checkFlow(network: Network, flows: readonly number[]): FlowCheck {
  requireLegal(network, flows);
  const { feasible, value } = checkFeasibility(network, flows);
  const { right, findings, findingCount } = checkAnswer(network, { flows }, solveTrusted);
  return { feasible, maximum: right.flow, value, findings, findingCount };
}

export interface CutCheck {
  readonly minimum: boolean;
  readonly findings: readonly Finding[];
}

/** `cut` is the source side. Given a maximum flow as `flows`, it needs no solver and takes O(n + m). */
export function checkCut(network: Network, cut: readonly number[], flows?: readonly number[]): CutCheck {
  requireLegal(network, flows);
  const { right, findings } = checkAnswer(network, { flows, cut }, solveTrusted);
  return { minimum: right.cut, findings };
}

/** What maximum flow adds to a test's result and to a counterexample. */
interface FlowDetails {
  readonly findings: readonly Finding<Label>[];
  readonly scene?: Scene;
}

export interface TestResult extends Omit<Stored.TestResult, keyof FlowDetails>, FlowDetails {
  readonly right: readonly Part[];
}

interface FlowGroup extends Stored.GroupResult {
  readonly parts: readonly (Stored.GroupResult['parts'][number] & { readonly part: Part })[];
}

interface FlowCounterexample extends Omit<Stored.Counterexample, keyof FlowDetails>, Required<FlowDetails> {
  readonly nodeCount: number;
  readonly edgeCount: number;
}

/** The result of a maximum-flow problem. */
export interface Result extends Stored.Result {
  readonly groups: readonly FlowGroup[];
  readonly tests: readonly TestResult[];
  readonly counterexample?: FlowCounterexample;
}

export interface JudgeOptions {
  /** A bundled name or a folder. Default: "maxflow". */
  readonly problem?: string;
  readonly seed?: string;
  /** False runs the program without isolation. By default, a machine without a sandbox is an InputError. */
  readonly sandbox?: boolean;
}

/** Judges a file, folder or zip. The result is the instructor's: hidden tests are in it. */
export async function judge(path: string, options: JudgeOptions = {}): Promise<Result> {
  const { judgePath } = await import('./batch/check.js');
  const { problem = 'maxflow', seed, sandbox = true } = options;
  return (await judgePath(path, { problem, seed, sandbox: sandbox ? 'required' : 'off' })).result as Result;
}

function requireLegal(network: Network, flows?: readonly number[]): void {
  const fault = networkFault(network);
  if (fault) throw new InputError(`This is not a legal network: ${fault}.`);
  if (!flows) return;
  if (flows.length !== network.edges.length) {
    throw new InputError(`There are ${flows.length} flows for ${network.edges.length} edges.`);
  }
  const edge = flows.findIndex((flow) => !Number.isSafeInteger(flow));
  if (edge >= 0)
    throw new InputError(`flows[${edge}] is ${flows[edge]}, which is not a whole number below 2^53.`);
}
