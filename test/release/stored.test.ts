/** What users stored with a release opens whole. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadProblem, verifyProblem } from '../../grader/problem/load-problem.js';
import { writeReport } from '../../grader/report/write-report.js';
import { openStore } from '../../grader/server/store/database.js';
import { client, RIGHT, serve, stopAll } from '../server/rig.js';
import { flowjudge, root } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';

const v1 = (...path) => join(root, 'test/release/fixtures/v1', ...path);
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const TINY = ['--problem', v1('problems/tiny'), '--seed', 'v1'];

function copyOf(name) {
  const folder = tempFolder();
  cpSync(v1(name), folder, { recursive: true });
  return folder;
}

describe('problem folders', () => {
  test.each(readdirSync(v1('problems')))('%s loads, and all its tests are built', async (name) => {
    const problem = loadProblem(v1('problems', name));
    await verifyProblem(problem);
    expect(problem.tests.length).toBeGreaterThanOrEqual(3);
  });

  test.each([
    ['unseeded', undefined],
    ['seeded', 'v1'],
  ])("a course's own tests are the same to the byte, %s", async (key, seed) => {
    const { tests } = loadProblem(v1('problems/course'), { seed });
    const built = tests.map(async (test) => {
      const { name, group, about } = test;
      return { name, group, about, input: (await test.testCase()).input };
    });
    expect(await Promise.all(built)).toEqual(readJson(v1('course-tests.json'))[key]);
  });

  test('every setting still means the same', () => {
    expect(loadProblem(v1('problems/course'))).toMatchObject({
      credit: { value: 3, flow: 1, cut: 0 },
      feedback: 'findings',
      runLimits: { cpuSeconds: 2, memoryMb: 128, outputMb: 1, processes: 32, scratchMb: 8 },
      languages: { python: { timeFactor: 5 }, shell: { extensions: ['.sh'] } },
      groups: [{ weight: 10 }, { weight: 90, hidden: true, scoring: 'each' }],
    });
  });
});

describe('a report folder', () => {
  const released = readJson(v1('report/results.json'));

  test('its results.json fits the schema', () => {
    const validate = new Ajv().compile(readJson(root, 'schemas/results.schema.json'));
    expect(validate(released), JSON.stringify(validate.errors)).toBe(true);
  });

  test('its results.json still gives the pages, with their pictures', async () => {
    const out = tempFolder();
    await writeReport(out, released);
    const pictures = (folder) =>
      readFileSync(join(folder, 'students/greedy.html'), 'utf8').match(/<svg class="network.*?<\/svg>/g);
    expect(pictures(out).length).toBeGreaterThan(1);
    expect(pictures(out)).toEqual(pictures(v1('report')));
    const page = readFileSync(join(out, 'students/greedy.html'), 'utf8');
    expect(page).toMatch(/fails on this network of \d nodes and \d edges[^]*still has room for/);
    expect(readFileSync(join(out, 'index.html'), 'utf8')).toContain('Flow is never sent back along an edge');
  });

  test('grading resumes in it, with the same grades and every field', async () => {
    const out = copyOf('report');
    const { status, stderr } = await flowjudge(['grade', v1('class'), ...TINY, '--out', out]);
    expect(status, stderr).toBe(0);
    const grades = (folder) => readFileSync(join(folder, 'grades.csv'), 'utf8').split('\n');
    const lessMistake = (line) => line.split(',').toSpliced(8, 1);
    expect(grades(out).map(lessMistake)).toEqual(grades(v1('report')).map(lessMistake));
    const wrong = ({ submissions }) =>
      JSON.parse(JSON.stringify(submissions.find(({ id }) => id === 'greedy')), (key, value) =>
        ['cpuMs', 'memoryKb', 'runs', 'reproduce', 'evidence'].includes(key) ? typeof value : value,
      );
    expect(wrong(readJson(out, 'results.json'))).toMatchObject(wrong(released));
  });
});

// These tests are the steps of one visit to one folder, and the later ones change it.
describe("a server's data folder", { shuffle: false }, () => {
  const { tokens, gradesCsv, submissions } = readJson(v1('server.json'));
  let data, server, staff;
  beforeAll(async () => {
    data = copyOf('data');
    server = await serve(data, TINY);
    staff = client(server, tokens.instructor);
  });
  afterAll(stopAll);

  test('the grades are the same, and none is called stale', async () => {
    expect(await staff.text('/problems/tiny/grades.csv')).toBe(gradesCsv);
    expect(server.output).not.toMatch(/other problem files|token/);
  });

  test('the deadline, the extensions and the unapplied rejudge are there', async () => {
    const rules = await staff.text('/problems/tiny/rules');
    expect(rules).toContain('2026-10-01 23:59 (Europe/Paris, UTC+02:00)');
    expect(rules).toMatch(/Student ada[^]*2031-03-09 12:00[^]*Student bo/);
    expect(await staff.text('/problems/tiny/rejudge')).toContain('4 submissions');
  });

  test.each(Object.entries(submissions))('%s has its result and its page', async (_, { id, ...answer }) => {
    expect(await staff.look(id)).toMatchObject(answer);
    expect(await staff.text(`/submissions/${id}`)).toContain('Score by group');
  });

  test('everyone keeps their role, and the class page gains the findings that it lacked', async () => {
    expect(await staff.text('/roster')).toMatch(/Student ada.*Student<[^]*first-instructor.*Instructor</);
    const store = openStore(data);
    const summaries = store.all('SELECT summary, result FROM results');
    const findingsIn = (json) =>
      JSON.parse(json).tests.find(({ verdict }) => verdict === 'wrong-answer')?.findings;
    expect(summaries.map(({ summary }) => findingsIn(summary))).toEqual(
      summaries.map(({ result }) => findingsIn(result)),
    );
    expect(summaries.some(({ summary }) => findingsIn(summary)?.length > 0)).toBe(true);
    expect([store.all('PRAGMA foreign_key_check'), store.first('PRAGMA integrity_check')]).toEqual([
      [],
      { integrity_check: 'ok' },
    ]);
  });

  test('its old preview can be applied and undone', async () => {
    for (const step of ['apply', 'undo']) {
      expect((await staff.post(`/problems/tiny/rejudge/${step}`)).status).toBe(303);
      expect(await staff.text('/problems/tiny/grades.csv')).toBe(gradesCsv);
    }
  });

  test('a deadline that was stored with an abbreviation stays where it is', async () => {
    const store = openStore(data);
    store.run("UPDATE rules SET time_zone = 'BST'");
    expect(await staff.text('/problems/tiny/rules')).toMatch(
      /2026-10-02 03:59 \(Asia\/Dhaka, UTC\+06:00\)[^]*given as "BST"/,
    );
    store.run("UPDATE rules SET time_zone = 'Europe/Paris'");
  });

  test('the API answers as it did, to the tokens that it issued', async () => {
    const bo = client(server, tokens.bo);
    expect(await (await client(server).send('/healthz')).json()).toMatchObject({ status: 'ok' });
    expect(await bo.result(await bo.submit(RIGHT))).toMatchObject({ verdict: 'accepted', score: 100 });
    const refusals = [
      await bo.upload(''),
      await client(server, 'fj0').upload(RIGHT),
      await bo.send(`/api/submissions/${submissions.adaRight.id}`),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([400, 401, 404]);
    for (const refusal of refusals) expect(await refusal.json()).toHaveProperty('error');
  });
});
