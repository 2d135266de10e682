/**
 * What all routes share: the parts of the server, and finding the problem, student or submission that an address names.
 */
import type { FastifyRequest } from 'fastify';
import type { Problem } from '../../problem/problem.js';
import { handInOf, type HandInKind } from '../../tasks/hand-in.js';
import type { Assignments } from '../authoring/assignments.js';
import type { AuditQueue } from '../authoring/audits.js';
import { describeDeadline } from '../clock.js';
import type { Dispatcher } from '../dispatcher.js';
import type { ServerTrouble } from '../health.js';
import type { LtiConnection } from '../lti/connection.js';
import type { OidcProvider } from '../oidc.js';
import type { Catalogue, ProblemListing } from '../catalogue.js';
import { refusal } from '../refusal.js';
import type { Store } from '../store/database.js';
import { logChange, type Change } from '../store/log.js';
import { findPerson, isStaff, type Enrolled } from '../store/people.js';
import { isDraft, storedRules } from '../store/rules.js';
import { findSubmission, type StoredSubmission } from '../store/submissions.js';
import { zoneName } from '../time-zones.js';

/** What every route works with. */
export interface Site extends Catalogue {
  readonly store: Store;
  readonly assignments: Assignments;
  readonly audits: AuditQueue;
  readonly dispatcher: Dispatcher;
  readonly troubles: () => readonly ServerTrouble[];
  readonly oidc?: OidcProvider;
  readonly lti?: LtiConnection;
}

/** A field of a form, a query or a path. One that is absent, repeated or not text counts as empty. */
export function field(fields: unknown, name: string): string {
  const value = (fields as Record<string, unknown> | null | undefined)?.[name];
  return typeof value === 'string' ? value : '';
}

export const UNAVAILABLE = 'This problem is not available just now. What you have submitted to it is kept.';

/** Whether a problem is a draft that this visitor must not know of. */
export function isHiddenFrom({ store }: Site, request: FastifyRequest, problem: string): boolean {
  return !isStaff(request.person) && isDraft(store, problem);
}

/** When the problem opens, if this visitor must wait for that. */
export function openingFor(site: Site, request: FastifyRequest, problem: string): string | undefined {
  if (isHiddenFrom(site, request, problem)) return 'a day that is not set yet';
  const { opens, timeZone } = storedRules(site.store, problem);
  if (isStaff(request.person) || opens === null || opens <= Date.now()) return undefined;
  return describeDeadline(opens, zoneName(timeZone));
}

/** The problem of a route with `:name`. */
export function problemOf(site: Site, request: FastifyRequest): Problem {
  const name = field(request.params, 'name');
  const problem = site.problems.get(name);
  const hidden = isHiddenFrom(site, request, name);
  if (!problem && !hidden && site.unavailable.has(name)) throw refusal(503, UNAVAILABLE);
  if (!problem || hidden) {
    const open = [...site.problems.keys()].filter((other) => !openingFor(site, request, other));
    throw refusal(404, `There is no such problem. This judge has: ${open.join(', ') || 'none yet'}.`);
  }
  const opening = openingFor(site, request, name);
  if (opening) throw refusal(403, `This problem opens on ${opening}.`);
  return problem;
}

/** The person of a route with `:student`. */
export function studentOf({ store }: Site, request: FastifyRequest): Enrolled {
  const student = findPerson(store, field(request.params, 'student'));
  if (!student) throw refusal(404, 'Nobody on the roster has that id.');
  return student;
}

/** By default, the submission of a route with `:id`. To a student, another's work looks like none at all. */
export function submissionOf(
  site: Site,
  request: FastifyRequest,
  id = field(request.params, 'id'),
): { submission: StoredSubmission; problem: ProblemListing } {
  const submission = findSubmission(site.store, id);
  const problem =
    submission && (site.problems.get(submission.problem) ?? site.unavailable.get(submission.problem));
  if (
    !problem ||
    isHiddenFrom(site, request, submission.problem) ||
    (submission.person !== request.person!.id && !isStaff(request.person))
  ) {
    throw refusal(404, 'You have no such submission.');
  }
  return { submission, problem };
}

/** Makes a change and its entry in the log, both or neither. */
export function logged<T>(
  { store }: Site,
  request: FastifyRequest,
  entry: Omit<Change, 'actor'>,
  change: () => T,
): T {
  return store.transaction(() => {
    logChange(store, { ...entry, actor: request.person!.id });
    return change();
  });
}

export function pathOf({ name }: Pick<Problem, 'name'>, ...rest: string[]): string {
  return ['/problems', ...[name, ...rest].map(encodeURIComponent)].join('/');
}

/** Prepares a problem for the heading and the tabs of its pages. */
export function problemView(problem: ProblemListing | Problem): {
  name: string;
  title: string;
  path: string;
  handIn: HandInKind;
} {
  return {
    name: problem.name,
    title: problem.title,
    path: pathOf(problem),
    handIn: handInOf('kind' in problem ? problem.kind : {}),
  };
}
