import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderResult } from '../../grader/report/result-page.js';
import { writeReport } from '../../grader/report/write-report.js';
import { forStudent } from '../../grader/result/student-view.js';
import { flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { counterexampleOf, failedTest, failing, groupOf, resultsOf } from './examples.js';

/** Every amount of the hidden network is 1, 2 or 3 times this. */
const UNIT = 111_111;
const SECRET = /111111|222222|333333/;

function withHiddenFailure(counterexample) {
  const hidden = { ...failedTest('secret-1', 'secret', UNIT), message: `Exit ${UNIT}`, cpuMs: UNIT };
  return failing('ada', {
    groups: [groupOf('traps', 0, 60), groupOf('secret', 0, 40, true)],
    tests: [failedTest('diamond', 'traps', 10), hidden],
    counterexample,
  });
}

/** Everything in a report's students folder, with the download links decoded. */
function studentsText(folder) {
  return readdirSync(join(folder, 'students'))
    .map((file) => readFileSync(join(folder, 'students', file), 'utf8'))
    .join('\n')
    .replace(/base64,([^"]*)/g, (_, encoded) => atob(encoded));
}

test.each([
  ['marked hidden', { hidden: true }],
  ['from a hidden test', { fromTest: 'secret-1' }],
])('nothing of a hidden test or a counterexample %s reaches the student', async (_, origin) => {
  const result = withHiddenFailure(counterexampleOf(UNIT, origin));
  const folder = tempFolder();
  await writeReport(folder, resultsOf([result], { seed: `seed-${UNIT}`, notices: [`Notice ${UNIT}`] }));
  expect(studentsText(folder)).not.toMatch(SECRET);
  expect(studentsText(folder)).toContain('The flow stops at 20,');
  const seen = forStudent(result, 'everything');
  expect(JSON.stringify(seen)).not.toMatch(SECRET);
  expect(seen.tests[1]).toMatchObject({ name: 'secret-1', verdict: 'wrong-answer' });
  expect(await renderResult(result, { audience: 'instructor', feedback: 'verdict' })).toMatch(SECRET);
});

test("the judge's failure on a hidden test is not quoted", () => {
  const result = withHiddenFailure(undefined);
  const tests = [{ ...result.tests[1], verdict: 'judge-error' }];
  const broken = { ...result, verdict: 'judge-error', message: `Cannot read ${UNIT}`, tests };
  expect(JSON.stringify(forStudent(broken, 'everything'))).not.toMatch(SECRET);
});

test.each([
  ['verdict', ['Wrong answer']],
  ['findings', ['Wrong answer', 'still has room']],
  ['everything', ['Wrong answer', 'still has room', '4 5 0 3', 'first capacity', '<svg', 'take flow back']],
])('the feedback level "%s" shows that much and no more', async (feedback, shown) => {
  const all = ['Wrong answer', 'still has room', '4 5 0 3', 'first capacity', '<svg', 'take flow back'];
  const folder = tempFolder();
  await writeReport(folder, resultsOf([failing('ada')], { feedback }));
  expect(all.filter((text) => studentsText(folder).includes(text))).toEqual(shown);
});

test('a program that echoes a hidden input learns nothing from its page or from check', async () => {
  const folder = tempFolder({
    'problem/problem.yaml': [
      'formatVersion: 1',
      'title: Echo',
      'limits: { nodes: [2, 2], edges: [1, 1], capacity: [0, 200000] }',
      'groups:',
      '  - { name: open, about: Shown, weight: 1 }',
      '  - { name: secret, about: Not shown, weight: 1, hidden: true }',
    ].join('\n'),
    'problem/networks/open/plain.txt': '# One edge.\n2 1 0 1\n0 1 5\n',
    'problem/networks/secret/large.txt': `# One large edge.\n2 1 0 1\n0 1 ${UNIT}\n`,
    'class/echo.py': [
      'import sys',
      'n, m, s, t, *edges = map(int, sys.stdin.read().split())',
      'print(edges, file=sys.stderr)',
      'c = edges[2] if m else 0',
      'print(c, *[c + (c > 100000)] * m, 1, s)',
    ].join('\n'),
  });
  const options = ['--problem', 'problem', '--out', 'out'];
  const graded = await flowjudge(['grade', 'class', '--no-sandbox', ...options], { cwd: folder });
  expect(graded.status, graded.stderr).toBe(0);
  expect(readFileSync(join(folder, 'out/results.json'), 'utf8')).toMatch(SECRET);
  const page = studentsText(join(folder, 'out'));
  expect(page).toContain('hidden, so only verdicts are shown');
  expect(page).not.toMatch(SECRET);

  const checked = await flowjudge(['check', 'class/echo.py', ...options], { cwd: folder });
  expect(checked.stdout).toContain('Wrong answer: 1.7 of 2');
  expect(checked.stdout + readFileSync(join(folder, 'out/report.html'), 'utf8')).not.toMatch(SECRET);
});
