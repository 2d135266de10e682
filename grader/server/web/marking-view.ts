/** The part of a submission's page where staff and student write to each other: comments, points and regrades. */
import type { FastifyRequest } from 'fastify';
import type { Result } from '../../result/result.js';
import { printable } from '../../text/printable.js';
import { describeTime } from '../clock.js';
import { commentsOn, openRequests, requestsOn, type Comment } from '../store/comments.js';
import { findPerson, isStaff, type Person } from '../store/people.js';
import type { Rules } from '../store/rules.js';
import type { StoredSubmission } from '../store/submissions.js';
import { adjustmentsView } from './adjustments.js';
import { historyOf, timeView } from './history.js';
import type { Site } from './site.js';

export function mayRemove(person: Person, comment: Comment): boolean {
  return person.role === 'instructor' || (isStaff(person) && person.id === comment.author);
}

/** Finds a student's open regrade request for a problem. There is at most one, on any of their attempts. */
export function openRequestOf({ store }: Site, { problem, person }: StoredSubmission) {
  return openRequests(store).find((each) => each.problem === problem && each.person === person);
}

/** Do not show this view to a student whose scores are held, because comments are feedback too. */
export function markingView(
  site: Site,
  request: FastifyRequest,
  submission: StoredSubmission,
  rules: Rules,
  result: Result | undefined,
) {
  const { store } = site;
  const me = request.person!;
  const problem = site.problems.get(submission.problem);
  const ofStudent = !isStaff(findPerson(store, submission.person));
  const when = (instant: number) => timeView(instant, rules.timeZone, describeTime);
  const paths = result?.sources.map(({ path }) => path) ?? [];
  const open = isStaff(me) ? undefined : openRequestOf(site, submission);
  const history = problem && historyOf(site, problem, submission.person, 'staff');
  return {
    path: `/submissions/${submission.id}`,
    comments: commentsOn(store, submission.id).map((comment) => ({
      ...comment,
      code: comment.code && printable(comment.code),
      when: when(comment.writtenAt),
      removable: mayRemove(me, comment),
    })),
    requests: requestsOn(store, submission.id).map((each) => ({ ...each, when: when(each.askedAt) })),
    // The headline is the attempt's own score, so the page must say if staff have changed the grade.
    changed:
      history &&
      'adjustments' in history &&
      (history.overridden || history.adjustments.length > 0) &&
      history,
    mayAsk: !isStaff(me) && submission.verdict && !open,
    askedElsewhere: open?.submission !== submission.id && open?.submission,
    mayMark: isStaff(me) && submission.person !== me.id,
    paths,
    severalFiles: paths.length > 1,
    adjust:
      isStaff(me) && ofStudent && history && adjustmentsView(problem, submission.person, rules, history),
  };
}
