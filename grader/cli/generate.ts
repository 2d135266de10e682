/** The command `generate`, which prints a generated input. */
import { parseArgs } from 'node:util';
import type { Argv } from 'yargs';
import { InputError } from '../input-error.js';
import type { Problem } from '../problem/problem.js';
import type { GeneratorCall, TaskKind } from '../tasks/task.js';
import { listed } from '../text/words.js';
import { command, seedOption, textOption, wholeNumber } from './command.js';

/** Each family is a command of its own, so that its parameters are flags, with help and checking. */
export default function generate(yargs: Argv): void {
  yargs.command('generate', 'Print a generated input', async (families) => {
    // Which families there are depends on the problem, so its flag is read ahead of the others.
    const { values } = parseArgs({ options: { problem: { type: 'string' } }, strict: false });
    const problem =
      typeof values.problem === 'string'
        ? (await import('../problem/load-problem.js')).loadProblem(values.problem)
        : undefined;
    const known = problem?.kind.families ?? (await import('../../problems/generators/families.js')).FAMILIES;
    for (const [name, family] of Object.entries(known)) familyCommand(name, family, problem)(families);
    return families
      .usage(
        "flowjudge generate <family> [options]\n\nPrint a generated network or, with --problem, an input of that problem's task",
      )
      .epilogue(
        "For a family's parameters: flowjudge generate <family> --help\nFor another task's families: flowjudge generate --problem matching --help",
      )
      .option('problem', PROBLEM_OPTION)
      .demandCommand(1, 'Name a family.');
  });
}

const PROBLEM_OPTION = {
  ...textOption,
  describe: "Keep this problem's limits, and write the input in its format",
};

function familyCommand(name: string, { about, parameters }: TaskKind['families'][string], problem?: Problem) {
  const flags = Object.entries(parameters).map(([key, { about, min, max, default: usual }]) => {
    const flag = { ...textOption, describe: about, default: String(usual) } as const;
    return [key, { ...flag, defaultDescription: flag.default, coerce: wholeNumber(key, min, max) }] as const;
  });
  return command({
    usage: name,
    summary: about,
    options: (yargs) =>
      yargs.options(Object.fromEntries(flags)).options({
        seed: { ...seedOption, default: '1', describe: 'Any text: the same seed gives the same input' },
        problem: PROBLEM_OPTION,
      }),

    async run(options) {
      const values = Object.fromEntries(flags.map(([key]) => [key, Number(options[key])]));
      const error = (reason: string, remedy: string) => new InputError(reason, { remedy });
      const call = { family: name, name, about, with: values, count: 1, shuffle: false, error };
      process.stdout.write(
        problem ? await inputFor(problem, call, options.seed) : await plainNetwork(call, options.seed),
      );
      return 0;
    },
  });
}

async function inputFor({ task }: Problem, call: GeneratorCall, seed: string): Promise<string> {
  // A test would be scaled down to fit, but here the user has asked for this very size.
  const refuseScaling = () => {
    const sizes = ((task.single?.task ?? task).measures ?? []).filter(({ isAmount }) => !isAmount);
    const allowed = listed(sizes.map(({ range: limit, noun }) => `${limit.max} ${noun}`));
    throw new InputError('That input would be too large.', {
      remedy: `Choose smaller parameters: the problem allows ${allowed}.`,
    });
  };
  const [source] = task.generate(call, { sample: false, forUser: true, note: refuseScaling });
  return (await source!.build(seed)).input;
}

/** A network in the default dialect, under no limits. */
async function plainNetwork(call: GeneratorCall, seed: string): Promise<string> {
  const { generateOrRefuse } = await import('../tasks/max-flow/tests.js');
  const { graphCase } = await import('../tasks/kit/graph/graph-case.js');
  const { STANDARD_PROTOCOL } = await import('../tasks/max-flow/protocol.js');
  return graphCase(generateOrRefuse(call, seed), STANDARD_PROTOCOL.input).input;
}
