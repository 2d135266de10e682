import { fork, spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { workbookOf } from './intake/workbooks.js';
import { finished, root } from './support/cli.js';
import { tempFolder } from './support/folders.js';

async function run(cwd, command, ...args) {
  // Any attempt to compile while installing fails.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    CC: 'false',
    CXX: 'false',
    ...(command === 'npm' && { NODE_EXTRA_CA_CERTS: inject('certificates') }),
  };
  const { status, stdout, stderr } = await finished(
    spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] }),
  );
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund'];
const copy = tempFolder();
let files, tarball;

// The package is built in a copy, because building in the checkout would pull dist/ from under the other tests.
beforeAll(async () => {
  const listed = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  files = listed.split('\0').filter((file) => file && existsSync(join(root, file)));
  for (const file of files) cpSync(join(root, file), join(copy, file));
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  tarball = join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim());
});

test('the version is later than that of every release whose files are kept as fixtures', () => {
  const fixtures = join(root, 'test/release/fixtures');
  const released = readdirSync(fixtures, { recursive: true })
    .filter((file) => file.endsWith('.json'))
    .flatMap(
      (file) => /"judgeVersion": ?"(.*?)"/.exec(readFileSync(join(fixtures, file), 'utf8'))?.[1] ?? [],
    );
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  expect(released.length).toBeGreaterThan(0);
  expect(released.filter((each) => each.localeCompare(version, 'en', { numeric: true }) >= 0)).toEqual([]);
});

// To install a git URL, npm clones it, installs its development dependencies and packs it. CI itself starts with the first
// two of those steps, so these tests hold for a git URL too.
describe('installed from its tarball', () => {
  const project = tempFolder({
    'package.json': '{ "type": "module" }',
    'class/right.c': readFileSync(join(root, 'submissions/known/right-edmonds-karp.c')),
    'class/wrong.c': readFileSync(join(root, 'submissions/known/no-reverse-edges-matrix.c')),
    'class/typed.ts': 'const value: number = 0;\nprocess.exit(value + 1',
    'use.ts': readFileSync(join(root, 'test/release/fixtures/v1/library.ts')),
  });
  const flowjudge = (...args) => run(project, join(project, 'node_modules/.bin/flowjudge'), ...args);
  beforeAll(async () => run(project, 'npm', 'install', ...QUIETLY, tarball));

  test('grade and check work', async () => {
    expect(await flowjudge('check', 'class/right.c')).toMatch(/accepted/i);
    await flowjudge('grade', 'class', '--out', 'out', '--similarity');
    expect(JSON.parse(readFileSync(join(project, 'out/results.json'), 'utf8')).submissions).toMatchObject([
      { verdict: 'accepted' },
      { verdict: 'compile-error' },
      { diagnosis: { kind: 'no-reverse-edges' } },
    ]);
    expect(readFileSync(join(project, 'out/students/wrong.html'), 'utf8')).toContain('<svg');
    expect(readFileSync(join(project, 'out/instructor/wrong.html'), 'utf8')).toContain('hljs-keyword');
    expect(readFileSync(join(project, 'out/similarity.csv'), 'utf8')).toMatch(/^right,wrong,0\.\d/m);
  });

  test('the practice page, whose script holds a library, can be written', async () => {
    await flowjudge('worksheet', '--practice', '--out', 'sheets');
    expect(readdirSync(join(project, 'sheets'))).toContain('practice.html');
  });

  test('the child processes start without the development dependencies', async () => {
    writeFileSync(
      join(project, 'class.xlsx'),
      await workbookOf({
        Class: [
          ['id', 'name'],
          ['ada', 'Ada'],
        ],
      }),
    );
    expect(await flowjudge('roster', 'class.xlsx', '--data', 'data')).toMatch(/ada,Ada,fj/);
    const judge = fork(join(project, 'node_modules/flowjudge/dist/grader/queue/judge-process-main.js'), {
      execArgv: [],
      silent: true,
    });
    judge.disconnect();
    expect(await judge.stderr.toArray()).toEqual([]);
  });

  test('it takes at most 80 MB, and has every library that it loads', async () => {
    expect(parseInt(await run(project, 'du', '-sk', 'node_modules')) * 1024).toBeLessThan(80e6);
    const installed = join(project, 'node_modules/flowjudge');
    const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    // The bundler sees every import, but not a library that is loaded with require().
    const required = readdirSync(join(installed, 'dist/grader'), { recursive: true })
      .filter((file) => file.endsWith('.js'))
      .map((file) => readFileSync(join(installed, 'dist/grader', file), 'utf8'))
      .flatMap((text) => [
        ...text.matchAll(/(?:import\.meta\.url\)|\brequire)(?:\.resolve)?\(\s*"((?:@[\w-]+\/)?[\w-]+)["/]/g),
      ])
      .map(([, name]) => name);
    expect(required).toContain('iconv-lite');
    expect(required.filter((name) => !(name in dependencies) && !isBuiltin(name))).toEqual([]);
  });

  test('every file that is read at run time is in the package', () => {
    const assets = files.filter((file) => /^(grader|problems|schemas|submissions\/known)\//.test(file));
    const wanted = assets.filter((file) => !file.endsWith('.ts') || /(starters|known)\//.test(file));
    expect(wanted.filter((file) => !existsSync(join(project, 'node_modules/flowjudge', file)))).toEqual([]);
  });

  test('a program written for the first release compiles and runs', async () => {
    await run(
      project,
      process.execPath,
      join(root, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--noImplicitReturns',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.ts',
    );
    expect(await run(project, process.execPath, 'use.js')).toBe(
      '2,2,2,2 true wrong-answer no-reverse-edges true 2\n',
    );
  });
});
