/** Carries out `flowjudge check`: judges one submission, and gives the result as its student may see it. */
import { mkdirSync, mkdtempSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { asUsersFile } from '../input-error.js';
import { isArchive } from '../intake/file-kinds.js';
import { readSubmission } from '../intake/read-submission.js';
import { judgeSubmission, type JudgingOptions } from '../judge/judge.js';
import { runnerFor } from '../judge/runner-for.js';
import { bundledProblems } from '../problem/folder.js';
import { loadProblem, verifyProblem } from '../problem/load-problem.js';
import { withOnlyInput } from '../problem/only-input.js';
import { handInExtensions } from '../problem/problem.js';
import { gradingOf, type Grading, type Result, type TestResult } from '../result/result.js';
import { forStudent, withoutStaffWords } from '../result/student-view.js';
import { hasFailed } from '../result/tally.js';
import type { RunnerOptions } from '../run/runner.js';
import { describeFailure } from '../tasks/findings.js';
import { readUsersFile } from '../text/large-files.js';
import { forPowerShell, powerShellWord } from '../text/powershell.js';
import { shellWord } from '../text/printable.js';
import { VERDICT_NAMES } from '../verdict.js';

export interface CheckRequest {
  readonly submission: string;
  readonly problem: string;
  readonly out?: string;
  /** A file to run the program on, in place of the tests. */
  readonly input?: string;
}

export interface SelfCheck {
  readonly result: Result;
  /** Why the program ran without a sandbox, if it did. */
  readonly sandboxFault?: string;
  readonly files?: { readonly page: string; readonly counterexample?: string };
}

export async function check(
  request: CheckRequest,
  watchers: Pick<PathOptions, 'onProgress' | 'onFirstFailure'>,
): Promise<SelfCheck> {
  const { submission, problem, out, input } = request;
  if (out !== undefined) asUsersFile(out, () => mkdirSync(out, { recursive: true }));
  const { result, grading, sandboxFault } = await judgePath(submission, {
    problem,
    input,
    sandbox: 'preferred',
    ...watchers,
  });
  const checked = {
    result: forStudent(withLocalPaths(result, request), grading.problem.feedback),
    sandboxFault,
  };
  if (out === undefined) return checked;
  const { writeStudentReport } = await import('../report/write-report.js');
  return { ...checked, files: await writeStudentReport(resolve(out), result, grading) };
}

/** The command that runs the program on its counterexample, which is saved first if no report holds it. */
export function reproduction(
  { result: { counterexample }, files }: SelfCheck,
  submission: string,
): string | undefined {
  if (!counterexample?.reproduce) return undefined;
  const file = files?.counterexample ?? join(mkdtempSync(join(tmpdir(), 'counterexample-')), 'input.txt');
  if (!files?.counterexample) writeFileSync(file, counterexample.input);
  const { reproduce } = counterexample;
  const isWindows = process.platform === 'win32';
  const withFile = (quote: (word: string) => string) =>
    reproduce.replaceAll('counterexample.txt', () => quote(file));
  if (/ --input \S+$/.test(reproduce))
    return isWindows ? forPowerShell(withFile(shellWord)) : withFile(shellWord);
  const command = withFile(isWindows ? powerShellWord : shellWord);
  const folder = resolve(statSync(submission).isDirectory() ? submission : dirname(submission));
  if (folder === process.cwd() || isArchive(submission)) return command;
  return isWindows
    ? `Push-Location -LiteralPath ${powerShellWord(folder)}; ${command}; Pop-Location`
    : `(cd ${shellWord(folder)} && ${command})`;
}

/** Where the counterexample is reproduced by `flowjudge check`, this gives that command full paths, so that it works from any folder. */
function withLocalPaths(result: Result, { submission, problem }: CheckRequest): Result {
  const { counterexample } = result;
  if (!counterexample?.reproduce?.startsWith('flowjudge check ')) return result;
  const self = process.argv[1] ?? 'flowjudge';
  const words = [...(basename(self) === 'flowjudge' ? [self] : ['node', self]), 'check', resolve(submission)];
  words.push('--problem', bundledProblems().includes(problem) ? problem : resolve(problem));
  const reproduce = `${words.map(shellWord).join(' ')} --input counterexample.txt`;
  return { ...result, counterexample: { ...counterexample, reproduce } };
}

export interface PathOptions extends Pick<RunnerOptions, 'sandbox'>, Pick<JudgingOptions, 'onProgress'> {
  readonly problem: string;
  readonly seed?: string;
  readonly input?: string;
  /** Called with a line about the first failed test that is not hidden, as soon as it is known. */
  readonly onFirstFailure?: (line: string) => void;
}

export interface JudgedPath {
  readonly result: Result;
  readonly grading: Grading;
  /** Why the program ran without the sandbox that was preferred. */
  readonly sandboxFault?: string;
}

/** Each run may take the whole memory limit, so a laptop with many cores could run out of memory without this cap. */
const MOST_JOBS = 8;

/** Judges one file, folder or zip from start to finish. */
export async function judgePath(path: string, options: PathOptions): Promise<JudgedPath> {
  const loaded = loadProblem(options.problem, { seed: options.seed });
  const { input: file } = options;
  const problem = file === undefined ? loaded : withOnlyInput(loaded, { file, bytes: readUsersFile(file) });
  const submission = await readSubmission(path, { extensions: handInExtensions(problem) });
  await verifyProblem(problem);
  const { sandbox } = options;
  const runner = await runnerFor(problem, {
    sandbox,
    jobs: Math.min(availableParallelism(), MOST_JOBS),
    hide: [problem.folder],
  });
  let { onFirstFailure } = options;
  const onTest = (test: TestResult) => {
    if (!hasFailed(test) || problem.groups.some(({ name, hidden }) => name === test.group && hidden)) return;
    const [why = ''] =
      problem.feedback === 'verdict' ? [] : describeFailure(problem.kind, withoutStaffWords(test));
    onFirstFailure?.(`${VERDICT_NAMES[test.verdict]} on test ${test.name}. ${why}`.trim());
    onFirstFailure = undefined;
  };
  const result = await judgeSubmission(submission, problem, runner, {
    onProgress: options.onProgress,
    onTest,
  }).finally(() => runner.close());
  return {
    result,
    grading: gradingOf(problem, runner.sandboxed),
    sandboxFault: sandbox === 'off' ? undefined : runner.sandboxFault,
  };
}
