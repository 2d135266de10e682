/** Turns the `input` keys of problem.yaml into a dialect, and refuses one that no program could read. */
import type { DeclaredKeys, Range } from '../../task.js';
import { defined, linesOf, refuseFirst, type WrittenRange } from '../keys.js';
import {
  effectiveDialect,
  hasCapacities,
  headerFault,
  headerWords,
  NAMES,
  statedWords,
  type InputDialect,
} from './dialect.js';
import type { GraphLimits } from './limits.js';

export interface GraphKeys {
  readonly input?: Partial<Omit<InputDialect, 'header' | 'footer' | 'unlimited'>> & {
    readonly cases?: string;
    readonly footer?: string | readonly string[];
    readonly header?: string | readonly string[];
    readonly unlimited?: string | number;
  };
  readonly limits?: {
    readonly [Key in keyof GraphLimits]?: GraphLimits[Key] extends Range | undefined ? WrittenRange : boolean;
  };
}

/** `columns` are the sets of columns that an edge may have, the usual one first. */
export function resolveDialect(
  { own, declared, errorAt }: DeclaredKeys<GraphKeys>,
  columns: readonly string[],
): InputDialect {
  const { layout = 'edges', firstNode = 0, undirected = false, ...input } = declared.input ?? {};
  const footer = linesOf(input.footer ?? []);
  // The default header leaves out the fields that the footer states, so the author need not declare a header too.
  const usualHeader = (layout === 'matrix' ? ['n'] : ['n', 'm', 's', 't']).filter(
    (word) => !footer.join(' ').split(' ').includes(word),
  );
  const edge = linesOf(input.edge ?? columns[0]!).join(' ');
  const asWritten: InputDialect = {
    layout,
    header: linesOf(input.header ?? usualHeader.join(' ')),
    firstNode,
    undirected,
    ...defined({
      named: input.named,
      decimals: input.decimals,
      unlimited: input.unlimited?.toString(),
      footer: footer.length > 0 ? footer : undefined,
      edge: edge === 'u v capacity' ? undefined : edge,
    }),
  };
  const dialect = effectiveDialect(asWritten);
  for (const key of ['header', 'firstNode', 'named'] as const) {
    if (own.input?.[key] !== undefined && String(dialect[key]) !== String(asWritten[key]))
      throw errorAt(['input', key], `the ${layout} layout settles "${key}" by itself`, 'Remove this key.');
  }

  const hasTerminals = dialect.named || statedWords(dialect).some((word) => word === 'n' || word === 's');
  const counter = layout === 'matrix' ? 'n' : 'm';
  refuseFirst(
    {
      'input header':
        headerFault(dialect.header) ??
        namesFault(dialect) ??
        (!hasTerminals &&
          !dialect.footer &&
          'the header needs n, or s and t, so that a program can tell the source and the sink'),
      'input footer': dialect.footer && footerFault(dialect, hasTerminals),
      'input edge': columnsFault(dialect, edge, columns),
      'input cases':
        input.cases !== undefined &&
        !headerWords(dialect.header).includes(counter) &&
        `a case needs ${counter} in its header, or a program cannot tell where the next begins`,
      'input unlimited':
        !/^(-1|[A-Za-z]+)$/.test(dialect.unlimited ?? '-1') &&
        'an unlimited capacity is written as -1 or as a word',
    },
    errorAt,
  );
  return dialect;
}

function columnsFault(dialect: InputDialect, edge: string, allowed: readonly string[]): string | undefined {
  const sorted = (names: string) => names.split(' ').sort().join(' ');
  if (edge !== allowed[0] && dialect.layout !== 'edges')
    return `the ${dialect.layout} layout has its own way to write an edge`;
  if (!allowed.map(sorted).includes(sorted(edge)))
    return `an edge is ${allowed.map((each) => `"${each}"`).join(' or ')}, in any order`;
  if (!hasCapacities(dialect) && (dialect.decimals || dialect.unlimited))
    return 'without a capacity column every capacity is 1, so none has decimals or is unlimited';
  return undefined;
}

function namesFault({ header, named }: InputDialect): string | undefined {
  if (!header.includes(NAMES)) return undefined;
  if (named) return 'with a block of names the edges still use numbers, so "named" cannot be set';
  return headerWords(header.slice(0, header.indexOf(NAMES))).includes('n')
    ? undefined
    : 'n must come before the names';
}

function footerFault(dialect: InputDialect, hasTerminals: boolean): string | undefined {
  const { layout, header, footer = [] } = dialect;
  if (layout !== 'edges' && layout !== 'matrix') return `the ${layout} layout has no footer`;
  const twice = headerWords(footer).find((word) => headerWords(header).includes(word));
  if (twice) return `${twice} is in the header already, which is "${header.join(', ')}"`;
  if (footer.includes(NAMES)) return 'names belong in the header';
  if (!headerWords(header).includes(layout === 'matrix' ? 'n' : 'm'))
    return `the header needs ${layout === 'matrix' ? 'n' : 'm'}, or a program cannot tell where the footer begins`;
  return (
    headerFault([...header, ...footer]) ??
    (hasTerminals ? undefined : 'the source and the sink are not stated')
  );
}
