/** Judging through a real Redis: with workers, without any, and with messages that are damaged or foreign. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { remoteJudge } from '../../grader/batch/judge-class.js';
import { unjudged } from '../../grader/judge/results.js';
import { packageVersion } from '../../grader/package-root.js';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { connectRedis } from '../../grader/queue/connection.js';
import { payloadKey, QUEUE_NAME } from '../../grader/queue/messages.js';
import { pack, payloadOf, unpackProblem, unpackWork } from '../../grader/queue/payload.js';
import { flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { serveInProcess } from './in-process.js';
import {
  client,
  enrol,
  expireDeadWorkers,
  freePort,
  GREEDY,
  redis,
  RIGHT,
  SLOW,
  stopAll,
  TINY,
  until,
  worker,
} from './rig.js';

const problem = loadProblem(TINY);
const submission = { id: 'ada', notes: [], files: [{ path: 'flow.c', bytes: Buffer.from(RIGHT) }] };

let server;
beforeAll(async () => void (server = await redis({ password: 'hunter2' })));
afterAll(stopAll);

/** A database of the one Redis for each test. */
async function connect(database) {
  const url = `${server.url}/${database}`;
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  const remote = await remoteJudge(problem, url, false);
  onTestFinished(() => remote.close().then(() => connection.disconnect()));
  return { url, connection, remote };
}

test('two workers with folders of their own give the scores of a local grade', async () => {
  const folder = tempFolder({
    'slow.c': SLOW,
    'greedy.c': GREEDY,
    'broken.c': 'int main( {',
    'value.c': '#include <stdio.h>\nint main(void) { puts("2"); }',
    'essay.pdf': '%PDF',
  });
  const apart = (home = tempFolder()) => ({
    cwd: home,
    env: { ...process.env, XDG_CACHE_HOME: home, TMPDIR: home },
  });
  const grade = async (...more) => {
    const out = tempFolder();
    const run = await flowjudge(['grade', folder, '--problem', TINY, '--seed', 's', '--out', out, ...more]);
    expect(run.status, run.stderr).toBe(0);
    const { submissions } = JSON.parse(readFileSync(join(out, 'results.json'), 'utf8'));
    return submissions.map(({ id, verdict, score, tests }) => [
      id,
      verdict,
      score,
      tests.map((t) => t.findings),
    ]);
  };
  const [local, ...workers] = await Promise.all([
    grade(),
    worker(server.url, [], apart()),
    worker(server.url, [], apart()),
  ]);
  const remote = await grade('--queue', server.url);
  expect(remote).toEqual(local);
  expect(new Set(remote.map(([, verdict]) => verdict)).size).toBe(5);
  for (const each of workers) expect([each.output.includes('Judged'), await each.stop()]).toEqual([true, 0]);
});

test('with no worker, a submission waits, its grade is blank, and everyone is told why', async () => {
  const data = tempFolder();
  const { ada } = enrol(data, ['ada']);
  const site = await serveInProcess(data, { queue: `${server.url}/3` });
  const student = client(site, ada);
  const health = async () => {
    const response = await student.send('/healthz');
    return [response.status, (await response.json()).status];
  };
  expect(await health()).toEqual([200, 'degraded']);
  const id = await student.submit(RIGHT);
  expect(await student.look(id)).toEqual({ status: 'queued', result: null });
  const { text } = client(site, site.instructor);
  expect(await text('/problems/tiny/grades.csv')).toMatch(/\nada,Student ada,waiting,,100,.*Not final/);
  expect(await text('/problems/tiny/class')).toMatch(/Not judged yet: 1 submission(?![^]*Judge error)/);
  expect(await health()).toEqual([503, 'failing']);
  expect(await text('/')).toContain('No worker is connected');
  expect(await student.text(`/submissions/${id}/progress`)).toContain('Judging is paused');

  const only = await worker(`${server.url}/3`);
  expect((await student.result(id)).verdict).toBe('accepted');
  await until(async () => (await health())[1] === 'ok');
  const run = await student.post('/problems/tiny/run', {
    code: RIGHT,
    language: 'main.c',
    input: '2 1 0 1\n0 1 5',
  });
  expect(await run.text()).toContain('Your answer is right');

  // An assignment that is saved in the browser reaches the worker that is running already.
  const instructor = client(site, site.instructor, 'copy');
  await instructor.post('/new', { title: 'Copy', source: 'own:tiny' });
  await until(async () => (await instructor.text('/problems/copy/edit')).includes('Version 1 is in use'));
  await instructor.post('/problems/copy/edit', { 'weight.traps': '5' });
  await until(async () => (await instructor.text('/problems/copy/edit')).includes('Version 2 is in use'));
  expect((await instructor.result(await instructor.submit(RIGHT))).score).toBe(55);

  // The last worker dies in the middle of a submission.
  const slow = await student.submit(`#define NAP_MS 700\n${RIGHT}`);
  await until(async () => (await student.look(slow)).status === 'running');
  await only.stop('SIGKILL');
  expireDeadWorkers(server, 3);
  await until(async () =>
    (await student.text(`/submissions/${slow}/progress`)).includes('Judging is paused'),
  );
  expect([(await student.look(slow)).status, await health()]).toEqual(['queued', [503, 'failing']]);
  await site.stop();
});

test("a worker refuses a malformed job, leaves another build's, and has a damaged payload sent again", async () => {
  const { url, connection, remote } = await connect(1);
  await connection.set(payloadKey(payloadOf(problem).hash), 'damaged');
  await new Queue(QUEUE_NAME, { connection }).add('judge', { problem: '../elsewhere' });

  // The package's version is the same in many builds, and is all that earlier releases send.
  const { hash, bytes } = pack({ ...submission, id: 'from another build' });
  await connection.set(payloadKey(hash), bytes);
  const job = { judgeVersion: packageVersion(), allowUnsandboxed: true, problem: hash, submission: hash };
  await new Queue(QUEUE_NAME, { connection }).add('judge', job);

  const unfit = await worker(url, ['--no-sandbox']);
  await until(() => unfit.output.includes('Install the same build on both'));
  const judged = remote.judge(submission);
  await until(() => unfit.output.includes('the worker has no sandbox'));
  expect(unfit.output).toContain('the job is not one that flowjudge sends');
  await worker(url);
  expect(await judged).toMatchObject({ sandboxed: true, result: { verdict: 'accepted', score: 100 } });
  expect(unfit.output).not.toContain('Judged');
});

test.each(['../x', 'a/../../x', '/x', 'a\\..\\..\\x', ''])('a payload cannot name the path %j', (path) => {
  const files = [{ path, bytes: Buffer.from('') }];
  expect(() => unpackWork(pack({ ...submission, files }))).toThrow(/path/);
  expect(() => unpackProblem(pack({ name: path, fingerprint: '', files: [] }))).toThrow(/name/);
});

test('a reply that is malformed, or about something else, is tried again and never becomes a grade', async () => {
  const { connection, remote } = await connect(2);
  const sound = unjudged(submission, problem, 'compile-error', 'No.');
  const replies = {
    'could not be read': 'nonsense',
    'must be number': { sandboxed: true, result: { ...sound, id: 'must be number', score: '100' } },
    'another submission': { sandboxed: true, result: sound },
    'out of range': { sandboxed: true, result: { ...sound, id: 'out of range', score: 101 } },
    'other tests': { sandboxed: true, result: { ...sound, id: 'other tests', tests: [] } },
    'without a sandbox': { sandboxed: false, result: { ...sound, id: 'without a sandbox' } },
  };
  let calls = 0;
  const reply = async ({ data }) => (
    calls++,
    replies[unpackWork({ bytes: await connection.getBuffer(payloadKey(data.submission)) }).id]
  );
  const faulty = new Worker(QUEUE_NAME, reply, { connection });
  const ids = Object.keys(replies);
  for (const { result } of await Promise.all(ids.map((id) => remote.judge({ ...submission, id })))) {
    expect(result).toMatchObject({ verdict: 'judge-error', message: expect.stringContaining(result.id) });
  }
  expect(calls).toBe(3 * ids.length);
  await faulty.close();
});

test('trouble with the address is named, and the password is not', async () => {
  for (const [address, message] of [
    [`redis://:secret@127.0.0.1:${await freePort()}`, /Cannot reach Redis at 127.0.0.1:\d+ \(ECONNREFUSED\)/],
    [`redis://:secret@127.0.0.1:${server.port}`, /refused the password/],
    [`redis://127.0.0.1:${server.port}`, /needs a password/],
    [`redis://:secret#1@127.0.0.1:${server.port}`, /--queue takes an address/],
    [`secret@127.0.0.1:${server.port}`, /--queue takes an address/],
  ]) {
    const error = await connectRedis(address, 'wait').catch((error) => error);
    expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
    expect(error.message).not.toContain('secret');
  }
});

test('rediss:// names the server that it wants', async () => {
  const names = [];
  const listener = createServer({ SNICallback: (name, done) => (names.push(name), done(new Error('no'))) });
  await once(listener.listen(0, 'localhost'), 'listening');
  onTestFinished(() => listener.close());
  await expect(connectRedis(`rediss://localhost:${listener.address().port}`, 'fail')).rejects.toThrow(
    /Cannot reach/,
  );
  expect(names[0]).toBe('localhost');
});
