/** Runs one known program on a problem's tests for the audit, and stops once its verdict is clear. */
import { testRunnerOf } from '../judge/program.js';
import type { Problem, Test } from '../problem/problem.js';
import type { Executable } from '../run/executable.js';
import type { Runner } from '../run/runner.js';
import type { Attempt } from '../tasks/attempt.js';
import type { Verdict } from '../verdict.js';
import type { AuditCase } from './cases.js';
import type { KnownProgram } from './known-programs.js';

export interface AuditRun {
  readonly test: Test;
  /** The verdict is also `accepted` when the only faults are in parts of the answer that this problem does not ask for. */
  readonly verdict: Attempt['verdict'];
  readonly cpuMs: number;
}

export type Examine = (each: AuditCase) => Promise<AuditRun>;

/** No known program sleeps, so a long wait can only mean a busy machine, and only CPU time should count. */
const PATIENCE_MS = 600_000;

export function examining(built: Executable, problem: Problem, standard: Problem, runner: Runner): Examine {
  const patient: Executable = {
    ...built,
    run: (input, options) =>
      built.run(input, { ...options, wallLimitMs: PATIENCE_MS + 2 * built.cpuLimitMs }),
  };
  const examine = testRunnerOf(runner.supervised ? patient : built, {
    ...problem,
    task: standard.task,
    delivery: standard.delivery,
  });
  const shared = problem.task.parts.filter((part) => standard.task.parts.includes(part));
  const asked = shared.length > 0 ? shared : standard.task.parts.slice(0, 1);
  return async ({ test, testCase }) => {
    const { verdict, assessment, cpuMs } = await examine(testCase);
    const isRightWhereAsked =
      asked.length < standard.task.parts.length && asked.every((part) => assessment?.right[part]);
    return { test, verdict: isRightWhereAsked ? 'accepted' : verdict, cpuMs };
  };
}

export function expectedOn(problem: Problem, program: KnownProgram): Verdict {
  return program.tooSlowFor === problem.name ? 'time-limit' : program.expect;
}

/** The cases to try, in order. */
export function planFor(program: KnownProgram, problem: Problem, cases: readonly AuditCase[]): AuditCase[] {
  const anySize = program.anySize || program.tooSlowFor === problem.name;
  const suitable = cases.filter(({ ordinary }) => ordinary || anySize);
  const mayLose = ({ test }: AuditCase) => test.group === program.mayLose;
  const expected = expectedOn(problem, program);
  // Whether it is fast enough for a group that it may lose depends on the machine, and proves nothing.
  const telling = expected === 'time-limit' ? suitable : suitable.filter((each) => !mayLose(each));
  if (expected === 'accepted') return telling;
  const size = ({ testCase }: AuditCase) => testCase.size;
  const turn = (each: AuditCase) => Number(mayLose(each)) - Number(each.test.group === program.lookIn);
  return telling.toSorted((a, b) => turn(a) - turn(b) || size(a) - size(b));
}

/** A program with a wrong answer may be slow as well, but a time-out does not show its mistake. */
export function countsAgainst(expected: Verdict, { verdict }: AuditRun): boolean {
  return verdict === 'time-limit'
    ? expected === 'accepted' || expected === 'time-limit'
    : verdict !== 'accepted';
}

/** Stops once `enough` tests have given the expected failure. Time-outs are costly, so the rest of a group is skipped after one. */
export async function runPlan(
  plan: readonly AuditCase[],
  examine: Examine,
  expected: Verdict,
  enough: number,
): Promise<AuditRun[]> {
  const runs: AuditRun[] = [];
  const tooSlow = new Set<string>();
  let catches = 0;
  for (const each of plan) {
    if (tooSlow.has(each.test.group)) continue;
    const run = await examine(each);
    runs.push(run);
    if (run.verdict === 'time-limit') tooSlow.add(each.test.group);
    if (!countsAgainst(expected, run)) continue;
    if (run.verdict === expected) catches++;
    if (run.verdict === 'time-limit' || catches >= enough) break;
  }
  return runs;
}
