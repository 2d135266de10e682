import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { InputError } from '../../grader/input-error.js';
import { bundledProblems } from '../../grader/problem/folder.js';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { checkSchema, taskSchema } from '../../grader/problem/schema-check.js';
import { DEFAULT_RUN_LIMITS } from '../../grader/run/settings.js';
import { INPUT_LAYOUTS } from '../../grader/tasks/kit/graph/dialect.js';
import { TASKS } from '../../grader/tasks/tasks.js';
import { tempFolder } from '../support/folders.js';
import { ownProblem } from './own-problem.js';

const ONE_TEST = { 'networks/one.txt': '2 1 0 1\n0 1 5\n' };
const schema = JSON.parse(readFileSync('schemas/problem.schema.json', 'utf8'));
const flowKeys = schema.allOf[0].then;

function faultOf(load) {
  try {
    load();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('It loaded.');
}

describe('a mistake in problem.yaml gets its line and a remedy', () => {
  const group = (keys) => `groups:\n  - name: a\n    weight: 1\n    ${keys}`;
  it.each([
    ['limit:\n  nodes: [2, 9]', 3, /unknown key "limit"\nDid you mean "limits"\?/],
    ['limits:\n  nodes: [2, 9]\n  cpu_seconds: 2', 5, /Did you mean "cpuSeconds"\?/],
    ['limits:\n  memory: 256', 4, /Did you mean "memoryMb"\?/],
    ['limits:\n  memoryMb: 256MB', 4, /must be a whole number, not "256MB"\n.*bare number/],
    ['limits:\n  nodes: 100', 4, /must be a list, not 100\n.*\[2, 500\]/],
    ['limits:\n  nodes: [9, 2]', 4, /runs backwards\nWrite \[2, 9\]/],
    ['limits:\n  nodes: [1, 9]', 4, /must be at least 2, not 1/],
    ['limits:\n  cpuSeconds: .nan', 4, /must be a number, not NaN/],
    ['limits:\n  capacity: [0, 0]', 4, /no whole number above 0/],
    ['limits:\n  nodes: [2, 3]\n  edges: [7, 9]\n  parallelEdges: false', 5, /room for only 6 edges/],
    ['header: n m', 3, /unknown key "header"\nIndent it under "input"\.$/],
    ['limits:\ncpuSeconds: 2', 3, /line 4: unknown key "cpuSeconds"\nIndent it under "limits"/],
    ['answer:\n  parts: value, flow', 4, /Put it in brackets: \[value, flow\]$/],
    ['input:\n  firstNode: 2', 4, /must be one of 0, 1, not 2\n(?!Did you mean)/],
    ['feedback: finding', 3, /Did you mean "findings"\?/],
    ['input:\n  undirected: yes', 4, /must be true or false, not "yes"/],
    ['input:\n  header: n m s', 4, /both s and t, or neither/],
    ['input:\n  layout: dimacs\n  firstNode: 0', 5, /dimacs layout settles "firstNode"/],
    ['answer:\n  parts:\n    - value\n    - flows', 6, /Did you mean "flow"\?/],
    ['answer:\n  pattern: Max flow: {value}', 4, /not valid YAML.*\n.*quotes/],
    ["answer:\n  pattern: 'Max flow: (\\d+)'", 4, /not a regular expression/],
    ['answer: { parts: [value] }\ncredit:\n  cut: 20', 5, /the answer has no cut/],
    ['answer: { parts: [value] }\ncredit: { value: 0 }', 4, /no part of the answer earns/],
    ['extends: max-flow', 3, /Did you mean "maxflow"\?/],
    ['languages:\n  ruby:\n    extensions: [.rb]', 4, /needs "run"/],
    ['languages:\n  pyhton: { timeFactor: 5 }', 4, /Did you mean "python"\?/],
    ['languages:\n  c: {}\n  C++: {}', 5, /C\+\+ is "cpp"/],
    ['languages:\n  c:\n    run: ["{progam}"]', 5, /Did you mean "\{program\}"\?/],
    ['languages:\n  constructor: {}', 4, /not a bundled language/],
    ['groups:\n  - { name: a, weight: 1 }\n  - { name: A, weight: 1 }', 5, /two groups named "A"/],
    ['groups:\n  - { name: a, weight: 1 }\n  - { name: b, weight: 1 }', 5, /"b" has no tests/],
    ['groups:\n  - { name: a, weight: 0 }', 3, /nothing can be earned/],
    ['groups:\n  - { name: ../a, weight: 1 }', 4, /cannot be "..\/a"/],
    ['extends: maxflow\ngroups:\n  - name: cancelation', 5, /Did you mean "cancellation"\?/],
    ['extends: maxflow\ngroups:\n  - name: samples\n    hidden: true', 6, /cannot be hidden/],
    [group('generate:\n      - family: gird'), 7, /Did you mean "grid"\?/],
    [group('generate:\n      - family: grid\n        with: { row: 3 }'), 8, /Did you mean "rows"\?/],
    [group('generate:\n      - family: grid\n        with: { rows: -1 }'), 8, /must be from/],
    [`${group('generate: [{ family: ak }]')}\nlimits: { nodes: [2, 3] }`, 6, /even the smallest/],
    ['limits:\n\tnodes: [2, 9]', 4, /tab\nIndent with spaces/],
    ['title: Again', 3, /given twice/],
  ])('%j', (lines, line, words) => {
    const fault = faultOf(() => ownProblem(lines, ONE_TEST));
    expect(fault.message).toMatch(words);
    expect(fault.where).toMatchObject({ line, file: expect.stringMatching(/problem\.yaml$/) });
  });

  it('lists several mistakes at once, and a misspelt key only once', () => {
    const folder = tempFolder({ 'problem.yaml': 'formatVersion: 1\ntitel: A\nfeedback: all\n' });
    expect(faultOf(() => loadProblem(folder)).message.match(/line \d+: .*/g)).toEqual([
      'line 2: unknown key "titel"',
      'line 3: "feedback" must be one of verdict, findings, everything, not "all"',
    ]);
  });

  it.each([
    ['formatVersion: 2\nnewKey: 1', /format version 2.*\nUpgrade flowjudge/],
    ['title: A', /has no "formatVersion"/],
    ['', /but it is empty/],
  ])('refuses %j', (text, words) => {
    expect(faultOf(() => loadProblem(tempFolder({ 'problem.yaml': text }))).message).toMatch(words);
  });

  it('never crashes, whatever a key holds', async () => {
    const paths = (node, path) => [
      path,
      ...Object.entries(node.properties ?? {}).flatMap(([key, child]) => paths(child, [...path, key])),
      ...(node.items ? paths(node.items, [...path, 0]) : []),
    ];
    const nest = ([step, ...rest], value) =>
      step === undefined ? value : step === 0 ? [nest(rest, value)] : { [step]: nest(rest, value) };
    const path = fc.constantFrom(...paths(schema, []).slice(3), ...paths(flowKeys, []).slice(1));
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(3), fc.boolean());
    await fc.assert(
      fc.asyncProperty(path, value, async (at, held) => {
        try {
          expect((await ownProblem(nest(at, held), ONE_TEST).tests[0].testCase()).input).toContain('5');
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
    );
  });
});

describe('a mistake elsewhere', () => {
  it.each([
    [
      { 'networks/test/a.txt': '2 0 0 1' },
      /a\.txt: its folder, "test", names no group\nDid you mean "tests"/,
    ],
    [{ 'networks/a.txt': '501 0 0 1' }, /a\.txt: .*501 nodes, and the problem allows 2 to 500/],
    [{ 'networks/a.txt': '2 1 0 1\n0 1 x' }, /a\.txt, line 2/],
    [{ 'networks/a.txt': '2 1 0 1\n0 1 2.5' }, /decimals: 1/],
    [{ 'networks/a.txt': 's a inf\na t 3' }, /unlimited: inf/],
    [{ 'networks/a.txt': '# Hm\n# keep: ordre\n2 0 0 1' }, /a\.txt, line 2: .*\nDid you mean "order"/],
    [{ 'networks/a.csv': 'from,to,capacity\nx,y,3\n' }, /# read: --source/],
    [{ 'networks/a.txt': '# read: --sorce 1\n2 0 0 1' }, /line 1: .*\nDid you mean "source"/],
  ])('%j', (files, words) => {
    expect(faultOf(() => ownProblem('', files)).message).toMatch(words);
  });

  it('names what was meant by --problem', () => {
    expect(faultOf(() => loadProblem('maxflw')).message).toMatch(/Did you mean "maxflow"/);
    expect(faultOf(() => loadProblem(tempFolder({ 'problem.yml': '' }))).message).toMatch(
      /Rename problem.yml/,
    );
    expect(faultOf(() => loadProblem('maxflow', { seed: '' })).message).toMatch(/seed is empty/);
  });
});

describe('the schema', () => {
  it('is sound, and describes every key for editors', () => {
    expect(() => new Ajv({ strict: true, allowUnionTypes: true }).compile(schema)).not.toThrow();
    const undescribed = (node) => [
      ...Object.entries(node.properties ?? {}).flatMap(([key, child]) => [
        ...(child === true || child.description ? [] : [key]),
        ...undescribed(child),
      ]),
      ...[node.items, node.additionalProperties].filter(Boolean).flatMap(undescribed),
    ];
    expect([schema, ...Object.values(flowKeys.properties)].flatMap(undescribed)).toEqual([]);
  });

  it.each(bundledProblems())('holds for %s, which is loaded without this check', (name) => {
    const data = parse(readFileSync(`problems/${name}/problem.yaml`, 'utf8'), { merge: true });
    const task = data.task ?? (data.extends ? loadProblem(data.extends).taskName : 'max-flow');
    expect(checkSchema(data, task, (path, reason) => new InputError(`${path.join('.')}: ${reason}`))).toBe(
      data,
    );
  });

  it("holds each task's keys: if not, run npm run schema", () => {
    expect(schema.allOf.map((rule) => rule.then)).toEqual([...TASKS.values()].map(taskSchema));
  });

  it('has the layouts and the defaults that the judge has', () => {
    const { input, limits } = flowKeys.properties;
    expect(input.properties.layout.enum).toEqual(INPUT_LAYOUTS);
    const used = { ...ownProblem('', ONE_TEST).task.limits, ...DEFAULT_RUN_LIMITS };
    const stated = Object.entries({ ...limits.properties, ...schema.properties.limits.properties }).map(
      ([key, { default: usual }]) => [key, Array.isArray(usual) ? { min: usual[0], max: usual[1] } : usual],
    );
    expect(Object.fromEntries(stated)).toEqual(used);
  });
});
