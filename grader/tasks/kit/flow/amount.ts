/** Reads the amounts and nodes of an answer exactly, in the graph's own units and labels. */
import { formatUnits, parseDecimal, wholeUnits } from '../../../text/decimal.js';
import type { Expected, Tokens } from '../../tokens.js';
import { unquote, type LabelledGraph } from '../graph/graph.js';

/**
 * An exact amount from an answer. Nearly always a safe integer, in the network's units.
 * Anything else, such as half a unit, is a bigint in fine units, of which 10^60 make one unit.
 */
export type Amount = number | bigint;

const FINE_PLACES = 60;
const FINE_PER_UNIT = 10n ** BigInt(FINE_PLACES);
const LARGEST = BigInt(Number.MAX_SAFE_INTEGER) * FINE_PER_UNIT;

export type AmountFault = 'not-a-number' | 'too-large' | 'too-fine';

export function parseAmount(text: string, decimals: number): Amount | AmountFault {
  const decimal = parseDecimal(text);
  if (!decimal) return 'not-a-number';
  const units = wholeUnits(decimal, decimals);
  if (units !== undefined) return units;
  const shift = decimal.exponent + decimals;
  if (shift >= 0) return 'too-large';
  if (shift < -FINE_PLACES) return 'too-fine';
  const amount = BigInt(decimal.digits + '0'.repeat(FINE_PLACES + shift));
  return amount > LARGEST || amount < -LARGEST ? 'too-large' : amount;
}

export function fine(amount: Amount): bigint {
  return typeof amount === 'bigint' ? amount : BigInt(amount) * FINE_PER_UNIT;
}

/** The nearest double, in the network's units. For display only. */
export function approximate(amount: Amount): number {
  return typeof amount === 'bigint' ? Number(`${amount}e-${FINE_PLACES}`) : amount;
}

export function add(a: Amount, b: Amount): Amount {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return fine(a) + fine(b);
}

export function negate(amount: Amount): Amount {
  return typeof amount === 'bigint' ? -amount : 0 - amount;
}

/** Stands for a node name that the network does not have. */
export const UNKNOWN_NODE = -1;

/**
 * Reads an amount. A number that cannot be held, such as NaN or 1e400, spoils its own part of the answer but not the
 * next.
 */
export function readAmount(
  tokens: Tokens,
  { decimals }: LabelledGraph,
  expected: Expected,
): Amount | undefined {
  const { scanner } = tokens;
  const amount = scanner.whole >= 0 && decimals === 0 ? scanner.whole : parseAmount(scanner.text(), decimals);
  if (typeof amount === 'string') {
    const bound = {
      'not-a-number': '',
      'too-large': `, a number no larger than ${formatUnits(Number.MAX_SAFE_INTEGER, decimals)}`,
      'too-fine': `, a number with at most ${FINE_PLACES} decimal places`,
    }[amount];
    tokens.fail(expected() + bound);
    tokens.lost = amount === 'not-a-number' && !/^[+-]?(nan|inf|infinity)$/i.test(scanner.text());
    if (!tokens.lost) tokens.advance();
    return undefined;
  }
  tokens.advance();
  return amount;
}

const nodesByName = new WeakMap<readonly string[], Map<string, number>>();

/** Reads a node and returns its index, which may lie outside the network. */
export function readNode(tokens: Tokens, { labels }: LabelledGraph, expected: Expected): number | undefined {
  if (typeof labels === 'number') {
    const number = tokens.integer(expected);
    return number === undefined ? undefined : number - labels;
  }
  if (!tokens.more) return tokens.fail(expected());
  const nodes = nodesByName.get(labels) ?? new Map(labels.map((name, index) => [name, index]));
  nodesByName.set(labels, nodes);
  const name = unquote(tokens.scanner.text());
  tokens.advance();
  return nodes.get(name) ?? nodes.get(name.normalize()) ?? UNKNOWN_NODE;
}
