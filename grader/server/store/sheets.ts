/**
 * Database queries for problems that are worked by hand: which sheet each student has, and whether the Playground is
 * closed.
 */
import type { Store } from './database.js';

export interface GivenSheet {
  /** Sheets are numbered from 1. Number 0 is a sheet that an earlier release gave out without recording it. */
  readonly number: number;
  readonly edition: number;
  /** Submissions with a higher serial are on this sheet, until the next one. */
  readonly afterSubmission: number;
}

/** Oldest first. */
export function sheetsGiven(store: Store, problem: string, person: string): GivenSheet[] {
  return store.all(
    `SELECT number, edition, after_submission AS afterSubmission FROM sheets
     WHERE problem = :problem AND person = :person ORDER BY number`,
    { problem, person },
  );
}

/** Gives a person their next sheet. Their first one also covers whatever was sent in before it was looked at. */
export function giveSheet(store: Store, problem: string, person: string, edition: number): void {
  store.run(
    `INSERT INTO sheets
     SELECT :problem, :person, ifnull(max(number), 0) + 1, :edition,
       iif(count(*) = 0, 0, (SELECT ifnull(max(serial), 0) FROM submissions))
     FROM sheets WHERE problem = :problem AND person = :person`,
    { problem, person, edition },
  );
}

/** Whether an attempt on this sheet has been marked, so that its feedback reveals something of the answer. */
export function isMarked(
  store: Store,
  problem: string,
  person: string,
  { afterSubmission }: GivenSheet,
): boolean {
  const sql = `SELECT 1 FROM submissions JOIN judgings ON submission = submissions.serial
    WHERE problem = :problem AND person = :person AND submissions.serial > :afterSubmission
      AND purpose = 'official' AND verdict NOT IN ('no-submission', 'judge-error') LIMIT 1`;
  return store.first(sql, { problem, person, afterSubmission }) !== undefined;
}

export function receiptOf(store: Store, id: string) {
  return store.first<{ serial: number; person: string; sentByStaff: string | null }>(
    'SELECT serial, person, sent_by_staff AS sentByStaff FROM submissions WHERE id = :id',
    { id },
  )!;
}

/** Records that a problem gives everyone one sheet. Gives false if that was on record already. */
export function recordSharedSheet(store: Store, problem: string): boolean {
  return store.run('INSERT INTO shared_sheets VALUES (:problem) ON CONFLICT DO NOTHING', { problem }) > 0;
}

export function isPlaygroundClosed(store: Store): boolean {
  return store.first('SELECT 1 FROM playground_closed') !== undefined;
}

export function setPlaygroundClosed(store: Store, closed: boolean): void {
  store.run('DELETE FROM playground_closed');
  if (closed) store.run('INSERT INTO playground_closed VALUES (:at)', { at: Date.now() });
}
