/**
 * Gathers the sources of a Kattis package for maximum flow. The accepted solution is in C++, to be quick on any
 * problem.
 */
import { readFileSync } from 'node:fs';
import { packagePath } from '../../../package-root.js';
import type { Protocol } from '../../kit/flow/answer-form.js';
import { graphKattis } from '../../kit/graph/definition.js';
import { headerWords, isCommon } from '../../kit/graph/dialect.js';
import type { KattisSources } from '../../task.js';
import type { FlowSettings } from '../settings.js';

export function kattisSources(settings: FlowSettings): KattisSources | string {
  const sources =
    inexpressible(settings.protocol) ?? graphKattis('grader/tasks/max-flow/kattis/checker.py', settings);
  return typeof sources === 'string'
    ? sources
    : { ...sources, solution: { name: 'dinic.cpp', text: acceptedSolution(settings.protocol) } };
}

/** What in `protocol` the accepted solution cannot follow, or undefined when it can follow it all. */
function inexpressible({ input, answer }: Protocol): string | undefined {
  if (!isCommon(input)) return 'a footer, a block of names, or other columns than "u v capacity"';
  if (answer.parts.includes('steps')) return 'the steps of the algorithm';
  if (answer.cut === 'edges' || answer.edge !== undefined)
    return 'a cut as edges, or an edge in a form of its own';
  if (input.named) return 'named nodes';
  if (input.decimals) return 'decimal capacities';
  if (input.unlimited !== undefined) return 'unlimited capacities';
  if (!headerWords(input.header).includes('n')) return 'a header without n';
  return undefined;
}

function acceptedSolution({ input, answer }: Protocol): string {
  const includes = ['algorithm', 'cctype', 'iostream', 'map', 'string', 'vector'];
  return [
    ...includes.map((header) => `#include <${header}>`),
    'using namespace std;\n',
    `const string HEADER = "${headerWords(input.header).join('')}", LAYOUT = "${answer.layout ?? 'in-order'}";`,
    `const vector<string> PARTS = {${answer.parts.map((part) => `"${part}"`).join(', ')}};`,
    `const int FIRST_NODE = ${input.firstNode};`,
    `const bool MATRIX = ${input.layout === 'matrix'}, UNDIRECTED = ${input.undirected};\n`,
    readFileSync(packagePath('grader/tasks/max-flow/kattis/dinic.cpp'), 'utf8'),
  ].join('\n');
}
