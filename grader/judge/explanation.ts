/** All that is said of why a program failed. The grade is already proved, and never depends on any of it. */
import { explain } from '../explain/explain.js';
import { findObstacle, missingReturn, slowStderr, waitsForKey, type Failing } from '../explain/obstacles.js';
import { sanitizerFinding } from '../explain/sanitizer.js';
import type { Problem, Test } from '../problem/problem.js';
import type { Result } from '../result/result.js';
import type { Executable } from '../run/executable.js';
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
    const probe = probeOf(program, problem);
    const blocking = findObstacle(failing) ?? (await waitsForKey(problem.task, failing, probe));
    const { counterexample, diagnosis, growth } = await explain({
      problem,
      attempts: runs,
      probe,
      hasRoom: () => program.hasRoom(),
      diagnosing: !blocking,
    });

    // A missing return often shows as an endless loop. Plain slowness is no fault that a sanitizer finds.
    const worthIt =
      counterexample && !blocking && (!counterexample.verdict.endsWith('-limit') || !(diagnosis ?? growth));
    const sanitizer = worthIt
      ? await sanitizerFinding(program, failing.files, counterexample, problem.delivery)
      : undefined;
    const lacksReturn = missingReturn(failing, sanitizer);
    const endless = counterexample && !growth;
    const obstacle = blocking ?? lacksReturn ?? ((diagnosis ?? endless) ? undefined : slowStderr(failing));
    const reproduce = reproduceCommand(program, problem);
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

function reproduceCommand({ shellCommand }: Executable, { name, delivery }: Problem): string {
  const { asFile, inputFile, answerFile } = delivery;
  if (!shellCommand) return `flowjudge check . --problem ${shellWord(name)} --input counterexample.txt`;
  const command = [
    inputFile && `cp counterexample.txt ${shellWord(inputFile)}`,
    asFile
      ? `${shellCommand} counterexample.txt`
      : inputFile
        ? shellCommand
        : `${shellCommand} < counterexample.txt`,
    answerFile && `cat ${shellWord(answerFile)}`,
  ]
    .filter(Boolean)
    .join(' && ');
  return process.platform === 'win32' ? forPowerShell(command) : command;
}
