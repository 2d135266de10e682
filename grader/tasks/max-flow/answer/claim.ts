/**
 * Judges an answer that is given to `certify`. It may be a program's output, the output of `solve --json`, or written
 * by hand.
 */
import { isAscii } from 'node:buffer';
import type { Part } from '../../../../reference/check-answer.js';
import { InputError } from '../../../input-error.js';
import { decodeText } from '../../../text/decode.js';
import { isObject, looksLikeJson, parseExactJson, type ExactJson } from '../../../text/exact-json.js';
import { scannable } from '../../../text/scanner.js';
import { quoteLabel, type LabelledGraph } from '../../kit/graph/graph.js';
import { Tokens, type Malformed } from '../../tokens.js';
import { STANDARD_PROTOCOL } from '../protocol.js';
import { assess, assessReading, type FlowAssessment } from './assess.js';
import { splitHandwriting, type Section } from './handwriting.js';
import { readAnswer, type PrintedAnswer } from './read-answer.js';

/** An answer in a program's form must hold all three parts. The other forms are judged on the parts that they hold. */
export function assessClaim(graph: LabelledGraph, file: Buffer, encoding?: string): FlowAssessment {
  const bytes = isAscii(file) && !file.includes(0) ? file : scannable(decodeClaim(file, encoding));
  const printed = assess(graph, new Tokens(bytes), STANDARD_PROTOCOL);
  if (printed.verdict === 'accepted') return printed;
  const sections = looksLikeJson(bytes) ? jsonSections(bytes) : splitHandwriting(bytes.toString(), graph);
  return sections ? assessSections(graph, sections) : printed;
}

/** `--encoding` is the network's. The answer may well be `solve`'s output, which is UTF-8. */
function decodeClaim(file: Buffer, encoding?: string): string {
  const guessed = decodeText(file);
  return encoding === undefined || guessed.encoding.startsWith('utf')
    ? guessed.text
    : decodeText(file, { encoding }).text;
}

function assessSections(graph: LabelledGraph, sections: readonly (Section | Malformed)[]): FlowAssessment {
  const faults: Malformed[] = [];
  const reading: PrintedAnswer = {};
  for (const section of sections) {
    if ('kind' in section) {
      faults.push(section);
      continue;
    }
    const { part, text, layout } = section;
    const tokens = new Tokens(text);
    Object.assign(
      reading,
      readAnswer(graph, tokens, {
        input: { ...STANDARD_PROTOCOL.input, layout: layout === 'matrix' ? layout : 'edges' },
        answer: { parts: [part], layout: layout === 'matrix' ? 'in-order' : layout },
      }),
    );
    faults.push(...tokens.faults);
  }
  return assessReading(graph, reading, faults);
}

function jsonSections(bytes: Buffer): Section[] | undefined {
  let json;
  try {
    json = parseExactJson(bytes);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  if (!isObject(json) || !Array.isArray(json.flows)) return undefined;
  const { value, flows, cut } = json;
  const token = (item: ExactJson) => (typeof item === 'string' && item !== '' ? quoteLabel(item) : '?');
  const section = (part: Part, items: readonly ExactJson[]): Section => ({
    part,
    text: items.map(token).join(' '),
  });
  return [
    ...(value === undefined ? [] : [section('value', [value])]),
    section('flow', flows),
    ...(cut === undefined
      ? []
      : [section('cut', Array.isArray(cut) ? [String(cut.length), ...cut] : [null])]),
  ];
}
