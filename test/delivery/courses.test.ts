/**
 * Declarations of input and answer, with real programs. assignments.test.ts has a wrong program for most of these
 * shapes.
 */
import { describe, expect, test } from 'vitest';
import { verifyProblem } from '../../grader/problem/load-problem.js';
import { withoutExplainer } from '../../grader/problem/problem.js';
import { statementText } from '../../grader/problem/statement-text.js';
import { FEW_TESTS, ownProblem, SMALLEST_TRAP } from '../problem/own-problem.js';
import { EDMONDS_KARP, withOnePath, withoutReverseEdges } from '../support/edmonds-karp.js';
import { useJudge } from '../support/shared-runner.js';

const judge = useJudge();
const value = { parts: ['value'] };
const reading = (source = 'sys.stdin') => `
words = deque(${source}.read().split())
take = lambda count: [int(words.popleft()) for _ in range(count)]
rows = lambda count, width=3: [take(width) for _ in range(count)]
`;

const COURSES = {
  'a count of cases': [
    { input: { cases: 'count', header: 'n m', firstNode: 1 }, answer: value },
    `${reading()}for _ in range(*take(1)):\n  n, m = take(2)\n  print(max_flow(rows(m), 1, n)[0])`,
    /first line holds the number of cases/,
  ],
  'cases to the end, edges first': [
    { input: { cases: 'until-end', header: 'm n', firstNode: 1 }, answer: value },
    `${reading()}while words:\n  m, n = take(2)\n  print(max_flow(rows(m), 1, n)[0])`,
    /until it ends[^]*m n/,
  ],
  'numbered networks and a closing 0': [
    {
      input: { cases: 'until-end', end: '0', header: ['n', 's t m'], firstNode: 1, undirected: true },
      answer: { ...value, pattern: 'Network {case}\nThe bandwidth is {value}.\n' },
    },
    `${reading()}k = 0\nwhile take(1) != [0]:\n  k += 1\n  s, t, m = take(3)\n  print(f"Network {k}\\nThe bandwidth is {max_flow(rows(m), s, t, True)[0]}.\\n")`,
    /The line `0` comes after the last[^]*Network <case>\n {4}The bandwidth/,
  ],
  'terminals after the edges': [
    { input: { header: 'n m', footer: 's t' }, answer: value },
    `${reading()}n, m = take(2)\nprint(max_flow(rows(m), *take(2))[0])`,
    /\(m lines\)\n {4}s t\n/,
  ],
  'flows as f/c, in a file': [
    {
      input: { footer: 's t' },
      answer: { parts: ['value', 'flow'], layout: 'until-end', edge: 'u v flow/capacity', file: 'out.txt' },
    },
    `${reading()}n, m = take(2)\nedges = rows(m)\nvalue, flows, *_ = max_flow(edges, *take(2))\nprint("done")\nopen("out.txt", "w").write(f"{value}\\n" + "".join(f"{u} {v} {f}/{c}\\n" for (u, v, c), f in zip(edges, flows)))`,
    /Write to the file `out.txt`[^]*u v flow\/capacity/,
  ],
  'streets to close': [
    {
      input: { header: 'n m', firstNode: 1, undirected: true, edge: 'u v' },
      answer: { parts: ['cut'], cut: 'edges' },
    },
    `${reading()}n, m = take(2)\nedges = rows(m, 2)\nside = max_flow([e + [1] for e in edges], 1, n, True)[2]\ncut = [e for e in edges if (e[0] in side) != (e[1] in side)]\nprint(len(cut))\nfor e in cut: print(*e)`,
    /Every capacity is 1[^]*the edges of the cut/,
  ],
  'names, unlimited edges and a cut with capacities': [
    {
      input: { header: ['n', 'names', 'm'], undirected: true, unlimited: -1 },
      answer: { parts: ['cut'], cut: 'edges', layout: 'until-end', edge: 'u v capacity' },
    },
    `${reading()}n, = take(1)\nfor _ in range(n): words.popleft()\nedges = [(u, v, c if c >= 0 else 10**18) for u, v, c in rows(*take(1))]\nside = max_flow(edges, 0, n - 1, True)[2]\nfor e in edges:\n  if (e[0] in side) != (e[1] in side): print(*e)`,
    /n lines: each node in turn/,
  ],
  'a fixed input file, and prose': [
    { input: { header: 'n', file: 'network.txt' }, answer: { ...value, pattern: 'Maximum flow: {value}' } },
    `${reading('open("network.txt")')}n, = take(1)\nvalue, _, _, paths = max_flow(rows(len(words) // 3), 0, n - 1)\nfor path in paths: print("Path", path[:-1], "adds a flow of", path[-1])\nprint("Maximum flow:", value)`,
    /Read the file `network.txt`/,
  ],
  'every augmenting path': [
    { input: { header: 'n m' }, answer: { parts: ['steps'], rule: 'shortest' } },
    `${reading()}n, m = take(2)\npaths = max_flow(rows(m), 0, n - 1)[3]\nprint(len(paths))\nfor path in paths: print(*path)`,
    /must be a shortest one/,
  ],
};

test.each(Object.entries(COURSES))(
  '%s: a right program passes, and the statement follows the declaration',
  async (_, [keys, main, stated]) => {
    const problem = ownProblem({ ...keys, limits: { nodes: [2, 40], edges: [0, 100] }, groups: FEW_TESTS });
    await verifyProblem(problem);
    const result = await judge({ 'a.py': EDMONDS_KARP + main }, problem);
    expect(result).toMatchObject({ verdict: 'accepted', score: 100 });
    expect(statementText(problem)).toMatch(stated);
  },
);

test('a wrong list of shortest paths gets a small counterexample', async () => {
  const [keys, main] = COURSES['every augmenting path'];
  const wrong = withoutReverseEdges(EDMONDS_KARP + main);
  const problem = ownProblem(keys, { 'networks/1.in': `9 8\n${SMALLEST_TRAP}5 8 2\n` });
  const { verdict, counterexample } = await judge({ 'a.py': wrong }, problem);
  expect([verdict, counterexample.confirmed]).toEqual(['wrong-answer', true]);
  expect(counterexample.nodeCount).toBeLessThanOrEqual(8);
});

describe('many cases', () => {
  const [keys, main] = COURSES['a count of cases'];
  const problem = ownProblem({
    ...keys,
    extends: 'maxflow',
    groups: [{ name: 'samples' }, { name: 'basics' }],
  });

  test.each([
    [
      'edges',
      main
        .replace('\nfor _', '\nedges = []\nfor _')
        .replace('print(max_flow(rows(m)', 'edges += rows(m)\n  print(max_flow(edges'),
    ],
    [
      'a total',
      main
        .replace('\nfor _', '\ntotal = 0\nfor _')
        .replace('print(max_flow(rows(m), 1, n)[0])', 'total += max_flow(rows(m), 1, n)[0]\n  print(total)'),
    ],
  ])('%s left over from an earlier case', async (_, stale) => {
    const { diagnosis, counterexample } = await judge({ 'a.py': EDMONDS_KARP + stale }, problem);
    expect(diagnosis.kind).toBe('state-not-reset');
    expect(counterexample).toMatchObject({ caseCount: 2, findings: [{ case: 2 }] });
    expect(counterexample.input.length).toBeLessThan(40);
  });

  test.each([
    ['first-case-only', EDMONDS_KARP + main.replace('range(*take(1))', 'take(1)')],
    ['single-path', withOnePath(EDMONDS_KARP + main)],
  ])('%s is not taken for that', async (kind, program) => {
    expect((await judge({ 'a.py': program }, problem)).diagnosis.kind).toBe(kind);
  });
});

describe('fixed files', () => {
  const problem = ownProblem({
    input: { file: 'in.txt' },
    answer: { ...value, file: 'out.txt' },
    groups: FEW_TESTS,
  });
  const solve = (source, target) =>
    `${EDMONDS_KARP}${reading(source)}n, m, s, t = take(4)\nprint(max_flow(rows(m), s, t)[0], file=${target})`;
  const unsandboxed = useJudge('off');

  test('work without a sandbox too', async () => {
    expect(
      (await unsandboxed({ 'a.py': solve('open("in.txt")', 'open("out.txt", "w")') }, problem)).score,
    ).toBe(100);
  });

  test.each([
    [solve('sys.stdin', 'open("out.txt", "w")'), 'never opens "in.txt"'],
    [solve('open("in.txt")', 'sys.stdout'), 'never opens "out.txt"'],
  ])('take the place of the streams (%#)', async (program, words) => {
    expect(await judge({ 'a.py': program }, withoutExplainer(problem))).toMatchObject({
      score: 0,
      obstacle: { message: expect.stringContaining(words) },
    });
  });

  test('a wrong answer is shown as the file holds it', async () => {
    const program = 'print("working")\nopen("out.txt", "w").write("77")';
    const { counterexample } = await judge({ 'a.py': program }, withoutExplainer(problem));
    expect(counterexample).toMatchObject({ confirmed: true, output: '77' });
  });

  test.each(['os.symlink("in.txt", "out.txt")', 'os.mkfifo("out.txt")', 'os.mkdir("out.txt")'])(
    '%s is no answer',
    async (line) => {
      const { tests } = await judge({ 'a.py': `import os\n${line}` }, problem, { explain: false });
      expect(tests[0]).toMatchObject({
        verdict: 'malformed-output',
        message: 'It did not write the file "out.txt".',
      });
    },
  );
});

test('a program that sends one unit a path is told so, among many cases and with capacities up to 10,000', async () => {
  const [keys, main] = COURSES['cases to the end, edges first'];
  const generate = [
    { family: 'fan', with: { unit: 1000 } },
    { family: 'random', with: { nodes: 20, edges: 150, capacity: 10_000 } },
  ];
  const limits = { nodes: [2, 200], edges: [0, 200], capacity: [0, 10_000], cpuSeconds: 0.1 };
  const languages = { python: { timeFactor: 1.5 } };
  const problem = ownProblem({ ...keys, limits, languages, groups: [{ name: 'all', weight: 1, generate }] });
  const unit = EDMONDS_KARP.replace(/amount = min.*/, 'amount = 1');
  const { diagnosis, growth } = await judge({ 'a.py': unit + main }, problem);
  expect([diagnosis.kind, growth.rows[0].measures.Nodes <= 8, growth.rows.at(-1).verdict]).toEqual([
    'slow-augmentation',
    true,
    'time-limit',
  ]);
});
