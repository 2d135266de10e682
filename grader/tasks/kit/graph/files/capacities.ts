/**
 * Reads the capacities that are not plain digits, such as 2,5 or inf. They are read last, because one may show which
 * decimal mark the others use.
 */
import { InputError } from '../../../../input-error.js';
import { parseDecimal, wholeUnits, type Decimal } from '../../../../text/decimal.js';
import { quoted } from '../../../../text/printable.js';
import type { NetworkOptions } from './options.js';
import type { RawNetwork, Written } from './raw-network.js';

type Mark = NonNullable<NetworkOptions['decimalMark']>;

const UNLIMITED = /^\+?(inf|infinity|infinite|unlimited|∞)$/i;
const MAX_DECIMALS = 15;

/** Whether a cell is meant as an amount, even if it is not a valid one. */
export function looksLikeAmount(text = ''): boolean {
  return /^[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)?$/i.test(text) || UNLIMITED.test(text);
}

/** Reads a number under one decimal mark. The other mark, a space or an apostrophe may group thousands. */
function readWith(text: string, mark: Mark): Decimal | undefined {
  const swapped = mark === 'point' ? text : text.replace(/[.,]/g, (sign) => (sign === '.' ? ',' : '.'));
  const grouped = /^[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/.test(swapped);
  return parseDecimal(grouped ? swapped.replace(/[, '’]/g, '') : swapped);
}

/** Reads amounts with the decimal mark that the flag or the amounts themselves show. */
function amountReader(amounts: readonly Written[], stated: Mark | undefined, commaLocale: boolean) {
  const shows = (mark: Mark, other: Mark) =>
    amounts.some(({ text }) => /[.,]/.test(text) && readWith(text, mark) && !readWith(text, other));
  const mark = stated ?? (shows('comma', 'point') ? 'comma' : shows('point', 'comma') ? 'point' : undefined);
  return ({ text, line }: Written): Decimal | undefined => {
    const number = readWith(text, mark ?? 'point');
    if (!number && mark && readWith(text, mark === 'point' ? 'comma' : 'point')) {
      throw new InputError(
        `${quoted(text)} does not fit the decimal ${mark} ${stated ? 'that you named' : 'used elsewhere in the file'}`,
        { line, remedy: 'Write every amount with the same decimal mark.' },
      );
    }
    // 1.234 is a plain decimal, except in a file from a country that writes 1,234 for that.
    if (!mark && number && (text.includes(',') || (commaLocale && text.includes('.')))) {
      const [point, comma] = [text.replace(',', ''), text.replace('.', '').replace(',', '.')];
      throw new InputError(`${quoted(text)} could be ${point} or ${comma}`, {
        line,
        remedy: `Say which: --decimal-mark point for ${point}, or --decimal-mark comma for ${comma}.`,
      });
    }
    return number;
  };
}

/** Gives every edge of the network its capacity in whole units. */
export function settleCapacities(
  raw: RawNetwork,
  options: NetworkOptions,
): { decimals: number; unlimited?: number } {
  const { edges, written } = raw;
  const word = options.unlimited ?? options.dialect?.unlimited;
  const isUnlimited = ({ text }: Written) => text === word || UNLIMITED.test(text);
  const finite = written.filter((capacity) => !isUnlimited(capacity));
  const read = amountReader(finite, options.decimalMark, raw.commaLocale);
  let decimals = 0;
  let finest: Written | undefined;
  const numbers = finite.map((capacity) => {
    const number = read(capacity);
    if (!number || number.digits.startsWith('-')) throw badCapacity(capacity, number !== undefined);
    if (-number.exponent > decimals) [decimals, finest] = [-number.exponent, capacity];
    return number;
  });
  const tooLarge = (line?: number) =>
    new InputError(
      finest
        ? `${quoted(finest.text)} has too many decimal places for these capacities to be added up exactly`
        : `the capacities add up to more than ${Number.MAX_SAFE_INTEGER} (2^53 − 1), too much to sum exactly`,
      {
        line: finest?.line ?? line,
        remedy: finest
          ? 'Round the capacities, or use a larger unit.'
          : 'Use a larger unit, or write inf for a capacity that is meant to be unlimited.',
      },
    );
  if (decimals > MAX_DECIMALS) throw tooLarge();

  if (decimals > 0) for (const edge of edges) edge.capacity *= 10 ** decimals;
  finite.forEach(({ edge, line }, index) => {
    const units = wholeUnits(numbers[index]!, decimals);
    if (units === undefined) throw tooLarge(line);
    edge.capacity = units;
  });
  const total = edges.reduce((sum, edge) => sum + edge.capacity, 0);
  const open = written.filter(isUnlimited);
  if (raw.matrix && open.length > 0) {
    raw.notices.push(`Taking ${quoted(open[0]!.text)} as an unlimited capacity. For no edge, write 0.`);
  }
  // The stand-in for "unlimited" is a power of ten, so that nobody takes it for a sum of real capacities.
  const unlimited = 10 ** String(total).length;
  if ((total + open.length * unlimited) * (raw.undirected ? 2 : 1) > Number.MAX_SAFE_INTEGER)
    throw tooLarge();
  for (const { edge } of open) edge.capacity = unlimited;
  return open.length > 0 ? { decimals, unlimited } : { decimals };
}

function badCapacity({ text, line }: Written, negative: boolean): InputError {
  if (text === '') {
    return new InputError('the capacity is missing', {
      line,
      remedy: 'Write a number, or inf for an unlimited capacity.',
    });
  }
  if (!negative) {
    return new InputError(`the capacity ${quoted(text)} is not a number`, {
      line,
      remedy: 'Write a number such as 16 or 2.5, without a unit, or inf for an unlimited capacity.',
    });
  }
  return new InputError(`the capacity ${quoted(text)} is negative`, {
    line,
    remedy: `A capacity is 0 or more.${text === '-1' ? ' If -1 means unlimited, add --unlimited=-1.' : ''}`,
  });
}
