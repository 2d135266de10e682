/** The part of a submission's page where staff and student write to each other: comments, points and regrades. */
import type { FastifyRequest } from 'fastify';
import type { Result } from '../../result/result.js';
import { printable } from '../../text/printable.js';
import { describeTime } from '../clock.js';
import { commentsOn, openRequests, requestsOn, type Comment } from '../store/comments.js';
import { findPerson, isStaff, type Person } from '../store/people.js';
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
  entry: StoredSubmission,
  timeZone: string,
  result: Result | undefined,
) {
  const { store } = site;
  const me = request.person!;
  const problem = site.problems.get(entry.problem);
  const ofStudent = !isStaff(findPerson(store, entry.person));
  const when = (instant: number) => timeView(instant, timeZone, describeTime);
  const paths = result?.sources.map(({ path }) => path) ?? [];
  const open = isStaff(me) ? undefined : openRequestOf(site, entry);
  const history = problem && historyOf(site, problem, entry.person, 'staff');
  return {
    path: `/submissions/${entry.id}`,
    comments: commentsOn(store, entry.id).map((comment) => ({
      ...comment,
      code: comment.code && printable(comment.code),
      when: when(comment.writtenAt),
      removable: mayRemove(me, comment),
    })),
    requests: requestsOn(store, entry.id).map((each) => ({ ...each, when: when(each.askedAt) })),
    // The headline is the attempt's own score, so the page must say if staff have changed the grade.
    changed:
      history &&
      'adjustments' in history &&
      (history.overridden || history.adjustments.length > 0) &&
      history,
    mayAsk: !isStaff(me) && entry.verdict && !open,
    askedElsewhere: open?.submission !== entry.id && open?.submission,
    mayMark: isStaff(me) && entry.person !== me.id,
    paths,
    severalFiles: paths.length > 1,
    adjust: isStaff(me) && ofStudent && problem && adjustmentsView(site, problem, entry.person),
  };
}
