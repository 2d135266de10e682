/** What the commands share: their shape, their common flags, and how they stop. */
import { availableParallelism, constants } from 'node:os';
import type { ArgumentsCamelCase, Argv } from 'yargs';
import { InputError } from '../input-error.js';
import { printable } from '../text/printable.js';

/**
 * 0 means done or accepted, and 1 means not accepted. Bad input (2) and the judge's own failure (3) are usually
 * thrown.
 */
export type ExitStatus = 0 | 1 | 3;

export interface Command<Options> {
  /** The command and its positional arguments, as yargs takes them: "solve <network>". */
  readonly usage: string;
  readonly summary: string;
  readonly options: (yargs: Argv) => Argv<Options>;
  /** Does the work. It loads its modules with `import()`, so that no command pays for another's libraries. */
  readonly run: (options: ArgumentsCamelCase<Options>) => Promise<ExitStatus>;
}

export function command<Options>({ usage, summary, options, run }: Command<Options>): (yargs: Argv) => void {
  return (yargs) => {
    yargs.command(usage, summary, options, async (parsed) => {
      process.exitCode = await run(parsed);
    });
  };
}

/** Writes a command's result to standard output, with a line end and without control characters. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Makes a parser of whole numbers in a range, for the `coerce` of a string option. */
export function wholeNumber(flag: string, min: number, max: number): (text: string) => number {
  return (text) => {
    const number = /^\d+$/.test(text) ? Number(text) : NaN;
    if (number >= min && number <= max) return number;
    throw new InputError(`--${flag} takes a whole number from ${min} to ${max}, not "${text}".`);
  };
}

export const textOption = { type: 'string', requiresArg: true } as const;

export const problemOption = {
  ...textOption,
  default: 'maxflow',
  describe: 'A problem folder, or the name of a bundled problem',
} as const;

export const seedOption = {
  ...textOption,
  describe: 'Any secret text, which makes the tests private',
} as const;

export const jobsOption = {
  ...textOption,
  default: String(availableParallelism()),
  defaultDescription: 'one for each core',
  describe: 'How many programs run at once',
  coerce: wholeNumber('jobs', 1, 1024),
} as const;

export const noSandboxOption = {
  type: 'boolean',
  describe: 'Run programs without isolation: only for code that you trust',
} as const;

export const jsonOption = { type: 'boolean', describe: 'Print JSON' } as const;

/**
 * Makes Ctrl-C an ordinary exit, which removes temporary folders. Running programs end when the judge does.
 * A signal handler cannot run during a long computation, such as fitting tests to large limits. So the handlers
 * are added only once there is something to do at exit. Until then, a signal ends the process at once.
 */
export function exitOnInterrupt(): void {
  process.on('newListener', function handleSignals(event) {
    if (event !== 'exit') return;
    process.off('newListener', handleSignals);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
  });
}

/** Resolves at the first Ctrl-C or SIGTERM. A second one ends the process at once. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}
