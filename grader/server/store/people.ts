/**
 * Database queries for people, their tokens and their sessions. Tokens and sessions are long and random, so storing an
 * unsalted hash is safe.
 */
import { randomBytes } from 'node:crypto';
import { sha256 } from '../../hash.js';
import type { Store } from './database.js';

export const ROLES = ['student', 'ta', 'instructor'] as const;
export type Role = (typeof ROLES)[number];

export interface Person {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
}

export interface Enrolled extends Person {
  readonly email: string | null;
  readonly revoked: 0 | 1;
}

export const SESSION_SECONDS = 30 * 24 * 3600;
const ENROLLED = 'SELECT id, name, role, email, token_hash IS NULL AS revoked FROM people';

export function isStaff(person: Person | undefined): boolean {
  return person !== undefined && person.role !== 'student';
}

export function everyone(store: Store): Enrolled[] {
  return store.all(`${ENROLLED} ORDER BY id`);
}

/** Ids match whatever their case; the result has the id as it was first given. */
export function findPerson(store: Store, id: string): Enrolled | undefined {
  return store.first(`${ENROLLED} WHERE id = :id`, { id });
}

/** Finds the person who has this id, or else the only person who has this e-mail address. */
export function identifiedBy(store: Store, name: string): Enrolled | undefined {
  const byEmail = store.all<Enrolled>(`${ENROLLED} WHERE email = :name`, { name });
  return findPerson(store, name) ?? (byEmail.length === 1 ? byEmail[0] : undefined);
}

/** Without an e-mail address, the person keeps the one that they had. */
export function savePerson(store: Store, { id, name, role, email }: Person & { email?: string }): void {
  store.run(
    `INSERT INTO people (id, name, role, email) VALUES (:id, :name, :role, :email)
     ON CONFLICT DO UPDATE SET name = :name, role = :role, email = ifnull(:email, email)`,
    { id, name, role, email: email || null },
  );
}

/** Gives the hash of a person's token, which changes whenever the token does. */
export function tokenHashOf(store: Store, id: string): string | null {
  const sql = 'SELECT token_hash AS hash FROM people WHERE id = :id';
  return store.first<{ hash: string | null }>(sql, { id })?.hash ?? null;
}

function replaceToken(store: Store, id: string, hash: string | null): void {
  store.transaction(() => {
    store.run('UPDATE people SET token_hash = :hash WHERE id = :id', { id, hash });
    store.run('DELETE FROM sessions WHERE person = (SELECT id FROM people WHERE id = :id)', { id });
  });
}

/** Gives a person a new token. The old one, and every browser signed in with it, stop working. */
export function issueToken(store: Store, id: string): string {
  // A token begins with letters and has no punctuation, so a spreadsheet keeps it as text and a double click selects it.
  const token = `fj${randomBytes(20).toString('hex')}`;
  replaceToken(store, id, sha256(token));
  return token;
}

export function revokeToken(store: Store, id: string): void {
  replaceToken(store, id, null);
}

export function holderOfToken(store: Store, token: string): Person | undefined {
  return store.first('SELECT id, name, role FROM people WHERE token_hash = :hash', { hash: sha256(token) });
}

export function startSession(store: Store, person: Person): string {
  const session = randomBytes(32).toString('base64url');
  const now = Date.now();
  store.transaction(() => {
    store.run('DELETE FROM sessions WHERE expires_at <= :now', { now });
    store.run('INSERT INTO sessions VALUES (:hash, :person, :expires)', {
      hash: sha256(session),
      person: person.id,
      expires: now + SESSION_SECONDS * 1000,
    });
  });
  return session;
}

export function holderOfSession(store: Store, session: string): Person | undefined {
  return store.first(
    `SELECT id, name, role FROM sessions JOIN people ON id = person WHERE hash = :hash AND expires_at > :now`,
    { hash: sha256(session), now: Date.now() },
  );
}

export function endSession(store: Store, session: string): void {
  store.run('DELETE FROM sessions WHERE hash = :hash', { hash: sha256(session) });
}

/** Creates an instructor at a data folder's first start, and gives their token. Later starts give undefined. */
export function firstInstructor(store: Store): { id: string; token: string } | undefined {
  return store.transaction(() => {
    if (store.first('SELECT at FROM first_start')) return undefined;
    store.run('INSERT INTO first_start VALUES (:now)', { now: Date.now() });
    let id = 'first-instructor';
    while (findPerson(store, id)) id += '_';
    savePerson(store, { id, name: 'Instructor', role: 'instructor' });
    return { id, token: issueToken(store, id) };
  });
}
