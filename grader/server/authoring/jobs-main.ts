/** The child process that jobs.ts starts. It does one authoring job, reports the outcome and ends. It also ends when its parent does. */
import { sep } from 'node:path';
import { InputError, messageOf } from '../../input-error.js';
import { constrainRunners } from '../../run/runner.js';
import { JOBS, type Jobs, type ProblemOnDisk } from './job-table.js';
import type { JobMessage, JobOrder } from './jobs.js';

function report(message: JobMessage): void {
  process.send!(message, undefined, {}, () => message.kind !== 'progress' && process.exit());
}

/** Advice that names a command, and what to say in its place. */
const IN_THE_BROWSER = [
  [
    /Run "flowjudge doctor".*/,
    "An assignment's own programs run only in the sandbox. Ask whoever runs the judge to set one up.",
  ],
  [/run "flowjudge init"( alone)?/i, "start from the task's template"],
] as const;

/** An error in words for an instructor, who knows neither the server's folders nor its flags. */
function wordsFor(error: unknown, { folder }: Partial<ProblemOnDisk>): string {
  const message =
    error instanceof InputError ? error.message : `The judge itself failed: ${messageOf(error)}`;
  const plain = IN_THE_BROWSER.reduce((text, [advice, instead]) => text.replace(advice, instead), message);
  return folder ? plain.replaceAll(folder + sep, '').replaceAll(folder, 'The upload') : plain;
}

process.once('message', ({ name, job, hide }: JobOrder) => {
  constrainRunners({ requireSandbox: true, hide });
  const onProgress = (done: number, total: number) => report({ kind: 'progress', progress: { done, total } });
  const jobs = JOBS as Record<keyof Jobs, (job: object, progress: typeof onProgress) => Promise<object>>;
  jobs[name](job, onProgress).then(
    (outcome) => report({ kind: 'done', outcome }),
    (error: unknown) => report({ kind: 'failed', message: wordsFor(error, job) }),
  );
});
for (const event of ['disconnect', 'SIGTERM']) process.on(event, () => process.exit());
