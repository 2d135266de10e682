/** Works out every student's grade for one problem, in the forms that pages, exports and the LMS need. */
import { gradeRows } from '../export/grades-csv.js';
import { roundGrade } from '../export/late.js';
import { groupBy } from '../group-by.js';
import { unjudged } from '../judge/results.js';
import { scoreOf } from '../judge/scoring.js';
import type { Problem } from '../problem/problem.js';
import { gradingOf, type Result, type Results } from '../result/result.js';
import { spreadsheetCsv } from '../text/spreadsheet-csv.js';
import { count, points, sentence } from '../text/words.js';
import { gradeOf, isHeld, scaledTo, type Grade } from './standing.js';
import type { Store } from './store/database.js';
import { everyone, type Enrolled } from './store/people.js';
import { isDraft, rulesOf, type Override } from './store/rules.js';
import {
  submissionsOfClass,
  submissionsOfPerson,
  summaryOf,
  type StoredSubmission,
} from './store/submissions.js';

export interface StudentGrade extends Grade {
  readonly student: Enrolled;
  /** The student has sent something, whether or not it counts. */
  readonly submitted: boolean;
}

export function maxScoreOf(problem: Problem): number {
  return scoreOf(problem, []).maxScore;
}

/** Gives a grade for each student on the roster, whether or not they have submitted. */
export function gradesOf(
  store: Store,
  problem: Problem,
  submissions: readonly StoredSubmission[] = submissionsOfClass(store, problem.name),
): StudentGrade[] {
  const rules = rulesOf(store, problem.name);
  const maxScore = maxScoreOf(problem);
  const own = groupBy(submissions, ({ person }) => person);
  return everyone(store)
    .filter(({ role }) => role === 'student')
    .map((student) => ({
      student,
      submitted: own.has(student.id),
      ...gradeOf(student.id, own.get(student.id) ?? [], rules, maxScore),
    }));
}

/**
 * Whether the student has no grade yet, not even a zero, because the attempts that decide it are still to be judged.
 */
export function isPending({ counted, unsettled }: Grade): boolean {
  return (!counted || counted.verdict === 'no-submission') && unsettled.length > 0;
}

/**
 * Whether the grade is pending only because the student's attempts are in the queue, and not because the judge failed.
 */
export function isWaiting(grade: Grade): boolean {
  return isPending(grade) && grade.unsettled.every(({ verdict }) => verdict === null);
}

/** A student's grade as far as it may be published, to the student or to a learning system. */
export type PublishedGrade =
  /** Nothing counts: the student has sent nothing, or only work that is void or too late. */
  | { readonly kind: 'none' }
  /** Scores are held, or the problem is a draft. A hold can end with the passing of time alone. */
  | { readonly kind: 'held' }
  /** An attempt that could change the grade is waiting to be judged. */
  | { readonly kind: 'pending' }
  /** The judge failed on an attempt that could change the grade. */
  | { readonly kind: 'judge-error' }
  /** `score` is after penalties, adjustments and overrides. `note` says which of these apply, or is empty. */
  | {
      readonly kind: 'final';
      readonly score: number;
      readonly maxScore: number;
      readonly note: string;
      /** When the attempt that counts arrived, if one does. */
      readonly receivedAt?: number;
    };

/** The one place that says which grade counts for a student. Pass `rules` to read them once for a whole class. */
export function publishedGrade(
  store: Store,
  problem: Problem,
  person: string,
  rules = rulesOf(store, problem.name),
): PublishedGrade {
  if (isHeld(rules, person) || isDraft(store, problem.name)) return { kind: 'held' };
  const submissions = submissionsOfPerson(store, problem.name, person);
  const grade = gradeOf(person, submissions, rules, maxScoreOf(problem));
  const { unsettled, score, maxScore } = grade;
  if (unsettled.some(({ verdict }) => verdict === null)) return { kind: 'pending' };
  if (unsettled.length > 0) return { kind: 'judge-error' };
  if (score === undefined) return { kind: 'none' };
  return {
    kind: 'final',
    score,
    maxScore,
    note: changesToScore(grade).join(' '),
    receivedAt: grade.counted?.receivedAt,
  };
}

/** Writes an adjustment with its sign, such as "+5" or "−2.5", scaled to the present maximum. */
export function signedPoints(adjustment: Override, maxScore: number): string {
  return `${adjustment.score < 0 ? '−' : '+'}${points(Math.abs(scaledTo(maxScore, adjustment)))}`;
}

/** A sentence for each thing that makes a grade differ from the score of its tests. */
function changesToScore({ override, adjustments, penalty, daysLate, maxScore }: Grade): string[] {
  return [
    ...(override ? [`Set by staff: ${sentence(override.reason)}`] : []),
    ...(penalty > 0 ? [`${count(daysLate, 'day')} late, which cost ${count(penalty, 'point')}.`] : []),
    ...adjustments.map((each) => `Adjusted by ${signedPoints(each, maxScore)}: ${sentence(each.reason)}`),
  ];
}

/** Gives what an instructor should know before using the grade. The note holds no text that the student wrote. */
export function caveatOf(grade: StudentGrade, { fingerprint }: Problem): string {
  const { counted, unsettled, late, override, maxScore } = grade;
  const failed = unsettled.filter(({ verdict }) => verdict === 'judge-error').length;
  const waiting = unsettled.length - failed;
  const lateScore = Math.max(0, ...late.map((submission) => scaledTo(maxScore, submission)));
  const basis = override ?? counted;
  const notes = changesToScore(grade);
  if (waiting > 0)
    notes.push(`Not final: ${count(waiting, 'attempt is', 'attempts are')} waiting to be judged.`);
  if (failed > 0) notes.push(`Not final: the judge failed on ${count(failed, 'attempt')}.`);
  if (!override && counted && counted.fingerprint !== fingerprint)
    notes.push('Judged with other problem files or another seed, and not rejudged.');
  if (basis && basis.maxScore !== maxScore)
    notes.push(`Scaled from ${points(basis.score)} out of ${points(basis.maxScore)}.`);
  if (!override && roundGrade(lateScore) > (grade.score ?? 0))
    notes.push(`A late attempt scored ${points(lateScore)} and does not count.`);
  if (!basis && grade.submitted && unsettled.length + late.length === 0) notes.push('Every attempt is void.');
  return notes.join(' ');
}

/** Gives the grades as results, for reports and exports. Each score is the student's grade, out of today's maximum. */
export function resultsOf(store: Store, problem: Problem, grades: readonly StudentGrade[]): Results {
  const submissions = grades.map((grade): Result => {
    const { student, counted, score = 0, maxScore } = grade;
    const { id, name } = student;
    const blank = { id, name, files: [], notes: [] };
    // A judge-error is no grade: it is left blank, where a no-submission would be a zero.
    if (isPending(grade)) return unjudged(blank, problem, 'judge-error', caveatOf(grade, problem));
    if (!counted) {
      const why = grade.submitted ? 'No attempt counts.' : 'Nothing was submitted.';
      return { ...unjudged(blank, problem, 'no-submission', why), score };
    }
    const summary = summaryOf(store, counted);
    const scaled = (amount: number) => roundGrade((amount * maxScore) / counted.maxScore);
    const groups = summary.groups.map((group) => ({
      ...group,
      score: scaled(group.score),
      maxScore: scaled(group.maxScore),
    }));
    return { ...summary, id, name, score, maxScore, groups, late: grade.daysLate > 0 };
  });
  const sandboxed = grades.every((grade) => grade.counted?.sandboxed !== 0);
  return { ...gradingOf(problem, sandboxed), submissions };
}

/**
 * Writes the grades.csv of the `grade` command, with two more columns: when the counted attempt arrived, and any
 * caveat.
 */
export function classCsv(store: Store, problem: Problem, grades: readonly StudentGrade[]): string {
  const [header = [], ...rows] = gradeRows(resultsOf(store, problem, grades).submissions);
  for (const [index, grade] of grades.entries()) {
    const row = rows[index]!;
    if (isWaiting(grade)) row[header.indexOf('verdict')] = 'waiting';
    if (grade.penalty > 0) row[header.indexOf('penalty')] = grade.penalty;
    row.push(grade.counted ? new Date(grade.counted.receivedAt).toISOString() : '', caveatOf(grade, problem));
  }
  return spreadsheetCsv([[...header, 'received', 'note'], ...rows]);
}
