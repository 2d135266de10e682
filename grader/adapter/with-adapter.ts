/**
 * Wraps a proved task so that programs read and print a course's own format, which the problem's adapter.py
 * translates. "Ours" is the format that problem.yaml declares, and "theirs" is the course's.
 */
import { InputError } from '../input-error.js';
import type { Assessment, TestCase } from '../tasks/attempt.js';
import type { Explainer } from '../tasks/explainer.js';
import { assessmentOf } from '../tasks/findings.js';
import type { FormatText, Task, TestContext, TestFile, TestSource } from '../tasks/task.js';
import { Tokens, type Malformed } from '../tasks/tokens.js';
import { decodeText } from '../text/decode.js';
import type { AdaptedCase } from './adapted-case.js';
import { FUNCTIONS, type Adapter } from './adapter-file.js';
import { inTheirTerms, NO_RIGHT_OUTPUT, refusedOutput } from './findings.js';
import { reviewAdapter } from './review.js';

const NO_FORMAT: FormatText = { lines: [], notes: [] };
/** Tests are ordered by size before any is read, so the size of a course's file is guessed from its length. */
const BYTES_PER_ITEM = 6;

export function withAdapter(task: Task, adapter: Adapter): Task {
  if (!FUNCTIONS.some((name) => adapter.has(name))) {
    const notice = `${adapter.file} is not used, because it defines none of ${FUNCTIONS.join(', ')}.`;
    return { ...task, review: async (tests) => [notice, ...((await task.review?.(tests)) ?? [])] };
  }
  const changesInput = adapter.has('write_input') || adapter.has('read_input');
  const changesOutput = adapter.has('read_output') || adapter.has('write_output');
  const paired = (ours: TestCase, theirs: string): AdaptedCase => ({ ...ours, input: theirs, theirs, ours });

  async function adapted(testCase: TestCase): Promise<AdaptedCase> {
    if ('ours' in testCase) return testCase as AdaptedCase;
    const { input } = testCase;
    return paired(testCase, adapter.has('write_input') ? await adapter.write('write_input', input) : input);
  }

  const sourcesInOurs = new WeakMap<TestSource, TestSource>();
  function translated(source: TestSource): TestSource {
    const result = {
      ...source,
      build: async (seed?: string) => adapted(await source.build(seed)),
      asWritten: adapter.has('write_input') ? undefined : source.asWritten?.bind(source),
    };
    sourcesInOurs.set(result, source);
    return result;
  }

  /** A file in their format reaches programs as it is, unless a private seed rewrites it. */
  function theirFile(file: TestFile, context: TestContext): TestSource {
    const theirs = decodeText(file.bytes, { file: file.file }).text;
    async function build(seed?: string): Promise<AdaptedCase> {
      const read = await adapter.read('read_input', theirs);
      if ('refusal' in read) throw new InputError(read.refusal, { file: file.file });
      try {
        const [source] = task.read(
          { ...file, bytes: Buffer.from(read.text) },
          { ...context, note: () => {} },
        );
        const isRewritten = seed !== undefined && adapter.has('write_input');
        const built = await source!.build(isRewritten ? seed : undefined);
        const testCase = isRewritten ? await adapted(built) : paired(source!.asWritten?.() ?? built, theirs);
        return { ...testCase, notice: source!.notice };
      } catch (error) {
        if (!(error instanceof InputError) || error.where.file === adapter.file) throw error;
        // The error's line number refers to the text that read_input returned, so it is dropped.
        const reason = `as the problem's adapter reads it, ${error.reason}`;
        throw new InputError(reason, {
          file: file.file,
          remedy: 'Check the file, "limits" in problem.yaml, and read_input.',
        });
      }
    }
    return { about: '', size: file.bytes.length / BYTES_PER_ITEM, build };
  }

  function read(file: TestFile, context: TestContext, from?: Task): TestSource[] {
    if (!from && adapter.has('read_input')) return [theirFile(file, context)];
    if (from || !changesInput) return task.read(file, context, from).map(translated);
    // Without read_input, a file in the course's format could be misread as a different case in our format.
    const remedy = 'Define read_input in adapter.py.';
    if (context.forUser)
      throw new InputError("this problem's adapter cannot read an input", { file: file.file, remedy });
    const notice = `${file.file} is read in the format of problem.yaml, and programs get it through write_input. If it is in the course's format already, define read_input in adapter.py.`;
    try {
      return task.read(file, context).map((source) => ({ ...translated(source), notice }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.reason, {
        ...error.where,
        remedy: `If it is in the course's format: ${remedy}`,
      });
    }
  }

  async function assess(testCase: TestCase, output: Tokens): Promise<Assessment> {
    const { ours, theirs } = await adapted(testCase);
    if (!adapter.has('read_output')) return task.assess(ours, output);
    const written = output.written.toString();
    const read = await adapter.read('read_output', theirs, written);
    if ('text' in read) return inTheirTerms(await task.assess(ours, new Tokens(read.text)), written);
    // Start from the task's assessment of an empty answer, which has every field that pictures and diagnoses
    // need.
    const right = Object.fromEntries(task.parts.map((part) => [part, false]));
    const refused = assessmentOf<Malformed>([refusedOutput(read.refusal)], { right, findings: [] });
    return { ...(await task.assess(ours, new Tokens(''))), shares: undefined, ...refused };
  }

  async function rightOutput(testCase: TestCase): Promise<string> {
    const { ours, theirs } = await adapted(testCase);
    const answer = await task.rightOutput(ours);
    if (adapter.has('write_output')) return adapter.write('write_output', theirs, answer);
    if (!changesOutput) return answer;
    const assessment = await assess(testCase, new Tokens(answer)).catch(() => undefined);
    return assessment?.verdict === 'accepted' ? answer : NO_RIGHT_OUTPUT;
  }

  const inOurs = (testCase: TestCase) => (testCase as Partial<AdaptedCase>).ours ?? testCase;
  // Without write_input, the judge cannot write new cases in the course's format, so it cannot shrink or
  // diagnose.
  const canProbe = adapter.has('write_input') || !changesInput;
  const whole: Task = {
    ...task,
    get statement() {
      const { input, output, ...rest } = task.statement;
      return { ...rest, input: changesInput ? NO_FORMAT : input, output: changesOutput ? NO_FORMAT : output };
    },
    read,
    generate: (call, context) => task.generate(call, context).map(translated),
    // The adapter writes a whole run at once, so the cases are joined in our format first.
    combine:
      task.combine &&
      ((tests) =>
        task.combine!(
          tests.map((test) => ({ ...test, source: sourcesInOurs.get(test.source) ?? test.source })),
        ).map((test) => ({ ...test, source: translated(test.source) }))),
    violation: (testCase) => task.violation(inOurs(testCase)),
    assess,
    rightOutput,
    explainer: task.explainer && canProbe ? adaptedExplainer(task.explainer, adapted, adapter) : undefined,
    review: (cases) => reviewAdapter(adapter, whole, task, cases as AdaptedCase[]),
    formats: undefined,
    isStandard: false,
    kattis: () => 'an adapter',
  };
  return whole;
}

function adaptedExplainer(
  explainer: Explainer,
  prepare: (testCase: TestCase) => Promise<TestCase>,
  adapter: Adapter,
): Explainer {
  // These diagnoses speak of our format, which the student never sees.
  const aboutOurFormat = [
    ...(adapter.has('read_output') ? ['debug-output'] : []),
    ...(adapter.has('write_input') ? ['off-by-one-ids', 'assumed-terminals'] : []),
  ];
  return {
    ...explainer,
    prepare,
    async *ownCases(large) {
      for await (const testCase of explainer.ownCases?.(large) ?? []) yield await prepare(testCase);
    },
    mistakes: () =>
      Object.fromEntries(
        Object.entries(explainer.mistakes?.() ?? {}).filter(([kind]) => !aboutOurFormat.includes(kind)),
      ),
  };
}
