/** Works out one right answer to a sheet, for the instructor's key and as the text that a student would hand in. */
import { stepsFor, type Step } from '../../../reference/augmenting-steps.js';
import { checkMaximality } from '../../../reference/cut-certificate.js';
import { checkFeasibility } from '../../../reference/feasibility.js';
import { flowsFromRooms, pushed, roomsOf, type Matrix } from '../../../reference/worked-rooms.js';
import { tableOf } from '../../../reference/worked-tables.js';
import { asks, stepTables, type TablePart, type WorkPart } from '../../../reference/worked-types.js';
import { tableEntriesOf, type Sheet, type SheetRules } from './sheet.js';

/** A line of an answer: the nodes of a path, an arc or a cut, and an amount. */
export interface AnswerLine {
  readonly part: WorkPart;
  readonly step?: number;
  readonly nodes: readonly string[];
  readonly amount?: number;
}

/** The lines of the parts that are asked for, in the order of the work. */
export function answerLines(sheet: Sheet, rules: SheetRules): AnswerLine[] {
  const named = (nodes: readonly number[]) => nodes.map((node) => sheet.names[node]!);
  const entries = (part: WorkPart, table: Matrix, step?: number) =>
    tableEntriesOf(table).map(({ from, to, amount }) => ({ part, step, nodes: named([from, to]), amount }));
  let rooms = roomsOf(sheet, sheet.flows);
  const lines: AnswerLine[] = entries('given-residual', rooms);
  const steps = stepsFor(sheet, rules.rule, sheet.flows);
  const perStep = steps.length > 0 ? stepTables(rules) : [];
  const stepLines = ({ nodes, amount }: Step, step: number) => [
    { part: 'steps' as const, step, nodes: named(nodes), amount },
    ...perStep.flatMap((part) => entries(part, tableOf(sheet, part, rooms), step)),
  ];
  for (const [at, step] of steps.entries()) {
    rooms = pushed(rooms, step);
    if (at === 0 || rules.paths === 'all') lines.push(...stepLines(step, at + 1));
  }

  const flows = flowsFromRooms(sheet, rooms);
  const maximality = checkMaximality(sheet, flows);
  if (!maximality.maximum) throw new Error("the solver's answer failed its own certificate");
  const finalTables = (['residual', 'flow'] as TablePart[]).filter((part) => !perStep.includes(part));
  lines.push(
    ...finalTables.flatMap((part) => entries(part, tableOf(sheet, part, rooms))),
    { part: 'value', nodes: [], amount: checkFeasibility(sheet, flows).value },
    { part: 'cut', nodes: named(maximality.cut.toSorted((a, b) => a - b)) },
  );
  // Where tables are asked for after each step, the steps are needed to tell them apart.
  return lines.filter(({ part }) => asks(rules, part) || (part === 'steps' && perStep.length > 0));
}

export function workedAnswer(sheet: Sheet, rules: SheetRules): string {
  const lines = answerLines(sheet, rules).map(({ part, nodes, amount = '' }) =>
    [part === 'steps' ? 'path' : part, ...nodes, amount].join(' ').trim(),
  );
  return `${lines.join('\n') || 'path none'}\n`;
}
