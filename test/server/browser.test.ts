/** A term with two problems, as an instructor, a TA and students see it. SCREENSHOTS=folder saves each page. */
import { afterEach, beforeAll, expect, test } from 'vitest';
import { openStore } from '../../grader/server/store/database.js';
import { tempFolder } from '../support/folders.js';
import { copyOfTiny, serveInProcess } from './in-process.js';
import { client, enrol, GREEDY, RIGHT, stopAll, until } from './rig.js';
import { file, newVisitor } from './visitor.js';

const STARTER = '// Start here.\nint main(void) {}\n';
const problems = [
  copyOfTiny('tiny', { files: { 'starters/main.c': STARTER } }),
  copyOfTiny('second', { title: 'More flows' }),
];
const HALF_A_DAY_LATE = {
  deadline: new Date(Date.now() - 12 * 3600_000).toISOString().slice(0, 16),
  timeZone: 'UTC',
  lateDays: 2,
  penaltyADay: 25,
};

let visitor;
beforeAll(async () => (visitor = await newVisitor({ timezoneId: 'Asia/Kolkata' })));
afterEach(stopAll);

/** A server of the test's own, with these students, and with these rules for each problem. */
async function newCourse(students, rules = {}) {
  const data = tempFolder();
  const tokens = enrol(data, students);
  const server = await serveInProcess(data, { problems });
  const staff = client(server, server.instructor);
  for (const [name, fields] of Object.entries(rules)) await staff.post(`/problems/${name}/rules`, fields);
  const judged = async (who, problem, program) =>
    staff.result(await client(server, tokens[who], problem).submit(program));
  return { data, tokens, server, staff, judged };
}

test('the instructor sets up the course', async () => {
  const { server } = await newCourse([]);
  const { page, arrive, open, follow, press, fill, sees, shows, download } = visitor;
  await arrive(server, server.instructor);
  await open('/');
  await follow('Roster');
  await page
    .getByLabel('Class list')
    .setInputFiles(file('class.csv', 'id,name\nada,Student ada\nbo,Student bo\ncy,Student cy\n'));
  await press('Import');
  await sees('New tokens');
  const [, token] = /^bo,.*,(fj\w+)/m.exec(await download('Download them for a mail merge'));
  expect(await client(server, token).text('/')).toContain('Student bo');
  await page.locator('#id').fill('ta');
  await page.locator('#name').fill('Course assistant');
  await page.getByLabel('Role').selectOption('TA');
  await press('Add');
  await shows('Course assistant');
  const ta = client(server, await page.locator('.token').innerText());
  expect([(await ta.send('/recent')).status, (await ta.send('/log')).status]).toEqual([200, 403]);
  await follow('Course assistant');
  await sees('Reissue token');

  await open('/problems/tiny/rules');
  await fill('Release date', '2098-01-01T09:00');
  await fill('Deadline', '2099-01-31T23:59');
  await fill('Time zone', 'Europe/London');
  await fill('Cut-off', '3');
  await fill('Penalty', '10');
  await fill('Limit on attempts', '5');
  await press('Save');
  await sees('2099-01-31 23:59 (Europe/London, UTC)');
  expect(await page.locator('.terms').innerText()).toMatch(
    /Opens Wed 2098-01-01 09:00[^]*loses 10%.*until Tue 2099-02-03[^]*Attempts allowed: 5/,
  );
});

test('a student fails, learns why and passes, and loses no draft on the way', async () => {
  const { data, tokens, server } = await newCourse(['ada'], {
    tiny: {
      deadline: '2099-01-31T23:59',
      timeZone: 'Europe/London',
      lateDays: 3,
      penaltyADay: 10,
      attemptLimit: 5,
    },
    second: { opens: '2098-01-01T09:00' },
  });
  const { page, arrive, open, signIn, follow, press, fill, sees, shows, download } = visitor;
  await arrive(server);
  const editor = page.locator('.cm-content');
  const code = () => page.locator('#code').inputValue();
  const type = async (text) => {
    await editor.press('ControlOrMeta+a');
    await editor.press('Backspace');
    await page.keyboard.insertText(text);
  };
  await open('/problems/tiny');
  await signIn('fjmistyped');
  await sees('That token is not known');
  await signIn(tokens.ada);
  await sees('Find a maximum flow');
  await follow('Problems');
  await sees(/Sun,? 1 Feb, 05:29 your time/);
  expect(await page.getByRole('link', { name: 'More flows' }).count()).toBe(0);

  await follow('Submit');
  await page.getByLabel('Language').selectOption({ label: 'C' });
  await editor.getByText('Start here').waitFor();
  await type(GREEDY);
  await page.reload();
  await sees('the draft that you left');
  expect(await code()).toBe(GREEDY);

  openStore(data).run("DELETE FROM sessions WHERE person = 'ada'");
  await press('Submit code');
  await sees('You are no longer signed in');
  await follow('Sign in');
  await signIn(tokens.ada);
  await shows('the draft that you left');
  await press('Submit code');
  // The page moves on from the progress bar by itself.
  await sees('Your program fails on');
  expect(await page.locator('.result details[open]').count()).toBe(0);
  expect(await page.locator('.source .hljs-keyword').count()).toBeGreaterThan(5);
  const counterexample = await download('Save the input');

  await follow('Open it in the editor');
  await editor.waitFor();
  expect([await code(), await page.locator('#input').inputValue()]).toEqual([GREEDY, counterexample]);
  await press('Run');
  await sees('still has room');
  await type(RIGHT);
  await fill('Input', '7 6 0 6\n0 1 1\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n5 6 1');
  await press('Run');
  await shows('Your answer is right');
  // A picture that is wider than a phone still shows its sink.
  await page.setViewportSize({ width: 375, height: 740 });
  const sink = await page.locator('.panels .role', { hasText: 'sink' }).first().boundingBox();
  expect(sink.x + sink.width).toBeLessThan(375);
  await page.setViewportSize({ width: 1200, height: 800 });
  expect(await page.locator('#run svg').count()).toBeGreaterThan(0);
  await follow('Statement');
  await page.goBack();
  await shows('Your answer is right');
  await press('Submit code');
  await sees('3 of 3 tests passed');
  await follow('Compare attempts');
  await sees('Changes from');
  expect(await page.locator('.diff .removed, .diff .added').allInnerTexts()).toEqual(['-#define GREEDY']);

  await follow('Submit');
  await shows('Attempts used: 2 of 5');
  expect(await page.locator('.attempts tbody tr').allInnerTexts()).toEqual([
    expect.stringMatching(/Accepted[^]*100 \/ 100[^]*counts/),
    expect.stringMatching(/Wrong answer[^]*36 \/ 100/),
  ]);
  expect([await code(), await page.evaluate(() => localStorage.length)]).toEqual([RIGHT, 0]);
  await type('// half an idea');
  await follow('C');
  await press('Replace it with the starter');
  expect(await code()).toBe(STARTER);
  await editor.press('ControlOrMeta+z');
  expect(await code()).toBe('// half an idea');

  const [tab] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void window.open(location.href)),
  ]);
  await tab.locator('.cm-content').pressSequentially('more');
  await expect.poll(code, { timeout: 200_000 }).toMatch(/half an idea.*more|more.*half an idea/);
  await tab.close();

  await follow('Playground');
  await press('Trace it');
  await sees('Start with no flow');
  await page.keyboard.press('ArrowRight');
  await page.getByRole('heading', { name: /Path 1/ }).waitFor();

  // The draft is still in the browser's storage, and signing out deletes it.
  page.once('dialog', (dialog) => dialog.accept());
  await press('Sign out');
  await shows('Your instructor gave you one');
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test('a student without JavaScript is late, and the TA extends', async () => {
  const [{ tokens, server, staff, judged }, bo] = await Promise.all([
    newCourse(['ada', 'bo', 'cy', 'ta'], { second: HALF_A_DAY_LATE }),
    newVisitor({ javaScriptEnabled: false }),
  ]);
  await staff.post('/roster/ta', { name: 'Course assistant', role: 'ta' });
  await bo.arrive(server);
  await bo.open('/problems/second/submissions');
  await bo.signIn(tokens.bo);
  await bo.shows('1 day late, so it loses 25%');
  await bo.fill('Code', RIGHT);
  await bo.page.getByLabel('Language').selectOption({ label: 'C' });
  await bo.fill('Input', '2 1 0 1\n0 1 5');
  await bo.press('Run');
  await bo.shows('Your answer is right');
  await bo.press('Submit code');
  const home = () => client(server, tokens.bo).text('/');
  await until(async () => (await home()).includes('75 / 100'));
  await judged('ada', 'second', GREEDY);

  const ta = visitor;
  await ta.arrive(server, tokens.ta);
  await ta.open('/problems/second/class');
  await ta.sees('Left out: 1 student');
  expect(await ta.page.locator('nav a').allInnerTexts()).toEqual([
    'flowjudge',
    'Problems',
    'Playground',
    'Recent',
    'Regrades',
    'Gradebook',
    'LMS',
    'Statement',
    'Submit',
    'Class',
  ]);
  await ta.page.locator('.students').getByRole('link', { name: 'Student bo' }).click();
  await ta.fill('Until', '2099-01-01T12:00');
  await ta.press('Save extension');
  await ta.shows('Extended to');
  expect(await home()).toContain('100 / 100');
  expect(await staff.text('/log')).toMatch(/Course assistant(?:(?!<tr>)[^])*Student bo.*Extended/);
});

test('the instructor settles the grades and takes them away', async () => {
  const { tokens, server, judged } = await newCourse(['ada', 'bo', 'cy']);
  await Promise.all([
    judged('ada', 'tiny', RIGHT),
    judged('ada', 'second', GREEDY),
    judged('bo', 'second', RIGHT),
  ]);
  const { page, arrive, open, follow, press, fill, sees, shows, download } = visitor;
  await arrive(server, server.instructor);
  await open('/problems/second/students/ada');
  await fill('Grade, out of', '50');
  await fill('Reason, which', 'The idea was right');
  await press('Set grade');
  await sees('Staff set this grade');
  await follow('flow.c');
  await fill('Reason', 'Replaced by the grade above');
  await press('Void this attempt');
  await shows('Staff voided this attempt');

  await open('/problems/tiny/students/cy');
  await page.getByLabel('File').setInputFiles(file('flow.c', GREEDY));
  await fill('Why, which', 'Sent by e-mail');
  await press('Submit for them');
  await follow('flow.c');
  await shows('Your program fails on');

  await open('/problems/second/rejudge');
  await press('Preview a rejudge');
  await shows('Grades that would change');
  await press('Apply');
  await follow('Fill an LMS sheet');
  const sheet =
    'Student,ID,SIS User ID,SIS Login ID,Section,Flows (1)\nPoints Possible,,,,,20\n"ada, Student",9,ada,a,A,\n';
  await page.getByLabel('The gradebook or').setInputFiles(file('canvas.csv', sheet));
  await press('Fill it');
  await sees('Check this');
  expect(await download('Download the filled sheet')).toContain('ada,a,A,10\n');
  await follow('Rejudge');
  await page.getByText('Undo the rejudge').click();
  await sees('This puts back');

  await follow('Gradebook');
  await sees('Download the gradebook');
  expect((await download('Download the gradebook')).split('\r\n').slice(1, 4)).toEqual([
    'ada,Student ada,,100,50,150,second: Set by staff: The idea was right.',
    'bo,Student bo,,0,100,100,',
    'cy,Student cy,,36,0,36,',
  ]);
  await follow('Log');
  await sees('Set the grade to 50 / 100');
  expect(await client(server, tokens.ada).text('/')).toContain('Reason: The idea was right.');
});
