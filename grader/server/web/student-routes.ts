/**
 * The staff's page about one student and one problem, with its forms: an extension, extra attempts, points, an
 * override, and submitting for the student.
 */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { InputError, messageOf } from '../../input-error.js';
import type { Problem } from '../../problem/problem.js';
import { sentence } from '../../text/words.js';
import { maxScoreOf } from '../class-grades.js';
import { describeDeadline, readingAt } from '../clock.js';
import { statusOf } from '../refusal.js';
import { rulesOf, saveExtension, saveExtraAttempts, saveOverride, type Rules } from '../store/rules.js';
import { addSubmission } from '../store/submissions.js';
import { STAFF } from './access.js';
import { adjust, adjustmentsView } from './adjustments.js';
import { numberField, reasonIn, refuseStale, stamp, timeIn } from './forms.js';
import { historyOf, outOf, type History } from './history.js';
import { sendPage } from './pages.js';
import { field, logged, pathOf, problemOf, problemView, studentOf, type Site } from './site.js';
import { fileIn } from './uploads.js';

interface Subject {
  readonly problem: Problem;
  readonly person: string;
  readonly rules: Rules;
  readonly history: History;
}

export function studentRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  function subjectOf(request: FastifyRequest): Subject {
    const problem = problemOf(site, request);
    const person = studentOf(site, request).id;
    const history = historyOf(site, problem, person, 'staff');
    return { problem, person, rules: rulesOf(store, problem.name), history };
  }

  const stampsOf = ({ problem, person, rules, history }: Subject) => ({
    extension: stamp([rules.timeZone, rules.extensions.get(person)]),
    override: stamp([maxScoreOf(problem), rules.overrides.get(person), history.score]),
    extra: stamp(rules.extraAttempts.get(person) ?? 0),
    adjustment: adjustmentsView(problem, person, rules, history).seen,
    submission: stamp(rules.timeZone),
  });

  function show(reply: FastifyReply, refused: object = {}) {
    const subject = subjectOf(reply.request);
    const { problem, person, rules, history } = subject;
    const student = studentOf(site, reply.request);
    const extension = rules.extensions.get(person);
    return sendPage(reply, 'student', {
      title: `${student.name}: ${problem.title}`,
      problem: problemView(problem),
      student: { ...student, path: pathOf(problem, 'students', person) },
      history,
      adjust: student.role === 'student' && {
        ...adjustmentsView(problem, person, rules, history),
        action: pathOf(problem, 'students', person, 'adjustments'),
      },
      extendable: rules.deadline !== null,
      classLimit: rules.attemptLimit,
      extra: { attempts: rules.extraAttempts.get(person) || '' },
      timeZone: rules.timeZone,
      maximum: maxScoreOf(problem),
      seen: stampsOf(subject),
      extension: { deadline: extension === undefined ? '' : readingAt(extension, rules.timeZone) },
      ...refused,
    });
  }

  /**
   * Makes a form's handler. A refused form is shown again as it was typed, unless it was refused for being out of date.
   */
  function handler(
    form: keyof ReturnType<typeof stampsOf>,
    what: string,
    change: (request: FastifyRequest, subject: Subject) => void,
  ) {
    return (request: FastifyRequest, reply: FastifyReply) => {
      const subject = subjectOf(request);
      try {
        refuseStale(request, what, stampsOf(subject)[form]);
        change(request, subject);
        return reply.redirect(pathOf(subject.problem, 'students', subject.person), 303);
      } catch (error) {
        const status = statusOf(error);
        const typed = ['deadline', 'attempts', 'points', 'score', 'received', 'reason'].map(
          (name) => [name, field(request.body, name)] as const,
        );
        return show(reply.code(status), {
          error: messageOf(error),
          ...(status !== 409 && { [form]: Object.fromEntries(typed) }),
        });
      }
    };
  }

  function extend(request: FastifyRequest, { problem: { name: problem }, person, rules }: Subject): void {
    const until = timeIn(request.body, 'deadline', rules.timeZone);
    if (until === (rules.extensions.get(person) ?? null)) return;
    if (until !== null && until <= (rules.deadline ?? Infinity)) {
      throw new InputError("An extension must end after the class's deadline.", {
        remedy: 'Nothing was changed.',
      });
    }
    const what =
      until === null
        ? 'Removed the extension.'
        : `Extended the deadline to ${describeDeadline(until, rules.timeZone)}.`;
    logged(site, request, { problem, person, what }, () => saveExtension(store, problem, person, until));
  }

  function grantAttempts(
    request: FastifyRequest,
    { problem: { name: problem }, person, rules }: Subject,
  ): void {
    const extra =
      numberField(request.body, 'attempts', { label: 'Extra attempts', min: 0, max: 1000, whole: true }) ?? 0;
    const before = rules.extraAttempts.get(person) ?? 0;
    if (extra === before) return;
    const what = `Extra attempts: ${before} → ${extra}.`;
    logged(site, request, { problem, person, what }, () => saveExtraAttempts(store, problem, person, extra));
  }

  function override(request: FastifyRequest, { problem, person, rules, history }: Subject): void {
    const { body } = request;
    const was = `It was ${history.score ?? 'none'}.`;
    const about = { problem: problem.name, person };
    if (field(body, 'remove')) {
      if (!rules.overrides.has(person)) return;
      return logged(site, request, { ...about, what: `Removed the override. ${was}` }, () =>
        saveOverride(store, problem.name, person, null),
      );
    }
    const maxScore = maxScoreOf(problem);
    const score = numberField(body, 'score', { label: 'The grade', min: 0, max: maxScore });
    if (score === null) throw new InputError('Give the grade.');
    const set = { score, maxScore, reason: reasonIn(body) };
    const what = `Set the grade to ${outOf(set)}: ${sentence(set.reason)} ${was}`;
    logged(site, request, { ...about, what }, () => saveOverride(store, problem.name, person, set));
  }

  function submit(request: FastifyRequest, { problem: { name: problem }, person, rules }: Subject): void {
    const upload = fileIn(request.body);
    if (!upload) throw new InputError("Choose the student's file.");
    const sentByStaff = reasonIn(request.body);
    const receivedAt = timeIn(request.body, 'received', rules.timeZone) ?? Date.now();
    if (receivedAt > Date.now()) throw new InputError('The time of receipt cannot be in the future.');
    const what = `Submitted ${upload.fileName} for the student, as received ${describeDeadline(receivedAt, rules.timeZone)}: ${sentence(sentByStaff)}`;
    logged(site, request, { problem, person, what }, () =>
      addSubmission(store, { problem, person, receivedAt, sentByStaff }, upload),
    );
    site.dispatcher.wake();
  }

  const path = '/problems/:name/students/:student';
  app.get(path, STAFF, (_request, reply) => show(reply));
  app.post(path, STAFF, handler('extension', 'the extension or the time zone', extend));
  app.post(`${path}/attempts`, STAFF, handler('extra', 'the extra attempts', grantAttempts));
  app.post(
    `${path}/adjustments`,
    STAFF,
    handler('adjustment', "this student's adjustments", (request, { problem, person }) =>
      adjust(site, request, problem, person),
    ),
  );
  app.post(`${path}/override`, handler('override', 'the grade', override));
  app.post(`${path}/submissions`, handler('submission', 'the time zone', submit));
}
