import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadProblem } from '../../grader/problem/load-problem.js';
import { limitFault } from '../../grader/tasks/kit/graph/limits.js';
import { flowTask } from '../../grader/tasks/max-flow/task.js';
import { seededRandom } from '../../problems/generators/random-source.js';
import { built } from '../problem/own-problem.js';
import { LISTED, UNLISTED } from './bugs.js';
import { explainFake, SEARCHES } from './fake-program.js';
import { light, maxflow, reposed } from './problems.js';

const problem = light(maxflow);
const MISTAKES = maxflow.task.explainer.mistakes();
const kattis = {};
for (const name of ['kattis-maxflow', 'kattis-mincut']) kattis[name] = await built(loadProblem(name));
const valueOnly = reposed(problem, { answer: { parts: ['value'] } });

async function kindOf(asked, bug, search) {
  const { diagnosis, probed } = await explainFake(asked, bug, search);
  expect(probed.length).toBeLessThanOrEqual(300);
  expect(probed.map(({ instance }) => limitFault(instance, asked.task.limits)).filter(Boolean)).toEqual([]);
  return diagnosis?.kind;
}

test('every kind has a fake program and a row in the docs', () => {
  const docs = readFileSync(new URL('../../docs/diagnoses.md', import.meta.url), 'utf8');
  expect(Object.keys(LISTED).sort()).toEqual(Object.keys(MISTAKES).sort());
  for (const kind of Object.keys(MISTAKES)) expect(docs).toContain(`| \`${kind}\``);
});

/** These mistakes show in the same way whichever paths are found, so one search is enough. */
const IN_ANY_SEARCH = [
  'debug-output',
  'constant-answer',
  'assumed-terminals',
  'treated-as-undirected',
  'parallel-edges-overwritten',
  'parallel-edges-counted-twice',
  'off-by-one-ids',
  'crash-without-path',
  'cut-sink-side',
  'int32-overflow',
  'float-rounding',
  'recursion-depth',
  'search-revisits-nodes',
];

describe.each(Object.keys(SEARCHES))('searching %s', (search) => {
  const kinds = Object.entries(LISTED).filter(
    ([kind]) => search === 'breadth-first' || !IN_ANY_SEARCH.includes(kind),
  );
  test.each(kinds)('names %s, and shows it on a small network', async (kind, spellings) => {
    for (const bug of spellings) {
      const { diagnosis, counterexample, probed, probe } = await explainFake(problem, bug, search);
      expect(diagnosis?.kind).toBe(kind);
      expect(diagnosis.evidence.join(' ')).not.toMatch(/undefined|NaN|\[object/);
      expect(counterexample).toMatchObject({ confirmed: true, deterministic: true, runs: probed.length });
      expect(counterexample.nodeCount).toBeLessThanOrEqual(
        { 'recursion-depth': 102, 'search-revisits-nodes': 40 }[kind] ?? 8,
      );
      expect(counterexample.edgeCount).toBeGreaterThan(0);
      expect(MISTAKES[kind].fits(await probe(probed.at(-1)))).toBe(true);
    }
  });
});

test('a program that never ends is shown one edge, after only a few more time-outs', async () => {
  const { diagnosis, counterexample, probed } = await explainFake(problem, { hangs: () => true });
  expect([diagnosis, counterexample.edgeCount, counterexample.confirmed]).toEqual([undefined, 1, true]);
  expect(probed.length).toBeLessThanOrEqual(6);
});

describe('says nothing about', () => {
  test.each(Object.entries(UNLISTED))('%s', async (name, bug) => {
    expect(await kindOf(problem, bug, 'breadth-first')).toBeUndefined();
    expect(await kindOf(problem, bug, 'stack')).toBeUndefined();
    // With the value alone, these are right, or rightly called constant.
    if (!/the cut$|^always 0/.test(name)) expect(await kindOf(valueOnly, bug)).toBeUndefined();
  });

  test.each([0.1, 0.3, 0.5, 0.8])('a value that is wrong by chance, %d of the time', async (chance) => {
    for (let seed = 0; seed < 8; seed++) {
      const random = seededRandom(`${chance} ${seed}`);
      const answer = ({ value }) => ({
        value: value + (random.between(0, 99) < 100 * chance ? random.pick([-1, 1]) : 0),
      });
      expect(await kindOf(seed % 2 ? problem : valueOnly, { answer })).toBeUndefined();
    }
  });
});

describe('follows the problem:', () => {
  const ofValue = [
    'no-reverse-edges',
    'parallel-edges-overwritten',
    'opposite-edges-mixed',
    'treated-as-undirected',
    'single-path',
    'stale-bottleneck',
    'int32-overflow',
    'float-rounding',
    'debug-output',
  ];
  const ofCut = ['cut-forward-only', 'cut-from-saturated-edges', 'cut-sink-side'];
  const without = (...kinds) => ofValue.filter((kind) => !kinds.includes(kind));
  test.each([
    ['value only', valueOnly, [...ofValue, 'assumed-terminals', 'off-by-one-ids']],
    [
      'from 1, terminals implied',
      reposed(problem, { input: { header: ['n m'], firstNode: 1 } }),
      [...ofValue, ...ofCut],
    ],
    ['named nodes', reposed(problem, { input: { layout: 'csv' } }), [...ofValue, ...ofCut]],
    [
      'matrix',
      reposed(
        { ...valueOnly, tests: valueOnly.tests.filter(({ group }) => group !== 'size') },
        { input: { layout: 'matrix', header: ['n s t'] } },
      ),
      without('parallel-edges-overwritten'),
    ],
    [
      'undirected',
      reposed(valueOnly, { input: { undirected: true } }),
      ['single-path', 'parallel-edges-overwritten', 'int32-overflow'],
    ],
    [
      'kattis-maxflow',
      light(kattis['kattis-maxflow']),
      ['no-reverse-edges', 'cancelled-flow-not-subtracted', 'single-path'],
    ],
    [
      'kattis-mincut',
      light(kattis['kattis-mincut']),
      [...ofCut, 'no-reverse-edges', 'treated-as-undirected', 'debug-output'],
    ],
  ])('%s', async (_, asked, kinds) => {
    const named = [];
    for (const kind of kinds) named.push(await kindOf(asked, LISTED[kind][0]));
    expect(named).toEqual(kinds);
  });

  test('lower limits on nodes and edges', async () => {
    const limits = {
      ...problem.task.limits,
      nodes: { min: 20, max: 500 },
      edges: { min: 20, max: 5000 },
    };
    const tests = problem.tests.filter((each) => !limitFault(each.testCase().instance, limits));
    for (const kind of ['no-reverse-edges', 'treated-as-undirected', 'cut-forward-only']) {
      expect(
        await kindOf(
          { ...problem, task: flowTask({ protocol: problem.task.protocol, limits }), tests },
          LISTED[kind][0],
        ),
      ).toBe(kind);
    }
  });
});

test('of two mistakes, names the one in the flow, and shows that one', async () => {
  const both = { ...LISTED['no-reverse-edges'][0], ...LISTED['cut-sink-side'][0] };
  const { diagnosis, counterexample } = await explainFake(problem, both);
  expect(diagnosis.kind).toBe('no-reverse-edges');
  expect(counterexample.findings[0].kind).toBe('not-maximum');
});

test('names a mistake in the flow of a program that prints no cut yet', async () => {
  const print = (text) => text.split('\n').slice(0, 2).join('\n');
  expect(await kindOf(problem, { ...LISTED['no-reverse-edges'][0], print })).toBe('no-reverse-edges');
});

test('shows a wrong answer rather than name a slowness', async () => {
  const answer = ({ value }) => ({ value: value === 23 ? 24 : value });
  const { diagnosis, counterexample } = await explainFake(problem, {
    ...LISTED['slow-augmentation'][0],
    answer,
  });
  expect([diagnosis, counterexample.verdict]).toEqual([undefined, 'wrong-answer']);
});
