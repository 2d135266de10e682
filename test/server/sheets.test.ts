/** Work by hand on the web judge: nobody can get the marks without doing the work. SCREENSHOTS=folder saves each page. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { expectSoundPage } from '../support/browser.js';
import { completeSheet, edgesIn, workOut } from '../support/fill-sheet.js';
import { tempFolder } from '../support/folders.js';
import { problemCalled, serveInProcess } from './in-process.js';
import { client, enrol, stopAll } from './rig.js';
import { newVisitor } from './visitor.js';

let server, tokens, instructor;
const as = (who, problem = 'by-hand') => client(server, tokens[who], problem);
const sheetOf = async (who, problem = 'by-hand') =>
  edgesIn(await as(who).text(`/problems/${problem}/submissions`));
const attempt = async (who, lines, problem) => {
  const student = as(who, problem);
  return student.result(await student.submit(lines.join('\n'), 'work.txt'));
};

beforeAll(async () => {
  const data = tempFolder();
  const exam = problemCalled('exam', 'title: Exam\ntask: by-hand');
  const small = problemCalled('small', 'title: Small sheet\ntask: by-hand\nby-hand: { nodes: 6, edges: 8 }');
  server = await serveInProcess(data, { problems: ['by-hand', exam, small, 'by-hand-textbook'] });
  tokens = { ...enrol(data, ['ada', 'bo', 'cy', 'di', 'ed']), instructor: server.instructor };
  instructor = as('instructor');
});
afterAll(stopAll);

test('with no seed, the key that worksheet prints is of no use, and two problems have different sheets', async () => {
  expect(await sheetOf('ada', 'exam')).not.toEqual(await sheetOf('ada'));
  for (const edition of [1, 2]) {
    const printed = loadProblem('by-hand').task.sheets.edges({ edition }, 'ada');
    expect(await sheetOf('ada')).not.toEqual(printed);
    expect((await attempt('ada', workOut(printed))).verdict).not.toBe('accepted');
  }
});

test('staff print the sheets that students have, and their key', async () => {
  const edges = await sheetOf('bo');
  const paper = await instructor.text('/problems/by-hand/sheets');
  expect(edgesIn(paper.slice(paper.indexOf('Student bo')))).toEqual(edges);
  const value = workOut(edges).at(-2).split(' ')[1];
  const [row] = /Student bo[^]*?<\/tbody>/.exec(await instructor.text('/problems/by-hand/sheets/key'));
  expect(row).toContain(`<span>${value}</span>`);
  expect((await as('bo').send('/problems/by-hand/sheets/key')).status).toBe(403);
});

test('feedback cannot be copied back: the next attempt is on a new sheet', async () => {
  const first = await sheetOf('bo');
  const slip = await attempt('bo', workOut(first).with(-2, 'value 1'));
  expect(slip.score).toBe(90);
  expect((await attempt('bo', workOut(first))).verdict).not.toBe('accepted');
  expect((await attempt('bo', workOut(await sheetOf('bo')))).score).toBe(100);

  // Work that staff send in may be on an earlier sheet.
  const sent = await instructor.postFile(
    '/problems/by-hand/students/bo/submissions',
    workOut(first).join('\n'),
    'bo.txt',
    { reason: 'Handed in on paper' },
  );
  expect(sent.status).toBe(303);
  const [, id] = /href="\/submissions\/(\w+)"/.exec(await instructor.text('/problems/by-hand/students/bo'));
  expect((await instructor.result(id)).score).toBe(100);
});

test('a sheet stays while its feedback is held, and does not come back when feedback is held again', async () => {
  const show = (shown) => instructor.post('/problems/exam/rules', { shown });
  await show('when-released');
  const first = await sheetOf('cy', 'exam');
  const id = await as('cy', 'exam').submit(workOut(first).with(-2, 'value 1').join('\n'), 'work.txt');
  await instructor.result(id);
  expect(await sheetOf('cy', 'exam')).toEqual(first);
  await show('at-once');
  expect(await as('cy').text('/')).toContain('90 / 100');
  await show('when-released');
  expect(await sheetOf('cy', 'exam')).not.toEqual(first);
});

test("the instructor's own network starts with one attempt, and staff are warned if that is lifted", async () => {
  const [name, path] = ['by-hand-textbook', '/problems/by-hand-textbook'];
  await attempt('cy', ['value 1'], name);
  expect((await as('cy', name).upload('value 23', 'work.txt')).status).toBe(403);
  const warning = /can copy that into a further attempt/;
  expect(await instructor.text(`${path}/submissions`)).not.toMatch(warning);
  await instructor.post(`${path}/rules`, { attemptLimit: '' });
  expect(await instructor.text(`${path}/submissions`)).toMatch(warning);
});

test('an instructor closes the Playground to students, and opens it again', async () => {
  const trace = async (who) => (await as(who).post('/playground', { network: 's t 7' })).status;
  await instructor.post('/playground/access', { closed: '1' });
  expect([await trace('ada'), await trace('instructor')]).toEqual([403, 200]);
  expect(await as('ada').text('/playground')).toMatch(/closed to students[^]*practise/);
  await instructor.post('/playground/access');
  expect(await trace('ada')).toBe(200);
  expect(await instructor.text('/log')).toMatch(/Opened the Playground[^]*Closed the Playground/);
});

test('the statement says what is asked', async () => {
  const page = await as('di').text('/problems/by-hand');
  expect(page).toMatch(/7 nodes and 11 edges[^]*with its bottleneck \(40%\)[^]*path s a t 3/);
});

test('a sheet is completed on a phone, and a tab that still holds it is told to reload', async () => {
  const { page, arrive, open, sees } = await newVisitor();
  await arrive(server, tokens.ed);
  await open('/problems/small/submissions');
  await sees('Augmenting paths');
  const [older] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void window.open(location.href)),
  ]);
  await older.getByRole('button', { name: 'Add path' }).waitFor();
  await older.waitForLoadState();
  await page.bringToFront();
  await page.setViewportSize({ width: 375, height: 740 });
  await completeSheet(page, edgesIn(await page.content()), 'mouse', 'submit');
  expect(await page.locator('.score').innerText()).toBe('100 / 100');

  // The older tab has followed the newer one, so it sends the same work without asking about missing parts.
  await older.getByRole('button', { name: 'Submit', exact: true }).click();
  expect(await older.getByRole('alert').innerText()).toMatch(/used no attempt[^]*Reload/);
  expect(await older.locator('a[href^="/submissions/"]').count()).toBe(1);
  await expectSoundPage(older, 'stale-sheet');
});

test('without JavaScript, the page shows the network and takes a file, and hides the form that would not work', async () => {
  const { page, arrive, open, shows } = await newVisitor({ javaScriptEnabled: false });
  await arrive(server, tokens.di);
  await open('/problems/small/submissions');
  await shows('Attempts');
  expect(await page.locator('main button:visible').allInnerTexts()).toEqual(['Submit file']);
  for (const kept of [page.locator('svg.network').first(), page.getByText('keeps showing the starting flow')])
    expect(await kept.isVisible()).toBe(true);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/sheet-without-scripts.png`, fullPage: true });
});
