/** Reads the comments at the top of a test file: its description, `# keep:` and `# read:`. */
import { parseArgs } from 'node:util';
import { InputError } from '../../../input-error.js';
import { decodeText } from '../../../text/decode.js';
import { suggest } from '../../../text/words.js';
import { FORMATS, type NetworkOptions } from '../graph/files/options.js';

const KEPT = ['order', 'numbers'] as const;
const FLAGS = [
  'format',
  'source',
  'sink',
  'first-node',
  'header',
  'columns',
  'decimal-mark',
  'unlimited',
  'encoding',
];
const TOP_BYTES = 8192;
/** A DIMACS comment starts with "c", but a line such as "c d 5" is an edge from a node named c. */
const DIMACS_MARK = /c(?!\s+\S+\s+[\d.]+\s*$)(?=\s|$)/.source;
/** Captures a comment's text, without the separators that a spreadsheet adds at the end. */
const COMMENT = new RegExp(`^\\s*(?:#+|//|${DIMACS_MARK})\\s*(.*?)[\\s,;]*$`);

export interface FileComments {
  /** The first plain comment. */
  readonly about: string;
  /** `# keep:` names what a seed must not shuffle, because the trap depends on it. */
  readonly keep: readonly (typeof KEPT)[number][];
  /** `# read:` gives the flags of `solve` that settle what the file leaves open. */
  readonly read: NetworkOptions;
}

export function readComments(bytes: Uint8Array, file: string): FileComments {
  const lines = decodeText(wholeLines(bytes), { file }).text.split(/\r\n?|\n/);
  let comments: FileComments = { about: '', keep: [], read: {} };
  for (const [index, line] of lines.entries()) {
    if (line.trim() === '') continue;
    const comment = COMMENT.exec(line)?.[1];
    if (comment === undefined) break;
    const fail = (reason: string, remedy: string) =>
      new InputError(reason, { file, line: index + 1, remedy });
    const [, key, rest = ''] = /^(keep|read(?=\s*:\s*-))\s*:(.*)/i.exec(comment) ?? [];
    if (key === undefined) comments = { ...comments, about: comments.about || comment };
    else if (/read/i.test(key)) comments = { ...comments, read: readFlags(rest, fail) };
    else {
      const keep = (rest.match(/[^\s,]+/g) ?? []).map((word) => oneOf(word.toLowerCase(), KEPT, fail));
      comments = { ...comments, keep: [...comments.keep, ...keep] };
    }
  }
  return comments;
}

/** The top of a file, cut where no character of any encoding is split. */
function wholeLines(bytes: Uint8Array): Uint8Array {
  return bytes.length <= TOP_BYTES ? bytes : bytes.subarray(0, Math.max(0, bytes.lastIndexOf(10, TOP_BYTES)));
}

type Fail = (reason: string, remedy: string) => InputError;

function readFlags(text: string, fail: Fail): NetworkOptions {
  const args = (text.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ''));
  const options = Object.fromEntries(FLAGS.map((flag) => [flag, { type: 'string' } as const]));
  const { values, positionals } = parseArgs({ args, options, strict: false });
  for (const [flag, value] of Object.entries(values)) {
    oneOf(flag, FLAGS, fail);
    if (typeof value !== 'string') throw fail(`--${flag} has no value`, 'Write one after it.');
  }
  if (positionals.length > 0)
    throw fail(`"${positionals[0]}" follows no flag`, 'Put a value with spaces in "quotes".');
  const {
    format,
    columns,
    'first-node': first,
    'decimal-mark': mark,
    ...texts
  } = values as Record<string, string>;
  return {
    ...texts,
    ...(format !== undefined && { format: oneOf(format, FORMATS, fail) }),
    ...(columns !== undefined && { columns: columns.split(',') }),
    ...(first !== undefined && { firstNode: oneOf(first, ['0', '1'], fail) === '1' ? 1 : 0 }),
    ...(mark !== undefined && { decimalMark: oneOf(mark, ['point', 'comma'], fail) }),
  };
}

function oneOf<const Choice extends string>(word: string, choices: readonly Choice[], fail: Fail): Choice {
  const choice = choices.find((known) => known === word);
  if (choice === undefined) throw fail(`"${word}" means nothing here`, suggest(word, choices));
  return choice;
}
