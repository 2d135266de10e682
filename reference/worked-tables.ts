/** Marks one written table, a residual network or a flow, against the state that it should show. */
import { checkFeasibility } from './feasibility.js';
import type { Network } from './network.js';
import { edgeBetween, flowsFromRooms, matrixOf, roomsOf, type Matrix } from './worked-rooms.js';
import type { TableFault, TablePart } from './worked-types.js';

/** Each wrong entry costs a fifth, so this many leave a table no marks. */
export const WRONG_ENTRIES = 5;

type WrongEntry = Extract<TableFault, { kind: 'wrong-room' | 'wrong-flow' }>;

export interface MarkedTable {
  readonly faults: readonly TableFault[];
  /** How much of the table's credit it earns, from 0 to 1. */
  readonly share: number;
}

/** The table that shows these rooms. */
export function tableOf(network: Network, part: TablePart, rooms: Matrix): Matrix {
  if (part === 'residual') return rooms;
  return matrixOf(network, (from, to) => {
    const edge = edgeBetween(network, from, to);
    return edge ? Math.max(0, edge.capacity - rooms[from]![to]!) : 0;
  });
}

/** The rooms that a table shows. */
export function roomsIn(network: Network, part: TablePart, table: Matrix): Matrix {
  if (part === 'residual') return table;
  return roomsOf(
    network,
    network.edges.map(({ from, to }) => Math.max(0, table[from]![to]!)),
  );
}

export function wrongEntries(network: Network, part: TablePart, rooms: Matrix, table: Matrix): WrongEntry[] {
  const isRight = (from: number, to: number) =>
    part === 'flow'
      ? isRightFlow(network, rooms, table, from, to)
      : // After too much was sent, an arc with less than no room may be written as empty.
        table[from]![to] === rooms[from]![to] || (table[from]![to] === 0 && rooms[from]![to]! < 0);
  const kind = part === 'flow' ? 'wrong-flow' : 'wrong-room';
  const wrong: WrongEntry[] = [];
  table.forEach((row, from) =>
    row.forEach((written, to) => {
      if (!isRight(from, to)) wrong.push({ kind, from, to, written });
    }),
  );
  return wrong;
}

/** Opposite edges may carry any flows with the right difference. A flow may also be written backwards with a minus. */
function isRightFlow(network: Network, rooms: Matrix, table: Matrix, from: number, to: number): boolean {
  const [along, against] = [edgeBetween(network, from, to), edgeBetween(network, to, from)];
  const [written, back] = [table[from]![to]!, table[to]![from]!];
  const net = (along?.capacity ?? 0) - rooms[from]![to]!;
  if (written === net || (written === 0 && net < 0 && !along)) return true;
  if (!along || !against) return false;
  const fits = written >= 0 && back >= 0 && written <= along.capacity && back <= against.capacity;
  return (fits && written - back === net) || (written === 0 && net < 0);
}

/** The value of the flow that a table shows, or undefined if it shows no feasible flow. */
export function valueShown(network: Network, part: TablePart, table: Matrix): number | undefined {
  const flows = flowsFromRooms(network, roomsIn(network, part, table));
  const { feasible, value } = checkFeasibility(network, flows);
  const isExact = wrongEntries(network, part, roomsOf(network, flows), table).length === 0;
  return feasible && isExact ? value : undefined;
}

/**
 * `before` is the state that the work had to start from. A table that is no nearer to the right one than that
 * earns nothing, so copying the question is worth no marks.
 */
export function markTable(
  network: Network,
  part: TablePart,
  { before, rooms }: { readonly before: Matrix; readonly rooms: Matrix },
  table: Matrix | undefined,
): MarkedTable {
  if (!table) return { faults: [{ kind: 'left-out' }], share: 0 };
  const wrong = wrongEntries(network, part, rooms, table);
  if (wrong.length === 0) return { faults: [], share: 1 };
  const changes = wrongEntries(network, part, rooms, tableOf(network, part, before)).length;
  const share = changes > 0 && wrong.length >= changes ? 0 : Math.max(0, 1 - wrong.length / WRONG_ENTRIES);
  const habit = part === 'residual' && wrong.length > 1 ? habitIn(network, rooms, table, wrong) : undefined;
  return { faults: habit ? [habit] : wrong, share };
}

/** Looks for one misunderstanding that explains all the wrong entries or, where there are many, all but one. */
function habitIn(network: Network, rooms: Matrix, table: Matrix, wrong: readonly WrongEntry[]) {
  const habits = {
    'flows-for-rooms': tableOf(network, 'flow', rooms),
    'no-backward-arcs': matrixOf(network, (from, to) =>
      edgeBetween(network, from, to) ? rooms[from]![to]! : 0,
    ),
    transposed: matrixOf(network, (from, to) => rooms[to]![from]!),
  };
  const allowance = wrong.length >= WRONG_ENTRIES ? 1 : 0;
  for (const kind of ['flows-for-rooms', 'no-backward-arcs', 'transposed'] as const) {
    const unexplained = wrongEntries(network, 'residual', habits[kind], table);
    if (unexplained.length > allowance) continue;
    const explained = wrong.filter(({ from, to }) => habits[kind][from]![to] === table[from]![to]);
    const example = explained.find(({ written }) => written > 0) ?? explained[0];
    if (example) return { ...example, kind };
  }
  return undefined;
}
