/** The flags with which `solve` and `certify` read a network. */
import type { Argv } from 'yargs';
import { FORMATS, type NetworkOptions } from '../tasks/kit/graph/files/options.js';
import type { LabelledGraph } from '../tasks/kit/graph/graph.js';
import { notice } from '../text/printable.js';
import { textOption } from './command.js';

const group = 'Reading the network (needed only when a message asks):';

const OPTIONS = {
  source: { ...textOption, describe: 'The source, by its number or name in the file' },
  sink: { ...textOption, describe: 'The sink, by its number or name in the file' },
  undirected: { type: 'boolean', describe: 'Every edge can carry flow either way' },
  format: { ...textOption, group, choices: FORMATS, describe: "The file's format" },
  header: { ...textOption, group, describe: 'The numbers at the top, such as "n m s t", or none' },
  'first-node': { ...textOption, group, choices: ['0', '1'], describe: 'The number of the first node' },
  columns: { ...textOption, group, describe: 'The columns for from, to and capacity, such as 2,3,5' },
  'decimal-mark': {
    ...textOption,
    group,
    choices: ['point', 'comma'],
    describe: 'How to read 1.234 and 1,234',
  },
  unlimited: { ...textOption, group, describe: 'What stands for an unlimited capacity, such as -1' },
  encoding: { ...textOption, group, describe: "The file's encoding, such as shift_jis" },
} as const;

export function networkOptions(yargs: Argv) {
  return (
    yargs
      .positional('network', {
        type: 'string',
        demandOption: true,
        describe: 'A network file, or - for standard input',
      })
      // Without `nargs`, yargs takes a lone - for an empty flag.
      .nargs('network', 1)
      .options(OPTIONS)
  );
}

type Flags = Omit<NetworkOptions, 'firstNode' | 'columns'> & {
  network: string;
  firstNode?: string;
  columns?: string;
};

export async function loadNetwork(flags: Flags): Promise<LabelledGraph> {
  const { readBytes, release, shownName } = await import('../tasks/kit/graph/files/files.js');
  const { readInstance } = await import('../tasks/kit/graph/files/read-network.js');
  const bytes = await readBytes(flags.network);
  const instance = readInstance(bytes, {
    ...flags,
    file: shownName(flags.network),
    firstNode: flags.firstNode === undefined ? undefined : flags.firstNode === '1' ? 1 : 0,
    columns: flags.columns?.split(','),
    onNotice: notice,
  });
  release(bytes);
  return instance;
}
