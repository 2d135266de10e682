/** Words what a sheet asks for, both on the sheet itself and in the problem's statement. */
import { asks, stepTables, type WorkPart } from '../../../reference/worked-types.js';
import { capitalised, points } from '../../text/words.js';
import { askedParts, type Sheet, type SheetRules } from './sheet.js';

/** Describes what a part asks for, as a phrase. */
export function askedAs(part: WorkPart, rules: SheetRules): string {
  const after = rules.paths === 'one' ? 'after that one step' : 'after each step';
  switch (part) {
    case 'given-residual':
      return 'the residual network of the starting flow';
    case 'steps': {
      const paths = rules.paths === 'one' ? 'one augmenting path' : 'each augmenting path in order';
      return rules.bottlenecks ? `${paths}, with its bottleneck` : paths;
    }
    case 'residual':
      return rules.residual === 'final' ? 'the final residual network' : `the residual network ${after}`;
    case 'flow':
      return rules.flow === 'final' ? 'the final flow on every edge' : `the flow on every edge ${after}`;
    case 'value':
      return 'the value of a maximum flow';
    case 'cut':
      return 'the source side of a minimum cut';
  }
}

/** The sentences at the top of a sheet, as plain text. */
export function taskText(sheet: Sheet, rules: SheetRules): string {
  const ends = `from ${sheet.names[sheet.source]} to ${sheet.names[sheet.sink]}`;
  const hasSteps = asks(rules, 'steps') || stepTables(rules).length > 0;
  const hasOpposites = sheet.edges.some((a) => sheet.edges.some((b) => a.from === b.to && a.to === b.from));
  const choice = rules.paths === 'one' ? 'Any one path will do.' : 'Any paths will do, in any order.';
  return [
    sheet.flows.some(Boolean)
      ? `The network already carries a flow. Complete it to a maximum flow ${ends}, one augmenting path at a time.`
      : `Find a maximum flow ${ends}, one augmenting path at a time.`,
    hasSteps &&
      (rules.rule === 'any' ? choice : `Take a ${rules.rule} path of the residual network each time.`),
    'A path may go against an edge that carries flow.',
    hasOpposites &&
      'Between two nodes with opposite edges, the room one way is what that edge has to spare, plus what the other carries.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** An example of how a part is typed in a file. Its numbers are made up. */
export function exampleLine(part: WorkPart, names: readonly string[], { bottlenecks }: SheetRules): string {
  const [source, inner, sink] = [names[0], names[1], names.at(-1)];
  switch (part) {
    case 'steps':
      return `path ${[...new Set([source, inner, sink])].join(' ')}${bottlenecks ? ' 3' : ''}`;
    case 'given-residual':
    case 'residual':
      return `${part} ${inner} ${source} 3`;
    case 'flow':
      return `flow ${source} ${inner} 3`;
    case 'value':
      return 'value 12';
    case 'cut':
      return `cut ${source}${inner === sink ? '' : ` ${inner}`}`;
  }
}

/** The Markdown of the statement. `example` is the instructor's own network, or else any one sheet. */
export function instructionsFor(example: Sheet, isShared: boolean, rules: SheetRules): string {
  const parts = askedParts(rules);
  const total = parts.reduce((sum, part) => sum + rules.credit[part]!, 0);
  const network = isShared
    ? 'Your sheet shows a network'
    : `Your sheet shows a network of your own, with ${rules.nodes} nodes and ${rules.edges} edges`;
  const shareOf = (part: WorkPart) => `${points((100 * rules.credit[part]!) / total)}%`;
  const perStep = stepTables(rules).length > 0;
  const lines = parts.map((part) => exampleLine(part, example.names, rules));
  if (perStep && !asks(rules, 'steps')) lines.splice(Number(asks(rules, 'given-residual')), 0, 'step 1');
  return [
    `${network}. Each edge is labelled flow/capacity.`,
    // A node's name may hold signs that mean something in Markdown.
    taskText(example, rules).replace(/[_*`[\]\\]/g, '\\$&'),
    '## What to hand in',
    parts.map((part) => `- ${capitalised(askedAs(part, rules))} (${shareOf(part)}).`).join('\n'),
    'What follows from one slip keeps its marks. Work that stops before the flow is maximum loses more.',
    '## Typing your work',
    `The sheet is a form. You can also hand in a text file, with a line for each path and for each entry of a table that is not 0.${perStep ? ' Write each table below the step that it follows.' : ''}`,
    lines.map((line) => `    ${line}`).join('\n'),
  ].join('\n\n');
}
