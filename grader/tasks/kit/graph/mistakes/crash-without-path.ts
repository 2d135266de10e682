/** Detects a program that crashes when the sink is out of reach. */
import type { Attempt } from '../../../attempt.js';
import { allWith, failsAgain } from '../../diagnosis/experiments.js';
import { onProbe } from '../../diagnosis/subject.js';
import { hasPath, isSmallAndSimple } from '../claims.js';
import { sketchesWithin } from '../sketch.js';
import type { GraphMistake, GraphSubject } from '../subject.js';

/** The last edge of each sketch completes its only path. Each has a dead end, with or without that edge. */
const SHAPES = ['s-a:3 s-x:2 b-t:4 a-b:2', 's-a:5 a-x:1 c-a:2 c-b:6 b-t:4 a-b:3'];

export function crashWithoutPath(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  const withPath = sketchesWithin(limits, SHAPES);
  const withoutPath = withPath.map((network) => ({ ...network, edges: network.edges.slice(0, -1) }));
  return {
    title: 'It crashes when no path leads to the sink',
    hint: 'The sink may be out of reach from the start, and the answer is then 0. Follow what your program does when its very first search finds nothing.',
    fits: (failed) => crashes(failed) && !hasPath(failed.testCase.network),
    async investigate(probes) {
      const [witness] = (await allWith(probes, withoutPath, crashes)) ?? [];
      const passed = witness && (await allWith(probes, withPath, (run) => subject.solutionIsRight(run)));
      if (!passed || !(await failsAgain(probes, witness))) return undefined;
      return {
        witness,
        evidence: [
          `${onProbe(subject, witness)} No path leads from the source to the sink there.`,
          'It does not crash on small, simple networks that have a path.',
        ],
        isContradictedBy: (run) => isSmallAndSimple(run.testCase) && crashes(run) && subject.maximum(run) > 0,
      };
    },
  };
}

function crashes({ verdict }: Attempt): boolean {
  return verdict === 'runtime-error';
}
