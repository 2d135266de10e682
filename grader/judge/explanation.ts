/** Explains why a program failed. The grade is already proved, and never depends on any of it. */
import { posix } from 'node:path';
import { explain } from '../explain/explain.js';
import { usesOtherFile } from '../explain/file-obstacles.js';
import { findObstacle, missingReturn, slowStderr, waitsForKey, type Failing } from '../explain/obstacles.js';
import type { Probe } from '../explain/probe-runner.js';
import { sanitizerFinding } from '../explain/sanitizer.js';
import { withoutExplainer, type Problem, type Test } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import { declaredArguments, takesInputPath, type Executable, type RunOptions } from '../run/executable.js';
import type { Sample } from '../run/trial.js';
import type { Attempt } from '../tasks/attempt.js';
import { forPowerShell } from '../text/powershell.js';
import { shellWord } from '../text/printable.js';
import { probeOf } from './program.js';

export interface TestRun {
  readonly test: Test;
  readonly attempt: Attempt;
}

type Explanation = Partial<Pick<Result, 'counterexample' | 'diagnosis' | 'growth' | 'obstacle' | 'notes'>>;

export async function explanationOf(
  program: Executable,
  problem: Problem,
  runs: readonly TestRun[],
  built: Failing,
): Promise<Explanation> {
  try {
    const failing = { ...built, attempts: runs.map(({ attempt }) => attempt) };
    // A counterexample is plain text, so the placeholders of its arguments are remembered here.
    const placeholdersOf = new Map(runs.map(({ attempt }) => entryOf(attempt.testCase)));
    const runProbe = probeOf(program, problem);
    const probe: Probe = (testCase, cpuLimitMs) => {
      if (problem.delivery.argumentTemplate) placeholdersOf.set(...entryOf(testCase));
      return runProbe(testCase, cpuLimitMs);
    };
    const blocking =
      findObstacle(failing) ??
      (await usesOtherFile(failing, program)) ??
      (await waitsForKey(problem.task, failing, probe));
    // A known cause that crashes the program on every test does not depend on the input, so shrinking would show nothing.
    const crashesAlways = blocking && runs.every(({ attempt }) => attempt.verdict === 'runtime-error');
    const hasTestToShow = problem.groups.some(({ hidden }) => !hidden);
    const found = await explain({
      problem: crashesAlways && hasTestToShow ? withoutExplainer(problem) : problem,
      attempts: runs,
      probe,
      hasRoom: () => program.hasRoom(),
      diagnosing: !blocking,
    });
    // A small network that the instructor's driver cannot take says nothing about the student's code.
    const sample = found.counterexample && {
      input: found.counterexample.input,
      placeholders: placeholdersOf.get(found.counterexample.input),
    };
    const isDriversFault =
      sample && found.counterexample?.verdict === 'runtime-error' && (await program.driverCrashOn?.(sample));
    const { counterexample, diagnosis, growth }: typeof found = isDriversFault ? {} : found;
    const delivery = { ...problem.delivery, placeholders: sample?.placeholders };

    // The sanitizer is also tried on an unexplained time-out, because a missing return often shows as an endless loop.
    const triesSanitizer =
      counterexample && !blocking && (!counterexample.verdict.endsWith('-limit') || !(diagnosis ?? growth));
    const sanitizer = triesSanitizer
      ? await sanitizerFinding(program, failing.files, counterexample, delivery)
      : undefined;
    const lacksReturn = missingReturn(failing, sanitizer);
    const endless = counterexample && !growth;
    const obstacle = blocking ?? lacksReturn ?? ((diagnosis ?? endless) ? undefined : slowStderr(failing));
    const reproduce = reproduceCommand(program, problem.name, delivery);
    return {
      ...(obstacle && { obstacle }),
      ...(counterexample && {
        counterexample: { ...counterexample, reproduce, ...(sanitizer && { sanitizer }) },
      }),
      // What a program does after undefined behaviour says nothing of its algorithm.
      ...(diagnosis && !(lacksReturn && sanitizer) && { diagnosis }),
      ...(growth && { growth }),
    };
  } catch (error) {
    if (process.env.FLOWJUDGE_DEBUG) console.error(error);
    return { notes: ['The search for a small counterexample failed. The score does not depend on it.'] };
  }
}

function entryOf({ input, placeholders }: Sample) {
  return [input, placeholders] as const;
}

function reproduceCommand({ shellCommand }: Executable, name: string, delivery: RunOptions): string {
  const { inputFile, answerFile } = delivery;
  if (!shellCommand) return `flowjudge check . --problem ${shellWord(name)} --input counterexample.txt`;
  const words = declaredArguments(delivery, inputFile ?? 'counterexample.txt').map(shellWord);
  const usesStdin = !inputFile && !takesInputPath(delivery);
  const command = [
    inputFile?.includes('/') && `mkdir -p ${shellWord(posix.dirname(inputFile))}`,
    inputFile && `cp counterexample.txt ${shellWord(inputFile)}`,
    [shellCommand, ...words, ...(usesStdin ? ['< counterexample.txt'] : [])].join(' '),
    answerFile && `cat ${shellWord(answerFile)}`,
  ]
    .filter(Boolean)
    .join(' && ');
  return process.platform === 'win32' ? forPowerShell(command) : command;
}
