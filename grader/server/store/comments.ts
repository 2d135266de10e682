/** Database queries for staff's comments on an attempt, and for students' requests for a regrade. */
import type { Store } from './database.js';

/** A line of a submission's source, with its text. */
export interface CodeLine {
  readonly path: string;
  readonly line: number;
  readonly code: string;
}

type NullIfAbsent<Fields> = { readonly [Key in keyof Fields]: Fields[Key] | null };

export interface Comment extends NullIfAbsent<CodeLine> {
  readonly serial: number;
  readonly author: string;
  readonly authorName: string;
  readonly writtenAt: number;
  readonly text: string;
}

/** Comments on the whole attempt come first, and then those on lines, in the order of the code. */
export function commentsOn(store: Store, submission: string): Comment[] {
  return store.all(
    `SELECT serial, author, name AS authorName, written_at AS writtenAt, text, path, line, code
     FROM comments JOIN people ON id = author WHERE submission = :submission ORDER BY path, line, serial`,
    { submission },
  );
}

/** How many comments there are on each of a person's attempts that has any, by the attempt's id. */
export function commentCounts(store: Store, problem: string, person: string): Map<string, number> {
  const rows = store.all<{ id: string; comments: number }>(
    `SELECT id, count(*) AS comments FROM submissions JOIN comments ON submission = id
     WHERE problem = :problem AND person = :person GROUP BY id`,
    { problem, person },
  );
  return new Map(rows.map(({ id, comments }) => [id, comments]));
}

export function addComment(
  store: Store,
  comment: Readonly<Record<'submission' | 'author' | 'text', string>>,
  place: CodeLine | undefined,
): void {
  store.run('INSERT INTO comments VALUES (NULL, :submission, :author, :now, :text, :path, :line, :code)', {
    ...comment,
    ...(place ?? { path: null, line: null, code: null }),
    now: Date.now(),
  });
}

export function removeComment(store: Store, serial: number): void {
  store.run('DELETE FROM comments WHERE serial = :serial', { serial });
}

export interface RegradeRequest {
  readonly serial: number;
  readonly submission: string;
  readonly problem: string;
  readonly person: string;
  readonly personName: string;
  readonly askedAt: number;
  readonly question: string;
  /** Null while the request is open. */
  readonly answer: string | null;
  readonly answererName: string | null;
}

const REQUESTS = `
  SELECT request.serial, submission, problem, person, student.name AS personName, asked_at AS askedAt,
    question, answer, answerer.name AS answererName
  FROM regrade_requests request JOIN submissions ON submissions.id = submission
    JOIN people student ON student.id = person LEFT JOIN people answerer ON answerer.id = answered_by`;

/** Oldest first. */
export function requestsOn(store: Store, submission: string): RegradeRequest[] {
  return store.all(`${REQUESTS} WHERE submission = :submission ORDER BY request.serial`, { submission });
}

/** Oldest first. */
export function openRequests(store: Store): RegradeRequest[] {
  return store.all(`${REQUESTS} WHERE answer IS NULL ORDER BY asked_at`);
}

export function openRequestCount(store: Store): number {
  return store.first<{ open: number }>('SELECT count(*) AS open FROM regrade_requests WHERE answer IS NULL')!
    .open;
}

export function addRequest(store: Store, submission: string, question: string): void {
  store.run('INSERT INTO regrade_requests VALUES (NULL, :submission, :now, :question, NULL, NULL)', {
    submission,
    question,
    now: Date.now(),
  });
}

export function answerRequest(store: Store, serial: number, answer: string, author: string): void {
  store.run('UPDATE regrade_requests SET answer = :answer, answered_by = :author WHERE serial = :serial', {
    serial,
    answer,
    author,
  });
}
