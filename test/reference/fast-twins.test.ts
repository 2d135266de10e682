/** The fast solvers for matching and minimum cost agree with the textbook's, and the step counters count. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../problems/generators/random-source.js';
import { costOf, findNegativeCycle, provesCheapest } from '../../reference/cost-certificate.js';
import { matchingFinishesWithin, pathsFinishWithin } from '../../reference/counted-steps.js';
import { checkFeasibility } from '../../reference/feasibility.js';
import { checkCover, checkMatching } from '../../reference/matching-certificate.js';
import { matchingByFlow, maximumMatching } from '../../reference/matching.js';
import { cheapestFlow } from '../../reference/min-cost-flow.js';
import { costScaling } from '../../reference/cost-scaling.js';
import { solve } from '../../reference/solvers.js';

const upTo = (max, min = 0) => fc.integer({ min, max });
const range = (count) => [...Array(count).keys()];

// Shifting costs by the nodes' heights makes some negative, and leaves the cost of every cycle as it was.
const costNetworks = upTo(9, 2).chain((nodeCount) =>
  fc
    .tuple(
      fc.array(fc.tuple(upTo(nodeCount - 1), upTo(nodeCount - 1), upTo(6), upTo(9)), {
        maxLength: 40,
        size: 'max',
      }),
      fc.array(upTo(8), { minLength: nodeCount, maxLength: nodeCount }),
    )
    .map(([rows, height]) => ({
      nodeCount,
      source: 0,
      sink: nodeCount - 1,
      edges: rows.map(([from, to, capacity, cost]) => ({
        from,
        to,
        capacity,
        cost: cost + height[from] - height[to],
      })),
    })),
);

test('cost scaling finds a flow as cheap as successive shortest paths do, with potentials that prove it', () => {
  fc.assert(
    fc.property(costNetworks, (network) => {
      const { value } = solve(network);
      const { flows, potentials } = costScaling(network, value);
      expect(checkFeasibility(network, flows)).toMatchObject({ feasible: true, value });
      expect(costOf(network, flows)).toBe(costOf(network, cheapestFlow(network)));
      expect(provesCheapest(network, flows, potentials)).toBe(true);
    }),
    { numRuns: 400 },
  );
});

test('cost scaling stays exact where a path costs 10^12 and the choices along it differ by 1', () => {
  const random = seededRandom('dear ladder');
  const nodeCount = 3000;
  const edges = range(nodeCount - 1).flatMap((from) =>
    [1, 1, 2]
      .filter((stride) => from + stride < nodeCount)
      .map((stride) => ({
        from,
        to: from + stride,
        capacity: 1,
        cost: stride * 499_999_990 + random.between(0, 3),
      })),
  );
  const network = { nodeCount, source: 0, sink: nodeCount - 1, edges };
  const { flows, potentials } = costScaling(network, 3);
  expect(costOf(network, flows)).toBe(costOf(network, cheapestFlow(network)));
  expect(potentials.every(Number.isSafeInteger)).toBe(true);
  expect(provesCheapest(network, flows, potentials)).toBe(true);
});

test('no potentials prove a dearer flow cheapest, and a negative cycle shows that it is not', () => {
  fc.assert(
    fc.property(costNetworks, (network) => {
      const { value, flows: any } = solve(network);
      const { flows, potentials } = costScaling(network, value);
      const isCheapest = costOf(network, any) === costOf(network, flows);
      expect(provesCheapest(network, any, potentials)).toBe(isCheapest);
      expect(findNegativeCycle(network, any) === undefined).toBe(isCheapest);
    }),
    { numRuns: 400 },
  );
});

test('a matching by way of a flow is as large as by augmenting paths, and its cover proves it', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(upTo(7), upTo(5)), { maxLength: 16 }), (pairs) => {
      const graph = { left: 8, right: 6, pairs };
      const { matching, cover } = matchingByFlow(graph);
      expect(matching).toHaveLength(maximumMatching(graph).matching.length);
      expect(checkMatching(graph, matching)).toBeUndefined();
      expect(checkCover(graph, cover, matching.length)).toBeUndefined();
    }),
    { numRuns: 300 },
  );
});

test('the steps that are counted grow with the square of the size where the textbook is slow', () => {
  // Each new left node first tries to displace all the earlier ones.
  const ladder = (size) => ({
    left: size,
    right: size,
    pairs: range(size).flatMap((a) => [
      [a, Math.max(0, a - 1)],
      [a, a],
    ]),
  });
  const fan = (size) => ({
    nodeCount: 2,
    source: 0,
    sink: 1,
    edges: range(size).map(() => ({ from: 0, to: 1, capacity: 1 })),
  });
  expect([30, 300].map((size) => matchingFinishesWithin(ladder(size), 20_000))).toEqual([true, false]);
  expect([30, 300].map((size) => pathsFinishWithin(fan(size), 20_000))).toEqual([true, false]);
});
