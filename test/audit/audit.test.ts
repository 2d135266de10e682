import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { auditProblem, isSurprise } from '../../grader/audit/audit.js';
import { describeAudit } from '../../grader/audit/describe-audit.js';
import { knownProgram, readKnownPrograms } from '../../grader/audit/known-programs.js';
import { bundledProblems } from '../../grader/problem/folder.js';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { createRunner } from '../../grader/run/runner.js';
import { flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';

const known = readKnownPrograms('submissions/known');
const named = (...names) => names.map((name) => known.find((program) => program.name === name));
/** One right program, and wrong ones that are cheap to run and whose mistake other limits or another answer can hide. */
const telling = known.filter(({ name }) =>
  /^(right-edmonds-karp|cut-f|parallel-f|zero|int32-m).*\.c$/.test(name),
);

let runner;
beforeAll(async () => {
  runner = await createRunner({ sandbox: 'preferred', jobs: 2 });
});
afterAll(() => runner.close());

const audit = (problem, programs, seed) =>
  auditProblem(loadProblem(problem, { seed }), runner, { jobs: 2, programs });
const outcomes = ({ rows }) => Object.fromEntries(rows.map((row) => [row.program.name, row.outcome.kind]));
const surprises = ({ rows }) => rows.filter(isSurprise).map((row) => row.program.name);
const problemWith = (yaml, files = { 'networks/one.txt': '3 2 0 2\n0 1 3\n1 2 2\n' }) =>
  tempFolder({ 'problem.yaml': `formatVersion: 1\ntitle: Trial\n${yaml}\n`, ...files });

function altered(name, from, to) {
  const text = named(name)[0].submission.files[0].bytes.toString();
  expect(text).toContain(from);
  return knownProgram(name, Buffer.from(text.replace(from, to)));
}

test('there are 10 right programs and 30 wrong ones, with every listed mistake among them', () => {
  const right = known.filter((program) => program.expect === 'accepted');
  expect(right.length).toBeGreaterThanOrEqual(10);
  expect(known.length - right.length).toBeGreaterThanOrEqual(30);
  expect(new Set(known.flatMap(({ mistake }) => mistake ?? [])).size).toBe(17);
});

test('a header with a misspelt key or no verdict is refused', () => {
  expect(() => altered('right-matrix.c', 'may-lose', 'maylose')).toThrow(/stray header/);
  expect(() => altered('right-matrix.c', 'accepted', 'fine')).toThrow(/no verdict/);
});

describe('the bundled problems', () => {
  // Starting these runtimes is most of a small test's time, and a small test shows the same in any language.
  const startsSlowly = ({ name }) => /^right-.*\.(java|js|ts)$/.test(name);

  test('maxflow passes, and two tests catch each wrong answer', async () => {
    const programs = known.filter((program) => !startsSlowly(program));
    const text = describeAudit(await audit('maxflow', programs));
    expect(text).toContain(`The audit passes: ${programs.length} of ${programs.length} known programs ran.`);
    expect(text).not.toMatch(/Caught by one test only|Limits that no test reaches|Excused/);
    expect(text).toMatch(/^right-edmonds-karp\.py +[. ]+$/m);
    expect(text).toMatch(/^ {2}right-edmonds-karp\.py +[\d.]+× +\d+ ms of 3000, on /m);
  });

  test('right programs in Java, JavaScript and TypeScript pass its large tests', async () => {
    const whole = loadProblem('maxflow');
    const tests = whole.tests.filter(({ group }) => group === 'size' || group === 'efficiency');
    const programs = known.filter(startsSlowly);
    const result = await auditProblem({ ...whole, tests }, runner, { jobs: 2, programs });
    expect(Object.values(outcomes(result))).toEqual(programs.map(() => 'as-expected'));
  });

  // A seed only adds a small test to each group, so a few programs are enough here.
  test('maxflow passes with a seed', async () => {
    const result = await audit('maxflow', telling, 'autumn');
    expect(new Set(Object.values(outcomes(result)))).toEqual(new Set(['as-expected']));
    expect(describeAudit(result)).not.toContain('Caught by one test only');
  });

  test('maxflow-fast passes Dinic and stops Edmonds-Karp, on a large network', async () => {
    const result = await audit('maxflow-fast', named('right-dinic.cpp', 'right-edmonds-karp.cpp'));
    const [dinic, edmondsKarp] = result.rows;
    expect(surprises(result)).toEqual([]);
    expect(result.limitsNotReached).toEqual([]);
    expect(dinic.runs).toHaveLength(result.problem.tests.length);
    expect(edmondsKarp.runs.at(-1)).toMatchObject({ verdict: 'time-limit', test: { group: 'wide' } });
  });

  // The other tasks have known programs of their own, and are audited in test/tasks.
  const isMaxFlow = (name) => loadProblem(name).kind === loadProblem('maxflow').kind;
  test.each(bundledProblems().filter((name) => !/^maxflow(-fast)?$/.test(name) && isMaxFlow(name)))(
    '%s passes',
    async (name) => {
      expect(surprises(await audit(name, telling))).toEqual([]);
    },
  );

  test('the folder that init writes passes', async () => {
    const folder = join(tempFolder(), 'mine');
    expect((await flowjudge(['init', folder])).status).toBe(0);
    expect(surprises(await audit(folder, telling))).toEqual([]);
  });
});

describe('surprises', () => {
  test('a weak test set fails, and is told which network it lacks', async () => {
    const result = await audit(
      problemWith(''),
      named('right-edmonds-karp.c', 'no-reverse-edges-matrix.c', 'cut-source-alone.c'),
    );
    expect(surprises(result)).toEqual(['no-reverse-edges-matrix.c']);
    const text = describeAudit(result);
    expect(text).toMatch(
      /escaped: it should get wrong-answer[^]*The test \S+ of the problem maxflow catches it/,
    );
    expect(text).toMatch(/Caught by one test only:\n {2}cut-source-alone\.c +tests\/one/);
    expect(text).toMatch(/Limits that no test reaches:\n {2}2 nodes\n {2}500 nodes\n/);
    expect(text).toContain('The audit fails with 1 surprise');
  });

  test('the command exits 1 on a surprise, and 2 on a network outside the limits', async () => {
    const tiny = 'limits: { nodes: [2, 2], edges: [1, 2], capacity: [1, 9] }';
    const run = (network) =>
      flowjudge(['audit', '--problem', problemWith(tiny, { 'networks/a.txt': network })]);
    expect(await run('2 1 0 1\n0 1 3\n')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('SURPRISE'),
    });
    expect(await run('2 1 0 1\n0 1 10\n')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a.txt'),
    });
  });

  test('an audit in which nothing could run does not pass', async () => {
    const folder = problemWith('languages: { c: { flags: [-Dmain=] } }');
    await expect(audit(folder, named('right-matrix.c'))).rejects.toThrow('no known program could be run');
  });

  test('on maxflow itself no escape is excused', async () => {
    const result = await audit('maxflow', [altered('right-edmonds-karp.c', 'accepted', 'wrong-answer')]);
    expect(result.rows[0].outcome).toEqual({ kind: 'escaped', witness: undefined });
  });

  test.each(['accepted', 'runtime-error'])(
    'a wrong answer from a program that declares %s',
    async (verdict) => {
      const result = await audit(problemWith(''), [altered('cut-sink-side.c', 'wrong-answer', verdict)]);
      expect(describeAudit(result)).toContain(`should get ${verdict}, but gets wrong-answer on tests/one`);
    },
  );

  test('depth-first search may run out of time in efficiency, and nowhere else', async () => {
    const groups = (second) => `limits: { cpuSeconds: 0.1 }
groups:
  - { name: hard, weight: 1, generate: [{ family: anti-dfs, with: { levels: 30, backwards: 1 } }] }
  - { name: ${second}, weight: 1, generate: [{ family: path }] }`;
    const standingWith = async (second) =>
      (await audit(problemWith(groups(second), {}), named('slow-depth-first.c'))).rows[0].outcome.kind;
    expect(await standingWith('efficiency')).toBe('misjudged');
    expect(await standingWith('other')).toBe('as-expected');
  });
});

describe('what a problem rules out is no surprise', () => {
  test.each([
    ['limits: { parallelEdges: false }', 'parallel-edges-overwritten.c'],
    ['limits: { capacity: [0, 1000] }', 'int32-total.c'],
    ['limits: { nodes: [2, 100] }', 'short-paths-only.c'],
    ['answer: { parts: [value] }', 'cut-sink-side.c'],
    ['answer: { parts: [value] }', 'value-only.c'],
  ])('%s hides %s', async (yaml, name) => {
    const result = await audit(problemWith(yaml), named(name, 'no-reverse-edges-matrix.c'));
    expect(outcomes(result)).toEqual({ [name]: 'invisible', 'no-reverse-edges-matrix.c': 'escaped' });
  });

  test('a time-out is not taken for a sign of a mistake that cannot show', async () => {
    const yaml = `limits: { cpuSeconds: 0.1, capacity: [0, 600000000], selfLoops: false }
groups: [{ name: hard, weight: 1, generate: [{ family: anti-dfs, with: { levels: 30, backwards: 1 } }] }]`;
    const program = altered('slow-depth-first.c', 'expect: time-limit', 'expect: wrong-answer');
    const [row] = (await audit(problemWith(yaml, {}), [program])).rows;
    expect(row).toMatchObject({ runs: [{ verdict: 'time-limit' }], outcome: { kind: 'invisible' } });
  });

  test.each([
    ['{ layout: matrix, header: n, firstNode: 1 }', 'self-loops-dropped.c'],
    ['{ decimals: 1 }\nlimits: { capacity: [0, 1000] }', 'scaling-stops-at-2.c'],
  ])('the dialect %s hides %s, and right programs still pass', async (input, name) => {
    const folder = problemWith(`extends: maxflow\ninput: ${input}`, {});
    const result = await audit(folder, named(name, 'right-edmonds-karp.c'));
    expect(outcomes(result)).toEqual({ [name]: 'invisible', 'right-edmonds-karp.c': 'as-expected' });
  });
});
