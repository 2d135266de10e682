/** The latest submissions to all problems, for staff. The page keeps itself up to date. */
import type { FastifyInstance } from 'fastify';
import { count } from '../../text/words.js';
import { describeTime } from '../clock.js';
import { afterLateness, isLate } from '../standing.js';
import { findPerson, isStaff } from '../store/people.js';
import { waitingCount } from '../store/queue.js';
import { rulesOf } from '../store/rules.js';
import { latestSubmissions } from '../store/submissions.js';
import { STAFF } from './access.js';
import { outcomeOf, scoreText, timeView } from './history.js';
import { sendPage } from './pages.js';
import type { Site } from './site.js';

const LISTED = 100;

export function recentRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  app.get('/recent', STAFF, (_request, reply) => {
    const submissions = latestSubmissions(store, LISTED);
    const names = new Set(submissions.map(({ problem }) => problem));
    const rulesByName = new Map([...names].map((name) => [name, rulesOf(store, name)]));
    const waiting = waitingCount(store);
    return sendPage(reply, 'recent', {
      title: 'Recent submissions',
      listed: LISTED,
      waiting: waiting > 0 && count(waiting, 'submission is', 'submissions are'),
      submissions: submissions.map((submission) => {
        const rules = rulesByName.get(submission.problem)!;
        const person = findPerson(store, submission.person)!;
        return {
          id: submission.id,
          name: person.name,
          byStaff: isStaff(person),
          title: site.problems.get(submission.problem)?.title ?? submission.problem,
          received: timeView(submission.receivedAt, rules.timeZone, describeTime),
          ...outcomeOf(site, submission),
          score: scoreText({ ...submission, score: afterLateness(rules, submission, submission.score) }),
          late: isLate(rules, submission),
          voided: submission.voided,
        };
      }),
    });
  });
}
