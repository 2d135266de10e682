/** The command `check`, with which students judge their own program. */
import type { CheckRequest } from '../batch/check.js';
import { notice, printableJson } from '../text/printable.js';
import { command, exitOnInterrupt, jsonOption, problemOption, textOption } from './command.js';

export default command({
  usage: 'check <submission>',
  summary: 'Check your own program, and see why it fails',
  options: (yargs) =>
    yargs
      .positional('submission', { type: 'string', demandOption: true, describe: 'A file, folder or zip' })
      .options({
        problem: problemOption,
        out: { ...textOption, describe: 'Also write a page with pictures to this folder' },
        input: { ...textOption, describe: 'Run the program on this input file, in place of the tests' },
        watch: { type: 'boolean', describe: 'Check again whenever the program is saved' },
        json: jsonOption,
      }),

  async run(options) {
    exitOnInterrupt();
    const { check, reproduction } = await import('../batch/check.js');
    const { withProgress } = await import('./progress.js');
    const { describeResult } = await import('../report/terminal.js');

    async function checkOnce(request: CheckRequest) {
      const checked = await withProgress('tests', (bar) =>
        check(request, { onProgress: bar.show, onFirstFailure: bar.say }),
      );
      const { result, sandboxFault, files } = checked;
      if (sandboxFault) notice(`Your program ran without a sandbox: ${sandboxFault}.`);
      // --watch first tries the last counterexample by itself. A pass on that is not printed, because it
      // would look like full marks.
      if (request.input !== options.input && result.verdict === 'accepted') return checked;
      const text = options.json
        ? printableJson(result)
        : describeResult(result, { reproduce: reproduction(checked, options.submission) });
      process.stdout.write(`${text}\n`);
      if (files) notice(`Report: ${files.page}`);
      return checked;
    }

    if (options.watch) await (await import('../batch/watch.js')).watchAndCheck(options, checkOnce);
    const { verdict } = (await checkOnce(options)).result;
    if (verdict === 'judge-error') return 3;
    return verdict === 'accepted' ? 0 : 1;
  },
});
