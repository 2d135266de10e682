/** Renders a sheet as a picture, as a form to fill in, as paper to print, and as an answer key. */
import { readFileSync } from 'node:fs';
import { stepsFor } from '../../../reference/augmenting-steps.js';
import { range } from '../../../problems/generators/family.js';
import { asks, stepTables, type TablePart } from '../../../reference/worked-types.js';
import { templatesIn } from '../../html/templates.js';
import { packagePath } from '../../package-root.js';
import { capitalised } from '../../text/words.js';
import type { SheetOwner } from '../hand-in.js';
import type { Diagram } from '../kit/picture/diagram.js';
import { drawDiagram } from '../kit/picture/draw.js';
import { answerLines, type AnswerLine } from './answer.js';
import { sheetFor } from './generate.js';
import { askedAs, exampleLine, taskText } from './instructions.js';
import { diagramLayout, sheetDiagram } from './picture.js';
import { askedParts, edgeRows, sheetCode, type Sheet, type SheetRules } from './sheet.js';

const render = templatesIn('grader/tasks/by-hand/templates');

export async function drawSheet(diagram: Diagram): Promise<string> {
  return `<div class="sheet-scene">${await drawDiagram(diagram, diagramLayout(diagram))}</div>`;
}

/** What the form and the paper both show. */
async function viewOf(sheet: Sheet, rules: SheetRules, { id, name = '' }: SheetOwner) {
  const perStep = stepTables(rules);
  const isFinal = (part: TablePart) => asks(rules, part) && !perStep.includes(part);
  return {
    id,
    name,
    code: sheetCode(sheet),
    names: sheet.names,
    task: taskText(sheet, rules),
    asks: Object.fromEntries(askedParts(rules).map((part) => [part, true])),
    asksResult: asks(rules, 'value') || asks(rules, 'cut'),
    bottlenecks: rules.bottlenecks,
    onePath: rules.paths === 'one',
    perStep,
    final: { residual: isFinal('residual'), flow: isFinal('flow') },
    picture: await drawSheet(sheetDiagram(sheet, { title: '' })),
  };
}

/**
 * Renders the form. `ending` says what its last button does: save a file, fill the field `work` of a form around it, or
 * check the work.
 */
export async function sheetForm(
  sheet: Sheet,
  rules: SheetRules,
  student: SheetOwner,
  ending: 'save' | 'submit' | 'check',
): Promise<string> {
  const view = await viewOf(sheet, rules, student);
  const { id, name, code, names, perStep, onePath } = view;
  const data = {
    id,
    name,
    code,
    names,
    edges: edgeRows(sheet),
    perStep,
    onePath,
    ...(ending === 'check' && { rules }),
  };
  const examples = askedParts(rules).map((part) => exampleLine(part, names, rules));
  return render('form', { ...view, [ending]: true, examples, data: JSON.stringify(data) });
}

export function practiceForm(rules: SheetRules): Promise<string> {
  return sheetForm(sheetFor('practice', rules), rules, { id: 'practice' }, 'check');
}

const asset = (name: string) => readFileSync(packagePath('grader/tasks/by-hand/assets', name), 'utf8');

/** The script of a form. Only the one for practice can mark work and make sheets, so a real sheet holds no answer. */
export function sheetScript(practice: boolean): string {
  if (!practice) return asset('form.js');
  // The build bundles practice.js with the modules that it imports.
  return `${readFileSync(packagePath('dist/bundle/practice.js'), 'utf8')}\n${asset('form.js')}`;
}

type Issued = readonly { readonly student: SheetOwner; readonly sheet: Sheet }[];

/** Paper has room for this many steps more than shortest paths need, so that it does not give their number away. */
const SPARE_STEPS = 2;

/** Renders sheets for printing, each on a new page. */
export async function paperSheets(issued: Issued, rules: SheetRules, title: string): Promise<string> {
  const pages = [];
  for (const { student, sheet } of issued) {
    const view = await viewOf(sheet, rules, student);
    const needed = Math.max(3, stepsFor(sheet, rules.rule, sheet.flows).length);
    const steps = range(view.onePath ? 1 : needed + SPARE_STEPS).map((step) => step + 1);
    const captions = (part: TablePart) => {
      if (view.perStep.includes(part)) return steps.map((step) => `After step ${step}`);
      return view.final[part] ? ['At the end'] : [];
    };
    const residuals = [
      ...(view.asks['given-residual'] ? ['With the starting flow'] : []),
      ...captions('residual'),
    ];
    const edges = edgeRows(sheet).map(([from, to]) => `${from}→${to}`);
    pages.push(render('paper', { ...view, title, steps, residuals, flows: captions('flow'), edges }));
    // This pause lets a server answer other requests while it draws a whole class.
    await new Promise(setImmediate);
  }
  return pages.join('\n');
}

export function answerKey(issued: Issued, rules: SheetRules): string {
  const parts = askedParts(rules);
  const entryOf = ({ part, nodes, amount }: AnswerLine) =>
    `${nodes.join(part === 'cut' ? ' ' : '→')} ${amount ?? ''}`.trim();
  const rows = issued.map(({ student, sheet }) => {
    const lines = answerLines(sheet, rules);
    const answers = parts.map((part) => {
      const own = lines.filter((line) => line.part === part);
      // Paths share one line, and each table has a line of its own.
      const numbers = part === 'steps' ? [undefined] : [...new Set(own.map(({ step }) => step))];
      const steps = numbers.map((step) => ({
        step,
        entries: own.filter((line) => step === undefined || line.step === step).map(entryOf),
      }));
      return { heading: capitalised(askedAs(part, rules)), steps };
    });
    return { ...student, code: sheetCode(sheet), answers };
  });
  return render('key', { rows });
}
