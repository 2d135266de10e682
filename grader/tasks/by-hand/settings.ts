/** Reads the section `by-hand` of problem.yaml, which says what the sheets are like and what is asked on them. */
import { join } from 'node:path';
import { stepsFor } from '../../../reference/augmenting-steps.js';
import type { WorkPart } from '../../../reference/worked-types.js';
import { decodeText } from '../../text/decode.js';
import type { DeclaredKeys } from '../task.js';
import { readOwnNetwork } from './own-network.js';
import type { Sheet, SheetRules } from './sheet.js';

/** Each part that can be asked for, in the order of the work, with its usual credit. */
export const USUAL_CREDIT: Readonly<Record<WorkPart, number>> = {
  'given-residual': 20,
  steps: 40,
  residual: 30,
  flow: 30,
  value: 10,
  cut: 20,
};
/** The other parts are asked for only if the problem names them. */
const USUAL_PARTS: readonly WorkPart[] = ['steps', 'residual', 'value', 'cut'];

const USUAL = {
  nodes: 7,
  start: 'flow',
  residual: 'final',
  flow: 'final',
  rule: 'any',
  paths: 'all',
  bottlenecks: true,
} as const;

const terminal = (name: string) => ({
  description: `The ${name} of your own network, if it is not clear.`,
  anyOf: [{ type: 'string' }, { type: 'integer' }],
});

export const SHEET_SECTION = {
  description: 'What the sheets are like, as in { nodes: 8, rule: shortest }.',
  type: 'object',
  additionalProperties: false,
  properties: {
    nodes: {
      description: 'Nodes on each sheet, with s and t.',
      type: 'integer',
      minimum: 6,
      maximum: 10,
      default: USUAL.nodes,
    },
    edges: {
      description: 'Edges on each sheet. The default is three fewer than twice the nodes.',
      type: 'integer',
      minimum: 8,
      maximum: 17,
    },
    start: {
      description: 'flow: a starting flow that cannot be completed without a backward step. zero: no flow.',
      enum: ['flow', 'zero'],
      default: USUAL.start,
    },
    residual: {
      description: 'Which residual networks are asked for.',
      enum: ['final', 'each-step'],
      default: USUAL.residual,
    },
    flow: {
      description: 'Asks for the flow on every edge: at the end, or after each step.',
      enum: ['final', 'each-step'],
    },
    rule: {
      description: 'Which augmenting path must be taken each time.',
      enum: ['any', 'shortest', 'widest'],
      default: USUAL.rule,
    },
    paths: {
      description: 'all: every path up to a maximum flow. one: any one augmenting path of the starting flow.',
      enum: ['all', 'one'],
      default: USUAL.paths,
    },
    bottlenecks: {
      description: 'false asks for paths without their amounts.',
      type: 'boolean',
      default: USUAL.bottlenecks,
    },
    network: {
      description:
        'A file of your own for everyone, with a line "from to capacity" or "from to capacity flow" for each edge.',
      type: 'string',
      pattern: '^(?!/|.*\\.\\.)[^\\\\]+$',
    },
    source: terminal('source'),
    sink: terminal('sink'),
  },
};

interface Section extends Partial<Omit<SheetRules, 'credit'>> {
  readonly network?: string;
  readonly source?: string | number;
  readonly sink?: string | number;
}

export interface SheetKeys {
  readonly input?: object;
  readonly answer?: { readonly parts?: readonly string[] };
  readonly credit?: Readonly<Record<string, number>>;
  readonly 'by-hand'?: Section;
}

export interface SheetSettings {
  readonly rules: SheetRules;
  /** The instructor's own network, which every student gets. */
  readonly shared?: Sheet;
}

/** `inherited` is the network of the problem that this one extends, if that has one of its own. */
export function resolveSheets(keys: DeclaredKeys<SheetKeys>, inherited?: Sheet): SheetSettings {
  const { own, errorAt } = keys;
  if (own.input) throw errorAt(['input'], 'work by hand has no program to give an input to', 'Remove it.');
  const { network, source, sink, ...section } = own['by-hand'] ?? {};
  const { nodes = USUAL.nodes, edges = 2 * nodes - 3 } = section;
  const rules = { ...USUAL, ...section, nodes, edges, credit: creditOf(keys) };

  const terminalKey =
    network === undefined && (['source', 'sink'] as const).find((key) => key in (own['by-hand'] ?? {}));
  if (terminalKey)
    throw errorAt(
      ['by-hand', terminalKey],
      'terminals are named only for a network of your own',
      'Remove it, or add "network".',
    );
  const given = network === undefined ? inherited : ownNetwork(keys, network, { source, sink });
  const sizeKey = given && (['nodes', 'edges'] as const).find((key) => key in section);
  if (sizeKey)
    throw errorAt(
      ['by-hand', sizeKey],
      `the problem's own network has the ${sizeKey} that it has`,
      'Remove it.',
    );
  if (edges < nodes + 2 || edges > 2 * nodes - 3) {
    throw errorAt(
      ['by-hand', 'edges'],
      `a sheet of ${nodes} nodes has from ${nodes + 2} to ${2 * nodes - 3} edges`,
      'Change "edges" or "nodes".',
    );
  }
  const shared = given && rules.start === 'zero' ? { ...given, flows: given.flows.map(() => 0) } : given;
  if (rules.credit['given-residual'] && !(shared ? shared.flows.some(Boolean) : rules.start === 'flow')) {
    throw errorAt(
      own.credit?.['given-residual'] ? ['credit', 'given-residual'] : ['answer', 'parts'],
      'there is no starting flow, so its residual network is only the capacities',
      'Give the sheet a starting flow, or leave this part out.',
    );
  }
  // A starting flow that is already maximum has no steps, so its tables are asked for once.
  const isDone = shared && stepsFor(shared, 'any', shared.flows).length === 0;
  return { rules: isDone ? { ...rules, residual: 'final', flow: 'final' } : rules, shared };
}

/** The credit of each part that is asked for. A part that is worth nothing is not asked for. */
function creditOf({ own, declared, errorAt }: DeclaredKeys<SheetKeys>): SheetRules['credit'] {
  const isAsked = (part: WorkPart) =>
    declared.answer?.parts?.includes(part) ??
    (USUAL_PARTS.includes(part) ||
      part in (declared.credit ?? {}) ||
      (part === 'flow' && own['by-hand']?.flow));
  const credit = { ...USUAL_CREDIT, ...declared.credit };
  const parts = (Object.keys(USUAL_CREDIT) as WorkPart[]).filter((part) => isAsked(part) && credit[part] > 0);
  if (parts.length === 0)
    throw errorAt(['credit'], 'no part of the answer earns any credit', 'Give the steps a share above 0.');
  return Object.fromEntries(parts.map((part) => [part, credit[part]]));
}

function ownNetwork(
  { folder, errorAt }: DeclaredKeys<SheetKeys>,
  path: string,
  terminals: Pick<Section, 'source' | 'sink'>,
): Sheet {
  const [found] = folder!.read(path);
  if (!found) throw errorAt(['by-hand', 'network'], `there is no "${path}" in the problem's folder`);
  const file = join(folder!.path, path);
  return readOwnNetwork(decodeText(found.bytes, { file }).text, file, {
    ...terminals,
    errorAt: (key, reason, remedy) => errorAt(['by-hand', key], reason, remedy),
  });
}
