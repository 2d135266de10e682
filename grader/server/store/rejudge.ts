/**
 * Database queries for rejudging. A rejudge is a second set of results, which no student sees and no grade uses until
 * it is applied.
 */
import type { Store } from './database.js';
import type { StoredSubmission } from './submissions.js';

const OF_PROBLEM = 'submission IN (SELECT serial FROM submissions WHERE problem = :problem)';

/** Queues every judged submission again. Those still waiting will meet today's tests anyway. */
export function startRejudge(store: Store, problem: string): void {
  store.run(
    `INSERT OR IGNORE INTO judgings (submission, purpose)
     SELECT submission, 'preview' FROM judgings
     WHERE purpose = 'official' AND verdict IS NOT NULL AND ${OF_PROBLEM} ORDER BY submission`,
    { problem },
  );
}

export function discardRejudge(store: Store, problem: string): void {
  store.run(`DELETE FROM judgings WHERE purpose = 'preview' AND ${OF_PROBLEM}`, { problem });
}

/** Makes the preview's results official, except where the judge failed. The replaced ones are kept for `undoRejudge`. */
export function applyRejudge(store: Store, problem: string): void {
  const usable = `purpose = 'preview' AND verdict != 'judge-error' AND ${OF_PROBLEM}`;
  store.transaction(() => {
    store.run('INSERT INTO rejudges VALUES (NULL, :problem, :now)', { problem, now: Date.now() });
    store.run(
      `INSERT INTO replaced
       SELECT :rejudge, submission, verdict, score, max_score, fingerprint, sandboxed, summary, grading, result
       FROM judgings JOIN results ON judging = serial
       WHERE purpose = 'official' AND submission IN (SELECT submission FROM judgings WHERE ${usable})`,
      { problem, rejudge: lastRejudge(store, problem)!.serial },
    );
    store.run(
      `DELETE FROM judgings
       WHERE purpose = 'official' AND submission IN (SELECT submission FROM judgings WHERE ${usable})`,
      { problem },
    );
    store.run(`UPDATE judgings SET purpose = 'official' WHERE ${usable}`, { problem });
    discardRejudge(store, problem);
  });
}

/** Gives the last rejudge that was applied and not undone. */
export function lastRejudge(
  store: Store,
  problem: string,
): { serial: number; appliedAt: number } | undefined {
  return store.first(
    'SELECT serial, applied_at AS appliedAt FROM rejudges WHERE problem = :problem ORDER BY serial DESC LIMIT 1',
    { problem },
  );
}

export type JudgedScore = Pick<StoredSubmission, 'id' | 'verdict' | 'score' | 'maxScore'>;

export function replacedBy(store: Store, rejudge: number): JudgedScore[] {
  return store.all(
    `SELECT id, verdict, score, max_score AS maxScore FROM replaced JOIN submissions ON submission = serial
     WHERE rejudge = :rejudge`,
    { rejudge },
  );
}

/** Puts back the results that the rejudge replaced. Submissions made since keep theirs. */
export function undoRejudge(store: Store, rejudge: number): void {
  const same = `rejudge = :rejudge AND replaced.submission = judgings.submission AND purpose = 'official'`;
  store.transaction(() => {
    store.run(
      `UPDATE judgings SET verdict = replaced.verdict, score = replaced.score, max_score = replaced.max_score,
         fingerprint = replaced.fingerprint, sandboxed = replaced.sandboxed
       FROM replaced WHERE ${same}`,
      { rejudge },
    );
    store.run(
      `REPLACE INTO results SELECT serial, summary, grading, result FROM replaced, judgings WHERE ${same}`,
      {
        rejudge,
      },
    );
    store.run('DELETE FROM rejudges WHERE serial = :rejudge', { rejudge });
  });
}
