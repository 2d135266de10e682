/** Sorts a folder of an instructor's files into inputs and their answers, whatever their suffixes. */
import { groupBy } from '../../group-by.js';
import type { SourceFile } from '../../source-file.js';

export interface Paired {
  readonly tests: readonly { readonly test: SourceFile; readonly answer?: SourceFile }[];
  /** The paths of files that are neither. */
  readonly leftOut: readonly string[];
}

const INPUT_WORD = /^(in|inp|inputs?)$/;
const ANSWER_WORD = /^(a|ans|answers?|exp|expected|ok|out|outputs?|res|results?|sol|soln|solutions?)$/;
const CODE_FILE = /\.(c|cc|cpp|h|java|py|js|ts|rs|go|sh)$|(^|\/)makefile$/i;
const OTHER_FILE = /\.(md|pdf|png|svg|jpe?g|zip|desc|hint|ya?ml)$|(^|\/)readme[^/]*$/i;

/**
 * A file's name as the stem that an input shares with its answer, and the suffix that tells the two apart.
 * "g/case1_out.txt" has the stem "g case 1" and the suffix "out txt".
 */
function splitName({ path }: SourceFile): { stem: string; suffix: string } {
  const [, name = '', extension = []] = /^(.*?)(?:\.(\p{L}+))?$/su.exec(path.toLowerCase())!;
  const words = name.match(/\p{L}+|\d+/gu) ?? [];
  // The letter a marks an answer only as an extension.
  const givesRole = (word: string) => word !== 'a' && (INPUT_WORD.test(word) || ANSWER_WORD.test(word));
  return {
    stem: words.filter((word) => !givesRole(word)).join(' '),
    suffix: [words.filter(givesRole), extension].flat().join(' '),
  };
}

const stemOf = (file: SourceFile) => splitName(file).stem;
const suffixOf = (file: SourceFile) => splitName(file).suffix;

export function pairFiles(files: readonly SourceFile[]): Paired {
  const candidates = files.filter(({ path }) => !CODE_FILE.test(path) && !OTHER_FILE.test(path));
  const bySuffix = groupBy(candidates, suffixOf);
  const averageSize = (file: SourceFile) => {
    const alike = bySuffix.get(suffixOf(file))!;
    return alike.reduce((total, { bytes }) => total + bytes.length, 0) / alike.length;
  };
  const has = (file: SourceFile, word: RegExp) =>
    Number(
      suffixOf(file)
        .split(' ')
        .some((each) => word.test(each)),
    );
  // The role is 1 for a file that is named like an answer, -1 for one named like an input, and 0 otherwise.
  const role = (file: SourceFile) => has(file, ANSWER_WORD) - has(file, INPUT_WORD);

  // Where no word tells an input from an answer, the inputs are the kind of file that is larger.
  const groups = [...groupBy(candidates, stemOf).values()].map((group) =>
    group.toSorted((a, b) => role(a) - role(b) || averageSize(b) - averageSize(a)),
  );
  const pairs = groups.filter((group) => group.length > 1 && role(group[0]!) < 1);
  const inputSuffixes = new Set(pairs.map(([test]) => suffixOf(test!)));
  const isLoneInput = (file: SourceFile) =>
    pairs.length > 0 ? inputSuffixes.has(suffixOf(file)) : role(file) < 1;
  const tests = groups.flatMap(([test, ...others]) => {
    const answer = others.at(-1);
    return role(test!) < 1 && (answer ?? isLoneInput(test!)) ? [{ test: test!, answer }] : [];
  });
  const used = new Set(tests.flatMap(({ test, answer }) => [test, answer]));
  return { tests, leftOut: files.filter((file) => !used.has(file)).map(({ path }) => path) };
}
