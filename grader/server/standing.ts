/** Works out which of a student's attempts counts, and their grade, from the instructor's rules. */
import { roundGrade } from '../export/late.js';
import { daysBegun } from './clock.js';
import type { Adjustment, Override, Rules } from './store/rules.js';
import type { StoredSubmission } from './store/submissions.js';

const MINUTE = 60_000;

type Receipt = Pick<StoredSubmission, 'person' | 'receivedAt'>;

export interface Standing {
  readonly counted?: StoredSubmission;
  /** The attempts that could still change the grade: those not judged yet, and those that the judge failed on. */
  readonly unsettled: readonly StoredSubmission[];
  /** The attempts that arrived after the cut-off. */
  readonly late: readonly StoredSubmission[];
}

export interface Grade extends Standing {
  readonly override?: Override;
  /** Out of `maxScore`, after any penalty, adjustment or override. Undefined when nothing counts. */
  readonly score?: number;
  /** The problem's maximum today, whatever it was when the attempt was judged. */
  readonly maxScore: number;
  /** The points lost for lateness. */
  readonly penalty: number;
  readonly daysLate: number;
  /** The adjustments that are part of `score`. An override sets them all aside. */
  readonly adjustments: readonly Adjustment[];
}

/** An extension never shortens a student's time, even when the class's deadline moves past it. */
export function deadlineFor({ deadline, extensions }: Rules, person: string): number | null {
  return deadline === null ? null : Math.max(deadline, extensions.get(person) ?? deadline);
}

/**
 * Times are shown to the minute, so the whole of the deadline's minute is on time.
 * The minutes of grace are on time too, but days of lateness are still counted from the deadline.
 */
export function daysLate(rules: Rules, { person, receivedAt }: Receipt): number {
  const deadline = deadlineFor(rules, person);
  if (deadline === null || receivedAt < deadline + (1 + rules.graceMinutes) * MINUTE) return 0;
  return daysBegun(deadline, receivedAt - MINUTE, rules.timeZone);
}

export function isLate(rules: Rules, receipt: Receipt): boolean {
  return daysLate(rules, receipt) > 0;
}

/** Whether a student's scores and feedback are kept from them at present. A student with an extension waits for it to end. */
export function isHeld(rules: Rules, person: string, now = Date.now()): boolean {
  if (rules.shown === 'after-deadline') return !isLate(rules, { person, receivedAt: now });
  return rules.shown === 'when-released';
}

/** How many attempts a student has in all, or null if there is no limit. */
export function attemptLimitFor({ attemptLimit, extraAttempts }: Rules, person: string): number | null {
  return attemptLimit === null ? null : attemptLimit + (extraAttempts.get(person) ?? 0);
}

export function isPastCutOff(rules: Rules, receipt: Receipt): boolean {
  return daysLate(rules, receipt) > rules.lateDays;
}

export function penaltyPercent(rules: Rules, receipt: Receipt): number {
  return Math.min(100, daysLate(rules, receipt) * rules.penaltyADay);
}

/**
 * Counts the attempts that use up the limit. Void attempts, uploads with no program and the judge's failures do not.
 */
export function attemptsUsed(submissions: readonly StoredSubmission[]): number {
  return submissions.filter(
    ({ voided, verdict }) => !voided && verdict !== 'no-submission' && verdict !== 'judge-error',
  ).length;
}

/** Chooses the attempt that counts among one student's submissions, which must be oldest first. */
export function standingOf(submissions: readonly StoredSubmission[], rules: Rules): Standing {
  const valid = submissions.filter(({ voided }) => !voided);
  const late = valid.filter((submission) => isPastCutOff(rules, submission));
  const inTime = valid.filter((submission) => !late.includes(submission));
  const isOpen = ({ verdict }: StoredSubmission) => verdict === null || verdict === 'judge-error';
  const judged = inTime.filter((submission) => !isOpen(submission));
  // An upload with no program in it is a slip, not an attempt.
  const programs = judged.filter(({ verdict }) => verdict !== 'no-submission');
  // Attempts are compared as shares of their own maximum, after the late penalty.
  const bestPossibleShare = (submission: StoredSubmission) => 1 - penaltyPercent(rules, submission) / 100;
  const share = (submission: StoredSubmission) =>
    (submission.score / (submission.maxScore || 1)) * bestPossibleShare(submission);
  let counted: StoredSubmission | undefined;
  for (const submission of programs.length > 0 ? programs : judged) {
    if (!counted || rules.counts === 'last' || share(submission) >= share(counted)) counted = submission;
  }
  const couldCount = (submission: StoredSubmission) => {
    if (!counted || counted.verdict === 'no-submission') return true;
    if (rules.counts === 'last') return submissions.indexOf(submission) > submissions.indexOf(counted);
    return share(counted) < bestPossibleShare(submission);
  };
  return {
    counted,
    unsettled: inTime.filter((submission) => isOpen(submission) && couldCount(submission)),
    late,
  };
}

/** Converts a score to one out of another maximum. */
export function scaledTo(maximum: number, { score, maxScore }: Pick<Override, 'score' | 'maxScore'>): number {
  return (score * maximum) / (maxScore || 1);
}

/** What is left of an attempt's score after its late penalty. */
export function afterLateness(rules: Rules, receipt: Receipt, score: number): number {
  return roundGrade((score * (100 - penaltyPercent(rules, receipt))) / 100);
}

/** Adjustments come after the late penalty, and never take a grade below 0 or above the maximum. */
export function gradeOf(
  person: string,
  submissions: readonly StoredSubmission[],
  rules: Rules,
  maxScore: number,
): Grade {
  const standing = standingOf(submissions, rules);
  const { counted } = standing;
  const plain = {
    ...standing,
    maxScore,
    adjustments: [],
    penalty: 0,
    daysLate: counted ? daysLate(rules, counted) : 0,
  };
  const override = rules.overrides.get(person);
  if (override) return { ...plain, unsettled: [], override, score: roundGrade(scaledTo(maxScore, override)) };
  const adjustments = rules.adjustments.get(person) ?? [];
  if (!counted && adjustments.length === 0) return plain;
  const earned = counted ? scaledTo(maxScore, counted) : 0;
  const kept = counted ? afterLateness(rules, counted, earned) : 0;
  const adjusted = adjustments.reduce((sum, adjustment) => sum + scaledTo(maxScore, adjustment), kept);
  const score = roundGrade(Math.max(0, Math.min(maxScore, adjusted)));
  return { ...plain, adjustments, score, penalty: roundGrade(roundGrade(earned) - kept) };
}
