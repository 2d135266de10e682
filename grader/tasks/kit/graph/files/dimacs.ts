/**
 * Reads DIMACS: `p max n m`, `n id s`, `n id t` and `a u v capacity`, or `p edge n m` with `e` lines. Nodes count
 * from 1.
 */
import { InputError } from '../../../../input-error.js';
import { quoted } from '../../../../text/printable.js';
import {
  addRow,
  checkEdgeCount,
  newRawNetwork,
  readCount,
  reserveEdges,
  setTerminal,
  type RawNetwork,
} from './raw-network.js';
import { currentRow, SpacedRows, type Row, type Rows } from './rows.js';

const [A, C, E] = [...'ace'].map((letter) => letter.charCodeAt(0));

/** Moves to the problem line, and returns the few rows before it that are not comments. */
function findProblemLine(rows: Rows): Row[] | undefined {
  const titles: Row[] = [];
  for (let seen = 0; seen < 10_000 && titles.length < 10 && rows.next(); seen++) {
    if (rows.letter(0) === C) continue;
    const row = currentRow(rows);
    if (/^p [a-z]+ \d+ \d+$/i.test(row.cells.join(' '))) return titles;
    titles.push(row);
  }
  return undefined;
}

export function isDimacs(bytes: Buffer): boolean {
  return findProblemLine(new SpacedRows(bytes)) !== undefined;
}

export function readDimacs(bytes: Buffer): RawNetwork {
  const rows = new SpacedRows(bytes);
  const titles = findProblemLine(rows);
  if (!titles)
    throw new InputError('a DIMACS file starts with the line "p max <nodes> <edges>", and this one has none');
  const early = titles.find(({ cells }) => /^[aen]$/.test(cells[0]!));
  if (early)
    throw new InputError('this line comes before the "p" line', {
      line: early.line,
      remedy: 'Move the "p" line to the top.',
    });
  const { line, cells } = currentRow(rows);
  if (!/^(max|edge)$/i.test(cells[1]!)) {
    throw new InputError(`this is a DIMACS ${quoted(cells[1]!)} problem, not a maximum-flow one ("p max")`, {
      line,
    });
  }
  const raw: RawNetwork = {
    ...newRawNetwork(),
    titles,
    firstNode: 1,
    nodeCount: readCount({ text: cells[2]!, line }, 'nodes'),
  };
  const edgeCount = readCount({ text: cells[3]!, line }, 'edges');
  reserveEdges(raw, edgeCount, bytes.length);
  while (rows.next()) {
    const letter = rows.letter(0);
    if ((letter === A || letter === E) && rows.width === 4) addRow(raw, rows, 1, 2, 3);
    else if (letter !== C) readNodeLine(raw, currentRow(rows));
  }
  checkEdgeCount(raw, edgeCount, line, rows.line);
  return raw;
}

function readNodeLine(raw: RawNetwork, { line, cells }: Row): void {
  const match = /^n (\S+) ([st])$/.exec(cells.join(' '));
  if (!match) {
    throw new InputError(
      `expected "a u v capacity", "n id s" or "n id t", but found ${quoted(cells.join(' '))}`,
      { line, remedy: 'Correct the line, or start it with "c" to make it a comment.' },
    );
  }
  setTerminal(raw, match[2] === 's' ? 'source' : 'sink', match[1]!, line);
}
