/** The routes that show one submission's progress and result, download its upload, and void it. */
import type { FastifyInstance, FastifyReply } from 'fastify';
import { handInOf } from '../../tasks/hand-in.js';
import { count, points, sentence } from '../../text/words.js';
import { describeTime } from '../clock.js';
import { findPerson, isStaff } from '../store/people.js';
import { peopleAhead } from '../store/queue.js';
import { rulesOf } from '../store/rules.js';
import {
  submissionsOfPerson,
  seedOf,
  setVoided,
  uploadOf,
  type StoredSubmission,
} from '../store/submissions.js';
import { SIGNED_IN, signedInAtMost } from './access.js';
import { reasonIn, refuseStale, stamp } from './forms.js';
import { heldUntil, lateness, progressState, scoreText, timeView, worthOf } from './history.js';
import { markingView } from './marking-view.js';
import { sendDownload, sendPage } from './pages.js';
import { resultView } from './result-view.js';
import { isHeldFrom, shownResult } from './shown-result.js';
import { field, logged, pathOf, problemView, submissionOf, UNAVAILABLE, type Site } from './site.js';

/** Why a submission that has no result will not get one soon. */
function holdUpOf(site: Site, submission: StoredSubmission): string | undefined {
  if (submission.verdict) return undefined;
  if (site.unavailable.has(submission.problem)) return UNAVAILABLE;
  if (site.dispatcher.outage()) return 'Judging is paused. This page moves on when it is back.';
  if (site.store.writeFault() && site.troubles().some(({ kind, outage }) => kind === 'disk' && outage))
    return 'Judging is paused: the judge cannot save results just now. Your submission is safe.';
  return undefined;
}

/**
 * Describes a submission's progress. While scores are `held`, no count of tests is given, since its pace shows which
 * are slow or skipped.
 */
function progressOf(site: Site, submission: StoredSubmission, held: boolean) {
  const { done = 0, total = 0 } = (!held && site.dispatcher.progressOf(submission.judging)) || {};
  const status = progressState(site, submission);
  const words = () => {
    switch (status) {
      case 'done':
        return 'Judged.';
      case 'running':
        if (held) return 'Checking your work.';
        if (total === 0) return handInOf(site.problems.get(submission.problem)?.kind ?? {}).judging;
        return done < total
          ? `Running tests: ${done} of ${total}.`
          : 'Tests finished. Preparing your result.';
      case 'queued': {
        if (submission.failures > 0) return 'The judge failed and will try again. That costs you nothing.';
        const ahead = peopleAhead(site.store, submission);
        return ahead > 0 ? `Waiting, behind ${count(ahead, 'student')}.` : 'Waiting for its turn.';
      }
    }
  };
  return { status, done, total: total || 1, text: holdUpOf(site, submission) ?? words() };
}

/** The page of the route's submission. `refused` is what a form on it sent, and why that was refused. */
export async function showSubmission(
  site: Site,
  reply: FastifyReply,
  refused?: { error: string; typed: unknown },
) {
  const { store } = site;
  const { request } = reply;
  const { submission, problem } = submissionOf(site, request);
  const me = request.person!;
  const rules = rulesOf(store, problem.name);
  const offered = site.problems.has(problem.name);
  const view = problemView(problem);
  const editPath = offered && view.handIn.runs ? `${view.path}/submissions?from=${submission.id}` : undefined;
  const held = isHeldFrom(site, request, problem.name);
  const result = submission.verdict ? shownResult(site, request, submission, problem) : undefined;
  const runLink = editPath && `${editPath}#run`;
  const worth = worthOf(rules, submission);
  return sendPage(reply, 'submission', {
    title: `${submission.fileName}: ${problem.title}`,
    ...refused,
    script: submission.verdict || refused ? undefined : 'progress.js',
    problem: view,
    offered,
    submission,
    owner: submission.person !== me.id && {
      ...findPerson(store, submission.person),
      path: pathOf(problem, 'students', submission.person),
    },
    draftKey: submission.person === me.id && JSON.stringify([me.id, problem.name]),
    received: timeView(submission.receivedAt, rules.timeZone),
    late: !submission.voided && lateness(rules, submission),
    lateScores: !held &&
      scoreText(submission) &&
      points(worth) !== points(submission.score) && { tests: points(submission.score), worth: points(worth) },
    heldUntil: heldUntil(rules, submission.person),
    voided: submission.voided && sentence(submission.voided),
    sentByStaff: submission.sentByStaff && sentence(submission.sentByStaff),
    seen: stamp(submission.voided),
    editPath,
    comparable: submission.verdict && submissionsOfPerson(store, problem.name, submission.person).length > 1,
    unsandboxed: isStaff(me) && submission.sandboxed === 0,
    seed: me.role === 'instructor' && submission.verdict && seedOf(store, submission),
    marking: !held && markingView(site, request, submission, rules, result),
    adjustPath: `/submissions/${submission.id}/adjustments`,
    progress: !submission.verdict && progressOf(site, submission, held),
    ...(result && (await resultView(site, request, { submission, problem, rules, result, runLink }))),
  });
}

export function submissionRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  app.get('/api/submissions/:id', SIGNED_IN, (request) => {
    const { submission, problem } = submissionOf(site, request);
    const result = submission.verdict ? shownResult(site, request, submission, problem) : null;
    const status = progressState(site, submission);
    if (!isHeldFrom(site, request, problem.name)) return { status, result };
    // If no sample was run, the verdict "accepted" would be mistaken for the real verdict.
    const saysNothing = result?.verdict === 'accepted' && result.tests.length === 0;
    return { status, held: true, result: saysNothing ? null : result };
  });

  app.get('/submissions/:id', signedInAtMost(600), (_request, reply) => showSubmission(site, reply));

  app.get('/submissions/:id/progress', SIGNED_IN, (request) => {
    const { submission } = submissionOf(site, request);
    return progressOf(site, submission, isHeldFrom(site, request, submission.problem));
  });

  app.get('/submissions/:id/upload', signedInAtMost(120), (request, reply) => {
    const { fileName, bytes } = uploadOf(store, submissionOf(site, request).submission.id);
    return sendDownload(reply, fileName, bytes);
  });

  app.post('/submissions/:id/void', (request, reply) => {
    const { submission } = submissionOf(site, request);
    refuseStale(request, 'this attempt', stamp(submission.voided));
    const reason = field(request.body, 'restore') ? null : reasonIn(request.body);
    const attempt = `the attempt of ${describeTime(submission.receivedAt, rulesOf(store, submission.problem).timeZone)}`;
    const what = reason ? `Voided ${attempt}: ${sentence(reason)}` : `Restored ${attempt}.`;
    if (reason !== submission.voided)
      logged(site, request, { problem: submission.problem, person: submission.person, what }, () =>
        setVoided(store, submission.id, reason),
      );
    return reply.redirect(`/submissions/${submission.id}`, 303);
  });
}
