/** What staff can do to grades, rules and people. Each test has a problem of its own. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readClass } from '../../grader/intake/read-class.js';
import { tempFolder } from '../support/folders.js';
import { copyOfTiny, serveInProcess } from './in-process.js';
import { client, enrol, GREEDY, RIGHT, stopAll, until } from './rig.js';

const hoursAgo = (hours) => new Date(Date.now() - hours * 3600_000).toISOString().slice(0, 16);
const answer = async (response) => `${response.status} ${await response.text()}`;
const downloadIn = (page) =>
  Buffer.from(
    /href="data:text\/csv;base64,([^"]*)"/.exec(page)[1].replaceAll('&#x3D;', '='),
    'base64',
  ).toString();

async function newCourse(problems) {
  const data = tempFolder();
  const tokens = enrol(data, ['ada', 'bo', 'cy', 'x/y']);
  return {
    tokens,
    server: await serveInProcess(data, { problems: problems.map((name) => copyOfTiny(name)) }),
  };
}

let shared;
beforeAll(async () => (shared = await newCourse(['forms', 'nonsense', 'unreleased', 'limited'])));
afterAll(stopAll);

function atProblem(name, { server, tokens } = shared) {
  const staff = client(server, server.instructor);
  return {
    staff,
    as: (who) => client(server, tokens[who], name),
    RULES: `/problems/${name}/rules`,
    STUDENTS: `/problems/${name}/students`,
    async grades() {
      const rows = parse(await staff.text(`/problems/${name}/grades.csv`), { columns: true, bom: true });
      return Object.fromEntries(rows.map((row) => [row.id, row]));
    },
  };
}

test('an old form changes no rule, extension or override', async () => {
  const { staff, as, RULES, STUDENTS } = atProblem('forms');
  await staff.post(RULES, { deadline: '2090-01-01T00:00', timeZone: 'UTC' });
  for (const [page, action, older, newer] of [
    [RULES, RULES, { deadline: '2091-01-01T00:00' }, { deadline: '2092-01-01T00:00' }],
    [`${STUDENTS}/cy`, `${STUDENTS}/cy`, { deadline: '2093-01-01T00:00' }, { deadline: '2094-01-01T00:00' }],
    [
      `${STUDENTS}/cy`,
      `${STUDENTS}/cy/override`,
      { score: '1', reason: 'Old' },
      { score: '55', reason: '<New>' },
    ],
  ]) {
    const seen = await staff.seen(page, action);
    expect((await staff.post(action, { ...newer, seen })).status).toBe(303);
    expect(await answer(await staff.post(action, { ...older, seen }))).toMatch(/^409[^]*Nothing was done/);
  }
  expect(await staff.text(RULES)).toMatch(/2092-01-01[^]*2094-01-01/);
  expect(await as('cy').text('/')).toMatch(/55 \/ 100[^]*Reason: &lt;New&gt;/);

  const log = await staff.text('/log');
  expect(log).toContain('Deadline: Sun 2090-01-01 00:00 (UTC) → Tue 2092-01-01 00:00 (UTC).');
  expect(log).toContain('Extended the deadline to Fri 2094-01-01');
  expect(log).toContain('Set the grade to 55 / 100: &lt;New&gt;. It was none.');
  expect(log).not.toMatch(/209[13]-/);
});

test('rules that make no sense are refused, and the form keeps what was typed', async () => {
  const { staff, grades, RULES, STUDENTS } = atProblem('nonsense');
  await staff.post(RULES, { deadline: '2089-01-01T00:00', timeZone: 'UTC' });
  await staff.post(`${STUDENTS}/cy/override`, { score: '55', reason: 'Oral exam' });
  for (const [fields, message] of [
    [{ timeZone: 'BST' }, /not the name of a time zone[^]*value="BST"/],
    [{ penaltyADay: '10' }, /needs a cut-off/],
    [{ penaltyADay: '101', lateDays: '1' }, /from 0 to 100/],
    [{ attemptLimit: '1.5' }, /whole number/],
    [{ opens: '2099-01-01T00:00' }, /release date is after/],
  ]) {
    expect(await answer(await staff.post(RULES, fields))).toMatch(new RegExp(`^400[^]*${message.source}`));
  }
  for (const fields of [{ score: '101', reason: 'x' }, { score: '', reason: 'x' }, { score: '5' }])
    expect((await staff.post(`${STUDENTS}/cy/override`, fields)).status).toBe(400);
  expect((await grades()).cy.score).toBe('55');
  expect(await staff.text('/log')).not.toMatch(/→ BST|2099-/);
});

test('before its release a problem is shut to students, and open to staff', async () => {
  const { staff, as, RULES } = atProblem('unreleased');
  await staff.post(RULES, { opens: '2080-01-01T00:00' });
  for (const response of [await as('ada').send('/problems/unreleased'), await as('ada').upload(RIGHT)])
    expect(await answer(response)).toMatch(/^403[^]*opens on Mon 2080-01-01/);
  expect((await staff.send('/problems/unreleased')).status).toBe(200);
  await staff.post(RULES, { opens: '' });
  expect((await as('ada').send('/problems/unreleased')).status).toBe(200);
});

test('a limit on attempts holds against a burst, and voiding one gives it back', async () => {
  const { staff, as, grades, RULES } = atProblem('limited');
  await staff.post(RULES, { attemptLimit: '2' });
  const burst = await Promise.all([RIGHT, RIGHT, RIGHT].map((program) => as('ada').upload(program)));
  expect(burst.map(({ status }) => status).sort()).toEqual([202, 202, 403]);
  for (const response of burst.filter(({ ok }) => ok)) {
    const { id } = await response.json();
    await as('ada').result(id);
    await staff.post(`/submissions/${id}/void`, { reason: 'Sent for another course' });
    expect(await as('ada').text(`/submissions/${id}`)).toContain('Reason: Sent for another course.');
  }
  expect((await grades()).ada).toMatchObject({ score: '0', note: 'Every attempt is void.' });
  await as('ada').result(await as('ada').submit(GREEDY));
  expect((await grades()).ada).toMatchObject({ score: '36', note: '' });
  expect(await staff.text('/log')).toContain('Voided the attempt of');
});

test('work sent for a student is late by the time that staff give, and every export holds what counts', async () => {
  // The gradebook covers every problem, so this test needs a server of its own.
  const { staff, as, grades, RULES, STUDENTS } = atProblem('tiny', await newCourse(['tiny']));
  await as('ada').result(await as('ada').submit(GREEDY));
  await staff.post(`${STUDENTS}/cy/override`, { score: '55', reason: 'Oral exam' });
  await staff.post(RULES, { deadline: hoursAgo(60), lateDays: '3', penaltyADay: '10' });
  const send = (id, received) =>
    staff.postFile(`${STUDENTS}/${encodeURIComponent(id)}/submissions`, RIGHT, 'flow.c', {
      received,
      reason: 'By e-mail',
    });
  expect((await send('bo', hoursAgo(-2))).status).toBe(400);
  expect((await send('bo', hoursAgo(30))).status).toBe(303);
  await until(async () => (await grades()).bo.score);
  expect((await grades()).bo).toMatchObject({
    score: '80',
    late: 'yes',
    penalty: '20',
    note: '2 days late, which cost 20 points.',
  });
  expect(await as('bo').text('/problems/tiny/submissions')).toMatch(
    /80 \/ 100[^]*loses 30%[^]*Sent by staff: By e-mail/,
  );
  expect(await staff.text('/log')).toContain('Submitted flow.c for the student');

  // The class page counts only those who have a grade.
  expect(await staff.text('/problems/tiny/class')).toMatch(
    /Graded<\/dt><dd>3<[^]*Median<\/dt><dd>55<[^]*Left out: 1 student/,
  );

  expect(
    parse(await staff.text('/gradebook.csv'), { bom: true }).map((row) => row.slice(3, 5).join()),
  ).toEqual(['tiny (100),total (100)', '25.2,25.2', '80,80', '55,55', '0,0']);

  const sheet = (marks) =>
    `Student,ID,SIS User ID,SIS Login ID,Section,Flows (77)\n    Points Possible,,,,,10.00\n` +
    ['ada', 'bo', 'cy', 'x/y']
      .map((id, row) => `"${id}, Student",${row + 1},${id},u${row},A,${marks[row] ?? ''}\n`)
      .join('');
  const page = await (await staff.postFile('/problems/tiny/lms', sheet([]), 'canvas.csv')).text();
  expect(downloadIn(page)).toMatch(/Flows \(77\)\r\n.*\r\n.*,2.52\r\n.*,8\r\n.*,5.5\r\n$/);
  expect(downloadIn(page.slice(page.indexOf('</ol>', page.indexOf('sheet to import'))))).toBe(
    sheet([2.52, 8, 5.5]),
  );
  expect(await answer(await staff.postFile('/problems/tiny/lms', 'a,b', 'x.csv'))).toMatch(
    /^400[^]*neither a gradebook from Canvas/,
  );

  // Moodle's sheet knows nobody by the roster's id.
  await staff.post('/roster/bo', { name: 'Student bo', email: 'B.O@example.edu' });
  const moodle = (mark) =>
    `Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed\nParticipant 7,Student bo,b.o@example.edu,No submission,${mark},50.00,Yes\n`;
  expect(downloadIn(await (await staff.postFile('/problems/tiny/lms', moodle(''), 'm.csv')).text())).toBe(
    'Identifier,Grade\r\nParticipant 7,40\r\n',
  );

  await as('x/y').result(await as('x/y').submit(RIGHT, 'Flow.c'));
  const zip = join(tempFolder(), 'work.zip');
  writeFileSync(zip, Buffer.from(await (await staff.send('/problems/tiny/work.zip')).arrayBuffer()));
  const work = await Promise.all((await readClass(zip)).handIns.map(({ load }) => load()));
  expect(work.map(({ id, files: [{ path, bytes }] }) => [id, path, Buffer.from(bytes).toString()])).toEqual([
    ['ada', 'flow.c', GREEDY],
    ['bo', 'flow.c', RIGHT],
    ['x%2fy', 'Flow.c', RIGHT],
  ]);
});

test('the roster page imports, adds, reissues and revokes', async () => {
  const { server } = shared;
  const staff = client(server, server.instructor);
  const works = async (token) => (await client(server, token).send('/')).status === 200;
  const tokenIn = async (response) => /fj\w{40}/.exec(downloadIn(await response.text()))[0];
  const dee = { id: 'dee', name: 'Doe, "Dee"', email: 'dee@example.edu', role: 'ta' };
  const first = await tokenIn(await staff.post('/roster', dee));
  expect(await answer(await staff.post('/roster', { ...dee, id: 'DEE' }))).toMatch(/^400[^]*has the id/);
  expect(
    await works(await tokenIn(await staff.postFile('/roster', 'id;name\ndee;Dee\neve;Eve\n', 'r.csv'))),
  ).toBe(true);
  expect(await staff.text('/roster')).toMatch(/>Dee<.*dee@example.edu.*TA/);

  const reissue = { action: 'reissue', seen: await staff.seen('/roster/dee') };
  const second = await tokenIn(await staff.post('/roster/dee', reissue));
  // Reloading that page must not replace the token that it shows.
  expect((await staff.post('/roster/dee', reissue)).status).toBe(409);
  expect([await works(first), await works(second)]).toEqual([false, true]);
  await staff.post('/roster/dee', { action: 'revoke' });
  expect(await works(second)).toBe(false);

  for (const fields of [{ action: 'revoke' }, { name: 'Me', role: 'student' }])
    expect(await answer(await staff.post('/roster/first-instructor', fields))).toMatch(
      /^400[^]*your own access/,
    );

  const log = await staff.text('/log');
  expect(log).toMatch(/Access revoked\.[^]*The command line/);
  expect(log).not.toMatch(/fj\w{40}/);
});
