import { stringify } from 'yaml';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { tempFolder } from '../support/folders.js';

/** A folder whose problem.yaml has `keys`, as an object or as lines from the third on, and holds `files`. */
export function problemFolder(keys = '', files = {}) {
  const rest = typeof keys === 'string' ? keys : stringify(keys).replace(/^{}$/m, '');
  return tempFolder({ 'problem.yaml': `formatVersion: 1\ntitle: Mine\n${rest}`, ...files });
}

export function ownProblem(keys, files, options) {
  return loadProblem(problemFolder(keys, files), options);
}

/** Enough to tell a right program from a wrong one, and cheap to run. */
export const FEW_TESTS = [
  {
    name: 'few',
    weight: 100,
    generate: [
      { family: 'trap', shuffle: true },
      { family: 'random', with: { nodes: 8, edges: 20, odd: 8 } },
    ],
  },
];

/**
 * The edges of the smallest network on which a breadth-first search without reverse edges fails, from node 0 to
 * node 5. Explaining a failure on it takes 30 runs, where shrinking a generated trap takes 120.
 */
export const SMALLEST_TRAP = '0 1 1\n0 2 1\n1 3 1\n1 4 1\n2 3 1\n3 5 1\n4 5 1\n';

export async function inputsOf(problem) {
  return Object.fromEntries((await built(problem)).tests.map((test) => [test.name, test.testCase().input]));
}

export function submission(path, text) {
  return { id: 'ada', files: [{ path, bytes: Buffer.from(text) }], notes: [] };
}

/** The problem with all its tests built, so that `testCase()` need not be awaited. */
export async function built(problem) {
  const cases = await Promise.all(problem.tests.map((test) => test.testCase()));
  return {
    ...problem,
    tests: problem.tests.map((test, index) => ({ ...test, testCase: () => cases[index] })),
  };
}
