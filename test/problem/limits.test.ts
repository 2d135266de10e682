/** Tests that follow a problem's limits, upwards too, and limits or answers that cannot be right. */
import { describe, expect, it } from 'vitest';
import { limitsNotReached } from '../../grader/audit/cases.js';
import { loadProblem, verifyProblem } from '../../grader/problem/load-problem.js';
import { statementText } from '../../grader/problem/statement-text.js';
import { amountOf, optimumOf } from '../../grader/tasks/kit/graph/graph.js';
import { augmentations } from '../../reference/ford-fulkerson.js';
import { residualNetwork } from '../../reference/residual-network.js';
import { flowjudge } from '../support/cli.js';
import { built, ownProblem, problemFolder } from './own-problem.js';

const casesOf = async (keys, options) =>
  (await built(ownProblem({ extends: 'maxflow', ...keys }, {}, options))).tests.map((test) =>
    test.testCase(),
  );
const maximumIn = (testCase) => amountOf(testCase, optimumOf(testCase).value);

describe('inherited tests grow', () => {
  const bundledCases = casesOf({});

  it.each([
    { nodes: [2, 1200], edges: [0, 30000] },
    { nodes: [2, 501] },
    { nodes: [2, 200], edges: [0, 8000] },
    { edges: [0, 20000], parallelEdges: false },
    { capacity: [0, 1e12] },
    { capacity: [1, 2 ** 31 - 1] },
  ])('to %j', async (limits) => {
    const { task } = ownProblem({ extends: 'maxflow', limits });
    // Tests need not be as small as the limits allow, so "0 edges" and "2 nodes" do not count.
    const missedBy = (cases) => limitsNotReached(task, cases).filter((limit) => !/^[012] /.test(limit));
    expect(missedBy(await bundledCases)).not.toEqual([]);
    expect(missedBy(await casesOf({ limits }))).toEqual([]);
  });

  it('beside the originals, and with no more paths to find', async () => {
    const { tests, adjustments } = await built(
      ownProblem({ extends: 'maxflow', limits: { nodes: [2, 3000], edges: [0, 20000] } }),
    );
    const grown = tests.filter(({ name }) => name.endsWith('-grown'));
    expect(grown.length).toBeGreaterThan(3);
    expect(tests.length - grown.length).toBe(loadProblem('maxflow').tests.length);
    expect(adjustments).toHaveLength(grown.length);
    const pathsIn = (test) => [...augmentations(residualNetwork(test.testCase().network))].length;
    for (const test of grown) {
      const originals = tests.filter(
        ({ name }) => name.startsWith(test.name.replace(/-grown$/, '')) && !name.endsWith('-grown'),
      );
      expect(pathsIn(test), test.name).toBeLessThanOrEqual(Math.max(19, ...originals.map(pathsIn)));
    }
  });
});

describe('limits.value', () => {
  it.each([
    [{ value: [0, 2 ** 31 - 1] }, {}],
    [{ value: [1, 50] }, {}],
    [{ value: [3, 7], capacity: [1, 5], parallelEdges: false }, { undirected: true }],
    [
      { value: [0.5, 1000], nodes: [2, 40] },
      { decimals: 1, unlimited: 'inf' },
    ],
    [{ value: [1, 1e6], nodes: [2, 40] }, { layout: 'matrix' }],
  ])('holds for every test under %j', async (limits, input) => {
    const values = (await casesOf({ limits, input }, { seed: 'x' })).map(maximumIn);
    expect(values.filter((value) => value < limits.value[0] || value > limits.value[1])).toEqual([]);
    expect(values.length).toBeGreaterThan(40);
  });

  it('is in the statement, and holds for your own networks', () => {
    const limits = { value: [1, 4] };
    expect(statementText(ownProblem({ extends: 'maxflow', limits }))).toContain(
      'The maximum flow is from 1 to 4.',
    );
    expect(() => ownProblem({ limits }, { 'networks/a.txt': '2 1 0 1\n0 1 5\n' })).toThrow(
      /a.txt: .*maximum flow is 5/,
    );
  });
});

describe('generate --problem', () => {
  const generate = (keys) =>
    flowjudge(['generate', 'random', '--problem', problemFolder({ extends: 'maxflow', ...keys })]);

  it("keeps a problem's decimal limits", async () => {
    const { stdout } = await generate({ input: { decimals: 2 }, limits: { capacity: [0.25, 2.75] } });
    const capacities = new Set(
      stdout
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(' ')[2]),
    );
    expect([...capacities].sort()).toEqual(['0.50', '1.00', '1.50', '2.00', '2.50']);
  });

  it.each([1e13, 1e15])("takes a least capacity of %d for the user's mistake", async (least) => {
    const keys = { extends: 'maxflow', limits: { capacity: [least, 9 * least] } };
    const message = /problem.yaml, line 5: .*2\^53/;
    await expect(async () => verifyProblem(ownProblem(keys))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
    if (least === 1e15)
      expect(await generate(keys)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe('an answer beside a test', () => {
  const verified = (keys, answer, input = '3 2 0 2\n0 1 2\n1 2 5\n') =>
    verifyProblem(ownProblem(keys, { 'networks/1.in': input, 'networks/1.ans': answer }, { seed: 'x' }));
  const value = { answer: { parts: ['value'] } };

  it.each([
    [value, 'Total = 2', /1.ans: .*"Total"[^]*looks like this:\n {4}2\n.*"pattern"/],
    [value, '', /ends too soon/],
    [{}, '3', /marked wrong/],
    [{}, '2 2', /expected the flow on edge 2/],
    [{}, '2\n2 1\n1\n0', /Node 1 takes in 2 but sends out 1/],
    [{}, '2\n2 2\n2\n0 1', /cut has capacity 5/],
  ])('is refused under %j: %j', (keys, answer, message) =>
    expect(verified(keys, answer)).rejects.toThrow(message),
  );

  it('may hold only the value, which is pointed out', async () =>
    expect(await verified({}, '2')).toEqual([
      expect.stringMatching(/1.ans holds only the value.*the flow and the cut/),
    ]));

  it("is held to the file's own numbers and names, whatever the seed", async () => {
    await expect(verified({}, '2\n2 2\n1\n0')).resolves.toEqual([]);
    await expect(
      verified({ input: { layout: 'csv' } }, '2\n2 2\n2\ns mill', 'from,to,capacity\ns,mill,5\nmill,t,2\n'),
    ).resolves.toEqual([]);
  });
});
