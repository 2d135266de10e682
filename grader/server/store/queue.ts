/**
 * Database queries for the queue. A judging is one run of the judge on a submission, and it waits until it has a
 * verdict. Which judgings are running is not stored, so after a crash they all simply wait again.
 */
import { randomBytes } from 'node:crypto';
import type { Grading, Result } from '../../result/result.js';
import { hasFailed } from '../../result/tally.js';
import type { Store } from './database.js';
import type { StoredSubmission, Purpose } from './submissions.js';

export interface WaitingJudging extends Pick<
  StoredSubmission,
  'id' | 'problem' | 'person' | 'receivedAt' | 'judging' | 'failures'
> {
  readonly purpose: Purpose;
  readonly byStaff: 0 | 1;
}

// CROSS JOIN fixes the order, so that the cost follows the queue's length and not the course's history.
const WAITING = 'judgings CROSS JOIN submissions ON submission = submissions.serial WHERE verdict IS NULL';

/** Each person's oldest waiting judging, for each problem and purpose. */
export function headsOfQueue(store: Store, now: number): WaitingJudging[] {
  return store.all(
    `SELECT min(submission), id, problem, person, received_at AS receivedAt, judgings.serial AS judging,
       failures, purpose, (SELECT role != 'student' FROM people WHERE people.id = person) AS byStaff
     FROM ${WAITING} AND not_before <= :now GROUP BY person, problem, purpose`,
    { now },
  );
}

export function anyWaiting(store: Store): boolean {
  return store.first(`SELECT 1 FROM ${WAITING} LIMIT 1`) !== undefined;
}

/** How many submissions have no result yet. A rejudge's are not counted. */
export function waitingCount(store: Store): number {
  return store.first<{ count: number }>(`SELECT count(*) AS count FROM ${WAITING} AND purpose = 'official'`)!
    .count;
}

/** The secret that seeds every submission's tests. It is made once, so that a rejudge meets the same tests. */
export function seedSecret(store: Store): string {
  const stored = store.first<{ value: string }>('SELECT value FROM secret');
  if (stored) return stored.value;
  const value = randomBytes(32).toString('hex');
  store.run('INSERT INTO secret VALUES (:value)', { value });
  return value;
}

export function peopleAhead(store: Store, { person, receivedAt }: StoredSubmission): number {
  return store.first<{ count: number }>(
    `SELECT count(DISTINCT person) AS count FROM ${WAITING}
       AND purpose = 'official' AND person != :person AND received_at < :receivedAt`,
    { person, receivedAt },
  )!.count;
}

export function postpone(store: Store, judging: number, notBefore: number): void {
  store.run('UPDATE judgings SET failures = failures + 1, not_before = :notBefore WHERE serial = :judging', {
    judging,
    notBefore,
  });
}

/** Stores a judging's result. A second one for the same judging is dropped, as is one for a discarded judging. */
export function record(
  store: Store,
  judging: number,
  { result, grading, fingerprint }: { result: Result; grading: Grading; fingerprint: string },
): void {
  const { verdict, score, maxScore } = result;
  store.transaction(() => {
    const changed = store.run(
      `UPDATE judgings SET verdict = :verdict, score = :score, max_score = :maxScore,
         fingerprint = :fingerprint, sandboxed = :sandboxed
       WHERE serial = :judging AND verdict IS NULL`,
      { judging, verdict, score, maxScore, fingerprint, sandboxed: Number(grading.sandboxed) },
    );
    if (changed === 0) return;
    store.run('REPLACE INTO results VALUES (:judging, :summary, :grading, :result)', {
      judging,
      summary: JSON.stringify(summarise(result)),
      grading: JSON.stringify(grading),
      result: JSON.stringify(result),
    });
  });
}

function summarise(result: Result): Result {
  const firstFailed = result.tests.find(hasFailed);
  return {
    ...result,
    sources: [],
    compilerOutput: undefined,
    counterexample: undefined,
    growth: undefined,
    tests: result.tests.map((test) => ({
      ...test,
      findings: test === firstFailed ? test.findings : [],
      transcript: undefined,
      scene: undefined,
    })),
  };
}

/**
 * Queues again what the judge failed on, and any part of a rejudge's preview that was judged with other tests than
 * today's. It is called after a repair, a new version or a restart.
 */
export function requeue(store: Store, problem: string, fingerprint: string): void {
  store.run(
    `UPDATE judgings SET verdict = NULL, failures = 0, not_before = 0
     WHERE submission IN (SELECT serial FROM submissions WHERE problem = :problem)
       AND (verdict = 'judge-error' OR (purpose = 'preview' AND fingerprint != :fingerprint))`,
    { problem, fingerprint },
  );
}
