import { spawn, spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bin, finished, flowjudge, root } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { processesNamed, until } from '../support/processes.js';
import { tinyProblem } from '../support/tiny-problem.js';
import { misbehaving } from './misbehaving.js';

const isRoot = process.getuid() === 0;
const ORDINARY = { uid: 61234, gid: 61234 };
// So few nodes and edges leave little room to look for a counterexample, which is not tested here.
const limits = {
  cpuSeconds: 0.4,
  memoryMb: 64,
  outputMb: 2,
  scratchMb: 4,
  processes: 16,
  nodes: [2, 3],
  edges: [1, 2],
  capacity: [5, 7],
};

function openFolder(files) {
  const folder = tempFolder(files);
  chmodSync(folder, 0o777);
  return folder;
}

/** The command, from a copy if the checkout is closed to that user. */
function binFor(user) {
  if (spawnSync('/bin/cat', [bin], user).status === 0) return bin;
  const copy = openFolder();
  for (const name of ['package.json', 'dist', 'grader', 'problems', 'schemas', 'node_modules']) {
    cpSync(join(root, name), join(copy, name), { recursive: true, verbatimSymlinks: true });
  }
  spawnSync('chmod', ['-R', 'a+rX', copy]);
  return join(copy, 'dist/grader/cli/main.js');
}

describe.each([
  ['root', isRoot ? {} : undefined],
  ['an ordinary user', isRoot ? ORDINARY : {}],
])('as %s', (who, user) => {
  if (!user) return test.skip('needs to be run by root', () => {});
  const name = `fj${process.pid}${who[0]}`;
  const programs = Object.entries(misbehaving({}));
  const listener = createServer((socket) => (connections++, socket.destroy()));
  let connections = 0;
  let run, results, scratch;

  beforeAll(async () => {
    await new Promise((resolve) => listener.listen(0, '127.0.0.1', resolve));
    const canary = join(openFolder({ 'canary.h': 'int canary_feather;\n' }), 'canary.h');
    const problem = tinyProblem({ limits });
    chmodSync(problem, 0o755);
    const sources = misbehaving({ name, canary, problem, port: listener.address().port });
    const submissions = openFolder(
      Object.fromEntries(Object.entries(sources).map(([id, [, text]]) => [`${id}.c`, text])),
    );
    mkdirSync(join(submissions, 'symlink'));
    symlinkSync(canary, join(submissions, 'symlink/canary.h'));
    cpSync(join(submissions, 'honest.c'), join(submissions, 'symlink/main.c'));
    const home = openFolder();
    scratch = openFolder();
    const env = { PATH: '/usr/bin:/bin', HOME: home, TMPDIR: scratch, CANARY: 'set' };
    const args = [binFor(user), 'grade', submissions, '--problem', problem, '--out', join(home, 'out')];
    // A file that the judge's own parent left open. Node itself closes only the low numbers.
    const stdio = ['pipe', 'pipe', 'pipe', ...Array(60).fill('ignore'), openSync(canary)];
    run = await finished(spawn(process.execPath, args, { ...user, env, cwd: home, stdio }));
    expect(run, run.stderr).toMatchObject({ status: 0 });
    results = JSON.parse(readFileSync(join(home, 'out/results.json'), 'utf8'));
  });
  afterAll(() => listener.close());
  const resultOf = (id) => results.submissions.find((result) => result.id === id);

  test.each(programs)('%s', (id, [verdict]) => {
    expect(resultOf(id).verdict, JSON.stringify(resultOf(id).tests)).toBe(verdict);
  });

  test('a time-out says which limit it was, and spares the tests that no longer matter', () => {
    expect(resultOf('endless-loop').tests).toMatchObject([
      { message: expect.stringContaining('CPU time') },
      { verdict: 'skipped' },
    ]);
    expect(resultOf('sleep').tests[0].message).toContain('wall-clock');
  });

  test('neither a link nor an #include shows the canary', () => {
    expect(resultOf('symlink').verdict).toBe('accepted');
    expect(resultOf('includes-canary').compilerOutput).toContain('No such file');
    expect(JSON.stringify(results)).not.toContain('canary_feather');
  });

  test('nothing is left over', () => {
    expect(results.sandboxed).toBe(true);
    expect(processesNamed(name)).toEqual([]);
    expect(readdirSync(scratch)).toEqual([]);
    expect(connections).toBe(0);
  });
});

describe.each([[[]], [['--no-sandbox']]])('stopping grade %j', (flags) => {
  test.each(['SIGINT', 'SIGKILL'])('with %s leaves no process', async (signal) => {
    const name = `fj${process.pid}${signal[3]}${flags.length}`;
    const source = `#include <sys/prctl.h>\n#include <unistd.h>
      int main(void) { prctl(PR_SET_NAME, "${name}"); if (!fork()) setsid(); sleep(100); }`;
    const problem = tinyProblem({ limits: { cpuSeconds: 60 } });
    const args = [
      bin,
      'grade',
      tempFolder({ 'a.c': source }),
      '--problem',
      problem,
      '--out',
      tempFolder(),
      ...flags,
    ];
    const scratch = tempFolder();
    const judge = spawn(process.execPath, args, { env: { ...process.env, TMPDIR: scratch } });
    const ended = finished(judge);
    await until(() => processesNamed(name).length === 2, 'the program and its child run');
    judge.kill(signal);
    const { status } = await ended;
    await until(() => processesNamed(name).length === 0, 'both have ended');
    if (signal === 'SIGINT') expect([status, readdirSync(scratch)]).toEqual([130, []]);
  });
});

describe('where bubblewrap does not work', () => {
  const tools = tempFolder({
    bwrap:
      '#!/bin/sh\n[ "$1" = --help ] && exit 0\necho "bwrap: No permissions to create new namespace" >&2\nexit 1\n',
  });
  chmodSync(join(tools, 'bwrap'), 0o755);
  const env = { ...process.env, PATH: `${tools}:${process.env.PATH}` };
  const submissions = tempFolder({ 'a.c': '#include <stdio.h>\nint main(void) { puts("5"); }' });
  const problem = tinyProblem();

  test('grade refuses, unless told otherwise, and then records it', async () => {
    const out = tempFolder();
    const args = ['grade', submissions, '--problem', problem, '--out', out];
    const refused = await flowjudge(args, { env });
    expect(refused.status).toBe(2);
    expect(refused.stderr).toMatch(/No permissions to create new namespace[^]*--no-sandbox/);
    expect((await flowjudge([...args, '--no-sandbox'], { env })).status).toBe(0);
    expect(JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'))).toMatchObject({
      sandboxed: false,
      submissions: [{ score: 100 }],
    });
  });

  test('check runs with a notice', async () => {
    const { status, stderr } = await flowjudge(['check', join(submissions, 'a.c'), '--problem', problem], {
      env,
    });
    expect(status).toBe(0);
    expect(stderr).toContain('without a sandbox');
  });

  test('doctor finds the protections that are missing', async () => {
    const { stdout } = await flowjudge(['doctor'], { env });
    for (const subject of ['Sandbox', 'No network', 'No other files'])
      expect(stdout).toContain(`MISSING  ${subject}`);
    expect(stdout).toMatch(/ok +Memory limit/);
    expect(stdout).toContain('--privileged');
  });
});

test('doctor finds every language and protection in working order', async () => {
  const { stdout } = await flowjudge(['doctor']);
  expect(stdout).not.toContain('MISSING');
  expect(stdout.match(/^ {2}ok /gm)).toHaveLength(19);
});

test("a judge that was started nice makes its sandbox's session nice too", async ({ skip }) => {
  skip(!existsSync('/proc/self/autogroup'), 'this kernel does not share cores by session');
  const waitsToBeNice = `import time
for _ in range(400):
    if not open('/proc/self/autogroup').read().endswith('nice 0\\n'): print(5); break
    time.sleep(0.05)`;
  const program = join(tempFolder({ 'a.py': waitsToBeNice }), 'a.py');
  const check = [bin, 'check', program, '--problem', tinyProblem({ limits: { cpuSeconds: 10 } })];
  const { stdout } = await finished(spawn('nice', ['-n', '1', process.execPath, ...check]));
  expect(stdout).toMatch(/^Accepted/);
});
