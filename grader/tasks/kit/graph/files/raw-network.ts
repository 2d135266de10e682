/**
 * The `RawNetwork`, which holds a network while it is being read. Every format's reader fills one in, and `finish`
 * does the rest.
 */
import { InputError } from '../../../../input-error.js';
import { parseDecimal, wholeUnits } from '../../../../text/decimal.js';
import { quoted } from '../../../../text/printable.js';
import { checkCount, FILE_LIMITS } from './options.js';
import type { Row, Rows } from './rows.js';

interface RawEdge {
  from: number;
  to: number;
  capacity: number;
}

export interface Written {
  readonly text: string;
  readonly line?: number;
}

export interface RawNetwork {
  readonly edges: RawEdge[];
  /** The number of edges read so far. `edges` is longer while it holds room for those that a header promised. */
  edgeCount: number;
  /** The capacities that are not plain digits. Their edges hold 0 until `settleCapacities` has read them. */
  readonly written: (Written & { readonly edge: RawEdge })[];
  /** When set, nodes are numbers from 0 or 1, as written. Otherwise they are places in `names`. */
  nodeCount?: number;
  readonly names: Map<string, number>;
  /** Set where the format fixes it. */
  firstNode?: 0 | 1;
  /** The first lines that name node 0 and node n: each rules out one numbering. */
  zeroAt?: Omit<Written, 'text'>;
  lastAt?: Omit<Written, 'text'>;
  /** Nodes are known by their rows, from 0, whatever the numbering of the terminals. */
  matrix?: boolean;
  source?: Written;
  sink?: Written;
  undirected?: boolean;
  /** Set if cells are split by semicolons, as in countries where 1.234 means 1234. */
  commaLocale: boolean;
  /** Why the first and last node cannot be taken for the terminals. */
  unsureEnds?: InputError;
  /** Notes on what was assumed. The user sees them only if this reading is the one that is used. */
  readonly notices: string[];
  /** By name, the columns, keys and attributes that were not used, each with what it is. */
  readonly passedOver: Map<string, string>;
  /** The first entry that calls a single edge two-way. */
  twoWay?: Written;
  /** The lines that start with # and were read as rows. */
  hashRows: ReadonlySet<number>;
  /** Lines that were passed over. */
  titles: readonly Row[];
  /** Lines such as "source a". */
  readonly terminalRows: Row[];
}

export function newRawNetwork(): RawNetwork {
  return {
    edges: [],
    edgeCount: 0,
    written: [],
    names: new Map(),
    commaLocale: false,
    notices: [],
    passedOver: new Map(),
    hashRows: new Set(),
    titles: [],
    terminalRows: [],
  };
}

/** Reads 6 and 6.0. */
export function parseWhole(text = ''): number | undefined {
  const decimal = parseDecimal(text);
  const number = decimal && wholeUnits(decimal, 0);
  return number !== undefined && number >= 0 ? number : undefined;
}

/** A count from a header. */
export function readCount({ text, line }: Written, what: 'nodes' | 'edges'): number {
  const count = parseWhole(text) ?? (/^\d+$/.test(text) ? Infinity : undefined);
  if (count === undefined)
    throw new InputError(`expected the number of ${what}, but found ${quoted(text)}`, { line });
  checkCount(count, what, line);
  if (what === 'nodes' && count < 2)
    throw new InputError(`a network needs at least 2 nodes, not ${count}`, { line });
  return count;
}

export function nodeOf(raw: RawNetwork, text: string, line?: number): number {
  if (raw.nodeCount !== undefined) {
    const number = parseWhole(text);
    if (number === undefined)
      throw new InputError(`expected a node's number, but found ${quoted(text)}`, { line });
    return numbered(raw, number, line);
  }
  let node = raw.names.get(text);
  if (node === undefined) {
    if (text === '')
      throw new InputError('a node is missing', { line, remedy: 'Fill it in, or remove the line.' });
    if (text.length > FILE_LIMITS.nameLength || text.startsWith('#')) {
      throw new InputError(`${quoted(text)} cannot be a node's name`, {
        line,
        remedy: `A name has at most ${FILE_LIMITS.nameLength} characters and does not start with #, which marks a comment.`,
      });
    }
    if (text.includes('\ufffd')) {
      throw new InputError(`the name ${quoted(text)} has a damaged character`, {
        line,
        remedy: 'Type it again, and save the file as UTF-8.',
      });
    }
    checkCount((node = raw.names.size) + 1, 'nodes', line);
    raw.names.set(text, node);
  }
  return node;
}

function numbered(raw: RawNetwork, node: number, line?: number): number {
  const nodeCount = raw.nodeCount!;
  if (node > 0 && node < nodeCount) return node;
  if (node > nodeCount) {
    throw new InputError(`there is no node ${node} in a network of ${nodeCount} nodes`, {
      line,
      remedy: 'Correct the node, or the number of nodes in the header.',
    });
  }
  if (node === 0) raw.zeroAt ??= { line };
  else raw.lastAt ??= { line };
  return node;
}

/** `capacity` is a plain whole number, or else its text. */
export function addEdge(
  raw: RawNetwork,
  from: number,
  to: number,
  capacity: number | string,
  line?: number,
): void {
  // `| 0` keeps V8 from boxing each field as a double, which would double the memory of an edge.
  const small = typeof capacity === 'string' ? 0 : capacity < 2 ** 31 ? capacity | 0 : capacity;
  const edge = { from: from | 0, to: to | 0, capacity: small };
  raw.edges[raw.edgeCount++] = edge;
  if (raw.edgeCount > FILE_LIMITS.edges) checkCount(raw.edgeCount, 'edges', line);
  if (typeof capacity === 'string') raw.written.push({ edge, text: capacity, line });
}

export function capacityCell(rows: Rows, cell: number): number | string {
  const whole = rows.whole(cell);
  return whole >= 0 ? whole : (rows.text(cell) ?? '');
}

function nodeCell(raw: RawNetwork, rows: Rows, cell: number): number {
  const whole = rows.whole(cell);
  if (whole >= 0 && raw.nodeCount !== undefined) return numbered(raw, whole, rows.line);
  return nodeOf(raw, rows.text(cell) ?? '', rows.line);
}

/** Adds the edge in three cells of the current row. */
export function addRow(raw: RawNetwork, rows: Rows, from: number, to: number, capacity: number): void {
  addEdge(raw, nodeCell(raw, rows, from), nodeCell(raw, rows, to), capacityCell(rows, capacity), rows.line);
}

/**
 * Allocates the promised edges at once, since growing a list of millions doubles its memory. `checkEdgeCount` must
 * follow.
 */
export function reserveEdges(raw: RawNetwork, promised: number, fileSize: number): void {
  if (promised * '0 1 1'.length <= fileSize) raw.edges.length = promised;
}

export function checkEdgeCount(
  { edgeCount }: RawNetwork,
  promised: number,
  line: number | undefined,
  last: number,
): void {
  if (edgeCount === promised) return;
  throw new InputError(`line ${line} promises ${promised} edges, but the file has ${edgeCount}`, {
    line: last,
    remedy:
      edgeCount < promised ? 'Correct the count, or check that the file is complete.' : 'Correct the count.',
  });
}

/** Records the source or the sink that a line of the file names. */
export function setTerminal(raw: RawNetwork, role: 'source' | 'sink', text: string, line: number): void {
  if (raw[role] && raw[role].text !== text) {
    throw new InputError(`this names a second ${role}`, {
      line,
      remedy: `Keep one, or join them to a new ${role} by edges of capacity inf.`,
    });
  }
  raw[role] = { text, line };
}
