/** Makes a sheet of an instructor's own network: finds its terminals, and checks its size and its starting flow. */
import { checkFeasibility } from '../../../reference/feasibility.js';
import { InputError } from '../../input-error.js';
import { oneLine } from '../../text/printable.js';
import { listed } from '../../text/words.js';
import { rowsIn } from './network-file.js';
import { nodeKey } from './reading/tokens.js';
import type { Sheet } from './sheet.js';

const MOST = { nodes: 12, edges: 30 };
/** What the terminals are called where the instructor does not say. */
const USUAL_NAMES = { source: ['s', 'source'], sink: ['t', 'sink'] };

type Terminal = keyof typeof USUAL_NAMES;

export interface Terminals extends Partial<Record<Terminal, string | number>> {
  /** Makes the error for a key of the section `by-hand`. */
  errorAt(key: Terminal | 'network', reason: string, remedy: string): InputError;
}

export function readOwnNetwork(text: string, file: string, terminals: Terminals): Sheet {
  const rows = rowsIn(text, file);
  // A name keeps its first spelling. The list is reversed, because the last entry for a key wins in a Map.
  const spellings = new Map(
    rows.flatMap(({ ends }) => ends.map((name) => [nodeKey(name), name] as const)).reverse(),
  );
  if (rows.length === 0 || spellings.size > MOST.nodes || rows.length > MOST.edges) {
    throw new InputError(
      `a sheet has up to ${MOST.nodes} nodes and from 1 to ${MOST.edges} edges, and this has ${spellings.size} and ${rows.length}`,
      { file },
    );
  }
  const keyed = rows.map(({ ends }) => ends.map(nodeKey));
  const doubled = keyed.findIndex(
    ([from, to], at) =>
      from === to || keyed.slice(0, at).some((other) => other[0] === from && other[1] === to),
  );
  if (doubled >= 0) {
    throw new InputError(
      'a residual matrix has one entry for each arc, so a sheet has no parallel edges or self-loops',
      {
        file,
        line: rows[doubled]!.line,
        remedy: 'Put a new node in the middle of this edge.',
      },
    );
  }

  const [source, sink] = (['source', 'sink'] as const).map((end) =>
    terminalOf(end, keyed, spellings, terminals),
  );
  if (source === sink)
    throw terminals.errorAt('sink', 'the source and the sink are the same node', 'Name another.');
  const inner = [...spellings.keys()].filter((key) => key !== source && key !== sink);
  const keys = [source!, ...inner.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })), sink!];
  const sheet = {
    nodeCount: keys.length,
    source: 0,
    sink: keys.length - 1,
    edges: rows.map(({ capacity }, edge) => ({
      from: keys.indexOf(keyed[edge]![0]!),
      to: keys.indexOf(keyed[edge]![1]!),
      capacity,
    })),
    flows: rows.map(({ flow }) => flow),
    names: keys.map((key) => spellings.get(key)!),
  };
  const [fault] = checkFeasibility(sheet, sheet.flows).findings;
  if (!fault) return sheet;
  const reason =
    'inflow' in fault
      ? `${sheet.names[fault.node]} takes in ${fault.inflow} but sends out ${fault.outflow}`
      : 'this edge carries more than its capacity';
  throw new InputError(`the starting flow is not feasible: ${reason}`, {
    file,
    line: 'edge' in fault ? rows[fault.edge.index]!.line : undefined,
  });
}

/**
 * Finds the source or the sink: the node that is declared, or else one with a usual name, or else the only one that no
 * edge enters or leaves.
 */
function terminalOf(
  end: Terminal,
  edges: readonly (readonly string[])[],
  spellings: ReadonlyMap<string, string>,
  terminals: Terminals,
): string {
  const declared = terminals[end];
  const choices = `The nodes are ${listed([...spellings.values()].sort(), MOST.nodes)}.`;
  if (declared !== undefined) {
    if (spellings.has(nodeKey(String(declared)))) return nodeKey(String(declared));
    throw terminals.errorAt(end, `the network has no node "${oneLine(String(declared))}"`, choices);
  }
  const usual = USUAL_NAMES[end].find((name) => spellings.has(name));
  if (usual) return usual;
  const open = [...spellings.keys()].filter((key) =>
    edges.every((edge) => edge[end === 'source' ? 1 : 0] !== key),
  );
  if (open.length === 1) return open[0]!;
  throw terminals.errorAt(
    'network',
    `it is not clear which node is the ${end}`,
    `Name it as "${end}". ${choices}`,
  );
}
