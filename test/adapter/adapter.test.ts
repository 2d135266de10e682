/** A problem's adapter.py, which puts a proved task in a course's own format. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeNewFiles } from '../../grader/output/write.js';
import { loadProblem, verifyProblem } from '../../grader/problem/load-problem.js';
import { withOnlyInput } from '../../grader/problem/only-input.js';
import { startersOf } from '../../grader/problem/starters.js';
import { statementText } from '../../grader/problem/statement-text.js';
import { forStudent } from '../../grader/result/student-view.js';
import { describeFailure } from '../../grader/tasks/findings.js';
import { Tokens } from '../../grader/tasks/tokens.js';
import { neverCancelling, PYTHON_FLOW } from '../assignments/student-code.js';
import { FEW_TESTS, inputsOf, ownProblem, SMALLEST_TRAP } from '../problem/own-problem.js';
import { tempFolder } from '../support/folders.js';
import { useJudge } from '../support/shared-runner.js';

const judge = useJudge();
const r = String.raw;

/** The course separates numbers with semicolons, and labels each answer. */
const FUNCTIONS = {
  write_input: 'def write_input(text): return text.replace(" ", ";")',
  read_input: 'def read_input(text): return text.replace(";", " ")',
  read_output: `def read_output(text, output):
    if "flow=" not in output: raise ValueError("No line starts with flow=")
    return output.replace("flow=", "")`,
  write_output: r`def write_output(text, answer): return "".join(f"flow={value}\n" for value in answer.split())`,
};
const adapted = (changes = {}, files = {}, keys = {}) =>
  ownProblem(
    { answer: { parts: ['value'] }, groups: FEW_TESTS, ...keys },
    { 'adapter.py': Object.values({ ...FUNCTIONS, ...changes }).join('\n'), ...files },
  );
const READ = `${PYTHON_FLOW}words.extend(reversed(open(0).read().replace(";", " ").split()))\n`;
const ANSWER = 'n, m, s, t = take(4); print(f"flow={solve(rows(m, 3), s, t).value}")';
const OWN_FILE = '3;2;0;2\r\n0;1;4\r\n  1;2;3';

test('a failure among many cases is shrunk, named and shown in their format', async () => {
  const problem = adapted({}, {}, { input: { cases: 'count' } });
  const program = `${READ}for _ in range(*take(1)): ${ANSWER}`;
  expect(await verifyProblem(problem)).toEqual([]);
  expect((await judge({ 'a.py': program }, problem)).score).toBe(100);
  const twoCases = `2\n2 1 0 1\n0 1 3\n6 8 0 5\n${SMALLEST_TRAP}5 0 1\n`.replaceAll(' ', ';');
  const onOwnFile = adapted(
    {},
    { 'networks/1.in': twoCases },
    { input: { cases: 'count' }, groups: undefined },
  );
  expect(await judge({ 'a.py': neverCancelling(program) }, onOwnFile)).toMatchObject({
    diagnosis: { kind: 'no-reverse-edges' },
    counterexample: { input: expect.stringMatching(/^1\n6;7;/), output: 'flow=1\n', rightOutput: 'flow=2\n' },
  });
});

test('one process serves every test, wherever the problem is loaded from', async () => {
  const problem = adapted({
    write_input: 'import random\nME = random.random()\ndef write_input(text): return str(ME)',
    read_input: '',
  });
  const copy = join(tempFolder(), 'copy');
  writeNewFiles(copy, problem.files, '');
  const inputs = [await inputsOf(problem), await inputsOf(loadProblem(copy))].flatMap(Object.values);
  expect([inputs.length, new Set(inputs).size]).toEqual([4, 1]);
});

test("the course's own files reach programs as they are, and their answers are checked", async () => {
  const withAnswer = (answer) => adapted({}, { 'networks/1.in': OWN_FILE, 'networks/1.ans': answer });
  expect((await inputsOf(withAnswer('flow=3')))['1']).toBe(OWN_FILE);
  await expect(verifyProblem(withAnswer('flow=4'))).rejects.toThrow(/1.ans: .*the maximum flow is 3/);
  const file = { file: 'mine.txt', bytes: Buffer.from(OWN_FILE) };
  expect((await judge({ 'a.py': READ + ANSWER }, withOnlyInput(adapted(), file))).verdict).toBe('accepted');
  expect(() => withOnlyInput(adapted({ read_input: '' }), file)).toThrow('cannot read an input');
});

test('nothing that a student reads is in our format', async () => {
  const problem = adapted();
  const told = async (output) => {
    const result = await judge({ 'a.py': `print("${output}")` }, problem, { explain: false });
    return [result.verdict, ...describeFailure(problem.kind, forStudent(result, 'everything').tests[0])];
  };
  expect(await told('7')).toEqual(['malformed-output', 'No line starts with flow=.']);
  expect(await told('flow=1 extra')).toContain('The output has "extra" where that does not fit.');
  expect(statementText(problem)).not.toMatch(/n m s t/);
  expect(startersOf(problem)).toEqual([]);
});

describe("a fault in an adapter is the instructor's", () => {
  test.each([
    [
      { write_input: 'def write_input(text): return 1 / 0' },
      /adapter failed in write_input: adapter.py, line 1[^]*ZeroDivision/,
    ],
    [{ write_input: 'def write_input(text): raise ValueError("no")' }, /failed in write_input/],
    [{ write_output: 'def write_output(text, answer): pass' }, /must return a str, not NoneType/],
    [
      { write_output: 'def write_output(text, answer): return answer' },
      /would get malformed-output[^]*No line starts/,
    ],
    [{ read_input: 'def read_input(text): return "2 1 0 1 0 1 999"' }, /does not undo write_input/],
    [{ read_input: 'def read_input(text:' }, /SyntaxError/],
    [{ write_input: 'import os\ndef write_input(text): os._exit(3)' }, /ended with status 3/],
  ])('and is reported before anyone is judged (%#)', (changes, message) =>
    expect(verifyProblem(adapted(changes))).rejects.toThrow(message),
  );

  test('and costs no marks', async () => {
    const problem = adapted({ read_output: 'def read_output(text, output): return output.split("=")[1]' });
    expect(await verifyProblem(problem)).toEqual([expect.stringContaining('crashes on an empty output')]);
    expect((await judge({ 'a.py': 'print(3)' }, problem)).verdict).toBe('judge-error');
  });
});

test('a refused format points to adapters, and a slip of typing does not', () => {
  expect(() => ownProblem({ extends: 'baseball', answer: { pattern: '{name} is out' } })).toThrow(
    'adapter.py',
  );
  expect(() => ownProblem({ input: { edge: 'u -> v' } })).toThrow('adapter.py');
  expect(() => ownProblem({ input: { heeder: 'n m' } })).toThrow(/Did you mean "header"\?$/);
});

test.each([
  ['maxflow-labelled', /^Maximum flow: \d+\nEdge \d+ -> \d+: \d+\n[^]*Source side: \{\d/],
  ['baseball-prose', /is eliminated by the subset R = \{ \w+/],
])('the example %s reads what it writes', async (name, sample) => {
  const whole = ownProblem({ extends: name });
  const problem = { ...whole, tests: whole.tests.slice(0, 8) };
  expect(await verifyProblem(problem)).toEqual([]);
  const cases = await Promise.all(problem.tests.map((each) => each.testCase()));
  expect((await Promise.all(cases.map(problem.task.rightOutput))).join('')).toMatch(sample);
  expect((await problem.task.assess(cases[0], new Tokens('5\n'))).verdict).toBe('malformed-output');
});
