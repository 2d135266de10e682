/** Assignments that ask for a function, and notebooks. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { auditProblem, isSurprise } from '../../grader/audit/audit.js';
import { readKnownPrograms } from '../../grader/audit/known-programs.js';
import { verifyProblem } from '../../grader/problem/load-problem.js';
import { withoutExplainer } from '../../grader/problem/problem.js';
import { startersOf } from '../../grader/problem/starters.js';
import { FEW_TESTS, ownProblem, problemFolder, SMALLEST_TRAP } from '../problem/own-problem.js';
import { flowjudge } from '../support/cli.js';
import { EDMONDS_KARP, withoutReverseEdges } from '../support/edmonds-karp.js';
import { tempFolder } from '../support/folders.js';
import { useJudge } from '../support/shared-runner.js';

const judge = useJudge();
// Under a driver every run needs a new sandbox, and one test is enough to show that the function was found.
const ONE_TEST = [{ name: 'one', weight: 100, generate: [{ family: 'trap', shuffle: true }] }];
const KEYS = { extends: 'maxflow-function', groups: ONE_TEST };
const problem = ownProblem(KEYS);
const starter = Object.fromEntries(startersOf(problem).map(({ language, text }) => [language, text]));
const FUNCTION = `${EDMONDS_KARP.replace('def max_flow', 'def solve')}\ndef max_flow(n, edges, s, t):\n    print("working", 42)\n    return solve(edges, s, t)[:3]\n`;
const notebook = (...cells) =>
  JSON.stringify({
    cells: [
      { cell_type: 'markdown', source: ['# Homework'] },
      ...cells.map((source) => ({ cell_type: 'code', source: source.split(/(?<=\n)/), outputs: [] })),
    ],
  });
const quick = (files, asked = problem) => judge(files, asked, { explain: false });

test.each([
  [{ 'flow.py': FUNCTION }, []],
  [{ 'main.py': FUNCTION }, ['main.py was graded as flow.py.']],
  [{ 'hw.py': FUNCTION, 'flow.py': starter.python }, ['hw.py was graded as flow.py.']],
  [
    { 'src/flow.py': 'from lib import *', 'src/lib.py': FUNCTION, 'src/main.py': 'print(1)', 'plot.py': 'x' },
    [],
  ],
  [{ 'flow.py': FUNCTION, 'main.py': 'print(1)' }, ["The driver's main.py was used in place of yours."]],
])('a right function passes (%#)', async (files, notes) => {
  expect(await quick(files)).toMatchObject({ verdict: 'accepted', notes });
});

test.each([
  [
    'a package with relative imports, beside an older version',
    {
      'net/__init__.py': '',
      'net/algo/__init__.py': '',
      'net/algo/best.py': `from ..sizes import THREE\n${FUNCTION.replace('[:3]', '[:THREE]')}`,
      'net/sizes.py': 'THREE = 3',
      'a.py': 'def max_flow(n, edges, s, t): return 1',
    },
  ],
  [
    "a helper that has the starter's name",
    { 'flow.py': 'THREE = 3', 'hw-5.py': `import flow\n${FUNCTION.replace('[:3]', '[:flow.THREE]')}` },
  ],
  [
    'a script and its helper that both run main() unguarded',
    {
      'flow.py': `from lib import *\nimport threading\nthreading.Thread(target=lambda: open(0).read()).start()\nexit()`,
      'lib.py': `${FUNCTION}\nn = int(input().split()[0])\nprint(n)`,
    },
  ],
])('the function is found in %s', async (_, files) => {
  const result = await quick(files);
  expect(result.verdict, JSON.stringify([result.notes, result.tests[0]])).toBe('accepted');
});

test.each([
  {
    'src/hw/Flow.java': `package hw; import hw.util.Tool;\n${starter.java.replace(/(public )?class Flow \{/, 'public class Flow { Tool tool;')}`,
    'src/hw/util/Tool.java': 'package hw.util; public class Tool { hw.Flow owner; }',
  },
  {
    'src/mine.cpp': `#include "../lib/a/sizes.h"\n${starter.cpp}`,
    'lib/a/sizes.h': 'int size;',
    'menu.cpp': 'int main() {}',
  },
  { 'Flow.java': `package week5;\n${starter.java}`, 'Edge.java': 'class Edge {}' },
  { 'mine.cpp': `${starter.cpp}\nint main() { return 3; }` },
])('a compiled starter runs under its driver (%#)', async (files) => {
  expect((await quick(files)).tests[0].findings[0].kind).toBe('not-maximum');
});

test.each([
  [
    { 'flow.py': FUNCTION.replace('def max_flow', 'def maxFlow') },
    /needs "max_flow", and flow.py does not define it, but has "maxFlow"/,
  ],
  [{ 'flow.py': 'def max_flow(graph): pass' }, /cannot use "max_flow" as flow.py defines it/],
  [{ 'Flow.java': starter.java.replace('maxFlow', 'fordFulkerson') }, /needs "maxFlow"/],
  [{ 'Flow.java': starter.java.replace('static ', '') }, /cannot use "maxFlow"/],
  [{ 'flow.cpp': starter.cpp.replace('max_flow', 'maxflow') }, /needs "max_flow"/],
  [{ 'flow.py': 'def max_flow(n, edges, s, t):\n    return edges.max_flow' }, /^$/],
])('a missing or misnamed function is named (%#)', async (files, message) => {
  expect((await judge(files, withoutExplainer(problem))).obstacle?.message ?? '').toMatch(message);
});

test.each([
  [{ 'a.rs': 'fn main() {}' }, 'no-submission', /takes C\+\+, Java and Python only/],
  [
    { 'a.py': 'y = 2', 'b.py': 'x = 1' },
    'compile-error',
    /holds a.py and b.py. None of them defines "max_flow"/,
  ],
  [{ 'flow.py': 'def f(:' }, 'compile-error', /does not compile/],
  [{ 'hw.ipynb': '{"cells": 3' }, 'no-submission', /not a notebook that Jupyter could open/],
])('%j is told why it is not run', async (files, verdict, message) => {
  expect(await quick(files)).toMatchObject({ verdict, message: expect.stringMatching(message) });
});

test("a driver that does not build is no student's fault", async () => {
  const broken = ownProblem(
    { groups: FEW_TESTS },
    { 'driver/c/main.c': 'int main() { return 1 }', 'starters/flow.c': 'int f;' },
  );
  expect((await quick({ 'flow.c': 'int g;' }, broken)).verdict).toBe('judge-error');
});

test.each([
  [
    'python',
    'main.py',
    'import flow\nif input()[0] == "3": raise ValueError("no such graph")\nprint(1 // flow.solve())',
    'flow.py',
    (value) => `def solve(): return ${value}`,
  ],
  [
    'c',
    'main.c',
    '#include <stdio.h>\nint solve(void);\nint main(void) { if (getchar() == 51) return fputs("no such graph", stderr), 1; return !solve(); }',
    'flow.c',
    (value) => `int solve(void) { return ${value}; }`,
  ],
])(
  "a %s driver's crash is the instructor's only before it calls the student's code",
  async (language, main, driver, name, code) => {
    const withNetwork = (network) =>
      ownProblem(
        { answer: { parts: ['value'] } },
        { 'networks/1.in': network, [`driver/${language}/${main}`]: driver, [`starters/${name}`]: code(0) },
      );
    const refused = withNetwork('3 1 0 1\n0 1 1');
    await expect(verifyProblem(refused)).rejects.toThrow(
      /before it calls the student's code .*no such graph.* on 1 test/,
    );
    expect((await quick({ [name]: code(1) }, refused)).verdict).toBe('judge-error');
    const taken = withNetwork('2 1 0 1\n0 1 1');
    expect(await verifyProblem(taken)).toEqual([]);
    expect((await quick({ [name]: code('1 - 1') }, taken)).verdict).toBe('runtime-error');
  },
);

test('a driver can bring a jar, and take a string from the student', async () => {
  const built = tempFolder({
    'WGraph.java': 'package course; public class WGraph { public int least = 1 << 30; }',
  });
  execFileSync('sh', ['-c', 'javac -d . WGraph.java && jar cf course.jar course'], { cwd: built });
  const method = (body) =>
    `public class FordFulkerson { static String fordfulkerson(course.WGraph g) { return ${body}; } }`;
  const asked = ownProblem(
    { answer: { parts: ['value'], file: 'a.txt' }, limits: { nodes: [2, 2], edges: [1, 1] } },
    {
      'networks/1.in': '2 1 0 1\n0 1 7',
      'driver/java/lib/course.jar': readFileSync(join(built, 'course.jar')),
      'driver/java/Main.java': `public class Main { public static void main(String[] a) throws Exception { var g = new course.WGraph(); var in = new java.util.Scanner(System.in);
      while (in.hasNextInt()) g.least = in.nextInt(); java.nio.file.Files.writeString(java.nio.file.Path.of("a.txt"), FordFulkerson.fordfulkerson(g)); } }`,
      'starters/FordFulkerson.java': method('""'),
    },
  );
  expect((await quick({ 'A2.java': method('g.least + "\\n"') }, asked)).verdict).toBe('accepted');
});

describe('a notebook', () => {
  const CELLS = [
    '!pip install networkx\n%matplotlib inline\nimport matplotlib.pyplot as plt, sys\nimport absent_library\nfrom collections import deque',
    '%%bash\nls -la',
    'FIRST = 0\nTABLE = {}\nfor key in range(3):\n    TABLE[key] = key\nsys.setrecursionlimit(9999)',
    `%%time\n${FUNCTION.replace('[:3]', '[:FIRST + TABLE[0]]').replace('print("working", 42)', 'plt.figure(n\n    % 7).show()')}`,
    'edges = [(0, 1, 5)]\nFIRST = 3\nmax_flow = max_flow(2, edges, 0, 1)\nassert False\nopen("absent.txt")',
    'Explain your answer here: ...',
  ];

  test('runs from top to bottom, and its student is told what was left out', async () => {
    const result = await quick({ 'Homework 5.ipynb': notebook(...CELLS) });
    expect(result, JSON.stringify(result.tests[0])).toMatchObject({
      verdict: 'accepted',
      notes: expect.arrayContaining([
        'Homework 5.ipynb was graded as flow.py.',
        'Left out: line 4 of cell 6 of Homework 5.ipynb (assert False). It fails with AssertionError.',
        'A later statement overwrites the function max_flow. It was put back for the driver.',
      ]),
    });
    expect(result.notes.join('\n')).toMatch(
      /absent_library[^]*absent.txt[^]*cell 7[^]*matplotlib[^]*!pip install networkx and %%bash/,
    );
  });

  const usingThree = FUNCTION.replace('[:3]', '[:THREE]');
  test.each([
    [
      'magics',
      [
        '  >>> import os\n  >>> %env SIZE=3',
        'os.getcwd?\npip install x\nTHREE = %time int(os.environ["SIZE"])',
        usingThree,
      ],
    ],
    [
      'a demonstration that changes its surroundings',
      [
        FUNCTION,
        'import io, os\nmin = 0\nsolve = 1\nsys.stdin = io.StringIO()\nos.mkdir("a"); os.chdir("a")',
      ],
    ],
    ['a main guard', [usingThree, 'if __name__ == "__main__":\n    THREE = 3\n    input()']],
    ['a block that fails halfway', [usingThree, 'for THREE in [3]:\n    open("absent")']],
    ['a file that it writes and never imports', [`%%writefile answer.py\n${FUNCTION}`, '!python answer.py']],
    [
      'text that looks like magics',
      ['THREE = len("""\n%a"""\n  % ()[:0] if False else "abc")\n%pwd', usingThree],
    ],
  ])('may have %s', async (_, cells) => {
    const result = await quick({ 'hw.ipynb': notebook(...cells) });
    expect(result.verdict, JSON.stringify([result.notes, result.tests[0]])).toBe('accepted');
  });

  test('loses a slow statement only if it can do without', async () => {
    const pause = 'import time\nTHREE = time.sleep(0.3) or 3';
    const asked = ownProblem({ ...KEYS, limits: { cpuSeconds: 0.3 } });
    const { verdict, notes } = await quick(
      { 'hw.ipynb': notebook(pause, usingThree, 'while True: pass') },
      asked,
    );
    expect([verdict, notes.slice(1)]).toEqual([
      'accepted',
      ['Left out: line 1 of cell 4 of hw.ipynb (while True: pass). It is too slow to run before every test.'],
    ]);
  });

  test('that needs a statement which fails is told so', async () => {
    const { obstacle } = await judge(
      { 'a.ipynb': notebook('ONE = 1 / 0\nTHREE = 3 * ONE', usingThree) },
      withoutExplainer(problem),
    );
    expect(obstacle.message).toBe(
      '"THREE" is missing, because line 1 of cell 2 of a.ipynb fails with ZeroDivisionError: division by zero.',
    );
  });

  test('can be handed a NetworkX graph, and give one back', async ({ skip }) => {
    skip(spawnSync('python3', ['-c', 'import networkx']).status !== 0, 'NetworkX is not installed');
    const asked = ownProblem(
      {
        answer: { parts: ['value', 'flow'], file: 'a.txt' },
        limits: { nodes: [2, 3], edges: [1, 2], capacity: [1, 2], parallelEdges: false },
      },
      {
        'networks/1.in': '3 2 0 2\n0 1 2\n1 2 1',
        'starters/hw.py': 'def edmonds_karp(g, s, t): pass',
        'driver/python/main.py': `import networkx, hw
n, m, s, t, *rest = map(int, open(0).read().split())
g = networkx.DiGraph()
g.add_nodes_from(range(n))
g.add_weighted_edges_from(zip(rest[::3], rest[1::3], rest[2::3]), weight="capacity")
value, g = hw.edmonds_karp(g, s, t)
print(value, *[g[u][v]["flow"] for u, v in zip(rest[::3], rest[1::3])], file=open("a.txt", "w"))`,
      },
    );
    const cells = [
      'import otter\nassert otter.__version__ >= "4", "Please upgrade"\ngrader = otter.Notebook("hw.ipynb")\nimport networkx as nx\nimport tqdm',
      EDMONDS_KARP,
      'def edmonds_karp(g, s, t):\n    value, flows, *_ = max_flow(list(g.edges(data="capacity")), s, t)\n    nx.set_edge_attributes(g, dict(zip(g.edges, flows)), "flow")\n    return value, g',
      'grader.check("q1")\nfor g in tqdm.tqdm(load("tests.pkl")):\n    value, g = edmonds_karp(g, 0, 1)',
    ];
    expect((await quick({ 'hw.ipynb': notebook(...cells) }, asked)).verdict).toBe('accepted');
  });

  test('without a driver is a script', async () => {
    const main =
      'n, m, s, t, *rest = map(int, sys.stdin.read().split())\nprint(max_flow(list(zip(*[iter(rest)] * 3)), s, t)[0])';
    const valueOnly = ownProblem({ answer: { parts: ['value'] }, groups: FEW_TESTS });
    expect(
      (
        await quick(
          { 'a.ipynb': notebook('%pip install x', EDMONDS_KARP, 'open("demo.txt")', main, 'input()') },
          valueOnly,
        )
      ).verdict,
    ).toBe('accepted');
    const crash = await quick({ 'a.ipynb': notebook('x = input()', 'print(1 / 0)') }, valueOnly);
    expect(crash.tests[0].message).toBe('It crashed with ZeroDivisionError at line 1 of cell 3 of a.ipynb.');
  });

  test('has its errors named by the cell', async () => {
    const crash = await quick({ 'a.ipynb': notebook('x = 1', 'def max_flow(*given):\n    return 1 / 0') });
    expect(crash.tests[0].message).toBe('It crashed with ZeroDivisionError at line 2 of cell 3 of a.ipynb.');
    const unparsed = await quick({ 'a.ipynb': notebook('x = 1', 'def max_flow(*given):\n    return (') });
    expect(unparsed.compilerOutput).toMatch(/line 2 of cell 3 of a.ipynb[^]*SyntaxError/);
  });
});

test('the diagnosis, the counterexample and the command that reproduces it work through a driver', async () => {
  const folder = tempFolder({ 'my work.ipynb': notebook(withoutReverseEdges(FUNCTION)) });
  const { stdout } = await flowjudge([
    'check',
    join(folder, 'my work.ipynb'),
    '--problem',
    problemFolder(
      { ...KEYS, groups: [{ name: 'trap', weight: 100 }] },
      { 'networks/1.in': `6 7 0 5\n${SMALLEST_TRAP}` },
    ),
  ]);
  expect(stdout).toContain('Likely mistake: Flow is never sent back');
  const reproduce = () =>
    spawnSync('sh', ['-c', /Reproduce it:\n(.*)/.exec(stdout)[1]], { encoding: 'utf8' });
  expect(reproduce()).toMatchObject({ status: 1, stdout: expect.stringContaining('still has room for') });
  writeFileSync(join(folder, 'my work.ipynb'), notebook(FUNCTION));
  expect(reproduce().status).toBe(0);
});

test('audit runs on many cases and a driver, and tries the starter', async () => {
  const asked = ownProblem(
    { input: { cases: 'count' }, groups: FEW_TESTS },
    { 'driver/python/main.py': 'import flow\nflow.solve()', 'starters/flow.py': 'def other(): pass' },
  );
  const programs = readKnownPrograms('submissions/known').filter(
    ({ name, mistake }) => name.endsWith('.py') && mistake === 'no-reverse-edges',
  );
  const { rows, doubts } = await auditProblem(asked, judge.runner, { jobs: 2, programs });
  expect([rows.length > 0, rows.filter(isSurprise)]).toEqual([true, []]);
  expect(doubts).toEqual([expect.stringContaining('the starter flow.py gives no readable answer')]);
});
