/**
 * Defines the task of Ford-Fulkerson by hand, in which each student works a sheet of their own and hands in the steps.
 */
import { InputError } from '../../input-error.js';
import { oneLine } from '../../text/printable.js';
import type { TestCase } from '../attempt.js';
import type { MarkedWork, Sheets } from '../hand-in.js';
import type { Diagram } from '../kit/picture/diagram.js';
import type { DeclaredKeys, Task, TaskKind } from '../task.js';
import { workedAnswer } from './answer.js';
import { EDITIONS } from './generate.js';
import { instructionsFor } from './instructions.js';
import { markText, type LineFinding, type Marks } from './marking.js';
import { sheetDiagram } from './picture.js';
import {
  USUAL_CREDIT,
  resolveSheets,
  SHEET_SECTION,
  type SheetKeys,
  type SheetSettings,
} from './settings.js';
import { edgeRows, sheetCode, type Sheet } from './sheet.js';
import { SLIPS } from './slips.js';
import type { TutorFinding } from './tutor.js';
import { possibleSheets, sheetOf, statedIn, type PossibleSheet } from './whose-sheet.js';

interface SheetCase extends TestCase {
  readonly sheet: Sheet;
}

interface SheetTask extends Task<SheetCase, Marks> {
  readonly settings: SheetSettings;
}

/** Pages are loaded only when one is wanted, since grading needs none. */
const pages = () => import('./pages.js');

export const byHand: TaskKind<TutorFinding | LineFinding, Diagram> = {
  noun: 'sheet',
  handIn: {
    runs: false,
    noun: 'sheet',
    extensions: ['.txt'],
    upload: 'A text file of your work',
    listing: 'Your work',
    judging: 'Marking your work.',
    nextCommand: (problem) => `worksheet --problem ${problem} --seed SECRET --roster CLASS-LIST`,
  },
  parts: USUAL_CREDIT,
  section: SHEET_SECTION,
  families: { sheet: { about: '', parameters: {} } },
  groups: [{ name: 'sheet', weight: 100, generate: [{}] }],
  describe: ({ message }) => message,
  draw: async (scene) => (await pages()).drawSheet(scene),
  configure: sheetTask,
};

function caseOf(sheet: Sheet): SheetCase {
  const lines = edgeRows(sheet).map(([from, to, capacity, flow]) => `${from} ${to} ${flow}/${capacity}\n`);
  return { sheet, size: sheet.nodeCount + sheet.edges.length, input: lines.join('') };
}

function sheetTask(keys: DeclaredKeys<SheetKeys>, base?: SheetTask): SheetTask {
  const settings = resolveSheets(keys, base?.settings.shared);
  const { rules } = settings;
  return {
    settings,
    parts: Object.keys(rules.credit),
    statement: {
      goal: 'Find a maximum flow by hand, one augmenting path at a time.',
      input: { lines: [], notes: [] },
      output: { lines: [], notes: [] },
      limits: [],
    },
    read({ file }) {
      throw new InputError('work by hand has no tests', {
        file,
        remedy: 'To give everyone one network, name its file as "network" under "by-hand".',
      });
    },
    generate: () => [{ about: '', size: 1, build: (seed) => caseOf(sheetOf(settings, { seed }, '')) }],
    violation: () => undefined,
    assess: ({ sheet }, output) => markText(output.scanner.bytes.toString(), sheet, rules),
    rightOutput: ({ sheet }) => workedAnswer(sheet, rules),
    scene: ({ sheet }, assessment) =>
      assessment?.picture ?? sheetDiagram(sheet, { title: 'The starting flow' }),
    sheets: sheetsOf(settings),
  };
}

function sheetsOf(settings: SheetSettings): Sheets {
  const { rules, shared } = settings;
  const issue = ({ key, student }: Parameters<Sheets['paper']>[0][number]) => ({
    student,
    sheet: sheetOf(settings, key, student.id),
  });
  return {
    isShared: shared !== undefined,
    edition: EDITIONS[0]!,
    instructions: () => instructionsFor(sheetOf(settings, {}, ''), shared !== undefined, rules),
    edges: (key, id) => edgeRows(sheetOf(settings, key, id)),
    isStale: (key, id, text) => {
      const stated = statedIn(text);
      return (
        stated?.id.toLowerCase() === id.toLowerCase() && stated.code !== sheetCode(sheetOf(settings, key, id))
      );
    },
    mark: (key, student, file) =>
      possibleSheets(settings, key, student, file).map((each) =>
        markedOn(each, file.text, student.id, settings),
      ),
    form: async (key, student, ending) =>
      (await pages()).sheetForm(sheetOf(settings, key, student.id), rules, student, ending),
    paper: async (issued, title) => (await pages()).paperSheets(issued.map(issue), rules, title),
    answerKey: async (issued) => (await pages()).answerKey(issued.map(issue), rules),
    practice: async () => (await pages()).practiceForm(rules),
    script: async (practice) => (await pages()).sheetScript(practice),
  };
}

function markedOn(
  { id, sheet, otherOwner }: PossibleSheet,
  text: string,
  studentId: string,
  { rules, shared }: SheetSettings,
): MarkedWork {
  const assessment = markText(text, sheet, rules);
  const slip = assessment.findings.find((finding) => finding.kind !== 'unread-line');
  const whose = id === studentId || shared ? [] : [`It was marked on the sheet of "${oneLine(id)}".`];
  return {
    sheet: shared ? undefined : id,
    testCase: caseOf(sheet),
    assessment,
    notes: [...whose, ...assessment.notes],
    ...(otherOwner === undefined
      ? { slip: slip && { kind: slip.kind, ...SLIPS[slip.kind], evidence: [] } }
      : {
          doubt: `The file says that it is the work on the sheet of "${oneLine(otherOwner)}", which is another student's.`,
        }),
  };
}
