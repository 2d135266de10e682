import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { problemFolder } from '../problem/own-problem.js';
import { bin, finished, flowjudge, root } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { until } from '../support/processes.js';
import { tinyProblem } from '../support/tiny-problem.js';

const resultsIn = (out) => JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));
const scoresIn = (out) => Object.fromEntries(resultsIn(out).submissions.map(({ id, score }) => [id, score]));
const problem = tinyProblem({ limits: { nodes: [2, 3], edges: [1, 2], capacity: [5, 7] } });

/** The tests of maxflow that the example class's mistakes need. The audit tries programs on all of them. */
function someOfMaxflow() {
  const names = [
    'awkward-edges/parallel-edges',
    'awkward-edges/no-edges',
    'cancellation/shortest-path-blocks',
    'cuts/reached-backwards',
    'large-numbers/past-32-bits',
  ];
  const read = (name) => readFileSync(join(root, 'problems/maxflow/networks', `${name}.txt`));
  return problemFolder(
    {
      groups: [
        { name: 'all', weight: 100, generate: [{ family: 'anti-dfs', with: { levels: 30, backwards: 1 } }] },
      ],
    },
    Object.fromEntries(names.map((name) => [`networks/${basename(name)}.txt`, read(name)])),
  );
}

test('the example class is graded, and results.json obeys its schema', async () => {
  const out = tempFolder();
  const { status, stdout } = await flowjudge([
    'grade',
    'submissions/class',
    '--problem',
    someOfMaxflow(),
    '--out',
    out,
  ]);
  expect([status, stdout.trim().split('\n').at(-1)]).toEqual([0, `Report: ${join(out, 'index.html')}`]);
  const results = resultsIn(out);
  const validate = new Ajv().compile(
    JSON.parse(readFileSync(join(root, 'schemas/results.schema.json'), 'utf8')),
  );
  expect(validate(results), JSON.stringify(validate.errors)).toBe(true);
  expect(validate({ ...results, submissions: [{ ...results.submissions[0], verdict: 'splendid' }] })).toBe(
    false,
  );
  expect(
    Object.fromEntries(
      results.submissions.map(({ id, verdict, diagnosis }) => [id, diagnosis?.kind ?? verdict]),
    ),
  ).toMatchInlineSnapshot(`
    {
      "aardvark": "accepted",
      "badger": "accepted",
      "capybara": "accepted",
      "dingo": "parallel-edges-overwritten",
      "egret": "accepted",
      "ferret": "int32-overflow",
      "gecko": "no-reverse-edges",
      "heron": "cut-forward-only",
      "ibis": "slow-augmentation",
      "jackal": "debug-output",
      "koala": "compile-error",
      "lemur": "runtime-error",
      "marmot": "no-reverse-edges",
    }
  `);
  expect(readdirSync(join(out, 'students')).filter((name) => name.endsWith('.html'))).toHaveLength(
    results.submissions.length,
  );
  expect(readFileSync(join(out, 'grades.csv'), 'utf8').trim().split('\n')).toHaveLength(
    results.submissions.length + 1,
  );
});

test('a batch that is killed half-way resumes, to the scores of an unbroken one', async () => {
  const ids = [...'abcdefgh'];
  const submissions = tempFolder(
    Object.fromEntries(
      ids.map((id, index) => [`${id}.py`, `import time\ntime.sleep(0.1)\nprint(${index === 2 ? '(' : 5})`]),
    ),
  );
  const [out, unbroken] = [tempFolder(), tempFolder()];
  const args = ['grade', submissions, '--problem', problem, '--jobs', '1', '--out'];
  const judge = spawn(process.execPath, [bin, ...args, out]);
  const saved = join(out, '.flowjudge-saved');
  await until(() => existsSync(saved) && readdirSync(saved).length >= 2, 'two results are saved');
  judge.kill('SIGKILL');
  expect((await finished(judge)).signal).toBe('SIGKILL');

  const [resumed] = await Promise.all([flowjudge([...args, out]), flowjudge([...args, unbroken])]);
  expect(resumed.stderr).toMatch(/not judged again: [1-7] of 8/);
  expect(scoresIn(out)).toEqual(scoresIn(unbroken));
  expect(scoresIn(out)).toMatchObject({ a: 100, c: 0 });
});

test('a regrade judges again whatever a changed file, seed, problem or sandbox could affect', async () => {
  const [submissions, out] = [tempFolder({ 'a.py': 'print(5)', 'b.py': 'print(' }), tempFolder()];
  const reused = async (...flags) => {
    const { stderr } = await flowjudge(['grade', submissions, '--out', out, ...flags]);
    return Number(/not judged again: (\d)/.exec(stderr)?.[1] ?? 0);
  };
  expect(await reused('--problem', problem, '--no-sandbox')).toBe(0);
  expect(await reused('--problem', problem)).toBe(0);
  writeFileSync(join(submissions, 'b.py'), 'print(5) # mended');
  expect(await reused('--problem', problem)).toBe(1);
  expect(scoresIn(out)).toEqual({ a: 100, b: 100 });
  expect(await reused('--problem', problem, '--seed', 'x')).toBe(0);
  expect(resultsIn(out).seed).toBe('x');
  writeFileSync(join(problem, 'networks/all/one-edge.txt'), '# Still one edge\n2 1 1 0\n1 0 5\n');
  expect(await reused('--problem', problem, '--seed', 'x')).toBe(0);
});

test('a missing toolchain leaves one student ungraded, and is tried again next time', async () => {
  const [submissions, out] = [tempFolder({ 'a.js': 'console.log(5)', 'b.py': 'print(5)' }), tempFolder()];
  const args = ['grade', submissions, '--problem', problem, '--out', out];
  const { status, stderr } = await flowjudge(args, { env: { ...process.env, PATH: tempFolder() } });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Not graded: b\..*apt install python3/)]);
  expect(resultsIn(out).submissions.map(({ verdict }) => verdict)).toEqual(['accepted', 'judge-error']);
  await flowjudge(args);
  expect(scoresIn(out)).toEqual({ a: 100, b: 100 });
});

describe('a mistake in the request gets one message and status 2', () => {
  const submissions = tempFolder({ 'a.py': 'print(5)' });
  const occupied = tempFolder({ 'grades.csv': 'mine' });

  test.each([
    [[], /Name a command/],
    [['grad', submissions], /grade/],
    [['grade'], /grade --help/],
    [['grade', '/no/such/class'], /no\/such\/class/],
    [['check', '/no/such/file.py'], /no\/such\/file/],
    [['grade', submissions, '--jobs', '0'], /--jobs takes a whole number/],
    [['grade', submissions, '--late-penalty', '110'], /0 to 100/],
    [['grade', submissions, '--out', 'a', '--out', 'b'], /--out .* once/],
    [['grade', submissions, '--problme', 'x'], /problme/],
    [['grade', submissions, '--problem', 'maxflw'], /maxflow/],
    [['grade', submissions, '--problem', problem, '--out', submissions], /--out/],
    [['grade', submissions, '--problem', problem, '--out', join(submissions, 'a.py', 'out')], /a\.py.out/],
    [['grade', submissions, '--problem', problem, '--out', occupied], /will not replace/],
  ])('%j', async (args, message) => {
    const { status, stdout, stderr } = await flowjudge(args, { cwd: tempFolder() });
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(readFileSync(join(occupied, 'grades.csv'), 'utf8')).toBe('mine');
  });
});
