/** Parses the command line, runs the chosen command, and turns an error into a message and an exit status. */
import yargs, { type Argv } from 'yargs';
import { InputError, messageOf } from '../input-error.js';
import { packageVersion } from '../package-root.js';
import { listenForProgress } from '../tasks/progress.js';
import { printable } from '../text/printable.js';
import audit from './audit.js';
import certify from './certify.js';
import check from './check.js';
import doctor from './doctor.js';
import exportCommand from './export.js';
import generate from './generate.js';
import grade from './grade.js';
import init from './init.js';
import roster from './roster.js';
import serve from './serve.js';
import solve from './solve.js';
import starter from './starter.js';
import worker from './worker.js';
import worksheet from './worksheet.js';

const COMMANDS = [
  grade,
  check,
  solve,
  certify,
  generate,
  audit,
  init,
  starter,
  worksheet,
  exportCommand,
  doctor,
  serve,
  roster,
  worker,
];

/** Refuses a flag that takes one value and is given twice. yargs would pass both values on as a list. */
function refuseRepeats(parsed: Record<string, unknown>, declared: object): true | string {
  const lists = ['_', ...(declared as { array: string[] }).array];
  const repeated = Object.keys(parsed).find((key) => Array.isArray(parsed[key]) && !lists.includes(key));
  return repeated === undefined || `--${repeated} can be given only once.`;
}

function parser(args: readonly string[]): Argv {
  const parsed = yargs(args)
    .scriptName('flowjudge')
    .usage('Grade maximum-flow programs, with proof.\n\nUsage: flowjudge <command> [options]')
    .locale('en')
    // The bundle lacks yargs's locale files. This is the only message of ours that they would reword.
    .updateStrings({ 'Implications failed:': 'Missing dependent arguments:' })
    .parserConfiguration({ 'boolean-negation': false, 'dot-notation': false, 'greedy-arrays': false })
    .version(packageVersion())
    .alias('help', 'h')
    .demandCommand(1, 'Name a command.')
    .recommendCommands()
    .strict()
    .check(refuseRepeats)
    .wrap(Math.min(100, process.stdout.columns || 100))
    .exitProcess(false)
    .fail((message: string | null, error: Error | undefined) => {
      if (error && (!message || error instanceof InputError)) throw error;
      const namesCommand = /^[a-z]+$/.test(args[0] ?? '') && !/^Did you mean|command/.test(message ?? '');
      const topic = namesCommand ? `${args[0]} ` : '';
      throw new InputError(message ?? 'Bad usage.', { remedy: `See: flowjudge ${topic}--help` });
    });
  for (const register of COMMANDS) register(parsed);
  return parsed;
}

function withoutRedisPassword(text: string): string {
  return text.replace(/(rediss?:\/\/)\S*@/g, '$1***@');
}

export async function runCommandLine(args: readonly string[]): Promise<void> {
  // `flowjudge generate … | head` is not a failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? undefined : 3),
  );
  listenForProgress(
    (what, share) => void import('./preparation.js').then((bars) => bars.showPreparation(what, share)),
  );
  try {
    await parser(args).parseAsync();
  } catch (error) {
    const usersMistake = error instanceof InputError;
    const text = usersMistake ? error.message : `the judge itself failed: ${messageOf(error)}`;
    process.stderr.write(`flowjudge: ${withoutRedisPassword(printable(text))}\n`);
    if (!usersMistake && process.env.FLOWJUDGE_DEBUG) console.error(error);
    process.exitCode = usersMistake ? 2 : 3;
  }
}
