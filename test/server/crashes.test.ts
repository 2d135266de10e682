/** Servers, workers and Redis are killed in the middle of judging, and each submission must still get one result. */
import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openStore } from '../../grader/server/store/database.js';
import { flowjudge } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import {
  client,
  descendantsOf,
  enrol,
  expireDeadWorkers,
  redis,
  serve,
  SLOW,
  stillRunning,
  stopAll,
  TINY,
  until,
  worker,
} from './rig.js';

afterAll(stopAll);

const STUDENTS = ['a', 'b'];

function course() {
  const data = tempFolder();
  const tokens = enrol(data, STUDENTS);
  const sent = [];
  const batch = async (server) => {
    for (const id of STUDENTS) sent.push([tokens[id], await client(server, tokens[id]).submit(SLOW)]);
  };
  return {
    data,
    batch,
    /** Submits, and waits until a program is in the middle of its tests. A batch that slips by is followed by another. */
    midBatch: (server) =>
      until(async () => {
        const states = [];
        for (const [token, id] of sent) {
          states.push(JSON.parse(await client(server, token).text(`/submissions/${id}/progress`)));
        }
        if (states.every(({ status }) => status === 'done')) await batch(server);
        return states.some(({ status, done, total }) => status === 'running' && done > 0 && done < total);
      }),
    async expectOneResultEach(server) {
      for (const [token, id] of sent)
        expect((await client(server, token).result(id)).verdict).toBe('accepted');
      const store = openStore(data);
      const rows = store.all(
        'SELECT id FROM submissions s JOIN judgings j ON submission = s.serial JOIN results ON judging = j.serial',
      );
      expect(rows.map(({ id }) => id).sort()).toEqual(sent.map(([, id]) => id).sort());
      store.close();
    },
  };
}

async function expectNothingLeft(process, signal) {
  const below = descendantsOf(process.pid);
  expect(below.length).toBeGreaterThan(0);
  const status = await process.stop(signal);
  await until(() => stillRunning(below).length === 0, 60);
  return status;
}

test.concurrent('one machine: kill -9 of the server and of its judge, and Ctrl-C', async () => {
  const { data, midBatch, expectOneResultEach } = course();
  const scratch = tempFolder();
  const start = () =>
    serve(data, ['--problem', TINY, '--jobs', '1'], { env: { ...process.env, TMPDIR: scratch } });
  let server = await start();
  const second = await flowjudge(['serve', '--data', data, '--port', '0', '--problem', TINY]);
  expect([second.status, second.stderr]).toEqual([2, expect.stringMatching(/another flowjudge server/)]);

  await midBatch(server);
  await expectNothingLeft(server, 'SIGKILL');
  expect(readdirSync(scratch)).toEqual([]);

  server = await start();
  await midBatch(server);
  process.kill(descendantsOf(server.pid)[0], 'SIGKILL');
  await expectOneResultEach(server);

  await midBatch(server);
  expect(await expectNothingLeft(server, 'SIGINT')).toBe(0);
  await expectOneResultEach(await start());
});

test.concurrent('many machines: kill -9 of a worker, of Redis and of the server', async () => {
  const { data, batch, midBatch, expectOneResultEach } = course();
  let queue = await redis({ password: 'hunter2' });
  const start = () => serve(data, ['--problem', TINY, '--queue', queue.url]);
  const [server, doomed] = await Promise.all([start(), worker(queue.url)]);

  await midBatch(server);
  await expectNothingLeft(doomed, 'SIGKILL');
  expireDeadWorkers(queue);
  const survivor = await worker(queue.url);
  await expectOneResultEach(server);

  await midBatch(server);
  await queue.stop('SIGKILL');
  await until(() => server.output.includes('is gone'));
  await batch(server);
  queue = await redis(queue);
  await expectOneResultEach(server);

  await midBatch(server);
  await server.stop('SIGKILL');
  const successor = await start();
  await expectOneResultEach(successor);

  await queue.stop('SIGKILL');
  expect([await expectNothingLeft(survivor, 'SIGINT'), await successor.stop()]).toEqual([0, 0]);
  for (const { output } of [server, survivor, successor]) expect(output).not.toMatch(/hunter2|\n +at /);
});

test.concurrent('with no sandbox to be had, serve and worker refuse', async () => {
  const queue = await redis();
  const tools = tempFolder({ bwrap: '#!/bin/sh\nexit 1\n' });
  chmodSync(join(tools, 'bwrap'), 0o755);
  const env = { ...process.env, PATH: `${tools}:${process.env.PATH}` };
  for (const args of [
    ['serve', '--data', tempFolder(), '--port', '0', '--problem', TINY],
    ['worker', '--queue', queue.url],
  ]) {
    const { status, stdout, stderr } = await flowjudge(args, { env, timeout: 100_000 });
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/no sandbox[^]*--no-sandbox/)]);
  }
});
