/** What users stored with release 95e37f6 opens whole, and means what it meant. See fixtures/v2/README.md. */
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { judge } from '../../grader/index.js';
import { writeReport } from '../../grader/report/write-report.js';
import { client, serve, stopAll, until } from '../server/rig.js';
import { flowjudge, root } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';

const v2 = (...path) => join(root, 'test/release/fixtures/v2', ...path);
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const problemOf = (name) => (name === 'by-hand' ? name : v2('problems', name));
const releasedResults = (name) => readJson(v2('results', `${name}.json`));
const gradeOf = ({ verdict, score, groups }) => ({ verdict, score, parts: groups.map(({ parts }) => parts) });

const BY_HAND = ['by-hand', 'each-step', 'own-network'];
const ALL = readdirSync(v2('classes'));

describe('problem folders, through the library', () => {
  test.each(ALL.filter((name) => !BY_HAND.includes(name)))('%s gives the same grades', async (name) => {
    for (const file of readdirSync(v2('classes', name))) {
      const released = releasedResults(name).submissions.find(({ id }) => file.startsWith(id));
      const result = await judge(v2('classes', name, file), { problem: problemOf(name) });
      expect(gradeOf(result), file).toEqual(gradeOf(released));
      if (released.diagnosis) expect(result.diagnosis?.kind).toBe(released.diagnosis.kind);
      if (released.counterexample) expect(result.counterexample?.input).toBeTruthy();

      // A program is given the problem's own test files as they were written.
      const failedInputs = ({ tests }) => tests.map(({ transcript }) => transcript?.input);
      expect(failedInputs(result)).toEqual(failedInputs(released));
    }
  });
});

describe('results', () => {
  const validate = new Ajv().compile(readJson(root, 'schemas/results.schema.json'));
  const numbersIn = (text) => (text.replace(/<[^>]*>|&#?\w+;/g, ' ').match(/\d+(\.\d+)?/g) ?? []).sort();
  const labelsOf = (svg) =>
    [...svg.matchAll(/>([^<>]+)<\/t(?:ext|span)>/g)]
      .map(([, label]) => label)
      .sort()
      .join(' ');

  test.each(ALL)('those of %s fit the schema, and give their findings and pictures', async (name) => {
    const results = releasedResults(name);
    expect(validate(results), JSON.stringify(validate.errors)).toBe(true);

    const out = tempFolder();
    await writeReport(out, results);
    const { student, findings, pictures } = readJson(v2('pages.json'))[name];
    const page = readFileSync(join(out, 'students', `${student}.html`), 'utf8');
    expect(page).not.toMatch(/undefined|NaN|\[object/);
    expect((page.match(/<svg class="network[^]*?<\/svg>/g) ?? []).map(labelsOf)).toEqual(pictures);
    // A finding may be reworded, but it keeps its figures.
    const [list] = /<ul class="findings[^]*?<\/ul>/.exec(page);
    expect(list.match(/<li[^]*?<\/li>/g).map(numbersIn)).toEqual(findings.map(numbersIn));
    if (name === 'pennant') expect(page).toMatch(/<table[^]*Owls[^]*Eels/);
  });
});

describe('sheets that were handed out', () => {
  test.each(BY_HAND)('work on those of %s gets the same marks', async (name) => {
    const out = tempFolder();
    const flags = ['--problem', problemOf(name), '--seed', 'v2', '--out', out];
    const { status, stderr } = await flowjudge(['grade', v2('classes', name), ...flags]);
    expect(status, stderr).toBe(0);
    const grades = ({ submissions }) => submissions.map(gradeOf);
    expect(grades(readJson(out, 'results.json'))).toEqual(grades(releasedResults(name)));
  });
});

// These tests are the steps of one visit to one folder, and the later ones change it.
describe("a server's data folder", { shuffle: false }, () => {
  const { tokens, submissions, grades, gradebook, deadline } = readJson(v2('server.json'));
  let server, staff;
  beforeAll(async () => {
    const data = tempFolder();
    cpSync(v2('data'), data, { recursive: true });
    server = await serve(
      data,
      Object.keys(grades).flatMap((name) => ['--problem', problemOf(name)]),
    );
    staff = client(server, tokens.instructor);
  });
  afterAll(stopAll);

  /** Later releases may add columns, so only the released ones are compared. */
  async function expectSameTable(path, released) {
    const rowsOf = (csv) => {
      const [head, ...rows] = csv
        .trim()
        .split('\r\n')
        .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
      return rows.map((row) => Object.fromEntries(head.map((column, at) => [column, row[at]])));
    };
    expect(rowsOf(await staff.text(path))).toMatchObject(rowsOf(released));
  }

  async function expectSameGrades() {
    for (const [name, csv] of Object.entries(grades))
      await expectSameTable(`/problems/${name}/grades.csv`, csv);
    await expectSameTable('/gradebook.csv', gradebook);
  }

  test('the grades are the same, with the late penalty, the override and the void attempt', async () => {
    await expectSameGrades();
    expect(await staff.text('/problems/dance/rules')).toContain(deadline);
    expect(await staff.text('/log')).toMatch(/Explained in office hours[^]*Sent to the wrong problem/);
  });

  test.each(Object.entries(submissions))('its student still sees %s', async (name, { id, ...grade }) => {
    const student = client(server, tokens[/^[a-z]+/.exec(name)[0]]);
    expect((await student.look(id)).result).toMatchObject(grade);
    expect((await student.send(`/submissions/${id}`)).status).toBe(200);
  });

  test('every page and download of that release is still there', async () => {
    const { id } = submissions.boWrong;
    const [, starter] = /starters\/([^"]+\.py)"/.exec(await staff.text('/problems/dance'));
    const ofProblem = 'class grades.csv work.zip similarity lms rules rejudge rejudge/progress submissions';
    const paths = [
      ...['/', '/healthz', '/gradebook', '/roster', '/roster/ada', '/playground', '/problems/dance'],
      ...`${ofProblem} students/ada starters/${starter}`.split(' ').map((path) => `/problems/dance/${path}`),
      ...['', '/submissions', '/practice', '/sheet.js', '/class'].map((path) => `/problems/by-hand${path}`),
      ...['', '/progress', '/upload'].map((path) => `/submissions/${id}${path}`),
      `/submissions/${submissions.adaRight.id}/diff`,
    ];
    for (const path of paths) expect([path, (await staff.send(path)).status]).toEqual([path, 200]);
  });

  test('a rejudge marks each attempt by hand on the sheet that it was made on', async () => {
    for (const name of ['by-hand', 'own-network']) {
      const path = `/problems/${name}/rejudge`;
      expect((await staff.post(path)).status).toBe(303);
      await until(async () => (await staff.text(path)).includes(`action="${path}/apply"`));
      expect((await staff.post(`${path}/apply`)).status).toBe(303);
    }
    for (const { id, ...grade } of Object.values(submissions))
      expect((await staff.look(id)).result).toMatchObject(grade);
    await expectSameGrades();
  });

  test('work that was begun on a sheet before the upgrade is marked on that sheet', async () => {
    const cy = client(server, tokens.cy, 'by-hand');
    const id = await cy.submit(readFileSync(v2('sheets/cy-from-the-server.txt')), 'sheet.txt');
    expect(await cy.result(id)).toMatchObject({ verdict: 'accepted', score: 100 });
    // Its feedback has now been shown, so the sheet is replaced like any other.
    expect((await cy.upload(readFileSync(v2('sheets/cy-from-the-server.txt')), 'sheet.txt')).status).toBe(
      409,
    );
  });

  test("a running problem with the instructor's own network gains no limit on attempts", async () => {
    const bo = client(server, tokens.bo, 'own-network');
    expect((await bo.upload(readFileSync(v2('classes/own-network/bo.txt')), 'sheet.txt')).status).toBe(202);
  });

  test('the forms of staff take the fields that they took', async () => {
    const path = '/problems/dance/students/cy';
    const sent = [
      await staff.post('/problems/dance/rules', { penaltyADay: '25', graceMinutes: '0', attemptLimit: '' }),
      await staff.post(`/submissions/${submissions.cyVoided.id}/void`, { restore: '1' }),
      await staff.post('/problems/dance/students/bo/override', { score: '12', reason: 'A second look' }),
      await staff.post(path, { deadline: '2099-01-01T12:00' }),
      await staff.postFile(`${path}/submissions`, 'print(0)\n', 'dance.py', { reason: 'Sent by mail' }),
    ];
    expect(sent.map(({ status }) => status)).toEqual([303, 303, 303, 303, 303]);
    const csv = await staff.text('/problems/dance/grades.csv');
    expect(csv).toMatch(/\nada,[^,]*,accepted,50,[^]*\nbo,[^,]*,[^,]*,12,[^]*\ncy,[^,]*,accepted,100,/);
  });
});
