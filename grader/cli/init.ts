/** The command `init`, which starts a problem folder. */
import { basename, resolve } from 'node:path';
import { shellWord } from '../text/printable.js';
import { command, print, textOption } from './command.js';

export default command({
  usage: 'init [folder]',
  summary: 'Start a problem of your own',
  options: (yargs) =>
    yargs
      .positional('folder', { type: 'string', default: 'my-problem', describe: 'The new problem folder' })
      .options({
        task: {
          ...textOption,
          defaultDescription: 'max-flow',
          describe: 'The kind of task, such as matching or custom',
        },
        from: {
          ...textOption,
          describe: 'A folder of your tests and their answers. Their format is worked out',
        },
      }),
  async run({ folder, task, from }) {
    const { writeNewFiles } = await import('../output/write.js');
    const { bundledProblems } = await import('../problem/folder.js');
    const { problemFromTemplate, problemFromTests } = await import('../problem/new-problem.js');
    const { handInOf } = await import('../tasks/hand-in.js');
    const { kindOf } = await import('../tasks/tasks.js');
    const title = basename(resolve(folder));
    const { files, notices } =
      from === undefined ? problemFromTemplate(title, task) : await problemFromTests(title, from, task);
    writeNewFiles(folder, files, 'Name another folder: flowjudge init <folder>');
    const problem = shellWord(bundledProblems().includes(folder) ? `./${folder}` : folder);
    const kind = kindOf({ task });
    const handIn = handInOf(kind);
    const tests = handIn.runs ? `, and any test files in ${kind.testFolder ?? 'tests'}/` : '';
    const firstStep =
      from === undefined ? "Declare your course's format and limits" : "Copy your handout's limits";
    notices.forEach(print);
    print(`Wrote a problem to ${folder}. Next:
  1. ${firstStep} in problem.yaml.
  2. Put your assignment text in statement.md${tests}.
  3. Run: flowjudge ${handIn.nextCommand(problem)}`);
    return 0;
  },
});
