import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explain } from '../../grader/explain/explain.js';
import { limitFault } from '../../grader/tasks/kit/graph/limits.js';
import { contracted, inReadingOrder, withoutParallelPair } from '../../grader/tasks/kit/graph/simplify.js';
import { STANDARD_PROTOCOL } from '../../grader/tasks/max-flow/protocol.js';
import { generateNetwork } from '../../problems/generators/families.js';
import { networkFault } from '../../reference/network.js';
import { solve } from '../../reference/solvers.js';
import { network, smallNetworks } from '../support/networks.js';
import { crashingIf, LISTED } from './bugs.js';
import { explainFake, fakeProgram, SEARCHES } from './fake-program.js';
import { problemOf } from './problems.js';

const [greedy] = LISTED['no-reverse-edges'];
const random = (nodes, edges, seed, odd = 0) => generateNetwork('random', { nodes, edges, odd }, `${seed}`);
const hasLoop = ({ edges }) => edges.some(({ from, to }) => from === to);
const looped = network(4, 0, 3, [
  [0, 1, 7],
  [1, 1, 5],
  [1, 2, 8],
  [2, 3, 9],
]);

async function* randomFailures(bug, search, count) {
  for (let seed = 0; count > 0; seed++) {
    const problem = problemOf({ large: random(50, 200, seed) });
    const { assessment } = await fakeProgram(problem.task.protocol, bug, search)(problem.tests[0].testCase());
    if (assessment.right.value) continue;
    count--;
    yield problem;
  }
}

test.each(Object.keys(SEARCHES))('shrinks random 50-node failures of a greedy %s search', async (search) => {
  for await (const problem of randomFailures(greedy, search, 3)) {
    const { counterexample } = await explainFake(problem, greedy, search);
    expect(counterexample).toMatchObject({ fromTest: 'large', confirmed: true, verdict: 'wrong-answer' });
    expect(counterexample.findings[0].kind).toBe('not-maximum');
    expect(counterexample.nodeCount).toBeLessThanOrEqual(8);
    expect(counterexample.runs).toBeLessThanOrEqual(300);
  }
});

test('gives the same explanation every time', async () => {
  const problem = problemOf({ only: random(30, 120, 1) });
  const [first, second] = [
    await explainFake(problem, { paths: 2 }),
    await explainFake(problem, { paths: 2 }),
  ];
  expect(second.counterexample).toEqual(first.counterexample);
  expect(second.probed.map(({ input }) => input)).toEqual(first.probed.map(({ input }) => input));
});

test('shrinks a crash to what causes it', async () => {
  const { counterexample } = await explainFake(
    problemOf({ only: random(40, 150, 1, 30) }),
    crashingIf(hasLoop),
  );
  expect(counterexample).toMatchObject({
    verdict: 'runtime-error',
    input: '3 1 0 2\n1 1 1\n',
    confirmed: true,
  });
  expect(counterexample.stderr).toContain('RangeError');
});

test('does not slip from one crash to another', async () => {
  const read = (given) => {
    if (given.nodeCount < 3) throw new TypeError('too few');
    if (hasLoop(given)) throw new RangeError('loop');
  };
  const { counterexample } = await explainFake(problemOf({ looped }), { read });
  expect(counterexample).toMatchObject({ nodeCount: 3, edgeCount: 1, stderr: 'RangeError: loop' });
});

test('finds the exact size at which an array is too short', async () => {
  const bug = crashingIf(({ nodeCount }) => nodeCount > 100);
  const { counterexample } = await explainFake(problemOf({ only: random(400, 900, 1) }), bug);
  expect(counterexample).toMatchObject({ nodeCount: 101, edgeCount: 1 });
});

test('keeps an edge with flow on it when the fault would show without', async () => {
  const problem = problemOf({ empty: network(2, 0, 1, []), looped });
  const { counterexample } = await explainFake(problem, LISTED['cut-sink-side'][0]);
  expect(counterexample.input).toBe('2 1 0 1\n0 1 1\n');
});

test('does not leave parallel edges that have no part in the fault', async () => {
  const problem = problemOf({
    only: network(2, 0, 1, [
      [0, 1, 3],
      [0, 1, 4],
    ]),
  });
  const { counterexample } = await explainFake(problem, { paths: 1 });
  expect(counterexample.input).toBe('3 3 0 2\n0 1 1\n0 2 1\n1 2 1\n');
});

describe('time-outs', () => {
  test('an endless loop shrinks under a short limit, and is confirmed under the whole one', async () => {
    const problem = problemOf({ fine: network(2, 0, 1, [[0, 1, 3]]), looped });
    const fake = fakeProgram(problem.task.protocol, { hangs: hasLoop });
    const attempts = await Promise.all(
      problem.tests.map(async (test) => ({ test, attempt: await fake(test.testCase()) })),
    );
    const limits = [];
    const probe = (testCase, limit) => (limits.push(limit), fake(testCase, limit));
    const { counterexample } = await explain({ problem, attempts, probe });
    expect(counterexample).toMatchObject({
      verdict: 'time-limit',
      input: '3 1 0 2\n1 1 1\n',
      confirmed: true,
    });
    expect(limits.pop()).toBeUndefined();
    expect(Math.max(...limits)).toBeLessThan(300);
  });

  test('a smaller network that only passes the short limit is not offered', async () => {
    const problem = problemOf({ looped });
    const [test] = problem.tests;
    const probe = (testCase, limit) =>
      fakeProgram(problem.task.protocol, {
        hangs: () => limit !== undefined || testCase.input === test.testCase().input,
      })(testCase, limit);
    const { counterexample } = await explain({
      problem,
      attempts: [{ test, attempt: await probe(test.testCase()) }],
      probe,
    });
    expect(counterexample).toMatchObject({
      input: test.testCase().input,
      confirmed: true,
      deterministic: true,
    });
  });

  test('plain slowness on large networks gets a table, and no diagnosis', async () => {
    const result = await explainFake(problemOf({ large: random(300, 900, 1) }), {
      hangs: ({ nodeCount }) => nodeCount > 250,
    });
    const verdicts = result.growth.rows.map(({ verdict }) => verdict);
    expect([verdicts[0], verdicts.at(-1), result.diagnosis]).toEqual(['accepted', 'time-limit', undefined]);
    expect(result.growth.input.length).toBeLessThan(300);
  });
});

describe('hidden tests', () => {
  test('a visible failure is preferred to a smaller hidden one', async () => {
    const problem = problemOf({ secret: looped, open: random(20, 50, 1, 20) }, { hidden: ['secret'] });
    const { counterexample } = await explainFake(problem, crashingIf(hasLoop));
    expect(counterexample).toMatchObject({ fromTest: 'open', hidden: false });
  });

  test.each([
    ['a small fault', crashingIf(hasLoop)],
    ['a fault of size', crashingIf(({ nodeCount }) => nodeCount > 50)],
    ['a named mistake', { paths: 1 }],
  ])('%s is explained without them, in the same way whatever they hold', async (_, bug) => {
    const explained = [];
    for (const seed of [1, 2]) {
      const problem = problemOf({ secret: random(60, 400, seed, 40) }, { hidden: ['secret'] });
      const { counterexample, diagnosis } = await explainFake(problem, bug);
      expect(counterexample).toMatchObject({ hidden: false, confirmed: true });
      expect(counterexample).not.toHaveProperty('fromTest');
      explained.push([counterexample.input, diagnosis]);
    }
    expect(explained[1]).toEqual(explained[0]);
  });

  test('what only they can show is marked hidden', async () => {
    const problem = problemOf(
      {
        secret: network(3, 0, 2, [
          [0, 1, 4242],
          [1, 2, 5],
        ]),
      },
      { hidden: ['secret'] },
    );
    const bug = crashingIf(({ edges }) => edges.some(({ capacity }) => capacity === 4242));
    const { counterexample } = await explainFake(problem, bug);
    expect(counterexample).toMatchObject({ hidden: true, fromTest: 'secret', edgeCount: 1 });
  });
});

describe('a program that is not deterministic', () => {
  test('is reported when it is wrong in another way each time', async () => {
    let calls = 0;
    const { counterexample } = await explainFake(problemOf({ looped }), {
      answer: () => ({ value: 100 + calls++ }),
    });
    expect(counterexample).toMatchObject({ confirmed: true, deterministic: false });
  });

  test('is not confirmed when it never fails again', async () => {
    let calls = 0;
    const { counterexample, diagnosis } = await explainFake(
      problemOf({ looped }),
      crashingIf(() => calls++ === 0),
    );
    expect(counterexample).toMatchObject({
      verdict: 'runtime-error',
      confirmed: false,
      deterministic: false,
    });
    expect(diagnosis).toBeUndefined();
  });
});

describe('every network that is run', () => {
  test('keeps strict limits', async () => {
    const limits = {
      nodes: { min: 4, max: 60 },
      edges: { min: 3, max: 400 },
      capacity: { min: 1, max: 100 },
      parallelEdges: false,
      oppositeEdges: false,
      selfLoops: false,
      edgesAgainstTerminals: false,
    };
    const problem = problemOf({ only: generateNetwork('layered', { layers: 4, width: 6 }, '1') }, { limits });
    const { counterexample, probed } = await explainFake(problem, { paths: 2 });
    expect(probed.map(({ instance }) => limitFault(instance, problem.task.limits)).filter(Boolean)).toEqual(
      [],
    );
    expect(counterexample.nodeCount).toBeLessThanOrEqual(5);
  });

  test('keeps decimal capacities to halves, which doubles hold exactly', async () => {
    const protocol = { ...STANDARD_PROTOCOL, input: { ...STANDARD_PROTOCOL.input, decimals: 1 } };
    const halves = generateNetwork('random', { nodes: 12, edges: 50, unit: 5 }, '1');
    const { counterexample, probed } = await explainFake(problemOf({ halves }, { protocol, decimals: 1 }), {
      paths: 2,
    });
    expect(counterexample.fromTest).toBe('halves');
    expect(probed.map(({ input }) => input).join('')).not.toMatch(/\.[1-46-9]/);
  });

  test('counts towards at most 300, however stubborn the failure', async () => {
    const stubborn = crashingIf(({ edges }) => edges.filter(({ capacity }) => capacity > 5).length >= 20);
    const { counterexample, probed } = await explainFake(problemOf({ only: random(60, 300, 1) }), stubborn);
    expect(probed.length).toBeLessThanOrEqual(300);
    expect(counterexample).toMatchObject({ confirmed: true, runs: probed.length });
  });
});

test('contracting never lowers the maximum, and tidying never changes it', () => {
  fc.assert(
    fc.property(
      smallNetworks(),
      fc.array(fc.nat(17)),
      fc.constantFrom('from', 'to'),
      (given, edges, keep) => {
        const smaller = contracted(
          given,
          edges.filter((edge) => edge < given.edges.length),
          keep,
        );
        expect(networkFault(smaller)).toBeUndefined();
        expect(solve(smaller).value).toBeGreaterThanOrEqual(solve(given).value);
        expect(solve(inReadingOrder(withoutParallelPair(given))).value).toBe(solve(given).value);
      },
    ),
  );
});

describe('a search that ends while it is dropping edges leaves no isolated nodes', () => {
  const { task } = problemOf({});
  const paths = Array.from({ length: 12 }, (_, at) => [
    [0, at + 2, 1],
    [at + 2, 1, 1],
  ]);

  /** Every case with three paths or more fails. The search is over after one gain, and tries `grace` more offers. */
  async function shrunk(verdict, grace) {
    let best = { verdict, testCase: task.definition.caseOf(network(14, 0, 1, paths.flat())) };
    const over = () => best.testCase.instance.edges.length < 24;
    async function offer(testCase) {
      if ((over() && grace-- <= 0) || solve(testCase.network).value < 3) return false;
      best = { verdict, testCase };
      return true;
    }
    await task.explainer.shrink({ best: () => best, over, offer });
    return best.testCase.instance;
  }

  test.each([
    ['wrong-answer', 5],
    ['time-limit', 0],
  ])('%s', async (verdict, grace) => {
    const { nodeCount, edges } = await shrunk(verdict, grace);
    expect([nodeCount, edges.length]).toEqual([8, 12]);
  });
});
