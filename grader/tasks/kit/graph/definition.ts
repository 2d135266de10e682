/** The part of a definition that every task on a graph with a source and a sink shares. */
import { InputError } from '../../../input-error.js';
import type { Assessment } from '../../attempt.js';
import type { KattisSources } from '../../task.js';
import { FLOW_SOLVER, type Definition } from '../definition.js';
import { shuffleGraph, withAlternatePairsReversed } from './build.js';
import { hasCapacities, NAMES } from './dialect.js';
import { graphCase } from './graph-case.js';
import type { GraphCase, GraphEdge } from './graph.js';
import { caseFault, graphMeasures } from './limits.js';
import { parseGraph, readOtherGraph } from './parse-graph.js';
import type { GraphSettings } from './resolve-limits.js';
import { graphShrinking } from './shrink.js';
import type { GraphSubject } from './subject.js';

/** `ownFault` says why a graph within the limits is still no legal instance of the task. */
export function graphDefinition<A extends Assessment>(
  subject: GraphSubject<A>,
  ownFault?: (testCase: GraphCase) => string | undefined,
) {
  const { protocol, limits } = subject;
  const dialect = protocol.input;
  return {
    parts: protocol.answer.parts,
    dialect: protocol,
    limits,
    measures: graphMeasures(limits).filter(({ key }) => key !== 'capacity' || hasCapacities(dialect)),
    parse: (values, input) => parseGraph(values, input, dialect),
    readOtherFile(file, { read }, byFormat, onNotice) {
      const hasFlags = Object.keys(read).length > 0;
      const testCase = readOtherGraph(file, { dialect, onNotice, ...read }, byFormat, hasFlags);
      const { instance, decimals, unlimited } = testCase;
      const isWhole = ({ capacity }: GraphEdge) => capacity === unlimited || capacity % 10 ** decimals === 0;
      if (dialect.decimals || instance.edges.every(isWhole)) return testCase;
      throw new InputError("this network has a capacity with a fraction, and the problem's input has none", {
        file: file.file,
        remedy: 'Make the capacities whole, or write "decimals: 1" under "input" in problem.yaml.',
      });
    },
    caseOf: (graph) => graphCase(graph, dialect),
    vary: (graph) => (dialect.undirected ? withAlternatePairsReversed(graph) : graph),
    shuffle: shuffleGraph,
    dimensions: ({ instance }) => ({ nodeCount: instance.nodeCount, edgeCount: instance.edges.length }),
    traceSize: ({ instance }) => instance.nodeCount,
    violation: (testCase) => caseFault(testCase, limits) ?? ownFault?.(testCase),
    shrinking: graphShrinking(subject),
    subject,
  } satisfies Partial<Definition<GraphCase, A>>;
}

/** The sources of a Kattis package for a task on a graph, whose own Python is at `path`. */
export function graphKattis(
  path: string,
  { protocol, limits }: GraphSettings,
  settings: object = {},
): KattisSources | string {
  if (protocol.input.header.includes(NAMES)) return 'a block of names';
  return {
    python: [FLOW_SOLVER, 'grader/tasks/kit/kattis/graph.py', path],
    settings: { ...protocol, limits, ...settings },
  };
}
