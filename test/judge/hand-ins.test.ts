/** Right programs, handed in as real students hand them in. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { createRunner } from '../../grader/run/runner.js';
import { zipOf } from '../intake/zips.js';
import { tempFolder } from '../support/folders.js';
import { C, C_BODY, JAVA_BODY, judgeFiles, pathsProblem, PY } from '../support/paths-problem.js';
import { tinyProblem } from '../support/tiny-problem.js';

const problem = pathsProblem({ limits: { cpuSeconds: 0.2 } });
/** Where a hand-in has only one program, two tests show as much as five. */
const twoTests = loadProblem(tinyProblem());
let runner;
beforeAll(async () => (runner = await createRunner({ sandbox: 'required', jobs: 2 })));
afterAll(() => runner.close());
const judged = (files, asked = problem) => judgeFiles(files, asked, runner, { explain: false });

async function expectAccepted(files, note, asked = twoTests) {
  const result = await judged(files, asked);
  expect(result.verdict, result.compilerOutput || result.tests[0].transcript?.stderr).toBe('accepted');
  if (note) expect(result.notes.join('\n')).toMatch(note);
}

const GENERATOR =
  'import random, sys\nn = int(input().split()[0])\nprint(n, n)\nfor _ in range(n): print(0, 1, 5)\n';
const LEAST_H = 'int least_of(void);\n';
const LEAST_C = `#include <stdio.h>\n#include "least.h"\nint least_of(void) { ${C_BODY} return least; }\n`;
const MAIN_C = '#include <stdio.h>\n#include "least.h"\nint main(void) { printf("%d\\n", least_of()); }\n';
const JAVA = (top = '', print = 'least') =>
  `${top} public class Main { public static void main(String[] a) throws Exception { ${JAVA_BODY} System.out.println(${print}); } }`;

describe('of several candidates, the one that answers is graded', () => {
  test.each([
    ['a generator called main', { 'main.py': GENERATOR, 'hw3.py': PY }, /starts in hw3.py/],
    [
      'a script with a plain name, in another language',
      { 'ff.c': C, 'network.py': 'import sys\nprint("digraph", sys.stdin.read())' },
      /ff.c/,
    ],
    [
      'a coverage report',
      { 'hw.py': PY, 'cov/lcov/prettify.js': 'process.stdin.read()', 'cov/lcov/sorter.js': 'run()' },
      /not source code/,
    ],
    [
      'many pages of scripts',
      {
        'hw.py': PY,
        ...Object.fromEntries(
          [...'abcdefghijklmn'].map((name) => [`html/${name}.js`, `document.write("${name}")`]),
        ),
      },
      /hw.py/,
    ],
    ['an untouched starter', { 'main.py': 'input()\nprint(0)', 'mine.py': PY }, /mine.py/],
    ['a script that never ends', { 'a.py': 'input()\nwhile True: pass', 'b.py': PY }, /b.py/],
    ['two right programs', { 'dinic.py': PY, 'karp.c': C }, /karp.c and dinic.py answer equally well/],
    [
      'an earlier try that passes the samples',
      { 'a.py': 'x = open(0).read().split()\nprint(min(int(x[6]), int(x[9])))', 'b.py': PY },
      /starts in b.py/,
    ],
  ])('%s', (_, files, note) => expectAccepted(files, note, problem));

  test('a hidden test never decides', async () => {
    const wrongWhenHidden = PY.replace('))\n', ') % 700)\n');
    const scores = [
      await judged({ 'a.py': PY, 'b.py': wrongWhenHidden }),
      await judged({ 'a.py': wrongWhenHidden, 'b.py': PY }),
    ];
    expect(scores).toMatchObject([{ score: 100 }, { score: 60, obstacle: { kind: 'several-programs' } }]);
  });

  test('even where every test is hidden', async () => {
    const hidden = loadProblem(tinyProblem({ groups: [{ name: 'all', weight: 1, hidden: true }] }));
    expect(await judged({ 'a.py': 'input()\nprint(5)', 'b.py': PY }, hidden)).toMatchObject({
      notes: ['The program starts in b.py.'],
    });
  });

  test('a program that does not compile is not passed over for a script that prints something', async () => {
    const result = await judged({ 'main.c': C.replace('least)', 'least'), 'plot.py': 'print(3)' });
    expect(result).toMatchObject({ verdict: 'compile-error', language: 'C' });
  });
});

describe('no file that a build needs is left out', () => {
  const jar = () => {
    const cwd = tempFolder({
      'lib/Text.java': 'package lib; public class Text { public static String of(int n) { return "" + n; } }',
    });
    execFileSync('javac', ['-J-XX:TieredStopAtLevel=1', '-proc:none', 'lib/Text.java'], { cwd });
    return zipOf({ 'lib/Text.class': readFileSync(join(cwd, 'lib/Text.class')) });
  };
  test.each([
    [
      'a source that a test without main includes',
      () => ({
        'main.c': MAIN_C,
        'least.h': LEAST_H,
        'least.c': LEAST_C,
        'checks.c': '#include <cmocka.h>\n#include "least.c"\n',
      }),
    ],
    [
      'a source with a main behind an #ifdef',
      () => ({
        'main.c': MAIN_C,
        'least.h': LEAST_H,
        'least.c': `${LEAST_C}#ifdef DEMO\nint main() { return 0; }\n#endif\n`,
      }),
    ],
    [
      'C beside C++',
      () => ({
        'main.cpp': MAIN_C.replace('#include "least.h"', 'extern "C" {\n#include "least.h"\n}'),
        'least.h': LEAST_H,
        'least.c': `${LEAST_C}int class;\n`,
      }),
    ],
    [
      'an included table',
      () => ({ 'main.c': C.replace('1000000000', '\n#include "start.txt"\n'), 'start.txt': '1000000000\n' }),
    ],
    [
      'a header in a folder called debug',
      () => ({ 'main.c': `#include "log.h"\n${C}`, 'debug/log.h': '\n#define LOG\n' }),
    ],
    [
      'a class that is loaded by name, beside an unused package with a broken file',
      () => ({
        'Main.java': JAVA('import a.b.*;', 'Class.forName("Plugin") == null ? 0 : least'),
        'Plugin.java': 'class Plugin {}',
        'a/b/Draft.java': 'package a.b; class Draft { oops }',
      }),
    ],
    [
      "an editor's unused imports of what is not here",
      () => ({
        'Flow.java': JAVA(
          'import javafx.util.Pair; import static org.junit.Assert.*;\nimport sun.security.x509.X500Name; import org.junit.*;',
        ),
      }),
    ],
    ['a jar', () => ({ 'Main.java': JAVA('import lib.Text;', 'Text.of(least)'), 'libs/text.jar': jar() })],
    [
      "a Cargo package's library",
      () => ({
        'Cargo.toml': '[package]\nname = "my-flow"\n',
        'src/main.rs': 'fn main() { println!("{}", my_flow::least()); }',
        'src/lib.rs':
          'use std::io::Read; pub fn least() -> u64 { let mut s = String::new(); std::io::stdin().read_to_string(&mut s).unwrap(); s.split_whitespace().skip(6).step_by(3).map(|c| c.parse().unwrap()).min().unwrap() }',
      }),
    ],
  ])('%s', (_, files) => expectAccepted(files()));
});

describe("Python's layouts", () => {
  const core = 'import queue\ndef run():\n    queue.Queue()\n    ' + PY;
  test.each([
    [
      'a script above src/',
      { 'run.py': 'from net.core import run\nrun()', 'src/net/__init__.py': '', 'src/net/core.py': core },
    ],
    [
      '__main__, beside a module named like a standard one',
      {
        'README.py': '',
        'lib/net/__init__.py': '',
        'lib/net/__main__.py': 'from net.core import run\nrun()',
        'lib/net/core.py': core,
        'lib/net/queue.py': 'class Mine: pass',
      },
    ],
    [
      'a module named like its package',
      {
        'x/setup.py': 'pass',
        'x/src/net/__init__.py': '',
        'x/src/net/net.py': 'from net.core import run\nif __name__ == "__main__": run()',
        'x/src/net/core.py': core,
      },
    ],
    [
      'a package with no __init__.py',
      {
        'tests/test_it.py': 'pass',
        'src/net/cli/main.py': 'from net.core import run\nrun()',
        'src/net/core.py': core,
      },
    ],
    [
      'a sibling imported plainly, inside a package',
      {
        'setup.py': 'pass',
        'net/__init__.py': '',
        'net/main.py': 'from core import run\nrun()',
        'net/core.py': core,
      },
    ],
    [
      'relative imports two deep',
      {
        'net/__init__.py': '',
        'net/app/__init__.py': '',
        'net/app/main.py': 'from ..core import run\nrun()',
        'net/core.py': core,
      },
    ],
  ])('%s', (_, files) => expectAccepted(files));
});

describe('habits from other judges and compilers', () => {
  const VISUAL = '#include "pch.h"\n#include <conio.h>\n#include <Windows.h>\n';
  test.each([
    [
      'ONLINE_JUDGE in C',
      { 'a.c': C.replace('{ ', '{\n#if !defined(ONLINE_JUDGE)\nreturn 1;\n#endif\n') },
      /ONLINE_JUDGE is defined/,
    ],
    [
      'ONLINE_JUDGE in Java',
      { 'Main.java': JAVA('', 'System.getProperty("ONLINE_JUDGE") != null ? least : 0') },
      /ONLINE_JUDGE/,
    ],
    ['ONLINE_JUDGE in Python', { 'a.py': `import os\nos.environ["ONLINE_JUDGE"]\n${PY}` }, /ONLINE_JUDGE/],
    ['names that C++11 took', { 'a.cpp': `int constexpr, nullptr;\n${C}` }, /compiled as C\+\+98/],
    ['gets', { 'a.cpp': `#include <cstdio>\nusing std::gets;\nauto one = 1;\n${C}` }, /compiled as C\+\+11/],
    [
      'Visual C++',
      {
        'a.cpp': `${VISUAL}void main() { SetConsoleOutputCP(1251); char n[9]; int m; __int64 c, least = LLONG_MAX; scanf_s("%s %d %*d %*d", n, 9, &m);
      while (m--) { scanf_s("%*d %*d %I64d", &c); least = std::min(least, c); } printf_s("%I64d", least); _getch(); }`,
      },
      /void[^]*judge supplied pch.h, conio.h, Windows.h/,
    ],
    [
      "Visual C++'s std::exception with a message",
      {
        'a.cpp': `#include <exception>\n#include <cstring>
          struct Full : public std::exception { Full() : exception("full") {} };
          struct Own : public std::exception { const char *what() const { return "own"; } };
          template <class Thrown> bool says(Thrown thrown, const char *text) {
            try { throw thrown; } catch (std::exception &exception) { return !strcmp(exception.what(), text); }
          }
          bool allSaid = says(std::exception("exception("), "exception" "(") && says(Full(), "full") && says(Own(), "own");
          ${C.replace('least);', 'least * allSaid);').replace('#', '\n#')}`,
      },
      /std::exception a message[^]*noexcept/,
    ],
    [
      'C for older and newer compilers',
      {
        'main.c': `${MAIN_C}inline int same(int x) { return x; }\nint (*used)(int) = same;`,
        'least.c': `${LEAST_C}bool done = false;`,
        'least.h': `${LEAST_H}int calls;`,
      },
      /stdbool[^]*several files[^]*inline/,
    ],
    [
      'C++23',
      {
        'a.cpp': `#include <utility>\nenum class Side { sink };\nint side = std::to_underlying(Side::sink);\n${C}`,
      },
      /compiled as C\+\+23/,
    ],
    ['Visual C', { 'a.c': C.replaceAll('scanf', 'scanf_s') }, /supplied scanf_s/],
    [
      'its own stdafx.h',
      {
        'a.c': `#include "stdafx.h"\n${C.replace('main()', '_tmain(int argc, _TCHAR* argv[])')}`,
        'stdafx.h': '#include "targetver.h"\n#include <tchar.h>\n',
        'targetver.h': '#include <SDKDDKVer.h>\n',
        'stdafx.c': '#include "stdafx.h"\n',
      },
      /Visual Studio/,
    ],
  ])('%s', (_, files, note) => expectAccepted(files, note));

  test("a real error is shown in place of Visual Studio's missing header", async () => {
    const { compilerOutput } = await judged({
      'a.c': `#include "stdafx.h"\n${C.replace('least)', 'lest)')}`,
    });
    expect(compilerOutput).toMatch(/a.c:3:.*lest/);
  });
});

test("Go's standard library is compiled once, into a cache that builds only link to", async () => {
  // An older Go ships compiled packages, and -gcflags makes it compile one again. -v names each that is compiled.
  const flags = ['-gcflags=container/list=-N', '-v'];
  const asked = loadProblem(tinyProblem({ languages: { go: { flags } } }));
  const main = `func main() { fmt.Println(${Date.now()} * 0 + 5 + list.New().Len()) }`;
  const result = await judged({ 'a.go': `package main\nimport ("container/list"; "fmt")\n${main}` }, asked);
  expect(result.compilerOutput).toBe('command-line-arguments');
});

describe('languages.python.libraries', () => {
  // pip comes with nearly every Python.
  const library = execFileSync('python3', [
    '-c',
    'import importlib.util as u; print(next((n for n in ["pip", "networkx", "setuptools"] if u.find_spec(n)), ""))',
  ])
    .toString()
    .trim();
  const user = { 'a.py': `import ${library}\n${PY}` };
  const allowing = (libraries) => loadProblem(tinyProblem({ languages: { python: { libraries } } }));
  if (!library) console.warn('Skipping the tests of Python libraries: none is installed.');

  test.skipIf(!library)('lets in only what it lists, however the program asks', async () => {
    const insistent = { 'a.py': `import sys\nsys.path_importer_cache.clear()\n${user['a.py']}` };
    const results = [
      await judged(user, allowing([library])),
      await judged({ 'a.py': PY }, allowing([])),
      await judged(user, allowing([])),
      await judged(insistent, allowing([])),
    ];
    expect(results.map(({ score }) => score)).toEqual([100, 100, 0, 0]);
  });

  test.skipIf(!library)('holds without a sandbox too', async () => {
    const open = await createRunner({ sandbox: 'off', jobs: 1 });
    const { obstacle } = await judgeFiles(user, allowing([]), open).finally(() => open.close());
    expect(obstacle.message).toContain(`imports "${library}"`);
  });

  test("one that is not installed is the judge's fault", async () => {
    expect(await judged({ 'a.py': PY }, allowing(['absent']))).toMatchObject({
      verdict: 'judge-error',
      message: expect.stringContaining('absent, which is not installed'),
    });
  });
});
