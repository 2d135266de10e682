import { execFileSync, spawn } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { writeNewFiles } from '../../grader/output/write.js';
import { verifyProblem } from '../../grader/problem/load-problem.js';
import { ownProblem, problemFolder } from '../problem/own-problem.js';
import { finished, flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';

const root = tempFolder();
const resultsFile = join(root, 'results/results.json');

/** Right wherever every edge goes from the source to the sink, so on the open group alone. */
const ADDS_UP = 'n = list(map(int, open(0).read().split()))\nprint(sum(n[6::3]))\n';

/** Stands in for a container that forbids namespaces. The user "nobody" can read only the system's own tools. */
const noNamespaces = tempFolder({
  bwrap: '#!/bin/sh\necho "No permission to create a namespace" >&2\nexit 1\n',
});
chmodSync(join(noNamespaces, 'bwrap'), 0o755);

beforeAll(async () => {
  const problem = problemFolder(
    {
      answer: { parts: ['value'] },
      languages: { absent: { extensions: ['.abs'], run: ['no-such-interpreter', '{main}'] } },
      groups: [
        { name: 'closed', weight: 70, hidden: true },
        { name: 'open', weight: 30 },
      ],
    },
    {
      'networks/open/pair.txt': '2 2 0 1\n0 1 3\n0 1 4\n',
      'networks/closed/chain.txt': '3 2 0 2\n0 1 424242\n1 2 535353\n',
    },
  );
  const zip = join(tempFolder(), 'autograder.zip');
  const exported = await flowjudge([
    'export',
    'gradescope',
    '--problem',
    problem,
    '--seed',
    'hush',
    '--out',
    zip,
  ]);
  expect(exported).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/100 points.*time-out of 10 minutes[^]*"absent"/),
  });

  install(zip);
});

/** As Gradescope lays it out, far from this checkout and its node_modules. */
function install(zip) {
  chmodSync(root, 0o755);
  execFileSync('python3', ['-m', 'zipfile', '-e', zip, join(root, 'source')]);
  copyFileSync(join(root, 'source/run_autograder'), join(root, 'run_autograder'));
  chmodSync(join(root, 'run_autograder'), 0o755);
  writeFileSync(join(root, 'submission_metadata.json'), '{}');
}

/** The system's own tools come first, as on Gradescope. A version manager's would be slow to start. */
const SYSTEM_PATH = `/usr/bin:/bin:${process.env.PATH}`;
const NO_SANDBOX = `${noNamespaces}:${SYSTEM_PATH}`;

async function autograde(files, PATH = SYSTEM_PATH) {
  rmSync(join(root, 'submission'), { recursive: true, force: true });
  mkdirSync(join(root, 'submission'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, 'submission', name), text);
  const run = await finished(
    spawn(join(root, 'run_autograder'), { cwd: root, env: { ...process.env, PATH } }),
  );
  return {
    ...run,
    results: existsSync(resultsFile) ? JSON.parse(readFileSync(resultsFile, 'utf8')) : undefined,
  };
}

it('scores each group, and gives away nothing of a hidden one', async () => {
  const { status, results } = await autograde({ 'flow.py': ADDS_UP });
  expect(status).toBe(0);
  expect(results).toMatchObject({
    score: 30,
    output_format: 'text',
    tests: [
      {
        number: '1',
        name: 'closed',
        score: 0,
        max_score: 70,
        status: 'failed',
        visibility: 'after_published',
      },
      { number: '2', name: 'open', score: 30, max_score: 30, status: 'passed', visibility: 'visible' },
    ],
  });
  expect(results.output).toMatch(/30 of 30 points[^]*leaves out the hidden tests/);
  expect(results.output).not.toMatch(/closed|chain|Wrong/);
  expect(JSON.stringify(results)).not.toMatch(/424242|535353|959595|hush/);
});

it('gives 0, with the reason, for a hand-in without a program', async () => {
  const { results } = await autograde({ 'essay.pdf': '%PDF-1.4' });
  expect(results).toMatchObject({ score: 0, output: expect.stringMatching(/No submission[^]*pdf/i) });
});

it("gives no grade at all when the fault is the judge's", async () => {
  writeFileSync(resultsFile, '{ "score": 100 }');
  expect(await autograde({ 'flow.abs': 'x' })).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/NOT GRADED.*no-such-interpreter is not installed/),
    results: undefined,
  });
});

it.runIf(process.getuid() === 0)(
  'keeps a program from the tests and the results without namespaces',
  async () => {
    const targets = [
      ['source/settings.json', 'r'],
      ['source/problem/networks/closed/chain.txt', 'r'],
      ['source/judge/dist/reference/solvers.js', 'r'],
      ['submission_metadata.json', 'r'],
      ['results/results.json', 'w'],
    ].map(([path, mode]) => [join(root, path), mode]);
    // It answers only if every attempt is refused.
    const nosy = `
for path, mode in ${JSON.stringify(targets)}:
    try:
        open(path, mode)
        raise SystemExit("opened " + path)
    except PermissionError:
        pass
${ADDS_UP}`;
    const { stdout, results } = await autograde({ 'flow.py': nosy }, NO_SANDBOX);
    expect(stdout).toMatch(/There is no sandbox.*run as nobody/s);
    expect(results.tests[1].output).toContain('pair: Accepted');
    expect(results.score).toBe(30);
  },
);

it('shows nothing that ran after a hidden test, though a program keeps its inputs in a shared folder', async () => {
  const shared = tempFolder();
  chmodSync(shared, 0o777);
  const kept = join(shared, 'kept');
  const hoarder = `open(${JSON.stringify(kept)}, "a").write(open(0).read())\nraise Exception(open(${JSON.stringify(kept)}).read())\n`;
  const { results } = await autograde({ 'flow.py': hoarder }, NO_SANDBOX);
  expect(readFileSync(kept, 'utf8')).toMatch(/^2 2 0 1[^]*\n3 2 0 2\n(. . \d{6}\n){2}$/);
  expect(results.output).toContain('Exception');
  expect(JSON.stringify(results)).not.toMatch(/424242|535353/);
});

it('lets no program reach the network without namespaces', async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy()));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const caller = `import socket
try:
    socket.create_connection(("127.0.0.1", ${server.address().port}), 2)
except PermissionError:
    exec(${JSON.stringify(ADDS_UP)})
`;
  const { results } = await autograde({ 'flow.py': caller }, NO_SANDBOX).finally(() => server.close());
  expect([results.score, connections]).toEqual([30, 0]);
});

it('stops short of the time-out, with the points earned so far', async () => {
  const file = join(root, 'source/settings.json');
  const settings = readFileSync(file, 'utf8');
  // Six seconds beyond the margin. The hidden test alone would take fourteen.
  writeFileSync(file, JSON.stringify({ ...JSON.parse(settings), timeOutMinutes: 51 / 60 }));
  const sleeper = ADDS_UP.replace('print', 'import time\ntime.sleep(60 * (n[0] > 2))\nprint');
  const run = await autograde({ 'flow.py': sleeper }).finally(() => writeFileSync(file, settings));
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining('Stopped short') });
  expect(run.results.score).toBe(30);
  expect(run.results.tests[0].output).toContain('stopped before');
  expect(run.results.output).not.toContain('stopped before');
});

it('leaves out the libraries that it never runs', () => {
  const has = (name) => existsSync(join(root, 'source/judge/node_modules', name));
  const unused = [
    'fastify',
    'openid-client',
    'codemirror',
    '@codemirror',
    'diff',
    'web-tree-sitter',
    '@dodona',
    '@vscode',
  ];
  expect(unused.filter(has)).toEqual([]);
  expect(['esbuild', 'iconv-lite'].every(has)).toBe(true);
});

// This test comes last, because it replaces the autograder's problem.
it('grades a function under a driver, on a file of many cases', async () => {
  const problem = ownProblem(
    { input: { cases: 'count' }, answer: { parts: ['value'] }, feedback: 'findings' },
    {
      'networks/two.txt': '2\n2 2 0 1\n0 1 3\n0 1 4\n2 1 0 1\n0 1 9\n',
      'starters/flow.py': 'def max_flow(capacities):\n    return 0\n',
      'driver/python/main.py': `from flow import max_flow
for _ in range(int(input())):
    edges = int(input().split()[1])
    print(max_flow([int(input().split()[2]) for _ in range(edges)]))
`,
    },
  );
  // An export would put these files in the zip, beside the judge that is installed already.
  await verifyProblem(problem);
  rmSync(join(root, 'source/problem'), { recursive: true });
  writeNewFiles(join(root, 'source/problem'), problem.files, '');
  const scoreOf = async (name) =>
    (await autograde({ 'flow.py': `def max_flow(capacities):\n    return ${name}(capacities)\n` })).results
      .score;
  expect([await scoreOf('sum'), await scoreOf('max')]).toEqual([100, 0]);
});
