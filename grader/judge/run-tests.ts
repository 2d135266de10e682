/** Runs a problem's tests. Free cores start later tests early, but the results are the same as if all ran in order. */
import { groupBy } from '../group-by.js';
import type { Problem, Test } from '../problem/problem.js';
import type { TestResult } from '../result/result.js';
import type { Executable } from '../run/executable.js';
import { hitLimit, type Attempt } from '../tasks/attempt.js';
import type { TestRun } from './explanation.js';
import { testRunnerOf } from './program.js';
import { skipped, testResult } from './results.js';
import { isSettled } from './scoring.js';

export interface TestWatchers {
  readonly onProgress?: (done: number, total: number) => void;
  /** Called for each test in order, as soon as its result is known. A skipped test has no `attempt`. */
  readonly onTest?: (result: TestResult, attempt?: Attempt) => void;
}

export async function runTests(program: Executable, problem: Problem, { onProgress, onTest }: TestWatchers) {
  const runs = runsAhead(program, problem);
  const tests: TestResult[] = [];
  const attempts: TestRun[] = [];
  const pictured = new Set<string>();
  let passedALimit = false;
  try {
    for (const test of problem.tests) {
      const group = problem.groups.find(({ name }) => name === test.group)!;
      let attempt: Attempt | undefined;
      if (passedALimit && isSettled(problem, group, tests)) {
        runs.giveUp(test.group);
        tests.push(
          skipped(
            test,
            'Not run: after a run passed its limits, this test could no longer change the score.',
          ),
        );
      } else {
        attempt = await runs.of(test);
        const withScene = attempt.verdict === 'wrong-answer' && !pictured.has(test.group);
        if (withScene) pictured.add(test.group);
        passedALimit ||= hitLimit(attempt);
        attempts.push({ test, attempt });
        tests.push(testResult(problem, test, attempt, withScene));
      }
      onTest?.(tests.at(-1)!, attempt);
      onProgress?.(tests.length, problem.tests.length);
    }
  } finally {
    for (const { name } of problem.groups) runs.giveUp(name);
  }
  return { tests, attempts };
}

function runsAhead(program: Executable, problem: Problem) {
  const runTest = testRunnerOf(program, problem);
  const started = new Map<Test, Promise<Attempt>>();
  const groups = new Map(
    [...groupBy(problem.tests, ({ group }) => group)].map(([name, tests]) => [
      name,
      { tests, running: 0, done: 0 },
    ]),
  );
  let building = false;

  function start(test: Test): Promise<Attempt> {
    const group = groups.get(test.group);
    if (group) group.running++;
    building = true;
    const attempt = Promise.resolve(test.testCase()).then((testCase) => {
      const running = runTest(testCase);
      building = false;
      startAnother();
      return running;
    });
    started.set(test, attempt);
    // A rejection is only noted here. runTests throws it when it reaches this test.
    attempt.then(
      (ended) => {
        if (group) Object.assign(group, { running: group.running - 1, done: group.done + 1 });
        // After a run has passed a limit, the rest of its group will probably be skipped, so none of it is started early.
        if (
          hitLimit(ended) &&
          problem.groups.some(({ name, scoring }) => name === test.group && scoring === 'all')
        )
          groups.delete(test.group);
        startAnother();
      },
      () => groups.clear(),
    );
    return attempt;
  }

  /** Starts a test early. It prefers a group with no test running, since that group's next test is sure to be needed. */
  function startAnother(): void {
    if (building || !program.hasRoom()) return;
    const open = [...groups.values()].filter(({ tests }) => tests.some((test) => !started.has(test)));
    const group = open.find(({ running }) => running === 0) ?? open.find(({ done }) => done > 0);
    if (group) void start(group.tests.find((test) => !started.has(test))!);
  }

  return {
    of: (test: Test) => started.get(test) ?? start(test),
    giveUp: (group: string) => groups.delete(group),
  };
}
