/** Database queries for the log of who changed which grade, rule or person. Entries are only ever added. */
import type { Store } from './database.js';

export interface Change {
  /** Null for the command line. */
  readonly actor: string | null;
  readonly problem?: string | null;
  /** The person whom the change is about. */
  readonly person?: string | null;
  readonly what: string;
}

interface LogEntry extends Change {
  readonly serial: number;
  readonly at: number;
  readonly actorName: string | null;
  readonly personName: string | null;
}

/** Adds an entry. Call it in the transaction that makes the change. */
export function logChange(store: Store, { actor, problem = null, person = null, what }: Change): void {
  store.run('INSERT INTO log VALUES (NULL, :at, :actor, :problem, :person, :what)', {
    at: Date.now(),
    actor,
    problem,
    person,
    what,
  });
}

/** Newest first. */
export function logBefore(store: Store, serial: number, most: number): LogEntry[] {
  return store.all(
    `SELECT serial, at, actor, problem, person, what, actors.name AS actorName, people.name AS personName
     FROM log LEFT JOIN people actors ON actors.id = actor LEFT JOIN people ON people.id = person
     WHERE serial < :serial ORDER BY serial DESC LIMIT :most`,
    { serial, most },
  );
}
