/** Reads JSON: a list of edges, a matrix or an object of neighbours, alone or beside `source` and `sink`. */
import { InputError } from '../../../../input-error.js';
import { isObject, parseExactJson, type ExactJson } from '../../../../text/exact-json.js';
import { quoted } from '../../../../text/printable.js';
import { columnsByRole } from './columns.js';
import { checkSizeOfFormat, FILE_LIMITS } from './options.js';
import { passOver, truthOf } from './passed-over.js';
import { addEdge, newRawNetwork, nodeOf, parseWhole, readCount, type RawNetwork } from './raw-network.js';

const remedy =
  'Write it as {"source": "s", "sink": "t", "edges": [{"from": "s", "to": "t", "capacity": 5}]}.';

export function readJson(bytes: Buffer): RawNetwork {
  checkSizeOfFormat(bytes.length, FILE_LIMITS.jsonMegabytes, 'JSON');
  const json = parseExactJson(bytes);
  const raw = newRawNetwork();
  if (Array.isArray(json)) {
    // An entry that starts with a letter is a node's name, unless that is the i of "inf".
    const square = json.every(
      (row) =>
        Array.isArray(row) &&
        row.length === json.length &&
        row.every((entry) => typeof entry !== 'string' || !/^[a-hj-z]/i.test(entry)),
    );
    if (square && json.length === 3) {
      throw new InputError('this could be three edges or a 3 × 3 capacity matrix', {
        remedy: 'Say which: {"edges": […]} or {"matrix": […]}.',
      });
    }
    if (square && json.length > 0) readMatrix(raw, json);
    else readEdges(raw, json);
    return raw;
  }
  if (!isObject(json)) throw new InputError('this JSON holds no network', { remedy });

  const unused = new Set(Object.keys(json));
  /** The first of these keys that is there, in any spelling. */
  const field = (...names: string[]) => {
    const key = names
      .map((name) => Object.keys(json).find((each) => each.toLowerCase().replace(/[_ ]/g, '') === name))
      .find((each) => each !== undefined);
    if (key === undefined) return undefined;
    unused.delete(key);
    return json[key];
  };
  const edges = field('edges', 'links', 'arcs');
  const matrix = edges === undefined ? field('matrix', 'capacity', 'capacities') : undefined;
  const nodes = field('nodes', 'vertices', 'nodecount', 'n');
  if (edges === undefined && matrix === undefined && Object.values(json).every(isObject)) {
    readNeighbours(raw, json);
    return raw;
  }
  for (const [role, value] of [
    ['source', field('source', 's')],
    ['sink', field('sink', 'target', 't')],
  ] as const) {
    if (value !== undefined) raw[role] = { text: nameOf(value, `the ${role}`) };
  }
  raw.undirected = isUndirected(field('directed', 'isdirected'), field('undirected', 'bidirectional'));
  if (Array.isArray(nodes)) {
    for (const node of nodes) {
      nodeOf(raw, nameOf(isObject(node) ? (node.id ?? node.name) : node, 'a node'));
      for (const [key, value] of Object.entries(isObject(node) ? node : {}))
        passOver(raw, 'node key', key, value);
    }
  } else if (typeof nodes === 'string' && parseWhole(raw.source?.text ?? '0') !== undefined) {
    raw.nodeCount = readCount({ text: nodes }, 'nodes');
  }
  const declared = raw.names.size;
  const list = edges ?? (matrix === undefined ? field('graph') : undefined);
  if (Array.isArray(edges)) readEdges(raw, edges);
  else if (Array.isArray(matrix)) readMatrix(raw, matrix);
  else if (isObject(list)) readNeighbours(raw, list);
  else throw new InputError('this JSON has no "edges" and no "matrix"', { remedy });
  const repeats = new Set(raw.edges.map(({ from, to }) => `${from} ${to}`)).size < raw.edges.length;
  if (repeats && json.multigraph === false)
    raw.notices.push('"multigraph" is false, but edges repeat. They are read as parallel edges.');
  for (const key of unused) if (key !== 'multigraph') passOver(raw, 'key', key, json[key]);
  if (declared > 0 && raw.names.size > declared) {
    throw new InputError(
      `an edge names ${quoted([...raw.names.keys()][declared]!)}, which is not among the "nodes"`,
    );
  }
  return raw;
}

function isUndirected(directed: ExactJson | undefined, undirected: ExactJson | undefined): boolean {
  const [oneWay, twoWay] = Object.entries({ directed, undirected }).map(([key, value]) => {
    if (value !== undefined && truthOf(value) === undefined)
      throw new InputError(`"${key}" is neither true nor false`, {
        remedy: `Write "${key}": true, or false.`,
      });
    return truthOf(value);
  });
  if (oneWay !== undefined && oneWay === twoWay)
    throw new InputError('"directed" and "undirected" contradict each other', {
      remedy: 'Keep one of the two.',
    });
  return twoWay ?? oneWay === false;
}

/** NetworkX writes a node such as (1, 2) as a list. */
function nameOf(json: ExactJson | undefined, what: string): string {
  if (typeof json === 'string') return json.trim().normalize();
  if (Array.isArray(json) && json.every((part) => typeof part === 'string')) return `(${json.join(',')})`;
  throw new InputError(`${what} is missing, or is not a number or a name`, { remedy });
}

function capacityIn(raw: RawNetwork, json: ExactJson | undefined, what: string): string {
  const capacity = isObject(json) ? fieldsByRole(raw, json)[2] : json;
  if (typeof capacity === 'string') return capacity.trim();
  throw new InputError(`${what} has no capacity`, { remedy: `Give it a number, or "inf". ${remedy}` });
}

const columnsByKeys = new Map<string, number[][]>();

function fieldsByRole(
  raw: RawNetwork,
  object: Record<string, ExactJson | undefined>,
): (ExactJson | undefined)[] {
  const keys = Object.keys(object);
  const signature = JSON.stringify(keys);
  // Edges nearly always share their keys, so one remembered answer is enough.
  if (!columnsByKeys.has(signature)) {
    columnsByKeys.clear();
    columnsByKeys.set(signature, columnsByRole(keys));
  }
  const roles = columnsByKeys.get(signature)!;
  for (const [column, key] of keys.entries())
    if (!roles.some(([only]) => only === column)) passOver(raw, 'edge key', key, object[key]);
  return roles.map((columns) => (columns.length === 1 ? object[keys[columns[0]!]!] : undefined));
}

function readEdges(raw: RawNetwork, edges: readonly ExactJson[]): void {
  edges.forEach((edge, index) => {
    const what = `edge ${index + 1}`;
    const fields = isObject(edge) ? fieldsByRole(raw, edge) : edge;
    if (!Array.isArray(fields) || fields.length !== 3)
      throw new InputError(`${what} is not [from, to, capacity]`, { remedy });
    const from = nodeOf(raw, nameOf(fields[0], `the start of ${what}`));
    const to = nodeOf(raw, nameOf(fields[1], `the end of ${what}`));
    addEdge(raw, from, to, capacityIn(raw, fields[2], what));
  });
}

function readNeighbours(raw: RawNetwork, graph: Record<string, ExactJson | undefined>): void {
  const seen = new Set<string>();
  for (const [name, neighbours] of Object.entries(graph)) {
    if (!isObject(neighbours))
      throw new InputError(`the neighbours of ${quoted(name)} are not an object`, { remedy });
    const from = nodeOf(raw, nameOf(name, 'a node'));
    for (const [other, entry] of Object.entries(neighbours)) {
      const to = nodeOf(raw, nameOf(other, 'a node'));
      const capacity = capacityIn(raw, entry, `the edge from ${quoted(name)} to ${quoted(other)}`);
      // An undirected edge may stand under both its ends.
      if (!seen.has(`${to} ${from} ${capacity}`)) addEdge(raw, from, to, capacity);
      if (raw.undirected) seen.add(`${from} ${to} ${capacity}`);
    }
  }
}

function readMatrix(raw: RawNetwork, matrix: readonly ExactJson[]): void {
  const size = raw.names.size || (raw.nodeCount ??= readCount({ text: String(matrix.length) }, 'nodes'));
  raw.matrix = true;
  if (matrix.length !== size) throw new InputError(`the matrix has ${matrix.length} rows for ${size} nodes`);
  matrix.forEach((row, from) => {
    if (!Array.isArray(row) || row.length !== size)
      throw new InputError(`row ${from + 1} of the matrix does not have ${size} entries`);
    row.forEach((entry, to) => {
      if (entry !== '0' && entry !== null)
        addEdge(raw, from, to, capacityIn(raw, entry, `row ${from + 1} of the matrix`));
    });
  });
}
