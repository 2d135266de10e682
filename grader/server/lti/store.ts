/**
 * Database queries about the learning system (LMS): its accounts, its course, its gradebook's columns and the scores
 * sent.
 */
import type { Store } from '../store/database.js';
import type { Role } from '../store/people.js';
import type { Score } from './services.js';

/** Ids mean something only within one LMS, and columns only within one course. So each query names these. */
export interface CourseId {
  readonly issuer: string;
  readonly course: string;
}

export interface Account {
  readonly userId: string;
  /** The id on the roster. */
  readonly person: string;
  /** The role and the name that the LMS gave last. */
  readonly role: Role;
  readonly name: string;
  readonly tiedBy: 'number' | 'email' | 'added' | 'hand';
}

const ACCOUNTS = `SELECT user_id AS userId, person, role, name, tied_by AS tiedBy FROM lti_accounts WHERE issuer = :issuer`;

export function allAccounts(store: Store, issuer: string): Account[] {
  return store.all(`${ACCOUNTS} ORDER BY name, person`, { issuer });
}

export function findAccount(store: Store, issuer: string, userId: string): Account | undefined {
  return store.first(`${ACCOUNTS} AND user_id = :userId`, { issuer, userId });
}

export function accountOfPerson(store: Store, issuer: string, person: string): Account | undefined {
  return store.first(`${ACCOUNTS} AND person = :person`, { issuer, person });
}

export function saveAccount(store: Store, issuer: string, account: Account): void {
  store.run('REPLACE INTO lti_accounts VALUES (:issuer, :userId, :person, :role, :name, :tiedBy)', {
    issuer,
    ...account,
  });
}

/** Unties an account, and signs its person out. */
export function removeAccount(store: Store, issuer: string, { userId, person }: Account): void {
  store.run('DELETE FROM lti_accounts WHERE issuer = :issuer AND user_id = :userId', { issuer, userId });
  store.run('DELETE FROM sessions WHERE person = :person', { person });
}

export interface Course {
  readonly title: string;
  readonly classListUrl: string | null;
}

const OF_COURSE = 'issuer = :issuer AND course = :course';

/** Undefined until the first launch. */
export function findCourse(store: Store, { issuer, course }: CourseId): Course | undefined {
  const sql = `SELECT title, class_list_url AS classListUrl FROM lti_courses WHERE ${OF_COURSE}`;
  return store.first(sql, { issuer, course });
}

export function saveCourse(store: Store, { issuer, course }: CourseId, known: Course): void {
  store.run('REPLACE INTO lti_courses VALUES (:issuer, :course, :title, :classListUrl)', {
    issuer,
    course,
    ...known,
  });
}

export interface Column {
  readonly serial: number;
  readonly url: string;
  readonly title: string;
  readonly problem: string;
}

export function allColumns(store: Store, { issuer, course }: CourseId): Column[] {
  const sql = `SELECT serial, url, title, problem FROM lti_columns WHERE ${OF_COURSE} ORDER BY serial`;
  return store.all(sql, { issuer, course });
}

export function saveColumn(store: Store, { issuer, course }: CourseId, column: Omit<Column, 'serial'>): void {
  store.run(
    `INSERT INTO lti_columns VALUES (NULL, :issuer, :course, :url, :title, :problem)
     ON CONFLICT DO UPDATE SET title = :title, problem = :problem`,
    { issuer, course, ...column },
  );
}

export function removeColumn(store: Store, { serial }: Column): void {
  store.run('DELETE FROM lti_columns WHERE serial = :serial', { serial });
}

/** The last score that was sent to one student's cell of a column. */
export interface SentScore extends Omit<Score, 'receivedAt'> {
  readonly sentAt: number;
  readonly arrived: 0 | 1;
  readonly refusals: number;
  readonly error: string | null;
}

export function lastSent(store: Store, { serial }: Column, userId: string): SentScore | undefined {
  return store.first(
    `SELECT score, max_score AS maxScore, comment, sent_at AS sentAt, arrived, refusals, error
     FROM lti_scores WHERE gradebook_column = :serial AND user_id = :userId`,
    { serial, userId },
  );
}

/** Does nothing if the column has been removed meanwhile. */
export function saveSent(store: Store, { serial }: Column, userId: string, sent: SentScore): void {
  store.run(
    `REPLACE INTO lti_scores
     SELECT serial, :userId, :score, :maxScore, :comment, :sentAt, :arrived, :refusals, :error
     FROM lti_columns WHERE serial = :serial`,
    { serial, userId, ...sent },
  );
}

/** Ends the wait of the column's refused scores. With `everyScore`, those that have arrived are sent again too. */
export function markToSend(store: Store, { serial }: Column, everyScore: boolean): void {
  const changes = everyScore ? 'refusals = 0, arrived = 0' : 'refusals = 0';
  store.run(`UPDATE lti_scores SET ${changes} WHERE gradebook_column = :serial`, { serial });
}

/** Gives a text that changes with every write to the database, by this process or by another. */
export function dataVersion(store: Store): string {
  const sql = `SELECT total_changes() || ' ' || data_version AS version FROM pragma_data_version`;
  return store.first<{ version: string }>(sql)!.version;
}
