/** Launches from a mock LMS, and its class list. SCREENSHOTS=folder saves each page. */
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { client, cookieJar, stopAll } from '../server/rig.js';
import { newVisitor } from '../server/visitor.js';
import { ADA, BOB, CY, HAL, newCourse, OLGA, TESS } from './course.js';
import { GRADEBOOK, LTI, newKey } from './platform.js';

let course, lms, judge, staff, link, visitor, page;

beforeAll(async () => {
  [course, visitor] = await Promise.all([newCourse(), newVisitor()]);
  ({ lms, judge, staff } = course);
  ({ page } = visitor);
  link = course.addLink('tiny');
});
beforeEach(() => visitor.arrive(judge));
afterEach(() => {
  lms.intercept = undefined;
  expect(lms.faults.splice(0)).toEqual([]);
});
afterAll(stopAll);

const open = (url) => page.goto(url, { waitUntil: 'commit' });
const inFrame = () => page.frameLocator('iframe');
const frameShows = (text) => inFrame().getByText(text).first().waitFor();
const cookieNames = async () => (await page.context().cookies()).map(({ name }) => name);

describe('launches', () => {
  test('an instructor picks a problem in a frame, and nobody else can', async () => {
    expect((await course.launchByHttp(HAL)).html).toContain('Only an instructor can pick');
    await open(lms.click(ADA, undefined, { inFrame: true }));
    await frameShows('Only an instructor can pick');
    await open(lms.click(TESS));
    await visitor.sees('Pick a problem');
    await open(lms.click(TESS, undefined, { inFrame: true }));
    await inFrame().getByRole('button', { name: 'Pick Tiny flows' }).click();
    await frameShows('Link added');
    expect([...lms.links.values()].slice(1)).toEqual([
      { title: 'Tiny flows', custom: { problem: 'tiny' }, maximum: 100 },
    ]);
    expect(await cookieNames()).not.toContain('flowjudge');
  });

  test('a click signs a student in as the one on the roster, and opens the problem', async () => {
    await open(lms.click(ADA, link));
    await page.waitForURL(`${judge.address}/problems/tiny`);
    await visitor.shows('Student 0041');
    expect((await page.request.get(`${judge.address}/gradebook`)).status()).toBe(403);
  });

  test('a launch in a frame offers a window of its own', async () => {
    await open(lms.click(TESS, link, { inFrame: true }));
    await frameShows('opens in a window of its own');
    const [window] = await Promise.all([
      page.waitForEvent('popup'),
      inFrame().getByRole('button', { name: 'Open it as Tess Teacher' }).click(),
    ]);
    await window.waitForURL(`${judge.address}/problems/tiny`);
    await window.close();
    await visitor.open('/lti/setup');
    await visitor.sees('Launches from it have arrived');
    const canvasKey = JSON.parse(await page.getByLabel('LTI 1.3 configuration').inputValue());
    expect(await (await staff.send('/lti/keys')).json()).toEqual({ keys: [canvasKey.public_jwk] });
    expect(Object.keys(canvasKey.public_jwk).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use']);
  });

  test('a new key of the LMS works at once, and so does a clock that is 45 seconds ahead', async () => {
    const endOfLaunch = async (changes) => (await course.launchByHttp(ADA, link, changes)).url;
    const first = await endOfLaunch();
    lms.key = newKey();
    const second = await endOfLaunch({ claims: { iat: Math.floor(Date.now() / 1000) + 45 } });
    expect([first, second]).toEqual(Array(2).fill(`${judge.address}/problems/tiny`));
  });

  test('each route is for its role', async () => {
    const expected = {
      'GET /lti': [403, 200],
      'GET /lti/setup': [403, 403],
      'GET /lti/people': [403, 403],
      'POST /lti/people': [403, 403],
      'POST /lti/people/tie': [403, 403],
      'POST /lti/columns/1/send': [403, 303],
      'POST /lti/columns/1/remove': [403, 403],
    };
    for (const [index, user] of [ADA, HAL].entries()) {
      const { html, send } = await course.launchByHttp(user, link);
      const [, _csrf] = /name="_csrf" value="([^"]+)"/.exec(html);
      for (const [route, statuses] of Object.entries(expected)) {
        const [method, path] = route.split(' ');
        const { status } = await send(judge.address + path, method === 'POST' && { _csrf });
        expect([route, status]).toEqual([route, statuses[index]]);
      }
    }
  });
});

describe('refusals', () => {
  async function expectRefusal(message, user, changes) {
    const { html, cookies } = await course.launchByHttp(user, link, changes);
    expect(/role="alert">(.*?)</.exec(html)[1].replaceAll('&quot;', '"')).toMatch(message);
    expect(cookies.has('flowjudge')).toBe(false);
  }

  async function expectRefusalInBrowser(message) {
    expect(await page.getByRole('alert').textContent()).toMatch(message);
    expect(await cookieNames()).not.toContain('flowjudge');
  }

  /** Has a page of the LMS's site post these fields to the judge. */
  const postFromLms = (to, fields) =>
    open(`${lms.address}/post?${new URLSearchParams({ to, fields: JSON.stringify(fields) })}`);

  const now = Math.floor(Date.now() / 1000);
  const unsigned = (token) => `${btoa('{"alg":"none"}').replace(/=+/, '')}.${token.split('.')[1]}.`;
  test.each([
    ['signature', { key: { privateKey: newKey().privateKey } }, /signature/],
    ['algorithm', { fields: (token) => ({ id_token: unsigned(token) }) }, /signature/],
    ['issuer', { claims: { iss: 'https://other.example' } }, /issuer "https:\/\/other.example"/],
    ['audience', { claims: { aud: 'other' } }, /client id "other"/],
    ['authorized party', { claims: { aud: ['client-1', 'other'], azp: 'other' } }, /client id "other"/],
    ['expiry', { claims: { iat: now - 180, exp: now - 120 } }, /has expired/],
    ['nonce', { claims: { nonce: 'other' } }, /nonce differs/],
    ['state', { fields: () => ({ state: `${Date.now()}-ab-${'0'.repeat(32)}` }) }, /state is unknown/],
    ['deployment', { claims: { [`${LTI}deployment_id`]: '7' } }, /deployment "7"/],
    ['version', { claims: { [`${LTI}version`]: '1.1' } }, /version "1.1"/],
    ['message type', { claims: { [`${LTI}message_type`]: 'Other' } }, /type "Other"/],
    ['user', { claims: { sub: undefined } }, /did not say who you are/],
    [
      'gradebook address',
      { claims: { [GRADEBOOK]: { lineitem: 'file:///column' } } },
      /not an https address/,
    ],
    ['answer', { fields: () => ({ error: 'login_required' }) }, /It says: "login_required"/],
  ])('a launch with the wrong %s', (_what, changes, message) => expectRefusal(message, BOB, changes));

  test('a launch from the wrong course', async () => {
    await open(lms.click(BOB, link, { claims: { [`${LTI}context`]: { id: '<i>9' } } }));
    await expectRefusalInBrowser(/course with the id "<i>9"/);
    await visitor.sees('could not be opened');
  });

  test('a launch that was used before, or that began in another browser', async () => {
    await course.launchByHttp(ADA, link);
    await postFromLms('/lti/launch', lms.lastLaunch);
    await expectRefusalInBrowser(/used already/);

    const elsewhere = cookieJar();
    await elsewhere.submit(await elsewhere.visit(lms.click(BOB, link)));
    await postFromLms('/lti/launch', lms.lastLaunch);
    await expectRefusalInBrowser(/began in another browser/);
    expect(await staff.text('/roster')).not.toContain('Bob');
  });

  test("another site cannot press a frame's button for the visitor", async () => {
    await open(lms.click(ADA, link, { inFrame: true }));
    const ticket = await inFrame().locator('[name=ticket]').inputValue();
    await postFromLms('/lti/open', { ticket });
    await expectRefusalInBrowser(/began in another browser/);
  });

  test('an observer, and a person who is revoked', async () => {
    await expectRefusal(/neither/, OLGA);
    await staff.post('/roster/0043', { action: 'revoke' });
    await expectRefusal(/revoked/, CY);
  });

  test('a launch whose keys cannot be fetched', async () => {
    lms.intercept = (path) => (path === '/keys' ? { status: 503 } : undefined);
    await expectRefusal(/could not fetch the keys/, BOB, { key: { kid: 'next' } });
  });

  test('a login from another LMS, by GET', async () => {
    const login = (iss) => client(judge).send(`/lti/login?${new URLSearchParams({ iss, login_hint: '5' })}`);
    expect((await login('https://other.example')).status).toBe(400);
    expect((await login(lms.address)).headers.get('location')).toContain(`${lms.address}/auth?`);
  });
});

test('the class list adds the active students of every page, or nobody if a page fails', async () => {
  const { lms, judge, staff, addLink, launchByHttp } = await newCourse();
  const link = addLink('tiny');
  for (const user of [ADA, CY]) await launchByHttp(user, link);
  await visitor.arrive(judge, judge.instructor);

  let pages = 0;
  lms.intercept = (path) => (path === '/members' && ++pages === 3 ? { status: 500 } : undefined);
  await visitor.open('/lti/people');
  await visitor.press('Fetch the class list');
  await visitor.shows('Nothing was changed. The LMS failed (500');
  expect(await staff.text('/roster')).not.toContain('Bob');

  await visitor.press('Fetch the class list');
  await visitor.sees('The LMS lists 3 students: 1 added to the roster, 0 found on it, and 2 known already.');
  await visitor.shows('until you revoke them: Student paper.');
  expect(await staff.text('/roster')).toContain('>Bob &amp; Co<');
  expect(await staff.text('/roster')).not.toMatch(/Dropped|Observer/);
  expect(lms.faults).toEqual([]);
});
