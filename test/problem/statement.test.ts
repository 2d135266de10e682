import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exportProblem } from '../../grader/export/export-problem.js';
import { statementText } from '../../grader/problem/statement-text.js';
import { renderStatement } from '../../grader/report/statement-page.js';
import { tempFolder } from '../support/folders.js';
import { FEW_TESTS, ownProblem } from './own-problem.js';

it('draws the samples and no other test, and keeps markup as text', async () => {
  const groups = [{ name: 'shown', weight: 1, samples: true }, ...FEW_TESTS];
  const html = await renderStatement(
    ownProblem(
      { groups },
      {
        'statement.md': '# Mine\n\n**Bold** <script>alert(1)</script> [link](javascript:alert(1))',
        'networks/shown/a.txt': '# <img src=x>\n3 2 0 2\n0 1 3\n1 2 2\n',
        'networks/few/secret.txt': '2 1 0 1\n0 1 987654\n',
      },
    ),
  );
  expect(html).toContain('<strong>Bold</strong> &lt;script&gt;');
  expect(html).toMatch(/3 2 0 2\n0 1 3\n1 2 2\n[^]*2\n2 2\n2\n0 1\n[^]*<svg[^]*2\/3/);
  expect(html).not.toMatch(/<script|<img|href="javascript|<h1|987654/);
});

it('states the format and the limits as problem.yaml declares them', () => {
  const text = statementText(
    ownProblem({
      input: { header: 'n m', firstNode: 1 },
      answer: { parts: ['value'], pattern: 'Max flow: {value}' },
      limits: { nodes: [2, 40], selfLoops: false, cpuSeconds: 2 },
      languages: { python: { timeFactor: 5 } },
      groups: FEW_TESTS,
    }),
  );
  for (const words of [
    'The source is node 1 and the sink is node `n`.',
    'Max flow: <value>',
    '2 to 40 nodes',
    'There are no self-loops.',
    'Python: 10 s',
  ]) {
    expect(text).toContain(words);
  }
});

it('says at an export what looks like a mistake in the problem', async () => {
  const problem = ownProblem({}, { 'networks/1.in': '2 1 0 1\n0 1 5\n', 'networks/1.ans': '5' });
  const { notices } = await exportProblem(problem, 'statement', tempFolder());
  expect(notices).toEqual([expect.stringContaining('1.ans holds only the value')]);
});

it('exports a page that needs no other file', async () => {
  const out = join(tempFolder(), 'page.html');
  const problem = ownProblem({ extends: 'kattis-maxflow', groups: [{ name: 'samples' }] });
  expect(await exportProblem(problem, 'statement', out)).toEqual({ path: out, notices: [] });
  const page = readFileSync(out, 'utf8');
  expect(page).toMatch(/^<!doctype html>[^]*n value count[^]*Sample 1[^]*<svg/);
  expect(page).not.toMatch(/(src|href)="(?!data:|#)/);
});
