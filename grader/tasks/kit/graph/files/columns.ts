/** Reads a table of edges whose columns, in any order, are known by their headings or by --columns. */
import { InputError } from '../../../../input-error.js';
import { quoted } from '../../../../text/printable.js';
import { looksLikeAmount } from './capacities.js';
import { passOver } from './passed-over.js';
import { addRow, type RawNetwork } from './raw-network.js';
import { currentRow, type Row } from './rows.js';
import { readTerminal, type Interpretation, type TextTable } from './text-table.js';

/** The known headings for from, to and capacity. Each has two lists, and a heading from the first list wins. */
const HEADINGS = [
  [
    'from tail von de desde da 起点 起點 始点 откуда из',
    'source src start origin u node1 quelle origen origine origem 源点',
  ],
  [
    'to head nach à vers hasta hacia para 终点 終點 終点 куда в',
    'target tgt dst dest destination end sink v node2 ziel destino 汇点',
  ],
  [
    'capacity capacities cap kapazität kapazitaet capacité capacite capacidad capacidade capacità 容量',
    'c weight w limit bandwidth',
  ],
].map((lists) => lists.map((list) => list.split(' ')));

/** "Capacity (m³/s)", "from_node" and "ToID" come to "capacity", "from" and "to". */
function wordsOf(heading: string): string[] {
  return heading
    .replace(/[([（].*/, '')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => !['node', 'vertex', 'id', 'name', 'edge', 'arc', 'max', 'maximum'].includes(word));
}

/** Returns the columns that could hold from, to and capacity. */
export function columnsByRole(cells: readonly string[]): number[][] {
  const words = cells.map(wordsOf);
  const columnsWhere = (holds: (words: string[]) => boolean) =>
    [...words.keys()].filter((column) => holds(words[column]!));
  return HEADINGS.map(([first = [], second = []], role) => {
    const exactly = (list: readonly string[]) => columnsWhere((each) => list.includes(each.join('')));
    // "capacity_mbps" is a capacity before "weight" is, but "residual capacity" is none.
    const qualified = columnsWhere(
      (each) =>
        role === 2 &&
        each.some((word) => first.includes(word)) &&
        !each.some((word) => NOT_THE_CAPACITY.test(word)),
    );
    return [exactly(first), qualified, exactly(second)].find((columns) => columns.length > 0) ?? [];
  });
}

const NOT_THE_CAPACITY =
  /^(min|minimum|lower|residual|remaining|used|spare|free|reverse|back|backward|unit|units)$/;

const NAME_THEM =
  'Name the columns for from, to and capacity with --columns, by heading or by place, such as --columns 1,2,3.';

/** Edges are read as from, to, capacity, unless the line above them hints at another order. */
export function checkColumnOrder(title: Row | undefined): void {
  if (!title) return;
  const roles = columnsByRole(title.cells).map(([column]) => column);
  const known = roles.filter((column) => column !== undefined);
  const misplaced = title.cells.length === 3 && roles.some((column, role) => (column ?? role) !== role);
  if (!misplaced && known.every((column, place) => column >= (known[place - 1] ?? 0))) return;
  throw new InputError(`the headings ${quoted(title.cells.join(' '))} do not show which column is which`, {
    line: title.line,
    remedy: NAME_THEM,
  });
}

export function columnCandidates(table: TextTable, stated?: readonly string[]): Interpretation[] {
  const { head } = table;
  const place = head.findIndex((row, place) => isHeading(row, head[place + 1], table.delimited));
  if (!stated && place < 0) return [];
  const read = () => (stated ? readStatedTable(table, stated) : readHeadedTable(table, place));
  return [{ what: 'a table of edges', flag: '--format csv', read }];
}

/**
 * Whether a row holds the headings. A title may have the words "from" and "to" too, but then the row below does not
 * fit it.
 */
function isHeading({ cells }: Row, below: Row | undefined, delimited: boolean): boolean {
  if (cells.length < 3 || cells.some(looksLikeAmount)) return false;
  const roles = columnsByRole(cells).filter((columns) => columns.length > 0);
  if (roles.length === 3 && (delimited || !below)) return true;

  return roles.length >= 2 && below?.cells.length === cells.length && below.cells.some(looksLikeAmount);
}

/** One heading may be unknown, if only one column is left for it. */
function readHeadedTable(table: TextTable, place: number): RawNetwork {
  const { cells, line } = table.head[place]!;
  const meanings = ['where an edge starts', 'where an edge ends', 'the capacity'];
  const roles = columnsByRole(cells);
  const spare = [...cells.keys()].filter((column) => cells[column] !== '' && !roles.flat().includes(column));
  const columns = roles.map((found) => (found.length > 0 ? found : spare));
  const open = columns.findIndex((found) => found.length !== 1);
  if (open >= 0) {
    throw new InputError(`the headings do not show which column holds ${meanings[open]}`, {
      line,
      remedy: NAME_THEM,
    });
  }
  const others = [...cells.keys()].filter((column) => !columns.flat().includes(column));
  const raw = readTable(table, place, place + 1, columns.flat(), others);
  const deduced = meanings[columns.indexOf(spare)];
  if (deduced) raw.notices.push(`Taking the column ${quoted(cells[spare[0]!]!)} as ${deduced}.`);
  return raw;
}

function readStatedTable(table: TextTable, stated: readonly string[]): RawNetwork {
  const { head, start } = table;
  const columnIn = (cells: readonly string[], name: string) =>
    /^[1-9]\d*$/.test(name)
      ? Number(name) - 1
      : cells.findIndex((cell) => cell.toLowerCase() === name.trim().toLowerCase());
  const place = head.findIndex(({ cells }) => stated.every((name) => columnIn(cells, name) >= 0));
  const columns = stated.map((name) => columnIn(head[place]?.cells ?? [], name));
  if (place < 0 || columns.length !== 3 || new Set(columns).size !== 3) {
    throw new InputError(
      `--columns ${quoted(stated.join(','))} does not name three different columns of this file`,
      { remedy: NAME_THEM },
    );
  }
  if (stated.some((name) => !/^\d+$/.test(name))) return readTable(table, place, place + 1, columns);
  const first = head.findIndex(
    ({ cells }) => cells.length > Math.max(...columns) && cells.some(looksLikeAmount),
  );
  const body = first < 0 ? start : first;
  const headed = head[body - 1]?.cells.length === head[body]!.cells.length;
  return readTable(table, headed ? body - 1 : body, body, columns);
}

/** Reads the rows from `body` on. `others` are the unused columns that the user must be told about. */
function readTable(
  table: TextTable,
  titles: number,
  body: number,
  columns: readonly number[],
  others: readonly number[] = [],
): RawNetwork {
  const { raw, rows } = table.open(titles, body);
  const [from, to, capacity] = columns as [number, number, number];
  const heading = table.head[titles]!.cells;
  const stray = raw.titles.find(
    ({ cells }) =>
      cells.every(looksLikeAmount) || (cells.length === heading.length && looksLikeAmount(cells[capacity])),
  );
  if (stray) {
    throw new InputError(
      `${quoted(stray.cells.join(' '))} stands above the table, and could be part of the network`,
      {
        line: stray.line,
        remedy: 'Remove it, or start it with #. Name the terminals with --source and --sink.',
      },
    );
  }
  while (rows.next()) {
    // Where cells are split by spaces, a missing one would shift the rest into the wrong columns.
    if (rows.width > heading.length || rows.text(heading.length - 1) === undefined) {
      const row = currentRow(rows);
      if (readTerminal(raw, row)) continue;
      if (rows.width > heading.length || !table.delimited || rows.width <= Math.max(...columns)) {
        throw new InputError(
          `expected ${heading.length} cells, but found ${rows.width}: ${quoted(row.cells.join(' | '))}`,
          {
            line: rows.line,
            remedy:
              'Write one edge a row. Put quotes round a cell that holds the separator, and start a comment with #.',
          },
        );
      }
    }
    // Files that were joined together repeat their headings.
    if (titles < body && columns.every((column) => rows.text(column) === heading[column])) continue;
    addRow(raw, rows, from, to, capacity);
    for (const column of others)
      passOver(raw, 'column', heading[column] || `number ${column + 1}`, rows.text(column), rows.line);
  }
  return raw;
}
