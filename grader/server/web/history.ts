/** Prepares one person's attempts at a problem, their grade and the rules that apply to them, for templates. */
import type { Problem } from '../../problem/problem.js';
import { count, points, sentence } from '../../text/words.js';
import { VERDICT_NAMES, type Verdict } from '../../verdict.js';
import { maxScoreOf, signedPoints } from '../class-grades.js';
import { daysAfter, describeDeadline, describeTime } from '../clock.js';
import {
  afterLateness,
  attemptLimitFor,
  attemptsUsed,
  daysLate,
  deadlineFor,
  gradeOf,
  isHeld,
  isPastCutOff,
  penaltyPercent,
} from '../standing.js';
import { commentCounts } from '../store/comments.js';
import { findPerson, isStaff } from '../store/people.js';
import { rulesOf, type Rules } from '../store/rules.js';
import { submissionsOfPerson, type StoredSubmission } from '../store/submissions.js';
import type { Site } from './site.js';

export function progressState(
  { dispatcher }: Site,
  submission: StoredSubmission,
): 'queued' | 'running' | 'done' {
  if (submission.verdict) return 'done';
  return dispatcher.progressOf(submission.judging) ? 'running' : 'queued';
}

/** Prepares a time for the `time` partial. The browser adds the reader's local time, if that differs. */
export function timeView(instant: number, timeZone: string, describe = describeDeadline) {
  return { iso: new Date(instant).toISOString(), text: describe(instant, timeZone), timeZone };
}

export function outOf({ score, maxScore }: { score?: number; maxScore: number }): string | undefined {
  return score === undefined ? undefined : `${points(score)} / ${points(maxScore)}`;
}

export function scoreText(submission: StoredSubmission): string | undefined {
  return !submission.verdict || submission.verdict === 'judge-error' ? undefined : outOf(submission);
}

/** What an attempt's score is worth once its lateness is taken into account. */
export function worthOf(rules: Rules, submission: StoredSubmission): number {
  return isPastCutOff(rules, submission) ? 0 : afterLateness(rules, submission, submission.score);
}

/** When held scores will be shown, as the end of a sentence. Undefined when they are not held. */
export function heldUntil(rules: Rules, person: string): string | undefined {
  if (!isHeld(rules, person)) return undefined;
  return rules.shown === 'after-deadline' ? 'after the deadline' : 'when the instructor releases them';
}

/** What lateness does to an attempt, as the end of a sentence. Undefined when it is on time. */
export function lateness(rules: Rules, receipt: Pick<StoredSubmission, 'person' | 'receivedAt'>) {
  const days = daysLate(rules, receipt);
  if (days === 0) return undefined;
  if (isPastCutOff(rules, receipt))
    return `after the ${rules.lateDays > 0 ? 'cut-off' : 'deadline'}, so it does not count`;
  const percent = penaltyPercent(rules, receipt);
  return `${count(days, 'day')} late, ${percent > 0 ? `so it loses ${points(percent)}% of its score` : 'at no cost'}`;
}

/** Describes the rules that apply to one person, or to the class if no person is given. */
export function termsOf(rules: Rules, person = '') {
  const { timeZone, opens, graceMinutes, lateDays, penaltyADay } = rules;
  const deadline = deadlineFor(rules, person);
  return {
    opens: opens !== null && opens > Date.now() && timeView(opens, timeZone),
    deadline: deadline !== null && timeView(deadline, timeZone),
    extended: deadline !== rules.deadline,
    grace: deadline !== null && graceMinutes > 0 && count(graceMinutes, 'minute'),
    cutOff: deadline !== null && lateDays > 0 && timeView(daysAfter(deadline, lateDays, timeZone), timeZone),
    penaltyADay,
    counts: rules.counts,
    attemptLimit: attemptLimitFor(rules, person),
    heldUntil: heldUntil(rules, person),
  };
}

/** The verdicts that say nothing about whether a program is right, so that they are never held. */
export const NEVER_HELD: readonly Verdict[] = ['compile-error', 'no-submission', 'judge-error'];

export function outcomeOf(site: Site, submission: StoredSubmission, held = false) {
  const { verdict } = submission;
  if (!verdict) return { outcome: progressState(site, submission) === 'running' ? 'Running' : 'Waiting' };
  return held && !NEVER_HELD.includes(verdict)
    ? { outcome: 'Received' }
    : { verdict, outcome: VERDICT_NAMES[verdict] };
}

/** One person's attempts, newest first. While they are `held`, nothing here tells a good one from a bad one. */
export function attemptsView(
  site: Site,
  submissions: readonly StoredSubmission[],
  rules: Rules,
  { counted, held }: { counted?: StoredSubmission; held: boolean },
) {
  const [first] = submissions;
  const comments = first && !held ? commentCounts(site.store, first.problem, first.person) : undefined;
  return submissions.toReversed().map((submission) => {
    const { id, fileName, voided, sentByStaff } = submission;
    const percent = isPastCutOff(rules, submission) ? 0 : penaltyPercent(rules, submission);
    return {
      id,
      fileName,
      voided,
      sentByStaff,
      received: timeView(submission.receivedAt, rules.timeZone, describeTime),
      ...outcomeOf(site, submission, held),
      score: held
        ? undefined
        : scoreText({ ...submission, score: afterLateness(rules, submission, submission.score) }),
      late: daysLate(rules, submission) > 0 && (percent > 0 ? `late, after −${points(percent)}%` : 'late'),
      counted: !held && submission === counted,
      comments: comments?.get(id),
    };
  });
}

/** A person's history as they may see it themselves, or as staff see it. */
export function historyOf(site: Site, problem: Problem, person: string, reader: 'owner' | 'staff' = 'owner') {
  const rules = rulesOf(site.store, problem.name);
  const submissions = submissionsOfPerson(site.store, problem.name, person);
  const held = reader === 'owner' && isHeld(rules, person) && !isStaff(findPerson(site.store, person));
  const used = attemptsUsed(submissions);
  const terms = {
    ...termsOf(rules, person),
    lateNow: lateness(rules, { person, receivedAt: Date.now() }),
    used: String(used),
    exhausted: used >= (attemptLimitFor(rules, person) ?? Infinity),
    held,
  };
  if (held) return { ...terms, score: undefined, attempts: attemptsView(site, submissions, rules, { held }) };
  const grade = gradeOf(person, submissions, rules, maxScoreOf(problem));
  const { override, counted, penalty, maxScore } = grade;
  return {
    ...terms,
    score: outOf(grade),
    penalty: penalty > 0 && points(penalty),
    overridden: override && sentence(override.reason),
    adjustments: grade.adjustments.map((adjustment) => ({
      ...adjustment,
      change: signedPoints(adjustment, maxScore),
      reason: sentence(adjustment.reason),
    })),
    attempts: attemptsView(site, submissions, rules, { counted: override ? undefined : counted, held }),
  };
}

export type History = ReturnType<typeof historyOf>;
