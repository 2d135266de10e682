/**
 * The routes by which an instructor tries a program on an assignment and audits its tests. A try is a submission that
 * no grade uses.
 */
import type { FastifyInstance } from 'fastify';
import { printable } from '../../../text/printable.js';
import { refusal } from '../../refusal.js';
import { auditOf } from '../../store/versions.js';
import { historyOf } from '../history.js';
import { field, pathOf, type Site } from '../site.js';
import { UPLOAD_MB } from '../uploads.js';
import { assignmentOf, sendAuthoringPage, type Assignment } from './assignment.js';

export function tryRoutes(app: FastifyInstance, site: Site): void {
  const { store, audits } = site;

  /** The audit of the latest version that has had one. */
  function lastAudit({ versions, inUse }: Assignment) {
    for (const version of versions) {
      const report = auditOf(store, version);
      if (report)
        return {
          number: version.number,
          text: printable(report.text),
          is: { [report.outcome]: true },
          old: version !== inUse,
        };
    }
    return undefined;
  }

  app.get('/problems/:name/try', (request, reply) => {
    const assignment = assignmentOf(site, request);
    const { name, problem } = assignment;
    const running = audits.running(name);
    const { done = 0, total = 0 } = running?.progress ?? {};
    const doing =
      total > 0 ? `Tried ${done} of ${total} programs.` : 'Building the tests and the first program.';
    return sendAuthoringPage(site, reply, assignment, 'try', {
      section: 'try',
      uploadMb: UPLOAD_MB,
      history: problem && historyOf(site, problem, request.person!.id),
      running: running && {
        number: running.number,
        done,
        total: total || 1,
        text: running.progress ? doing : 'Waiting for another audit to finish.',
      },
      audit: !running && lastAudit(assignment),
    });
  });

  app.post('/problems/:name/audit', (request, reply) => {
    const { name, inUse } = assignmentOf(site, request);
    if (field(request.body, 'cancel')) audits.cancel(name);
    else if (inUse) audits.start(inUse);
    else throw refusal(409, 'There is nothing to audit until a version loads.');
    return reply.redirect(`${pathOf({ name }, 'try')}#audit`, 303);
  });
}
