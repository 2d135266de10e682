/** Makes a graph from the fields of its input, and reads test files that are in other formats. */
import { networkFault } from '../../../../reference/network.js';
import { InputError } from '../../../input-error.js';
import { parseDecimal, wholeUnits } from '../../../text/decimal.js';
import type { Cell, Values } from '../../format.js';
import type { TestFile } from '../../task.js';
import type { Tokens } from '../../tokens.js';
import { hasCapacities, hasCosts, isCommon, type InputDialect } from './dialect.js';
import type { NetworkOptions } from './files/options.js';
import { readInstance } from './files/read-network.js';
import { isUnlimited } from './format.js';
import { graphCase, letterNames } from './graph-case.js';
import { optimumOf, type Graph, type GraphCase, type GraphEdge } from './graph.js';

/** Names of this form can be read in every answer format. */
export const PLAIN_NAME = /^[\p{L}\p{N}_]+$/u;

/** Returns the case under the input's own names, or records a fault. */
export function parseGraph(values: Values, tokens: Tokens, dialect: InputDialect): GraphCase | undefined {
  const { firstNode, named } = dialect;
  const names = new Map<Cell, number>();
  const nodeOf = (cell: Cell) => {
    if (named && !names.has(cell)) names.set(cell, names.size);
    return named ? names.get(cell)! : Number(cell) - firstNode;
  };
  // DIMACS may name the sink first.
  const isSwapped = values._s === 't' || Number(values._s) < 0;
  const [s, t] = (isSwapped ? [values.t, values.s] : [values.s, values.t]) as (Cell | undefined)[];
  const source = nodeOf(s ?? (named ? 's' : firstNode));
  const statedSink = t === undefined && !named ? undefined : nodeOf(t ?? 't');
  const rows = rowsOf(values, dialect, nodeOf);
  const highest = rows.reduce(
    (most, { from, to }) => Math.max(most, from, to),
    Math.max(source, statedSink ?? 0),
  );
  const nodeCount = Math.max(Number(values.n ?? highest + 1), names.size);
  const sink = statedSink ?? nodeCount - 1;
  if (source === sink || highest >= nodeCount)
    return tokens.fail('two different terminals, and no node beyond the last');

  const graph = { nodeCount, source, sink, ...withAmounts(rows, dialect) };
  const spare = letterNames(named ? nodeCount : 0).filter((name) => !names.has(name));
  const labels = named ? [...names.keys(), ...spare].slice(0, nodeCount).map(String) : undefined;
  // The statement promises that the terminals are named s and t.
  const keepsPromise =
    labels?.[source] === 's' && labels[sink] === 't' && labels.every((name) => PLAIN_NAME.test(name));
  const testCase = graphCase(graph, dialect, {
    labels: keepsPromise ? labels : undefined,
    names: values.names as Cell[],
  });
  // Only DIMACS with costs has a supply. Otherwise this is NaN.
  const supply = Math.abs(Number(values._s));
  if (
    supply >= 0 &&
    (networkFault(graph) || values._t !== 0 - Number(values._s) || supply !== optimumOf(testCase).value)
  )
    return tokens.fail('one supply and one demand, both equal to the maximum flow', String(supply), 1);
  return labels ? { ...testCase, labels } : testCase;
}

type Row = Omit<GraphEdge, 'capacity'> & { readonly capacity: Cell };

function rowsOf(values: Values, dialect: InputDialect, nodeOf: (cell: Cell) => number): Row[] {
  if (dialect.layout === 'matrix') {
    const costs = values.cost as number[][] | undefined;
    return (values.capacity as Cell[][]).flatMap((row, from) =>
      row.flatMap((capacity, to) =>
        Number(capacity) === 0 || (dialect.undirected && from > to)
          ? []
          : { from, to, capacity, ...(costs && { cost: costs[from]![to] }) },
      ),
    );
  }
  const { u, v, capacity, cost } = values as Partial<Record<string, Cell[]>>;
  return u!.map((from, edge) => ({
    from: nodeOf(from),
    to: nodeOf(v![edge]!),
    capacity: capacity?.[edge] ?? 1,
    ...(cost && { cost: Number(cost[edge]) }),
  }));
}

/** The edges with their capacities in whole units. */
function withAmounts(
  rows: readonly Row[],
  dialect: InputDialect,
): Pick<Graph, 'edges' | 'decimals' | 'unlimited'> {
  if (rows.every((row): row is GraphEdge => typeof row.capacity === 'number')) return { edges: rows };
  const amounts = rows.map(({ capacity }) =>
    isUnlimited(capacity, dialect) ? undefined : parseDecimal(String(capacity)),
  );
  const decimals = amounts.reduce((most, each) => Math.max(most, -(each?.exponent ?? 0)), 0);
  const units = amounts.map((each) => each && (wholeUnits(each, decimals) ?? Infinity));
  const unlimited = units.includes(undefined)
    ? units.reduce<number>((sum, each = 0) => sum + 2 * each, 1)
    : undefined;
  return {
    edges: rows.map((row, edge) => ({ ...row, capacity: units[edge] ?? unlimited! })),
    decimals,
    unlimited,
  };
}

/**
 * Reads a test file that is not in the problem's own dialect. It tries the format that the file seems to have and the
 * problem's format token by token, the likelier first, and reports the error of that one.
 */
export function readOtherGraph(
  { file, bytes }: TestFile,
  options: NetworkOptions & { readonly dialect: InputDialect },
  byFormat: () => GraphCase,
  hasFlags: boolean,
): GraphCase {
  const { dialect } = options;
  const byGuessing = () => {
    const { network, labels, decimals, unlimited } = readInstance(bytes, { file, ...options });
    if (unlimited !== undefined && dialect.unlimited === undefined)
      throw new InputError(
        "this network has an unlimited capacity, and the problem's input has no word for one",
        {
          file,
          remedy: 'Give it a number, or write "unlimited: inf" under "input" in problem.yaml.',
        },
      );
    const testCase = graphCase({ ...network, decimals, unlimited }, dialect);
    return typeof labels === 'number' || !dialect.named ? testCase : { ...testCase, labels };
  };
  // Guessing the format would misread columns that come in another order, and would not notice.
  const hasOwnColumns = hasCosts(dialect) || (!!dialect.edge && hasCapacities(dialect) && !hasFlags);
  const needsGuessing = hasFlags || dialect.layout === 'csv' || dialect.layout === 'dot';
  const both = isCommon(dialect) ? [byGuessing, byFormat] : [byFormat, byGuessing];
  const readings = hasOwnColumns ? [byFormat] : needsGuessing ? [byGuessing] : both;
  const errors: unknown[] = [];
  for (const read of readings) {
    try {
      return read();
    } catch (error) {
      errors.push(error);
    }
  }
  const [error] = errors;
  const flag = error instanceof InputError && /--[a-z-]+/.exec(error.where.remedy ?? '');
  if (!flag) throw error;
  const remedy = `${flag.input}\nIn a test file, flags go in a comment at the top: # read: ${flag[0]} …`;
  throw new InputError(error.reason, { ...error.where, remedy });
}
