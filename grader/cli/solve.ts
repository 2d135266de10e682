/** The command `solve`, which prints a maximum flow and a minimum cut, and can write a trace for a lecture. */
import type { Algorithm } from '../../reference/solvers.js';
import { InputError } from '../input-error.js';
import { notice } from '../text/printable.js';
import { command, jsonOption, textOption } from './command.js';
import { loadNetwork, networkOptions } from './network-options.js';

/** The solvers are listed here so that --help loads none of them. The type keeps the list complete. */
const ALGORITHMS: Record<Algorithm, { search?: 'breadth-first' | 'depth-first' }> = {
  'ford-fulkerson': { search: 'breadth-first' },
  'depth-first': { search: 'depth-first' },
  dinic: {},
  'push-relabel': {},
  pseudoflow: {},
};

export default command({
  usage: 'solve <network>',
  summary: 'Print a maximum flow and a minimum cut',
  options: (yargs) =>
    networkOptions(yargs)
      .options({
        algorithm: {
          ...textOption,
          choices: Object.keys(ALGORITHMS) as Algorithm[],
          defaultDescription: 'chosen by the size of the network',
          describe: 'The solver',
        },
        json: jsonOption,
        trace: { ...textOption, describe: 'Write a page that steps through Ford-Fulkerson' },
        path: { ...textOption, array: true, describe: 'A path that the trace takes first; repeat for more' },
      })
      .example('flowjudge solve pipes.csv --source A --sink F', '')
      .example('flowjudge solve net.txt --trace steps.html --path s,a,b,t', ''),
  async run(flags) {
    const { algorithm, trace, path: paths } = flags;
    const { search } = ALGORITHMS[algorithm ?? 'ford-fulkerson'];
    if (paths && trace === undefined) {
      throw new InputError('--path chooses a path of the trace, and there is no trace.', {
        remedy: 'Add --trace FILE.html.',
      });
    }
    if (trace !== undefined && !search) {
      throw new InputError(`--trace shows Ford-Fulkerson, not ${algorithm}.`, {
        remedy: 'Leave out --algorithm, or choose depth-first.',
      });
    }
    const instance = await loadNetwork(flags);
    if (trace !== undefined) {
      const { writePage } = await import('../output/own-files.js');
      const { splitPath } = await import('../tasks/max-flow/pages/trace-steps.js');
      const { renderTrace } = await import('../tasks/max-flow/pages/trace.js');
      writePage(
        trace,
        await renderTrace(instance, {
          search,
          paths: paths?.map((path) => splitPath(path, instance.labels)),
        }),
      );
      notice(`Wrote ${trace}`);
    }
    const { proved } = await import('../../reference/check-answer.js');
    const { solve } = await import('../../reference/solvers.js');
    const { STANDARD_PROTOCOL } = await import('../tasks/max-flow/protocol.js');
    const { writeAnswer, writeAnswerJson } = await import('../tasks/max-flow/answer/write-answer.js');
    const answer = proved(instance.network, solve(instance.network, algorithm));
    process.stdout.write(
      flags.json ? writeAnswerJson(instance, answer) : writeAnswer(instance, answer, STANDARD_PROTOCOL),
    );
    return 0;
  },
});
