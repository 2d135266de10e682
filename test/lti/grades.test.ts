/** Grades on their way to a mock LMS, through changes, outages and a crash. Each test has a problem and a link of its own. */
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { copyOfTiny } from '../server/in-process.js';
import { cookieJar, RIGHT, serve, stopAll, until } from '../server/rig.js';
import { newVisitor } from '../server/visitor.js';
import { ADA, BOB, newCourse } from './course.js';

const ADA_ID = '0041';
const BOB_ID = 'bob@example.edu';
const problems = ['changes', 'removed', 'held', 'outage', 'refused', 'crash'].map((name) => copyOfTiny(name));

let course, lms, staff, teacher;
beforeAll(async () => {
  const flags = problems.flatMap((folder) => ['--problem', folder]);
  [course, teacher] = await Promise.all([
    newCourse((data, { port, lti }) => serve(data, [...flags, '--lti', lti, '--port', `${port}`])),
    newVisitor(),
  ]);
  ({ lms, staff } = course);
  await teacher.arrive(course.judge, course.judge.instructor);
});
afterEach(() => {
  lms.intercept = undefined;
  expect(lms.faults.splice(0)).toEqual([]);
});
afterAll(stopAll);

const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString().slice(0, 16);
const gradesPage = (text) => until(async () => (await staff.text('/lti')).includes(text));
const onScores = (answer) => (path, own) => (path.endsWith('/scores') ? answer(own) : undefined);

/** Links a problem, which is worth 100 in the judge and 20 in the LMS, and has both students open it. */
async function linked(problem) {
  const link = course.addLink(problem);
  await course.launchByHttp(BOB, link);
  const ada = await course.launchByHttp(ADA, link);
  const post = async (path, fields) =>
    expect((await staff.post(`/problems/${problem}/${path}`, fields)).status).toBe(303);
  return {
    post,
    setRules: (fields) => post('rules', { timeZone: 'UTC', ...fields }),
    override: (id, score) => post(`students/${id}/override`, { score, reason: 'By hand' }),
    arrives: (user, grade) => until(() => lms.gradeOf(user, link) === grade),
    sentTo: (user) => lms.scores.filter((score) => score.userId === user && score.link === link),
    async adaSubmits() {
      const [, _csrf] = /name="_csrf" value="([^"]+)"/.exec(ada.html);
      await ada.send(`${ada.url}/submissions`, { _csrf, code: RIGHT, language: 'main.c' });
    },
  };
}

const points = (scores) => scores.map(({ scoreGiven }) => scoreGiven);

test('a submission reaches the gradebook, and a change of rules or an extension sends it again', async () => {
  const { post, setRules, arrives, sentTo, adaSubmits } = await linked('changes');
  await adaSubmits();
  await arrives(ADA, 20);
  expect(sentTo(ADA)).toMatchObject([{ scoreGiven: 100, scoreMaximum: 100, submission: {} }]);

  await setRules({ deadline: hoursAgo(2), lateDays: '3', penaltyADay: '25' });
  await arrives(ADA, 15);
  expect(sentTo(ADA).at(-1).comment).toMatch(/1 day late/);
  // The LMS may withdraw an access token at any time.
  lms.tokens.clear();
  await post(`students/${ADA_ID}`, { deadline: hoursAgo(-2) });
  await arrives(ADA, 20);
  expect([points(sentTo(ADA)), sentTo(BOB)]).toEqual([[100, 75, 100], []]);
});

test('an override is sent, and a grade that no longer counts becomes a zero', async () => {
  const { post, override, arrives, sentTo } = await linked('removed');
  await override(BOB_ID, '62.5');
  await arrives(BOB, 12.5);
  await post(`students/${BOB_ID}/override`, { remove: 'yes' });
  await arrives(BOB, 0);
  expect(sentTo(BOB).at(-1).comment).toBe('No attempt counts.');
});

test('held scores wait for their release', async () => {
  const { post, setRules, override, arrives, sentTo } = await linked('held');
  await override(ADA_ID, '100');
  await arrives(ADA, 20);
  // Ada's extension has not ended, so only her score is held. Bob's shows that the sender has looked at both.
  await setRules({ deadline: hoursAgo(2), shown: 'after-deadline' });
  await post(`students/${ADA_ID}`, { deadline: hoursAgo(-2) });
  await override(ADA_ID, '90');
  await override(BOB_ID, '50');
  await arrives(BOB, 10);
  expect(points(sentTo(ADA))).toEqual([100]);
  await gradesPage('The LMS still shows 1 grade from before the hold');
  await setRules({ shown: 'at-once' });
  await arrives(ADA, 18);
});

test('staff see what an outage keeps back, and only the latest grade follows it', async () => {
  const { override, arrives, sentTo } = await linked('outage');
  lms.intercept = onScores(() => ({ status: 503 }));
  await override(ADA_ID, '10');
  await override('paper', '30');
  await gradesPage('1 grade has not reached the LMS');
  await teacher.open('/lti');
  await override(ADA_ID, '80');
  await teacher.shows('Their account in the LMS is not known');
  await teacher.sees('The LMS failed (503');
  lms.intercept = undefined;
  await arrives(ADA, 16);
  expect(points(sentTo(ADA))).toEqual([80]);
});

test('a refused grade does not hold up the others, and can be sent again', async () => {
  const { override, arrives } = await linked('refused');
  course.users[ADA].status = 'Inactive';
  await override(ADA_ID, '70');
  await override(BOB_ID, '55');
  await arrives(BOB, 11);
  await gradesPage('The LMS refused it (422: This user is no student of the course).');
  await teacher.open('/lti');
  course.users[ADA].status = 'Active';
  const column = teacher.page.locator('section', { hasText: 'Link to refused' });
  await column.getByRole('button', { name: 'Try again now' }).click();
  await arrives(ADA, 14);

  lms.scores.length = 0;
  await column.getByText('Send again, or stop sending').click();
  await column.getByRole('button', { name: 'Send every grade again' }).click();
  await Promise.all([arrives(ADA, 14), arrives(BOB, 11)]);
});

test('kill -9 loses no grade, whether it was still to be sent or its answer was lost', async () => {
  const { override, arrives } = await linked('crash');
  await override(BOB_ID, '55');
  await arrives(BOB, 11);
  // The LMS takes Bob's 5, and never says so. That keeps the judge from sending anything else.
  lms.intercept = onScores((own) => own() && new Promise(() => {}));
  await override(BOB_ID, '5');
  await arrives(BOB, 1);
  await override(BOB_ID, '55');
  await override(ADA_ID, '100');
  await course.judge.stop('SIGKILL');
  lms.intercept = undefined;
  course.judge = await course.start();
  await Promise.all([arrives(BOB, 11), arrives(ADA, 20)]);

  const { html } = await cookieJar().visit(`${course.judge.address}/lti/launch`, lms.lastLaunch);
  expect(html).toContain('state is unknown');
});
