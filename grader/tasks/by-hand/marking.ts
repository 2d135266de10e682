/** Marks the text of a student's work on a sheet, and gives its findings and a picture of its main mistake. */
import { markWork } from '../../../reference/worked-marks.js';
import { roomsOf } from '../../../reference/worked-rooms.js';
import type { Slip, WorkPart } from '../../../reference/worked-types.js';
import { oneLine } from '../../text/printable.js';
import type { Assessment } from '../attempt.js';
import type { Diagram } from '../kit/picture/diagram.js';
import { exampleLine } from './instructions.js';
import { sheetDiagram } from './picture.js';
import { readWork, type UnreadLine } from './reading/read-work.js';
import { askedParts, type Sheet, type SheetRules } from './sheet.js';
import { tutorOn, type TutorFinding } from './tutor.js';

/** A line that could not be read, and that may have cost marks. */
export interface LineFinding {
  readonly kind: 'unread-line';
  readonly line: number;
  readonly token: string;
  readonly message: string;
}

export interface Marks extends Assessment<TutorFinding | LineFinding> {
  readonly notes: readonly string[];
  readonly picture?: Diagram;
}

const MOST = { findings: 150, notes: 10 };

export function markText(text: string, sheet: Sheet, rules: SheetRules): Marks {
  const work = readWork(text, sheet, rules);
  const parts = askedParts(rules);
  const marks = markWork(sheet, work, rules);
  // Where the starting flow is already maximum, an empty file would otherwise have found every path.
  const shareOf = (part: WorkPart) => (work.isBlank ? 0 : marks.shares[part]!);
  const lost = parts.filter((part) => shareOf(part) < 1);
  // A missed backward step is the lesson of the exercise, so it is reported before any other slip.
  const isIdea = (slip: Slip) => slip.kind === 'stopped-early' && slip.missedIdea;
  const slips = marks.slips.toSorted((a, b) => Number(isIdea(b)) - Number(isIdea(a)));

  // A line that cannot be read costs nothing if the work is complete without it.
  const costly = work.unread.filter(({ part }) => part && lost.includes(part));
  const findings = [
    ...costly.slice(0, MOST.notes).map((unread) => lineFinding(unread, sheet, rules)),
    ...slips.map((slip) => tutorOn(slip, sheet, rules)),
  ];
  const passedOver = work.unread
    .filter((unread) => !costly.includes(unread))
    .map(
      (unread) =>
        `Line ${unread.line} ${troubleWith(unread)}, and was passed over: "${oneLine(unread.text)}".`,
    );
  const notes = [
    ...(work.isBlank ? ['No work could be found in this file.'] : []),
    ...work.remarks,
    ...passedOver,
  ];
  return {
    verdict: costly.length > 0 ? 'malformed-output' : lost.length > 0 ? 'wrong-answer' : 'accepted',
    right: Object.fromEntries(parts.map((part) => [part, !lost.includes(part)])),
    shares: Object.fromEntries(lost.map((part) => [part, shareOf(part)])),
    findings: findings.slice(0, MOST.findings),
    findingCount: findings.length,
    notes: [
      ...notes.slice(0, MOST.notes),
      ...(notes.length > MOST.notes
        ? [`The same goes for ${notes.length - MOST.notes} more of its lines.`]
        : []),
    ],
    picture: slips[0] && pictureOf(slips[0], sheet),
  };
}

function troubleWith({ twoWays }: UnreadLine): string {
  return twoWays ? `can be read in two ways, as ${twoWays}` : 'could not be read';
}

function lineFinding(unread: UnreadLine, sheet: Sheet, rules: SheetRules): LineFinding {
  const token = oneLine(unread.text);
  const example = exampleLine(unread.part!, sheet.names, rules);
  const message = `Line ${unread.line}, "${token}", ${troubleWith(unread)}. Write it like "${example}".`;
  return { kind: 'unread-line', line: unread.line, token, message };
}

function titleOf(slip: Slip, isStart: boolean): string {
  if (slip.step) return `${'nodes' in slip ? 'Before' : 'After'} your step ${slip.step}`;
  if (isStart) return 'The starting flow';
  return 'nearest' in slip ? 'The maximum flow that is nearest to yours' : 'After your last step';
}

function pictureOf(slip: Slip, sheet: Sheet): Diagram {
  const isStart = slip.rooms.join() === roomsOf(sheet, sheet.flows).join();
  return sheetDiagram(sheet, {
    title: titleOf(slip, isStart),
    rooms: isStart ? undefined : slip.rooms,
    path: 'better' in slip ? slip.better.nodes : 'nodes' in slip ? slip.nodes : undefined,
    fault: 'from' in slip && slip.kind !== 'no-bottleneck' ? slip : undefined,
    side: slip.kind === 'wrong-cut' ? slip.written : 'side' in slip ? slip.side : undefined,
  });
}
