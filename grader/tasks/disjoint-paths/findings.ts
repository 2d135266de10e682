/** Words the findings of disjoint paths as sentences for the student. */
import { oneLine } from '../../text/printable.js';
import { count, listed } from '../../text/words.js';
import { describeFlowFinding } from '../kit/flow/findings.js';
import { arrow, pathName } from '../kit/graph/graph.js';
import type { PathsShown } from './answer.js';

export function describePaths(finding: PathsShown): string {
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- the rest are said as for any flow
  switch (finding.kind) {
    case 'path-wrong-end':
      return `Path ${finding.path} must ${finding.end} at node ${oneLine(finding.wanted)}, but ${finding.node === undefined ? 'has no nodes' : `does so at ${oneLine(finding.node)}`}.`;
    case 'no-such-edge':
      return `Path ${finding.path} goes from ${oneLine(finding.from)} to ${oneLine(finding.to)}, and there is no such edge.`;
    case 'edge-used-too-often':
      return `Path ${finding.path} uses ${arrow(finding)}, ${finding.copies === 1 ? 'which is in use already' : `and all ${finding.copies} such edges are in use already`}.`;
    case 'node-shared':
      return finding.path === finding.earlier
        ? `Path ${finding.path} visits node ${oneLine(finding.node)} twice.`
        : `Paths ${finding.earlier} and ${finding.path} share node ${oneLine(finding.node)}.`;
    case 'one-more-path': {
      const route = pathName([finding.steps[0]!.from, ...finding.steps.map(({ to }) => to)]);
      const against = finding.steps
        .filter((step) => step.against)
        .map(({ from, to }) => arrow({ from: to, to: from }));
      const how =
        against.length === 0
          ? `${route} is still free.`
          : `follow ${route}. It goes against ${listed(against, 3)}: drop that from your paths, and join up the pieces anew.`;
      return `There is room for more than ${count(finding.count, 'path')}: ${how}`;
    }
    case 'wrong-value':
      return `The number of paths given is ${finding.claimed}, but the most is ${finding.maximum}.`;
    case 'cut-too-large':
      return `The cut has ${count(finding.size, finding.of.slice(0, -1))}, but ${finding.minimum} can stop every path: as many as there are disjoint paths.`;
    case 'cut-leaves-path':
      return `With the cut removed, the path ${pathName(finding.nodes)} is still there.`;
    default:
      return describeFlowFinding(finding);
  }
}
