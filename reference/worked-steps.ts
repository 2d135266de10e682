/**
 * Follows the steps of Ford-Fulkerson as a student worked them on paper. After a slip, nobody knows which state the
 * student went on from, so every likely state is followed. Each such way through the work is called a reading.
 */
import { Residual, type Step } from './augmenting-steps.js';
import { checkFeasibility } from './feasibility.js';
import type { Network } from './network.js';
import {
  arcsOf,
  asNetwork,
  augmentingPaths,
  edgeBetween,
  pushed,
  remainingSteps,
  roomsOf,
  type Matrix,
  type StartedNetwork,
} from './worked-rooms.js';
import { markTable, roomsIn, WRONG_ENTRIES, wrongEntries } from './worked-tables.js';
import {
  asks,
  stepTables,
  type Questions,
  type Slip,
  type StepFault,
  type TablePart,
  type Work,
  type WorkedStep,
} from './worked-types.js';

export interface Reading {
  readonly rooms: Matrix;
  /** The value of the flow that the student should have by now. */
  readonly carried: number;
  readonly slips: readonly Slip[];
  /** Whether some step went against an edge that carried flow. */
  readonly wentBack: boolean;
  /** For each table that is asked for after each step, the shares that it has earned, added up. */
  readonly earned: Readonly<Record<TablePart, number>>;
  /** How unlikely the reading is. Only the likeliest are followed further. */
  readonly doubt: number;
}

const MOST_READINGS = 20;
/** Where no path is written, this many are tried for a step. */
const MOST_PATHS = 12;
/** A wrong step makes a reading as unlikely as this many wrong entries in a table. */
const STEP_DOUBT = 3;
/** A reading that has this much more doubt than the likeliest is given up. */
const HOPELESS = 2 * STEP_DOUBT;

/** The steps that count. Whatever is not asked for is left out, so that it can neither earn nor cost marks. */
export function askedSteps(network: StartedNetwork, { steps }: Work, questions: Questions): WorkedStep[] {
  const most = questions.paths === 'one' ? 1 : Infinity;
  if (asks(questions, 'steps'))
    return steps
      .filter(({ nodes }) => nodes)
      .map((step) => (questions.bottlenecks ? step : { ...step, amount: undefined }))
      .slice(0, most);
  // Without paths, a step is known by its tables. A table that only repeats the state before it is no step.
  const parts = stepTables(questions);
  let previous = roomsOf(network, network.flows);
  const isChange = (step: WorkedStep) => {
    const shown = parts.flatMap((part) => (step[part] ? [{ part, table: step[part] }] : []));
    if (shown.every(({ part, table }) => wrongEntries(network, part, previous, table).length === 0))
      return false;
    previous = roomsIn(network, shown[0]!.part, shown[0]!.table);
    return true;
  };
  return steps
    .filter(isChange)
    .map(({ residual, flow }) => ({ residual, flow }))
    .slice(0, most);
}

/** The likeliest readings of the steps, the likeliest first. With `doubtRightPaths`, one of those may be miswritten. */
export function readingsOf(
  network: StartedNetwork,
  steps: readonly WorkedStep[],
  questions: Questions,
  doubtRightPaths = false,
): Reading[] {
  const rooms = roomsOf(network, network.flows);
  const carried = checkFeasibility(network, network.flows).value;
  const start = { rooms, carried, slips: [], wentBack: false, earned: { residual: 0, flow: 0 }, doubt: 0 };
  let readings: Reading[] = [start];
  // One path with no amount is too little to show that its writer started from no flow.
  const isTelling = steps.length > 1 || steps.some(({ nodes, amount }) => !nodes || amount !== undefined);
  if (isTelling && network.flows.some(Boolean)) {
    const slips = [{ kind: 'ignored-start', part: stepPart(questions), rooms } as const];
    readings.push({ ...start, rooms: roomsOf(network), carried: 0, slips, doubt: STEP_DOUBT });
  }
  for (const [index, step] of steps.entries()) {
    const next = readings.flatMap((reading) => {
      const moves = (step.nodes ? writtenMoves : inferredMoves)(network, reading.rooms, step, questions);
      if (doubtRightPaths && reading.doubt === 0 && step.amount !== undefined && !moves[0]!.fault) {
        const { nodes } = moves[0]!;
        for (const meant of pathsMeant(network, reading.rooms, step))
          moves.push({ ...meant, fault: { kind: 'miswritten', nodes, meant: meant.nodes } });
      }
      return moves.flatMap((move) => follow(network, reading, move, { step, number: index + 1 }, questions));
    });
    next.sort((a, b) => a.doubt - b.doubt);
    readings = next.filter(({ doubt }) => doubt < next[0]!.doubt + HOPELESS).slice(0, MOST_READINGS);
  }
  return readings;
}

/** The part that pays for a wrong step: the paths or, if they are not asked for, the table that shows the step. */
export function stepPart(questions: Questions) {
  return asks(questions, 'steps') ? 'steps' : (stepTables(questions)[0] ?? 'steps');
}

/** What the writer may have done in one step, and what is wrong with the step as it was written. */
interface Move extends Step {
  readonly fault?: StepFault;
  /** Whether an arc that had too little room was only filled up, and not overfilled. */
  readonly capped?: boolean;
}

const NO_MOVE = { nodes: [], amount: 0 };

function narrowestArc(rooms: Matrix, nodes: readonly number[]) {
  return arcsOf(nodes).reduce((a, b) => (rooms[b.from]![b.to]! < rooms[a.from]![a.to]! ? b : a));
}

function bottleneckOf(rooms: Matrix, nodes: readonly number[]): number {
  const { from, to } = narrowestArc(rooms, nodes);
  return rooms[from]![to]!;
}

function isPath({ source, sink }: Network, nodes: readonly number[]): boolean {
  return nodes[0] === source && nodes.at(-1) === sink && new Set(nodes).size === nodes.length;
}

function faultIn(
  network: Network,
  rooms: Matrix,
  step: WorkedStep,
  questions: Questions,
): StepFault | undefined {
  const { nodes = [], amount } = step;
  if (!isPath(network, nodes)) return { kind: 'not-a-path', nodes };
  const arc = narrowestArc(rooms, nodes);
  const bottleneck = rooms[arc.from]![arc.to]!;
  if (bottleneck <= 0) return { kind: 'no-room', nodes, ...arc };
  if (amount !== undefined && amount !== bottleneck)
    return { kind: 'wrong-bottleneck', nodes, ...arc, written: amount };
  const { rule } = questions;
  if (rule !== 'any') {
    const better = new Residual(asNetwork(network, rooms)).next(rule)!;
    if (rule === 'widest' ? better.amount > bottleneck : better.nodes.length < nodes.length)
      return { kind: 'breaks-rule', nodes, better };
  }
  return amount === undefined && questions.bottlenecks ? { kind: 'no-bottleneck', nodes, ...arc } : undefined;
}

function writtenMoves(network: Network, rooms: Matrix, step: WorkedStep, questions: Questions): Move[] {
  const nodes = step.nodes!;
  const fault = faultIn(network, rooms, step, questions);
  if (!fault || fault.kind === 'breaks-rule' || fault.kind === 'no-bottleneck')
    return [{ nodes, amount: bottleneckOf(rooms, nodes), fault }];
  // The writer may have gone on with the step as written, or made only a slip of the pen, or given the step up.
  const { amount } = step;
  const asWritten: Move[] = amount === undefined ? [] : [{ nodes, amount }];
  if (amount && arcsOf(nodes).some(({ from, to }) => rooms[from]![to]! < amount))
    asWritten.push({ nodes, amount, capped: true });
  const meant = pathsMeant(network, rooms, step);
  if (fault.kind === 'wrong-bottleneck') meant.unshift({ nodes, amount: bottleneckOf(rooms, nodes) });
  return [...asWritten, ...meant, NO_MOVE].map((move: Move) => ({
    nodes: move.nodes,
    amount: move.amount,
    capped: move.capped,
    fault,
  }));
}

/** The augmenting paths that are a slip of the pen away from a step's path, and that have its amount. */
function pathsMeant(network: Network, rooms: Matrix, { nodes = [], amount }: WorkedStep): Step[] {
  return penSlipsOf(nodes, network)
    .filter((path) => isPath(network, path))
    .map((path) => ({ nodes: path, amount: bottleneckOf(rooms, path) }))
    .filter((path) => path.amount > 0 && path.amount === (amount ?? path.amount));
}

/** The paths that may have been meant: this one backwards, or with one node changed, added or left out, or two swapped. */
function penSlipsOf(nodes: readonly number[], { nodeCount }: Network): number[][] {
  if (nodes.length > nodeCount + 1) return [];
  const unused = [...Array(nodeCount).keys()].filter((node) => !nodes.includes(node));
  const edits = [...nodes.keys(), nodes.length].flatMap((at) => [
    nodes.toSpliced(at, 1),
    nodes.toSpliced(at, 2, ...nodes.slice(at, at + 2).reverse()),
    ...unused.flatMap((node) => [nodes.toSpliced(at, 0, node), nodes.toSpliced(at, 1, node)]),
  ]);
  return [nodes.toReversed(), ...edits].filter((path) => path.join() !== nodes.join());
}

/** Where only tables were written, any augmenting path may have led to them, with the amount that they show. */
function inferredMoves(network: Network, rooms: Matrix, step: WorkedStep, questions: Questions): Move[] {
  const part = stepTables(questions).find((each) => step[each])!;
  const written = roomsIn(network, part, step[part]!);
  const roomFromSource = (state: Matrix) => state[network.source]!.reduce((sum, room) => sum + room);
  const shown = roomFromSource(rooms) - roomFromSource(written);
  // The path runs where the table has lost room, save perhaps for a wrong entry or two.
  const hasLostRoom = (from: number, to: number) => written[from]![to]! < rooms[from]![to]!;
  const found = [0, 1, 2].flatMap((exceptions) => augmentingPaths(network, rooms, hasLostRoom, exceptions));
  const paths = new Map(
    [...found, ...remainingSteps(network, rooms).slice(0, 1)].map((path) => [path.nodes.join(), path]),
  );
  const moves = [...paths.values()]
    .slice(0, MOST_PATHS)
    .flatMap((path) => (shown > 0 && shown !== path.amount ? [path, { ...path, amount: shown }] : [path]))
    .map((move) => ({ ...move, fault: faultIn(network, rooms, move, questions) }));
  return moves.length > 0 ? moves : [NO_MOVE];
}

function applied(rooms: Matrix, move: Move): Matrix {
  if (!move.capped) return pushed(rooms, move);
  return arcsOf(move.nodes).reduce(
    (state, { from, to }) =>
      pushed(state, { nodes: [from, to], amount: Math.max(0, Math.min(move.amount, state[from]![to]!)) }),
    rooms,
  );
}

/** The readings after one move and the tables that were written after it. */
function follow(
  network: Network,
  reading: Reading,
  move: Move,
  { step, number }: { readonly step: WorkedStep; readonly number: number },
  questions: Questions,
): Reading[] {
  const before = reading.rooms;
  const rooms = applied(before, move);
  const slips = [...reading.slips];
  const earned = { ...reading.earned };
  let { doubt } = reading;
  if (move.fault) {
    slips.push({ ...move.fault, part: stepPart(questions), rooms: before, step: number });
    doubt += STEP_DOUBT;
  }
  const onward = [rooms];
  for (const part of stepTables(questions)) {
    const table = step[part];
    const { faults, share } = markTable(network, part, { before, rooms }, table);
    slips.push(...faults.map((fault) => ({ ...fault, part, rooms, step: number })));
    earned[part] += move.fault && !step.nodes ? share / 2 : share;
    if (!table || share === 1) continue;
    const { length } = wrongEntries(network, part, rooms, table);
    doubt += faults.length;
    // The writer may have gone on from a table with a few wrong entries.
    if (length < WRONG_ENTRIES && share > 0) onward.push(roomsIn(network, part, table));
  }
  const wentBack =
    reading.wentBack ||
    arcsOf(move.nodes).some(({ from, to }) => before[from]![to]! > 0 && !edgeBetween(network, from, to));
  const carried = reading.carried + move.amount;
  return onward.map((state) => ({ rooms: state, carried, slips, wentBack, earned, doubt }));
}
