/**
 * Finds, for `init --from`, the `input` and `answer` keys under which an instructor's inputs can be read and their
 * answers are right. Such a pair of keys is called a declaration.
 */
import { stringify } from 'yaml';
import { splitFile } from '../../delivery/run-of-cases.js';
import { InputError } from '../../input-error.js';
import type { TestCase } from '../../tasks/attempt.js';
import { fileError, tokensOfFile } from '../../tasks/file-tokens.js';
import { describeFailure } from '../../tasks/findings.js';
import { UNTIL_END } from '../../tasks/format.js';
import type { Guesser, Task, TestFile } from '../../tasks/task.js';
import { kindOf } from '../../tasks/tasks.js';
import { Tokens } from '../../tasks/tokens.js';
import { decodeText } from '../../text/decode.js';
import { count, listed, sentence } from '../../text/words.js';
import type { Settings } from '../settings.js';
import { longestOf, patternsIn, sequencesOf, startsLike, typicalLines } from './candidates.js';
import { settingsOf, widestLimits } from './limits.js';

export interface Example extends TestFile {
  readonly answer?: TestFile;
}

export interface Declaration {
  readonly input: Readonly<Record<string, unknown>>;
  readonly answer: Readonly<Record<string, unknown>>;
}

export interface TriedDeclaration extends Declaration {
  readonly settings: Settings;
  /** For each example: its test, or why it cannot be read. */
  readonly tests: readonly (TestCase | InputError)[];
  readonly misfits: readonly Misfit[];
}

interface Misfit {
  readonly words: string;
  /** False for an answer that was read, and is wrong. */
  readonly isUnread: boolean;
}

const textOf = ({ bytes, file }: TestFile) => decodeText(bytes, { file }).text;
/** A form of answer is given up when this many answers cannot be read in it, and it has accepted none. */
const MOST_UNREAD = 3;

/** A declaration of the input, with the examples as it reads them. */
interface ReadInput {
  readonly input: Declaration['input'];
  readonly limits?: object;
  readonly tests: TriedDeclaration['tests'];
  readonly readableCount: number;
}

/** Tries declarations on the files, and returns each one with the files that do not fit it. */
export async function tryDeclarations(
  examples: readonly Example[],
  taskName: string,
  guesser: Guesser,
): Promise<TriedDeclaration[]> {
  const answers = examples.flatMap(({ answer }) => (answer ? textOf(answer) : []));
  const forms = answers.length > 0 ? guesser.answers(longestOf(answers)) : [{}];
  const tried: TriedDeclaration[] = [];
  async function tryAnswer({ input, limits, tests }: ReadInput, answer: object): Promise<void> {
    const settings = settingsOf(taskName, { input, answer, limits });
    if (!settings) return;
    const misfits = await misfitsOf(settings, tests, examples);
    tried.push({ input, answer: { ...answer }, settings, tests, misfits });
  }

  const inputs = await readInputs(examples, taskName, guesser);
  for (const input of inputs)
    for (const form of input.readableCount > 0 ? forms : [{}]) await tryAnswer(input, form);

  // There can be thousands of patterns to try, and a declaration without one is always preferred.
  const takesPatterns = 'pattern' in (kindOf({ task: taskName }).keys?.answer ?? {});
  if (!takesPatterns || tried.some(({ misfits }) => misfits.length === 0)) return tried;
  const patterns = patternsIn(answers[0] ?? '');
  for (const input of inputs.filter(({ readableCount }) => 2 * readableCount > examples.length))
    for (const pattern of patterns) for (const form of forms) await tryAnswer(input, { ...form, pattern });
  return tried;
}

/** Reads the examples under each declaration of the input that suits their first lines. */
async function readInputs(
  examples: readonly Example[],
  taskName: string,
  guesser: Guesser,
): Promise<ReadInput[]> {
  const texts = examples.map(textOf);
  const allLines = typicalLines(texts);
  const inputs: ReadInput[] = [];
  for (const sequence of sequencesOf(texts)) {
    const lines = allLines.slice(sequence.cases === 'count' ? 1 : 0);
    for (const shape of guesser.inputs(lines, texts)) {
      const input = { ...sequence, ...shape };
      const format = settingsOf(taskName, { input })?.task.formats!.input;
      if (!format || !startsLike(format, lines)) continue;
      const limits = widestLimits(taskName, input);
      const settings = settingsOf(taskName, { input, limits })!;
      const tests = await Promise.all(examples.map((example) => readExactly(example, settings)));
      const readable = tests.filter((test): test is TestCase => !(test instanceof InputError));
      // If every file holds a single case, "cases: until-end" says no more than leaving the key out.
      const runsToEnd = sequence.cases === 'until-end' && !sequence.end;
      if (runsToEnd && casesIn(settings, readable).length === readable.length) continue;
      inputs.push({ input, limits, tests, readableCount: readable.length });
    }
  }
  return inputs;
}

export function casesIn({ task }: Settings, tests: readonly TestCase[]): TestCase[] {
  return tests.flatMap((test) => task.single?.casesOf(test) ?? test);
}

/**
 * Reads an example strictly. The task's own reader is lenient, and would accept a file under several declarations.
 */
async function readExactly(example: Example, { task, sequence }: Settings): Promise<TestCase | InputError> {
  try {
    const { input: format } = task.formats!;
    if (sequence) splitFile(example, task.single!.task, sequence);
    // A format with separators, such as CSV or DOT, is easy to recognise, and may hold quotes and attributes.
    // The task's reader takes it.
    else if (!format.separators) {
      const tokens = tokensOfFile(example.bytes, example.file);
      task.skipCase!(tokens);
      if (tokens.more) tokens.fail('the end of the file');
      if (tokens.lost) return fileError(tokens, example.file);
    }
    const [source] = task.read(example, { sample: true, note: () => {} });
    return source!.asWritten?.() ?? (await source!.build());
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

async function misfitsOf(
  { kind, task }: Settings,
  tests: TriedDeclaration['tests'],
  examples: readonly Example[],
): Promise<Misfit[]> {
  const misfits: Misfit[] = [];
  let [unread, passed] = [0, 0];
  for (const [index, test] of tests.entries()) {
    const { answer } = examples[index]!;
    if (test instanceof InputError) {
      const { file, line } = test.where;
      misfits.push({
        words: `${file}${line ? `, line ${line}` : ''}: ${sentence(test.reason)}`,
        isUnread: true,
      });
    } else if (answer && unread >= MOST_UNREAD && passed === 0) {
      misfits.push({ words: `${answer.file}: not tried.`, isUnread: true });
    } else if (task.violation(test)) {
      misfits.push({ words: `${examples[index]!.file}: ${sentence(task.violation(test)!)}`, isUnread: true });
    } else if (answer) {
      const assessment = await task.assess(test, new Tokens(textOf(answer)));
      const isUnread = assessment.verdict === 'malformed-output';
      unread += Number(isUnread);
      if (assessment.verdict === 'accepted') passed++;
      else misfits.push({ words: `${answer.file}: ${describeFailure(kind, assessment, 1)[0]!}`, isUnread });
    }
  }
  return misfits;
}

/**
 * Returns the best of the declarations that fit every file, with the plainest first. No two of them have the same
 * effect.
 */
export async function likeliestDeclarations(tried: readonly TriedDeclaration[]): Promise<TriedDeclaration[]> {
  const fitting = tried.filter(({ misfits }) => misfits.length === 0);
  const most = Math.max(...fitting.map(explainedScore));
  const best = fitting.filter((each) => explainedScore(each) === most);
  const keyCount = ({ input, answer }: TriedDeclaration) =>
    Object.keys(input).length + Object.keys(answer).length;
  const byEffect = new Map<string, TriedDeclaration>();
  for (const each of best.toSorted((a, b) => keyCount(a) - keyCount(b))) {
    if (each.answer.pattern && each !== best.find(({ input }) => input === each.input)) continue;
    const effect = best.length > 1 ? await effectOf(each.settings.task) : '';
    if (!byEffect.has(effect)) byEffect.set(effect, each);
  }
  return [...byEffect.values()];
}

/**
 * Scores how much of the files a declaration explains. Having no pattern scores highest, because a pattern skips
 * other text. Among patterns, more parts and then more text score higher. Ties go to the declaration with fewer
 * lists that run until the end: a number that always counts the lines below it is meant as their count.
 */
function explainedScore({ answer: { parts, pattern }, settings }: TriedDeclaration): number {
  const { input, answer } = settings.task.formats!;
  const uncounted = [...input.blocks, ...answer.blocks].filter(({ times }) => times === UNTIL_END).length;
  const text =
    typeof pattern === 'string'
      ? 1000 * [parts].flat().length + pattern.replace(/\{\w+\}|\d+/g, '.').length
      : 1e6;
  return text - uncounted / 4;
}

/** Two declarations have the same effect if they agree on this many of the judge's own cases. */
const CASES_COMPARED = 40;

/** A text that is the same for two tasks that write and answer the judge's own small cases alike. */
async function effectOf(task: Task): Promise<string> {
  const texts: string[] = [];
  for await (const testCase of task.explainer!.ownCases!(false)) {
    if (texts.push(testCase.input + (await task.rightOutput(testCase))) === CASES_COMPARED) break;
  }
  return texts.join();
}

/** The keys in which these declarations differ, as words. */
export function differences(declarations: readonly Declaration[]): string {
  const keys = (['input', 'answer'] as const).flatMap((section) =>
    [...new Set(declarations.flatMap((each) => Object.keys(each[section])))].filter(
      (key) => new Set(declarations.map((each) => JSON.stringify(each[section][key]))).size > 1,
    ),
  );
  return listed(keys.map((key) => `"${key}"`));
}

const MOST_MISFITS_LISTED = 30;

/** What keeps the closest declaration from fitting, file by file. */
export function describeMisfits(tried: readonly TriedDeclaration[], total: number): string {
  const unread = ({ misfits }: TriedDeclaration) => misfits.filter(({ isUnread }) => isUnread).length;
  const inputsRead = ({ tests }: TriedDeclaration) =>
    tests.filter((test) => !(test instanceof InputError)).length;
  const reach = ({ tests: [first] }: TriedDeclaration) =>
    first instanceof InputError ? (first.where.line ?? 0) : 0;
  const [closest] = tried.toSorted(
    (a, b) =>
      a.misfits.length - b.misfits.length ||
      inputsRead(b) - inputsRead(a) ||
      unread(a) - unread(b) ||
      reach(b) - reach(a),
  );
  if (!closest) return 'no declaration reads every input: their first lines are in no format of this task.';
  const { misfits } = closest;
  const lines = misfits.slice(0, MOST_MISFITS_LISTED).map(({ words }) => words);
  if (misfits.length > lines.length) lines.push(`… and ${misfits.length - lines.length} more.`);
  const fault = inputsRead(closest) < total ? 'reads every input' : 'fits every answer';
  return `no declaration ${fault}. The closest fits ${total - misfits.length} of ${count(total, 'file')}:\n\n${asYaml(closest)}\n${lines.join('\n')}`;
}

export function asYaml({ input, answer }: Declaration): string {
  const flow = (value: object) =>
    stringify(value, { collectionStyle: 'flow', lineWidth: 0, flowCollectionPadding: false }).trim();
  const section = (keys: Declaration['input']) =>
    `{ ${Object.entries(keys)
      .map(
        ([key, value]) => `${key}: ${key === 'pattern' ? JSON.stringify(value) : flow([value]).slice(1, -1)}`,
      )
      .join(', ')} }`;
  return `input: ${section(input)}\nanswer: ${section(answer)}\n`;
}
