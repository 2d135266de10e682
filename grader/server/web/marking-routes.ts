/** The routes by which staff comment on an attempt and adjust its grade, and students ask for a regrade. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { InputError, messageOf } from '../../input-error.js';
import { describeTime } from '../clock.js';
import { refusal, statusOf } from '../refusal.js';
import {
  addComment,
  addRequest,
  answerRequest,
  commentsOn,
  openRequests,
  removeComment,
  requestsOn,
  type CodeLine,
} from '../store/comments.js';
import { rulesOf } from '../store/rules.js';
import { resultOf, type StoredSubmission } from '../store/submissions.js';
import { signedInAtMost, STAFF } from './access.js';
import { adjust } from './adjustments.js';
import { numberField, paragraphsIn } from './forms.js';
import { timeView } from './history.js';
import { mayRemove, openRequestOf } from './marking-view.js';
import { sendPage } from './pages.js';
import { isHeldFrom } from './shown-result.js';
import { field, logged, submissionOf, UNAVAILABLE, type Site } from './site.js';
import { showSubmission } from './submission-routes.js';

const REQUESTS_A_MINUTE = 10;

export function markingRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  /** Makes a change that concerns an attempt. `describe` is given the words that name the attempt. */
  function change(
    request: FastifyRequest,
    { problem, person, receivedAt }: StoredSubmission,
    describe: (attempt: string) => string,
    write: () => void,
  ): void {
    const what = describe(`the attempt of ${describeTime(receivedAt, rulesOf(store, problem).timeZone)}`);
    logged(site, request, { problem, person, what }, write);
  }

  /**
   * Makes a route's handler from a step. If the step refuses the form, the submission's page shows the form again as it
   * was typed.
   */
  function handler(anchor: string, step: (request: FastifyRequest, submission: StoredSubmission) => void) {
    return (request: FastifyRequest, reply: FastifyReply) => {
      const { submission } = submissionOf(site, request);
      try {
        step(request, submission);
        return reply.redirect(`/submissions/${submission.id}${anchor}`, 303);
      } catch (error) {
        return showSubmission(site, reply.code(statusOf(error)), {
          error: messageOf(error),
          typed: request.body,
        });
      }
    };
  }

  function lineIn(form: unknown, submission: StoredSubmission): CodeLine | undefined {
    if (!field(form, 'line').trim()) return undefined;
    const sources = submission.verdict ? resultOf(store, submission).sources : [];
    const source = sources.find(({ path }) => sources.length === 1 || path === field(form, 'path'));
    if (!source)
      throw new InputError('Choose one of the files that this page shows, or leave the line empty.');
    const lines = source.text.trimEnd().split('\n');
    const line = numberField(form, 'line', { label: 'The line', min: 1, max: lines.length, whole: true })!;
    return { path: source.path, line, code: lines[line - 1]!.trim() };
  }

  function comment(request: FastifyRequest, submission: StoredSubmission): void {
    const { body } = request;
    const me = request.person!;
    if (field(body, 'remove')) {
      const old = commentsOn(store, submission.id).find(
        ({ serial }) => String(serial) === field(body, 'remove'),
      );
      if (!old) throw refusal(409, 'That comment has been removed already.');
      if (!mayRemove(me, old)) throw refusal(403, "Only an instructor can remove someone else's comment.");
      const describe = (attempt: string) => `Removed a comment on ${attempt}: ${old.text}`;
      return change(request, submission, describe, () => removeComment(store, old.serial));
    }
    const text = paragraphsIn(body, 'comment', 'comment');
    const place = lineIn(body, submission);
    const where = place ? `line ${place.line} of ${place.path} in ` : '';
    change(
      request,
      submission,
      (attempt) => `Commented on ${where}${attempt}: ${text}`,
      () => addComment(store, { submission: submission.id, author: me.id, text }, place),
    );
  }

  function ask(request: FastifyRequest, submission: StoredSubmission): void {
    if (request.person!.role !== 'student') throw refusal(403, 'Only its student can ask for a regrade.');
    if (!submission.verdict || isHeldFrom(site, request, submission.problem))
      throw refusal(409, 'You can ask for a regrade once you have been shown the result.');
    if (openRequestOf(site, submission))
      throw refusal(409, 'You have an open request for this problem. You can ask again once it is answered.');
    const question = paragraphsIn(request.body, 'question', 'request');
    change(
      request,
      submission,
      (attempt) => `Asked for a regrade of ${attempt}: ${question}`,
      () => addRequest(store, submission.id, question),
    );
  }

  function answer(request: FastifyRequest, submission: StoredSubmission): void {
    const open = requestsOn(store, submission.id).find(
      ({ serial, answer }) => answer === null && String(serial) === field(request.body, 'request'),
    );
    if (!open) throw refusal(409, 'That request is not open. Someone else may have answered it meanwhile.');
    const text = paragraphsIn(request.body, 'answer', 'answer');
    change(
      request,
      submission,
      (attempt) => `Answered the request for a regrade of ${attempt}: ${text}`,
      () => answerRequest(store, open.serial, text, request.person!.id),
    );
  }

  function adjustFromAttempt(request: FastifyRequest, submission: StoredSubmission): void {
    const problem = site.problems.get(submission.problem);
    if (!problem) throw refusal(503, UNAVAILABLE);
    adjust(site, request, problem, submission.person);
  }

  app.post('/submissions/:id/comments', STAFF, handler('#comments', comment));
  app.post('/submissions/:id/adjustments', STAFF, handler('#comment-form', adjustFromAttempt));
  app.post('/submissions/:id/regrade', signedInAtMost(REQUESTS_A_MINUTE), handler('#regrade', ask));
  app.post('/submissions/:id/regrade/answer', STAFF, handler('#regrade', answer));

  app.get('/regrades', STAFF, (_request, reply) =>
    sendPage(reply, 'regrades', {
      title: 'Regrade requests',
      requests: openRequests(store).map((each) => ({
        ...each,
        title: site.problems.get(each.problem)?.title ?? each.problem,
        when: timeView(each.askedAt, rulesOf(store, each.problem).timeZone, describeTime),
      })),
    }),
  );
}
