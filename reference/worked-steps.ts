/**
 * Marks Ford-Fulkerson as worked on paper. After a slip it is unknown what its writer went on with, so every
 * likely state is followed, and the reading with the fewest slips counts. For networks of a dozen nodes.
 */
import { Residual, type PathRule, type Step } from './augmenting-steps.js';
import { checkCutShape, checkMaximality, cutCapacity } from './cut-certificate.js';
import { checkFeasibility } from './feasibility.js';
import type { Network } from './network.js';

/** It has no parallel or opposite edges. */
export interface StartedNetwork extends Network {
  /** The starting flow. */
  readonly flows: readonly number[];
}

/** The room from each node to each. */
export type Rooms = readonly (readonly number[])[];

export interface Work {
  /** `rooms` is the residual network that was written after that step. */
  readonly steps: readonly (Step & { readonly rooms?: Rooms })[];
  /** The final one. */
  readonly rooms?: Rooms;
  readonly value?: number;
  readonly cut?: readonly number[];
}

export type WorkPart = 'steps' | 'residual' | 'value' | 'cut';

/** `step` counts from 1. `rooms` is the state that the slip was made in. */
export type Slip = { readonly part: WorkPart; readonly rooms: Rooms; readonly step?: number } & (
  | { readonly kind: 'not-a-path' | 'left-out' }
  | { readonly kind: 'no-room'; readonly from: number; readonly to: number }
  | {
      readonly kind: 'wrong-bottleneck';
      readonly from: number;
      readonly to: number;
      readonly written: number;
    }
  | { readonly kind: 'breaks-rule' | 'stopped-early'; readonly better: Step }
  | { readonly kind: 'wrong-room'; readonly from: number; readonly to: number; readonly written: number }
  | {
      readonly kind: 'wrong-total';
      readonly written: number;
      readonly start: number;
      readonly carried: number;
    }
  | { readonly kind: 'wrong-cut'; readonly written: readonly number[]; readonly minimum: number }
);

interface Reading {
  readonly rooms: Rooms;
  readonly carried: number;
  readonly slips: readonly Slip[];
}

const MOST_READINGS = 60;
/** So many wrong entries leave a residual network no marks. */
export const WRONG_ROOMS = 5;

export function roomsOf(network: Network, flows: readonly number[]): Rooms {
  const residual = new Residual(network, flows);
  const nodes = [...Array(network.nodeCount).keys()];
  return nodes.map((from) => nodes.map((to) => residual.room(from, to)));
}

function residualOf(network: Network, rooms: Rooms): Residual {
  const edges = rooms.flatMap((row, from) =>
    row.flatMap((capacity, to) => (capacity > 0 ? [{ from, to, capacity }] : [])),
  );
  return new Residual({ ...network, edges });
}

export function pushed(rooms: Rooms, { nodes, amount }: Step): Rooms {
  const next = rooms.map((row) => [...row]);
  nodes.slice(1).forEach((to, at) => {
    next[nodes[at]!]![to]! -= amount;
    next[to]![nodes[at]!]! += amount;
  });
  return next;
}

/** Every augmenting path, with its bottleneck. */
export function augmentingPaths(
  network: Network,
  rooms: Rooms,
  nodes = [network.source],
  amount = Infinity,
): Step[] {
  const last = nodes.at(-1)!;
  if (last === network.sink) return [{ nodes, amount }];
  return rooms[last]!.flatMap((room, next) =>
    room > 0 && !nodes.includes(next)
      ? augmentingPaths(network, rooms, [...nodes, next], Math.min(amount, room))
      : [],
  );
}

function stepSlip(
  network: Network,
  rooms: Rooms,
  { nodes, amount }: Step,
  rule: PathRule,
  step: number,
): Slip | undefined {
  const place = { part: 'steps', rooms, step } as const;
  if (nodes[0] !== network.source || nodes.at(-1) !== network.sink || new Set(nodes).size < nodes.length)
    return { ...place, kind: 'not-a-path' };
  const [narrowest] = nodes
    .slice(1)
    .map((to, at) => ({ from: nodes[at]!, to }))
    .sort((a, b) => rooms[a.from]![a.to]! - rooms[b.from]![b.to]!);
  const bottleneck = rooms[narrowest!.from]![narrowest!.to]!;
  if (bottleneck <= 0) return { ...place, kind: 'no-room', ...narrowest! };
  if (bottleneck !== amount) return { ...place, kind: 'wrong-bottleneck', ...narrowest!, written: amount };
  const better = rule === 'any' ? undefined : residualOf(network, rooms).next(rule)!;
  const beaten = better && (rule === 'widest' ? better.amount > amount : better.nodes.length < nodes.length);
  return beaten ? { ...place, kind: 'breaks-rule', better } : undefined;
}

function roomSlips(rooms: Rooms, written: Rooms | undefined, step?: number): Slip[] {
  if (!written) return [{ part: 'residual', rooms, step, kind: 'left-out' }];
  const slips: Slip[] = [];
  for (const [from, row] of written.entries()) {
    for (const [to, room] of row.entries()) {
      // After too much was sent, an arc with less than no room may be written as empty.
      if (Math.max(0, room) !== Math.max(0, rooms[from]![to]!))
        slips.push({ part: 'residual', rooms, step, kind: 'wrong-room', from, to, written: room });
    }
  }
  return slips;
}

/** Whether these are the rooms of some maximum flow. */
function isFinal(network: Network, rooms: Rooms): boolean {
  const flows = network.edges.map(({ from, to }) => rooms[to]![from]!);
  return (
    checkFeasibility(network, flows).feasible &&
    checkMaximality(network, flows).maximum &&
    roomSlips(roomsOf(network, flows), rooms).length === 0
  );
}

const weightOf = ({ slips }: Reading) =>
  slips.reduce((sum, { part }) => sum + (part === 'residual' ? 1 : 3), 0);
const fewestFirst = (readings: Reading[]) =>
  readings
    .map((reading) => ({ reading, weight: weightOf(reading) }))
    .sort((a, b) => a.weight - b.weight)
    .slice(0, MOST_READINGS)
    .map(({ reading }) => reading);

/** Where each step has its residual network, `eachStep`. Unless `finished`, only the steps so far are marked. */
export function markWork(
  network: StartedNetwork,
  work: Work,
  rule: PathRule,
  eachStep: boolean,
  finished = true,
): readonly Slip[] {
  const start = checkFeasibility(network, network.flows).value;
  let readings: Reading[] = [{ rooms: roomsOf(network, network.flows), carried: start, slips: [] }];
  for (const [index, step] of work.steps.entries()) {
    readings = readings.flatMap(({ rooms, carried, slips }) => {
      const slip = stepSlip(network, rooms, step, rule, index + 1);
      // The path or the amount may be only a slip of the pen, or the step may have been given up.
      const meant = slip
        ? augmentingPaths(network, rooms).filter(
            ({ nodes, amount }) => amount === step.amount || nodes.join() === step.nodes.join(),
          )
        : [];
      return [step, ...meant, ...(slip ? [{ nodes: [], amount: 0 }] : [])].map((taken) => ({
        rooms: pushed(rooms, taken),
        carried: carried + taken.amount,
        slips: slip ? [...slips, slip] : slips,
      }));
    });
    if (eachStep && (finished || step.rooms)) {
      readings = readings.flatMap((reading) => {
        const found = roomSlips(reading.rooms, step.rooms, index + 1);
        const marked = { ...reading, slips: [...reading.slips, ...found] };
        // A network with more than a few wrong entries is no slip to be carried on from.
        return found.length > 0 && found.length < WRONG_ROOMS && step.rooms
          ? [marked, { ...marked, rooms: step.rooms }]
          : [marked];
      });
    }
    readings = fewestFirst(readings);
  }
  if (!finished) return readings[0]!.slips;

  const best = residualOf(network, roomsOf(network, network.flows));
  let maximum = start;
  for (let step = best.shortest(); step; step = best.shortest()) {
    best.push(step);
    maximum += step.amount;
  }
  const ended = readings.map((reading): Reading => {
    const { rooms, carried } = reading;
    const residual = residualOf(network, rooms);
    const better = residual.shortest();
    const slips = [
      ...reading.slips,
      ...(better ? [{ part: 'steps', rooms, kind: 'stopped-early', better } as const] : []),
    ];
    const faulty = slips.filter(({ part }) => part === 'steps');
    // What follows from a slip keeps its marks, as long as most of the steps are sound.
    const followsThrough =
      work.steps.length > 0 && 2 * faulty.filter(({ step }) => step).length <= work.steps.length;
    const { rooms: written, value, cut } = work;

    if (
      !(eachStep && work.steps.length > 0) &&
      !(written && faulty.length > 0 && isFinal(network, written))
    ) {
      const found = roomSlips(rooms, written);
      slips.push(
        ...(found.length > 0 || followsThrough || faulty.length === 0
          ? found
          : [{ part: 'residual', rooms, kind: 'left-out' } as const]),
      );
    }
    if (value === undefined) slips.push({ part: 'value', rooms, kind: 'left-out' });
    else if (value !== maximum && !(followsThrough && value === carried))
      slips.push({
        part: 'value',
        rooms,
        kind: 'wrong-total',
        written: value,
        start,
        carried: followsThrough ? carried : maximum,
      });

    const isReachedIn = (state?: Rooms) =>
      state && [...residualOf(network, state).reach().keys()].sort().join() === cut!.toSorted().join();
    if (!cut) slips.push({ part: 'cut', rooms, kind: 'left-out' });
    else if (
      checkCutShape(network, cut) ||
      !(
        cutCapacity(network, cut) === maximum ||
        (followsThrough &&
          (isReachedIn(rooms) || (roomSlips(rooms, written).length === 1 && isReachedIn(written))))
      )
    )
      slips.push({ part: 'cut', rooms, kind: 'wrong-cut', written: cut, minimum: maximum });
    return { ...reading, slips };
  });
  return fewestFirst(ended)[0]!.slips;
}
