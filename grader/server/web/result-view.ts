/** The part of a submission's page that shows its result: in full, or cut down while scores are held. */
import type { FastifyRequest } from 'fastify';
import type { Problem } from '../../problem/problem.js';
import { renderResult, renderRun } from '../../report/result-page.js';
import type { Result } from '../../result/result.js';
import { hasFailed, passedOf } from '../../result/tally.js';
import { printable } from '../../text/printable.js';
import { count } from '../../text/words.js';
import type { ProblemListing } from '../catalogue.js';
import { isStaff } from '../store/people.js';
import type { Rules } from '../store/rules.js';
import type { StoredSubmission } from '../store/submissions.js';
import { NEVER_HELD, worthOf } from './history.js';
import { isHeldFrom } from './shown-result.js';
import type { Site } from './site.js';

interface Shown {
  readonly submission: StoredSubmission;
  readonly problem: ProblemListing | Problem;
  readonly rules: Rules;
  /** From `shownResult`. */
  readonly result: Result;
  /** Where the counterexample can be run. */
  readonly runLink?: string;
}

export async function resultView(site: Site, request: FastifyRequest, shown: Shown) {
  const { submission, problem, rules, result, runLink } = shown;
  if (isHeldFrom(site, request, problem.name)) return { heldResult: await heldView(result) };
  const audience = isStaff(request.person) ? 'instructor' : 'student';
  // The headline gives the score that counts, and the page says above it what the tests gave.
  const counted = { ...result, score: worthOf(rules, submission) };
  return { result: await renderResult(counted, { audience, feedback: problem.feedback, runLink }) };
}

async function heldView(result: Result) {
  const { verdict, tests, language, notes, sources } = result;
  const failed = tests.find(hasFailed);
  const built = !NEVER_HELD.includes(verdict);
  return {
    language: built && language,
    samples: tests.length > 0 && `${passedOf(tests)} of ${count(tests.length, 'sample')}`,
    allPassed: passedOf(tests) === tests.length,
    notGraded: verdict === 'judge-error' && result.message,
    fault:
      verdict !== 'accepted' &&
      verdict !== 'judge-error' &&
      (await renderRun(failed ? { ...result, message: undefined, tests: [failed] } : result)),
    notes: notes.map(printable),
    sources: sources.map(({ path, text }) => ({ path: printable(path), code: printable(text.trimEnd()) })),
  };
}
