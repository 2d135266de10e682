/** Failures that are not the algorithm, and where a crash happened. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { renderClassPage } from '../../grader/report/class-page.js';
import { renderStudentPage } from '../../grader/report/result-page.js';
import { describeResult } from '../../grader/report/terminal.js';
import { gradingOf } from '../../grader/result/result.js';
import { createRunner } from '../../grader/run/runner.js';
import { C, JAVA_BODY, judgeFiles, pathsProblem, PY } from '../support/paths-problem.js';

// The narrow limits leave few probes to run.
const limits = { nodes: [2, 3], edges: [1, 2], parallelEdges: false };
const problem = pathsProblem({ limits: { ...limits, cpuSeconds: 0.4 } });
/** This one is for C programs that run into the time limit again and again. */
const hasty = pathsProblem({ limits: { ...limits, cpuSeconds: 0.1 } });
let runner;
beforeAll(async () => (runner = await createRunner({ sandbox: 'required', jobs: 2 })));
afterAll(() => runner.close());
const judged = (files) => judgeFiles(files, problem, runner);
const java = (body) => ({
  'Main.java': `public class Main {\npublic static void main(String[] a) throws Exception {\n${body}\n} }`,
});
const inC = (before, after = '') =>
  C.replace('{ ', `{\n${before}\n`).replace('return 0;', `\n${after}\nreturn 0;`);

test.each([
  ['missing-file', { 'a.py': PY.replace('open(0)', 'open("graph.txt")') }, 'opens the file "graph.txt"'],
  ['missing-file', { 'a.c': inC('freopen("in.txt", "r", stdin); if (getchar() < 0) return 0;') }, '"in.txt"'],
  ['missing-file', { 'a.c': inC('freopen("out.txt", "w", stdout);') }, 'writes to the file "out.txt"'],
  ['missing-file', { 'a.py': `import sys\n${PY.replace('open(0)', 'open(sys.argv[1])')}` }, 'command line'],
  [
    'waits-for-key',
    {
      'a.py':
        'm = int(input().split()[1])\nprint(min(int(input().split()[2]) for _ in range(m)))\ninput("Press Enter to exit")',
    },
    'waits for a key',
  ],
  ['python-2', { 'a.py': 'print "Hello"' }, 'Python 2'],
  ['python-2', { 'a.py': 'print(raw_input())' }, 'Python 2'],
  ['typographic-quotes', { 'a.c': `/* “Flow” */\n${C.replace('"%d\\n"', '“%d”')}` }, 'Line 3 of a.c'],
  ['typographic-quotes', { 'a.py': '# it’s\nprint(‘5’)' }, 'Line 2 of a.py'],
  [
    'missing-return',
    {
      'a.cpp': C.replace('int main', 'int ready() { fflush(stdout); }\nint main').replace(
        'scanf',
        'ready(); scanf',
      ),
    },
    'starts at line 2 of a.cpp',
  ],
  [
    'missing-return',
    { 'Main.java': 'class Main { static int f() { } public static void main(String[] a) { } }' },
    'without a return',
  ],
  ['missing-library', { 'a.py': 'import pygraphviz_absent' }, '"pygraphviz_absent"'],
])('%s: %j', async (kind, files, words) => {
  const { obstacle, diagnosis } = await judged(files);
  expect([obstacle, diagnosis]).toEqual([{ kind, message: expect.stringContaining(words) }, undefined]);
});

test('time spent on standard error is named', async () => {
  const edges = Array.from({ length: 300 }, (_, node) => `${node} ${node + 1} 5\n`).join('');
  const long = pathsProblem(
    { limits: { nodes: [2, 301], edges: [1, 300], cpuSeconds: 0.2 } },
    { 'networks/all/long.txt': `301 300 0 300\n${edges}` },
  );
  const noisy = inC('', 'for (long i = 0; n > 300 && i < 9000000; i++) fprintf(stderr, "step %ld\\n", i);');
  expect((await judgeFiles({ 'a.c': noisy }, long, runner)).obstacle.kind).toBe('slow-stderr');
});

test('a newer Java is named, where this one is older', async () => {
  const { verdict, obstacle } = await judged(
    java(`${JAVA_BODY} System.out.println(java.util.List.of(least).getFirst());`),
  );
  expect(obstacle?.kind ?? verdict).toMatch(/^(newer-java|accepted)$/);
});

test.each([
  [
    'a file that is opened only off the judge',
    { 'a.c': inC('#ifndef ONLINE_JUDGE\nfreopen("in.txt", "r", stdin);\n#endif\nreturn 3;') },
  ],
  [
    'a file that only an unused function opens',
    { 'a.c': `${inC('return 3;')}\nvoid plot(void) { fopen("times.txt", "r"); }` },
  ],
  ['a read past the end of the input', { 'a.py': 'for _ in range(9): int(input().split()[0])' }],
  ['quotes in a comment, beside another error', { 'a.c': `// “Flow”\n${C.replace('least)', 'least')}` }],
  [
    'a harmless warning about a return',
    {
      'a.cpp': C.replace('int main', 'int f(int x) { if (x) return 1; }\nint main').replace(
        '", least)',
        '", least + f(1))',
      ),
    },
  ],
])('nothing is said of %s', async (_, files) => {
  const { verdict, obstacle } = await judged(files);
  expect([verdict === 'accepted', obstacle]).toEqual([false, undefined]);
});

test('nothing is said of an endless loop that prints', async () => {
  const endless = { 'a.c': inC('for (;;) fprintf(stderr, "again and again\\n");') };
  const { verdict, obstacle } = await judgeFiles(endless, hasty, runner);
  expect([verdict, obstacle]).toEqual([expect.stringMatching(/-limit$/), undefined]);
});

test('a program that waits for one particular key is told so', async () => {
  const { obstacle } = await judgeFiles({ 'a.c': inC('', "while (getchar() != 'q');") }, hasty, runner);
  expect(obstacle.kind).toBe('waits-for-key');
});

describe("a crash's headline names the exception and the student's line", () => {
  test.each([
    [
      {
        'main.py': 'import lib\nlib.f()',
        'lib.py': 'import json\ndef f():\n    json.loads(input() + "secret")',
      },
      'JSONDecodeError at line 3 of lib.py',
    ],
    [java('new java.util.ArrayList<Integer>().get(2);'), 'IndexOutOfBoundsException at line 3 of Main.java'],
    [{ 'a.js': '\nnull.x;' }, 'TypeError at line 2 of a.js'],
    [{ 'a.ts': 'interface A {\n}\nconst a: any = null;\na.x;' }, 'TypeError at line 4 of a.ts'],
    [
      { 'a.rs': 'fn main() {\nlet v = vec![1];\nprintln!("{}", v[std::env::args().count()]); }' },
      '"index out of bounds" at line 3 of a.rs',
    ],
    [
      { 'a.go': 'package main\nfunc main() {\nvar v []int\nprintln(v[1]) }' },
      '"index out of range" at line 4 of a.go',
    ],
    [{ 'a.cpp': '#include <vector>\nint main() { return std::vector<int>().at(1); }' }, 'std::out_of_range'],
  ])('%j', async (files, words) => {
    const { tests } = await judgeFiles(files, problem, runner, { explain: false });
    expect(tests[0].message).toBe(`It crashed with ${words}.`);
  });
});

describe('the sanitizers', () => {
  test.each([
    [
      { 'a.c': inC('static int seen[2];', 'seen[n] = 1; printf("%d", seen[n]);') },
      'Line 5 of a.c uses an index that is out of range.',
    ],
    [
      {
        'a.c': C.replace(
          'printf("%d\\n", least)',
          '\nvolatile int sum = least + 2147483647; printf("%lld", sum - 2147483647LL)',
        ),
      },
      'Line 3 of a.c overflows a signed integer.',
    ],
    [
      { 'a.cpp': '#include <vector>\nint main() { std::vector<int> v;\nreturn v[9]; }' },
      'Line 3 of a.cpp uses an index that is out of range.',
    ],
  ])('show the line: %j', async (files, message) => {
    const result = await judged(files);
    expect(result.counterexample.sanitizer.message).toBe(message);
    expect(describeResult(result)).toContain(message);
  });

  test('never change a score', async () => {
    expect((await judged({ 'a.c': inC('static volatile int seen[2];', 'c = seen[n];') })).score).toBe(100);
  });
});

test('the class page lists what is worth a look, and the student is told', async () => {
  const submissions = [
    { ...(await judged({ 'a.py': 'print "<b>"' })), id: 'ada' },
    { ...(await judged({ 'a.c': 'int main() { oops }' })), id: 'bo' },
    { ...(await judged({ 'report.pdf': '%PDF-' })), id: 'cy' },
    { ...(await judged({ 'a.py': 'print(1)' })), id: 'di' },
  ];
  const grading = gradingOf(problem, true);
  const [section] = /Worth a look before you publish[^]*?<\/section>/.exec(
    renderClassPage({ ...grading, submissions }, ({ id }) => id),
  );
  expect(section).toMatch(/Python 2[^]*ada[^]*does not compile[^]*bo[^]*report.pdf[^]*cy/);
  expect(section).not.toContain('>di<');
  expect(await renderStudentPage(submissions[0], grading)).toContain('It is written in Python 2');
});
