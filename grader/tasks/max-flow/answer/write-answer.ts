/** Describes the format of an answer to maximum flow, and writes a right answer in it. */
import { stepsFor } from '../../../../reference/augmenting-steps.js';
import type { MaxFlow } from '../../../../reference/network.js';
import { formatUnits } from '../../../text/decimal.js';
import { printableJson } from '../../../text/printable.js';
import type { Block, Formats, Values } from '../../format.js';
import { runsToEnd } from '../../kit/flow/answer-form.js';
import {
  answerFormat,
  cutBlocks,
  cutValues,
  flowBlocks,
  flowValues,
  listBlocks,
  listedFlows,
  nodeToken,
} from '../../kit/flow/answer-format.js';
import { graphFormat } from '../../kit/graph/format.js';
import { headerValues, labelOf, type LabelledGraph } from '../../kit/graph/graph.js';
import { writeFormat } from '../../kit/write-format.js';
import type { FlowPart, FlowProtocol } from '../protocol.js';

export function flowFormats(protocol: FlowProtocol): Formats {
  const { parts, layout = 'in-order', pattern } = protocol.answer;
  const input = graphFormat(protocol.input);
  const [node, amount] = [input.fields.u!.type, input.fields.capacity!.type];
  const usualValue = { kattis: '{n} {value} {#flow_u}', kth: '{n}\n{s} {t} {value}', dimacs: 's {value}' }[
    layout as string
  ];
  const blocksOf = (part: FlowPart): Block[] => {
    switch (part) {
      case 'value':
        return [{ text: pattern ?? usualValue ?? '{value}' }];
      case 'flow':
        // Kattis has the count of the lines beside the value.
        return flowBlocks(protocol).slice(layout === 'kattis' ? 1 : 0);
      case 'cut':
        return cutBlocks(protocol);
      case 'steps':
        return listBlocks(
          {
            text: '{*paths} {amounts}',
            noun: 'path',
            remark: 'each augmenting path in turn, from s to t, and what it carries',
          },
          !runsToEnd(protocol.answer, part) && 'amounts',
        );
    }
  };
  const answer = answerFormat(input, parts.flatMap(blocksOf), {
    value: { type: amount, meaning: 'the value', about: 'the value of a maximum flow' },
    paths: {
      type: node,
      meaning: 'node',
      symbol: 'v',
      length: 'p',
      start: 's',
      about: 'the nodes of each augmenting path, from s to t',
    },
    amounts: {
      type: amount,
      meaning: 'the amount',
      symbol: 'amount',
      length: 'count',
      about: 'what each carries',
    },
  });
  return { input, answer };
}

export function answerValues(
  graph: LabelledGraph,
  { value, flows, cut }: MaxFlow,
  protocol: FlowProtocol,
): Values {
  const { parts, rule = 'any' } = protocol.answer;
  const steps = parts.includes('steps') ? stepsFor(graph.network, rule) : [];
  return {
    ...headerValues(graph),
    value: formatUnits(value, graph.decimals),
    ...(parts.includes('flow') && flowValues(graph, flows, protocol)),
    ...cutValues(graph, cut, protocol),
    paths: steps.map(({ nodes }) => nodes.map((node) => nodeToken(graph, node))),
    amounts: steps.map(({ amount }) => formatUnits(amount, graph.decimals)),
  };
}

/** What a program that found `answer` prints under `protocol`. */
export function writeAnswer(graph: LabelledGraph, answer: MaxFlow, protocol: FlowProtocol): string {
  return writeFormat(flowFormats(protocol).answer, answerValues(graph, answer, protocol));
}

/** What `solve --json` prints. Written out here, because `JSON.stringify` would round long decimals. */
export function writeAnswerJson(graph: LabelledGraph, { value, flows, cut }: MaxFlow): string {
  const amount = (units: number) => formatUnits(units, graph.decimals);
  const label = (node: number) => printableJson(labelOf(graph, node));
  const fields = [
    `"value": ${amount(value)}`,
    `"source": ${label(graph.network.source)}`,
    `"sink": ${label(graph.network.sink)}`,
    `"flows": [${listedFlows(graph, flows).map(amount).join(', ')}]`,
    `"cut": [${cut.map(label).join(', ')}]`,
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}
