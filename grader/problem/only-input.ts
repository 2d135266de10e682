/** Replaces a problem's tests with one file, for `check --input`. */
import type { TestFile } from '../tasks/task.js';
import { withoutExplainer, type Problem } from './problem.js';

/** The problem with one test, from a user's own file. A failure on it is shown as it is, and not shrunk. */
export function withOnlyInput(problem: Problem, file: TestFile): Problem {
  const [source] = problem.task.read(file, { sample: true, forUser: true, note: () => {} });
  const group = { name: 'input', about: '', weight: 1, hidden: false, scoring: 'all' } as const;
  return {
    ...withoutExplainer(problem),
    groups: [group],
    tests: [
      { name: 'input', group: group.name, about: '', sample: true, testCase: async () => source!.build() },
    ],
    // The input is the user's own, so nothing about it need be withheld.
    feedback: 'everything',
  };
}
