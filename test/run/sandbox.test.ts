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
import { beforeAll, describe, expect, test } from 'vitest';
import { findTool } from '../../grader/run/host-tools.js';
import { bin, finished, flowjudge, root } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { processesNamed, until } from '../support/processes.js';
import { tinyProblem } from '../support/tiny-problem.js';
import { misbehaving } from './misbehaving.js';

const isRoot = process.getuid() === 0;
const ORDINARY = { uid: 61234, gid: 61234 };
const limits = { cpuSeconds: 0.4, memoryMb: 64, outputMb: 2, scratchMb: 4, processes: 16 };
const JUDGE_CLASS = 'test/run/judge-class.js';

function openFolder(files) {
  const folder = tempFolder(files);
  chmodSync(folder, 0o777);
  return folder;
}

/** The checkout, or a copy of it if it is closed to that user. */
function checkoutFor(user) {
  if (spawnSync('/bin/cat', [bin], user).status === 0) return root;
  const copy = openFolder();
  for (const name of ['package.json', 'dist', 'grader', 'problems', 'schemas', 'node_modules', JUDGE_CLASS]) {
    cpSync(join(root, name), join(copy, name), { recursive: true, verbatimSymlinks: true });
  }
  spawnSync('chmod', ['-R', 'a+rX', copy]);
  return copy;
}

/** Judges all the misbehaving programs as one user. Their processes get the given name. */
async function judgeMisbehaving(user, name) {
  let connections = 0;
  const listener = createServer((socket) => (connections++, socket.destroy()));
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
  const [home, scratch] = [openFolder(), openFolder()];
  const env = { PATH: '/usr/bin:/bin', HOME: home, TMPDIR: scratch, CANARY: 'set' };
  const args = [join(checkoutFor(user), JUDGE_CLASS), submissions, problem];
  // A file that the judge's own parent left open. Node itself closes only the low numbers.
  const stdio = ['pipe', 'pipe', 'pipe', ...Array(60).fill('ignore'), openSync(canary)];
  const run = await finished(spawn(process.execPath, args, { ...user, env, cwd: home, stdio }));
  listener.close();
  expect(run, run.stderr).toMatchObject({ status: 0 });
  const leftOver = { processes: processesNamed(name), files: readdirSync(scratch), connections };
  return { results: JSON.parse(run.stdout), leftOver };
}

const USERS = [
  ['root', isRoot ? {} : undefined],
  ['an ordinary user', isRoot ? ORDINARY : {}],
];
/** All the users are judged at once, so that their waits for sleeping programs overlap. */
let judging;
const judgeAll = () =>
  Promise.all(USERS.map(([who, user]) => user && judgeMisbehaving(user, `fj${process.pid}${who[0]}`)));

describe.each(USERS)('as %s', (who, user) => {
  if (!user) return test.skip('needs to be run by root', () => {});
  const programs = Object.entries(misbehaving({}));
  let results, leftOver;

  beforeAll(async () => {
    const all = await (judging ??= judgeAll());
    ({ results, leftOver } = all[USERS.findIndex(([name]) => name === who)]);
  });
  const resultOf = (id) => results.find((result) => result.id === id);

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
    expect(leftOver).toEqual({ processes: [], files: [], connections: 0 });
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
    // Only C is on PATH, since the next test tries the other languages.
    const onlyC = tempFolder();
    for (const tool of ['gcc', 'as', 'ld']) symlinkSync(findTool([tool]), join(onlyC, tool));
    const { stdout } = await flowjudge(['doctor'], { env: { ...env, PATH: `${tools}:${onlyC}` } });
    for (const subject of ['Java', 'Sandbox', 'No network', 'No other files'])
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
