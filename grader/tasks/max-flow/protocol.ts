/** Resolves and checks the `input` and `answer` keys of a problem of maximum flow. */
import { isDeepStrictEqual } from 'node:util';
import type { PathRule } from '../../../reference/augmenting-steps.js';
import type { Part } from '../../../reference/check-answer.js';
import { manyCasesFault, type AnswerForm, type Protocol } from '../kit/flow/answer-form.js';
import { namesIn } from '../kit/flow/edge-form.js';
import { resolveDialect, type GraphKeys } from '../kit/graph/resolve-dialect.js';
import { defined, patternFaultIn, refuseFirst } from '../kit/keys.js';
import type { DeclaredKeys } from '../task.js';

export type FlowPart = Part | 'steps';

export interface FlowForm extends AnswerForm {
  readonly parts: readonly FlowPart[];
  readonly rule?: PathRule;
}

export interface FlowProtocol extends Protocol {
  readonly answer: FlowForm;
}

/** The protocol of the `maxflow` problem, and the default for every key that a problem leaves out. */
export const STANDARD_PROTOCOL: FlowProtocol = {
  input: { layout: 'edges', header: ['n m s t'], firstNode: 0, undirected: false },
  answer: { parts: ['value', 'flow', 'cut'] },
};

export function isStandard({ input, answer }: Protocol): boolean {
  const { named, decimals, ...dialect } = input;
  const { layout = 'in-order', cut = 'nodes', ...form } = answer;
  return (
    !named &&
    !decimals &&
    layout === 'in-order' &&
    cut === 'nodes' &&
    isDeepStrictEqual({ input: dialect, answer: form }, STANDARD_PROTOCOL)
  );
}

export function resolveProtocol(
  keys: DeclaredKeys<GraphKeys & { answer?: Partial<FlowForm> }>,
): FlowProtocol {
  const input = resolveDialect(keys, ['u v capacity', 'u v']);
  const { parts, layout, pattern, cut, edge, rule } = keys.declared.answer ?? {};
  const answer = { ...STANDARD_PROTOCOL.answer, ...defined({ parts, layout, pattern, cut, edge, rule }) };
  const has = (part: FlowPart) => answer.parts.includes(part);
  refuseFirst(
    {
      'input cases': keys.declared.input?.cases && manyCasesFault(answer),
      'answer layout': layoutFault(answer),
      'answer pattern':
        patternFaultIn(answer, ['n', 'm', 's', 't']) ||
        (pattern !== undefined &&
          /kattis|kth|dimacs/.test(layout ?? '') &&
          `${layout} has its own place for the value`),
      'answer cut': cut === 'edges' && !has('cut') && 'the answer has no cut among its "parts"',
      'answer rule': rule && !has('steps') && 'a rule is for "steps", which is not among the "parts"',
      'answer edge': edgeFormFault({ input, answer }),
    },
    keys.errorAt,
  );
  return { input, answer };
}

function edgeFormFault({
  input,
  answer: { edge, parts, cut, layout = 'in-order' },
}: Protocol): string | undefined {
  if (edge === undefined) return undefined;
  const names = namesIn(edge);
  const forFlow = parts.includes('flow');
  if (!forFlow && cut !== 'edges') return 'the answer has no flow, and no cut as edges';
  if (forFlow && (layout === 'dimacs' || (layout === 'in-order' && input.layout === 'matrix')))
    return 'this layout has its own way to write a flow';
  if (new Set(names).size < names.length) return 'an edge holds each of u, v, flow and capacity at most once';
  if (forFlow !== names.includes('flow'))
    return forFlow ? 'an edge of the flow needs the word "flow"' : 'an edge of the cut has no flow';
  const endsNeeded = !forFlow || layout !== 'in-order' || names.includes('u') || names.includes('v');
  return endsNeeded && !(names.includes('u') && names.includes('v'))
    ? 'an edge needs both u and v here'
    : undefined;
}

function layoutFault({ parts, cut, layout = 'in-order' }: AnswerForm): string | undefined {
  switch (layout) {
    case 'in-order':
    case 'counted':
      return undefined;
    case 'until-end': {
      const lists = parts.includes('flow') ? ['flow'] : cut === 'edges' ? ['steps', 'cut'] : ['steps'];
      return lists.includes(parts.at(-1)!)
        ? undefined
        : "with until-end, the flow must be the last part; or, without a flow, the steps or a cut's edges";
    }
    case 'kattis':
    case 'kth':
      return parts[0] === 'value' && parts[1] === 'flow'
        ? undefined
        : `with ${layout}, the parts must start with value and flow`;
    case 'dimacs':
      return ['value', 'value,flow'].includes(parts.join())
        ? undefined
        : 'with dimacs, the parts are value, or value and flow: DIMACS has no line for a cut';
  }
}
