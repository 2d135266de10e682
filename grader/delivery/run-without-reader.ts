/**
 * Reads an instructor's test file as several cases, for a custom task. Such a task does not know its input's
 * format, so the file is split by trying the instructor's solution on it, which split-by-solution.ts does.
 */
import { hashOf } from '../hash.js';
import { InputError } from '../input-error.js';
import { cached } from '../tasks/cached.js';
import type { Task, TestContext, TestFile, TestSource } from '../tasks/task.js';
import { Tokens } from '../tasks/tokens.js';
import { decodeText } from '../text/decode.js';
import { assessRun, runOf, type RunOfCases } from './run-of-cases.js';
import type { Sequence } from './settings.js';
import { bodyOf, splitBySolution } from './split-by-solution.js';

/** A file that is a whole run reaches programs as it is. Any other file is taken as a single case, with a notice. */
export function runWithoutReader(
  file: TestFile,
  task: Task,
  sequence: Sequence,
  context: TestContext,
): TestSource<RunOfCases> {
  const [whole] = task.read(file, context) as [TestSource];
  const textOf = ({ bytes, file }: TestFile) => decodeText(bytes, { file }).text;

  async function asSingleCase(reason: string): Promise<RunOfCases> {
    try {
      const notice = `${file.file} is read as a single case, because it is not a whole input of several. If it is meant as one, mend it: ${reason}.`;
      return { ...runOf([await whole.build()], sequence), notice };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const remedy = `It is no single case either: ${error.reason}`;
      throw new InputError(`this is not a whole input of several cases: ${reason}`, {
        file: file.file,
        remedy,
      });
    }
  }

  /** Without a solution the file cannot be split, so the whole output is compared with the answer file. */
  async function byAnswerFile(text: string): Promise<RunOfCases> {
    const body = bodyOf(text, sequence);
    if (typeof body === 'string') return asSingleCase(body);
    if (textOf(file.answerFile!).trim().split('\n').length < (body.count ?? 1))
      return asSingleCase('its answer has fewer lines than it has cases');
    const notice = `${file.file} is read as a whole input of several cases. Without a solution, the judge cannot check that it is one.`;
    return { ...runOf([await whole.build()], sequence), input: text, ...(sequence.counted && { notice }) };
  }

  async function build(): Promise<RunOfCases> {
    const text = textOf(file);
    const { solution } = task;
    if (!solution) return byAnswerFile(text);
    const key = ['cases', solution.fingerprint(), JSON.stringify(sequence), hashOf([text])];
    const reading = await cached(key, () =>
      splitBySolution(text, sequence, (input) => solution.tryOn(input)),
    );
    if (reading.as === 'single') return asSingleCase(reading.reason);
    const sources = reading.cases.map(
      (each) => task.read({ ...file, bytes: Buffer.from(each) }, context)[0]!,
    );
    const cases = await Promise.all(sources.map(async (source) => source.build()));
    const run = { ...runOf(cases, sequence), input: text };
    if (!reading.couldBeSingle) return run;
    const answer = file.answerFile && (await assessRun(task, run, new Tokens(textOf(file.answerFile))));
    if (answer && answer.verdict !== 'accepted')
      return asSingleCase('its answer is not that of several cases');
    return {
      ...run,
      notice: `${file.file} is read as a whole input of several cases, though the solution can also read it as a single case.`,
    };
  }

  let built: Promise<RunOfCases> | undefined;
  return { ...whole, build: () => (built ??= build()), asWritten: undefined };
}
