/** Carries out `flowjudge grade`: reads a class, judges it and writes its grades and reports. A bad request fails before anyone is judged. */
import { existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tryAccepted } from '../audit/accepted.js';
import { planFeedback, takesFeedback } from '../export/feedback-zip.js';
import { fillGradebook, label, readGradebook } from '../export/gradebook.js';
import { gradesCsv, isUnseen } from '../export/grades-csv.js';
import { feedbackSteps, gradeSteps } from '../export/import-steps.js';
import { withPenaltyNote } from '../export/late.js';
import { asUsersFile, InputError } from '../input-error.js';
import { readClass } from '../intake/read-class.js';
import { runnerFor } from '../judge/runner-for.js';
import { sharedSheets } from '../judge/sheets.js';
import { refuseUnlessOurs } from '../output/own-files.js';
import { writeAtomically } from '../output/write.js';
import { loadProblem, verifyProblem } from '../problem/load-problem.js';
import { handInExtensions, type Problem } from '../problem/problem.js';
import { checkReportFolder, writeReport } from '../report/write-report.js';
import { gradingOf, type Results } from '../result/result.js';
import { notice } from '../text/printable.js';
import { checkFurtherFiles, FURTHER_FILES, writeFurtherFiles, type FurtherFiles } from './further-files.js';
import { judgeClass, localJudge, remoteJudge, type ClassJudge } from './judge-class.js';
import { savedResults } from './saved-results.js';

export interface GradeRequest {
  readonly submissions: string;
  readonly problem: string;
  readonly seed?: string;
  readonly out: string;
  readonly jobs: number;
  readonly noSandbox?: boolean;
  readonly queue?: string;
  readonly gradebook?: string;
  readonly column?: string;
  readonly latePenalty?: number;
  readonly similarity?: boolean;
}

export interface Graded {
  readonly results: Results;
  /** How many submissions were unchanged since an earlier run into the same folder. */
  readonly reused: number;
  readonly files: {
    readonly report: string;
    readonly grades: string;
    readonly gradebook?: string;
  } & FurtherFiles;
  /** What the instructor does next in their learning system, in order. */
  readonly steps: readonly string[];
}

export async function grade(
  request: GradeRequest,
  onProgress: (done: number, total: number) => void,
): Promise<Graded> {
  const out = resolve(request.out);
  const problem = loadProblem(request.problem, { seed: request.seed });
  const doubts = await verifyProblem(problem);
  const gradebook =
    request.gradebook === undefined ? undefined : openGradebook(request.gradebook, request.column, out);
  const intake = await readClass(request.submissions, {
    extensions: handInExtensions(problem),
    exclude: [out, problem.folder, ...(request.gradebook ? [resolve(request.gradebook)] : [])],
  });
  if (existsSync(out) && realpathSync(out) === realpathSync(request.submissions)) {
    throw new InputError('--out is the folder of submissions itself.', {
      file: request.out,
      remedy: 'Give the report a folder of its own.',
    });
  }
  asUsersFile(request.out, () => {
    for (const name of ['results.json', 'grades.csv', ...(gradebook ? ['gradebook.csv'] : [])])
      refuseUnlessOurs(join(out, name), join(out, 'results.json'));
    checkReportFolder(
      out,
      intake.handIns.map(({ id }) => id),
    );
    checkFurtherFiles(out, intake.handIns, {
      importSheet: gradebook !== undefined,
      feedback: intake.handIns.some(takesFeedback),
      similarity: request.similarity,
    });
    mkdirSync(out, { recursive: true });
  });
  const saved = asUsersFile(request.out, () => savedResults(out, problem));

  // A queue's workers have the sandbox, and this machine may have none.
  const sandbox = request.noSandbox ? 'off' : request.queue === undefined ? 'required' : 'preferred';
  const rejected = await tryAccepted(problem, sandbox);
  for (const failure of rejected) notice(failure);

  const judge = await openJudge(request, problem);
  const { handIns } = intake;
  let done = 0;
  onProgress(done, handIns.length);
  const judged = await judgeClass({
    handIns,
    problem,
    judge,
    saved,
    onResult: () => onProgress(++done, handIns.length),
  }).finally(() => judge.close());

  const origins = new Map(
    handIns.flatMap(({ id, entries: [first] }) => (first?.lms ? [[id, first.lms]] : [])),
  );
  const options = { latePenalty: request.latePenalty, unopened: judged.unopened, origins };
  const filled = gradebook && fillGradebook(gradebook, { submissions: judged.results }, options);
  const submissions = (filled?.submissions ?? judged.results).map((result) =>
    withPenaltyNote(result, options),
  );
  const grading = gradingOf(problem, judged.sandboxed, [...rejected, ...doubts, ...intake.notices]);
  const feedback = planFeedback(handIns, submissions, filled);
  const unseen = submissions.filter((result) => isUnseen(result, options)).map(label);
  const notices = [
    ...grading.notices,
    ...sharedSheets(submissions),
    ...(filled?.notices ??
      (unseen.length > 0
        ? [
            `Left blank in grades.csv, because the work could not all be opened. Their pages say why: ${unseen.join('; ')}.`,
          ]
        : [])),
    ...feedback.notices,
  ];
  const results = { ...grading, notices, submissions };
  const files = {
    report: join(out, 'index.html'),
    grades: join(out, 'grades.csv'),
    gradebook: filled && join(out, 'gradebook.csv'),
  };
  writeResultsFile(out, results);
  writeAtomically(files.grades, [gradesCsv(results, options)]);
  if (filled) writeAtomically(files.gradebook!, [filled.bytes]);
  await writeReport(out, results);
  const further = await writeFurtherFiles(out, results, {
    importSheet: filled?.importSheet,
    feedback,
    similarity: request.similarity ? { problem, handIns } : undefined,
  });
  saved.dropUnused();
  const steps = [
    ...(filled ? gradeSteps(filled, FURTHER_FILES.importSheet) : []),
    ...feedbackSteps(feedback, FURTHER_FILES.feedback),
  ];
  return { results, reused: judged.reused, files: { ...files, ...further }, steps };
}

function openGradebook(file: string, column: string | undefined, out: string) {
  const bytes = asUsersFile(file, () => readFileSync(file));
  const written = ['gradebook.csv', 'grades.csv', FURTHER_FILES.importSheet]
    .map((name) => join(out, name))
    .filter((path) => existsSync(path));
  if (written.some((path) => realpathSync(path) === realpathSync(file))) {
    throw new InputError('Grading would overwrite this gradebook.', {
      file,
      remedy: 'Move it out of the --out folder.',
    });
  }
  return readGradebook(bytes, { file, column });
}

async function openJudge(request: GradeRequest, problem: Problem): Promise<ClassJudge> {
  const { queue, jobs, noSandbox = false } = request;
  if (queue !== undefined) return remoteJudge(problem, queue, noSandbox);
  const hide = [request.submissions, request.out, problem.folder, request.gradebook ?? []].flat();
  return localJudge(
    problem,
    await runnerFor(problem, { sandbox: noSandbox ? 'off' : 'required', jobs, hide }),
    jobs,
  );
}

/** Writes results.json with one submission a line, piece by piece, so that a large class is never held as one string. */
function writeResultsFile(folder: string, { submissions, ...grading }: Results): void {
  function* pieces() {
    yield `${JSON.stringify(grading, null, 2).slice(0, -2)},\n  "submissions": [`;
    for (const [index, result] of submissions.entries())
      yield `${index > 0 ? ',' : ''}\n    ${JSON.stringify(result)}`;
    yield '\n  ]\n}\n';
  }
  writeAtomically(join(folder, 'results.json'), pieces());
}
