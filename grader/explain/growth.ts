/** Times a slow program on larger and larger cases of one shape. */
import type { Growth } from '../result/result.js';
import type { Attempt, TestCase } from '../tasks/attempt.js';
import { TRACEABLE, type ProbeRunner, type Series } from '../tasks/explainer.js';
import type { Task } from '../tasks/task.js';
import { excerpt } from '../text/printable.js';

/** Each case is a quarter larger than the last, so that even exponential growth passes the limit only once. */
const SHARES = Array.from({ length: 22 }, (_, step) => 1.25 ** (step - 22));
const MOST_ROWS = 6;

export function isTooSlow({ verdict }: Attempt): boolean {
  return verdict === 'time-limit' || verdict === 'memory-limit';
}

/**
 * Finds the first of `shapes` that the program is too slow on. Returns its table, and its smallest run that passed a
 * limit.
 */
export async function measureGrowth(
  task: Task,
  probes: ProbeRunner,
  shapes: Iterable<Series>,
): Promise<{ growth: Growth; slow: Attempt } | undefined> {
  for (const series of shapes) {
    let slow = await probes.run(series.at(1), true);
    if (!slow || !isTooSlow(slow)) continue;
    const finished = new Map<string, Attempt>();
    for (const share of [0, ...SHARES]) {
      const attempt = await probes.run(series.at(share), true);
      if (attempt && isTooSlow(attempt)) slow = attempt;
      else if (attempt) finished.set(attempt.testCase.input, attempt);
      if (attempt && attempt.cpuMs >= slow.cpuMs / 4) break;
    }
    const runs = [...finished.values()];
    // With nothing finished there is no growth to show: the program never ends.
    if (runs.length === 0) return undefined;
    const small = runs.findLast(({ testCase }) => isTraceable(task, testCase)) ?? runs[0]!;
    // From the largest down, each row takes at most half the time of the next.
    const spaced: Attempt[] = [];
    for (const run of runs.slice(runs.indexOf(small) + 1).reverse())
      if (spaced.length < MOST_ROWS - 2 && 2 * run.cpuMs <= (spaced[0]?.cpuMs ?? Infinity))
        spaced.unshift(run);
    const rows = [small, ...spaced, slow];
    const growth = {
      about: series.about,
      input: excerpt(small.testCase.input),
      ...(task.scene && { scene: task.scene(small.testCase) }),
      rows: rows.map(({ testCase, verdict, cpuMs }) => ({
        measures: series.measures(testCase),
        verdict,
        cpuMs,
      })),
    };
    return { growth, slow };
  }
  return undefined;
}

/** Whether a case has few enough items to follow on paper, and to list. */
function isTraceable({ explainer }: Task, testCase: TestCase): boolean {
  return (explainer?.traceSize?.(testCase) ?? testCase.size) <= TRACEABLE && testCase.size <= 3 * TRACEABLE;
}
