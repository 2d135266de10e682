/** Converts between instants and local times in a time zone, and counts days across changes to summer time. */
import { DateTime, IANAZone } from 'luxon';
import { InputError } from '../input-error.js';

const DAY = 24 * 3600 * 1000;
const READING = "yyyy-MM-dd'T'HH:mm";
const inZone = (timeZone: string) => ({ zone: IANAZone.create(timeZone), locale: 'en-US' });

/** Writes an instant as a datetime-local field holds it, such as "2031-03-09T23:59". */
export function readingAt(instant: number, timeZone: string): string {
  return DateTime.fromMillis(instant, inZone(timeZone)).toFormat(READING);
}

/** Writes an instant for people to read, such as "Sun 2031-03-09 23:59 (UTC-04:00)". */
export function describeTime(instant: number, timeZone: string): string {
  return DateTime.fromMillis(instant, inZone(timeZone))
    .toFormat("EEE yyyy-MM-dd HH:mm '(UTC'ZZ')'")
    .replace('+00:00', '');
}

/** Writes an instant as `describeTime` does, and adds the name of the zone. */
export function describeDeadline(instant: number, timeZone: string): string {
  const time = describeTime(instant, timeZone);
  return timeZone.endsWith('UTC') ? time : time.replace('(', `(${timeZone.replaceAll('_', ' ')}, `);
}

/** How many days have begun from `start` to `instant`, where each day ends as `daysAfter` says. */
export function daysBegun(start: number, instant: number, timeZone: string): number {
  // Changes of the clocks never add up to more than a day, so this first guess is never too high.
  let days = Math.max(1, Math.floor((instant - start) / DAY));
  while (daysAfter(start, days, timeZone) <= instant) days++;
  return days;
}

/**
 * Gives the instant with the same local time, some days later. If that local time occurs twice, it gives the later one.
 */
export function daysAfter(instant: number, days: number, timeZone: string): number {
  const time = DateTime.fromMillis(instant, inZone(timeZone)).plus({ days });
  return Math.max(...time.getPossibleOffsets().map(Number));
}

/**
 * Gives the instant of a local time. If that time occurs twice, it gives the later one, which is the kinder deadline.
 */
export function instantOf(reading: string, timeZone: string): number {
  const time = DateTime.fromFormat(reading, READING, inZone(timeZone));
  // Luxon would take a mistyped year such as 0231, and the hour 24.
  if (!time.isValid || !reading.startsWith('2') || reading.includes('T24'))
    throw new InputError(`"${reading}" is not a date and time.`, { remedy: 'Write it as 2031-03-09T23:59.' });
  if (time.toFormat(READING) !== reading) {
    throw new InputError(`The clocks of ${timeZone} skip ${reading.replace('T', ' ')}.`, {
      remedy: 'Choose a time an hour later.',
    });
  }
  return Math.max(...time.getPossibleOffsets().map(Number));
}
