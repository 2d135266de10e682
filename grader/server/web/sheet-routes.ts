/**
 * The routes for problems that are worked by hand: a student's own sheet, practice sheets, and the class's sheets for
 * printing.
 */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { handInExtensions, type Problem } from '../../problem/problem.js';
import { sourceOf } from '../../run/languages/language.js';
import { refusal } from '../refusal.js';
import { canCopyFeedback, currentSheet, retireMarkedSheet } from '../sheets.js';
import { isDiskFault } from '../store/database.js';
import { everyone, isStaff } from '../store/people.js';
import type { Upload } from '../store/submissions.js';
import { SIGNED_IN, STAFF } from './access.js';
import { sendPage } from './pages.js';
import { field, pathOf, problemOf, problemView, type Site } from './site.js';

const STALE =
  'This was not taken, and it used no attempt: it is work on a sheet that has since been replaced. Reload the Submit page, and do the sheet that it shows.';

export async function showSheet(
  { store }: Site,
  reply: FastifyReply,
  problem: Problem,
  view: { readonly title: string },
) {
  const person = reply.request.person!;
  const sheets = problem.task.sheets!;
  const { key, isFirst } = currentSheet(store, problem, person.id);
  return sendPage(reply, 'sheet', {
    ...view,
    isOwn: !sheets.isShared,
    isFirst,
    canCopyFeedback: isStaff(person) && canCopyFeedback(store, problem),
    scriptPath: pathOf(problem, 'sheet.js'),
    form: await sheets.form(key, { id: person.id, name: person.name }, 'submit'),
  });
}

/** What was entered in a sheet's form, as the file that it stands for. */
export function filledSheet(form: unknown, problem: Problem): Upload | undefined {
  if (!problem.task.sheets) return undefined;
  const work = field(form, 'work');
  if (!work.trim()) throw refusal(400, 'Fill in the sheet first.');
  return {
    fileName: `sheet${handInExtensions(problem)[0]}`,
    bytes: Buffer.from(work.replaceAll('\r\n', '\n')),
  };
}

/**
 * Refuses work on a sheet that has been replaced. Call it just before storing an upload, since it also fixes which
 * sheet the upload is on.
 */
export function refuseStaleSheet(
  site: Site,
  name: string,
  person: string,
  { fileName, bytes }: Upload,
): void {
  const problem = site.problems.get(name);
  if (!problem?.task.sheets) return;
  const { key } = currentSheet(site.store, problem, person);
  if (problem.task.sheets.isStale(key, person, sourceOf({ path: fileName, bytes }).text))
    throw refusal(409, STALE);
}

export function sheetRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  // Almost any page may show a score, so a sheet counts as seen with its feedback on any visit after its marking.
  app.addHook('preHandler', (request, _reply, done) => {
    try {
      if (request.person)
        for (const problem of site.problems.values()) retireMarkedSheet(store, problem, request.person.id);
    } catch (error) {
      // Pages can still be read while the disk is full. Nothing can be submitted until it works again.
      if (!isDiskFault(error)) throw error;
    }
    done();
  });

  function withSheets(request: FastifyRequest) {
    const problem = problemOf(site, request);
    const { sheets } = problem.task;
    if (!sheets) throw refusal(404, 'This problem is not worked by hand.');
    return { problem, sheets };
  }

  app.get('/problems/:name/practice', SIGNED_IN, async (request, reply) => {
    const { problem, sheets } = withSheets(request);
    return sendPage(reply, 'practice', {
      title: `Practice: ${problem.title}`,
      tab: { practice: true },
      problem: problemView(problem),
      scriptPath: `${pathOf(problem, 'sheet.js')}?practice=1`,
      form: await sheets.practice(),
    });
  });

  // A script is the same for every problem of one task.
  const scripts = new Map<string, Promise<string>>();
  app.get('/problems/:name/sheet.js', SIGNED_IN, async (request, reply) => {
    const { problem, sheets } = withSheets(request);
    const practice = field(request.query, 'practice') !== '';
    const key = JSON.stringify([problem.taskName, practice]);
    if (!scripts.has(key)) scripts.set(key, sheets.script(practice));
    return reply.type('text/javascript; charset=utf-8').send(await scripts.get(key));
  });

  for (const isKey of [false, true]) {
    app.get(`/problems/:name/sheets${isKey ? '/key' : ''}`, STAFF, async (request, reply) => {
      const { problem, sheets } = withSheets(request);
      const issued = store.transaction(() =>
        everyone(store)
          .filter(({ role }) => role === 'student')
          .map(({ id, name }) => ({ student: { id, name }, key: currentSheet(store, problem, id).key })),
      );
      return sendPage(reply, 'printed-sheets', {
        title: `${isKey ? 'Key' : 'Sheets'}: ${problem.title}`,
        tab: { class: true },
        problem: problemView(problem),
        isKey,
        anyStudents: issued.length > 0,
        pages: await (isKey ? sheets.answerKey(issued) : sheets.paper(issued, problem.title)),
      });
    });
  }
}
