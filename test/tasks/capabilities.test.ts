/** Runs the manual's table of task by capability. A "yes" must work, and a dash must be refused or absent. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { explain } from '../../grader/explain/explain.js';
import { kattisPrograms } from '../../grader/export/kattis/programs.js';
import { writeNewFiles } from '../../grader/output/write.js';
import { loadProblem, verifyProblem } from '../../grader/problem/load-problem.js';
import { problemFromTests } from '../../grader/problem/new-problem.js';
import { startersOf } from '../../grader/problem/starters.js';
import { TASKS } from '../../grader/tasks/tasks.js';
import { Tokens } from '../../grader/tasks/tokens.js';
import { solve } from '../../reference/solvers.js';
import { built, ownProblem } from '../problem/own-problem.js';
import { flowjudge, root } from '../support/cli.js';
import { tempFolder } from '../support/folders.js';
import { MISBEHAVIOURS } from './misbehaviours.js';

const python = execFileSync('python3', ['-c', 'import sys; print(sys.executable)']).toString().trim();
const proved = [...TASKS].filter(([, kind]) => kind.standard).map(([name]) => name);

const BUNDLED = Object.fromEntries(
  proved.map((task) => [task, loadProblem(TASKS.get(task).standard.problem)]),
);

/** The task's bundled problem under other keys, with only its small tests. */
function problemOf(task, keys = {}) {
  const name = JSON.stringify([task, keys]);
  if (!problems.has(name)) problems.set(name, smallProblem(task, keys));
  return problems.get(name);
}
const problems = new Map();

async function smallProblem(task, keys) {
  const bundled = TASKS.get(task).standard.problem;
  const groups = BUNDLED[task].groups.filter(({ name }) => !/size|efficiency/.test(name));
  const problem = await built(
    ownProblem({ extends: bundled, groups: groups.map(({ name }) => ({ name })), ...keys }),
  );
  return { ...problem, tests: problem.tests.filter((each) => each.testCase().size < 300) };
}

/** Every test reads back as it was written, its right output is accepted, and the Python starter gives a readable one. */
async function worksUnder(task, keys, sign) {
  const problem = await problemOf(task, keys);
  const cases = problem.tests.map((each) => each.testCase()).filter((_, index) => index % 2 === 1);
  for (const testCase of cases) {
    const [source] = problem.task.read(
      { file: 'test', bytes: Buffer.from(testCase.input) },
      { note: expect.unreachable },
    );
    const again = source.build();
    expect(again.input).toBe(testCase.input);
    expect(problem.task.assess(again, new Tokens(problem.task.rightOutput(again))).findings).toEqual([]);
  }
  const testCase = cases.find(({ size }) => size > 12);
  expect(testCase.input + problem.task.rightOutput(testCase)).toMatch(sign);
  const { text } = startersOf(problem).find(({ language }) => language === 'python');
  const printed = execFileSync(python, ['-c', text], { input: testCase.input }).toString();
  expect(problem.task.assess(testCase, new Tokens(printed)).verdict).not.toBe('malformed-output');
  if (task !== 'max-flow' && !keys.answer?.pattern) exportsToKattis(problem);
}

/** The package's solution and the judge accept each other's answers, and its validator rejects another test's. */
function exportsToKattis({ task, tests }) {
  const programs = kattisPrograms(task, true);
  const cases = tests.map((each) => each.testCase()).filter(({ size }) => size < 60);
  const outputs = cases.map((testCase) => task.rightOutput(testCase));
  const runs = cases.map(({ input }, index) => ({
    input,
    answer: outputs[index],
    other: outputs.at(index - 1),
  }));
  const driver = readFileSync(join(root, 'test/tasks/programs/run-package.py'), 'utf8');
  const { stdout, stderr } = spawnSync(python, ['-c', driver], {
    input: JSON.stringify([programs, runs]),
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  JSON.parse(stdout).forEach(({ valid, solved, statuses }, index) => {
    const status = (output) =>
      task.assess(cases[index], new Tokens(output)).verdict === 'accepted' ? 42 : 43;
    expect([valid, status(solved), ...statuses]).toEqual([42, 42, 42, 42, status(runs[index].other)]);
  });
}

/** Judges and explains a program that runs in this process. It gives what it prints, or how its run ends. */
async function explained(problem, program) {
  const probe = async (testCase, cpuLimitMs = 1000) => {
    const made = program(testCase, problem.task);
    const run = {
      testCase,
      cpuMs: 1,
      memoryKb: 1000,
      stdout: '',
      stderr: '',
      ...(typeof made === 'string' ? { stdout: made } : made),
    };
    if (run.cpuMs > cpuLimitMs) return { ...run, cpuMs: cpuLimitMs, verdict: 'time-limit' };
    const assessment = run.verdict ? undefined : problem.task.assess(testCase, new Tokens(run.stdout));
    return { ...run, assessment, verdict: run.verdict ?? assessment.verdict };
  };
  const attempts = [];
  for (const each of problem.tests) attempts.push({ test: each, attempt: await probe(each.testCase()) });
  return explain({ problem, attempts, probe });
}

const declaring = (keys, sign) => ({
  works: (task) => worksUnder(task, keys, sign),
  isAbsent: (task) => expect(problemOf(task, keys)).rejects.toThrow(/problem.yaml/),
});

const diagnosing = (kind, keys) => ({
  async works(task) {
    const problem =
      kind === 'recursion-depth'
        ? await built({
            ...BUNDLED[task],
            tests: BUNDLED[task].tests.filter(({ group }) => group === 'size'),
          })
        : await problemOf(task, keys);
    const { diagnosis, counterexample } = await explained(problem, MISBEHAVIOURS[kind]);
    expect(diagnosis?.kind).toBe(kindIn(task, kind));
    expect(diagnosis.evidence.join(' ')).not.toMatch(/undefined|NaN|\[object|\{[st]\}/);
    expect(counterexample.edgeCount ?? counterexample.teamCount - 1).toBeGreaterThan(0);
  },
  isAbsent: async (task) =>
    expect(Object.keys((await problemOf(task)).task.explainer.mistakes())).not.toContain(kind),
});

function kindIn(task, kind) {
  const own = {
    'marks-not-cleared': 'nodes-not-shared',
    'parallel-edges-overwritten': 'parallel-edges-merged',
  };
  return (task === 'disjoint-paths' && own[kind]) || kind;
}

const CAPABILITIES = {
  '`init --from`': {
    async works(task) {
      const { tests, task: original } = await problemOf(task);
      const files = [...tests.slice(0, 9), ...tests.slice(-3)].flatMap((each, index) => [
        [`t${index}.dat`, each.testCase().input],
        ...(index === 3 ? [] : [[`t${index}.res`, original.rightOutput(each.testCase())]]),
      ]);
      const [from, folder] = [tempFolder(Object.fromEntries(files)), join(tempFolder(), 'found')];
      const { files: written, notices } = await problemFromTests('Found', from, task);
      writeNewFiles(folder, written, '');
      const found = loadProblem(folder);
      expect(found.task.statement.input).toEqual(original.statement.input);
      expect(found.task.statement.output).toEqual(original.statement.output);
      expect([await verifyProblem(found), notices[1]]).toEqual([
        [],
        expect.stringMatching(/no answer.*1 input/),
      ]);
      if (task === 'matching')
        await expect(problemFromTests('Found', from)).rejects.toThrow('--task matching');
    },
  },
  '`generate`': {
    async works(task) {
      const { problem } = TASKS.get(task).standard;
      const { stdout } = await flowjudge(['generate', 'random', '--problem', problem]);
      const [source] = BUNDLED[task].task.read(
        { file: 'test', bytes: Buffer.from(stdout) },
        { note: expect.unreachable },
      );
      expect(source.size).toBeGreaterThan(5);
    },
  },
  'Kattis export': { works: async (task) => exportsToKattis(await problemOf(task)) },
  'Growth tables': {
    async works(task) {
      const limits = task === 'baseball' ? { teams: [1, 30] } : {};
      const problem = await built(
        ownProblem({ extends: TASKS.get(task).standard.problem, limits, groups: [{ name: 'size' }] }),
      );
      const largest = Math.max(...problem.tests.map((each) => each.testCase().size));
      const slow = (testCase, { rightOutput }) => ({
        stdout: rightOutput(testCase),
        cpuMs: Math.ceil(1500 * (testCase.size / largest) ** 2),
      });
      const { growth } = await explained(
        {
          ...problem,
          tests: problem.tests.filter((each) => each.testCase().size > largest * 0.85).slice(0, 1),
        },
        slow,
      );
      expect(growth.rows.map(({ verdict }) => verdict).join()).toMatch(/^(accepted,){2,}time-limit$/);
    },
  },
  'Named nodes': declaring({ input: { named: true } }, /\ba\b/),
  Matrices: declaring({ input: { layout: 'matrix' } }, /^(\d+ ){2,}\d+\n(\d+ ){2,}\d+$/m),
  'Undirected edges': declaring({ input: { undirected: true } }, /\d/),
  '`answer.pattern`': declaring({ answer: { pattern: 'Best: {value}' } }, /^Best: \d/m),
  '`limits.isolatedNodes`': declaring({ limits: { isolatedNodes: false } }, /\d/),
  'Debug output': diagnosing('debug-output'),
  'A constant answer': diagnosing('constant-answer'),
  'Recursion depth': diagnosing('recursion-depth'),
  Overflow: diagnosing('int32-overflow'),
  'Numbering off by one': diagnosing('off-by-one-ids'),
  'Parallel edges overwritten': diagnosing('parallel-edges-overwritten'),
  'Direction ignored': diagnosing('treated-as-undirected'),
  'Direction added': diagnosing('treated-as-directed', { input: { undirected: true } }),
  'Marks not cleared': diagnosing('marks-not-cleared'),
};

const manual = readFileSync(join(root, 'docs/tasks.md'), 'utf8');
const [[, ...columns], , ...rows] = /^\| Capability[^]*?\n\n/m
  .exec(manual)[0]
  .trim()
  .split('\n')
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

test('the table has every proved task and every capability', () => {
  expect(columns).toEqual(proved.map((task) => `\`${task}\``));
  expect(rows.map(([name]) => name)).toEqual(Object.keys(CAPABILITIES));
});

describe.each(rows)('%s', (name, ...cells) => {
  test.each(proved.map((task, column) => [task, cells[column]]))('%s: %s', (task, cell) =>
    CAPABILITIES[name][{ yes: 'works', '–': 'isAbsent' }[cell]](task),
  );
});

describe.each(['max-flow', 'disjoint-paths'])(
  '%s, undirected, with only the edges of a cut asked for',
  (task) => {
    const keys = {
      input: { undirected: true, ...(task === 'max-flow' && { edge: 'u v' }) },
      answer: { parts: ['cut'], cut: 'edges' },
    };

    /** A program that sends flow along each edge one way only, and lists every edge between the sides that it finds. */
    const oneWay =
      (countOf) =>
      ({ instance }) => {
        const { value, cut } = solve(instance);
        const crossing = instance.edges.filter(({ from, to }) => cut.includes(from) !== cut.includes(to));
        return [countOf(value, crossing), ...crossing.map(({ from, to }) => `${from} ${to}`)].join('\n');
      };

    test.each([
      ['its value', (value) => value],
      ['the length of its list', (_, crossing) => crossing.length],
    ])('a program that reads edges as directed is told so, when its count is %s', async (_, countOf) => {
      const { diagnosis } = await explained(await problemOf(task, keys), oneWay(countOf));
      expect(diagnosis?.kind).toBe('treated-as-directed');
    });
  },
);
