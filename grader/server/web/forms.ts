/** Reads the fields of a form, and refuses a form whose page has gone out of date since it was opened. */
import type { FastifyRequest } from 'fastify';
import { sha256 } from '../../hash.js';
import { InputError } from '../../input-error.js';
import { count } from '../../text/words.js';
import { instantOf } from '../clock.js';
import { refusal } from '../refusal.js';
import { asOneLine } from '../typed-text.js';
import { field } from './site.js';

const LONGEST_REASON = 500;
const LONGEST_COMMENT = 5000;
const WHOLE_NUMBER = /^\d+$/;
/** A number with at most two decimals, after a point or a comma. */
const TWO_DECIMALS = /^[-+]?\d*[.,]?\d{1,2}$/;

/**
 * Hashes the state that a page shows. Its form sends the hash back in the hidden field `seen`, so that a change can be
 * noticed.
 */
export function stamp(state: unknown): string {
  return sha256(JSON.stringify(state ?? null)).slice(0, 20);
}

/** Refuses a form whose `seen` is not today's stamp. Every page sends that field, but a script may leave it out. */
export function refuseStale(request: FastifyRequest, what: string, seenNow: string): void {
  const seen = field(request.body, 'seen');
  if (!seen || seen === seenNow) return;
  throw refusal(
    409,
    `Nothing was done, because ${what} changed after you opened this form. Look at how it stands now, and try again.`,
  );
}

/** Reads a date and time from a form. Null when the field is empty. */
export function timeIn(form: unknown, name: string, timeZone: string): number | null {
  const reading = field(form, name);
  return reading ? instantOf(reading, timeZone) : null;
}

interface NumberRule {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** Reads a number from a form. Null when the field is empty. */
export function numberField(
  form: unknown,
  name: string,
  { label, min, max, whole }: NumberRule,
): number | null {
  const text = field(form, name).trim().replace('−', '-');
  if (!text) return null;
  const pattern = whole ? WHOLE_NUMBER : TWO_DECIMALS;
  const number = pattern.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (number >= min && number <= max) return number;
  const kind = whole ? 'a whole number' : 'a number with at most two decimals';
  throw new InputError(`${label} must be ${kind} from ${min} to ${max}, not "${text}".`);
}

export function reasonIn(form: unknown): string {
  const reason = asOneLine(field(form, 'reason'));
  if (!reason) throw new InputError('Give a reason. The student will see it.');
  if (reason.length > LONGEST_REASON)
    throw new InputError(`A reason can be ${LONGEST_REASON} characters long at most.`);
  return reason;
}

/** Reads text of several lines from a form. `noun` names the text in a refusal. */
export function paragraphsIn(form: unknown, name: string, noun: string): string {
  const text = field(form, name)
    .replace(/\r\n?/g, '\n')
    .replace(/(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu, '')
    .trim();
  if (!text) throw new InputError(`Write your ${noun} first.`);
  if (text.length > LONGEST_COMMENT)
    throw new InputError(`Your ${noun} can be ${count(LONGEST_COMMENT, 'character')} long at most.`);
  return text;
}
