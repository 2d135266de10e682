/** The class page of a problem, and the gradebook of all of them. */
import type { FastifyInstance } from 'fastify';
import { roundGrade } from '../../export/late.js';
import { renderClass } from '../../report/class-page.js';
import { spreadsheetCsv } from '../../text/spreadsheet-csv.js';
import { count } from '../../text/words.js';
import { caveatOf, gradesOf, isPending, isWaiting, maxScoreOf, resultsOf } from '../class-grades.js';
import { everyone } from '../store/people.js';
import { requeue } from '../store/queue.js';
import { isDraft, rulesOf } from '../store/rules.js';
import { submissionsOfClass, staleSubmissions } from '../store/submissions.js';
import { STAFF } from './access.js';
import { heldUntil } from './history.js';
import { sendDownload, sendPage } from './pages.js';
import { pathOf, problemOf, problemView, type Site } from './site.js';

function gradebookOf({ store, problems, unavailable }: Site) {
  const isReleased = ({ name }: { name: string }) => !isDraft(store, name);
  const missing = [...unavailable.values()].filter(isReleased).map(({ name }) => name);
  const columns = [...problems.values()].filter(isReleased).map((problem) => ({
    problem,
    maximum: maxScoreOf(problem),
    grades: new Map(gradesOf(store, problem).map((grade) => [grade.student.id, grade])),
  }));
  const sum = (numbers: readonly number[]) => roundGrade(numbers.reduce((total, each) => total + each, 0));
  const rows = everyone(store).flatMap((student) => {
    const cells = columns.flatMap(({ problem, grades }) => {
      const grade = grades.get(student.id);
      if (!grade) return [];
      const pending = isPending(grade);
      return {
        name: problem.name,
        path: pathOf(problem, 'students', student.id),
        pending,
        score: pending ? undefined : grade.score,
        shown: pending ? 'waiting' : String(grade.score ?? '–'),
        note: caveatOf(grade, problem),
      };
    });
    if (student.role !== 'student') return [];
    const total = cells.some(({ pending }) => pending) ? '' : sum(cells.map(({ score = 0 }) => score));
    return { student, cells, total };
  });
  return { columns, rows, missing, maximum: sum(columns.map(({ maximum }) => maximum)) };
}

export function classRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  app.get('/problems/:name/class', STAFF, (request, reply) => {
    const problem = problemOf(site, request);
    const submissions = submissionsOfClass(store, problem.name);
    const grades = gradesOf(store, problem, submissions);
    const shown = grades.filter((grade) => !isWaiting(grade));
    const absent = shown.filter((grade) => grade.score === undefined && !isPending(grade));
    const howMany = ({ length }: unknown[]) => length > 0 && count(length, 'submission');
    return sendPage(reply, 'class', {
      title: `Class: ${problem.title}`,
      script: 'class.js',
      tab: { class: true },
      problem: problemView(problem),
      heldUntil: heldUntil(rulesOf(store, problem.name), ''),
      waiting: howMany(submissions.filter(({ verdict }) => !verdict)),
      failed: howMany(submissions.filter(({ verdict }) => verdict === 'judge-error')),
      stale: howMany(staleSubmissions(store, problem)),
      caveats: grades
        .map((grade) => ({
          ...grade.student,
          path: pathOf(problem, 'students', grade.student.id),
          text: caveatOf(grade, problem),
        }))
        .filter(({ text }) => text),
      anyStudents: grades.length > 0,
      report:
        shown.length > 0 &&
        renderClass(
          resultsOf(store, problem, shown),
          ({ id }) => pathOf(problem, 'students', id),
          new Set(absent.map(({ student }) => student.id)),
          'Private: made afresh for each program',
        ),
    });
  });

  app.post('/problems/:name/retry', (request, reply) => {
    const problem = problemOf(site, request);
    requeue(store, problem.name, problem.fingerprint);
    return reply.redirect(pathOf(problem, 'class'), 303);
  });

  app.get('/gradebook', STAFF, (_request, reply) =>
    sendPage(reply, 'gradebook', {
      title: 'Gradebook',
      ...gradebookOf(site),
    }),
  );

  app.get('/gradebook.csv', STAFF, (_request, reply) => {
    const { columns, rows, maximum, missing } = gradebookOf(site);
    const omissions = missing.map((name) => `${name}: Not offered just now, and left out of the total.`);
    const csv = spreadsheetCsv([
      [
        'id',
        'name',
        'email',
        ...columns.map(({ problem, maximum }) => `${problem.name} (${maximum})`),
        `total (${maximum})`,
        'note',
      ],
      ...rows.map(({ student, cells, total }) => [
        student.id,
        student.name,
        student.email ?? '',
        ...cells.map(({ pending, score = 0 }) => (pending ? '' : score)),
        total,
        [...cells.flatMap(({ name, note }) => (note ? `${name}: ${note}` : [])), ...omissions].join(' '),
      ]),
    ]);
    return sendDownload(reply, 'gradebook.csv', csv, 'text/csv; charset=utf-8');
  });
}
