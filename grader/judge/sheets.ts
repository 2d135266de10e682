/** Judges the work on a sheet. Such a hand-in is the answer itself, so nothing is run. */
import { groupBy } from '../group-by.js';
import { claimedId, type Submission } from '../intake/submission.js';
import { handInExtensions, type Problem } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { sourceOf } from '../run/languages/language.js';
import { extensionOf, stemOf } from '../source-file.js';
import type { SheetKey, Sheets } from '../tasks/hand-in.js';
import { listed } from '../text/words.js';
import { submissionFields, testResult, unjudged } from './results.js';
import { scoreOf } from './scoring.js';

const MOST_FILES = 5;

/** Where there are several files, or several sheets that could be the student's, the best score counts. */
export function judgeSheet(
  submission: Submission,
  problem: Problem,
  sheets: Sheets,
  keys: readonly SheetKey[] = [{ seed: problem.seed }],
): Result {
  const extensions = handInExtensions(problem);
  const files = submission.files
    .filter(({ path }) => extensions.includes(extensionOf(path)))
    .slice(0, MOST_FILES)
    .map(sourceOf);
  if (files.length === 0)
    return unjudged(
      submission,
      problem,
      'no-submission',
      `There is no ${extensions.join(' or ')} file. Hand in the one that your sheet saves.`,
    );
  const { signedIn = false } = submission;
  const id = signedIn ? submission.id : claimedId(submission.id);
  const results = files.flatMap((file) => {
    const student = { id, name: submission.name, idIsOurs: signedIn || stemOf(file.path) === id };
    // A file that names its sheet is marked on that one. If it fits no key, marking it says so.
    const fitting = keys.filter((key) => keys.length === 1 || !sheets.isStale(key, id, file.text));
    return (fitting.length > 0 ? fitting : keys)
      .flatMap((key) => sheets.mark(key, student, file))
      .map(({ sheet, testCase, assessment, notes, slip, doubt }): Result => {
        const attempt = {
          testCase,
          assessment,
          verdict: assessment.verdict,
          cpuMs: 0,
          memoryKb: 0,
          stdout: file.text,
          stderr: '',
        };
        // A sheet is one small test, so all its findings are kept.
        const { findings, findingCount } = assessment;
        const tests = problem.tests.map((test) => ({
          ...testResult(problem, test, attempt, true),
          findings,
          findingCount: findingCount > findings.length ? findingCount : undefined,
        }));
        const fields = submissionFields(submission, problem);
        return {
          ...fields,
          verdict: assessment.verdict,
          ...scoreOf(problem, tests),
          ...(sheet !== undefined && { sheet }),
          notes: [...fields.notes, ...notes],
          ...(slip && { diagnosis: slip }),
          ...(doubt && { obstacle: { kind: 'other-sheet', message: doubt } }),
          tests,
        };
      });
  });
  return results.reduce((best, result) => (result.score > best.score ? result : best));
}

/** Notices for the instructor about different students whose work was marked on the same sheet. */
export function sharedSheets(results: readonly Result[]): string[] {
  const bySheet = groupBy(
    results.filter(({ sheet }) => sheet !== undefined),
    ({ sheet }) => sheet!.toLowerCase(),
  );
  return [...bySheet]
    .filter(([, group]) => new Set(group.map(({ id }) => claimedId(id))).size > 1)
    .map(
      ([sheet, group]) =>
        `${listed(
          group.map(({ id, name }) => name ?? id),
          10,
        )} all handed in work on the sheet of "${sheet}". At most one of them was given it.`,
    );
}
