/** The routes that make a problem a draft again, while no student has submitted to it, and that discard a draft. */
import type { FastifyInstance } from 'fastify';
import { refusal } from '../../refusal.js';
import { discardRejudge } from '../../store/rejudge.js';
import { isDraft, setDraft } from '../../store/rules.js';
import { submissionsOfClass, hasStudentWork } from '../../store/submissions.js';
import { markDiscarded } from '../../store/versions.js';
import { logged, pathOf, problemOf, type Site } from '../site.js';
import { assignmentOf } from './assignment.js';

export function draftRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  app.post('/problems/:name/withdraw', (request, reply) => {
    const problem = problemOf(site, request);
    const { name } = problem;
    // Hiding the problem would hide their work and their grades too.
    if (hasStudentWork(store, name))
      throw refusal(
        409,
        'Students have submitted to this problem, so it cannot be a draft again. A deadline closes it.',
      );
    const what = 'Made it a draft, hidden from students.';
    if (!isDraft(store, name))
      logged(site, request, { problem: name, what }, () => setDraft(store, name, true));
    return reply.redirect(pathOf(problem, 'rules'), 303);
  });

  app.post('/problems/:name/discard', (request, reply) => {
    const { name, versions, problem } = assignmentOf(site, request);
    if (!isDraft(store, name)) throw refusal(409, 'Only a draft can be discarded.');
    if (
      versions.some(({ state }) => state === 'checking') ||
      (problem && submissionsOfClass(store, name).some(({ verdict }) => !verdict))
    )
      throw refusal(409, 'The judge is still at work on this draft. Discard it when that has finished.');
    logged(site, request, { problem: name, what: 'Discarded the draft.' }, () => {
      discardRejudge(store, name);
      markDiscarded(store, name);
    });
    site.audits.cancel(name);
    site.remove(name);
    return reply.redirect('/', 303);
  });
}
