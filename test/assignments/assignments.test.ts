/** Each shape of assignment that courses are known to set can be graded from a few lines. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { verifyProblem } from '../../grader/problem/load-problem.js';
import { ownProblem } from '../problem/own-problem.js';
import { tempFolder } from '../support/folders.js';
import { useJudge } from '../support/shared-runner.js';
import { DECLARED } from './declared.js';
import { STORIES } from './stories.js';
import { neverCancelling } from './student-code.js';

const judge = useJudge();
const MOST_LINES = 25;
/** In tokens. A trap on an undirected network needs eight nodes. */
const SMALL_INPUT = 80;

function jarOf({ path, name, source }) {
  const cwd = tempFolder({ [`${name}.java`]: source });
  execFileSync('javac', ['-d', 'classes', `${name}.java`], { cwd });
  execFileSync('jar', ['cf', 'out.jar', '-C', 'classes', '.'], { cwd });
  return { [path]: readFileSync(join(cwd, 'out.jar')) };
}

test.concurrent.for(Object.entries({ ...DECLARED, ...STORIES }))(
  '%s',
  { timeout: 300_000 },
  async ([name, row], { expect, skip }) => {
    const { keys, files = {}, jar, needs, explainedLike, student } = row;
    if (needs && spawnSync('python3', ['-c', `import ${needs}`]).status !== 0)
      skip(`${needs} is not installed`);
    const written = Object.entries(files).filter(([path]) => !/^(driver|starters|validate)/.test(path));
    // The version and the title are two more lines.
    const lines =
      [keys, ...written.map(([, text]) => text)].join('\n').split('\n').filter(Boolean).length + 2;
    expect(lines).toBeLessThanOrEqual(MOST_LINES);

    const problem = ownProblem(keys, { ...files, ...(jar && jarOf(jar)) });
    await verifyProblem(problem);
    const right = await judge(student, problem, { explain: false });
    expect(
      right,
      JSON.stringify(right.tests.find(({ verdict }) => verdict !== 'accepted') ?? right.message),
    ).toMatchObject({ verdict: 'accepted', score: 100 });

    const spoiled = Object.entries(student).map(([path, text]) => [path, neverCancelling(text)]);
    const { verdict, counterexample, diagnosis } = await judge(Object.fromEntries(spoiled), problem, {
      explain: !explainedLike,
    });
    expect(verdict).toBe('wrong-answer');
    // Explaining takes dozens of runs, so it is left to another row where that row's would go the same way.
    if (explainedLike) return;
    // On an undirected network, traps are too rare for the evidence that a diagnosis needs.
    if (name in STORIES && name !== 'Lund') expect(diagnosis?.kind).toBe('no-reverse-edges');
    expect(counterexample.confirmed).toBe(true);
    if (name in DECLARED && !/task:/.test(keys)) {
      expect(counterexample.caseCount ?? 1).toBe(1);
      expect(counterexample.nodeCount).toBeLessThanOrEqual(/undirected/.test(keys) ? 10 : 8);
    }
    expect(counterexample.input.trim().split(/\s+/).length).toBeLessThanOrEqual(SMALL_INPUT);
  },
);
