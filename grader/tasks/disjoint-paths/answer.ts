/** Describes, reads and judges an answer to a problem of disjoint paths. */
import { disjointPaths, type PathsProblem } from '../../../reference/disjoint-paths.js';
import type { EdgeCutFinding } from '../../../reference/edge-cut.js';
import { checkPaths, checkPathsCut, type PathsFinding } from '../../../reference/paths-certificate.js';
import type { Assessment } from '../attempt.js';
import { assessmentOf } from '../findings.js';
import type { Block, Cell, Format, Formats, Values } from '../format.js';
import type { AnswerForm } from '../kit/flow/answer-form.js';
import { answerFormat, cutBlocks, cutValues, nodeToken } from '../kit/flow/answer-format.js';
import { inOwnTerms, type Labelled } from '../kit/flow/check-flow.js';
import { nodesOfCut, readCut, type Cut } from '../kit/flow/read-cut.js';
import { graphFormat } from '../kit/graph/format.js';
import { headerValues, nodeIndexer, type GraphCase } from '../kit/graph/graph.js';
import { readNumber, readPart, readParts } from '../kit/read-parts.js';
import { memoized } from '../kit/memoized.js';
import type { Malformed, Tokens } from '../tokens.js';
import type { PathsSettings } from './settings.js';

export interface PathsAnswer {
  readonly value?: number;
  readonly paths?: readonly (readonly number[])[];
  readonly cut?: readonly number[];
}

export type PathsFault = PathsFinding | EdgeCutFinding;

/** A finding whose nodes are labelled as in the input. */
export type PathsShown =
  Labelled<PathsFault> | { readonly kind: 'wrong-value'; readonly claimed: number; readonly maximum: number };

export interface PathsAssessment extends Assessment<PathsShown | Malformed> {
  readonly answer: PathsAnswer;
  readonly cutEdges?: Cut['edges'];
  /** The first fault of the paths or the cut, with nodes from 0. */
  readonly witness?: PathsFault;
}

/** A list of paths has its count before it, whether or not the count earns credit. */
function printedParts({ parts }: AnswerForm): string[] {
  return parts[0] === 'cut' ? ['cut'] : [...new Set(['value', ...parts])];
}

export function pathsFormats({ protocol, disjoint }: PathsSettings): Formats {
  const input = graphFormat(protocol.input);
  const node = { type: input.fields.u!.type, meaning: 'node', symbol: 'v' };
  const cutNodes =
    disjoint === 'nodes' ? 'the nodes to remove' : 'nodes, with s and without t, that the fewest edges leave';
  const blocks: Record<string, Block[]> = {
    value: [{ text: protocol.answer.pattern ?? '{value}', remark: 'the most paths' }],
    paths: [
      {
        text: '{#paths} {*paths}',
        times: 'value',
        noun: 'path',
        remark: 'how many nodes a path has, and its nodes from s to t',
      },
    ],
    cut:
      protocol.answer.cut === 'edges'
        ? cutBlocks(protocol)
        : [{ text: '{#cut}' }, { text: '{*cut}', remark: cutNodes }],
  };
  const printed = printedParts(protocol.answer).flatMap((part) =>
    blocks[part]!.map((block) => ({ ...block, part })),
  );
  const answer = answerFormat(input, printed, {
    value: { type: 'index', meaning: 'the number of paths', symbol: 'k', about: 'the most paths' },
    paths: { ...node, length: 'p', start: 's', about: 'the nodes of each path, from s to t' },
    cut: {
      ...node,
      length: 'c',
      about: cutNodes,
      ...(disjoint === 'nodes'
        ? { where: ' in the cut' }
        : { where: ' on the source side of the cut', start: 's' }),
    },
  });
  return { input, answer };
}

export function pathsProblemOf(
  { instance, undirected = false }: GraphCase,
  { disjoint }: PathsSettings,
): PathsProblem {
  return { graph: instance, undirected, disjoint };
}

export function pathsAnswers(settings: PathsSettings, format: Format) {
  const { protocol, disjoint } = settings;
  const { parts, pattern } = protocol.answer;

  const best = memoized((testCase: GraphCase) => {
    const problem = pathsProblemOf(testCase, settings);
    const solved = disjointPaths(problem);
    // No nodes stop an edge from the source to the sink, so a problem that asks for them has no such edge.
    const hasCut = disjoint === 'edges' || parts.includes('cut');
    if (
      checkPaths(problem, solved.paths) ??
      (hasCut && checkPathsCut(problem, solved.cut, solved.paths.length))
    )
      throw new Error("the solver's answer failed its own certificate");
    return solved;
  });

  function assess(testCase: GraphCase, output: Tokens): PathsAssessment {
    const problem = pathsProblemOf(testCase, settings);
    const { labels, indexOf } = nodeIndexer(testCase.labels);
    const read = readParts<Omit<PathsAnswer, 'cut'> & { cut?: Cut }>(
      output,
      { parts: printedParts(protocol.answer), pattern },
      {
        value: (tokens) =>
          readNumber(
            tokens,
            'the number of paths',
            { pattern, countsList: parts.includes('paths') },
            headerValues(testCase),
          ),
        paths: (tokens, { value }) =>
          (readPart(tokens, format, 'paths', { value })?.paths as Cell[][] | undefined)?.map((path) =>
            path.map(indexOf),
          ),
        cut(tokens) {
          if (protocol.answer.cut === 'edges') return readCut(tokens, testCase, protocol);
          return { nodes: (readPart(tokens, format, 'cut', {})?.cut as Cell[] | undefined)?.map(indexOf) };
        },
      },
      ({ paths = [] }) => paths.every((path) => path.length > 1 && path.at(-1) === testCase.instance.sink),
    );
    const { nodes: cut, fault: edgeCutFault } = nodesOfCut(testCase.network, read.cut);
    const { paths } = read;
    const value = parts.includes('value') ? read.value : undefined;

    const pathsFault = paths && checkPaths(problem, paths);
    const maximum = (paths && !pathsFault ? paths : best(testCase).paths).length;
    const cutFault = edgeCutFault ?? (cut && checkPathsCut(problem, cut, maximum));
    const shown = (fault?: PathsFault) => (fault ? [inOwnTerms(fault, { ...testCase, labels })] : []);
    const findings: PathsShown[] = [
      ...shown(pathsFault),
      ...(value !== undefined && value !== maximum
        ? [{ kind: 'wrong-value' as const, claimed: value, maximum }]
        : []),
      ...shown(cutFault),
    ];
    const right = { value: value === maximum, paths: !!paths && !pathsFault, cut: !!cut && !cutFault };
    return {
      ...assessmentOf(output.faults, { right, findings }),
      answer: { value, paths, cut },
      cutEdges: read.cut?.edges,
      witness: pathsFault ?? cutFault,
    };
  }

  function rightAnswer(testCase: GraphCase): Values {
    const { paths, cut } = best(testCase);
    const printed = (nodes: readonly number[]) => nodes.map((node) => nodeToken(testCase, node));
    return {
      ...headerValues(testCase),
      ...cutValues(testCase, cut, protocol),
      value: paths.length,
      paths: paths.map(printed),
      cut: printed(cut),
    };
  }

  return { best, assess, rightAnswer };
}
