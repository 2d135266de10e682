/**
 * Database queries for a problem's rules: its dates, its late policy, which attempt counts, and exceptions for single
 * students.
 */
import { groupBy } from '../../group-by.js';
import { MACHINE_ZONE, zoneName } from '../time-zones.js';
import type { Store } from './database.js';

/** When students are shown their scores and feedback. Until then these are held. */
export const SHOWN = ['at-once', 'after-deadline', 'when-released'] as const;

export interface ClassRules {
  /** The release date, before which students cannot see the problem. */
  readonly opens: number | null;
  /** The start of the last minute that is on time. */
  readonly deadline: number | null;
  /** An IANA name. Every time on the problem's pages is shown in it. */
  readonly timeZone: string;
  readonly counts: 'best' | 'last';
  readonly graceMinutes: number;
  /** The percentage of its own score that an attempt loses for each day begun after the deadline. */
  readonly penaltyADay: number;
  /** The cut-off: how many days after the deadline an attempt still counts. */
  readonly lateDays: number;
  readonly attemptLimit: number | null;
  readonly shown: (typeof SHOWN)[number];
}

/** A grade set by hand, out of the problem's maximum at that time. */
export interface Override {
  readonly score: number;
  readonly maxScore: number;
  readonly reason: string;
}

/** Points that staff add to a grade. A negative `score` takes points away. */
export interface Adjustment extends Override {
  readonly serial: number;
  readonly person: string;
  readonly authorName: string;
}

export interface Rules extends ClassRules {
  /** Deadlines by student id. */
  readonly extensions: ReadonlyMap<string, number>;
  readonly overrides: ReadonlyMap<string, Override>;
  readonly adjustments: ReadonlyMap<string, readonly Adjustment[]>;
  /** How many attempts a student has beyond the class's limit. */
  readonly extraAttempts: ReadonlyMap<string, number>;
}

const DEFAULTS: ClassRules = {
  opens: null,
  deadline: null,
  timeZone: MACHINE_ZONE,
  counts: 'best',
  graceMinutes: 0,
  penaltyADay: 0,
  lateDays: 0,
  attemptLimit: null,
  shown: 'at-once',
};

/** Gives the class's rules with the time zone as it was typed, which in an old data folder may be an abbreviation. */
export function storedRules(store: Store, problem: string): ClassRules {
  return (
    store.first<ClassRules>(
      `SELECT opens, deadline, time_zone AS timeZone, counts, grace_minutes AS graceMinutes,
         penalty_a_day AS penaltyADay, late_days AS lateDays, attempt_limit AS attemptLimit, shown
       FROM rules WHERE problem = :problem`,
      { problem },
    ) ?? DEFAULTS
  );
}

export function rulesOf(store: Store, problem: string): Rules {
  const stored = storedRules(store, problem);
  const extensions = store.all<{ person: string; deadline: number }>(
    'SELECT person, deadline FROM extensions WHERE problem = :problem ORDER BY person',
    { problem },
  );
  const overrides = store.all<Override & { person: string }>(
    'SELECT person, score, max_score AS maxScore, reason FROM overrides WHERE problem = :problem',
    { problem },
  );
  const adjustments = store.all<Adjustment>(
    `SELECT serial, person, name AS authorName, score, max_score AS maxScore, reason
     FROM adjustments JOIN people ON id = author WHERE problem = :problem ORDER BY serial`,
    { problem },
  );
  const extraAttempts = store.all<{ person: string; attempts: number }>(
    'SELECT person, attempts FROM extra_attempts WHERE problem = :problem',
    { problem },
  );
  return {
    ...stored,
    adjustments: groupBy(adjustments, ({ person }) => person),
    extraAttempts: new Map(extraAttempts.map(({ person, attempts }) => [person, attempts])),
    timeZone: zoneName(stored.timeZone),
    extensions: new Map(extensions.map(({ person, deadline }) => [person, deadline])),
    overrides: new Map(overrides.map(({ person, ...override }) => [person, override])),
  };
}

export function saveRules(store: Store, problem: string, rules: ClassRules): void {
  store.run(
    `REPLACE INTO rules VALUES (:problem, :deadline, :timeZone, :counts, :opens, :graceMinutes, :penaltyADay,
       :lateDays, :attemptLimit, :shown)`,
    { problem, ...rules },
  );
}

/** A deadline of null takes the extension away. */
export function saveExtension(store: Store, problem: string, person: string, deadline: number | null): void {
  if (deadline === null) {
    store.run('DELETE FROM extensions WHERE problem = :problem AND person = :person', { problem, person });
  } else {
    store.run('REPLACE INTO extensions VALUES (:problem, :person, :deadline)', { problem, person, deadline });
  }
}

export function saveOverride(store: Store, problem: string, person: string, override: Override | null): void {
  if (override === null) {
    store.run('DELETE FROM overrides WHERE problem = :problem AND person = :person', { problem, person });
  } else {
    store.run('REPLACE INTO overrides VALUES (:problem, :person, :score, :maxScore, :reason)', {
      problem,
      person,
      ...override,
    });
  }
}

export function saveExtraAttempts(store: Store, problem: string, person: string, attempts: number): void {
  store.run('REPLACE INTO extra_attempts VALUES (:problem, :person, :attempts)', {
    problem,
    person,
    attempts,
  });
}

export function addAdjustment(
  store: Store,
  adjustment: Override & Readonly<Record<'problem' | 'person' | 'author', string>>,
): void {
  store.run('INSERT INTO adjustments VALUES (NULL, :problem, :person, :author, :score, :maxScore, :reason)', {
    ...adjustment,
  });
}

export function removeAdjustment(store: Store, serial: number): void {
  store.run('DELETE FROM adjustments WHERE serial = :serial', { serial });
}

/** Whether a problem is a draft. Students cannot see a draft at all, not even its title. */
export function isDraft(store: Store, problem: string): boolean {
  return store.first('SELECT 1 FROM drafts WHERE problem = :problem', { problem }) !== undefined;
}

export function setDraft(store: Store, problem: string, draft: boolean): void {
  const sql = draft ? 'REPLACE INTO drafts VALUES (:problem)' : 'DELETE FROM drafts WHERE problem = :problem';
  store.run(sql, { problem });
}
