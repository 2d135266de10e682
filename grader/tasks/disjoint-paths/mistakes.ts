/** The `Subject` of disjoint paths, and the task's table of mistakes. */
import { disjointPaths } from '../../../reference/disjoint-paths.js';
import { checkPaths } from '../../../reference/paths-certificate.js';
import type { Attempt } from '../attempt.js';
import { byContrast } from '../kit/diagnosis/contrast.js';
import { cutFits } from '../kit/flow/cut-fits.js';
import type { GraphCase } from '../kit/graph/graph.js';
import { graphMistakes } from '../kit/graph/mistakes/graph-mistakes.js';
import { scatteredSketches } from '../kit/graph/sketch.js';
import { fallsShort, graphSubject, type GraphSubject } from '../kit/graph/subject.js';
import { pathsProblemOf, type PathsAssessment } from './answer.js';
import { BLOCKING } from './families.js';
import type { PathsSettings } from './settings.js';

type Run = Attempt<GraphCase, PathsAssessment>;

export function pathsSubject(
  settings: PathsSettings,
  best: (testCase: GraphCase) => { paths: readonly unknown[] },
) {
  const claimedValue = ({ assessment }: Run) => assessment?.answer.value ?? assessment?.answer.paths?.length;
  const maximum = ({ testCase }: Run) => best(testCase).paths.length;
  const resultIsRight = (run: Run) =>
    claimedValue(run) === undefined ? !!run.assessment?.right.cut : claimedValue(run) === maximum(run);
  return graphSubject<PathsAssessment>(settings, {
    noun: 'graph',
    success: 'finds the most paths',
    solutionParts: ['value', 'paths'],
    result: (run) => claimedValue(run)?.toString(),
    rightResult: (run) => `the most is ${maximum(run)}`,
    resultIsRight,
    solutionIsRight: (run) =>
      resultIsRight(run) && (!run.assessment!.answer.paths || run.assessment!.right.paths!),
    claimedValue,
    maximum,
    isRightFor(run, graph) {
      const { disjoint, protocol } = settings;
      const { answer, cutEdges } = run.assessment!;
      if (protocol.answer.parts[0] === 'cut' && disjoint === 'edges')
        return cutFits(graph, { nodes: answer.cut, edges: cutEdges }, run, protocol);
      return claimedValue(run) === disjointPaths({ graph, undirected: false, disjoint }).paths.length;
    },
    isShifted({ testCase, assessment }, shift) {
      const paths = assessment?.answer.paths?.map((path) => path.map((node) => node - shift));
      return !!paths && !assessment!.right.paths && !checkPaths(pathsProblemOf(testCase, settings), paths);
    },
  });
}

export function pathsMistakes(subject: GraphSubject<PathsAssessment>) {
  const unblockable = [
    's-a a-t s-b b-t',
    's-a a-t s-b b-c c-d d-t s-e e-f f-t',
    's-a a-b b-c c-d d-e e-f f-t s-g g-t a-x',
  ];
  const mistakes = graphMistakes(subject, {
    inSearch: {
      'paths-never-rerouted': byContrast({
        title: 'A path is never changed once it is found',
        hint: 'An early path can block two later ones. Let a search go backwards along an edge that is in use, which frees it, and list the paths only at the end.',
        fits: (failed) => fallsShort(subject, failed),
        triggers: scatteredSketches(9, BLOCKING),
        anyTrigger: true,
        controls: scatteredSketches(3, ...unblockable),
        evidence: () => [
          'Where the shortest path blocks two others, your program stops at one path.',
          'It was right on nine graphs in which no path can block another.',
        ],
      }),
    },
  });
  // These two kinds were released under other names for this task.
  const names: Record<string, string> = {
    'marks-not-cleared': 'nodes-not-shared',
    'parallel-edges-overwritten': 'parallel-edges-merged',
  };
  return Object.fromEntries(
    Object.entries(mistakes).map(([kind, mistake]) => [names[kind] ?? kind, mistake]),
  );
}
