/** Written starters read and print their problem's format. */
import { describe, expect, test } from 'vitest';
import { startersOf } from '../../grader/problem/starters.js';
import { ownProblem } from '../problem/own-problem.js';
import { EDMONDS_KARP } from '../support/edmonds-karp.js';
import { useJudge } from '../support/shared-runner.js';

const judge = useJudge();
const groups = [{ name: 'all', weight: 100, generate: [{ family: 'trap', shuffle: true }] }];
// Optimising would take most of the time of these tests.
const languages = { cpp: { flags: ['-O0'] } };

describe.each([
  [
    {
      cases: 'until-end',
      end: '0 0',
      header: ['n', 'names', 'm'],
      footer: 's t',
      firstNode: 1,
      unlimited: 'inf',
      file: 'in.txt',
    },
    { pattern: 'Case #{case}: "{value}"', file: 'out.txt' },
    true,
  ],
  [
    { layout: 'dot', decimals: 1, via: 'file' },
    { parts: ['value', 'cut', 'flow'], layout: 'until-end', edge: 'u->v flow/capacity', cut: 'edges' },
    true,
  ],
  [{ layout: 'matrix', cases: 'count' }, { parts: ['value', 'flow', 'steps'] }, true],
  [{ layout: 'dimacs' }, { parts: ['value', 'flow'], layout: 'dimacs' }],
  [{ layout: 'csv' }, { edge: 'u v flow/capacity' }],
  [{ layout: 'dimacs-edge' }, { parts: ['value', 'flow'], layout: 'kth' }],
  [
    { header: 'n', edge: 'capacity v u' },
    { parts: ['value', 'flow'], layout: 'kattis' },
  ],
])('%j, %j', (input, answer, compiled) => {
  const problem = ownProblem({ input, answer, groups, languages });
  const starters = startersOf(problem).filter(({ language }) => compiled || language === 'python');

  test.each(starters)('$language gives a readable answer', async ({ fileName, text }) => {
    const { tests, compilerOutput } = await judge({ [fileName]: text }, problem, { explain: false });
    expect([compilerOutput, tests[0].verdict], tests[0].transcript?.stderr).toEqual([
      undefined,
      'wrong-answer',
    ]);
    expect(tests[0].findings.map(({ kind }) => kind)).toContain('wrong-value');
  });

  test('with the algorithm put in, Python has the right value', async () => {
    const edges =
      input.layout === 'matrix'
        ? '[(a, b, capacity[a][b]) for a in range(n) for b in range(n)]'
        : 'list(zip(u, v, capacity))';
    const text = starters.at(-1).text.replace('value = 0', `value = max_flow(${edges}, s, t)[0]`);
    expect(
      (await judge({ 'a.py': EDMONDS_KARP + text }, problem, { explain: false })).tests[0].right,
    ).toContain('value');
  });
});
