/**
 * Lists and validates time zones, which must be named after a place. Abbreviations are ambiguous: Intl takes BST for
 * Bangladesh.
 */
import { IANAZone } from 'luxon';
import { InputError } from '../input-error.js';

/** Intl lists these zones under names that the time zone database has replaced. */
const RENAMED = new Map([
  ['Africa/Asmera', 'Africa/Asmara'],
  ['America/Buenos_Aires', 'America/Argentina/Buenos_Aires'],
  ['America/Catamarca', 'America/Argentina/Catamarca'],
  ['America/Coral_Harbour', 'America/Atikokan'],
  ['America/Cordoba', 'America/Argentina/Cordoba'],
  ['America/Godthab', 'America/Nuuk'],
  ['America/Indianapolis', 'America/Indiana/Indianapolis'],
  ['America/Jujuy', 'America/Argentina/Jujuy'],
  ['America/Louisville', 'America/Kentucky/Louisville'],
  ['America/Mendoza', 'America/Argentina/Mendoza'],
  ['Asia/Calcutta', 'Asia/Kolkata'],
  ['Asia/Katmandu', 'Asia/Kathmandu'],
  ['Asia/Rangoon', 'Asia/Yangon'],
  ['Asia/Saigon', 'Asia/Ho_Chi_Minh'],
  ['Atlantic/Faeroe', 'Atlantic/Faroe'],
  ['Europe/Kiev', 'Europe/Kyiv'],
  ['Pacific/Enderbury', 'Pacific/Kanton'],
  ['Pacific/Ponape', 'Pacific/Pohnpei'],
  ['Pacific/Truk', 'Pacific/Chuuk'],
]);
const currentName = (zone: string) => RENAMED.get(zone) ?? zone;

export const TIME_ZONES = [
  ...new Set(['UTC', ...Intl.supportedValuesOf('timeZone').map(currentName).sort()]),
];
const LISTED = new Map(TIME_ZONES.map((zone) => [zone.toLowerCase(), zone]));

export const MACHINE_ZONE = currentName(new Intl.DateTimeFormat().resolvedOptions().timeZone || 'UTC');

/** Gives the present name of a valid time zone, however it was written. */
export function zoneName(zone: string): string {
  return (
    LISTED.get(zone.toLowerCase()) ??
    currentName(new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone)
  );
}

/** Whether a zone is UTC or is named after a place. Others mislead: Etc/GMT+5 is five hours behind UTC. */
export function isNamedZone(zone: string): boolean {
  const isUtc = /^(etc\/)?utc$/i.test(zone);
  const isPlace = /^[a-z]+\//i.test(zone) && !/^(etc|systemv)\//i.test(zone);
  return (isUtc || isPlace) && IANAZone.isValidZone(zone);
}

export function namedZone(typed: string): string {
  const zone = typed.trim().replaceAll(' ', '_');
  if (isNamedZone(zone)) return zoneName(zone);
  throw new InputError(`"${typed}" is not the name of a time zone.`, {
    remedy:
      'Choose a place from the list, such as Europe/London or Asia/Kolkata, or UTC. ' +
      'An abbreviation can mean several zones, and an offset ignores summer time.',
  });
}
