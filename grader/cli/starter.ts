/** The command `starter`, which writes a problem's starter code. */
import { join } from 'node:path';
import { command, print, problemOption, textOption } from './command.js';

export default command({
  usage: 'starter [language]',
  summary: 'Write starter code, which only reads the input and prints an answer',
  options: (yargs) =>
    yargs
      .positional('language', {
        type: 'string',
        describe: 'A language, such as python or cpp. Without one, all of them',
      })
      .option('problem', problemOption)
      .option('out', {
        ...textOption,
        defaultDescription: 'the current folder, or "starters" for all languages',
        describe: 'The folder to write to',
      }),
  async run({ language, problem, out = language === undefined ? 'starters' : '.' }) {
    const { loadProblem } = await import('../problem/load-problem.js');
    const { starterFiles } = await import('../problem/starters.js');
    const { writeNewFiles } = await import('../output/write.js');
    const files = starterFiles(loadProblem(problem), language);
    writeNewFiles(out, files, 'Move it away, or name another folder with --out.');
    for (const { path } of files) print(join(out, path));
    return 0;
  },
});
