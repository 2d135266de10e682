/**
 * Detects mistakes in reading a graph. The sign of each is a result that would be right for a slightly different
 * graph.
 */
import { networkFault } from '../../../../../reference/network.js';
import { groupBy } from '../../../../group-by.js';
import { fillPattern } from '../../../pattern.js';
import { allWith } from '../../diagnosis/experiments.js';
import { OFF_BY_ONE, SHIFTS } from '../../diagnosis/off-by-one-ids.js';
import { onProbe } from '../../diagnosis/subject.js';
import { missesWhere } from '../claims.js';
import { bothWays, headerValues, optimumOf, type Graph, type GraphCase, type GraphEdge } from '../graph.js';
import { hasParallelEdges, pairOf } from '../shape.js';
import { sketchesWithin } from '../sketch.js';
import type { GraphMistake, GraphRun, GraphSubject } from '../subject.js';

interface Misreading {
  readonly title: string;
  readonly hint: string;
  /** Each way to misread the directed network, under the sentence that describes it to the student. */
  readonly ways: Readonly<Record<string, (network: Graph) => Graph>>;
  /** Whether the mistake can be made on a case at all. By default it can. */
  applies?(testCase: GraphCase): boolean;
  readonly triggers: readonly Graph[];
  readonly controls: readonly Graph[];
  /** The small, simple networks on which the program is right, in words and as a test. */
  readonly elsewhere?: { readonly words: string; holds(network: Graph): boolean };
}

function misreading(subject: GraphSubject, mistake: Misreading): GraphMistake {
  const { ways, triggers, controls, elsewhere } = mistake;
  const answersFor = (run: GraphRun, misread: (network: Graph) => Graph) => {
    if (!run.assessment || mistake.applies?.(run.testCase) === false || subject.resultIsRight(run))
      return false;
    const other = misread(run.testCase.network);
    return !networkFault(other) && subject.isRightFor(run, other);
  };
  return {
    ...mistake,
    fits: (failed) => Object.values(ways).some((misread) => answersFor(failed, misread)),
    async investigate(probes) {
      for (const [sentence, misread] of Object.entries(ways)) {
        const [witness] = (await allWith(probes, triggers, (run) => answersFor(run, misread))) ?? [];
        if (!witness || !(await allWith(probes, controls, (run) => subject.resultIsRight(run)))) continue;
        const { s, t } = headerValues(witness.testCase);
        return {
          witness,
          evidence: [
            `${onProbe(subject, witness)} ${fillPattern(sentence, { s, t })}`,
            ...(elsewhere
              ? [`It ${subject.success} on small, simple ${subject.noun}s${elsewhere.words}.`]
              : []),
          ],
          isContradictedBy: elsewhere && missesWhere(subject, (network) => elsewhere.holds(network)),
        };
      }
      return undefined;
    },
  };
}

export function assumedTerminals(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  // When node a is numbered first and node b last, each choice of terminals gives a different maximum.
  const texts = ['s-a:9 a-b:4 b-t:7 a-t:2 s-b:1', 's-a:20 a-b:5 b-t:17 a-t:3 s-b:6'];
  const unit = ['s-a a-t s-b b-t', 's-a a-t s-b b-t'];
  const asked = 'The source there is node {s} and the sink node {t}. That would be right';
  const fromFirst = (network: Graph) => ({ ...network, source: 0 });
  const toLast = (network: Graph) => ({ ...network, sink: network.nodeCount - 1 });
  return misreading(subject, {
    title: 'The source or the sink is assumed, not read',
    hint: 'The input says which nodes are the source and the sink, and they can be any two. Look for places where your program uses the first or the last node instead.',
    ways: {
      [`${asked} from the first node to the last.`]: (network) => toLast(fromFirst(network)),
      [`${asked} if the first node were the source.`]: fromFirst,
      [`${asked} if the last node were the sink.`]: toLast,
    },
    triggers: ['a s t b', 'a t s b'].map(
      (order, index) => sketchesWithin(limits, texts, unit, order)[index]!,
    ),
    controls: sketchesWithin(limits, texts, unit),
    elsewhere: {
      words: ' whose source is first and whose sink is last',
      holds: ({ source, sink, nodeCount }) => source === 0 && sink === nodeCount - 1,
    },
  });
}

export function shiftedTerminals(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  const chains = ['a-b:1 b-s:2 s-c:7 c-t:8 t-d:3 d-e:1', 'a-b:1 b-s:6 s-c:9 c-t:8 t-d:4 d-e:1'];
  const way = (shift: number): [string, (network: Graph) => Graph] => [
    `The source there is node {s} and the sink node {t}. That would be right if each were one ${shift > 0 ? 'higher' : 'lower'}.`,
    (network) => ({ ...network, source: network.source + shift, sink: network.sink + shift }),
  ];
  return misreading(subject, {
    ...OFF_BY_ONE,

    ways: Object.fromEntries(SHIFTS.map(way)),
    applies: ({ labels }) => typeof labels === 'number',
    triggers: sketchesWithin(limits, chains, ['s-a a-t s-b b-t s-c c-t'], 'a b s c t d e'),
    controls: [],
  });
}

/** Direction is either ignored in a directed problem, or added in an undirected one. */
export function wrongDirection(subject: GraphSubject): GraphMistake {
  const { protocol, limits } = subject;
  const { undirected } = protocol.input;
  const listedOnly = (network: Graph) => ({
    ...network,
    edges: network.edges.filter((_, arc) => arc % 2 === 0),
  });
  const misread = undirected ? listedOnly : bothWays;
  const value = (network: Graph) => optimumOf({ network }).value;
  return misreading(subject, {
    ...(undirected
      ? {
          title: 'Edges are used in one direction only',
          hint: 'An edge between u and v can be used either way, whichever end the input names first. How much room does the way from v to u have before anything has been sent?',
          ways: {
            'That is what a program finds if each edge leads only from its first node to its second.':
              misread,
          },
        }
      : {
          title: 'Edges are used in both directions',
          hint: 'An edge u→v lets nothing pass from v to u. How much room should the way back have before any flow has been sent?',
          ways: { 'That would be right if edges had no direction.': misread },
        }),
    // Where all capacities are 1, the backward edges outnumber a minimum cut, so that no cut is right by chance.
    triggers: sketchesWithin(
      limits,
      ['s-a:9 b-a:7 b-t:4', 's-a:8 a-t:2 b-a:5 b-t:3 s-c:7 d-c:4 d-t:6'],
      ['a-s b-s a-c b-c c-t', 's-a a-t b-s c-s b-d c-d d-t'],
    ),
    controls: sketchesWithin(
      limits,
      ['s-a:9 a-b:7 b-t:4', 's-a:8 a-t:2 a-b:5 b-t:3 s-c:7 c-d:4 d-t:6'],
      ['s-a s-b a-c b-c c-t', 's-a a-t s-b s-c b-d c-d d-t'],
    ),
    // With costs, a direction can change the cost and not the value. A cut can be wrong under the right value too.
    elsewhere:
      limits.cost || undirected
        ? undefined
        : {
            words: ' where direction makes no difference to that',
            holds: (network) => value(network) === value(misread(network)),
          },
  });
}

export function parallelEdgesOverwritten(subject: GraphSubject): GraphMistake {
  const { limits } = subject;
  const keeping = (choose: (earlier: GraphEdge, later: GraphEdge) => GraphEdge) => (network: Graph) => {
    const parallel = groupBy(network.edges, (edge) => pairOf(network, edge));
    return { ...network, edges: [...parallel.values()].map((copies) => copies.reduce(choose)) };
  };
  const only = (which: string) =>
    `That would be right if only the ${which} of the parallel edges were there.`;
  const priced = (which: string, choose: (earlier: number, later: number) => number) => ({
    [`That would be right if the parallel edges all had the cost of the ${which}.`]: keeping((a, b) => ({
      ...a,
      capacity: a.capacity + b.capacity,
      cost: choose(a.cost!, b.cost!),
    })),
  });
  return misreading(subject, {
    title: 'Parallel edges replace one another',
    hint: 'Two edges may join the same nodes in the same direction, and each counts in full. Look at what happens to the first when you read the second.',
    ways: {
      [only('last')]: keeping((_, later) => later),
      [only('first')]: keeping((earlier) => earlier),
      [only('widest')]: keeping((earlier, later) => (later.capacity > earlier.capacity ? later : earlier)),
      ...(limits.cost && {
        ...priced('last', (_, later) => later),
        ...priced('first', (earlier) => earlier),
        ...priced('cheapest', Math.min),
      }),
    },
    applies: ({ instance }) => hasParallelEdges(instance),
    triggers: sketchesWithin(
      limits,
      ['s-a:20 a-b:3 a-b:5 b-t:7', 's-a:20 a-b:6 a-b:2 a-b:4 b-t:11'],
      ['s-a s-a a-t a-t', 's-a s-b s-c a-d b-d c-d d-t d-t d-t'],
    ),
    // The controls have the triggers' edges merged, or kept apart by nodes in their middle, which also needs several
    // paths.
    controls: sketchesWithin(
      limits,
      ['s-a:20 a-b:8 b-t:7', 's-a:20 a-b:6 a-c:2 c-b:2 a-d:4 d-b:4 b-t:11'],
      ['s-a a-t s-b b-t', 's-a s-b a-m b-m m-c m-d c-t d-t'],
    ),
    elsewhere: { words: ', which have no parallel edges', holds: () => true },
  });
}
