/** Reads a flow as a person writes it down: an edge on each line, and perhaps "value: 23" and "cut: s a c". */
import type { Part } from '../../../../reference/check-answer.js';
import { shorten } from '../../../text/printable.js';
import { looksLikeAmount } from '../../kit/graph/files/capacities.js';
import { columnsByRole } from '../../kit/graph/files/columns.js';
import { tidyText } from '../../kit/graph/files/tidy.js';
import {
  capacityOf,
  labelOf,
  quoteLabel,
  unquote,
  type Label,
  type LabelledGraph,
} from '../../kit/graph/graph.js';
import type { Malformed } from '../../tokens.js';

/** One part of an answer as tokens, each still on its own line of the file. */
export interface Section {
  readonly part: Part;
  readonly text: string;
  readonly layout?: 'until-end' | 'matrix';
}

interface Line {
  /** Counted from 0. */
  readonly place: number;
  readonly words: readonly string[];
}

/** Matches the label of the value, such as "max flow", "total flow value is", DIMACS's "s", or nothing. */
const VALUE = /^(?:(?:max(?:imum)?|total)[ _-]?)?(?:flow[ _-]?)?(?:value)?(?: is)?$|^s$/i;
const CUT = /^(?:(?:min(?:imum)?[ _-]?)?cut|source side) ?[:= ]/i;

/**
 * Splits the text into the parts of an answer. Returns undefined if it is not handwritten, so that a program's
 * damaged output is reported as such.
 */
export function splitHandwriting(text: string, graph: LabelledGraph): (Section | Malformed)[] | undefined {
  const { nodeCount } = graph.network;
  const values: Line[] = [];
  const cuts: Line[] = [];
  let flows: Line[] = [];
  let columns: number[] | undefined;
  let bareValue = false;
  const dimacs = /^s \S+\s*$/m.test(text) && /^[fa] \S+ \S+ \S/m.test(text);
  for (const [place, raw] of tidyText(text)
    .split(/\r\n?|\n/)
    .entries()) {
    const line = raw.trim();
    if (line.startsWith('#') || (dimacs && /^c(\s|$)/.test(line))) continue;
    // No line that was written by hand is this long.
    if (line.length > 10_000) return undefined;
    const words = wordsOf(line);
    if (words.length === 0) continue;
    const first = values.length + cuts.length + flows.length === 0;
    const label = words.slice(0, -1).join(' ');
    if (CUT.test(line)) {
      const nodes = splitWords(line.replace(CUT, ''));
      cuts.push({ place, words: [String(nodes.length), ...nodes] });
    } else if (VALUE.test(label) && (label !== '' || first) && looksLikeAmount(words.at(-1))) {
      values.push({ place, words: words.slice(-1) });
      bareValue ||= label === '';
    } else if (flows.length === 0 && !columns && headedColumns(words)) {
      columns = headedColumns(words);
    } else {
      flows.push({
        place,
        words:
          columns?.map((column) => words[column] || '?') ??
          (dimacs && words.length === 4 ? words.slice(1) : words),
      });
    }
  }

  const matrix =
    nodeCount > 3 && flows.length === nodeCount && flows.every(({ words }) => words.length === nodeCount);
  let misfit: Line | undefined;
  if (!matrix) {
    const capacities = capacitiesOfPairs(flows, graph);
    const real = [...capacities.values()].filter((found) => found.length > 0).length;
    // A program's output starts with a bare value too, and three flows on a line can look like an edge.
    if (real < (bareValue ? 2 : 1) || (bareValue && flows.some(({ words }) => words.length !== 3)))
      return undefined;
    misfit = flows.find(({ words }) => words.length !== 3);
    flows = flows.map(({ place, words }) => ({
      place,
      words: words.with(-1, flowOf(words.at(-1)!, capacities.get(pairOf(words)) ?? [])),
    }));
  }
  return [
    ...(values.length > 0 ? [{ part: 'value' as const, text: onTheirLines(values) }] : []),
    misfit
      ? {
          kind: 'malformed-output',
          line: misfit.place + 1,
          token: shorten(misfit.words.join(' ')),
          expected: 'an edge as "from to flow"',
        }
      : { part: 'flow', text: onTheirLines(flows), layout: matrix ? 'matrix' : 'until-end' },
    ...(cuts.length > 0 ? [{ part: 'cut' as const, text: onTheirLines(cuts) }] : []),
  ];
}

function wordsOf(line: string): string[] {
  const delimiter = [';', '\t', ','].find((candidate) => line.split(candidate).length > 2);
  if (!delimiter || /["(]|->|→/.test(line)) return splitWords(line);
  const cells = line.split(delimiter).map((cell) => cell.trim());
  return cells.filter(Boolean).map((cell) => cell.replace(/^(\d+),(\d{1,2})$/, '$1.$2'));
}

function splitWords(line: string): string[] {
  const words = line
    .replace(/->|→/g, ' ')
    .replace(/ ?\/ ?/g, '/')
    .match(/"(?:[^"\\]|\\.)*"|\([^()]*\)|[^\s,;:={}]+/g);
  return (words ?? []).map(unquote);
}

/** The columns for from, to and flow, if these are headings. */
function headedColumns(words: readonly string[]): number[] | undefined {
  const [from = [], to = []] = columnsByRole(words);
  const flow = words.findIndex((word) => /^(flow\b|f$|x$|流量)/i.test(word));
  return from.length === 1 && to.length === 1 && flow >= 0 ? [from[0]!, to[0]!, flow] : undefined;
}

function pairOf([from, to]: readonly Label[]): string {
  return `${from}\n${to}`;
}

/** For each pair of nodes that a line names: the capacities of the edges between them. */
function capacitiesOfPairs(lines: readonly Line[], graph: LabelledGraph): Map<string, number[]> {
  const pairs = new Map(
    lines.filter(({ words }) => words.length === 3).map(({ words }) => [pairOf(words), [] as number[]]),
  );
  if (pairs.size === 0) return pairs;
  for (const { from, to, capacity } of graph.network.edges) {
    pairs.get(pairOf([labelOf(graph, from), labelOf(graph, to)]))?.push(capacityOf(graph, capacity));
  }
  return pairs;
}

/** "8/16" is a flow beside its capacity. But "1/2" may be meant as a half, so the capacity has to match. */
function flowOf(text: string, capacities: readonly number[]): string {
  const [, flow = '', capacity = ''] = /^([^/]+)\/([^/]+)$/.exec(text) ?? [];
  return flow && capacities.includes(/^(inf|∞)/i.test(capacity) ? Infinity : Number(capacity)) ? flow : text;
}

function onTheirLines(lines: readonly Line[]): string {
  return lines
    .map(
      ({ place, words }, index) =>
        '\n'.repeat(place - (lines[index - 1]?.place ?? 0)) + words.map(quoteLabel).join(' '),
    )
    .join('');
}
