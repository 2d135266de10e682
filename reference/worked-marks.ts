/**
 * Marks a Ford-Fulkerson exercise that was worked by hand. A slip is charged once: later steps that rightly follow from
 * it keep their marks. Work that stops short because it never cancels flow has missed the idea, and scores below any single slip.
 */
import { checkCutShape, cutCapacity } from './cut-certificate.js';
import { checkFeasibility } from './feasibility.js';
import {
  finalRooms,
  matrixOf,
  needsBackwardStep,
  reached,
  remainingSteps,
  roomsOf,
  totalOf,
  type Matrix,
  type StartedNetwork,
} from './worked-rooms.js';
import { askedSteps, readingsOf, stepPart, type Reading } from './worked-steps.js';
import { markTable, roomsIn, valueShown, wrongEntries } from './worked-tables.js';
import {
  asks,
  stepTables,
  type Fault,
  type Questions,
  type Slip,
  type TablePart,
  type Work,
  type WorkPart,
} from './worked-types.js';

export interface WorkMarks {
  /** The slips, in the order in which they come in the work. */
  readonly slips: readonly Slip[];
  /** For each part that is asked for, how much of its credit it earns, from 0 to 1. */
  readonly shares: Readonly<Partial<Record<WorkPart, number>>>;
}

/** What is left of the marks for steps and tables that stop well short of a maximum flow. */
const UNFINISHED = 1 / 2;
/** What is left of the marks for steps that start from no flow, where a flow was given. */
const FROM_ZERO = 1 / 4;
/** What a right cut earns if the wrong side of it is named. */
const WRONG_SIDE = 1 / 2;
/** A wrong bottleneck costs its path's share of the steps, but never more than that of one path in this many. */
const FEWEST_SHARES = 3;
/** Scores that differ by less than this are equal. */
const ROUNDING = 1e-9;

interface Marking {
  readonly network: StartedNetwork;
  readonly work: Work;
  readonly questions: Questions;
  readonly stepCount: number;
  readonly startRooms: Matrix;
  readonly startValue: number;
  readonly maximum: number;
  /** The marks of final tables that no steps lead to. They are the same in every reading, and slow to find. */
  readonly unfounded: Partial<Record<TablePart, PartMarks>>;
}

/** How a reading of the steps ends. */
interface Ending extends Reading {
  /** How many more paths were needed. */
  readonly missing: number;
  readonly missedIdea: boolean;
  readonly fromZero: boolean;
  /** Whether most steps are sound, so that later answers can be marked against the state that those steps lead to. */
  readonly isFollowed: boolean;
  /** Whether, besides, at most one path is missing, through oversight. A value and a cut that fit the steps then keep their marks. */
  readonly isFinished: boolean;
}

interface PartMarks {
  readonly share: number;
  readonly faults: readonly Fault[];
  /** The state that the faults speak of, if it is not the one in which the steps end. */
  readonly rooms?: Matrix;
}

const RIGHT: PartMarks = { share: 1, faults: [] };
const LEFT_OUT: PartMarks = { share: 0, faults: [{ kind: 'left-out' }] };

/** Marks the work. Of all its likely readings (see worked-steps.ts), the one with the most marks counts. */
export function markWork(network: StartedNetwork, work: Work, questions: Questions): WorkMarks {
  const steps = askedSteps(network, work, questions);
  const startRooms = roomsOf(network, network.flows);
  const startValue = checkFeasibility(network, network.flows).value;
  const maximum = startValue + totalOf(remainingSteps(network, startRooms));
  const marking = {
    network,
    work,
    questions,
    stepCount: steps.length,
    startRooms,
    startValue,
    maximum,
    unfounded: {},
  };
  const scoreOf = (shares: WorkMarks['shares']) =>
    Object.entries(questions.credit).reduce(
      (sum, [part, credit]) => sum + credit * (shares[part as WorkPart] ?? 1),
      0,
    );

  let best: WorkMarks | undefined;
  const consider = (ending: Ending) => {
    // A reading whose steps lose more than the best one loses in all needs no closer look.
    if (best && scoreOf({ steps: stepsShare(marking, ending) }) + ROUNDING < scoreOf(best.shares)) return;
    const marks = marksOf(marking, ending);
    const gain = best ? scoreOf(marks.shares) - scoreOf(best.shares) : 1;
    if (gain > ROUNDING || (gain > -ROUNDING && marks.slips.length < best!.slips.length)) best = marks;
  };
  for (const reading of readingsOf(network, steps, questions)) consider(endingOf(marking, reading));
  if (best!.slips.length < 2 || !asksEveryStep(questions)) return best!;

  // A miswritten path may happen to be right in itself. That is believed only if it is the one slip in all the work.
  for (const reading of readingsOf(network, steps, questions, true)) {
    if (reading.slips.length !== 1 || reading.slips[0]!.kind !== 'miswritten') continue;
    const ending = endingOf(marking, reading);
    if (ending.missing === 0 && marksOf(marking, ending).slips.length === 1) consider(ending);
  }
  return best!;
}

/** Whether the steps that are asked for must lead all the way to a maximum flow. */
function asksEveryStep(questions: Questions): boolean {
  return questions.paths === 'all' && asks(questions, stepPart(questions));
}

function endingOf({ network, questions, stepCount }: Marking, reading: Reading): Ending {
  const { length: remaining } = remainingSteps(network, reading.rooms);
  const wanted = asksEveryStep(questions)
    ? Infinity
    : asks(questions, stepPart(questions))
      ? 1 - stepCount
      : 0;
  const missing = Math.min(remaining, wanted);
  const missedIdea = missing > 0 && !reading.wentBack && needsBackwardStep(network, reading.rooms);
  const unsound = reading.slips.filter(({ kind }) =>
    ['not-a-path', 'no-room', 'wrong-bottleneck'].includes(kind),
  );
  const allowed = Math.max(missing === 0 ? 1 : 0, stepCount / 2);
  const isFollowed = stepCount > 0 && unsound.length <= allowed;
  return {
    ...reading,
    missing,
    missedIdea,
    fromZero: reading.slips.some(({ kind, step }) => kind === 'ignored-start' && !step),
    isFollowed,
    isFinished: isFollowed && asksEveryStep(questions) && missing <= 1 && !missedIdea,
  };
}

function marksOf(marking: Marking, ending: Ending): WorkMarks {
  const { network, questions } = marking;
  const { rooms, missing, missedIdea } = ending;
  const markers: Record<WorkPart, () => PartMarks> = {
    'given-residual': () => givenResidualMarks(marking),
    steps: () => ({ share: stepsShare(marking, ending), faults: [] }),
    residual: () => tableMarks(marking, ending, 'residual'),
    flow: () => tableMarks(marking, ending, 'flow'),
    value: () => valueMarks(marking, ending),
    cut: () => cutMarks(marking, ending),
  };
  const shares: Partial<Record<WorkPart, number>> = {};
  const [first, last]: [Slip[], Slip[]] = [[], []];
  if (missing > 0) {
    const better = remainingSteps(network, rooms)[0]!;
    last.push({ kind: 'stopped-early', better, missedIdea, part: stepPart(questions), rooms });
  }
  for (const part of Object.keys(markers) as WorkPart[]) {
    if (!asks(questions, part)) continue;
    const marks = markers[part]();
    shares[part] = marks.share;
    const slips = marks.faults.map((fault) => ({ ...fault, part, rooms: marks.rooms ?? rooms }));
    (part === 'given-residual' ? first : last).push(...slips);
  }
  return { slips: [...first, ...ending.slips, ...last], shares };
}

function givenResidualMarks({ network, work, startRooms }: Marking): PartMarks {
  const table = work['given-residual'];
  const capacities = roomsOf(network);
  const marks = markTable(network, 'residual', { before: capacities, rooms: startRooms }, table);
  const isCapacities = table && wrongEntries(network, 'residual', capacities, table).length === 0;
  const faults = marks.share < 1 && isCapacities ? [{ kind: 'ignored-start' } as const] : marks.faults;
  return { ...marks, faults, rooms: startRooms };
}

function stepsShare({ stepCount, questions }: Marking, ending: Ending): number {
  const { slips, missing, missedIdea, fromZero, isFollowed } = ending;
  if (stepCount + missing === 0) return 1;
  if (!isFollowed) return 0;
  const total = stepCount + missing;
  const costOf = ({ kind }: Slip) => {
    if (kind === 'wrong-bottleneck') return 1 / Math.max(total, FEWEST_SHARES);
    if (kind === 'no-bottleneck') return 1 / 2 / Math.max(total, 2);
    // A lone path that is miswritten keeps half its marks, since its amount shows which path was meant.
    return 1 / Math.max(total, questions.bottlenecks && questions.paths === 'all' ? 2 : 1);
  };
  const lost = slips
    .filter(({ part, step }) => part === 'steps' && step)
    .reduce((sum, slip) => sum + costOf(slip), 0);
  return Math.max(0, stepCount / total - lost) * (missedIdea ? UNFINISHED : 1) * (fromZero ? FROM_ZERO : 1);
}

function tableMarks(marking: Marking, ending: Ending, part: TablePart): PartMarks {
  const { questions, stepCount } = marking;
  const total = stepCount + ending.missing;
  if (!stepTables(questions).includes(part) || total === 0) return finalTableMarks(marking, ending, part);
  const paysForSteps = part === stepPart(questions);
  const factor = (ending.missedIdea ? UNFINISHED : 1) * (ending.fromZero && paysForSteps ? UNFINISHED : 1);
  // Tables that follow from mostly wrong paths show nothing of the method.
  const isUnfounded = !paysForSteps && !ending.isFollowed;
  const share = isUnfounded ? 0 : (ending.earned[part] / total) * factor;
  const isUntold = !paysForSteps && (ending.missing > 0 || isUnfounded);
  return { share, faults: isUntold ? [{ kind: 'not-final' }] : [] };
}

function finalTableMarks(marking: Marking, ending: Ending, part: TablePart): PartMarks {
  const { network, work, questions, startRooms, maximum } = marking;
  const table = work[part];
  if (!table) return LEFT_OUT;
  const value = valueShown(network, part, table);
  const follows = ending.isFollowed && asksEveryStep(questions);
  // Where the steps are right, the table must be the one that they lead to.
  const mustFollow = follows && ending.slips.length === 0 && ending.missing === 0;
  if (value === maximum && !mustFollow) return RIGHT;
  if (!follows) return (marking.unfounded[part] ??= unfoundedTableMarks(marking, part, table, value));

  const { rooms } = ending;
  const before = ending.fromZero ? roomsOf(network) : startRooms;
  const marks = markTable(network, part, { before, rooms }, table);
  const capacities = roomsOf(network);
  const pathsAlone = matrixOf(
    network,
    (from, to) => rooms[from]![to]! - before[from]![to]! + capacities[from]![to]!,
  );
  const ignoresStart = marks.faults.length > 1 && wrongEntries(network, part, pathsAlone, table).length === 0;
  const faults = ignoresStart ? [{ kind: 'ignored-start' } as const] : marks.faults;
  if (ending.isFinished || marks.share === 0) return { ...marks, faults };
  return { share: marks.share * UNFINISHED, faults: [...faults, { kind: 'not-final' }] };
}

/** Marks a final table that no steps lead to. `value` is that of the flow that it shows, if that is feasible. */
function unfoundedTableMarks(
  marking: Marking,
  part: TablePart,
  table: Matrix,
  value: number | undefined,
): PartMarks {
  const { network, questions, startRooms, startValue, maximum } = marking;
  if (value !== undefined) {
    const rooms = roomsIn(network, part, table);
    if (asksEveryStep(questions)) return { share: 0, faults: [{ kind: 'not-final' }], rooms };
    const better = remainingSteps(network, rooms)[0]!;
    const share = value > startValue ? (UNFINISHED * (value - startValue)) / (maximum - startValue) : 0;
    return {
      share,
      faults: [{ kind: 'stopped-early', better, missedIdea: needsBackwardStep(network, rooms) }],
      rooms,
    };
  }
  const [nearest] = finalRooms(network, startRooms)
    .map((rooms) => ({ ...markTable(network, part, { before: startRooms, rooms }, table), rooms }))
    .sort((a, b) => b.share - a.share || a.faults.length - b.faults.length);
  const faults = nearest!.faults.map((fault) =>
    fault.kind === 'wrong-room' || fault.kind === 'wrong-flow' ? { ...fault, nearest: true as const } : fault,
  );
  return { ...nearest!, faults };
}

function valueMarks({ work: { value }, startValue, maximum }: Marking, ending: Ending): PartMarks {
  if (value === undefined) return LEFT_OUT;
  const carried = ending.isFinished ? ending.carried : maximum;
  if (value === maximum || value === carried) return RIGHT;
  const start = ending.fromZero ? 0 : startValue;
  return {
    share: 0,
    faults: [{ kind: 'wrong-total', written: value, start, carried, isOwn: ending.isFinished }],
  };
}

function cutMarks({ network, work, maximum }: Marking, { rooms, isFinished }: Ending): PartMarks {
  const { cut, sinkSide, residual } = work;
  if (!cut) return LEFT_OUT;
  // A cut may have been read off a residual network that has one wrong entry.
  const isNearlyRight = residual && wrongEntries(network, 'residual', rooms, residual).length === 1;
  const ownStates = isFinished ? [rooms, ...(isNearlyRight ? [residual] : [])] : [];
  const sorted = (side: readonly number[]) => side.toSorted((a, b) => a - b).join();
  const isRight = (side: readonly number[]) =>
    !checkCutShape(network, side) &&
    (cutCapacity(network, side) === maximum ||
      ownStates.some((state) => reached(network, state).join() === sorted(side)));
  const others = [...Array(network.nodeCount).keys()].filter((node) => !cut.includes(node));
  if (isRight(others)) return { share: WRONG_SIDE, faults: [{ kind: 'sink-side', side: others }] };
  if (!isRight(cut)) return { share: 0, faults: [{ kind: 'wrong-cut', written: cut, minimum: maximum }] };
  if (!sinkSide || sorted(sinkSide) === sorted(others)) return RIGHT;
  return { share: WRONG_SIDE, faults: [{ kind: 'sides-differ', side: cut }] };
}
