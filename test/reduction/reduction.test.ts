/** A custom task whose solution calls `Network`, or whose generator can be replayed. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { auditPasses, auditProblem } from '../../grader/audit/audit.js';
import { describeAudit } from '../../grader/audit/describe-audit.js';
import { loadProblem, verifyProblem } from '../../grader/problem/load-problem.js';
import { forStudent } from '../../grader/result/student-view.js';
import { listenForProgress } from '../../grader/tasks/progress.js';
import { neverCancelling, PYTHON_FLOW } from '../assignments/student-code.js';
import { inputsOf, ownProblem } from '../problem/own-problem.js';
import { root } from '../support/cli.js';
import { useJudge } from '../support/shared-runner.js';

const judge = useJudge();
const bundled = (path) => readFileSync(join(root, 'problems', path), 'utf8');
const GENERATOR = 'import random, sys\nseed, size = map(int, sys.argv[1:]); random.seed(seed)\n';
const story = (files, size, count, options, keys = {}) =>
  ownProblem(
    {
      task: 'custom',
      custom: { solution: 'solution.py', generator: 'generate.py' },
      groups: [{ name: 'all', weight: 100, generate: [{ size, count }] }],
      ...keys,
    },
    files,
    options,
  );

/** Can every worker have a job? By chance the answer is nearly always no. */
const JOBS = {
  'generate.py': `${GENERATOR}print(size)\nfor _ in range(size): print(*(int(random.random() < 0.2) for _ in range(size)))`,
  'solution.py': `from flowjudge import Network
n, net = int(input()), Network()
for worker in range(n):
    net.add_edge("s", worker, 1); net.add_edge(~worker, "t", 1)
    for job, can in enumerate(input().split()):
        if can == "1": net.add_edge(worker, ~job, 1)
print("yes" if net.max_flow("s", "t") == n else "no")`,
};
const JOBS_STUDENT = `${PYTHON_FLOW}load(); [n] = take(1)
print("yes" if len(match([(a, b) for a, row in enumerate(rows(n, n)) for b in range(n) if row[b]])) == n else "no")`;

/** The same in C, by trying every assignment. Explaining a program takes hundreds of runs, and C starts at once. */
const jobsInC = (answersYes) => ({
  'a.c': `#include <stdio.h>
int n, can[9][9];
int place(int worker, int taken) {
  for (int job = 0; job < n && worker < n; job++)
    if (can[worker][job] && !(taken >> job & 1) && place(worker + 1, taken | 1 << job)) return 1;
  return worker == n;
}
int main() { scanf("%d", &n); for (int at = 0; at < n * n; at++) scanf("%d", &can[at / n][at % n]); puts(${answersYes} ? "yes" : "no"); }`,
});

describe('a reduction', () => {
  test('has tests with both answers, which one search finds for every seed, and again in the same way', async () => {
    const started = [];
    listenForProgress((what, share) => share === 1 && started.push(what));
    onTestFinished(() => listenForProgress(() => {}));
    // A comment of its own keeps a search from being found in the cache.
    const unseen = () => ({ ...JOBS, 'generate.py': `${JOBS['generate.py']}\n# ${randomUUID()}` });
    const files = unseen();
    const problem = story(files, 5, 4);
    const answers = await Promise.all(
      problem.tests.map(async (each) => problem.task.rightOutput(await each.testCase())),
    );
    expect(new Set(answers)).toEqual(new Set(['yes\n', 'no\n']));
    expect(await inputsOf(story(files, 5, 4, { seed: 'other' }))).not.toEqual(await inputsOf(problem));
    expect(started).toHaveLength(1);
    expect(await inputsOf(story(unseen(), 5, 4))).toEqual(await inputsOf(problem));
  });

  test('names the mistake on a small input, and shows its network to staff alone', async () => {
    const result = await judge({ 'a.py': neverCancelling(JOBS_STUDENT) }, story(JOBS, 5, 4));
    expect(result).toMatchObject({
      diagnosis: { kind: 'no-reverse-edges' },
      counterexample: { input: '2\n1 1\n1 0\n' },
    });
    expect(result.counterexample.scene.forStaff.edges).toHaveLength(7);
    expect(JSON.stringify(forStudent(result, 'everything'))).not.toContain('"scene"');
  });

  test.each([
    ['always says no', jobsInC('0')],
    ['is wrong on five workers', jobsInC('n != 5 && place(0, 0)')],
    ['imports our module', { 'a.py': JOBS['solution.py'] }],
  ])('names no mistake of flow for a program that %s', async (_, files) => {
    const result = await judge(files, story(JOBS, 5, 4));
    expect([result.score, result.diagnosis]).toEqual([0, undefined]);
  });

  test('fails its audit if the generator cannot produce a trap', async () => {
    const diagonal = `${GENERATOR}print(size)\nfor a in range(size): print(*(int(a == b and random.random() < 0.9) for b in range(size)))`;
    const audit = await auditProblem(story({ ...JOBS, 'generate.py': diagonal }, 2, 2), judge.runner, {
      jobs: 1,
    });
    expect(auditPasses(audit)).toBe(false);
    expect(describeAudit(audit)).toMatch(
      /may get full marks[^]*0 of 8 +Flow is never sent back[^]*cannot produce a trap/,
    );
  });
});

test.each([
  ['taxi-fleet', 6, 2],
  ['duty-roster', 4, 3],
  ['two-offices', 5, 2],
])('the programs of %s catch every fault that can show', async (name, size, faultCount) => {
  const groups = [
    { name: 'samples', weight: 0, samples: true },
    { name: 'small', weight: 1, generate: [{ size, count: 3 }] },
  ];
  const audit = await auditProblem(ownProblem({ extends: name, groups }), judge.runner, { jobs: 1 });
  expect(audit.faults.map(({ caught }) => caught > 0)).toEqual(Array(faultCount).fill(true));
  expect(auditPasses(audit)).toBe(true);
  expect(bundled(`${name}/solution.py`).split('\n').length).toBeLessThan(25);
  expect(loadProblem(name).tests).toHaveLength(13);
});

describe('a story without Network', () => {
  const SUMS = {
    'generate.py': `${GENERATOR}print(*(random.randint(0, 60) for _ in range(size)))`,
    'solution.py': 'print(sum(map(int, input().split())))',
  };

  test('is shrunk by replaying its generator', async () => {
    const program =
      '#include <stdio.h>\nint main() { int x, sum = 0; while (scanf("%d", &x) == 1) if (x != 60) sum += x; printf("%d", sum); }';
    const { counterexample } = await judge({ 'a.c': program }, story(SUMS, 300, 1));
    expect(counterexample.input).toBe('60\n');
  });

  test('chooses tests by its wrong programs, which are run as a student would be', async () => {
    const wrong =
      '#include <stdio.h>\nint main() { FILE *in = fopen("in.txt", "r"); int a, b; fscanf(in, "%d %d", &a, &b); printf("%d", a == 7 ? 0 : a + b); }';
    const scoreWith = async (files) =>
      (
        await judge({ 'a.c': wrong }, story(files, 2, 1, {}, { input: { file: 'in.txt' } }), {
          explain: false,
        })
      ).score;
    expect([
      await scoreWith(SUMS),
      await scoreWith({ ...SUMS, 'submissions/wrong_answer/seven.c': wrong }),
    ]).toEqual([100, 0]);
  });
});

describe('a test file of a custom task with many cases', () => {
  const LIST_SUM =
    'words = open(0).read().split()\nprint(sum(int(words[1 + at]) for at in range(int(words[0]))))';
  const IN_C =
    '#include <stdio.h>\nint main() { int n = 0, x = 0, s = 0; scanf("%d", &n); while (n-- > 0 && scanf("%d", &x) == 1) s += x; printf("%d\\n", s); }';
  const withFile = (text, input, name = 'solve.py', solution = LIST_SUM, files = {}) =>
    ownProblem(
      { task: 'custom', custom: name ? { solution: name } : {}, input },
      { [name || 'none']: solution, 'tests/1.in': text, ...files },
    );
  const runOf = async (problem) => {
    const notices = (await verifyProblem(problem)).filter((notice) => notice.includes('1.in'));
    const run = await problem.tests[0].testCase();
    return [run.input, await problem.task.rightOutput(run), notices.length];
  };

  test.each([
    ['3\r\n2\r\n 1\r\n0\r\n\r\n1 5\r\n2 3\r\n4', { cases: 'count' }],
    ['2\n1\n0\n1 5\n2 3\n4\n-1\n', { cases: 'until-end', end: -1 }],
    ['3\n2\n1\n0\n1 5\n2 3\n4\n', { cases: 'count' }, 'solve.c', IN_C],
  ])('is a whole run, which programs get as it is: %j', async (text, ...rest) =>
    expect(await runOf(withFile(text, ...rest))).toEqual([text, '1\n5\n7\n', 0]),
  );

  test('that is one case still works, with a notice', async () =>
    expect(await runOf(withFile('2\n10\n20\n', { cases: 'count' }))).toEqual(['1\n2\n10\n20\n', '30\n', 1]));

  test('that has only an answer is judged by it', async () =>
    expect(
      await runOf(withFile('2\n1 4\n1 5\n', { cases: 'count' }, '', '', { 'tests/1.ans': '4\n5\n' })),
    ).toEqual(['2\n1 4\n1 5\n', '4\n5\n', 1]));

  test('that is neither is refused', () =>
    expect(verifyProblem(withFile('9\n1 4\n', { cases: 'count' }))).rejects.toThrow(
      /1.in: this is not a whole input/,
    ));

  test('catches a program that answers only the first', async () => {
    const problem = withFile('3\n10\n20\n30\n', { cases: 'count' }, 'solve.py', 'print(2 * int(input()))');
    expect(await judge({ 'a.py': 'input()\nprint(2 * int(input()))' }, problem)).toMatchObject({
      score: 0,
      diagnosis: { kind: 'first-case-only' },
    });
  });
});
