/**
 * Decides which sheet each student has, for problems that are worked by hand. Sheets are seeded from the server's
 * secret, so nobody else can print their answer key. Once a student may have seen the feedback on a sheet, their next
 * attempt is on a new one.
 */
import { hashOf } from '../hash.js';
import type { Problem } from '../problem/problem.js';
import type { SheetKey } from '../tasks/hand-in.js';
import { isHeld } from './standing.js';
import type { Store } from './store/database.js';
import { logChange } from './store/log.js';
import { findPerson, isStaff } from './store/people.js';
import { seedSecret } from './store/queue.js';
import { rulesOf, saveRules, storedRules } from './store/rules.js';
import {
  giveSheet,
  isMarked,
  receiptOf,
  recordSharedSheet,
  sheetsGiven,
  type GivenSheet,
} from './store/sheets.js';

function keyOf(store: Store, { name, seed }: Problem, { number, edition }: GivenSheet): SheetKey {
  // Sheet 0 was handed out by a release that made it from --seed alone.
  if (number === 0) return { seed, edition };
  return { seed: hashOf([seedSecret(store), 'sheet', name, seed ?? '', String(number)]), edition };
}

/** Gives a person's sheets, oldest first. A person who has none is given their first. */
function everySheet(store: Store, problem: Problem, person: string): GivenSheet[] {
  const given = sheetsGiven(store, problem.name, person);
  if (given.length > 0) return given;
  giveSheet(store, problem.name, person, problem.task.sheets!.edition);
  return sheetsGiven(store, problem.name, person);
}

/**
 * Replaces a person's sheet if its feedback is theirs to see. The change is stored, so that holding the feedback
 * again, as an extension does, cannot bring the old sheet back.
 */
export function retireMarkedSheet(store: Store, problem: Problem, person: string): void {
  const { sheets } = problem.task;
  if (!sheets || sheets.isShared) return;
  const last = sheetsGiven(store, problem.name, person).at(-1);
  if (!last || !isMarked(store, problem.name, person, last)) return;
  if (isHeld(rulesOf(store, problem.name), person) && !isStaff(findPerson(store, person))) return;
  giveSheet(store, problem.name, person, sheets.edition);
}

/** The sheet that a person's next attempt is on. `isFirst` says that they have had no other. */
export function currentSheet(
  store: Store,
  problem: Problem,
  person: string,
): { key: SheetKey; isFirst: boolean } {
  retireMarkedSheet(store, problem, person);
  const given = everySheet(store, problem, person);
  return { key: keyOf(store, problem, given.at(-1)!), isFirst: given.length === 1 };
}

/**
 * The sheet that a submission was made on, however often it is judged again. Work that staff send in for a student
 * may be on any sheet that the student had by then, so all those are given, the newest first.
 */
export function sheetsOfAttempt(store: Store, problem: Problem, id: string): SheetKey[] {
  const { serial, person, sentByStaff } = receiptOf(store, id);
  const earlier = everySheet(store, problem, person).filter(
    ({ afterSubmission }) => afterSubmission < serial,
  );
  return earlier
    .slice(sentByStaff === null ? -1 : 0)
    .reverse()
    .map((sheet) => keyOf(store, problem, sheet));
}

/** Whether a student could copy the feedback on a sheet into a further attempt on that same sheet. */
export function canCopyFeedback(store: Store, { name, task }: Problem): boolean {
  const { attemptLimit, shown } = storedRules(store, name);
  return task.sheets?.isShared === true && attemptLimit !== 1 && shown === 'at-once';
}

/** A problem with one sheet for everyone starts with one attempt. After that, its rules are the instructor's. */
export function limitSharedSheet(store: Store, problem: Problem): void {
  if (!problem.task.sheets?.isShared) return;
  store.transaction(() => {
    if (!recordSharedSheet(store, problem.name) || !canCopyFeedback(store, problem)) return;
    saveRules(store, problem.name, { ...storedRules(store, problem.name), attemptLimit: 1 });
    const what =
      'Limit on attempts: 1, because everyone has the same sheet and its feedback gives the answer away.';
    logChange(store, { actor: null, problem: problem.name, what });
  });
}
