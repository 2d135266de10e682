/** Brings the LMS's class list into the roster. It adds and ties students, and never removes anyone or changes a role. */
import { count, listed } from '../../text/words.js';
import type { Store } from '../store/database.js';
import { everyone, findPerson } from '../store/people.js';
import { displayName, tieAccount, type Tie } from './accounts.js';
import type { LmsUser } from './claims.js';
import { allAccounts } from './store.js';

const MOST_NAMES = 20;

/**
 * Imports the list in one transaction. Gives sentences that say what was done, and what the instructor should check.
 */
export function importClassList(
  store: Store,
  issuer: string,
  users: readonly LmsUser[],
  actor: string,
): string[] {
  const students = users.flatMap((user) => (user.role === 'student' ? { ...user, role: user.role } : []));
  const names: Record<Tie['kind'] | 'revoked', string[]> = {
    number: [],
    email: [],
    added: [],
    revoked: [],
    taken: [],
  };
  const known = new Set(allAccounts(store, issuer).map(({ userId }) => userId));
  const newcomers = students.filter(({ userId }) => !known.has(userId));
  // Student numbers go first, so that a matching e-mail address cannot take the place of a matching number.
  const rank = ({ studentNumber }: LmsUser) => (findPerson(store, studentNumber) ? 0 : 1);
  store.transaction(() => {
    for (const user of newcomers.toSorted((a, b) => rank(a) - rank(b))) {
      const { kind, person } = tieAccount(store, issuer, user, actor);
      names[person.revoked ? 'revoked' : kind].push(displayName(user));
    }
  });

  const inLms = new Set(users.map(({ userId }) => userId));
  const present = new Set(
    allAccounts(store, issuer).flatMap(({ userId, person }) => (inLms.has(userId) ? person : [])),
  );
  const absent = everyone(store).filter(
    ({ id, role, revoked }) => role === 'student' && !revoked && !present.has(id),
  );
  const naming = (words: string, some: readonly string[]) =>
    some.length > 0 ? `${words}: ${listed(some, MOST_NAMES)}.` : [];
  const others = users.length - students.length;
  return [
    `The LMS lists ${count(students.length, 'student')}: ${names.added.length} added to the roster, ` +
      `${names.number.length + names.email.length} found on it, and ${students.length - newcomers.length} known already.`,
    others > 0
      ? `It also lists ${count(others, 'other person', 'other people')}. Teachers join at their first click.`
      : [],
    naming('Kept out, because they match someone whose access is revoked', names.revoked),
    naming('Left out, because another LMS account is tied to their student number', names.taken),
    naming(
      "On the roster but not in the LMS's list, and able to sign in until you revoke them",
      absent.map(({ name }) => name),
    ),
  ].flat();
}
