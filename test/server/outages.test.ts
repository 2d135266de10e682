/** The server with a full disk, and with problems that no longer load or were left off its command line. */
import { execFileSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { tempFolder } from '../support/folders.js';
import { copyOfTiny, serveInProcess } from './in-process.js';
import { client, enrol, RIGHT, serve, stopAll, TINY, until } from './rig.js';

afterAll(stopAll);

// A limit on the size of the server's files stands in for a full disk. Only Linux can set one from outside.
test.runIf(process.platform === 'linux')(
  'a disk that takes no more is reported, and so is its recovery',
  async () => {
    const data = tempFolder();
    const { ada } = enrol(data, ['ada']);
    const server = await serve(data);
    const student = client(server, ada);
    const limit = (bytes) => execFileSync('prlimit', ['--pid', `${server.pid}`, `--fsize=${bytes}:`]);
    const health = async () => {
      const response = await student.send('/healthz');
      return [response.status, await response.json()];
    };

    limit(statSync(join(data, 'flowjudge.db-wal')).size);
    const refused = await student.upload(RIGHT);
    expect([refused.status, (await refused.json()).error]).toEqual([
      503,
      expect.stringMatching(/Nothing was saved.*disk is full/),
    ]);
    expect(await health()).toEqual([503, { status: 'failing', troubles: ['disk'] }]);
    expect(await student.text('/')).toContain('cannot save anything');
    expect(await client(server, server.instructor).text('/')).toContain('Make room');
    const form = await student.post('/problems/tiny/submissions', {
      code: 'my only copy',
      language: 'main.c',
    });
    expect(await form.text()).toContain('my only copy</textarea>');

    limit('unlimited');
    await until(async () => (await health())[0] === 200);
    expect((await student.result(await student.submit(RIGHT))).verdict).toBe('accepted');
    expect(await student.text('/')).not.toContain('cannot save');
  },
);

test('a broken or forgotten problem stops no other, and its submissions stay in sight', async () => {
  const data = tempFolder();
  const { ada } = enrol(data, ['ada']);
  const folders = ['broken', 'forgotten'].map((name) => copyOfTiny(name));
  const first = await serveInProcess(data, { problems: folders });
  const ids = [];
  for (const name of ['broken', 'forgotten']) ids.push(await client(first, ada, name).submit(RIGHT));
  for (const id of ids) await client(first, ada).result(id);
  await first.stop();

  writeFileSync(join(folders[0], 'networks/secret/canary.txt'), '2 1 0 1\n0 1 hush\n');
  const server = await serveInProcess(data, { problems: [folders[0], TINY] });
  const [student, staff] = [client(server, ada), client(server, first.instructor)];
  expect((await student.result(await student.submit(RIGHT))).score).toBe(100);
  for (const text of [server.output, await staff.text('/')]) {
    expect(text).toMatch(/forgotten.* was not given with --problem. Its 1 submission is kept/);
    expect(text).toMatch(/broken.* is not offered.*canary.txt, line 2.*hush/);
  }
  const home = await student.text('/');
  expect(home).not.toContain('hush');
  for (const id of ids) {
    expect(home).toContain(id);
    expect(await student.text(`/submissions/${id}`)).toContain('3 of 3 tests passed');
  }
  const refused = await client(server, ada, 'forgotten').upload(RIGHT);
  expect([refused.status, (await refused.json()).error]).toEqual([
    503,
    expect.stringMatching(/not available/),
  ]);
  const taken = [
    await client(server, ada, 'broken').submit(RIGHT),
    (await student.postFile('/problems/broken/submissions', RIGHT, 'flow.c')).headers
      .get('location')
      .split('/')[2],
  ];
  for (const id of taken)
    expect(await student.text(`/submissions/${id}`)).toMatch(/not available just now[^]*is saved/);
  expect(await (await student.send('/healthz')).json()).toEqual({
    status: 'degraded',
    troubles: ['problem'],
  });
  expect(await staff.text('/gradebook.csv')).toContain('forgotten: Not offered just now');
});
