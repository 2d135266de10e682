/** Database queries for submissions, their uploads and their results. */
import { randomBytes } from 'node:crypto';
import { sha256 } from '../../hash.js';
import type { Problem } from '../../problem/problem.js';
import type { Grading, Result } from '../../result/result.js';
import type { Verdict } from '../../verdict.js';
import type { Store } from './database.js';

export interface Upload {
  readonly fileName: string;
  readonly bytes: Buffer;
}

/** A submission with one judging of it: the official one, unless it comes from a rejudge's preview. */
export interface StoredSubmission {
  readonly id: string;
  readonly problem: string;
  readonly person: string;
  readonly receivedAt: number;
  readonly fileName: string;
  /** The reason why staff voided the submission. */
  readonly voided: string | null;
  /** The reason why staff sent the submission in for its student. */
  readonly sentByStaff: string | null;
  readonly judging: number;
  /** How often the judge itself has failed on it. */
  readonly failures: number;
  /** Null until it is judged. */
  readonly verdict: Verdict | null;
  readonly score: number;
  readonly maxScore: number;
  readonly fingerprint: string | null;
  readonly sandboxed: 0 | 1 | null;
}

export type Purpose = 'official' | 'preview';

const SUBMISSIONS = `
  SELECT id, problem, person, received_at AS receivedAt, file_name AS fileName, judgings.serial AS judging,
    voided, sent_by_staff AS sentByStaff, failures, verdict,
    ifnull(score, 0) AS score, ifnull(max_score, 0) AS maxScore, fingerprint, sandboxed
  FROM submissions JOIN judgings ON submission = submissions.serial`;
// The order is by time of receipt, because staff can send in a submission with an earlier time.
const OLDEST_FIRST = 'ORDER BY received_at, submissions.serial';

interface Receipt extends Pick<StoredSubmission, 'problem' | 'person' | 'receivedAt'> {
  readonly sentByStaff?: string;
}

/** Stores and queues a submission in one transaction, and gives its id. */
export function addSubmission(
  store: Store,
  { problem, person, receivedAt, sentByStaff }: Receipt,
  { fileName, bytes }: Upload,
): string {
  const id = randomBytes(10).toString('hex');
  const hash = sha256(bytes);
  store.transaction(() => {
    store.run('INSERT INTO uploads VALUES (:hash, :bytes) ON CONFLICT DO NOTHING', { hash, bytes });
    store.run(
      'INSERT INTO submissions VALUES (NULL, :id, :problem, :person, :receivedAt, :fileName, :hash, NULL, :why)',
      { id, problem, person, receivedAt, fileName, hash, why: sentByStaff ?? null },
    );
    store.run(`INSERT INTO judgings (submission, purpose) VALUES (last_insert_rowid(), 'official')`);
  });
  return id;
}

/** Voids a submission, or restores it if `reason` is null. */
export function setVoided(store: Store, id: string, reason: string | null): void {
  store.run('UPDATE submissions SET voided = :reason WHERE id = :id', { id, reason });
}

export function findSubmission(store: Store, id: string): StoredSubmission | undefined {
  return store.first(`${SUBMISSIONS} WHERE id = :id AND purpose = 'official'`, { id });
}

/** Oldest first. */
export function submissionsOfClass(
  store: Store,
  problem: string,
  purpose: Purpose = 'official',
): StoredSubmission[] {
  return store.all(`${SUBMISSIONS} WHERE problem = :problem AND purpose = :purpose ${OLDEST_FIRST}`, {
    problem,
    purpose,
  });
}

/** Oldest first. */
export function submissionsOfPerson(store: Store, problem: string, person: string): StoredSubmission[] {
  return store.all(
    `${SUBMISSIONS} WHERE problem = :problem AND person = :person AND purpose = 'official'
     ${OLDEST_FIRST}`,
    { problem, person },
  );
}

const OF_STUDENTS = `person IN (SELECT people.id FROM people WHERE role = 'student')`;

/** Students' submissions that were judged with other problem files, or another seed, than today's. */
export function staleSubmissions(
  store: Store,
  { name, fingerprint }: Pick<Problem, 'name' | 'fingerprint'>,
): StoredSubmission[] {
  return store.all(
    `${SUBMISSIONS} WHERE problem = :name AND purpose = 'official' AND verdict IS NOT NULL
       AND fingerprint != :fingerprint AND ${OF_STUDENTS}`,
    { name, fingerprint },
  );
}

/** Records that results for the problem files `from` hold for the files `to` as well, so that they do not count as stale. */
export function carryResultsOver(store: Store, problem: string, from: string, to: string): void {
  for (const table of ['judgings', 'replaced']) {
    store.run(
      `UPDATE ${table} SET fingerprint = :to
       WHERE fingerprint = :from AND submission IN (SELECT serial FROM submissions WHERE problem = :problem)`,
      { problem, from, to },
    );
  }
}

export function hasStudentWork(store: Store, problem: string): boolean {
  return (
    store.first(`SELECT 1 FROM submissions WHERE problem = :problem AND ${OF_STUDENTS} LIMIT 1`, {
      problem,
    }) !== undefined
  );
}

/** Gives the latest submissions to all problems, newest first. */
export function latestSubmissions(store: Store, most: number): StoredSubmission[] {
  return store.all(`${SUBMISSIONS} WHERE purpose = 'official' ORDER BY submissions.serial DESC LIMIT :most`, {
    most,
  });
}

export function uploadOf(store: Store, id: string): Upload {
  const { fileName, bytes } = store.first<{ fileName: string; bytes: ArrayBuffer }>(
    'SELECT file_name AS fileName, bytes FROM submissions JOIN uploads ON hash = upload WHERE id = :id',
    { id },
  )!;
  return { fileName, bytes: Buffer.from(bytes) };
}

/** Gives the whole result of a judged submission, including what is hidden from its student. */
export function resultOf(store: Store, { judging }: StoredSubmission): Result {
  const row = store.first<{ result: string }>('SELECT result FROM results WHERE judging = :judging', {
    judging,
  })!;
  return JSON.parse(row.result) as Result;
}

/** The result of a judged submission without sources, transcripts, pictures and most findings. */
export function summaryOf(store: Store, { judging }: StoredSubmission): Result {
  const row = store.first<{ summary: string }>('SELECT summary FROM results WHERE judging = :judging', {
    judging,
  })!;
  return JSON.parse(row.summary) as Result;
}

/** The seed of a judged submission's tests. */
export function seedOf(store: Store, { judging }: StoredSubmission): string | undefined {
  const sql = `SELECT grading ->> 'seed' AS seed FROM results WHERE judging = :judging`;
  return store.first<{ seed: string | null }>(sql, { judging })?.seed ?? undefined;
}

export function lastGrading(store: Store, problem: string): Grading | undefined {
  const row = store.first<{ grading: string }>(
    `SELECT grading FROM results WHERE judging = (SELECT max(judging) FROM (${SUBMISSIONS}
       WHERE problem = :problem AND verdict IS NOT NULL))`,
    { problem },
  );
  return row && (JSON.parse(row.grading) as Grading);
}

export function submissionCounts(store: Store): { problem: string; submissions: number }[] {
  return store.all('SELECT problem, count(*) AS submissions FROM submissions GROUP BY problem');
}
