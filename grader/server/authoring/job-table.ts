/**
 * The slow jobs of authoring: unpacking an upload, previewing, checking and auditing. Each runs in a child process
 * of its own (see jobs.ts), and imports only the modules that it needs.
 */
import { writeNewFiles } from '../../output/write.js';
import type { Problem } from '../../problem/problem.js';
import { createRunner } from '../../run/runner.js';
import type { SourceFile } from '../../source-file.js';
import type { AuditReport } from '../store/versions.js';
import { problemAmong, unpack, withoutWrappers, type AssignmentFiles } from './unpack.js';

interface Uploaded {
  readonly uploads: readonly SourceFile[];
}

/** A problem on disk, with the server's --seed. */
export interface ProblemOnDisk {
  readonly folder: string;
  readonly seed?: string;
}

const NO_STATEMENT =
  'There is no statement in Markdown, so students are not told the task. Write one under Settings.';

async function load({ folder, seed }: ProblemOnDisk): Promise<Problem> {
  return (await import('../../problem/load-problem.js')).loadProblem(folder, { seed });
}

async function previewOf(problem: Problem) {
  const { renderStatement } = await import('../../report/statement-page.js');
  const { title, statement, task, adjustments } = problem;
  // A proved task describes itself. An instructor's own task does not, and LaTeX is not read.
  const isUndescribed = !statement.trim() && !task.sheets && task.statement.input.lines.length === 0;
  const doubts = isUndescribed ? [NO_STATEMENT, ...adjustments] : adjustments;
  return { title, statement: await renderStatement(problem), doubts };
}

export const JOBS = {
  async unpackFiles({ uploads }: Uploaded): Promise<AssignmentFiles> {
    return { files: await unpack(uploads), notices: [] };
  },

  async unpackProblem({ uploads }: Uploaded): Promise<AssignmentFiles> {
    return problemAmong(await unpack(uploads));
  },

  /** Makes a problem from tests and their answers, as `init --from` does. `folder` is an empty folder to work in. */
  async fromTests(
    job: Uploaded & Readonly<Record<'folder' | 'title' | 'task', string>>,
  ): Promise<AssignmentFiles> {
    const { problemFromTests } = await import('../../problem/new-problem.js');
    writeNewFiles(job.folder, withoutWrappers(await unpack(job.uploads)), 'Send each file once.');
    return problemFromTests(job.title, job.folder, job.task);
  },

  /** Builds the samples alone. */
  async preview(job: ProblemOnDisk) {
    return previewOf(await load(job));
  },

  /** Builds every test. */
  async check(job: ProblemOnDisk) {
    const { verifyProblem } = await import('../../problem/load-problem.js');
    const problem = await load(job);
    const { tryAccepted } = await import('../../audit/accepted.js');
    const testDoubts = [...(await verifyProblem(problem)), ...(await tryAccepted(problem))];
    // The starters are written here once, so that a failure is reported now and not on a student's page.
    (await import('../../problem/starters.js')).startersOf(problem);
    return { ...(await previewOf(problem)), testDoubts };
  },

  async audit(job: ProblemOnDisk, onProgress: (done: number, total: number) => void): Promise<AuditReport> {
    const { auditPasses, auditProblem } = await import('../../audit/audit.js');
    const { describeAudit } = await import('../../audit/describe-audit.js');
    const runner = await createRunner({ sandbox: 'required', jobs: 1 });
    const audit = await auditProblem(await load(job), runner, { jobs: 1, onProgress }).finally(() =>
      runner.close(),
    );
    const verdict = auditPasses(audit) ? 'passed' : 'surprised';
    return { outcome: audit.rows.length === 0 ? 'nothing-tried' : verdict, text: describeAudit(audit) };
  },
};

export type Jobs = typeof JOBS;
