/**
 * Reads the names in Brightspace's download: `<userId>-<assignmentId> - <Name> - Oct 1, 2026 1015 AM`, as a folder
 * or in front of ` - <file>`.
 */
import { inSequence } from '../../text/patterns.js';
import type { LmsName } from './lms-name.js';

/** The time of an attempt is written in any locale. All have a year, and later an hour and two digits of minutes. */
const TIME = inSequence([
  /(?:(?! - ).)*?/, // Whatever precedes the year, short of the next separator
  /(?<!\d)20\d\d(?!\d)/,
  /.*?\d\D{0,3}\d\d/,
  /.*?/, // Any AM or PM
]);
/** The groups are the user's id, the name, the time, and the file's name if there is one. */
const BRIGHTSPACE = new RegExp(String.raw`^(\d+)-\d+ - (.+?) - (${TIME.source})(?: - (.+))?$`, 's');
/** A date, and then the hour, the minute and any AM or PM. */
const CLOCK = /^(.*\S)\s+(\d{1,2})\s?[:_.h]?\s?(\d\d)\s*(?:([ap])\.?\s?m\.?)?$/i;
/** The languages in which the name of a month is recognised. */
const LOCALES = ['en', 'fr', 'es', 'pt', 'nl', 'de'];

export function brightspaceName(entryName: string): LmsName | undefined {
  const [, id, name, label = '', fileName = ''] = BRIGHTSPACE.exec(entryName) ?? [];
  if (id === undefined) return undefined;
  const attempt = { label, order: timeOf(label) };
  return { system: 'Brightspace', id, name, late: false, form: 'file', fileName, attempt };
}

/**
 * The time of an attempt, which is written in the instructor's locale. Undefined where it is ambiguous, as
 * 01-02-2026 is.
 */
function timeOf(label: string): number | undefined {
  const [, date = '', hour, minute, half] = CLOCK.exec(label) ?? [];
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(date);
  const year = iso?.[1] ?? /\b\d{4}\b/.exec(date)?.[0];
  const day = iso?.[3] ?? /\b\d{1,2}\b/.exec(date)?.[0];
  const month = iso ? Number(iso[2]) - 1 : monthIn(date);
  if (year === undefined || day === undefined || month === undefined) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  return Date.UTC(Number(year), month, Number(day), hours, Number(minute));
}

let monthNames: string[][] | undefined;

function monthIn(date: string): number | undefined {
  monthNames ??= LOCALES.map((locale) => {
    const format = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase());
  });
  const words = date.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
  const months = new Set(
    monthNames.flatMap((names) =>
      names.flatMap((name, month) => (words.some((word) => name.startsWith(word)) ? [month] : [])),
    ),
  );
  return months.size === 1 ? [...months][0] : undefined;
}
