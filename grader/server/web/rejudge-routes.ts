/**
 * The routes that preview, apply and undo a rejudge. Each step is refused if its effect would differ from what its page
 * showed.
 */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { messageOf } from '../../input-error.js';
import type { Problem } from '../../problem/problem.js';
import { count } from '../../text/words.js';
import { VERDICT_NAMES } from '../../verdict.js';
import { gradesOf } from '../class-grades.js';
import { describeTime } from '../clock.js';
import { refusal, statusOf } from '../refusal.js';
import type { Store } from '../store/database.js';
import { logChange } from '../store/log.js';
import {
  applyRejudge,
  discardRejudge,
  lastRejudge,
  replacedBy,
  startRejudge,
  undoRejudge,
  type JudgedScore,
} from '../store/rejudge.js';
import { rulesOf } from '../store/rules.js';
import { submissionsOfClass, type StoredSubmission } from '../store/submissions.js';
import { refuseStale, stamp } from './forms.js';
import { outOf, scoreText, timeView } from './history.js';
import { sendPage } from './pages.js';
import { logged, pathOf, problemOf, problemView, type Site } from './site.js';

function progressOf(previews: readonly StoredSubmission[]) {
  const [done, total] = [previews.filter(({ verdict }) => verdict).length, previews.length];
  return {
    status: done < total ? 'running' : 'done',
    done,
    total,
    text: `Judged ${done} of ${total} again.`,
  };
}

/** What would change if these outcomes took the place of the present ones. `source` identifies them in the form's stamp. */
function changesOf(store: Store, problem: Problem, outcomes: readonly JudgedScore[], source: unknown) {
  const { timeZone } = rulesOf(store, problem.name);
  const byId = new Map(outcomes.map((outcome) => [outcome.id, outcome]));
  const before = submissionsOfClass(store, problem.name);
  const after = before.map((submission) => ({ ...submission, ...byId.get(submission.id) }));
  const gradesAfter = new Map(
    gradesOf(store, problem, after).map((grade) => [grade.student.id, outOf(grade)]),
  );
  const outcome = (submission: StoredSubmission) =>
    [VERDICT_NAMES[submission.verdict ?? 'judge-error'], scoreText(submission)].filter(Boolean).join(', ');
  const differs = (change: { before: string; after: string }) => change.before !== change.after;
  const grades = gradesOf(store, problem, before)
    .map((grade) => ({
      id: grade.student.id,
      name: grade.student.name,
      path: pathOf(problem, 'students', grade.student.id),
      before: outOf(grade) ?? 'none',
      after: gradesAfter.get(grade.student.id) ?? 'none',
    }))
    .filter(differs);
  const submissions = before
    .map((submission, index) => ({ submission, before: outcome(submission), after: outcome(after[index]!) }))
    .filter(differs)
    .map((change) => ({
      ...change,
      received: timeView(change.submission.receivedAt, timeZone, describeTime),
    }));
  const seen = stamp([source, outcomes, grades]);
  return { judged: count(outcomes.length, 'submission'), grades, submissions, seen };
}

export function rejudgeRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;
  const previewsOf = (problem: Problem) => submissionsOfClass(store, problem.name, 'preview');
  const previewStamp = (problem: Problem) => stamp(previewsOf(problem).map(({ judging }) => judging));

  function applying(problem: Problem) {
    const previews = previewsOf(problem);
    const usable = previews.filter(({ verdict }) => verdict !== 'judge-error');
    const failed = previews.length - usable.length;
    const outcomes = usable.map(({ id, verdict, score, maxScore }) => ({ id, verdict, score, maxScore }));
    return {
      ...changesOf(store, problem, outcomes, previewStamp(problem)),
      failed: failed > 0 && count(failed, 'submission'),
    };
  }

  function undoing(problem: Problem) {
    const last = lastRejudge(store, problem.name);
    return (
      last && {
        ...changesOf(store, problem, replacedBy(store, last.serial), last.serial),
        serial: last.serial,
        applied: timeView(last.appliedAt, rulesOf(store, problem.name).timeZone),
      }
    );
  }

  function show(reply: FastifyReply, problem: Problem, error?: string) {
    const previews = previewsOf(problem);
    const progress = progressOf(previews);
    // A refused form's page has an address that cannot be polled or reloaded.
    const running = progress.status === 'running';
    return sendPage(reply, 'rejudge', {
      title: `Rejudge: ${problem.title}`,
      script: running && !error ? 'progress.js' : undefined,
      tab: { rejudge: true },
      problem: problemView(problem),
      error,
      progress: running && progress,
      changes: !running && previews.length > 0 && applying(problem),
      previewSeen: previews.length > 0 && previewStamp(problem),
      undo: previews.length === 0 && undoing(problem),
      anyJudged: submissionsOfClass(store, problem.name).some(({ verdict }) => verdict),
    });
  }

  /** Makes a route from a step, which gives the tab to go to next. */
  function handler(step: (request: FastifyRequest, problem: Problem) => 'class' | 'rejudge') {
    return (request: FastifyRequest, reply: FastifyReply) => {
      const problem = problemOf(site, request);
      try {
        return reply.redirect(pathOf(problem, step(request, problem)), 303);
      } catch (error) {
        return show(reply.code(statusOf(error)), problem, messageOf(error));
      }
    };
  }

  function commit(
    request: FastifyRequest,
    problem: Problem,
    verb: string,
    { judged, grades }: ReturnType<typeof changesOf>,
    change: () => void,
  ) {
    const what = `${verb} a rejudge of ${judged}, which changed ${count(grades.length, 'grade')}.`;
    logged(site, request, { problem: problem.name, what }, () => {
      change();
      for (const { id: person, before, after } of grades) {
        const entry = { problem: problem.name, person, what: `${verb} a rejudge: ${before} → ${after}.` };
        logChange(store, { ...entry, actor: request.person!.id });
      }
    });
  }

  const path = '/problems/:name/rejudge';
  app.get(path, (request, reply) => show(reply, problemOf(site, request)));
  app.get(`${path}/progress`, (request) => progressOf(previewsOf(problemOf(site, request))));

  app.post(
    path,
    handler((_request, problem) => {
      // A preview that is there already gains the submissions that have been judged since it began.
      startRejudge(store, problem.name);
      site.dispatcher.wake();
      return 'rejudge';
    }),
  );

  app.post(
    `${path}/apply`,
    handler((request, problem) => {
      const changes = applying(problem);
      refuseStale(request, 'the preview', changes.seen);
      const { status, total } = progressOf(previewsOf(problem));
      if (status !== 'done') throw refusal(409, 'The preview is not finished, so nothing was changed.');
      if (total > 0) commit(request, problem, 'Applied', changes, () => applyRejudge(store, problem.name));
      return 'class';
    }),
  );

  app.post(
    `${path}/discard`,
    handler((request, problem) => {
      refuseStale(request, 'the preview', previewStamp(problem));
      discardRejudge(store, problem.name);
      return 'rejudge';
    }),
  );

  app.post(
    `${path}/undo`,
    handler((request, problem) => {
      const changes = undoing(problem);
      if (!changes) throw refusal(409, 'There is no rejudge to undo.');
      refuseStale(request, 'the last rejudge or a grade', changes.seen);
      commit(request, problem, 'Undid', changes, () => undoRejudge(store, changes.serial));
      return 'class';
    }),
  );
}
