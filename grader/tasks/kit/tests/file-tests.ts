/** Makes tests from a problem's own files, and from the files that it inherits. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../input-error.js';
import { fileError, tokensOfFile } from '../../file-tokens.js';
import type { TestContext, TestFile, TestSource } from '../../task.js';
import type { Tokens } from '../../tokens.js';
import { verbatimText } from '../../verbatim.js';
import type { Case } from '../case.js';
import type { Definition } from '../definition.js';
import { readFormat } from '../read-format.js';
import { readComments, type FileComments } from './comments.js';

/** A larger file is read only when its test is built, so that loading stays quick. */
const READ_AT_ONCE_BYTES = 20_000;
/** This estimates the size of a file that has not been read yet. */
const BYTES_AN_ITEM = 12;

/** Reads one case in the problem's dialect, or records a fault. */
export function parseCase<C extends Case>(input: Tokens, definition: Definition<C>): C | undefined {
  const values = readFormat(input, definition.formats.input);
  return input.lost ? undefined : definition.parse(values, input);
}

/** The test in a file of this problem, or of the problem that it is inherited `from`. */
export function fileTests<C extends Case>(
  file: TestFile,
  definition: Definition<C>,
  context: TestContext,
  from?: Definition<C>,
): TestSource<C>[] {
  const comments = readComments(file.bytes, file.file);
  const sourceOf = (size: number, unshuffled: () => C): TestSource<C> => ({
    about: comments.about,
    size,
    build: (seed) =>
      seed === undefined
        ? unshuffled()
        : definition.caseOf(definition.shuffle(unshuffled().instance, seed, comments.keep)),
  });
  if (from) {
    const { written } = readFile(file, comments, from, () => {});
    return inheritedCases(written, definition, context, from).map(({ testCase, describe, suffix }) => ({
      ...sourceOf(testCase.size, () => testCase),
      about: describe(comments.about),
      suffix,
    }));
  }

  const readOwn = () => {
    const { written, verbatim } = readFile(file, comments, definition, context.note);
    const given =
      verbatim === undefined ? definition.caseOf(written.instance) : { ...written, input: verbatim };
    // The instructor's own test is never altered to fit: one outside the limits is a mistake to report.
    const fault = definition.violation(given);
    if (!fault) return { written, given };
    throw new InputError(`this ${definition.subject.noun} is outside the limits: ${fault}`, {
      file: file.file,
      remedy: `Change the ${definition.subject.noun}, or "limits" in problem.yaml.`,
    });
  };
  const small = file.bytes.length <= READ_AT_ONCE_BYTES ? readOwn() : undefined;
  const read = () => small ?? readOwn();
  const size = small?.given.size ?? file.bytes.length / BYTES_AN_ITEM;
  return [{ ...sourceOf(size, () => read().given), asWritten: () => read().written }];
}

/** Returns the case in the file's own terms and, if programs can be given the file as it is, its text. */
function readFile<C extends Case>(
  file: TestFile,
  comments: FileComments,
  definition: Definition<C>,
  note: TestContext['note'],
): { written: C; verbatim?: string } {
  const tokens = tokensOfFile(file.bytes, file.file, definition.formats.input);
  const parsed = parseCase(tokens, definition);
  if (tokens.more) tokens.fail('the end of the file');
  const byFormat = () => {
    if (!parsed || tokens.lost) throw fileError(tokens, file.file);
    return parsed;
  };
  const verbatim = parsed && !tokens.lost ? verbatimText(file, parsed.input) : undefined;
  if (verbatim !== undefined) {
    if (!Buffer.from(verbatim).equals(file.bytes)) note('Programs get it in UTF-8, with no byte-order mark.');
    return { written: parsed!, verbatim };
  }
  if (!tokens.lost && !Buffer.from(file.bytes).includes('#'))
    note('Programs get it rewritten, because its lines are not those that the statement promises.');
  return { written: definition.readOtherFile?.(file, comments, byFormat, note) ?? byFormat() };
}

/** Fits an inherited case to this problem. It may be left out, or followed by a larger copy. */
function inheritedCases<C extends Case>(
  original: C,
  definition: Definition<C>,
  { sample, note }: TestContext,
  from: Definition<C>,
): { testCase: C; describe: (about: string) => string; suffix?: string }[] {
  const adopted = definition.adopt(original.instance);
  const testCase =
    typeof adopted === 'string' ? undefined : definition.caseOf(definition.vary?.(adopted) ?? adopted);
  const fault = testCase ? definition.violation(testCase) : (adopted as string);
  if (!testCase || fault) {
    note(`Left out, because ${fault}.`);
    return [];
  }
  const changed = definition.violation(definition.caseOf(original.instance)) !== undefined;
  if (changed) note('Changed to fit the limits.');
  const isSame = (section: 'input' | 'answer') =>
    !changed && isDeepStrictEqual(definition.dialect[section], from.dialect[section]);
  // A sample's description is printed in the statement, so it is dropped if the sample or the dialect has changed. A
  // description such as "the terminals can be any nodes" could then be false.
  if (sample) return [{ testCase, describe: (about) => (isSame('input') && isSame('answer') ? about : '') }];

  const describe = (about: string) => (changed ? CHANGED : isSame('input') ? about : asFitted(about));
  const fitted = { testCase, describe };
  const twin = definition.enlarge?.(original.instance, from.limits);
  const enlarged = twin && definition.caseOf(twin.instance);
  if (!enlarged || definition.violation(enlarged)) return [fitted];
  note(`Repeated, to reach the limits. ${twin.about}`);
  return [fitted, { testCase: enlarged, describe: () => twin.about, suffix: 'grown' }];
}

/** This stands in for the description of a test that broke the limits, since that may no longer be true. */
export const CHANGED = "A bundled test, changed to fit this problem's limits.";

/** A test that is written in another dialect may check only part of what it was made to. */
export function asFitted(about: string): string {
  return `${about} (Fitted to this problem.)`.trim();
}
