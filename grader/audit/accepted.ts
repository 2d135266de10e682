/** Tries the programs that a problem's author holds to be right, before anyone else is judged. */
import { judgeSubmission } from '../judge/judge.js';
import type { Problem } from '../problem/problem.js';
import { hasFailed } from '../result/tally.js';
import { createRunner, type Runner, type RunnerOptions } from '../run/runner.js';
import { describeFailure } from '../tasks/findings.js';
import { sentence } from '../text/words.js';
import { ownPrograms, type KnownProgram } from './known-programs.js';

/** A sentence for each program in the problem's submissions/accepted/ that does not get full marks. */
export async function acceptedFailures(
  problem: Problem,
  runner: Runner,
  programs = acceptedPrograms(problem),
): Promise<string[]> {
  const failures = [];
  for (const { name, submission } of programs) {
    const result = await judgeSubmission(submission, problem, runner, { explain: false });
    // A package may hold solutions in languages that this judge does not take.
    if (result.verdict === 'accepted' || result.verdict === 'no-submission') continue;
    const failed = result.tests.find(hasFailed);
    const where = failed ? ` on the test ${failed.group}/${failed.name}` : '';
    const why = failed
      ? describeFailure(problem.kind, failed, 1)[0]
      : result.message && sentence(result.message);
    failures.push(
      `Your own submissions/accepted/${name} gets ${result.verdict}${where}. ${why ?? ''} If it is right, students lose marks in the same way: check the problem's limits and format.`,
    );
  }
  return failures;
}

/** Gives `acceptedFailures` with a runner of its own, which is started only if there is something to run. */
export async function tryAccepted(
  problem: Problem,
  sandbox: RunnerOptions['sandbox'] = 'required',
): Promise<string[]> {
  const programs = acceptedPrograms(problem);
  if (programs.length === 0) return [];
  const runner = await createRunner({ sandbox, jobs: 1, hide: [problem.folder] });
  return acceptedFailures(problem, runner, programs).finally(() => runner.close());
}

function acceptedPrograms({ folder }: Problem): KnownProgram[] {
  return ownPrograms(folder).filter(({ expect }) => expect === 'accepted');
}
