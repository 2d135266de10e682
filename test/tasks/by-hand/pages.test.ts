/** The pages that `worksheet` writes, in a real browser. SCREENSHOTS=folder saves them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { loadProblem } from '../../../grader/problem/load-problem.js';
import { renderClass } from '../../../grader/report/class-page.js';
import { renderResult } from '../../../grader/report/result-page.js';
import { describeResult } from '../../../grader/report/terminal.js';
import { gradingOf } from '../../../grader/result/result.js';
import { issueSheets, practicePage } from '../../../grader/tasks/by-hand/issue.js';
import { accessibilityFaults, expectSoundPage, openPage } from '../../support/browser.js';
import { flowjudge } from '../../support/cli.js';
import { completeSheet, edgesIn, workOut } from '../../support/fill-sheet.js';
import { tempFolder } from '../../support/folders.js';
import { edgesOf, grade, SEED, sheetProblem, UNDOING } from './rig.js';

const problem = loadProblem('by-hand', { seed: SEED });
const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };
const out = join(tempFolder(), 'sheets');

beforeAll(async () => {
  const roster = join(
    tempFolder({ 'class.csv': 'id,name\nada,Ada <b>Example\nbo,Bo Sample\n' }),
    'class.csv',
  );
  const { status, stderr } = await flowjudge(['worksheet', '--seed', SEED, '--roster', roster, '--out', out]);
  expect([status, stderr]).toEqual([0, '']);
});

async function open(file, options) {
  const page = await openPage(options);
  await page.goto(pathToFileURL(file).href);
  return page;
}

/** The page of the student "ada" for a problem. */
async function sheetFile(asked) {
  const [{ bytes }] = await issueSheets({ ...asked, sheets: asked.task.sheets }, [{ id: 'ada' }]);
  return join(tempFolder({ 'ada.html': bytes }), 'ada.html');
}

async function saved(page, finish = () => page.locator('[data-action=save]').click()) {
  // `finish` may fill in the whole form, which on a busy machine takes longer than Playwright's usual 30 s.
  const downloaded = page.waitForEvent('download', { timeout: 0 });
  await finish();
  return readFileSync(await (await downloaded).path(), 'utf8');
}

test('without a seed, worksheet warns that its sheets are public', async () => {
  const { stdout, stderr } = await flowjudge(['worksheet', '--student', 'ada', '--json']);
  expect(JSON.parse(stdout).edges).toHaveLength(11);
  expect(stderr).toMatch(/these sheets are public/);
});

test('a sheet is completed by keyboard, and the saved file is graded', async () => {
  const page = await open(join(out, 'students/bo.html'));
  const text = await saved(page, () => completeSheet(page, edgesOf(problem, 'bo'), 'keyboard', 'save'));
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await page.content()).not.toMatch(/spring|flowjudgePractice ?=/);
  expect((await grade(problem, text, { id: 'bo' })).score, text).toBe(100);

  const folder = tempFolder({ 'bo.txt': Buffer.from(`\ufeff${text}`, 'utf16le') });
  expect((await flowjudge(['check', join(folder, 'bo.txt'), '--problem', 'by-hand'])).status).toBe(3);
  // A learning system hands it out under an id of its own.
  const viaLms = (name) => grade(problem, text, { id: '4711', name, path: 'bo-1.txt' });
  expect(await viaLms('Sample, Bo')).toMatchObject({ score: 100, sheet: 'bo' });
  expect(await viaLms('Someone Else')).toMatchObject({
    verdict: 'wrong-answer',
    obstacle: { kind: 'other-sheet' },
  });
});

test("the textbook's network is completed on a phone, with large nodes and the matrix's headings in sight", async () => {
  const textbook = loadProblem('by-hand-textbook');
  const page = await open(await sheetFile(textbook), PHONE);
  expect((await page.locator('.node rect').first().boundingBox()).width).toBeGreaterThan(30);
  const text = await saved(page, () => completeSheet(page, edgesOf(textbook, 'ada'), 'mouse', 'save'));
  expect((await grade(textbook, text)).score).toBe(100);

  // The student has scrolled until the matrix's last row stands just below the pinned picture and headings.
  await page.setViewportSize({ width: 375, height: 560 });
  await page.getByLabel('Room: t to b').evaluate((input) => input.scrollIntoView({ block: 'start' }));
  const boxOf = (selector) => page.locator(selector).first().boundingBox();
  const [picture, heading, input] = [
    await boxOf('.sheet-picture'),
    await boxOf('.rooms thead th'),
    await boxOf('[aria-label="Room: t to b"]'),
  ];
  expect(picture.y).toBe(0);
  expect(heading.y).toBeGreaterThanOrEqual(picture.height - 1);
  expect(input.y).toBeGreaterThanOrEqual(heading.y + heading.height);
  await expectSoundPage(page, 'textbook');
});

test('a form with tables and no paths is graded as it was filled in', async () => {
  const asked = sheetProblem(
    { network: UNDOING.toUpperCase(), flow: 'each-step' },
    { answer: { parts: ['given-residual', 'flow'] } },
  );
  const page = await open(await sheetFile(asked));
  const fill = async (table, entries) => {
    for (const [from, to, amount] of entries.split(', ').map((entry) => entry.split(' ')))
      await page.getByLabel(`${table}: ${from} to ${to}`).fill(amount);
  };
  await fill('Room at the start', 'A S 20, S B 10, A B 10, B A 20, A T 10, T B 20');
  await page.getByText('Add step').click();
  await fill('Flow after step 1', 'S A 20, S B 10, A B 10, A T 10, B T 20');
  expect(await grade(asked, await saved(page))).toMatchObject({ score: 100, notes: [] });
  await expectSoundPage(page, 'flow-tables');
});

test("a key pressed in an older tab keeps the newer tab's work", async () => {
  const older = await open(join(out, 'students/ada.html'));
  // The older tab is asleep, so it hears nothing of the changes that another tab stores.
  await older.getByLabel('Value of the flow').fill('1');
  await older.evaluate(() => {
    const [key] = Object.keys(localStorage);
    const work = JSON.parse(localStorage[key]);
    localStorage[key] = JSON.stringify({
      ...work,
      steps: [{ nodes: ['s', 'a', 't'], amount: '3' }],
      rooms: { 'a s': '3' },
    });
  });
  await older.keyboard.type('2');
  await older.reload();
  expect(await saved(older)).toMatch(/\npath s a t 3\nresidual a s 3\nvalue 12\n/);
});

test('practice checks each step, and has ever new networks', async () => {
  const { bytes } = await practicePage({ ...problem, sheets: problem.task.sheets });
  const page = await open(join(tempFolder({ 'practice.html': bytes }), 'practice.html'));
  const shown = async () => edgesIn(await page.locator('.sheet-picture').innerHTML());
  const first = await shown();
  await page.getByLabel('Path', { exact: true }).fill('s t');
  await page.getByLabel('Bottleneck').fill('1');
  await page.getByText('Add path').click();
  expect(await page.locator('[data-part=said]').innerText()).toContain('no edge joins the two');
  await page.getByText('New network').click();
  expect(await shown()).not.toEqual(first);
  await completeSheet(page, await shown(), 'mouse', 'check');
  expect(await page.locator('[data-part=result]').innerText()).toContain('All of it is right');
});

test('paper has one sheet to a page, and the key has the values', async () => {
  const page = await open(join(out, 'paper.html'));
  const pdf = await page.pdf({ format: 'Letter' });
  expect(pdf.toString('latin1').match(/\/Type\s*\/Page\b/g)).toHaveLength(2);
  expect(await accessibilityFaults(page)).toEqual([]);
  const value = workOut(edgesOf(problem, 'bo')).at(-2).split(' ')[1];
  expect(readFileSync(join(out, 'key.html'), 'utf8')).toMatch(
    new RegExp(`Bo Sample[^]*<span>${value}</span>`),
  );
});

test('reports hold every finding, and speak of no programs, languages or tests', async () => {
  const lines = workOut(edgesOf(problem, 'ada')).map((line) =>
    line.startsWith('residual') ? `${line}1` : line,
  );
  const result = await grade(problem, lines);
  const wrongEntries = lines.filter((line) => line.startsWith('residual')).length;
  const page = await renderResult(result, { audience: 'student', feedback: 'everything' });
  expect(page).toContain(`<summary>And ${wrongEntries - 3} more findings</summary>`);
  expect(page.match(/; you wrote \d+1\./g)).toHaveLength(wrongEntries);
  const classPage = renderClass({ ...gradingOf(problem, true), submissions: [result] }, () => '');
  for (const text of [page, classPage, describeResult(result)])
    expect(text.replace(/<[^>]*>/g, ' ')).not.toMatch(/program|language|\btests?\b|sandbox|output/i);
});
