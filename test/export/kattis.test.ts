import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { exportProblem } from '../../grader/export/export-problem.js';
import { latexStatement } from '../../grader/export/kattis/latex.js';
import { kattisPackage } from '../../grader/export/kattis/package.js';
import { kattisPrograms } from '../../grader/export/kattis/programs.js';
import { optimumOf } from '../../grader/tasks/kit/graph/graph.js';
import { limitFault } from '../../grader/tasks/kit/graph/limits.js';
import { assess } from '../../grader/tasks/max-flow/answer/assess.js';
import { writeAnswer } from '../../grader/tasks/max-flow/answer/write-answer.js';
import { built, FEW_TESTS, ownProblem } from '../problem/own-problem.js';
import { testCaseOf } from '../support/flow-case.js';
import { tempFolder } from '../support/folders.js';
import { allCuts, smallNetworks } from '../support/networks.js';

// The interpreter itself: a version manager's shim would take longer than the validators do.
const python = execFileSync('python3', ['-c', 'import sys; print(sys.executable)']).toString().trim();

/** Runs validators many times in one process. Each run is { stdin, input?, answer? }, and gives its exit status. */
function statuses(source, runs) {
  const driver = `
import io, json, sys
source, runs = json.load(sys.stdin)
code, statuses = compile(source, "validator", "exec"), []
for run in runs:
    sys.argv = ["validator", "input", "answer", ""]
    sys.stdin = io.TextIOWrapper(io.BytesIO(run["stdin"].encode()))
    try:
        exec(code, {"open": lambda name, mode="r", encoding=None: io.StringIO(run.get(name))})
    except SystemExit as stop:
        statuses.append(stop.code)
print(json.dumps(statuses))`;
  const input = JSON.stringify([source, runs]);
  return JSON.parse(execFileSync(python, ['-c', driver], { input, stdio: 'pipe' }));
}

const PROTOCOLS = {
  maxflow: {},
  kattis: { answer: { parts: ['value', 'flow'], layout: 'kattis' } },
  'a cut alone': { input: { header: 'n m', firstNode: 1 }, answer: { parts: ['cut'] } },
  kth: { input: { header: ['n', 's t', 'm'], firstNode: 1 }, answer: { layout: 'kth' } },
  undirected: { input: { header: 'n', undirected: true }, answer: { parts: ['flow', 'value'] } },
  'undirected pairs': { input: { layout: 'dimacs-edge', undirected: true }, answer: { layout: 'counted' } },
  matrix: { input: { layout: 'matrix', header: 'n s t' } },
  'undirected matrix': { input: { layout: 'matrix', header: 'n', undirected: true } },
  'until the end': { answer: { parts: ['cut', 'flow'], layout: 'until-end' } },
  dimacs: { input: { layout: 'dimacs' }, answer: { parts: ['value', 'flow'], layout: 'dimacs' } },
};

const pick = (items, index) => items[index % items.length];
const STRANGERS = [
  '0',
  '1',
  '2',
  '-1',
  '-0',
  '0.5',
  'NaN',
  '1e400',
  '0e400',
  '9'.repeat(30),
  '0x1',
  '1_0',
  '٣',
  'c',
  '.',
];
const EDITS = [
  (token) => token,
  () => '',
  (token) => `${token} ${token}`,
  (token) => `${token}.0`,
  (token) => `+${token}0E-1`,
  (token) => `${token}.000000000000000000001`,
  (token) => `-${token}`,
  (token) => `\ufeff${token}\u00a0\r\n`,
  (token) => `c a comment\n${token}`,
  (token) => String(Number(token) + 1),
  (token) => String(Number(token) - 1),
  (_, choice) => pick(STRANGERS, choice),
];

/** A right answer, another flow or cut, or either with a token changed. */
function outputFor(testCase, protocol, [kind, place, edit, choice]) {
  const best = optimumOf(testCase);
  const answers = [
    best,
    best,
    { ...best, cut: pick(allCuts(testCase.network), choice).side },
    { ...best, flows: best.flows.map(() => 0) },
    { ...best, flows: best.flows.map((flow, edge) => (edge === choice % 8 ? flow + 1 : flow)) },
    {
      ...best,
      flows: testCase.network.edges.map(({ from, to, capacity }, edge) =>
        from === to ? capacity / 2 : best.flows[edge],
      ),
    },
  ];
  const text = writeAnswer(testCase, pick(answers, kind), protocol);
  let index = 0;
  const target = place % text.split(/\s+/).length;
  return text.replace(/\S+/g, (token) => (index++ === target ? pick(EDITS, edit)(token, choice) : token));
}

const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 4, maxLength: 4 });
const samples = fc.sample(fc.tuple(smallNetworks({ maxNodes: 5, maxEdges: 8 }), choices), 250);

describe.each(Object.entries(PROTOCOLS))('the validators for %s', (_, keys) => {
  const limits = { nodes: [2, 4], capacity: [0, 8], selfLoops: false, parallelEdges: false };
  const problem = ownProblem({ ...keys, limits }, { 'networks/a.csv': 'from,to,capacity\ns,t,1\n' });
  const { protocol } = problem.task;
  const programs = kattisPrograms(problem.task, true);
  const cases = samples.map(([network]) => testCaseOf(network, protocol));

  it('accept exactly the outputs that the judge accepts', () => {
    const runs = cases.map((testCase, index) => ({
      input: testCase.input,
      answer: writeAnswer(testCase, optimumOf(testCase), protocol),
      stdin: outputFor(testCase, protocol, samples[index][1]),
    }));
    const ours = runs.map(({ stdin }, index) =>
      assess(cases[index], stdin, protocol).verdict === 'accepted' ? 42 : 43,
    );
    const theirs = statuses(programs['output_validators/validate/validate.py'], runs);
    expect(runs.filter((_, index) => theirs[index] !== ours[index])).toEqual([]);
    expect(new Set(ours)).toEqual(new Set([42, 43]));
  });

  it('accept exactly the inputs within the limits, and none that is laid out otherwise', () => {
    const legal = cases.map((testCase) => !limitFault(testCase.instance, problem.task.limits));
    const { input } = cases[legal.indexOf(true)];
    const untidy = [
      '',
      'x',
      `${input}\n`,
      `${input}1\n`,
      ` ${input}`,
      input.replace(/\d/, '0$&'),
      input.replace('\n', '\r\n'),
    ];
    const runs = [...cases.map((testCase) => testCase.input), ...untidy].map((stdin) => ({ stdin }));
    expect(statuses(programs['input_validators/validate.py'], runs)).toEqual(
      runs.map((_, index) => (legal[index] ? 42 : 43)),
    );
  });
});

it('has an accepted solution for each protocol', async () => {
  // Each goes in a namespace of its own, so that one build serves them all.
  const problems = await Promise.all(
    Object.values(PROTOCOLS).map((keys) => built(ownProblem({ ...keys, groups: FEW_TESTS }))),
  );
  const sources = problems.map(({ task }) => kattisPrograms(task, true)['submissions/accepted/dinic.cpp']);
  const calls = sources.map((_, index) => `if (*words[1] == '${index}') p${index}::solve();`);
  const folder = tempFolder({
    'all.cpp': [
      ...sources[0].match(/^#include.*/gm),
      ...sources.map(
        (text, index) =>
          `namespace p${index} {\n${text.replace(/^#include.*/gm, '').replace('int main()', 'void solve()')}}`,
      ),
      `int main(int, char** words) { ${calls.join(' ')} }`,
    ].join('\n'),
  });
  execFileSync('g++', ['-std=c++11', '-o', 'all', 'all.cpp'], { cwd: folder });
  problems.forEach(({ tests, task: { protocol } }, index) => {
    for (const testCase of tests.map((test) => test.testCase())) {
      const output = execFileSync(join(folder, 'all'), [String(index)], { input: testCase.input }).toString();
      expect(assess(testCase, output, protocol).findings).toEqual([]);
    }
  });
});

it('writes a package in the legacy format, whose validator exits 42 and 43 and keeps the test to the judge', async () => {
  const groups = [{ name: 'shown', weight: 1, samples: true }, ...FEW_TESTS];
  const files = { 'networks/shown/a.txt': '2 1 0 1\n0 1 777\n', 'networks/few/网络.txt': '2 0 0 1\n' };
  const out = tempFolder();
  const problem = ownProblem({ groups }, files);
  const { path: folder } = await exportProblem(problem, 'kattis', out);
  expect(readdirSync(out)).toEqual([expect.stringMatching(/^[a-z0-9]+$/)]);
  const paths = readdirSync(folder, { recursive: true });
  expect(
    paths.flatMap((path) => path.split(sep)).filter((name) => !/^[a-z0-9][\w.-]*[a-z0-9]$/i.test(name)),
  ).toEqual([]);
  expect(paths.filter((path) => /secret.*\.ans$/.test(path))).toHaveLength(3);
  expect(parse(readFileSync(join(folder, 'problem.yaml'), 'utf8'))).toMatchObject({
    name: 'Mine',
    validation: 'custom',
  });

  const feedback = tempFolder();
  const sample = join(folder, 'data/sample/1-shown-a');
  const run = (args, input) => spawnSync(python, args, { cwd: folder, input }).status;
  const validate = (output) =>
    run(['output_validators/validate/validate.py', `${sample}.in`, `${sample}.ans`, `${feedback}/`], output);
  expect(run(['input_validators/validate.py'], readFileSync(`${sample}.in`))).toBe(42);
  expect(validate(readFileSync(`${sample}.ans`))).toBe(42);
  expect(validate(Buffer.from([0xff, 0, 0x80]))).toBe(43);
  expect(validate('5 5 1 0')).toBe(43);
  expect(readFileSync(join(feedback, 'judgemessage.txt'), 'utf8')).toContain('777');
  expect(readFileSync(join(feedback, 'teammessage.txt'), 'utf8')).toBe('The value is wrong.\n');
  await expect(exportProblem(problem, 'kattis', out)).rejects.toThrow(/already exists/);
});

it.each([
  [{ input: { via: 'file' } }, /file argument/],
  [{ input: { layout: 'csv' } }, /named nodes/],
  [{ input: { decimals: 1 } }, /decimal/],
  [{ answer: { pattern: 'Flow: {value}' } }, /pattern/],
])('refuses %j', async (keys, words) => {
  await expect(kattisPackage(ownProblem({ ...keys, groups: FEW_TESTS }))).rejects.toThrow(words);
});

it("prints a statement's special characters, and obeys none", () => {
  const tex = latexStatement('100% & more', 'Pay $5 for `a_b` \\input{x}, n ≤ 5\n\n    \\end{verbatim} …');
  expect(tex).toContain('\\problemname{100\\% \\& more}');
  expect(tex).toContain('Pay \\$5 for \\texttt{a\\_b} \\textbackslash{}input\\{x\\}, n $\\le$ 5');
  expect(tex).toContain('\\begin{verbatim}\n\\end {verbatim} ...\n\\end{verbatim}');
});
