/** Reads one edge of an answer in the form that `answer.edge` declares, such as `u v flow/capacity`. */
import { escapeRegExp } from '../../../text/patterns.js';
import { Tokens } from '../../tokens.js';
import type { LabelledGraph } from '../graph/graph.js';
import { parseAmount, readAmount, readNode, type Amount } from './amount.js';

const NAME = /\b(u|v|flow|capacity)\b/;
const LONGEST_LINE = 4000;
/** These match a whole node and a whole amount. Each is checked properly after the match. */
const NODE = /[\p{L}\p{N}_]+(?![\p{L}\p{N}_])/u.source;
const AMOUNT = /[+-]?\w*\.?\w+(?!\w|\.\d)/.source;

export function namesIn(form: string): string[] {
  return form.split(NAME).filter((_, index) => index % 2 === 1);
}

/** Converts the form to a block's text, whose fields start with `prefix`. */
export function edgeTemplate(form: string, prefix: string): string {
  return form.replace(new RegExp(NAME, 'g'), (name) => `{${edgeField(name, prefix)}}`);
}

export function edgeField(name: string, prefix: string): string {
  return prefix + (prefix && name === 'flow' ? 'amount' : name);
}

export interface EdgeLine {
  readonly from: number;
  readonly to: number;
  readonly flow: Amount;
  /** Records a fault in this line. */
  refuse(expected: string): undefined;
}

export type EdgeReader = (
  tokens: Tokens,
  place: () => string,
  known?: { from: number; to: number },
) => EdgeLine | undefined;

/**
 * Returns a reader for the form. `known` gives the ends of an edge whose text has none. A printed capacity must be
 * that of one edge between the two nodes, or the sum of them all.
 */
export function edgeReader(form: string, graph: LabelledGraph, unlimitedWord?: string): EdgeReader {
  const pieces = form
    .trim()
    .split(NAME)
    .flatMap((piece, index) => {
      if (index % 2 === 0) return (piece.match(/[\p{L}\p{N}]+|\S/gu) ?? []).map(escapeRegExp);
      const isNode = piece === 'u' || piece === 'v';
      return `(?<${piece}>${isNode ? NODE : AMOUNT})`;
    });
  const matcher = new RegExp(`^${pieces.join('\\s{0,200}')}`, 'iu');
  // For each pair of nodes, the list holds the sum of its edges' capacities and then each capacity.
  const capacities = new Map<string, number[]>();
  for (const { from, to, capacity } of namesIn(form).includes('capacity') ? graph.network.edges : []) {
    const list = capacities.get(`${from} ${to}`) ?? [0];
    list[0]! += capacity;
    list.push(capacity);
    capacities.set(`${from} ${to}`, list);
  }

  return (tokens, place, known) => {
    const { line } = tokens.scanner;
    const ahead = tokens.rest(LONGEST_LINE);
    const match = matcher.exec(ahead);
    const found = match?.[0] ?? (tokens.more ? ahead.split('\n', 1)[0] : undefined);
    const refuse = (expected: string) => tokens.fail(expected, found?.replace(/\s+/g, ' ') ?? null, line);
    const { u, v, flow = '0', capacity } = match?.groups ?? {};
    const cells = new Tokens(`${flow} ${u ?? ''} ${v ?? ''}`);
    const amount = readAmount(cells, graph, place);
    const [from, to] = u
      ? [readNode(cells, graph, place), readNode(cells, graph, place)]
      : [known?.from, known?.to];
    if (!match || amount === undefined || from === undefined || to === undefined)
      return refuse(`${place()}, as "${form}"`);
    const stated =
      capacity && capacity.toLowerCase() === unlimitedWord?.toLowerCase()
        ? graph.unlimited
        : capacity && parseAmount(capacity, graph.decimals);
    if (capacity && capacities.get(`${from} ${to}`)?.includes(stated as number) === false)
      return refuse('the capacity that the input gives this edge');
    tokens.skip(match[0]);
    return { from, to, flow: amount, refuse };
  };
}
