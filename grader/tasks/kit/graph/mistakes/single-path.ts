/** Detects a program that stops after one path, or whose marks from one search block the next. */
import { byContrast } from '../../diagnosis/contrast.js';
import { onProbe } from '../../diagnosis/subject.js';
import { MARKS_NOT_CLEARED, SINGLE_PATH } from '../../diagnosis/wording.js';
import { hasOnePathAtMost, missesWhere } from '../claims.js';
import { hasParallelEdges } from '../shape.js';
import { sketchesWithin } from '../sketch.js';
import { fallsShort, type GraphMistake, type GraphRun, type GraphSubject } from '../subject.js';

/**
 * Each of these networks needs several paths. In the last, the second path gets only what the first leaves of the
 * capacity 9, so a program that prints its last bottleneck gives neither 4 nor 7.
 */
const SEVERAL_PATHS = [
  's-a:4 a-t:6 s-b:9 b-t:7',
  's-t:7 s-a:5 a-t:4 s-b:8 b-c:4 c-t:6',
  's-a:9 a-b:4 a-c:7 b-t:8 c-t:8',
];
const SEPARATE_PATHS = ['s-a a-t s-b b-t', 's-a a-t s-b b-c c-d d-t s-e e-f f-t'];
const CROSSING_PATHS = ['s-a s-b a-m b-m m-c m-d c-t d-t', 's-a s-b s-c a-m b-m c-m m-d m-e m-f d-t e-t f-t'];
const ONE_PATH = ['s-a:4 a-t:6 s-b:9', 's-a:9 a-b:8 b-c:3 c-d:6 d-t:5 b-e:2'];

export function singlePath(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  const bottlenecks = limits.capacity.max < 4 ? [1] : [4, 7];
  /** A maximum that is more than any one edge can carry takes more than one path. */
  const addsPathsUp = (run: GraphRun) => {
    const [{ network }, maximum] = [run.testCase, subject.maximum(run)];
    const isBeyondOnePath =
      maximum > 0 && !hasParallelEdges(network) && network.edges.every(({ capacity }) => capacity < maximum);
    return isBeyondOnePath && subject.claimedValue(run) === maximum;
  };
  return byContrast({
    ...SINGLE_PATH,
    fits: (failed) => fallsShort(subject, failed),
    triggers: sketchesWithin(limits, SEVERAL_PATHS, SEPARATE_PATHS),
    shows: (run) => bottlenecks.includes(subject.claimedValue(run)!),
    controls: sketchesWithin(limits, ONE_PATH),
    passes: (run) => subject.resultIsRight(run),
    evidence: (witness) => [
      `${onProbe(subject, witness)} That is what one of the two paths carries alone.`,
      `It ${subject.success} on small, simple ${subject.noun}s that have only one path.`,
    ],
    isContradictedBy: (run) => missesWhere(subject, hasOnePathAtMost)(run) || addsPathsUp(run),
  });
}

export function marksNotCleared(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  return byContrast({
    ...MARKS_NOT_CLEARED,
    fits: (failed) => fallsShort(subject, failed),
    triggers: sketchesWithin(limits, CROSSING_PATHS),
    shows: (run) => subject.claimedValue(run) === run.testCase.instance.edges[0]!.capacity,
    controls: sketchesWithin(limits, SEPARATE_PATHS),
    evidence: () => [
      'Where two or three paths cross at one node, your program finds only one of them.',
      `It was right on two ${subject.noun}s whose paths do not meet.`,
    ],
  });
}
