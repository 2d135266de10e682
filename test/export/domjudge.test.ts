import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { exportProblem } from '../../grader/export/export-problem.js';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { tinyProblem } from '../support/tiny-problem.js';

test('the zip has problem.yaml and an HTML statement at its top, and the same uuid at each export', async () => {
  const [problem, out] = [tinyProblem(), tempFolder()];
  const zips = [
    (await flowjudge(['export', 'domjudge', '--out', out, '--problem', problem])).stdout.trim(),
    (await exportProblem(loadProblem(problem), 'kattis', join(out, 'again.zip'))).path,
  ];
  const uuids = zips.map((zip) => {
    const folder = tempFolder();
    execFileSync('python3', ['-m', 'zipfile', '-e', zip, folder]);
    expect(readFileSync(join(folder, 'problem.html'), 'utf8')).toContain('Print the maximum flow.');
    return parse(readFileSync(join(folder, 'problem.yaml'), 'utf8')).uuid;
  });
  expect(uuids).toEqual([
    expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-5[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/),
    uuids[0],
  ]);
});
