import { execFileSync } from 'node:child_process';
import { symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import yazl from 'yazl';
import { readSubmission, submissionFromUpload } from '../../grader/intake/read-submission.js';
import { tempFolder } from '../support/folders.js';
import { textsOf, zipOf } from './zips.js';

const PY = 'print(input())\n';
const C = '#include <stdio.h>\nint main(void) { return 0; }\n';
const upload = (name, bytes, options) => submissionFromUpload('ada', name, Buffer.from(bytes), options);
const zipped = (files) => upload('work.zip', zipOf(files));
const pathsOf = ({ files }) => files.map(({ path }) => path);

describe.each([
  ['a folder', (files) => readSubmission(tempFolder(files))],
  ['a zip', zipped],
])('in %s', (_, take) => {
  test.each([
    ['debris', { 'main.py': PY, '__MACOSX/._main.py': 'x', '._main.py': 'x', '.DS_Store': 'x' }, ['main.py']],
    ['enclosing folders', { 'hw 3/final/main.py': PY, 'hw 3/report.pdf': '' }, ['main.py']],
    [
      'a package that is imported by name',
      { 'flow/main.py': 'import flow.net', 'flow/net.py': '' },
      ['flow/main.py', 'flow/net.py'],
    ],
    [
      'IDE and build folders',
      { 'main.c': C, '.idea/a.c': C, 'cmake-build-debug/a.c': C, 'build/id.c': C, 'x64/Debug/a.c': C },
      ['main.c'],
    ],
    ['a program that lies in "out"', { 'out/main.py': PY }, ['main.py']],
    [
      'a "debug" folder that is included',
      { 'a.c': '#include "debug/log.h"', 'debug/log.h': '' },
      ['a.c', 'debug/log.h'],
    ],
    [
      'a package called "target"',
      { 'go.mod': '', 'src/target/a.go': '', 'm.go': '' },
      ['go.mod', 'm.go', 'src/target/a.go'],
    ],
    [
      'environments under any name',
      { 'main.py': PY, 'node_modules/a/i.js': '', 'e/pyvenv.cfg': '', 'e/bin/pip.py': '', 'venv/a.py': '' },
      ['main.py'],
    ],
    ['an environment around the program', { 'main.py': PY, 'pyvenv.cfg': '', 'lib/a.py': '' }, ['main.py']],
    [
      'companions',
      { 'a.js': '', 'package.json': '{}', 'package-lock.json': '{}', 'b.tpp': '', 'in.txt': '' },
      ['a.js', 'b.tpp', 'package.json'],
    ],
    ['a zip inside', { 'code.zip': zipOf({ 'hw/main.py': PY }), 'report.pdf': '' }, ['main.py']],
    [
      'a zip with the rest of the program',
      { 'main.py': PY, 'lib.zip': zipOf({ 'net.py': '' }) },
      ['main.py', 'net.py'],
    ],
    ['a backup zip', { 'main.py': PY, 'old.zip': zipOf({ 'hw/main.py': 'old' }) }, ['main.py']],
    ['a damaged zip of test data', { 'main.py': PY, 'tests.zip': 'PK\x03\x04' }, ['main.py']],
    [
      'two zips of different parts',
      { 'part-1.zip': zipOf({ 'main.py': '1' }), 'part-2.zip': zipOf({ 'main.py': '2' }) },
      ['part-1/main.py', 'part-2/main.py'],
    ],
    ['upper-case extensions', { 'A.PY': PY, 'B.Java': '', 'C.CPP': '' }, ['A.py', 'B.java', 'C.cpp']],
    ['C in a .C file', { 'A.C': `// no std::cin here\n${C}` }, ['A.c']],
    ['C++ in a .C file', { 'A.C': '#include "A.H"', 'A.H': '#include <vector>' }, ['A.cpp', 'A.h']],
    ['extensions that an editor added', { 'main.py.txt': PY, 'Net.java.java': '' }, ['Net.java', 'main.py']],
    ['decomposed Unicode', { 'ré.py': PY, ['né.py'.normalize('NFD')]: '' }, ['né.py', 'ré.py']],
    [
      'names that look like options',
      { '-o.c': C, '@all.java': '', 'a\nb.py': '' },
      ['_all.java', '_o.c', 'a_b.py'],
    ],
    ['numbered parts', { 'part-1.py': 'a', 'part-2.py': 'b' }, ['part-1.py', 'part-2.py']],
    ['numbered files that are built together', { 'f.c': C, 'f-2.c': 'int bfs(int s) {}' }, ['f-2.c', 'f.c']],
    [
      'a suffix that is included',
      { 'a.c': '#include "g-1.h"', 'g.h': 'a', 'g-1.h': 'b' },
      ['a.c', 'g-1.h', 'g.h'],
    ],
    [
      'a suffixed script that imports the plain one',
      { 'f.py': 'a', 'f-2.py': 'import f' },
      ['f-2.py', 'f.py'],
    ],
    ['a suffix on a module', { 'main.py': 'import net', 'net (1).py': '' }, ['main.py', 'net.py']],
  ])('%s', async (_, files, expected) => {
    expect(pathsOf(await take(files))).toEqual(expected);
  });

  test.each([
    ['files', { 'main.py': 'old', 'main-2.py': 'older', 'main-10.py': 'new' }],
    ["a browser's copies", { 'main.py': 'old', 'main (1).py': 'new' }],
    ['folders', { 'hw/main.py': 'old', 'hw (1)/main.py': 'new' }],
    ['zips', { 'hw.zip': zipOf({ 'a.cpp': 'old' }), 'hw-1.zip': zipOf({ 'main.py': 'new' }) }],
  ])('the newest of several %s wins, with a note', async (_, files) => {
    const submission = await take(files);
    expect(textsOf(submission)).toEqual({ 'main.py': 'new' });
    expect(submission.notes.join()).toContain('earlier version');
  });

  test('includes follow renamed files and Windows spellings', async () => {
    const main = '#include "GRAPH.H"\n#include "Lib\\queue.h"\n#include "stdio.h"\n';
    const submission = await take({ 'main.c': main, 'GRAPH.H': '', 'lib/Queue.h': '' });
    expect(textsOf(submission)['main.c']).toBe(
      '#include "GRAPH.h"\n#include "lib/Queue.h"\n#include "stdio.h"\n',
    );
    expect(submission.notes).toHaveLength(3);
  });
});

describe('text', () => {
  test.each([
    ['utf-8', true, 'größer 流'],
    ['utf-16le', true, 'größer 流'],
    ['utf-16be', true, 'größer 流'],
    ['utf-16le', false, 'größer 流'],
    ['utf-32le', true, 'größer 流'],
    ['windows-1252', false, 'größer als é'],
    ['windows-1251', false, 'поиск в ширину'],
    ['gbk', false, '最大流算法'],
    // Its last byte is a backslash.
    ['shift_jis', false, 'ここは残余容量の表'],
  ])('%s, byte-order mark %s', async (encoding, addBOM, words) => {
    const text = `// ${words}\r\n${C}`;
    const submission = await upload('a.c', iconv.encode(text, encoding, { addBOM }));
    expect(textsOf(submission)).toEqual({ 'a.c': text });
    expect(submission.notes).toHaveLength(1);
  });

  test("Python's own declaration is followed, and then corrected", async () => {
    const submission = await upload('a.py', iconv.encode('# coding: koi8-r\nпоток = 1\n', 'koi8-r'));
    expect(textsOf(submission)).toEqual({ 'a.py': '# coding: utf-8\nпоток = 1\n' });
  });

  test('a clean file is passed on as it is, with no note', async () => {
    expect(await upload('C:\\me\\流.py', PY)).toEqual({
      id: 'ada',
      files: [{ path: '流.py', bytes: Buffer.from(PY) }],
      notes: [],
    });
  });

  test('a problem can add an extension', async () => {
    expect(pathsOf(await upload('a.RB', 'puts 1', { extensions: ['.rb'] }))).toEqual(['a.rb']);
    expect((await upload('a.rb', 'puts 1')).refusal).toContain('only a.rb');
  });
});

describe('zips', () => {
  test.each([
    ['gbk', '最大流.py'],
    ['shift_jis', 'ソース.py'],
    ['cp850', 'Lösung.py'],
    ['cp866', 'решение.py'],
  ])('names in %s', async (encoding, name) => {
    expect(pathsOf(await zipped([[iconv.encode(`dir\\${name}`, encoding), PY]]))).toEqual([name]);
  });

  test('a Unicode path field wins over the name', async () => {
    const extra = Buffer.concat([Buffer.from([0x75, 0x70, 11, 0, 1, 0, 0, 0, 0]), Buffer.from('흐.py')]);
    extra.writeUInt32LE(crc32('?.py'), 5);
    expect(pathsOf(await zipped([['?.py', PY, { extra }]]))).toEqual(['흐.py']);
  });

  test('zip64, stored files and folder entries, as a library writes them', async () => {
    const zip = new yazl.ZipFile();
    zip.addEmptyDirectory('hw');
    zip.addBuffer(Buffer.from(PY), 'hw/main.py', { compress: false, forceZip64Format: true });
    zip.end({ forceZip64Format: true });
    expect(textsOf(await upload('a.zip', await buffer(zip.outputStream)))).toEqual({ 'main.py': PY });
  });

  test('of two entries with one name the later is graded, with a note', async () => {
    const submission = await zipped([
      ['a.py', 'old'],
      ['a.py', 'new'],
    ]);
    expect(textsOf(submission)).toEqual({ 'a.py': 'new' });
    expect(submission.notes.join()).toContain('twice');
  });

  test('a large file that is no source is never unpacked', async () => {
    // Unpacking it would find that its size and checksum are false.
    const video = ['demo.mp4', 'x', { size: 900e6, checksum: 0 }];
    expect(pathsOf(await zipped([video, ['main.py', PY]]))).toEqual(['main.py']);
  });

  const nested = (depth) => zipOf(depth === 1 ? { 'a.py': PY } : { 'in.zip': nested(depth - 1) });
  const many = (count, extension) =>
    Array.from({ length: count }, (_, i) => [`f${i}${extension}`, '', { method: 0 }]);
  test('three deep is allowed', async () =>
    expect(pathsOf(await upload('a.zip', nested(3)))).toEqual(['a.py']));

  test.each([
    ['report.pdf', () => '%PDF-1.7', /only report\.pdf/],
    ['main.py', () => '{\\rtf1 print(1)}', /not plain text/],
    ['main.c', () => Buffer.from('\x7fELF\x02\x01\x01'.padEnd(64, '\0')), /not plain text/],
    ['a.rar', () => 'Rar!', /a\.rar was not opened/],
    ['a.7z', () => '7z', /a\.7z was not opened/],
    ['a.zip', () => 'Rar!\x1a\x07', /not a zip, but a rar/],
    ['a.zip', () => '', /0 bytes/],
    ['a.zip', () => zipOf({}), /is empty/],
    ['a.zip', () => zipOf({ 'a.py': PY }).subarray(0, 60), /cut short/],
    ['a.zip', () => zipOf([['a.py', PY, { checksum: 1 }]]), /damaged/],
    ['a.zip', () => zipOf([['a.py', PY, { flags: 1 }]]), /encrypted/],
    ['a.zip', () => zipOf([['a.py', PY, { method: 12 }]]), /compression method/],
    ['a.zip', () => zipOf([['a.py', '/etc/passwd', { mode: 0o120777 }]]), /symbolic link/],
    ['a.zip', () => zipOf([['a.py', Buffer.alloc(3e6), { size: 10 }]]), /more than it claims/],
    ['a.zip', () => zipOf([['a.py', PY, { size: 3e6 }]]), /limit for a source file is 2 MB/],
    [
      'a.zip',
      () =>
        zipOf([
          ['a.py', PY],
          ['b.bin', '', { size: 1.1e9 }],
        ]),
      /1,000 MB at most/,
    ],
    ['a.zip', () => zipOf(many(1001, '.py')), /more than 1,000 files or 8 MB/],
    ['a.zip', () => zipOf(many(20_001, '.txt')), /more than 20,000 files/],
    ['a.zip', () => zipOf({ [`${'d/'.repeat(50)}a.py`]: PY }), /nested more than 30/],
    ['a.zip', () => nested(4), /nested more than 3 /],
    ...['../a.py', 'x/../../a.py', '..\\a.py', '/tmp/a.py', 'C:\\a.py', 'x/node_modules/../../../a'].map(
      (path) => ['a.zip', () => zipOf({ 'main.py': PY, [path]: PY }), /leads out of its zip/],
    ),
  ])('%s is refused, case %#', async (name, bytes, reason) => {
    expect(await upload(name, bytes())).toMatchObject({ files: [], refusal: expect.stringMatching(reason) });
  });

  test('damage anywhere gives the true file or none', async () => {
    const whole = zipOf({ 'hw/main.py': PY.repeat(5), 'in.zip': zipOf({ 'net.py': PY.repeat(5) }) });
    const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(damage, async (changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, byte] of changes) bytes[at] = byte;
        const submission = await upload('a.zip', bytes);
        expect(submission.files.length > 0).toBe(submission.refusal === undefined);
        for (const text of Object.values(textsOf(submission))) expect(text).toBe(PY.repeat(5));
      }),
    );
  });

  test('whatever the names, the paths are distinct and can be written to a disk', async () => {
    const segment = fc.constantFrom(
      'a.py',
      'A.PY',
      'a-1.py',
      'a.py.txt',
      'a',
      '.',
      '-a.py',
      '_a.py',
      '\0.c',
      '流'.repeat(99) + '.c',
      'a (1)',
    );
    const path = fc.array(segment, { minLength: 1, maxLength: 3 }).map((segments) => segments.join('/'));
    await fc.assert(
      fc.asyncProperty(fc.array(path, { maxLength: 8 }), async (paths) => {
        const taken = pathsOf(await zipped(paths.map((name, index) => [name, `${index}`])));
        expect(new Set(taken).size).toBe(taken.length);
        for (const name of taken) {
          expect(taken.filter((other) => other.startsWith(`${name}/`))).toEqual([]);
          expect(name).not.toMatch(/\p{Cc}|(^|\/)[-./]/u);
          expect(Math.max(...name.split('/').map((part) => Buffer.byteLength(part)))).toBeLessThan(256);
        }
      }),
    );
  });
});

describe('disks', () => {
  test('links are not followed, pipes do not block, and a huge file is not read', async () => {
    const secret = tempFolder({ 'answer.py': 'secret' });
    const folder = tempFolder({ 'main.py': PY, 'demo.ts': '' });
    symlinkSync(join(secret, 'answer.py'), join(folder, 'link.py'));
    symlinkSync(secret, join(folder, 'lib'));
    execFileSync('mkfifo', [join(folder, 'pipe.py')]);
    truncateSync(join(folder, 'demo.ts'), 3e9);
    const submission = await readSubmission(folder);
    expect(textsOf(submission)).toEqual({ 'main.py': PY });
    expect(submission.notes).toHaveLength(4);
    expect((await readSubmission(join(folder, 'pipe.py'))).refusal).toContain('pipe');
    expect(textsOf(await readSubmission(join(folder, 'link.py')))).toEqual({ 'link.py': 'secret' });
  });

  test.runIf(process.platform === 'linux')('a name that is not UTF-8', async () => {
    const folder = tempFolder();
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/`), iconv.encode('Lösung.py', 'latin1')]), PY);
    expect(textsOf(await readSubmission(folder))).toEqual({ 'Lösung.py': PY });
  });

  test("a missing path is the user's mistake", async () => {
    await expect(readSubmission(join(tempFolder(), 'a.py'))).rejects.toMatchObject({ name: 'InputError' });
  });
});

test.each([
  [{ 'Main.java': 'class Main {}', 'lib/big.jar': Buffer.alloc(21e6) }, 'lib/big.jar'],
  [{ 'main.c': `#include "table.txt"\n${C}`, 'table.txt': '1,'.repeat(1.1e6) }, 'table.txt'],
])(
  'a file that a build needs and that passes its limit marks the work as unopened, case %#',
  async (files, path) => {
    const { unopened, notes } = await readSubmission(tempFolder(files));
    expect([unopened, notes]).toEqual([true, [expect.stringContaining(`${path} was left out`)]]);
  },
);
