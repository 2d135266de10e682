/** Gives the verdict and the message for a run that crashed or passed a limit. */
import { wallLimitMs, type Executable } from '../run/executable.js';
import { MB, type Outcome } from '../run/session.js';
import type { RunLimits } from '../run/settings.js';
import { describeLine } from '../run/traceback.js';
import type { Attempt } from '../tasks/attempt.js';

export type Failure = Pick<Attempt, 'verdict' | 'ending'> & { readonly message: string };

/** Runtimes that are refused memory say so and stop, before the limit itself is reached. */
const OUT_OF_MEMORY =
  /std::bad_alloc|^MemoryError|OutOfMemoryError: (?!unable to create)|heap out of memory|allocation failed|memory allocation of \d+ bytes failed|runtime: out of memory/m;

const SIGNALS: Readonly<Record<string, string>> = {
  SIGSEGV: 'a segmentation fault: an index out of range, a bad pointer or endless recursion',
  SIGBUS: 'a bad memory access',
  SIGFPE: 'an arithmetic fault, such as dividing by zero',
  SIGABRT: 'an abort: an uncaught exception, a failed assertion or damaged memory',
  SIGILL: 'an illegal instruction, often from a function that ends without returning its value',
  SIGTRAP: 'a trap, often from a function that ends without returning its value',
};

const seconds = (ms: number) => `${Number((ms / 1000).toFixed(2))} s`;

/** Returns undefined when the program ended by itself, with status 0, within every limit. */
export function failureOf(
  outcome: Outcome,
  cpuLimitMs: number,
  limits: RunLimits,
  crashIn: Executable['crashIn'],
): Failure | undefined {
  const { ending, cpuMs } = outcome;
  const tooMuchMemory = {
    verdict: 'memory-limit',
    message: `It needed more than ${limits.memoryMb} MB of memory.`,
  } as const;
  const tooManyFiles = {
    verdict: 'output-limit',
    message: `It wrote more than its scratch folder holds (${limits.scratchMb} MB, 10,000 files).`,
  } as const;
  const timeOut = (message: string): Failure => {
    if (outcome.scratch === 'full') return tooManyFiles;
    if (outcome.stderrBytes <= limits.outputMb * MB) return { verdict: 'time-limit', message };
    return {
      verdict: 'output-limit',
      message: `It wrote more than ${limits.outputMb} MB to standard error, and ran out of time.`,
    };
  };
  const crash = (ending: string, message: string): Failure => {
    if (outcome.scratch === 'full' || ending === 'SIGXFSZ') return tooManyFiles;
    if (OUT_OF_MEMORY.test(outcome.stderr)) return tooMuchMemory;
    const { exception, at } = crashIn(outcome.stderr);
    // Some runtimes give a phrase in place of a name.
    const named = exception && (/^[a-z]+( |$)/.test(exception) ? `"${exception}"` : exception);
    return {
      verdict: 'runtime-error',
      ending,
      message: named ? `It crashed with ${named}${at ? ` at ${describeLine(at)}` : ''}.` : message,
    };
  };

  switch (ending.kind) {
    case 'exit':
      if (ending.status !== 0)
        return crash(`exit ${ending.status}`, `It ended with exit status ${ending.status}, not 0.`);
      if (cpuMs > cpuLimitMs)
        return timeOut(`It used ${seconds(cpuMs)} of CPU time; the limit is ${seconds(cpuLimitMs)}.`);
      return outcome.unwritten === undefined
        ? undefined
        : { verdict: 'malformed-output', message: `It did not write the file "${outcome.unwritten}".` };
    case 'signal': {
      const meaning = SIGNALS[ending.signal];
      return crash(ending.signal, `It crashed with ${ending.signal}${meaning ? `, ${meaning}` : ''}.`);
    }
    case 'cpu':
      return timeOut(
        `It was stopped after ${seconds(cpuMs)} of CPU time; the limit is ${seconds(cpuLimitMs)}.`,
      );
    case 'wall':
      // Without a supervisor, neither memory nor CPU time is measured, and the limit is on elapsed time.
      if (outcome.memoryKb === 0)
        return timeOut(
          `It was stopped after ${seconds(cpuMs)} on the clock; the limit is ${seconds(cpuLimitMs)}.`,
        );
      return timeOut(
        `It was stopped at the wall-clock limit of ${seconds(wallLimitMs(cpuLimitMs))}, having computed for only ${seconds(cpuMs)}: it was asleep or waiting for something.`,
      );
    case 'memory':
      return tooMuchMemory;
    case 'output':
      return { verdict: 'output-limit', message: `It printed more than ${limits.outputMb} MB.` };
    case 'scratch':
      return tooManyFiles;
    case 'processes':
      return {
        verdict: 'runtime-error',
        ending: 'processes',
        message: `It started more than ${limits.processes} processes and threads.`,
      };
  }
}
