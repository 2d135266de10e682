/** Assignments that are written in the browser: where they start from, what is refused, and what survives. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { checkFiles, editedBytes } from '../../grader/server/authoring/files.js';
import { settingsForm } from '../../grader/server/authoring/settings-form.js';
import { problemAmong, unpack } from '../../grader/server/authoring/unpack.js';
import { openStore } from '../../grader/server/store/database.js';
import { tempFolder } from '../support/folders.js';
import { serveInProcess } from './in-process.js';
import { client, enrol, RIGHT, serve, stopAll, until } from './rig.js';

const answer = async (response) => `${response.status} ${await response.text()}`;
const filesOf = (texts) => Object.entries(texts).map(([path, text]) => ({ path, bytes: Buffer.from(text) }));

function zipOf(texts, optionsOf = () => ({ compressionLevel: 1 })) {
  const zip = new ZipFile();
  for (const { path, bytes } of filesOf(texts)) zip.addBuffer(bytes, path, optionsOf(path));
  zip.end();
  return buffer(zip.outputStream);
}

/** A page of an assignment, once the judge has finished whatever it was doing for that page. */
const settled = (who, path) =>
  until(async () => {
    const page = await who.text(path);
    return !page.includes('data-busy') && page;
  });

afterAll(stopAll);

describe('on a server', () => {
  let server, data, instructor, ada;
  beforeAll(async () => {
    data = tempFolder();
    const tokens = enrol(data, ['ada']);
    server = await serveInProcess(data);
    instructor = client(server, server.instructor);
    ada = (problem) => client(server, tokens.ada, problem);
  });

  test("an instructor's own tests become a draft, which no student can find, and which grade can read", async () => {
    const tests = await zipOf({
      'hw/1.in': '4 5\n1 2 3\n1 3 2\n2 3 1\n2 4 2\n3 4 4\n',
      'hw/1.ans': '5\n',
      'hw/2.in': '3 3\n1 2 7\n2 3 4\n3 1 9\n',
      'hw/2.ans': '4\n',
    });
    const started = await instructor.postFile('/new', tests, 'tests.zip', {
      from: 'tests',
      title: 'Übung <1>',
    });
    expect(started.headers.get('location')).toBe('/problems/ubung-1/edit');
    expect(await settled(instructor, '/problems/ubung-1/edit')).toMatch(
      /<h1>Übung &lt;1&gt;[^]*Version 1 is in use/,
    );

    const missing = await answer(await ada().send('/problems/none'));
    const withoutToken = (page) => page.replace(/name="_csrf" value="[^"]*"/, '');
    expect(withoutToken(await answer(await ada().send('/problems/ubung-1')))).toBe(withoutToken(missing));
    expect((await ada('ubung-1').upload(RIGHT)).status).toBe(404);
    expect(missing + (await ada().text('/')) + (await instructor.text('/gradebook.csv'))).not.toMatch(/bung/);

    const folder = tempFolder({
      'a.zip': Buffer.from(await (await instructor.send('/problems/ubung-1/folder.zip')).arrayBuffer()),
    });
    execFileSync('python3', ['-m', 'zipfile', '-e', 'a.zip', '.'], { cwd: folder });
    const downloaded = loadProblem(join(folder, 'ubung-1'));
    expect([downloaded.title, downloaded.task.parts]).toEqual(['Übung <1>', ['value']]);
  });

  test("a package's own programs run in the sandbox, and its audit is kept", async () => {
    // The validator accepts a right answer only where it cannot see the data folder.
    const validator = `import os, sys
right = sys.stdin.read().split() == open(sys.argv[2]).read().split()
sys.exit(42 if right and not os.path.exists(${JSON.stringify(data)}) else 43)`;
    const kattis = await zipOf({
      'contest/double/problem.yaml': 'name: Double\nvalidation: custom\n',
      'contest/double/.timelimit': '3',
      'contest/double/data/sample/1.in': '1\n',
      'contest/double/data/sample/1.ans': '2\n',
      'contest/double/data/secret/1.in': '4\n',
      'contest/double/data/secret/1.ans': '8\n',
      'contest/double/output_validators/check/check.py': validator,
      'contest/double/submissions/accepted/right.py': 'print(2 * int(input()))',
      'contest/double/submissions/wrong_answer/next.py': 'print(1 + int(input()))',
      '__MACOSX/contest/._problem.yaml': '',
    });
    await instructor.postFile('/new', kattis, 'double.zip', { from: 'upload' });
    expect(await settled(instructor, '/problems/double/edit')).toMatch(
      /Version 1 is in use[^]*name="cpuSeconds" value="3"/,
    );
    await instructor.post('/problems/double/edit', {
      title: 'Twice',
      'weight.secret': '40',
      memoryMb: '300',
    });
    expect(await settled(instructor, '/problems/double/edit')).toMatch(
      /<h1>Twice[^]*Version 2 is in use.<\/b> Added flowjudge.yaml.[^]*300 MB of memory and 3 s/,
    );
    await instructor.post('/problems/double/audit');
    expect(await settled(instructor, '/problems/double/try')).toMatch(
      /Version 2 passes the audit[^]*next.py/,
    );
    const staff = client(server, server.instructor, 'double');
    expect((await staff.result(await staff.submit('n = int(input())\nprint(n + n)', 'a.py'))).score).toBe(40);
  });

  test('a version that does not load is not used, an old form overwrites nothing, and only new tests make results stale', async () => {
    await instructor.post('/new', { title: 'Copy', source: 'own:tiny' });
    await settled(instructor, '/problems/copy/edit');
    await instructor.post('/problems/copy/rules', { release: '1' });
    const editor = '/problems/copy/file?path=networks%2Ftraps%2Fnew.txt';
    const seen = /name="seen" value="(\w+)"/.exec(await instructor.text(editor))[1];
    await instructor.post(editor, { seen, code: '2 1 0 1\r\n0 1 <five>\r\n' });
    const page = await settled(instructor, editor);
    expect(page).toMatch(
      /Version 2 is saved, but does not load. Version 1 stays in use[^]*new.txt, line 2<\/a>[^]*0 1 &lt;five&gt;<\/pre>/,
    );
    expect(page).not.toContain(data);
    const before = await ada('copy').submit(RIGHT);
    expect((await ada().result(before)).tests).toHaveLength(3);

    expect(await answer(await instructor.post(editor, { seen, code: 'my <text>' }))).toMatch(
      /^409[^]*my &lt;text&gt;<\/textarea>/,
    );
    await instructor.post(editor, { code: '2 1 0 1\n0 1 5\n' });
    expect(await settled(instructor, editor)).toMatch(
      /Version 3 is in use[^]*1 result comes from an earlier version/,
    );
    expect((await ada().result(await ada('copy').submit(RIGHT))).tests).toHaveLength(4);

    // A new statement makes no result stale, and leaves the stale one stale.
    await instructor.post('/problems/copy/edit', { code: 'Find a flow.' });
    expect(await settled(instructor, editor)).toMatch(
      /Version 4 is in use[^]*1 result comes from an earlier version/,
    );
    expect(await instructor.text('/log')).toMatch(
      /Version 3 loads[^]*Version 2 does not load[^]*Saved version 2. Added networks\/traps\/new.txt/,
    );
    for (const step of ['withdraw', 'discard'])
      expect((await instructor.post(`/problems/copy/${step}`)).status).toBe(409);
  });

  test('an upload past the limit is refused', async () => {
    const response = await instructor.postFile('/new', Buffer.alloc(64 * 2 ** 20 + 1), 'a.zip', {
      from: 'upload',
    });
    expect(await answer(response)).toMatch(/^413[^]*64 MB/);
  });
});

test('kill -9 while saving loses no version, and the one database file restores them all', async () => {
  const data = tempFolder();
  const first = await serve(data);
  const { post } = client(first, first.instructor);
  await post('/new', { title: 'Exam', source: 'own:tiny' });
  const store = openStore(data);
  const states = () => store.all('SELECT state FROM versions ORDER BY number').map(({ state }) => state);
  await until(() => states()[0] === 'loads');
  const saving = post('/problems/exam/edit', { title: 'Final exam', code: 'Good luck.' }).catch(() => {});
  while (states().length < 2) await new Promise(setImmediate);
  await first.stop('SIGKILL');
  await saving;
  expect(states()).toEqual(['loads', 'checking']);

  store.close();
  const restored = tempFolder();
  copyFileSync(join(data, 'flowjudge.db'), join(restored, 'flowjudge.db'));
  const instructor = client(await serveInProcess(restored), first.instructor, 'exam');
  expect(await settled(instructor, '/problems/exam/versions')).toMatch(
    /Version 2 is in use[^]*Go back to version 1/,
  );
  expect(await instructor.text('/problems/exam')).toMatch(/Final exam[^]*Draft[^]*Good luck./);
  expect((await instructor.result(await instructor.submit(RIGHT))).score).toBe(100);
});

describe('uploads', () => {
  const problemIn = async (bytes) => problemAmong(await unpack([{ path: 'a.zip', bytes }]));

  test.each([
    [{ 'a/1.in': '' }, /holds no problem.yaml/],
    [{ 'a/problem.yaml': '', 'b/problem.yaml': '' }, /several problems: a and b/],
    [{ 'problem.yaml': '', zeros: Buffer.alloc(65 * 2 ** 20) }, /64 MB at most, unpacked/],
  ])('number %# is refused', async (texts, message) => {
    await expect(problemIn(await zipOf(texts))).rejects.toThrow(message);
  });

  test('a link is followed inside its zip, and nowhere else', async () => {
    const withLinks = async (links) => {
      const texts = { 'p/problem.yaml': '', 'p/a/1.in': '7', ...links };
      return problemIn(await zipOf(texts, (path) => ({ mode: path in links ? 0o120777 : 0o100644 })));
    };
    const { files } = await withLinks({ 'p/0': 'b/', 'p/b/2.in': '../a/1.in' });
    expect(files.map(({ path, bytes }) => `${path} ${bytes}`).sort()).toEqual([
      '0/2.in 7',
      'a/1.in 7',
      'b/2.in 7',
      'problem.yaml ',
    ]);
    for (const target of ['../../../x', '/a/1.in', '.', 'link'])
      await expect(withLinks({ 'p/link': target })).rejects.toThrow(/p\/link is a link to/);
  });

  test('a damaged zip is named', async () => {
    await expect(problemIn(Buffer.from('PK\x03\x04 and no more'))).rejects.toThrow(/a.zip is damaged/);
  });

  test.each([
    ['../x'],
    ['/x'],
    ['a//b'],
    ['a\\b'],
    ['C:x'],
    ['a\nb'],
    ['x'.repeat(300)],
    ['a', 'a/b'],
    ['a', 'a'],
  ])('no version can hold %j', (...paths) => {
    expect(() => checkFiles(paths.map((path) => ({ path, size: 0 })))).toThrow(
      /path|both a file and a folder|two files/,
    );
  });

  test('an edited file keeps its line ends, and an untouched one its bytes', () => {
    const utf16 = Buffer.from('\ufeffcafé\r\n', 'utf16le');
    expect(editedBytes('café\r\n', utf16)).toBe(utf16);
    expect(['a\n', 'a\r\n'].map((old) => String(editedBytes('b\r\n', Buffer.from(old))))).toEqual([
      'b\n',
      'b\r\n',
    ]);
  });
});

describe('the settings form', () => {
  /** Changes some fields of the form of a problem, and loads the outcome. */
  function edited(yaml, changes) {
    const folder = tempFolder({ 'problem.yaml': yaml });
    const form = settingsForm(
      ['problem.yaml'],
      (path) => (path === 'problem.yaml' ? yaml : undefined),
      loadProblem(folder),
    );
    expect(form.edit(form.fields).size).toBe(0);
    const text = form.edit({ ...form.fields, ...changes }).get('problem.yaml');
    writeFileSync(join(folder, 'problem.yaml'), text);
    return { fields: form.fields, text, problem: loadProblem(folder) };
  }

  test('changes what is inherited, and keeps comments and every test', () => {
    const yaml = 'formatVersion: 1\n# Week 3\ntitle: A\nextends: maxflow\n';
    const changes = {
      title: '1: yes',
      'weight.cuts': '2.5',
      'hidden.size': 'yes',
      'most.capacity': '2e9',
      cpuSeconds: '3',
      'credit.cut': '0',
      feedback: 'verdict',
    };
    const { fields, text, problem } = edited(yaml, changes);
    expect(fields).toMatchObject({ 'weight.cuts': '10', 'most.nodes': '500', memoryMb: '512' });
    expect(text).toMatch(/# Week 3[^]*capacity: \[ ?0, 2000000000 ?\]/);
    expect(problem).toMatchObject({
      title: '1: yes',
      feedback: 'verdict',
      credit: { value: 50, cut: 0 },
      runLimits: { cpuSeconds: 3 },
    });
    expect(problem.groups).toEqual(
      loadProblem('maxflow').groups.map((group) => ({
        ...group,
        ...{ cuts: { weight: 2.5 }, size: { hidden: true } }[group.name],
      })),
    );
    const namesOf = ({ tests }) => tests.map(({ name }) => name);
    expect(namesOf(problem)).toEqual(expect.arrayContaining(namesOf(loadProblem('maxflow'))));
  });

  test('changes a group that only its task lists', () => {
    const { problem } = edited('formatVersion: 1\ntitle: A\ntask: by-hand\n', { 'weight.sheet': '7' });
    expect([problem.groups[0].weight, problem.tests.length]).toEqual([7, 1]);
  });
});
