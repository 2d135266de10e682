/** Detects a program that sends another amount along a path than the path's own bottleneck. */
import type { Network } from '../../../../reference/network.js';
import type { Evidence } from '../../explainer.js';
import { allWith, contrast, firstWith } from '../../kit/diagnosis/experiments.js';
import { onProbe } from '../../kit/diagnosis/subject.js';
import { flowFault } from '../../kit/flow/findings.js';
import { isSmallAndSimple } from '../../kit/graph/claims.js';
import { arrangements, sketch, sketches } from '../../kit/graph/sketch.js';
import {
  claimedValue,
  flowIsRight,
  maximumOf,
  timesOutOnLargeFlow,
  wideCapacity,
  type FlowAttempt,
  type FlowMistake,
  type NetworkProbes,
} from '../explain/symptoms.js';

const ONE_PATH = sketches('s-a:9 a-b:2 b-t:7', 's-a:2 a-b:9 b-t:7', 's-a:7 a-b:9 b-t:2');
const SEVERAL_PATHS = [
  's-a:5 a-b:3 a-c:4 b-t:9 c-t:9',
  's-a:9 s-b:9 a-c:3 b-c:4 c-t:5',
  's-a:7 a-t:7 s-b:2 b-t:2',
  's-a:9 a-t:7 a-b:2 b-t:8',
].flatMap((text) => arrangements(sketch(text)));
/** Any edge gives the right bottleneck. The dead ends catch programs that only add capacities up. */
const ALL_ALIKE = sketches('s-a:7 a-b:7 b-t:7', 's-a:7 a-b:7 b-t:7 s-c:7 c-t:7 s-x:7 y-t:7 y-x:7');
const ALIKE_AND_SHARED = sketches('s-a:7 a-b:7 a-c:7 b-t:7 c-t:7 s-d:7 s-e:7 d-f:7 e-f:7 f-t:7');

export const staleBottleneck: FlowMistake = {
  title: 'The bottleneck is not that of the current path',
  hint: 'A path can take as much as the least room left on its own edges, at this moment. Work out by hand what your program sends along each path, and where that number comes from.',
  fits: (failed) => sendsTooMuch(failed) || timesOutOnLargeFlow(failed),
  investigate: async (probes, failedTests) =>
    (await tooLarge(probes)) ?? (failedTests.some(timesOutOnLargeFlow) ? tooSmall(probes) : undefined),
};

function sendsTooMuch(attempt: FlowAttempt): boolean {
  const { assessment } = attempt;
  if (!assessment || assessment.right.flow) return false;
  const kinds = new Set(assessment.findings.map(({ kind }) => kind));
  if (kinds.has('negative-flow') && !kinds.has('over-capacity')) return false;
  const alongPaths = !kinds.has('not-conserved') && !kinds.has('value-mismatch');
  return (claimedValue(attempt) ?? 0) > maximumOf(attempt) || (kinds.has('over-capacity') && alongPaths);
}

async function tooLarge(probes: NetworkProbes): Promise<Evidence<FlowAttempt> | undefined> {
  if (!(await allWith(probes, ALL_ALIKE, flowIsRight))) return undefined;
  const witness = await firstWith(probes, [...ONE_PATH, ...SEVERAL_PATHS], sendsTooMuch);
  if (!witness) return undefined;
  // A program that does not take the flow off some edge fails on both of these.
  const controlled =
    (await allWith(probes, ONE_PATH, flowIsRight)) ?? (await allWith(probes, ALIKE_AND_SHARED, flowIsRight));
  if (!controlled) return undefined;
  return {
    witness,
    evidence: [
      `${onProbe(probes.subject, witness)}${flowFault(witness) || ' It sends more along a path than the path has room for.'}`,
      'It is right on a few separate paths whose edges all have the same capacity, where any edge gives the bottleneck.',
    ],
    isContradictedBy: (run) =>
      isSmallAndSimple(run.testCase) && !flowIsRight(run) && isSeparateLikePaths(run.testCase.network),
  };
}

/** A bottleneck that is too small does no harm to the answer, but takes for ever. */
async function tooSmall(probes: NetworkProbes): Promise<Evidence<FlowAttempt> | undefined> {
  const wide = wideCapacity(probes);
  for (const text of ['s-b:W b-t:W s-a:N a-t:N', 's-a:W a-b:N b-t:N a-c:W c-t:W', 's-a:W a-t:W s-b:N']) {
    const built = (w: number, n: number) =>
      arrangements(sketch(text.replaceAll('W', `${w}`).replaceAll('N', `${n}`)));
    for (const trigger of built(wide, 1)) {
      if (!(await allWith(probes, built(wide, wide), flowIsRight))) return undefined;
      const witness = await contrast(probes, trigger, built(9, 1));
      if (witness?.verdict !== 'time-limit') continue;
      return {
        witness,
        evidence: [
          `${onProbe(probes.subject, witness)} It goes on sending the narrow edge's 1 along the wide path.`,
          'It is right at once when all those capacities are large, and when all are small.',
        ],
      };
    }
  }
  return undefined;
}

function isSeparateLikePaths({ source, sink, edges }: Network): boolean {
  const isUnshared = (ends: readonly number[]) => new Set(ends).size === ends.length;
  return (
    new Set(edges.map(({ capacity }) => capacity)).size === 1 &&
    isUnshared(edges.map(({ from }) => from).filter((node) => node !== source)) &&
    isUnshared(edges.map(({ to }) => to).filter((node) => node !== sink))
  );
}
