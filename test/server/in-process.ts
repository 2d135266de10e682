/**
 * Starts the real server inside the test's own process, which saves loading its code again for each start.
 * It still judges in a child process. A test that needs flags or signals uses `serve` from rig.js instead.
 */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { startServer } from '../../grader/server/server.js';
import { tempFolder } from '../support/folders.js';
import { stopLater, TINY } from './rig.js';

let notices = '';
let capture;
afterAll(() => capture?.mockRestore());

/** `options` are those of `startServer`. `output` is what has gone to standard error since the start. */
export async function serveInProcess(data, options = {}) {
  capture ??= vi.spyOn(process.stderr, 'write').mockImplementation((text) => Boolean((notices += text)));
  const before = notices.length;
  const defaults = { host: '127.0.0.1', port: 0, problems: [TINY], jobs: 2 };
  const { address, greeting, close } = await startServer({ ...defaults, data, ...options });
  return stopLater({
    address,
    instructor: /fj\w{40}/.exec(greeting)?.[0],
    stop: close,
    get output() {
      return notices.slice(before);
    },
  });
}

/** A copy of the tiny problem, in a folder with this name. `files` are added to it. */
export function copyOfTiny(name, { title = 'Tiny flows', moreYaml = '', files = {} } = {}) {
  const entries = Object.entries(files).map(([path, text]) => [`${name}/${path}`, text]);
  const folder = join(tempFolder(Object.fromEntries(entries)), name);
  cpSync(TINY, folder, { recursive: true });
  const yaml = readFileSync(join(TINY, 'problem.yaml'), 'utf8');
  writeFileSync(join(folder, 'problem.yaml'), yaml.replace('Tiny flows', title) + moreYaml);
  return folder;
}

/** A problem that consists of its problem.yaml, which `yaml` continues after the format's version. */
export function problemCalled(name, yaml) {
  return join(tempFolder({ [`${name}/problem.yaml`]: `formatVersion: 1\n${yaml}\n` }), name);
}
