/**
 * Removes from a stored result whatever its reader may not see. Every result that leaves the server passes through
 * here.
 */
import type { FastifyRequest } from 'fastify';
import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../result/result.js';
import { forStudent } from '../../result/student-view.js';
import { hasFailed, wasTested } from '../../result/tally.js';
import type { ProblemListing } from '../catalogue.js';
import { isHeld, isLate } from '../standing.js';
import { rulesOf } from '../store/rules.js';
import { resultOf, type StoredSubmission } from '../store/submissions.js';
import type { Site } from './site.js';

/** Shown in place of the judge's own error message, which may name a path, a seed or a hidden test. */
const APOLOGY =
  'The judge failed on this submission. It is kept, with its time, and your instructor can see this.';
const ONLY_SAMPLES =
  'Scores and feedback are held. This result covers the samples alone, and is not a grade.';

/** Whether a problem's scores and feedback are kept from this visitor. Staff always see them. */
export function isHeldFrom({ store }: Site, request: FastifyRequest, problem: string): boolean {
  const { id, role } = request.person!;
  return role === 'student' && isHeld(rulesOf(store, problem), id);
}

export function shownResult(
  { store }: Site,
  request: FastifyRequest,
  submission: StoredSubmission,
  problem: ProblemListing | Problem,
): Result {
  const { id, role } = request.person!;
  const rules = rulesOf(store, problem.name);
  const late = isLate(rules, submission);
  const withheld = role !== 'instructor' &&
    submission.verdict === 'judge-error' && { message: APOLOGY, tests: [] };
  const result = { ...resultOf(store, submission), ...(late && { late }), ...withheld };
  if (role !== 'student') return result;
  // A group that has been hidden since this was judged is hidden now.
  const nowHidden = new Set(problem.groups.filter(({ hidden }) => hidden).map(({ name }) => name));
  const groups = result.groups.map((group) => ({
    ...group,
    hidden: group.hidden || nowHidden.has(group.name),
  }));
  const shown = forStudent({ ...result, groups }, problem.feedback);
  return isHeld(rules, id) ? samplesOnly(shown, problem) : shown;
}

/**
 * Gives what a student sees while scores are held. Fields are copied by name, so that any new field of a result is
 * withheld by default.
 */
function samplesOnly(result: Result, problem: ProblemListing | Problem): Result {
  const { id, name, late, task, language, cpuLimitMs, compilerOutput, sources, notes, obstacle } = result;
  const handIn = { id, name, late, task, language, cpuLimitMs, compilerOutput, sources };
  const unscored = { ...handIn, score: 0, maxScore: 0, groups: [], tests: [] };
  if (!wasTested(result))
    return { ...unscored, verdict: result.verdict, message: result.message, notes, obstacle };

  // Work by hand has no samples. Not even its unreadable lines are named, since only those that cost marks are findings.
  const samples = 'tests' in problem ? problem.tests.filter(({ sample }) => sample) : [];
  const tests = result.tests.filter((test) =>
    samples.some((sample) => sample.name === test.name && sample.group === test.group),
  );
  const failure = tests.find(hasFailed)?.verdict;
  return {
    ...unscored,
    verdict: failure && failure !== 'skipped' ? failure : 'accepted',
    message: ONLY_SAMPLES,
    // Notes on a program say how it was built. Notes on work by hand may say what is wrong with it.
    notes: language === undefined ? [] : notes,
    tests,
    obstacle: failure && obstacle,
  };
}
