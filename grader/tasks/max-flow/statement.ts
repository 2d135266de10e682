/** Writes the sentences of a statement for maximum flow from the problem's settings, so that the two always agree. */
import type { Definition } from '../kit/definition.js';
import { directionSentence, flowSentences } from '../kit/flow/answer-format.js';
import { hasCapacities } from '../kit/graph/dialect.js';
import { nodeSentences } from '../kit/graph/format.js';
import { limitSentences } from '../kit/graph/limits.js';
import type { FlowSettings } from './settings.js';

export function flowWords({ protocol, limits }: FlowSettings): ReturnType<Definition['words']> {
  const { input } = protocol;
  const { parts, rule = 'any', pattern } = protocol.answer;
  const wanted = {
    value: 'the value of a maximum flow',
    flow: parts.includes('value') ? 'such a flow' : 'a maximum flow',
    cut: 'a minimum cut',
    steps: 'augmenting paths that lead to a maximum flow',
  };
  return {
    goal: `You are given a network with a source \`s\` and a sink \`t\`. Find ${new Intl.ListFormat('en').format(parts.map((part) => wanted[part]))}.`,
    input: [
      ...nodeSentences(input),
      directionSentence(input),
      input.decimals
        ? 'A capacity may have a fraction, as in 2.5.'
        : hasCapacities(input)
          ? 'Capacities are whole numbers.'
          : 'Every capacity is 1.',
      input.unlimited !== undefined && `A capacity of \`${input.unlimited}\` is unlimited.`,
    ],
    answer: [
      parts.includes('flow') && 'Any maximum flow is accepted.',
      ...flowSentences(protocol),
      parts.includes('steps') &&
        (rule === 'any'
          ? 'Any augmenting paths are accepted.'
          : `Each path must be a ${rule} one in the residual network.`),
      pattern !== undefined && parts.length === 1 && 'Other text may stand around it.',
      parts.includes('cut') && 'Any minimum cut is accepted.',
    ],
    limits: limitSentences(limits, input),
  };
}
