import { afterAll, beforeAll, expect, test } from 'vitest';
import { readKnownPrograms } from '../../grader/audit/known-programs.js';
import { diagnose, explain } from '../../grader/explain/explain.js';
import { createProbeRunner } from '../../grader/explain/probe-runner.js';
import { judgeSubmission } from '../../grader/judge/judge.js';
import { probeOf } from '../../grader/judge/program.js';
import { prepare } from '../../grader/run/prepare.js';
import { createRunner } from '../../grader/run/runner.js';
import { generateNetwork } from '../../problems/generators/families.js';
import { faultyPrograms } from './faulty-programs.js';
import { light, maxflow, problemOf } from './problems.js';

const programs = new Map(
  [...readKnownPrograms('submissions/known'), ...faultyPrograms()].map((program) => [program.name, program]),
);
const problem = light(maxflow);
let runner;
beforeAll(async () => (runner = await createRunner({ sandbox: 'preferred', jobs: 1 })));
afterAll(() => runner.close());

// test/bench/diagnoses.js judges them all. The example class of grade.test.ts has JavaScript and C++.
test.each([
  ['dict-reset.py', 'awkward-edges'],
  ['objects-labels.java', 'samples'],
  ['hash-greedy.go', 'cancellation'],
  ['scaling-underflow.rs', 'samples'],
  ['star-adds-back.c', 'cancellation'],
  ['star-printf-d.c', 'large-numbers'],
  ['star-small-inf.c', 'large-numbers'],
  ['star-abort.c', 'samples'],
  ['cut-forward-only.c', 'cuts'],
  ['node-0-means-unvisited.c', 'basics'],
  ['one-backward-step.c', 'cancellation'],
  ['reverse-room-overwritten.c', 'cancellation'],
])('%s gets its diagnosis, or none, and a small counterexample', async (name, group) => {
  const { mistake, submission } = programs.get(name);
  const oneGroup = {
    ...problem,
    groups: problem.groups.filter((each) => each.name === group),
    tests: problem.tests.filter((each) => each.group === group),
  };
  const { diagnosis, counterexample } = await judgeSubmission(submission, oneGroup, runner);
  expect(diagnosis?.kind).toBe(mistake);
  expect(counterexample.nodeCount).toBeLessThanOrEqual(8);
  expect(counterexample.runs).toBeLessThanOrEqual(300);
  // Go walks a map in a new order every time.
  if (!name.endsWith('.go')) expect(counterexample).toMatchObject({ confirmed: true, deterministic: true });
});

async function withProbe(name, use) {
  const { program } = await prepare(programs.get(name).submission.files, maxflow, runner);
  await use(probeOf(program, maxflow)).finally(() => program.close());
}

test('a real stack overflow is named', async () => {
  await withProbe('dinic-shallow.py', async (probe) => {
    const failed = [await probe(maxflow.tests.find(({ name }) => name === 'long-path').testCase())];
    const diagnosed = await diagnose(
      maxflow.task.explainer,
      createProbeRunner(maxflow.task, probe, failed),
      failed,
    );
    expect(diagnosed.kind).toBe('recursion-depth');
  });
});

test('a program without reverse edges shrinks from a random 50-node failure', async () => {
  await withProbe('no-reverse-edges-matrix.c', async (probe) => {
    for (let seed = 0; ; seed++) {
      const large = problemOf({ large: generateNetwork('random', { nodes: 50, edges: 200 }, `${seed}`) });
      const [test] = large.tests;
      const attempt = await probe(test.testCase());
      if (attempt.assessment.right.value) continue;
      const { counterexample } = await explain({ problem: large, attempts: [{ test, attempt }], probe });
      expect(counterexample).toMatchObject({ fromTest: 'large', confirmed: true });
      expect(counterexample.nodeCount).toBeLessThanOrEqual(8);
      return;
    }
  });
});
