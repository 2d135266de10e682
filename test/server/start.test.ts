/** What `serve` checks before it takes any submission. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { tinyProblem } from '../support/tiny-problem.js';

test("serve refuses a problem that contradicts the instructor's own answer file", async () => {
  const problem = tinyProblem();
  writeFileSync(join(problem, 'networks/all/one-edge.ans'), '10\n');
  const args = ['serve', '--data', tempFolder(), '--port', '0', '--problem', problem];
  const { status, stderr } = await flowjudge(args, { timeout: 60_000 });
  expect([status, stderr]).toEqual([2, expect.stringContaining('The value given is 10')]);
});
