/** The command `grade`, which grades a class, and the summary that it prints. */
import type { Graded } from '../batch/grade.js';
import { groupBy } from '../group-by.js';
import { InputError } from '../input-error.js';
import { notice } from '../text/printable.js';
import { count } from '../text/words.js';
import {
  command,
  exitOnInterrupt,
  jobsOption,
  noSandboxOption,
  print,
  problemOption,
  seedOption,
  textOption,
} from './command.js';

function percentage(text: string): number {
  const number = /^\d+(\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
  if (number <= 100) return number;
  throw new InputError(`--late-penalty takes a percentage from 0 to 100, not "${text}".`);
}

export default command({
  usage: 'grade <submissions>',
  summary: 'Grade a class: a folder or zip of submissions',
  options: (yargs) =>
    yargs
      .positional('submissions', {
        type: 'string',
        demandOption: true,
        describe:
          "Your LMS's download, or a folder or zip that holds one file, folder or zip for each student",
      })
      .options({
        problem: problemOption,
        out: { ...textOption, default: 'flowjudge-report', describe: 'The folder for reports and grades' },
        jobs: jobsOption,
        seed: seedOption,
        gradebook: { ...textOption, describe: 'An exported gradebook or Moodle worksheet to fill in' },
        column: {
          ...textOption,
          implies: 'gradebook',
          describe: "The heading of the gradebook's column to fill in",
        },
        'late-penalty': {
          ...textOption,
          coerce: percentage,
          describe: 'The percentage of its score that a late hand-in loses',
        },
        similarity: { type: 'boolean', describe: 'List the pairs of programs that are most alike' },
        queue: { ...textOption, describe: 'Judge on workers, through this redis:// address' },
        'no-sandbox': noSandboxOption,
      }),

  async run(options) {
    exitOnInterrupt();
    const { grade } = await import('../batch/grade.js');
    const { withProgress } = await import('./progress.js');
    const graded = await withProgress('submissions', (bar) => grade(options, bar.show));
    noticesOf(graded).forEach(notice);
    print(summaryOf(graded));
    return 0;
  },
});

function noticesOf({ results, reused }: Graded): string[] {
  const failed = results.submissions.filter(({ verdict }) => verdict === 'judge-error');
  const ungraded = groupBy(failed, ({ message = '' }) => message);
  return [
    ...results.notices,
    ...(results.sandboxed ? [] : ['Programs ran without a sandbox. The report says so.']),
    ...(reused > 0
      ? [`Unchanged since the last run, and not judged again: ${reused} of ${results.submissions.length}.`]
      : []),
    ...[...ungraded].map(
      ([message, set]) =>
        `Not graded: ${set.map(({ id }) => id).join(', ')}. ${message} Put that right and run this command again.`,
    ),
  ];
}

function summaryOf({ results: { submissions }, files, steps }: Graded): string {
  const tally = [...groupBy(submissions, ({ verdict }) => verdict)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([verdict, { length }]) => `${length} ${verdict}`);
  return [
    `${count(submissions.length, 'submission')}: ${tally.join(', ')}.`,
    `Grades: ${files.grades}`,
    ...(files.gradebook ? [`Gradebook: ${files.gradebook}`] : []),
    ...(files.importSheet ? [`Import this one, which cannot undo other grades: ${files.importSheet}`] : []),
    ...(files.feedback ? [`Feedback to upload: ${files.feedback}`] : []),
    ...(files.similarity ? [`Similarity, for staff only: ${files.similarity}`] : []),
    `With hidden tests, for staff only: ${files.instructor}`,
    `Report: ${files.report}`,
    ...(steps.length > 0 ? ['', 'Next, in this order:'] : []),
    ...steps.map((step, index) => `${index + 1}. ${step}`),
  ].join('\n');
}
