/**
 * Adds and updates people in the server's database, and issues and revokes their tokens. A working token is
 * replaced only on request.
 */
import { stringify } from 'csv-stringify/sync';
import { InputError } from '../../input-error.js';
import type { Store } from '../store/database.js';
import { logChange } from '../store/log.js';
import { everyone, findPerson, issueToken, revokeToken, savePerson, type Enrolled } from '../store/people.js';
import type { RosterRow } from './read-roster.js';

interface Changes {
  /** The id of the instructor who makes the changes. Absent for the command line. */
  readonly actor?: string;
  readonly rows: readonly (RosterRow & { readonly email?: string })[];
  readonly reissue: readonly string[];
  readonly revoke: readonly string[];
  /** Whether to replace the token of everyone in `rows` who is not revoked. */
  readonly reissueAll: boolean;
}

export interface Enrolment {
  readonly issued: (Enrolled & { token: string })[];
  /** Sentences that say what was done. */
  readonly notices: string[];
  /** Of the people in `rows`: those who keep their token, and those who are still shut out. */
  readonly kept: string[];
  readonly revoked: string[];
  /** Students who can sign in, and are not in `rows`. */
  readonly absent: string[];
}

function ownAccess(): InputError {
  return new InputError('You cannot take away your own access or role.', {
    remedy: 'Nothing was changed. Another instructor can do it.',
  });
}

/** Makes the changes in one transaction. */
export function enrol(store: Store, { actor, rows, reissue, revoke, reissueAll }: Changes): Enrolment {
  const known = (id: string) => {
    const person = findPerson(store, id);
    if (!person) throw new InputError(`Nobody has the id "${id}".`, { remedy: 'Nothing was changed.' });
    return person;
  };
  const log = (person: string, what: string) => logChange(store, { actor: actor ?? null, person, what });
  return store.transaction(() => {
    const notices: string[] = [];
    const toIssue = new Set<string>();
    const added = new Set<string>();
    for (const row of rows) {
      const before = findPerson(store, row.id);
      const role = row.role ?? before?.role ?? 'student';
      if (before && before.id === actor && before.role !== role) throw ownAccess();
      savePerson(store, { ...row, role });
      const after = known(row.id);
      if (!before) {
        added.add(after.id);
        log(after.id, `Added, with the role ${role}.`);
      }
      for (const key of ['name', 'role', 'email'] as const) {
        if (before && before[key] !== after[key])
          log(after.id, `The ${key} was ${before[key] ?? 'not known'}, and is ${after[key]}.`);
      }
      if (before && before.role !== role) notices.push(`The role of ${before.id} is now ${role}.`);
      if (!before || (reissueAll && !before.revoked)) toIssue.add(before?.id ?? row.id);
    }
    for (const id of reissue) toIssue.add(known(id).id);
    for (const { id } of revoke.map(known)) {
      if (reissue.some((other) => known(other).id === id)) {
        throw new InputError(`"${id}" is given to both --reissue and --revoke.`, { remedy: 'Choose one.' });
      }
      if (id === actor) throw ownAccess();
      toIssue.delete(id);
      revokeToken(store, id);
      log(id, 'Access revoked.');
      notices.push(`${id} can no longer sign in. Their submissions stay.`);
    }
    const issued = [...toIssue].map((id) => ({ ...known(id), token: issueToken(store, id) }));
    for (const { id } of issued) if (!added.has(id)) log(id, 'Token replaced.');

    const people = rows.map(({ id }) => known(id));
    const inFile = new Set(people.map(({ id }) => id));
    const idsOf = (set: readonly Enrolled[]) => set.map(({ id }) => id);
    const active = everyone(store).filter(({ role, revoked }) => role === 'student' && !revoked);
    return {
      issued,
      notices,
      kept: idsOf(people.filter(({ id, revoked }) => !revoked && !toIssue.has(id))),
      revoked: idsOf(people.filter(({ revoked }) => revoked)),
      absent: idsOf(active.filter(({ id }) => rows.length > 0 && !inFile.has(id))),
    };
  });
}

/** Writes the new tokens as CSV for a mail merge, with a column of e-mail addresses if anyone has one. */
export function tokensCsv(issued: Enrolment['issued'], bom: boolean): string {
  const columns = ['id', 'name', 'token', ...(issued.some(({ email }) => email) ? ['email'] : [])];
  return stringify(issued, { columns, header: true, escape_formulas: true, bom });
}
