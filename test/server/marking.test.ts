/** Held scores, extra attempts, points, comments and regrades. Each test has a problem of its own. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { publishedGrade } from '../../grader/server/class-grades.js';
import { openStore } from '../../grader/server/store/database.js';
import { tempFolder } from '../support/folders.js';
import { copyOfTiny, serveInProcess } from './in-process.js';
import { client, enrol, GREEDY, RIGHT, stopAll, until } from './rig.js';

const answer = async (response) => `${response.status} ${await response.text()}`;
const hoursFromNow = (hours) => new Date(Date.now() + hours * 3600_000).toISOString().slice(0, 16);

let server, tokens, store;
const folders = new Map(['held', 'deadline', 'points', 'talk'].map((name) => [name, copyOfTiny(name)]));
beforeAll(async () => {
  const data = tempFolder();
  const students = enrol(data, ['ada', 'bo', 'cy', 'di', 'ta']);
  server = await serveInProcess(data, { problems: [...folders.values(), 'by-hand'] });
  tokens = { ...students, instructor: server.instructor };
  await client(server, server.instructor).post('/roster/ta', { name: 'A TA', role: 'ta' });
  store = openStore(data);
});
afterAll(stopAll);

function peopleAt(problem) {
  const people = Object.entries(tokens).map(([who, token]) => [who, client(server, token, problem)]);
  return {
    ...Object.fromEntries(people),
    path: `/problems/${problem}`,
    published: (person) => publishedGrade(store, loadProblem(folders.get(problem)), person),
  };
}

test('while scores are held, nothing tells a right program from one that only passes the samples', async () => {
  // The list of problems is compared too, so these two students appear in no other test.
  const { cy, di, ta, instructor, path, published } = peopleAt('held');
  await instructor.post(`${path}/rules`, { shown: 'when-released' });
  const trap = '6 7 0 5\n0 1 1\n0 2 1\n1 3 1\n1 4 1\n2 3 1\n3 5 1\n4 5 1';
  /** All that a student can read, less what differs between any two students and programs. */
  async function everything(student, code) {
    const id = await student.submit(code);
    await student.result(id);
    const second = await student.submit(`${code}\n`);
    await student.result(second);
    const pages = [
      '/',
      path,
      `${path}/submissions?from=${id}`,
      `/submissions/${id}`,
      `/submissions/${id}/diff`,
      `/api/submissions/${id}`,
    ];
    const texts = await Promise.all(pages.map((page) => student.text(page)));
    texts.push(await (await student.post(`${path}/run`, { code, language: 'main.c', input: trap })).text());
    const text = texts
      .join('\n')
      .replaceAll(
        /#define GREEDY(\n|\\n)|\b(cy|di)\b|[0-9a-f]{20}|name="_csrf" value="[^"]*"|\d{4}-\d\d-\d\d[T ][\d:.]+/g,
        '',
      )
      .replaceAll(/"(cpuMs|memoryKb)":[\d.]+|(?<=Your output<\/figcaption>)[^]*?<\/pre>/g, '');
    return { id, text };
  }
  const [right, wrong] = await Promise.all([everything(cy, RIGHT), everything(di, GREEDY)]);
  expect(wrong.text).toBe(right.text);
  expect(wrong.text).toMatch(/It builds, as C[^]*It passes 1 of 1 sample[^]*"held":true[^]*Your output/);
  expect(wrong.text).not.toMatch(/>false\b/);
  expect((await ta.result(wrong.id)).score).toBe(36);

  await ta.post(`/submissions/${wrong.id}/comments`, { comment: 'Too greedy' });
  await ta.post(`/submissions/${wrong.id}/adjustments`, { points: '4', reason: 'Neat code' });
  expect((await di.text(`/submissions/${wrong.id}`)) + (await di.text(`${path}/submissions`))).not.toMatch(
    /Too greedy|Neat code|1 comment/,
  );
  expect((await di.post(`/submissions/${wrong.id}/regrade`, { question: 'Why?' })).status).toBe(409);
  expect(published('di')).toEqual({ kind: 'held' });

  const silent = await di.submit('int main(void) { return 0; }');
  expect(await di.result(silent)).toMatchObject({
    verdict: 'malformed-output',
    maxScore: 0,
    tests: [{ group: 'samples' }],
  });
  expect(await di.text(`/submissions/${silent}`)).toMatch(/It passes 0 of 1 sample[^]*ends too soon/);

  await instructor.post(`${path}/rules`, { shown: 'at-once' });
  expect(await di.text(`/submissions/${wrong.id}`)).toMatch(/<b>36<\/b> \/ 100[^]*Too greedy/);
  expect(published('di')).toMatchObject({ kind: 'final', score: 40, note: 'Adjusted by +4: Neat code.' });
});

test('held work by hand says only that it arrived', async () => {
  const { ada, instructor, path } = peopleAt('by-hand');
  await instructor.post(`${path}/rules`, { shown: 'when-released' });
  const id = await ada.submit('value 9999\n', 'work.txt');
  expect((await instructor.result(id)).verdict).toBe('wrong-answer');
  expect(await ada.look(id)).toEqual({ status: 'done', held: true, result: null });
  expect(await ada.text(`/submissions/${id}`)).toMatch(
    /Your work has arrived(?![^]*(Wrong answer|It builds))/,
  );
});

test("a hold ends with each student's own deadline, and a late result headlines what counts", async () => {
  const { ada, bo, ta, instructor, path } = peopleAt('deadline');
  expect(await answer(await instructor.post(`${path}/rules`, { shown: 'after-deadline' }))).toMatch(
    /^400[^]*there is no deadline/,
  );
  const rules = {
    shown: 'after-deadline',
    deadline: hoursFromNow(-2),
    timeZone: 'UTC',
    lateDays: 2,
    penaltyADay: 25,
  };
  await instructor.post(`${path}/rules`, rules);
  await ta.post(`${path}/students/bo`, { deadline: hoursFromNow(2) });
  const [late, extended] = [await ada.submit(RIGHT), await bo.submit(RIGHT)];
  expect([(await ada.result(late)).maxScore, (await bo.result(extended)).maxScore]).toEqual([100, 0]);
  expect(await ada.text(`/submissions/${late}`)).toMatch(
    /The tests gave it 100, which counts as 75[^]*<b>75<\/b> \/ 100/,
  );
});

test('a TA gives an extra attempt and points, once each, within the maximum', async () => {
  const { ada, bo, ta, instructor, path, published } = peopleAt('points');
  await instructor.post(`${path}/rules`, { attemptLimit: 1 });
  await ta.post(`${path}/students/ada/attempts`, { attempts: 1 });
  const statuses = [];
  for (const student of [ada, ada, ada, bo, bo]) statuses.push((await student.upload(GREEDY)).status);
  expect(statuses).toEqual([202, 202, 403, 202, 403]);
  await until(() => published('ada').score === 36);

  const form = `${path}/students/ada/adjustments`;
  const sent = { points: '−2,5', reason: '<Untidy>', seen: await ta.seen(`${path}/students/ada`, form) };
  expect([(await ta.post(form, sent)).status, (await ta.post(form, sent)).status]).toEqual([303, 409]);
  expect(await ada.text(path)).toMatch(/33.5 \/ 100[^]*−2.5[^]*A TA[^]*&lt;Untidy&gt;/);
  await ta.post(form, { points: '90', reason: 'Bonus' });
  expect(published('ada').score).toBe(100);
  const [, serial] = /name="remove" value="(\d+)"[^>]*\+90/.exec(await ta.text(`${path}/students/ada`));
  await ta.post(form, { remove: serial });
  expect(await ta.text(`${path}/grades.csv`)).toMatch(
    /\nada,Student ada,wrong-answer,33.5,100.*Adjusted by −2.5/,
  );

  await instructor.post(`${path}/students/ada/override`, { score: 50, reason: 'Oral exam' });
  expect(await answer(await ta.post(form, { points: '1', reason: 'Kept' }))).toMatch(
    /^400[^]*set by an override/,
  );
  expect(await instructor.text('/log')).toMatch(
    /Removed the adjustment of \+90[^]*Adjusted the grade by −2.5[^]*Extra attempts: 0 → 1/,
  );
});

test('comments and requests keep their text, and a refused one comes back', async () => {
  const { ada, ta, instructor } = peopleAt('talk');
  const id = await ada.submit(GREEDY);
  await ada.result(id);
  const page = `/submissions/${id}`;
  expect(await answer(await ta.post(`${page}/comments`, { comment: 'a<b', line: 999 }))).toMatch(
    /^400[^]*from 1 to 5\d[^]*a&lt;b<\/textarea>/,
  );
  await instructor.post(`${page}/comments`, { comment: '<i>Why?', line: 1 });
  expect(await ada.text(page)).toMatch(/line 1<\/figcaption>.*\n#define GREEDY<\/pre>[^]*&lt;i&gt;Why\?/);
  const [, remove] = /name="remove" value="(\d+)">Remove this/.exec(await instructor.text(page));
  expect((await ta.post(`${page}/comments`, { remove })).status).toBe(403);

  const ask = async (question) => (await ada.post(`${page}/regrade`, { question })).status;
  expect([await ask('<b>Look again'), await ask('And again')]).toEqual([303, 409]);
  expect(await ta.text('/regrades')).toContain('&lt;b&gt;Look again');
  const [, request] = /name="request" value="(\d+)"/.exec(await ta.text(page));
  const reply = async (text) => (await ta.post(`${page}/regrade/answer`, { request, answer: text })).status;
  expect([await reply('It stands.'), await reply('Or not.')]).toEqual([303, 409]);
  expect(await ta.text('/regrades')).toContain('None is open');
  expect(await instructor.text('/log')).toMatch(
    /Answered the request[^]*Asked for a regrade[^]*Commented on line 1 of flow.c/,
  );
});
