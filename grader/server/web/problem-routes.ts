/** The list of problems, and each one's statement and starters. */
import type { FastifyInstance } from 'fastify';
import { refusal } from '../refusal.js';
import { isDraft, rulesOf } from '../store/rules.js';
import { submissionsOfPerson } from '../store/submissions.js';
import { isAuthored } from '../store/versions.js';
import { SIGNED_IN } from './access.js';
import { cachedStarters } from './editor.js';
import { attemptsView, historyOf } from './history.js';
import { sendDownload, sendPage } from './pages.js';
import { isHeldFrom } from './shown-result.js';
import {
  field,
  isHiddenFrom,
  openingFor,
  pathOf,
  problemOf,
  problemView,
  UNAVAILABLE,
  type Site,
} from './site.js';
import { UPLOAD_MB } from './uploads.js';

export function problemRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  app.get('/', SIGNED_IN, (request, reply) => {
    const { id, role } = request.person!;
    const isOpen = ({ name }: { name: string }) => !openingFor(site, request, name);
    const problems = [...site.problems.values()].filter(({ name }) => !isHiddenFrom(site, request, name));
    const stateOf = (name: string) => ({
      draft: isDraft(store, name),
      editable: role === 'instructor' && isAuthored(store, name),
    });
    return sendPage(reply, 'home', {
      title: 'Problems',
      problems: problems.map((problem) => ({
        problem: problemView(problem),
        history: historyOf(site, problem, id),
        open: isOpen(problem),
        ...stateOf(problem.name),
      })),
      unavailable: [...site.unavailable.values()].filter(isOpen).map(({ name, title, cause, takesWork }) => ({
        takesWork,
        ...stateOf(name),
        problem: { path: pathOf({ name }) },
        uploadMb: UPLOAD_MB,
        title,
        why: role === 'instructor' ? cause : UNAVAILABLE,
        history: {
          attempts: attemptsView(site, submissionsOfPerson(store, name, id), rulesOf(store, name), {
            held: isHeldFrom(site, request, name),
          }),
        },
      })),
    });
  });

  app.get('/problems/:name', SIGNED_IN, (request, reply) => {
    const problem = problemOf(site, request);
    return sendPage(reply, 'statement', {
      title: problem.title,
      tab: { statement: true },
      problem: problemView(problem),
      history: historyOf(site, problem, request.person!.id),
      statement: site.statements.get(problem.name),
      starters: cachedStarters(problem).map(({ fileName }) => ({
        fileName,
        path: pathOf(problem, 'starters', fileName),
      })),
    });
  });

  app.get('/problems/:name/starters/:starter', SIGNED_IN, (request, reply) => {
    const wanted = field(request.params, 'starter');
    const starter = cachedStarters(problemOf(site, request)).find(({ fileName }) => fileName === wanted);
    if (!starter) throw refusal(404, 'There is no such starter file.');
    return sendDownload(reply, starter.fileName, starter.text);
  });
}
