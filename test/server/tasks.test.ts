/** Tasks other than maximum flow, through the web judge and a worker. SCREENSHOTS=folder saves each page. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packagePath } from '../../grader/package-root.js';
import { TILER } from '../assignments/stories.js';
import { workbookOf } from '../intake/workbooks.js';
import { completeSheet, edgesIn, workOut } from '../support/fill-sheet.js';
import { tempFolder } from '../support/folders.js';
import { problemCalled } from './in-process.js';
import { client, enrol, redis, serve, stopAll, worker } from './rig.js';
import { newVisitor } from './visitor.js';

const known = (name) => readFileSync(packagePath('submissions/known-matching', name), 'utf8');
let server, tokens, visitor;
const as = (who, problem) => client(server, tokens[who], problem);

/** The template of a custom task, with its sample and one generated test. */
function smallCustomProblem() {
  const folder = join(tempFolder(), 'custom');
  cpSync(packagePath('grader/tasks/custom/template'), folder, { recursive: true });
  const yaml = readFileSync(join(folder, 'problem.yaml'), 'utf8');
  writeFileSync(join(folder, 'problem.yaml'), yaml.replace(/generate:\n[^]*/, 'generate: [{ size: 2 }]\n'));
  return folder;
}

beforeAll(async () => {
  const data = tempFolder();
  const { url } = await redis();
  const problems = [
    problemCalled('by-hand', 'title: By hand\ntask: by-hand\nby-hand: { nodes: 6, edges: 8 }'),
    problemCalled(
      'matching',
      'title: Matching\ntask: matching\ngroups: [{ name: all, weight: 100, generate: [{ family: chain, with: { nodes: 9 }, count: 2, shuffle: true }] }]',
    ),
    smallCustomProblem(),
  ];
  const flags = [...problems.flatMap((folder) => ['--problem', folder]), '--seed', 'spring', '--queue', url];
  [server, visitor] = await Promise.all([serve(data, flags), newVisitor(), worker(url)]);
  tokens = { ...enrol(data, ['ada', 'bo', 'cy']), instructor: server.instructor };
});
afterAll(stopAll);

async function visit(who, path) {
  await visitor.arrive(server, tokens[who]);
  await visitor.open(path);
  return visitor.page;
}

const SHEET = '/problems/by-hand/submissions';

test("a sheet is its owner's, whatever the file is called, and a slip is shown", async () => {
  const edgesOf = async (who) => edgesIn(await as(who).text(SHEET));
  const cy = as('cy', 'by-hand');
  const copied = await cy.result(await cy.submit(workOut(await edgesOf('ada')).join('\n'), 'ada.txt'));
  expect([copied.verdict, copied.score < 50]).toEqual(['wrong-answer', true]);

  const id = await cy.submit(workOut(await edgesOf('cy'), { slip: -1 }).join('\n'), 'mine.txt');
  expect((await cy.result(id)).score).toBeGreaterThan(50);
  const page = await visit('cy', `/submissions/${id}`);
  expect(await page.locator('main').innerText()).not.toMatch(/program/i);
  await visitor.sees('Where your work goes wrong');
  expect(await cy.text(SHEET)).not.toContain('spring');
  expect(await cy.text(SHEET)).toMatch(/<noscript>[^]*Up to 5 MB/);
  expect((await cy.post(SHEET, { work: ' ' })).status).toBe(400);
  expect((await cy.post('/problems/by-hand/run', { input: 's t 1' })).status).toBe(400);
});

test('the playground leads to practice', async () => {
  const page = await visit('ada', '/playground');
  await page.getByRole('link', { name: /practise/ }).click();
  await page.waitForURL(/practice/);
  await page.getByText('New network').click();
  await completeSheet(page, edgesIn(await page.content()), 'mouse', 'check');
  await visitor.sees('All of it is right');
});

test('matchings are graded, explained and compared', async () => {
  const programs = {
    ada: known('right-kuhn.py'),
    bo: known('greedy.py'),
    cy: `# Mine.\n${known('right-kuhn.py')}`,
  };
  const results = [];
  for (const [who, text] of Object.entries(programs)) {
    const student = as(who, 'matching');
    results.push(await student.result(await student.submit(text, 'match.py')));
  }
  expect(results.map(({ verdict }) => verdict)).toEqual(['accepted', 'wrong-answer', 'accepted']);
  expect(results[1].counterexample.input).toBeTruthy();

  const page = await visit('instructor', '/problems/matching/similarity');
  expect(await page.locator('.pair summary').first().innerText()).toMatch(/ada.*cy/is);
  await visitor.sees('compared with each other');
  await visitor.open('/problems/matching');
  await visitor.sees('Starter code');
});

test("a custom task runs its instructor's programs", async () => {
  const ada = as('ada', 'custom');
  expect((await ada.result(await ada.submit(TILER, 'main.py'))).verdict).toBe('accepted');
  const id = await ada.submit('print(-1)\n', 'main.py');
  expect((await ada.result(id)).verdict).toBe('wrong-answer');
  await visit('ada', `/submissions/${id}`);
  await visitor.sees('Wrong answer');
});

test('a roster can be a workbook', async () => {
  const workbook = await workbookOf({
    Class: [
      ['id', 'name'],
      ['di', 'Student Four'],
    ],
  });
  const response = await as('instructor').postFile('/roster', workbook, 'class.xlsx');
  expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('Student Four')]);
});
