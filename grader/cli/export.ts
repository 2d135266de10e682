/** The command `export`, which writes a problem for another judge, or its statement. */
import { notice } from '../text/printable.js';
import { command, print, problemOption, seedOption, textOption } from './command.js';

export default command({
  usage: 'export <format>',
  summary: 'Write a problem for Gradescope, Kattis or DOMjudge, or its statement',
  options: (yargs) =>
    yargs
      .positional('format', {
        choices: ['gradescope', 'kattis', 'domjudge', 'statement'] as const,
        demandOption: true,
        describe:
          'gradescope: an autograder zip. kattis: a package folder. domjudge: a package zip. statement: an HTML page',
      })
      .options({
        problem: problemOption,
        seed: seedOption,
        out: {
          ...textOption,
          default: 'flowjudge-export',
          describe: 'The folder to write in, or the name of the .zip or .html file',
        },
      }),
  async run({ format, problem, seed, out }) {
    const { loadProblem } = await import('../problem/load-problem.js');
    const { exportProblem } = await import('../export/export-problem.js');
    const { path, notices } = await exportProblem(loadProblem(problem, { seed }), format, out);
    print(path);
    notices.forEach(notice);
    return 0;
  },
});
