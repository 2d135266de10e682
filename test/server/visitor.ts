/** Someone with a browser, at a running server. SCREENSHOTS=folder saves each page that they are said to see. */
import { readFileSync } from 'node:fs';
import { afterEach, expect } from 'vitest';
import { expectSoundPage, openPage } from '../support/browser.js';
import { cookieJar } from './rig.js';

/** Script errors and breaches of the security policy. Any of them fails the test in which it occurs. */
const complaints = [];
afterEach(() => expect(complaints.splice(0)).toEqual([]));

export const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });

/** Opening a browser window is slow, so the tests of a file share their visitors, and each test calls `arrive`. */
export async function newVisitor(options) {
  const page = await openPage(options);
  page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 200_000));
  page.on(
    'console',
    (message) => /Content.Security/i.test(message.text()) && complaints.push(message.text()),
  );
  page.on('pageerror', (error) => complaints.push(error.message));
  let address;
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const follow = (name) => page.getByRole('link', { name, exact: true }).first().click();
  const shows = async (text) => {
    await page.getByText(text).first().waitFor();
    await page.waitForLoadState();
  };
  return {
    page,
    press,
    follow,
    shows,
    /** Turns to a server with no cookies, or with a token, signed in there without a visit to the sign-in page. */
    async arrive(server, token) {
      ({ address } = server);
      await page.context().clearCookies();
      if (!token) return;
      const { cookies, visit, submit } = cookieJar();
      await submit(await visit(`${address}/sign-in`), { token });
      await page.context().addCookies([...cookies].map(([name, value]) => ({ name, value, url: address })));
    },
    open: (path) => page.goto(address + path),
    fill: (label, value) => page.getByLabel(label).first().fill(value),
    /** The page shows the text, passes axe, and fits a phone. This is slow, so call it once for each kind of page. */
    async sees(text) {
      await shows(text);
      await expectSoundPage(page, `web-${String(text).replace(/\W+/g, '-')}`);
    },
    async signIn(token) {
      await page.getByLabel('Token').fill(token);
      await press('Sign in');
    },
    async download(name) {
      const [saved] = await Promise.all([page.waitForEvent('download'), follow(name)]);
      return readFileSync(await saved.path(), 'utf8');
    },
  };
}
