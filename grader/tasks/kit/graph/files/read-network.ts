/**
 * Reads a network file in any format, and refuses one that is ambiguous. docs/network-formats.md describes the
 * formats.
 */
import { inFile, InputError } from '../../../../input-error.js';
import { looksLikeJson } from '../../../../text/exact-json.js';
import { fromOnlySheet, isWorkbook, readWorkbook } from '../../../../text/workbook.js';
import { effectiveDialect, headerFault, headerWords, type HeaderWord } from '../dialect.js';
import type { LabelledGraph } from '../graph.js';
import { columnCandidates } from './columns.js';
import { isDimacs, readDimacs } from './dimacs.js';
import { isDot, readDot } from './dot.js';
import { edgeCandidates } from './edges.js';
import { finish } from './finish.js';
import { readJson } from './json.js';
import { matrixCandidates } from './matrix.js';
import type { FileFormat, NetworkOptions } from './options.js';
import { noteComments } from './passed-over.js';
import type { RawNetwork } from './raw-network.js';
import { textTableOf, type Interpretation, type TextTable } from './text-table.js';
import { tidyBytes } from './tidy.js';

export type { NetworkOptions };

/** These formats can be recognised by how a file starts. */
const MARKED: readonly { format: FileFormat; is(bytes: Buffer): boolean; read(bytes: Buffer): RawNetwork }[] =
  [
    { format: 'json', is: looksLikeJson, read: readJson },
    { format: 'dimacs', is: isDimacs, read: readDimacs },
    { format: 'dot', is: isDot, read: readDot },
  ];

/** Throws an InputError for a file that is damaged, too large or ambiguous. */
export function readInstance(input: Uint8Array | string, given: NetworkOptions = {}): LabelledGraph {
  if (typeof input !== 'string' && isWorkbook(input))
    return inFile(given.file, () => readFromWorkbook(input, given));
  const options = { ...given, dialect: given.dialect && effectiveDialect(given.dialect) };
  return inFile(options.file, () => {
    const bytes = tidyBytes(input, options);
    const marked = MARKED.find((entry) =>
      options.format ? entry.format === options.format : entry.is(bytes),
    );
    const raw = marked ? marked.read(bytes) : readTextTable(textTableOf(bytes), options);
    noteComments(raw, bytes);
    return finish(raw, options);
  });
}

function readFromWorkbook(bytes: Uint8Array, options: NetworkOptions): LabelledGraph {
  const workbook = readWorkbook(bytes);
  // In a matrix, an empty cell would pass for a missing edge.
  if (workbook.brokenCell) {
    throw new InputError(`the formula in cell ${workbook.brokenCell} has an error or no saved value`, {
      remedy: 'Open the workbook, mend the formula, and save it again.',
    });
  }
  const { instance, notices, csv } = fromOnlySheet(workbook, (csv) => {
    const notices: string[] = [];
    const own = { decimalMark: options.decimalMark ?? 'point', encoding: undefined } as const;
    return {
      instance: readInstance(csv, { ...options, ...own, onNotice: (text) => notices.push(text) }),
      notices,
      csv,
    };
  });
  const others = workbook.sheets.filter((sheet) => sheet.csv !== csv).map(({ name }) => `"${name}"`);
  if (others.length > 0)
    notices.unshift(`Passing over the sheets that could not be read as a network: ${others.join(', ')}.`);
  for (const notice of notices) options.onNotice?.(notice);
  return instance;
}

/** Lists, tables and matrices can look alike, so every reading that fits the first rows is tried. */
function readTextTable(
  table: TextTable,
  { format, header, columns, dialect, onNotice }: NetworkOptions,
): RawNetwork {
  const stated = header === undefined ? undefined : statedHeader(header);
  if (dialect && !format && !stated && (dialect.layout === 'edges' || dialect.layout === 'matrix')) {
    const [own] = (dialect.layout === 'edges' ? edgeCandidates : matrixCandidates)(
      table,
      headerWords(dialect.header),
    );
    const raw = fitsHeader(table, dialect.header) ? attempt(own!) : undefined;
    if (raw && !(raw instanceof InputError)) return raw;
  }
  const headed = format === 'matrix' ? [] : columnCandidates(table, columns);
  const list = headed.length > 0 ? headed : edgeCandidates(table, stated);
  const matrix = columns || format === 'edges' || format === 'csv' ? [] : matrixCandidates(table, stated);
  if (format === 'matrix') {
    const words: HeaderWord[] = table.head[table.start]!.cells.length === 1 ? ['n'] : [];
    return onlyReading(matrix.length > 0 ? matrix : matrixCandidates(table, words));
  }
  const raw = onlyReading([...list, ...matrix.filter(({ farFetched }) => !farFetched)]);
  const rival = matrix.find(
    (candidate) => candidate.farFetched && !(attempt(candidate) instanceof InputError),
  );
  if (rival && !raw.source)
    onNotice?.(`Reading this as a list of edges. If it is a matrix, add ${rival.flag}.`);
  return raw;
}

/** Whether the file starts as the problem's own inputs do, line for line, with no headings above. */
function fitsHeader({ head, start }: TextTable, header: readonly string[]): boolean {
  return (
    start === 0 && header.every((line, place) => headerWords([line]).length === head[place]?.cells.length)
  );
}

function statedHeader(header: string): HeaderWord[] {
  const lines = header === 'none' ? [] : [header.replaceAll(',', ' ')];
  const fault = headerFault(lines);
  if (fault)
    throw new InputError(`--header: ${fault}`, {
      remedy: 'For example: --header "n m s t", or --header none.',
    });
  return headerWords(lines);
}

function attempt({ read }: Interpretation): RawNetwork | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function onlyReading(candidates: readonly Interpretation[]): RawNetwork {
  const outcomes = candidates.map(attempt);
  const sound = candidates.filter((_, index) => !(outcomes[index] instanceof InputError));
  if (sound.length > 1) {
    throw new InputError(`this could be ${sound.map(({ what }) => what).join(', or ')}`, {
      remedy: `Say which: ${sound.map(({ flag }) => flag).join(', or ')}.`,
    });
  }
  if (sound.length === 1) return outcomes[candidates.indexOf(sound[0]!)] as RawNetwork;
  // The reading that got furthest is most likely the one that was meant.
  const reach = ({ where }: InputError) => where.line ?? Infinity;
  throw (outcomes as InputError[]).reduce((best, error) => (reach(error) > reach(best) ? error : best));
}
