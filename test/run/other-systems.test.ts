// What Windows and macOS need, as far as Linux can stand in for them.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { reproduction } from '../../grader/batch/check.js';
import { sandboxRemedy } from '../../grader/run/doctor.js';
import { findTool } from '../../grader/run/host-tools.js';
import { cpp } from '../../grader/run/languages/c-family.js';
import { python } from '../../grader/run/languages/python.js';
import { prepare } from '../../grader/run/prepare.js';
import { createRunner } from '../../grader/run/runner.js';
import { DEFAULT_RUN_LIMITS } from '../../grader/run/settings.js';
import { forPowerShell } from '../../grader/text/powershell.js';
import { tempFolder } from '../support/folders.js';

const { platform } = process;
const pretend = (value) => Object.defineProperty(process, 'platform', { value });
afterEach(() => (pretend(platform), vi.unstubAllEnvs()));

test('a python3 that only points to the Store is passed over for py, in a folder that is not ASCII', async () => {
  const { tool } = await python.locate({});
  const folder = tempFolder({
    'Zoë 张/python3':
      '#!/bin/sh\necho "Python was not found; run without arguments to install from the Microsoft Store" >&2\nexit 49\n',
    'Zoë 张/py': `#!/bin/bash\n[ "$1" = -3 ] && shift && exec "\${0%/*}/real/python" "$@"\n`,
  });
  const bin = join(folder, 'Zoë 张');
  execFileSync(tool, ['-m', 'venv', '--copies', '--without-pip', join(bin, 'env')]);
  execFileSync('ln', ['-s', 'env/bin', join(bin, 'real')]);
  for (const name of ['python3', 'py']) chmodSync(join(bin, name), 0o755);
  vi.stubEnv('PATH', bin);
  expect(await python.locate({})).toMatchObject({ tool: join(bin, 'env/bin/python'), typed: ['py', '-3'] });
});

test('on Windows a tool that cannot be followed, as an alias of the Store cannot, is still found', () => {
  const folder = tempFolder();
  execFileSync('ln', ['-s', 'nowhere', join(folder, 'python3.exe')]);
  vi.stubEnv('PATH', `"${folder}"`);
  pretend('win32');
  expect(findTool(['python3'])).toBe(join(folder, 'python3.exe'));
});

test.each([
  ['darwin', /\(macOS: xcode-select --install\)/],
  ['win32', /\(Windows: install MSYS2/],
  ['linux', /apt install g\+\+/],
])('the remedy on %s', async (system, remedy) => {
  vi.stubEnv('PATH', '');
  pretend(system);
  await expect(cpp.locate({})).rejects.toThrow(remedy);
});

test.each([
  ['python3 a.py < in.txt', 'Get-Content -LiteralPath in.txt | python3 a.py'],
  [
    String.raw`g++ -O2 -std=gnu++17 'it'\''s $x && y.cpp' -o program && ./program < in.txt && cat out.txt`,
    "g++ -O2 -std=gnu++17 'it''s $x && y.cpp' -o program; if ($?) { Get-Content -LiteralPath in.txt | ./program; if ($?) { cat out.txt } }",
  ],
  [
    'env PYTHONPATH=src py -3 -m a.b < in.txt',
    "$env:PYTHONPATH = 'src'; Get-Content -LiteralPath in.txt | py -3 -m a.b",
  ],
  [String.raw`'C:\My Tools\flowjudge' check a,b.py`, String.raw`& 'C:\My Tools\flowjudge' check 'a,b.py'`],
])('for PowerShell: %s', (command, translated) => {
  expect(forPowerShell(command)).toBe(translated);
});

test('on Windows the self-check changes folder as PowerShell does', () => {
  const folder = tempFolder({ 'a.py': '' });
  const counterexample = { reproduce: forPowerShell('py -3 a.py < counterexample.txt') };
  pretend('win32');
  expect(
    reproduction({ result: { counterexample }, files: { counterexample: 'C:\\Zoë\\c.txt' } }, folder),
  ).toBe(
    `Push-Location -LiteralPath '${folder}'; Get-Content -LiteralPath 'C:\\Zoë\\c.txt' | py -3 a.py; Pop-Location`,
  );
});

test('a compiler without bits/stdc++.h builds a program that includes it', async () => {
  const listing = execFileSync('g++', ['-x', 'c++', '-M', '-'], {
    input: '#include <bits/stdc++.h>',
  }).toString();
  const folderOf = (name) => dirname(listing.split(/\s+/).find((path) => path.endsWith(name)));
  const copy = tempFolder();
  cpSync(dirname(folderOf('/bits/stdc++.h')), copy, { recursive: true });
  rmSync(join(copy, 'bits/stdc++.h'));
  const flags = ['-O0', '-std=gnu++11', '-nostdinc++', '-isystem', folderOf('/vector'), '-isystem', copy];
  const text =
    '#include <bits/stdc++.h>\nint main() { std::queue<int> q({INT_MAX}); std::cout << q.front(); }';
  expect(() =>
    execFileSync('g++', [...flags, '-x', 'c++', '-M', '-'], { input: text, stdio: 'pipe' }),
  ).toThrow('stdc++.h');

  const runner = await createRunner({ sandbox: 'off', jobs: 1 });
  try {
    const rules = { runLimits: DEFAULT_RUN_LIMITS, languages: { cpp: { flags } } };
    const { program, compilerOutput } = await prepare(
      [{ path: 'a.cpp', bytes: Buffer.from(text) }],
      rules,
      runner,
    );
    expect(program, compilerOutput).toBeDefined();
    expect((await program.run('')).stdout).toBe('2147483647');
  } finally {
    await runner.close();
  }
});

test("doctor gives the commands for Ubuntu's limit on user namespaces", () => {
  expect(sandboxRemedy('bubblewrap cannot start (setting up uid map: Permission denied)')).toMatch(
    /userns,.*sudo tee (\S+)\n +sudo apparmor_parser -r \1\n[^]*apparmor_restrict_unprivileged_userns=0/,
  );
});
