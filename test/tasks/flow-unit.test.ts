/** The tasks beside maximum flow, with real programs. */
import { describe, expect, test } from 'vitest';
import { auditProblem } from '../../grader/audit/audit.js';
import { readKnownPrograms } from '../../grader/audit/known-programs.js';
import { judgeSubmission } from '../../grader/judge/judge.js';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { startersOf } from '../../grader/problem/starters.js';
import { renderStudentPage } from '../../grader/report/result-page.js';
import { renderStatement } from '../../grader/report/statement-page.js';
import { gradingOf } from '../../grader/result/result.js';
import { ownProblem } from '../problem/own-problem.js';
import { useJudge } from '../support/shared-runner.js';

const judge = useJudge();

describe.each([
  ['matching', 'greedy.py', /can have one more[^]*<svg/],
  ['disjoint-paths', 'never-cancels-deep.c', /goes against[^]*<svg/],
  ['min-cost-flow', 'pays-twice.c', /The cost given is[^]*<svg/],
  [
    'baseball',
    'row-sum.py',
    /can still finish first[^]*<table[^]*?<td>\d+<\/td>\s*<td>\d+<\/td>\s*<td>\d+<\/td>\s*<td>0<\/td>/,
  ],
])('%s', (name, wrongName, explained) => {
  const problem = loadProblem(name, { seed: 'test' });
  const programs = readKnownPrograms(problem.kind.standard.knownPrograms);
  const samplesOnly = (keys, files) =>
    ownProblem({ extends: name, groups: [{ name: 'samples' }], ...keys }, files);

  test('the audit passes, and the tests reach the limits', async () => {
    // Node takes longer to start than the other two right programs take to run.
    const audited = programs.filter((program) => !/^right-.*\.js$/.test(program.name));
    const { rows, limitsNotReached } = await auditProblem(problem, judge.runner, {
      jobs: 2,
      programs: audited,
    });
    expect(
      rows.filter(({ outcome }) => outcome.kind !== 'as-expected').map(({ program }) => program.name),
    ).toEqual([]);
    expect(limitsNotReached).toEqual([]);
  });

  test('a wrong program is diagnosed, and shown its witness', async () => {
    const { submission, mistake } = programs.find((program) => program.name === wrongName);
    const result = await judgeSubmission(submission, problem, judge.runner);
    expect([result.diagnosis.kind, result.counterexample.confirmed]).toEqual([mistake, true]);
    expect(await renderStudentPage(JSON.parse(JSON.stringify(result)), gradingOf(problem, true))).toMatch(
      explained,
    );
    expect(await renderStatement(problem)).toMatch(/Sample 1[^]*class="scene"/);
  });

  test('its starters read and print, with many cases', async () => {
    const asked = samplesOnly({ input: { cases: 'count' } });
    for (const { fileName, text } of startersOf(asked)) {
      const { tests, compilerOutput } = await judge({ [fileName]: text }, asked, { explain: false });
      expect([compilerOutput, tests[0].verdict], fileName).toEqual([undefined, 'wrong-answer']);
    }
  });

  test('a right program passes with many cases, under a driver', async () => {
    const { submission } = programs.find((program) => /^right.*py$/.test(program.name));
    const script = Buffer.from(submission.files[0].bytes).toString();
    const asked = samplesOnly(
      { input: { cases: 'count' } },
      {
        'driver/python/main.py': 'import work\nfor _ in range(int(input())): work.solve()',
        'starters/work.py': 'def solve(): pass',
      },
    );
    const result = await judge({ 'mine.py': `def solve():\n${script.replace(/^/gm, '    ')}` }, asked);
    expect(result.verdict).toBe('accepted');
  });
});
