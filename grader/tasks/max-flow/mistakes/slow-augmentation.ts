/** Detects a program whose number of augmenting paths grows with the capacities. */
import { generateNetwork } from '../../../../problems/generators/families.js';
import { range } from '../../../../problems/generators/family.js';
import { augmentations } from '../../../../reference/ford-fulkerson.js';
import type { Network } from '../../../../reference/network.js';
import { residualNetwork } from '../../../../reference/residual-network.js';
import { hitLimit } from '../../attempt.js';
import type { Evidence } from '../../explainer.js';
import { allWith, contrast, tryOn } from '../../kit/diagnosis/experiments.js';
import { onProbe } from '../../kit/diagnosis/subject.js';
import { withCapacities } from '../../kit/graph/shape.js';
import { sketch } from '../../kit/graph/sketch.js';
import { seriesOf } from '../../kit/graph/subject.js';
import {
  flowIsRight,
  timesOutOnLargeFlow,
  wideCapacity,
  type FlowAttempt,
  type FlowMistake,
  type NetworkProbes,
} from '../explain/symptoms.js';

export const slowAugmentation: FlowMistake = {
  title: 'Far too many augmenting paths',
  hint: 'Count the paths that your program uses: their number should not grow with the capacities. Does each path carry all that it can? Which search order puts a bound on how many are needed?',
  fits: timesOutOnLargeFlow,
  async investigate(probes, failedTests) {
    // A wrong answer matters more, and a time-out on a small flow is an endless loop.
    if (!failedTests.every(timesOutOnLargeFlow)) return undefined;
    const wide = await tryOn(probes, pathOf(wideCapacity(probes)));
    if (!wide) return undefined;
    if (wide.verdict === 'time-limit') return tooLittleAPath(probes, wide);
    return (await badPaths(probes, failedTests)) ?? slowerWithCapacity(probes);
  },
};

function pathOf(capacity: number): Network {
  return sketch(`s-a:${capacity} a-t:${capacity}`);
}

/**
 * The program must be right, and ever slower, as the capacity grows. That rules out a loop that never ends above some
 * size.
 */
async function tooLittleAPath(
  probes: NetworkProbes,
  witness: FlowAttempt,
): Promise<Evidence<FlowAttempt> | undefined> {
  const [quick] = (await allWith(probes, [pathOf(9)], flowIsRight)) ?? [];
  for (let capacity = 10_000; quick && capacity < wideCapacity(probes); capacity *= 4) {
    const attempt = await tryOn(probes, pathOf(capacity), true);
    if (!attempt || !flowIsRight(attempt)) break;
    if (attempt.cpuMs < 2 * quick.cpuMs + 40) continue;
    return {
      witness,
      evidence: [
        `${onProbe(probes.subject, witness)} One augmentation would do.`,
        'It is right on the same path with smaller capacities, and takes longer the larger they are.',
      ],
    };
  }
  return undefined;
}

async function badPaths(
  probes: NetworkProbes,
  timeOuts: readonly FlowAttempt[],
): Promise<Evidence<FlowAttempt> | undefined> {
  const deadEnds = generateNetwork('anti-dinic', { layers: 30 }, 'probe');
  const searched = await tryOn(
    probes,
    withCapacities(deadEnds, (capacity) => Math.ceil(capacity / 10)),
  );
  if (!searched || !flowIsRight(searched)) return undefined;
  const evidence = [
    'Your program runs out of time on a network with large capacities, which a few well-chosen paths would fill.',
    'It is right, and in time, on the same network with every capacity set to 1.',
  ];

  const levels = Math.floor(Math.log2(wideCapacity(probes))) + 1;
  for (const backwards of [0, 1]) {
    const network = generateNetwork('anti-dfs', { levels, backwards }, 'probe');
    const witness = await contrast(probes, network, [withUnitCapacities(network)]);
    if (witness?.verdict === 'time-limit') return { witness, evidence };
  }
  // No one network beats every search order, but a test has beaten this one.
  const test = timeOuts.find(({ testCase }) => needsFewPaths(testCase.network));
  const control = test && (await tryOn(probes, withUnitCapacities(test.testCase.instance)));
  return control && flowIsRight(control) ? { evidence } : undefined;
}

function withUnitCapacities(network: Network): Network {
  return withCapacities(network, (capacity) => Math.min(capacity, 1));
}

function needsFewPaths(network: Network): boolean {
  const paths = augmentations(residualNetwork(network));
  for (let count = 0; count <= 12; count++) if (paths.next().done) return true;
  return false;
}

/**
 * Where capacities are small, no probe runs out of time. But on these networks a sound search takes the same
 * paths whatever the capacities, so time that grows with them still shows the mistake.
 */
async function slowerWithCapacity(probes: NetworkProbes): Promise<Evidence<FlowAttempt> | undefined> {
  const { nodes, edges } = probes.subject.limits;
  const wide = Math.floor(wideCapacity(probes));
  const paths = range(Math.min(nodes.max - 2, edges.max >> 1, 200));
  const levels = Math.floor(Math.log2(wide)) + 1;
  const shapes = [
    sketch(paths.map((path) => `s-v${path}:${wide} v${path}-t:${wide}`).join(' ')),
    ...[0, 1].map((backwards) => generateNetwork('anti-dfs', { levels, backwards }, 'probe')),
  ];
  for (const network of shapes) {
    const quick = await tryOn(probes, withUnitCapacities(network), true);
    if (!quick || !flowIsRight(quick)) continue;
    const isSlow = (run?: FlowAttempt) =>
      run && (run.verdict === 'time-limit' || (flowIsRight(run) && run.cpuMs > 4 * quick.cpuMs + 100));
    const slow = await tryOn(probes, network, true);
    if (!slow || !isSlow(slow) || (!hitLimit(slow) && !isSlow(await probes.again(slow)))) continue;
    return {
      evidence: [
        `On one network your program takes ${quick.cpuMs} ms when every capacity is 1, and ${hitLimit(slow) ? 'runs out of time' : `${slow.cpuMs} ms`} when they go up to ${wide}.`,
        'Shortest paths, each carrying all that it can, would be no more in number.',
      ],
      series: seriesOf(probes.subject, 'One kind of network, with larger and larger capacities.', (share) =>
        // One of the separate paths is enough to trace.
        share === 0 && network === shapes[0]
          ? pathOf(Math.min(wide, 9))
          : withCapacities(network, (capacity) => Math.max(1, Math.round(capacity * share))),
      ),
    };
  }
  return undefined;
}
