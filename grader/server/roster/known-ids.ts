/** Keeps a student from being enrolled twice, once by their number and once by their e-mail address. */
import { groupBy } from '../../group-by.js';
import { listed } from '../../text/words.js';
import type { Store } from '../store/database.js';
import { everyone } from '../store/people.js';
import type { RosterRow } from './read-roster.js';

/**
 * Gives each row the id under which its student is already enrolled, if one of the two ids is their e-mail address.
 * That happens when a student gets a number late, or when one list has numbers and another only addresses.
 */
export function withKnownIds(
  store: Store,
  rows: readonly RosterRow[],
  onNotice: (text: string) => void,
): RosterRow[] {
  const folded = (text: string) => text.toLowerCase();
  const people = everyone(store);
  const enrolledIds = new Set(people.map(({ id }) => folded(id)));
  const listedIds = new Set(rows.map(({ id }) => folded(id)));
  // Staff are never matched by address, and nor is a student who has a row of their own in this list.
  const unlisted = people.filter(({ id, role }) => role === 'student' && !listedIds.has(folded(id)));
  const studentsAt = groupBy(unlisted, ({ id, email }) => folded(email ?? id));
  const rowsAt = groupBy(rows, ({ email }) => folded(email ?? ''));

  const kept: string[] = [];
  const matched = rows.map((row) => {
    const address = folded(row.email ?? '');
    const [student, another] = studentsAt.get(address) ?? [];
    if (!student || another || rowsAt.get(address)!.length > 1 || enrolledIds.has(folded(row.id))) return row;
    const isStudentsRow = (row.role ?? 'student') === 'student';
    if (!isStudentsRow || ![row.id, student.id].map(folded).includes(address)) return row;
    kept.push(`${row.id} is ${student.id}`);
    return { ...row, id: student.id };
  });
  if (kept.length > 0)
    onNotice(`Found by e-mail address, and keeping the id that they have: ${listed(kept, 10)}.`);
  return matched;
}
