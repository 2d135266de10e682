import { execSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { prepare } from '../../grader/run/prepare.js';
import { createRunner } from '../../grader/run/runner.js';
import { DEFAULT_RUN_LIMITS } from '../../grader/run/settings.js';
import { tempFolder } from '../support/folders.js';
import { submission } from '../support/tiny-problem.js';

const runner = await createRunner({ sandbox: 'required', jobs: 2 });
afterAll(() => runner.close());

const prepared = (files, languages = {}, limits = {}) =>
  prepare(submission(files).files, { runLimits: { ...DEFAULT_RUN_LIMITS, ...limits }, languages }, runner);

async function run(files, { input = '', languages, limits, ...options } = {}) {
  const { program, compilerOutput, message } = await prepared(files, languages, limits);
  expect(program, `${message}\n${compilerOutput}`).toBeDefined();
  return program.run(input, { cpuLimitMs: 10_000, ...options }).finally(() => program.close());
}

async function expectOutput(files, output, options) {
  const { stdout, stderr, ending } = await run(files, options);
  expect({ stdout: stdout.trim(), ending }, stderr).toEqual({
    stdout: output,
    ending: { kind: 'exit', status: 0 },
  });
}

const javaMain = (body) => `public static void main(String[] args) { ${body} }`;
const printOk = 'System.out.println("ok");';

describe('the entry point is found', () => {
  test.each(
    Object.entries({
      'Java: main in a nested class, in a file of another name': {
        'Main-1.java': `\ufeff// class Wrong {\npublic class Flow { char c = '{'; static class B { ${javaMain(printOk)} } }`,
      },
      'Java: several main methods, a package that disagrees with the path, and a stray test': {
        'App.java': `package edu.flow; public class App { ${javaMain('new java.util.Scanner(System.in); System.out.println(new Edge().name);')} }`,
        'lib/Graph.java': `package edu.flow; class Graph { ${javaMain('System.out.println("demo");')} } class Edge { String name = "ok"; }`,
        'GraphTest.java': 'import org.junit.Test; class GraphTest { @Test void t() {} }',
      },
      'C++: several files, a header folder and a test driver': {
        'src/run.cpp': '#include <cstdio>\n#include "graph.h"\nint main() { puts(word()); }',
        'src/graph.cpp': '#include "graph.h"\nconst char *word() { return "ok"; }',
        'include/graph.h': 'const char *word();',
        'test_graph.cpp': 'int main() { return 1; }',
      },
      'C++: a source file that is included': {
        'main.cpp': '#include "graph.cpp"\nint main() { say(); }',
        'graph.cpp': '#include <cstdio>\nvoid say() { puts("ok"); }',
      },
      'C++: a name that a newer standard took, beside a file that does not compile': {
        'a.cpp': '#include <cstdio>\nint concept;\nint main() { puts("ok"); }',
        'draft.cpp': 'int draft = missing;',
      },
      'C++: braces that C++17 takes, and that C++20 and C++98 refuse in the same words': {
        'a.cpp':
          '#include <cstdio>\nstruct E { int a = 0, b = 0; E() = default; };\nint main() { E e{1, 2}; puts("ok"); }',
      },
      'C++ in a file named .c': { 'a.c': '#include <cstdio>\nint main() { std::puts("ok"); }' },
      'C: void main, in a file named like a flag': {
        '-o x.c': '#include <stdio.h>\nvoid main() { printf("ok\\n"); }',
      },
      'Python: the file that imports the rest': {
        'run_it.py': 'from network.graph import word\nimport reader\nprint(word)',
        'reader.py': 'import sys\ntext = sys.stdin.read()',
        'network/__init__.py': '',
        'network/graph.py': 'word = "ok"\nif __name__ == "__main__":\n    print("demo")',
        'test_graph.py': 'import run_it',
      },
      'Python: a program called test.py': {
        'test.py': 'import sys, graph\nsys.stdin.read()\nprint(graph.word)',
        'graph.py': '# used from test\nword = "ok"',
      },
      'Python: a program that an experiment imports': {
        'dinic.py': 'import sys\nif __name__ == "__main__":\n    sys.stdin.read()\n    print("ok")',
        'timing.py': 'import dinic\nif __name__ == "__main__":\n    print("timings")',
      },
      'Python: relative imports': {
        '__main__.py': 'from .graph import word\nprint(word)\nexit()',
        'graph.py': 'word = "ok"',
      },
      'JavaScript: an ES module named .js': {
        'a.js': 'import fs from "fs"; await 0; fs.readFileSync("/dev/stdin"); console.log("ok");',
      },
      'TypeScript: two files, require.main and a stale build': {
        'solve.ts':
          'import { word } from "./word.js"; const fs = require("fs"); if (require.main === module) fs.writeSync(1, word);',
        'word.ts': 'enum E { A }\nexport const word: number = "ok";',
        'solve.js': 'console.log("stale")',
      },
      'TypeScript: top-level await': {
        'a.ts': 'const fs = require("fs"); fs.writeSync(1, await Promise.resolve("ok"));',
      },
      'Rust: modules': {
        'src/main.rs': 'mod word;\nfn main() { println!("{}", word::WORD); }',
        'src/word.rs': 'pub const WORD: &str = "ok";',
      },
      'Go: two files': {
        'go.mod': 'module flow\n\ngo 1.99.1\n',
        'flow.go': 'package main\nimport "fmt"\nfunc main() { fmt.Println(word) }',
        'word.go': 'package main\nconst word = "ok"',
      },
    }),
  )('%s', (_, files) => expectOutput(files, 'ok'));

  test.each([
    [{ 'a.py': 'print(input())', 'b.py': 'print(input(), 2)' }, 'a.py and b.py'],
    [{ 'main.py': 'print(input())', 'flow.c': 'int main() { getchar(); }' }, 'flow.c and main.py'],
  ])('or the files that compete are named', async (files, names) => {
    expect(await prepared(files)).toMatchObject({
      verdict: 'compile-error',
      message: expect.stringContaining(names),
    });
  });

  test('or there is no submission', async () => {
    expect(await prepared({ 'notes.txt': 'Sorry', 'main.py': '\n' })).toMatchObject({
      verdict: 'no-submission',
    });
  });
});

test.each(
  Object.entries({
    'a.c': 'int main() { return missing; }',
    'A.java': 'class A { int a = missing; }',
    'a.py': 'def missing(:',
    'a.js': 'let missing = = 1;',
    'a.ts': 'let missing: = 1;',
  }),
)("%s that does not compile gets the compiler's words", async (name, text) => {
  expect(await prepared({ [name]: text })).toMatchObject({
    verdict: 'compile-error',
    compilerOutput: expect.stringContaining('missing'),
  });
});

test.each([
  [
    'a slip in a header, whatever is linked with it',
    { 'a.cpp': '#include "a.h"\nint main() {}', 'a.h': 'int a = lest;', 'b.cpp': 'int b;' },
    ['2a', '17', '14', '11', '98', '2b'],
  ],
  ['a missing header', { 'a.cpp': '#include "absent.h"\nint main() {}' }, ['2a']],
])('C++ with %s is not tried in ways that cannot help', async (_, files, standards) => {
  const tried = [];
  const open = (plan) => {
    const command = plan.command({ program: '', scratch: '' }).join(' ');
    if (command.includes('a.cpp')) tried.push(/-std=gnu\+\+(\w+)/.exec(command)[1]);
    return runner.open(plan);
  };
  const rules = { runLimits: DEFAULT_RUN_LIMITS, languages: {} };
  const { verdict } = await prepare(submission(files).files, rules, { ...runner, open });
  expect([verdict, tried]).toEqual(['compile-error', standards]);
});

test.each(
  Object.entries({
    'a.cpp':
      '#include <cstdio>\nint f(int n) { volatile char pad[400]; pad[0] = 1; return n ? f(n - 1) + pad[0] : 0; }\nint main() { printf("%d", f(100000)); }',
    'A.java': `class A { static int f(int n) { return n > 0 ? f(n - 1) + 1 : 0; } ${javaMain('System.out.println(f(100000));')} }`,
    'a.js': 'const f = (n) => (n ? [n].map((m) => f(m - 1))[0] + 1 : 0); console.log(f(100000));',
    'a.py':
      'import sys\nsys.setrecursionlimit(10**6)\nf = lambda n: f(n - 1) + 1 if n else 0\nprint(f(100000))',
  }),
)('recursion 100,000 deep works in %s', (name, text) => expectOutput({ [name]: text }, '100000'));

test('a program may raise its own stack limit, start a thread with a large stack, and use processes', () => {
  const source = `import multiprocessing, resource, threading
resource.setrlimit(resource.RLIMIT_STACK, (resource.RLIM_INFINITY, resource.RLIM_INFINITY))
with multiprocessing.Pool(2) as pool: [word] = pool.map(str.lower, ["OK"])
threading.stack_size(1 << 29)
threading.Thread(target=lambda: open("/dev/stdout", "w").write(word)).start()`;
  return expectOutput({ 'a.py': source }, 'ok');
});

test('200 MB and 0.3 s are reported within 15%', async () => {
  const source = `#include <stdlib.h>\n#include <stdio.h>\n#include <time.h>
    int main() { volatile char *p = malloc(200 << 20); for (int i = 0; i < 200 << 20; i += 4096) p[i] = 1;
      while (clock() < CLOCKS_PER_SEC * 0.3) continue;
      printf("%ld", clock() * 1000 / CLOCKS_PER_SEC); }`;
  const { cpuMs, memoryKb, stdout } = await run({ 'a.c': source });
  // Against the program's own reading of its clock, so that the machine's speed plays no part.
  expect(Math.abs(cpuMs / Number(stdout) - 1)).toBeLessThan(0.15);
  expect(Math.abs(memoryKb / (200 * 1024) - 1)).toBeLessThan(0.15);
});

test('a large input is no trouble for a program that never reads it', () =>
  expectOutput({ 'a.py': 'print("ok")' }, 'ok', { input: '1 2 3\n'.repeat(1e6) }));

test('the input can be a file named by the last argument', () =>
  expectOutput(
    { 'a.py': 'import sys, pathlib\nprint(pathlib.Path(sys.argv[1]).resolve().read_text())' },
    'ok',
    { input: 'ok', asFile: true },
  ));

test('a build is reused for the same content, and not for other flags', async () => {
  const files = {
    'a.c': `#include <stdio.h>\n#include <sys/stat.h>\n// ${tempFolder()}\nint main(int n, char **a) { struct stat s; stat(a[0], &s); printf("%ld", (long)s.st_ino); }`,
  };
  const [first, again, other] = [
    await run(files),
    await run(files),
    await run(files, { languages: { c: { flags: ['-O1'] } } }),
  ];
  expect(again.stdout).toBe(first.stdout);
  expect(other.stdout).not.toBe(first.stdout);
});

test('the precompiled header changes nothing, even after a macro or when included twice', async () => {
  // A small header in place of the real one shows the same, and is compiled in a fraction of the time.
  const folder = tempFolder({ 'bits/stdc++.h': '#include <cassert>\n#include <cstdio>\n' });
  chmodSync(folder, 0o755);
  const languages = { cpp: { mounts: [folder], flags: ['-H', '-isystem', folder] } };
  const all = '#include <bits/stdc++.h>\n';
  const main = 'int main() { assert(puts("checked")); }';
  await expectOutput({ 'a.cpp': all + main }, 'checked', { languages });
  await expectOutput({ 'a.cpp': all + all + main }, 'checked', { languages });
  await expectOutput({ 'a.cpp': `#define NDEBUG\n${all}${main}` }, '', { languages });
  // With -H, the compiler marks a precompiled header that it has used with "!".
  expect((await prepared({ 'b.cpp': all + main }, languages)).compilerOutput).toMatch(/^! .*\.gch$/m);
});

test('the command for running by hand works in a shell, whatever the file is called', async () => {
  const files = { "it's $(mine).c": '#include <stdio.h>\nint main() { puts("ok"); }' };
  const { program } = await prepared(files);
  expect(execSync(program.shellCommand, { cwd: tempFolder(files), encoding: 'utf8' })).toBe('ok\n');
});

describe('problem.yaml', () => {
  test('adds flags', () =>
    expectOutput({ 'a.c': '#include <stdio.h>\nint main() { puts(WORD); }' }, 'ok', {
      languages: { c: { flags: ['-DWORD="ok"'] } },
    }));

  test('adds an interpreted language', () =>
    expectOutput({ 'a.sh': 'echo ok' }, 'ok', {
      languages: { shell: { extensions: ['.sh'], run: ['sh', '{main}'] } },
    }));

  test('adds a compiled language', () => {
    const languages = {
      old: {
        extensions: ['.old'],
        compile: ['gcc', '-x', 'c', '{sources}', '-o', '{program}'],
        run: ['{program}'],
      },
    };
    return expectOutput({ 'a.old': '#include <stdio.h>\nint main() { puts("ok"); }' }, 'ok', { languages });
  });

  test("with a flag that breaks every build is not the student's fault", async () => {
    await expect(prepared({ 'a.c': 'int main() {}' }, { c: { flags: ['--no-such-flag'] } })).rejects.toThrow(
      /trivial C program.*no-such-flag/,
    );
  });
});

test('Java that fits in memory only with the serial collector is run with it, in main or in a thread', async () => {
  // G1 gives each of these rows a megabyte, twice what it needs.
  const code = `Runnable fill = new Runnable() { public void run() { int[][] rows = new int[75][132000]; ${printOk} } };
    if (new java.util.Scanner(System.in).hasNext()) new Thread(fill).start(); else fill.run();`;
  for (const input of ['', 'thread'])
    await expectOutput({ 'A.java': `class A { ${javaMain(code)} }` }, 'ok', {
      input,
      limits: { memoryMb: 64 },
    });
});
