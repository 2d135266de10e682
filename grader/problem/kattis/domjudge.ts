/** Reads domjudge-problem.ini, in which DOMjudge keeps a problem's name, time limit and way of comparing. */
import { join } from 'node:path';
import { InputError, type ErrorAt } from '../../input-error.js';
import type { SourceFile } from '../../source-file.js';
import { decodeText } from '../../text/decode.js';
import { checkedKeys, type Keys } from './keys.js';

export const INI_FILE = 'domjudge-problem.ini';

const USED = ['name', 'timelimit', 'special_compare', 'special_compare_args', 'special_run'];
/** These keys only describe the problem's place in a contest, and are ignored. */
const FOR_A_CONTEST = [
  'probid',
  'externalid',
  'short-name',
  'shortname',
  'color',
  'points',
  'allow_submit',
  'allow_judge',
];

/** A value is in double quotes, in single quotes or bare. */
const VALUE = `(?:"(.*)"|'(.*)'|([^;]*?))`;
const TRAILING_COMMENT = String.raw`(?:\s*;.*|\s+#.*|\s*)`;
const SETTING = new RegExp(String.raw`^\s*([\w-]+)\s*=\s*${VALUE}${TRAILING_COMMENT}$`);
/** Matches a blank line, a comment or a [section]. */
const COMMENT = /^\s*(?:[;#].*|\[.*\]\s*)?$/;

export function iniKeys(folder: string, source: SourceFile | undefined, hasValidator: boolean): Keys {
  const file = join(folder, INI_FILE);
  const lines = source ? decodeText(source.bytes, { file }).text.split(/\r\n?|\n/) : [];
  const settings = lines.flatMap((text, index) => {
    if (COMMENT.test(text)) return [];
    const [, key, ...spellings] = SETTING.exec(text) ?? [];
    if (!key) throw new InputError('this line is not of the form key = value', { file, line: index + 1 });
    return [{ key, value: spellings.find(Boolean) ?? null, line: index + 1 }];
  });
  const errorAt: ErrorAt = ([wanted], reason, remedy) =>
    new InputError(reason, { file, line: settings.findLast(({ key }) => key === wanted)?.line, remedy });
  const keys = checkedKeys(Object.fromEntries(settings.map(({ key, value }) => [key, value])), errorAt, [
    ...USED,
    ...FOR_A_CONTEST,
  ]);

  // These two name programs that are installed on a DOMjudge server. Its export puts the validator in the package too.
  const { special_run: run = 'run', special_compare: compare = 'compare' } = keys.values;
  if (run !== 'run')
    throw errorAt(
      ['special_run'],
      '"special_run" is not supported: programs are run on an input file, never interactively',
    );
  if (compare !== 'compare' && !hasValidator)
    throw errorAt(
      ['special_compare'],
      '"special_compare" names a program on a DOMjudge server, which is not in this package',
      'Put it in output_validator/, or give the default validator\'s flags as "special_compare_args".',
    );
  return keys;
}
