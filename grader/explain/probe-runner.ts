/** The budget for explaining one submission, and the probe runner that keeps to it. */
import { hitLimit, type Attempt, type TestCase } from '../tasks/attempt.js';
import type { ProbeRunner } from '../tasks/explainer.js';
import type { Task } from '../tasks/task.js';
import { excerpt } from '../text/printable.js';

export const MOST_RUNS = 300;
/** This many runs are held back, so that a counterexample can always be confirmed. */
export const CONFIRMING_RUNS = 3;
/** Runs that end at a limit cost a hundred times more than others. Counting them keeps results repeatable. */
const MOST_RUNS_TO_A_LIMIT = 24;
/** The two clocks are backstops. CPU time does not depend on how busy the machine is, so it is the tighter. */
const CPU_BUDGET_MS = 30_000;
const WALL_BUDGET_MS = 90_000;
/** Up to this size, a case takes hardly longer than starting the program. */
const QUICK_SIZE = 600;
/** Writing and checking a huge case costs us more than it does the program. This caps the sizes run, in all. */
const MOST_WORK = 1_500_000;
const LONGEST_OUTPUT = 65_536;

/** Runs the student's program once more, optionally with less time. Rejects when the judge itself fails. */
export type Probe = (testCase: TestCase, cpuLimitMs?: number) => Promise<Attempt>;

/** `tests` are the runs that the judge has made already. */
export function createProbeRunner(
  task: Task,
  probe: Probe,
  tests: readonly Attempt[],
  hasRoom = () => false,
): ProbeRunner {
  const known = new Map(tests.map((attempt) => [attempt.testCase.input, attempt]));
  const startedEarly = new Map<string, Promise<Attempt | undefined>>();
  const history = [...tests];
  const cutShort = new WeakSet<Attempt>();
  const shortLimitMs = 3 * startUpMs(tests) + 200;
  const beganAt = performance.now();
  const everTimedOut = tests.some(({ verdict }) => verdict === 'time-limit');
  let [runs, runsToALimit, cpuMs, work] = [0, 0, 0, 0];
  let [deterministic, steady] = [true, true];

  const exhausted = () =>
    runs >= MOST_RUNS - CONFIRMING_RUNS ||
    runsToALimit >= MOST_RUNS_TO_A_LIMIT ||
    cpuMs >= CPU_BUDGET_MS ||
    performance.now() - beganAt >= WALL_BUDGET_MS;

  async function execute(testCase: TestCase, cpuLimitMs?: number): Promise<Attempt> {
    runs++;
    const ahead = cpuLimitMs === undefined ? undefined : startedEarly.get(testCase.input);
    startedEarly.delete(testCase.input);
    const made = (ahead && (await ahead)) ?? (await probe(testCase, cpuLimitMs));
    const attempt = { ...made, stdout: excerpt(made.stdout, LONGEST_OUTPUT) };
    cpuMs += attempt.cpuMs;
    work += testCase.size;
    if (hitLimit(attempt)) runsToALimit++;
    if (attempt.verdict === 'time-limit' && cpuLimitMs !== undefined) cutShort.add(attempt);
    else history.push(attempt);
    return attempt;
  }

  return {
    async run(asked, fullTime) {
      const large = asked.size > QUICK_SIZE;
      if ((large && work >= MOST_WORK) || task.violation(asked)) return undefined;
      const testCase = task.explainer?.prepare ? await task.explainer.prepare(asked) : asked;
      const earlier = known.get(testCase.input);
      if (earlier && !(fullTime && cutShort.has(earlier))) return earlier;
      if (exhausted()) return undefined;
      let attempt = await execute(testCase, fullTime || large ? undefined : shortLimitMs);
      // If the wall clock stopped a program that is not known to sleep, the machine was busy, so the run is repeated.
      const starved = cutShort.has(attempt) && attempt.cpuMs < shortLimitMs && !everTimedOut;
      if (starved && !exhausted()) attempt = await execute(testCase);
      if (!large || hitLimit(attempt)) known.set(testCase.input, attempt);
      return attempt;
    },
    expect(testCase) {
      if (task.explainer?.prepare) return;
      const isNew = !known.has(testCase.input) && !startedEarly.has(testCase.input);
      if (hasRoom() && isNew && testCase.size <= QUICK_SIZE && !task.violation(testCase))
        startedEarly.set(
          testCase.input,
          probe(testCase, shortLimitMs).catch(() => undefined),
        );
    },
    async again(before) {
      if (runs >= MOST_RUNS) return undefined;
      const after = await execute(before.testCase);
      // Where a run is stopped says nothing about the program.
      if (!hitLimit(before) && !hitLimit(after)) {
        steady &&= (before.verdict === 'accepted') === (after.verdict === 'accepted');
        deterministic &&=
          before.verdict === after.verdict &&
          (before.stdout === after.stdout || excerpt(before.stdout, LONGEST_OUTPUT) === after.stdout);
      }
      return after;
    },
    history: () => history,
    runs: () => runs,
    exhausted,
    deterministic: () => deterministic,
    steady: () => steady,
  };
}

/** Estimates the program's start-up time as the median of its quickest tests. With none, it allows enough for a JVM. */
function startUpMs(tests: readonly Attempt[]): number {
  const quickest = tests
    .filter((attempt) => !hitLimit(attempt))
    .map(({ cpuMs }) => cpuMs)
    .sort((a, b) => a - b)
    .slice(0, 9);
  return Math.ceil(quickest[quickest.length >> 1] ?? 60);
}
