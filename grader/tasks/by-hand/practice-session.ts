/** Makes and checks practice sheets in the browser, with the same code that grading uses. */
import { markWork } from '../../../reference/worked-marks.js';
import { readingsOf } from '../../../reference/worked-steps.js';
import { panelSvg } from '../kit/picture/diagram-svg.js';
import { sheetFor } from './generate.js';
import { diagramLayout, sheetDiagram } from './picture.js';
import { readWork } from './reading/read-work.js';
import { edgeRows, sheetCode, type Sheet, type SheetRules } from './sheet.js';
import { tutorOn } from './tutor.js';

/** The form calls `next` first, and then checks work on the sheet that this gave. */
export function practiceSession(rules: SheetRules) {
  let sheet: Sheet;
  return {
    next() {
      sheet = sheetFor(String(Math.random()), rules);
      const diagram = sheetDiagram(sheet, { title: '' });
      const picture = panelSvg(diagram, diagram.panels[0]!, diagramLayout(diagram));
      return { names: sheet.names, edges: edgeRows(sheet), code: sheetCode(sheet), picture };
    },

    /** Says what is wrong with the last path, if anything is. The paths before it are known to be right. */
    checkLastPath(text: string): string | undefined {
      const questions = { ...rules, credit: { steps: 1 } };
      const readings = readingsOf(sheet, readWork(text, sheet, questions).steps, questions);
      const [slip] = readings.find(({ slips }) => slips.every(({ kind }) => kind !== 'ignored-start'))!.slips;
      return slip && tutorOn(slip, sheet, rules).message;
    },

    checkAll(text: string): string[] {
      const { slips } = markWork(sheet, readWork(text, sheet, rules), rules);
      return slips.map((slip) => tutorOn(slip, sheet, rules).message);
    },
  };
}
