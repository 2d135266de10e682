/** The page that shows what changed between two of a person's attempts. */
import { structuredPatch } from 'diff';
import type { FastifyInstance } from 'fastify';
import type { Result } from '../../result/result.js';
import { printable } from '../../text/printable.js';
import { describeTime } from '../clock.js';
import { refusal } from '../refusal.js';
import { rulesOf } from '../store/rules.js';
import { submissionsOfPerson, type StoredSubmission } from '../store/submissions.js';
import { signedInAtMost } from './access.js';
import { scoreText } from './history.js';
import { sendPage } from './pages.js';
import { isHeldFrom, shownResult } from './shown-result.js';
import { field, problemView, submissionOf, type Site } from './site.js';

/** The most changed lines that are shown. Finding them takes time in proportion to the square of their number. */
const MOST_CHANGED_LINES = 1000;
const LINE_KINDS: Readonly<Record<string, string>> = { '+': 'added', '-': 'removed', ' ': 'same' };

/** Two attempts of one file each are compared whatever the files are called, since a download is often renamed. */
function changesOf(before: Result['sources'], after: Result['sources']) {
  const lone = before.length === 1 && after.length === 1;
  const paths = new Set((lone ? after : [...after, ...before]).map(({ path }) => path));
  return [...paths].flatMap((path) => {
    const [older, newer] = [before, after].map((sources) => {
      const text = sources.find((source) => lone || source.path === path)?.text;
      return text === undefined ? '' : `${text.replaceAll('\r\n', '\n').trimEnd()}\n`;
    }) as [string, string];
    if (older === newer) return [];
    const patch = structuredPatch('', '', older, newer, '', '', {
      context: 3,
      maxEditLength: MOST_CHANGED_LINES,
    });
    const hunks = patch?.hunks.map(({ newStart, lines }) => ({
      from: newStart,
      lines: lines.map((line) => ({ kind: LINE_KINDS[line.charAt(0)], text: printable(line) })),
    }));
    return [{ path: printable(path), hunks }];
  });
}

export function diffRoutes(app: FastifyInstance, site: Site): void {
  app.get('/submissions/:id/diff', signedInAtMost(120), (request, reply) => {
    const { submission, problem } = submissionOf(site, request);
    const { timeZone } = rulesOf(site.store, problem.name);
    const judged = submissionsOfPerson(site.store, problem.name, submission.person).filter(
      ({ verdict }) => verdict,
    );
    const place = judged.findIndex(({ id }) => id === submission.id);
    const wanted = field(request.query, 'with');
    const other = wanted ? judged.find(({ id }) => id === wanted) : (judged[place - 1] ?? judged[place + 1]);
    if (place < 0 || !other) throw refusal(404, 'There is no other judged attempt to compare this with.');
    const [older, newer] = judged.indexOf(other) < place ? [other, submission] : [submission, other];
    const sourcesOf = (attempt: StoredSubmission) => shownResult(site, request, attempt, problem).sources;
    const held = isHeldFrom(site, request, problem.name);
    const view = (attempt: StoredSubmission) => ({
      id: attempt.id,
      label: [describeTime(attempt.receivedAt, timeZone), !held && scoreText(attempt)]
        .filter(Boolean)
        .join(', '),
      selected: attempt === other,
    });
    return sendPage(reply, 'diff', {
      title: `Changes: ${problem.title}`,
      problem: problemView(problem),
      older: view(older),
      newer: view(newer),
      others: judged.filter(({ id }) => id !== submission.id).map(view),
      files: changesOf(sourcesOf(older), sourcesOf(newer)),
    });
  });
}
