/**
 * Explains a mistake in work by hand (a slip) in the words that a tutor would use. This file also runs in a browser.
 */
import { cutCapacity } from '../../../reference/cut-certificate.js';
import { arcsOf, edgeBetween, type Matrix } from '../../../reference/worked-rooms.js';
import type { Questions, Slip, WorkPart } from '../../../reference/worked-types.js';
import { tableEntriesOf, type ArcEnds, type Sheet } from './sheet.js';
import type { SlipKind } from './slips.js';

/** A slip as it is stored in a result. */
export interface TutorFinding {
  readonly kind: SlipKind;
  readonly part: WorkPart;
  readonly step?: number;
  readonly message: string;
}

export function tutorOn(slip: Slip, sheet: Sheet, questions: Questions): TutorFinding {
  const message = messageFor(slip, sheet, questions);
  return { kind: kindOf(slip, sheet), part: slip.part, ...(slip.step && { step: slip.step }), message };
}

/** The title under which a slip is reported. Some slips have a more telling one than the marking gave them. */
function kindOf(slip: Slip, sheet: Sheet): SlipKind {
  if (slip.kind === 'not-final') return 'stopped-early';
  if (slip.kind === 'stopped-early' && (slip.missedIdea || backwardArcIn(sheet, slip.better.nodes)))
    return 'missed-backward-step';
  if (slip.kind === 'wrong-total' && slip.start > 0 && slip.written === slip.carried - slip.start)
    return 'ignored-start';
  if (slip.kind !== 'wrong-room') return slip.kind;
  const isBackward = edgeBetween(sheet, slip.to, slip.from) && !edgeBetween(sheet, slip.from, slip.to);
  return isBackward ? 'backward-room' : 'forward-room';
}

function backwardArcIn(sheet: Sheet, path: readonly number[]): ArcEnds | undefined {
  return arcsOf(path).find(({ from, to }) => !edgeBetween(sheet, from, to));
}

/** Says what room an arc has and why, as in "b→a has room for 10, because a→b carries 10". */
function roomOn(sheet: Sheet, rooms: Matrix, { from, to }: ArcEnds): string {
  const [along, against] = [edgeBetween(sheet, from, to), edgeBetween(sheet, to, from)];
  const [arc, opposite] = [arcName(sheet, { from, to }), arcName(sheet, { from: to, to: from })];
  const room = rooms[from]![to]!;
  const net = (along?.capacity ?? 0) - room;
  const reasons = [
    along && `it carries ${Math.max(0, net)} of ${along.capacity}`,
    against && (!along || net < 0) && `${opposite} carries ${Math.max(0, -net)}`,
  ].filter(Boolean);
  const why = reasons.join(' and ') || 'no edge joins the two';
  return `${arc} has ${room > 0 ? `room for ${room}` : 'no room'}, because ${why}`;
}

/** Says what flow an edge has, as in "a→b carries 10". */
function flowOn(sheet: Sheet, rooms: Matrix, { from, to }: ArcEnds): string {
  const [along, arc] = [edgeBetween(sheet, from, to), arcName(sheet, { from, to })];
  if (!along) return `there is no edge ${arc}`;
  const flow = `${arc} carries ${Math.max(0, along.capacity - rooms[from]![to]!)}`;
  return edgeBetween(sheet, to, from) ? `${flow}, once the flow on its opposite edge is cancelled` : flow;
}

function arcName({ names }: Sheet, { from, to }: ArcEnds): string {
  return `${names[from]}→${names[to]}`;
}

/** Names the table that a slip is in, as in "residual network after step 2". */
function tableName({ part, step }: Slip, questions: Questions): string {
  if (part === 'given-residual') return 'residual network of the starting flow';
  const noun = part === 'flow' ? 'flow' : 'residual network';
  if (step) return `${noun} after step ${step}`;
  return questions[part === 'flow' ? 'flow' : 'residual'] === 'final' ? `final ${noun}` : `last ${noun}`;
}

function messageFor(slip: Slip, sheet: Sheet, questions: Questions): string {
  const { names, source, sink } = sheet;
  const { part, step, rooms } = slip;
  const route = (nodes: readonly number[]) => nodes.map((node) => names[node]).join(' → ');
  const set = (nodes: readonly number[]) => `{${nodes.map((node) => names[node]).join(', ')}}`;
  const path = (nodes: readonly number[]) =>
    part === 'steps' ? `Path ${step}, ${route(nodes)}` : `Step ${step} looks like the path ${route(nodes)}`;
  const table = tableName(slip, questions);
  const where = (nearest?: true) => {
    if (nearest) return 'In the maximum flow that is nearest to yours, ';
    if (part === 'given-residual') return 'With the starting flow, ';
    return step ? `After step ${step}, ` : '';
  };

  switch (slip.kind) {
    case 'not-a-path':
      return `${path(slip.nodes)}, must lead from ${names[source]} to ${names[sink]} and visit no node twice.`;
    case 'miswritten':
      return `${path(slip.nodes)}: the rest of your work follows from ${route(slip.meant)} instead.`;
    case 'no-room':
      return `${path(slip.nodes)}: by then, ${roomOn(sheet, rooms, slip)}.`;
    case 'wrong-bottleneck':
      return `${path(slip.nodes)}: its narrowest arc ${roomOn(sheet, rooms, slip)}; you wrote ${slip.written}.`;
    case 'no-bottleneck':
      return `${path(slip.nodes)}, is right, but the bottleneck is missing.`;
    case 'breaks-rule':
      return `${path(slip.nodes)}, is not a ${questions.rule} one: ${route(slip.better.nodes)} has room for ${slip.better.amount}.`;
    case 'stopped-early': {
      const { nodes, amount } = slip.better;
      const back = backwardArcIn(sheet, nodes);
      const how = back ? ` ${roomOn(sheet, rooms, back)}.` : '';
      return `You stopped, but ${route(nodes)} still has room for ${amount}.${how}`;
    }
    case 'not-final':
      return `Your ${table} does not show a maximum flow, so it cannot earn all its marks.`;
    case 'ignored-start':
      return step === undefined && (part === 'steps' || table.startsWith('last'))
        ? 'Your steps start from no flow at all, but the network already carries one.'
        : `Your ${table} leaves out the flow that the network carries from the start.`;
    case 'wrong-room':
      return `${where(slip.nearest)}${roomOn(sheet, rooms, slip)}; you wrote ${slip.written}.`;
    case 'wrong-flow':
      return `${where(slip.nearest)}${flowOn(sheet, rooms, slip)}; you wrote ${slip.written}.`;
    case 'flows-for-rooms':
    case 'no-backward-arcs':
    case 'transposed': {
      const what = {
        'flows-for-rooms': 'gives the flow on each edge, and not the room that is left',
        'no-backward-arcs': 'lacks its backward arcs',
        transposed: 'has every arc the wrong way round',
      }[slip.kind];
      return `Your ${table} ${what}. For example, ${roomOn(sheet, rooms, slip)}; you wrote ${slip.written}.`;
    }
    case 'wrong-total': {
      const { written, start, carried } = slip;
      if (!slip.isOwn) return `A maximum flow has the value ${carried}; you wrote ${written}.`;
      const sum = start > 0 ? `: ${start} from the starting flow, and ${carried - start} from the paths` : '';
      return `The value is ${carried}${sum}; you wrote ${written}.`;
    }
    case 'sink-side':
      return `You gave the sink's side of a minimum cut. Its source side is ${set(slip.side)}.`;
    case 'sides-differ':
      return `The source side ${set(slip.side)} is right, but the sink's side must be all the other nodes.`;
    case 'wrong-cut': {
      const { written, minimum } = slip;
      if (!written.includes(source) || written.includes(sink))
        return `The source side of a cut holds ${names[source]}, and not ${names[sink]}.`;
      const open = tableEntriesOf(rooms).find(
        ({ from, to }) => written.includes(from) && !written.includes(to),
      );
      const crossing = open ? ` It is still crossed: ${roomOn(sheet, rooms, open)}.` : '';
      return `Your cut has capacity ${cutCapacity(sheet, written)}, but a minimum cut has ${minimum}.${crossing}`;
    }
    case 'left-out':
      return `The ${part === 'value' || part === 'cut' ? part : table} is missing.`;
  }
}
