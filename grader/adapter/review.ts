/** Tries an adapter on a problem's tests before anyone is judged, since a fault in it would cost right programs marks. */
import { InputError, messageOf } from '../input-error.js';
import type { Task } from '../tasks/task.js';
import { Tokens } from '../tasks/tokens.js';
import { excerpt } from '../text/printable.js';
import type { AdaptedCase } from './adapted-case.js';
import type { Adapter } from './adapter-file.js';
import { NO_RIGHT_OUTPUT } from './findings.js';

/**
 * Longer inputs, in characters, are not tried. A mistake in a format shows on small cases too, and large ones
 * would slow every command.
 */
const LONGEST_TRIED = 20_000;

/** Throws an InputError if the functions contradict each other, and returns what the instructor should know. */
export async function reviewAdapter(
  adapter: Adapter,
  adapted: Task,
  task: Task,
  cases: readonly AdaptedCase[],
): Promise<string[]> {
  const bySize = cases.toSorted((a, b) => a.theirs.length - b.theirs.length);
  const tried = bySize.filter(({ theirs }, rank) => rank === 0 || theirs.length <= LONGEST_TRIED);
  const notices = cases.flatMap(({ notice }) => notice ?? []);
  const refuse = (reason: string, texts: Record<string, string>) => {
    const shown = Object.entries(texts).map(
      ([title, text]) => `${title}:\n${excerpt(text, 300).trimEnd().replace(/^/gm, '    ')}`,
    );
    return new InputError(reason, { file: adapter.file, remedy: shown.join('\n') });
  };

  let lacksRightOutput = false;
  for (const testCase of tried) {
    const { ours, theirs } = testCase;
    const output = await adapted.rightOutput(testCase);
    lacksRightOutput ||= output === NO_RIGHT_OUTPUT;
    const verdict =
      output === NO_RIGHT_OUTPUT ? undefined : (await adapted.assess(testCase, new Tokens(output))).verdict;
    if (verdict && verdict !== 'accepted')
      throw refuse(`a program that printed what write_output writes would get ${verdict}`, {
        'The input': theirs,
        'Our answer': await task.rightOutput(ours),
        'What write_output makes of it': output,
        ...(await readBack(adapter, theirs, output)),
      });
    if (adapter.has('read_input') && adapter.has('write_input')) {
      const fault = await roundTripFault(adapted, testCase, output);
      if (fault)
        throw refuse(`read_input does not undo write_input: ${fault}`, { Ours: ours.input, Theirs: theirs });
    }
  }

  if (lacksRightOutput)
    notices.push(
      `${adapter.file} has no write_output, so samples and counterexamples show no right output, and read_output is tried only on your answer files.`,
    );
  if (adapter.has('read_input') && !adapter.has('write_input'))
    notices.push(
      `${adapter.file} has no write_input, so generated and inherited tests reach programs in the format of problem.yaml, and no failure is shrunk or diagnosed.`,
    );
  return [...notices, ...(await crashNotices(adapter, adapted, tried[0]!))];
}

/** What read_output makes of an output, under a title for the instructor's error message. */
async function readBack(adapter: Adapter, input: string, output: string): Promise<Record<string, string>> {
  if (!adapter.has('read_output')) return { 'What is missing': 'read_output' };
  const read = await adapter.read('read_output', input, output);
  return { 'What read_output makes of that': 'text' in read ? read.text : `ValueError: ${read.refusal}` };
}

/** Reading a case back may renumber or reorder it, so the two are compared by whether they have the same answer. */
async function roundTripFault(
  adapted: Task,
  { theirs }: AdaptedCase,
  output: string,
): Promise<string | undefined> {
  try {
    const file = { file: 'a test', bytes: Buffer.from(theirs) };
    const reread = await adapted.read(file, { sample: false, note: () => {} })[0]!.build();
    if (output === NO_RIGHT_OUTPUT) return undefined;
    const { verdict } = await adapted.assess(reread, new Tokens(output));
    return verdict === 'accepted' ? undefined : 'the case that it gives has another answer';
  } catch (error) {
    return error instanceof InputError ? error.reason : messageOf(error);
  }
}

/** An output that crashes read_output is a judge-error, so the commonest bad outputs are tried at once. */
async function crashNotices(adapter: Adapter, adapted: Task, testCase: AdaptedCase): Promise<string[]> {
  if (!adapter.has('read_output')) return [];
  const right = await adapted.rightOutput(testCase);
  const outputs = {
    'an empty output': '',
    'a line of prose': 'Enter the input, please:\n',
    'half of a right output': right.slice(0, right.length >> 1),
  };
  for (const [what, output] of Object.entries(outputs)) {
    const error = await adapter.read('read_output', testCase.theirs, output).then(() => undefined, messageOf);
    if (error)
      return [
        `${adapter.file}: read_output crashes on ${what} (${error.split('\n').at(-1)}). A student who prints that gets a judge-error and no grade. Raise ValueError for an output that cannot be read.`,
      ];
  }
  return [];
}
