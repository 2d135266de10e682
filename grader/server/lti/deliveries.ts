/**
 * Finds the grades that must be sent to the learning system (LMS), by comparing each with the last score sent for it.
 *
 * This comparison finds every change, whatever caused it, so no other code has to announce one. Both the sender and the
 * staff's LMS page use it.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Problem } from '../../problem/problem.js';
import { maxScoreOf, publishedGrade } from '../class-grades.js';
import type { Store } from '../store/database.js';
import { everyone, type Enrolled } from '../store/people.js';
import { rulesOf, type Rules } from '../store/rules.js';
import type { Score } from './services.js';
import { accountOfPerson, lastSent, type Column, type SentScore } from './store.js';

const STUDENTS_A_TURN = 25;

/** A column of the LMS's gradebook, with the problem that fills it. */
export interface Destination {
  readonly issuer: string;
  readonly column: Column;
  readonly problem: Problem;
}

export interface Due {
  readonly kind: 'due';
  readonly student: Enrolled;
  readonly userId: string;
  readonly score: Score;
  readonly last: SentScore | undefined;
}

/** Whether one student's grade has reached one column, and if not, why. */
export type GradeDelivery =
  | Due
  | {
      /** `no-account` is a student with a grade, whose id in the LMS is not known. */
      readonly kind: 'arrived' | 'none' | 'held' | 'pending' | 'judge-error' | 'no-account';
      readonly student: Enrolled;
      readonly last: SentScore | undefined;
    };

export function isSameScore(a: Score, b: Score): boolean {
  return a.score === b.score && a.maxScore === b.maxScore && a.comment === b.comment;
}

export function deliveryOf(
  store: Store,
  { issuer, column, problem }: Destination,
  student: Enrolled,
  rules?: Rules,
): GradeDelivery {
  const grade = publishedGrade(store, problem, student.id, rules);
  const userId = accountOfPerson(store, issuer, student.id)?.userId;
  const last = userId === undefined ? undefined : lastSent(store, column, userId);
  let score: Score;
  if (grade.kind === 'final') {
    score = {
      score: grade.score,
      maxScore: grade.maxScore,
      comment: grade.note,
      receivedAt: grade.receivedAt,
    };
  } else if (grade.kind === 'none' && last) {
    // A grade that no longer counts must not stay in the LMS. The judge's own gradebook has a zero here too.
    score = { score: 0, maxScore: maxScoreOf(problem), comment: 'No attempt counts.' };
  } else {
    return { kind: grade.kind, student, last };
  }
  if (userId === undefined) return { kind: 'no-account', student, last };
  if (last?.arrived && isSameScore(last, score)) return { kind: 'arrived', student, last };
  return { kind: 'due', student, userId, score, last };
}

/**
 * Gives the state of each student's grade. It yields to other work now and then, so that a large class delays no page.
 */
export async function deliveriesTo(store: Store, destination: Destination): Promise<GradeDelivery[]> {
  const rules = rulesOf(store, destination.problem.name);
  const deliveries: GradeDelivery[] = [];
  for (const student of everyone(store).filter(({ role }) => role === 'student')) {
    deliveries.push(deliveryOf(store, destination, student, rules));
    if (deliveries.length % STUDENTS_A_TURN === 0) await nextTurn();
  }
  return deliveries;
}
