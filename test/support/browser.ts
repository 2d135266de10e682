/** A real Chromium for tests, and the checks that every page must pass. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const DISABLED_FEATURES = [
  // Chromium draws its own toolbar with web pages, in further processes for each window. That doubles a window's cost.
  'InitialWebUI,PreloadTopChromeWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
  // These start a process or a frame ahead of each navigation.
  'SpareRendererForSitePerProcess,RenderDocument',
  // This list replaces Playwright's own, so it repeats what matters of that.
  'AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints',
  'PaintHolding,PreconnectToSearch,ThirdPartyStoragePartitioning,Translate',
];

let launching;
afterAll(async () => (await launching)?.close());

function launch() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
  if (!executablePath) throw new Error('The browser tests need Chromium on PATH (Debian package: chromium).');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      `--disable-features=${DISABLED_FEATURES.join()}`,
      '--disable-gpu',
      '--disable-smooth-scrolling',
      '--no-proxy-server',
      // No name resolves, so neither a page nor the browser can reach beyond this machine.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });
}

/** A page with cookies of its own. `options` are Playwright's. The browser closes when the test file ends. */
export async function openPage(options = {}) {
  const browser = await (launching ??= launch());
  return browser.newPage({ viewport: { width: 1200, height: 800 }, ...options });
}

/** What axe-core finds wrong with the page as it stands, one line each. */
export async function accessibilityFaults(page) {
  // The script is evaluated, since a Content-Security-Policy would refuse a script tag.
  if (!(await page.evaluate(() => 'axe' in window))) {
    const session = await page.context().newCDPSession(page);
    await session.send('Runtime.evaluate', { expression: AXE });
    await session.detach();
  }
  // Only the violations are sent back. The list of passed rules is large, and slow to send.
  const violations = await page.evaluate(
    async () => (await window.axe.run({ resultTypes: ['violations'] })).violations,
  );
  return violations.map(({ id, impact, nodes }) => `${id} (${impact}): ${nodes[0].html.slice(0, 200)}`);
}

/** The page passes axe, and fits a phone. SCREENSHOTS=folder saves it at both widths. */
export async function expectSoundPage(page, name) {
  const shoot = (width) =>
    process.env.SCREENSHOTS &&
    page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${width}.png`), fullPage: true });
  await shoot('desktop');
  await page.setViewportSize({ width: 375, height: 740 });
  await shoot('phone');
  expect(await accessibilityFaults(page), page.url()).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBe(375);
  await page.setViewportSize({ width: 1200, height: 800 });
}
