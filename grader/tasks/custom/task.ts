/** Defines the custom task, in which the instructor supplies a solution, and perhaps a generator and a validator. */
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { parameter } from '../../../problems/generators/family.js';
import { InputError } from '../../input-error.js';
import { decodeText } from '../../text/decode.js';
import { excerpt, oneLine } from '../../text/printable.js';
import { assessmentOf } from '../findings.js';
import { drawDiagram } from '../kit/picture/draw.js';
import { programAt } from '../programs.js';
import type { DeclaredKeys, Task, TaskKind, TestFile } from '../task.js';
import { Tokens } from '../tokens.js';
import { comparisonOf } from '../validator-flags.js';
import { compareOutputs, compareTokens, type CustomFinding } from './compare.js';
import { storyExplainer } from './explainer.js';
import { storyTests } from './generated-tests.js';
import { staffSceneOf, type StaffScene } from './reduction/picture.js';
import {
  isReduction,
  seedNumber,
  type CustomAssessment,
  type CustomCase,
  type Story,
} from './reduction/story.js';
import { workshopFor } from './reduction/workshop.js';

interface CustomKeys {
  readonly input?: { readonly cases?: string };
  readonly custom?: {
    readonly solution?: string;
    readonly generator?: string;
    readonly validator?: string;
    readonly flags?: readonly string[];
  };
}

const program = (description: string) => ({
  description,
  type: 'string',
  pattern: '^(?!/|.*\\.\\.)[^\\\\]+$',
});
const [ACCEPTED, REJECTED] = [42, 43];
/** Kattis's usual limit for an output validator. */
const VALIDATION_MS = 60_000;
/** In tokens. Comparing an output with those of every faulty solver is too slow on a larger input. */
const LARGEST_EXPLAINED = 3000;
/** The time limit for trying the solution on a part of a file, where it may well loop for ever. */
const TRIAL_SECONDS = 10;

export const custom: TaskKind<CustomFinding, StaffScene | undefined> = {
  noun: 'input',
  parts: { answer: 100 },
  caveat: "These verdicts rest on the instructor's solution, not on a proof.",
  section: {
    description:
      "The instructor's programs, each a file or a folder inside the problem's, as in { solution: solution.py }.",
    type: 'object',
    additionalProperties: false,
    properties: {
      solution: program(
        'Reads an input and prints a right answer. Without one, every test needs its answer file.',
      ),
      generator: program('Gets a seed and a size as its arguments, and prints an input.'),
      validator: program(
        "Gets the input's file, the right answer's file and a folder as its arguments, and a program's output as its input. It exits with 42 to accept and 43 to reject.",
      ),
      flags: {
        description:
          'Further arguments for the validator. Without one: case_sensitive, or float_tolerance and a number.',
        type: 'array',
        items: { type: 'string' },
        default: ['case_sensitive'],
      },
    },
  },
  families: {
    generated: { about: '', parameters: { size: parameter("The generator's second argument", 1, 1, 1e9) } },
  },
  describe: (finding) =>
    finding.kind === 'token-differs'
      ? `Line ${finding.line} of the output has "${oneLine(finding.token)}", where the instructor's answer has "${oneLine(finding.expected)}".`
      : `The answer was rejected${finding.message ? `: ${oneLine(finding.message, 400)}` : '.'}${finding.forStaff ? ` For staff: ${oneLine(finding.forStaff, 400)}` : ''}`,
  draw: async (scene) => (scene ? drawDiagram(scene.forStaff) : ''),
  configure: customTask,
};

const BYTES_COUNTED = 1 << 20;

/** The size of an input. For a large one it is estimated from the beginning. */
function tokenCount(bytes: Uint8Array): number {
  const start = Buffer.from(bytes.subarray(0, BYTES_COUNTED)).toString();
  return Math.round(start.split(/\s+/).length * Math.max(1, bytes.length / BYTES_COUNTED));
}

/** A file in UTF-8 reaches a program byte for byte. */
function textOf({ bytes, file }: TestFile): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return isUtf8(buffer) && !buffer.includes(0) ? buffer.toString() : decodeText(bytes, { file }).text;
}

/** The keys and the folder that hold a task's programs, for a problem that extends it. */
const declarations = new WeakMap<Task, DeclaredKeys<CustomKeys>>();

function customTask(keys: DeclaredKeys<CustomKeys>, base?: Task): Task<CustomCase, CustomAssessment> {
  const { declared, errorAt } = keys;
  const { own, folder } = (!keys.own.custom && base && declarations.get(base)) || keys;
  const [solution, generator, validator] = (['solution', 'generator', 'validator'] as const).map((role) => {
    const path = own.custom?.[role];
    if (path === undefined) return undefined;
    const tidy = posix.normalize(path).replace(/\/$/, '');
    if (folder!.read(tidy).length === 0)
      throw errorAt(['custom', role], `there is no "${path}" in the problem's folder`);
    return programAt(tidy, role, folder!);
  });
  if (validator && declared.input?.cases) {
    const remedy = 'Leave "cases" out, and let your three programs deal with whole inputs of several cases.';
    throw errorAt(
      ['input', 'cases'],
      'a validator judges a whole output, and cannot tell where one case ends',
      remedy,
    );
  }
  const flags = own.custom?.flags ?? (validator ? [] : ['case_sensitive']);

  const answers = new WeakMap<CustomCase, Promise<string>>();
  function rightOutput(testCase: CustomCase): Promise<string> {
    const solve = async () =>
      testCase.given ?? (await solution!.run(testCase.input, {}, testCase.origin)).stdout;
    if (!answers.has(testCase)) answers.set(testCase, solve());
    return answers.get(testCase)!;
  }

  async function validate(testCase: CustomCase, output: string): Promise<CustomFinding | undefined> {
    const args = [
      { name: 'test.in', text: testCase.input },
      { name: 'test.ans', text: await rightOutput(testCase) },
      './',
      ...(testCase.validatorFlags ?? flags),
    ];
    const run = (answerFile: string) =>
      validator!.run(
        output,
        { args, answerFile, cpuLimitMs: VALIDATION_MS },
        `on an output ${testCase.origin}`,
        [ACCEPTED, REJECTED],
      );
    const { ending, stdout } = await run('teammessage.txt');
    if (ending.kind === 'exit' && ending.status === ACCEPTED) return undefined;
    const [message, forStaff] = [stdout, stdout.trim() ? '' : (await run('judgemessage.txt')).stdout].map(
      (text) => excerpt(text, 400).trim(),
    );
    return { kind: 'rejected', ...(message && { message }), ...(forStaff && { forStaff }) };
  }

  async function compare(testCase: CustomCase, output: Tokens): Promise<CustomFinding | undefined> {
    const right = await rightOutput(testCase);
    const comparison = comparisonOf(testCase.validatorFlags ?? flags);
    return testCase.validatorFlags || (comparison.spaceSensitive && !output.place)
      ? compareOutputs(output.written.toString(), right, comparison)
      : compareTokens(output, right, comparison);
  }

  const findingOf = (testCase: CustomCase, output: Tokens) =>
    validator ? validate(testCase, output.written.toString()) : compare(testCase, output);

  async function assess(testCase: CustomCase, output: Tokens): Promise<CustomAssessment> {
    const { bytes, start } = output.scanner;
    const finding = await findingOf(testCase, output);
    const assessment = assessmentOf(output.faults, {
      right: { answer: !finding && !output.lost },
      findings: finding ? [finding] : [],
    });
    if (assessment.verdict === 'accepted' || !isReduction(story) || testCase.size > LARGEST_EXPLAINED)
      return assessment;
    // Where other cases' answers follow, this one's ends at the cursor.
    const end = output.place?.last === false ? output.scanner.start : undefined;
    const request = { text: testCase.input, output: excerpt(bytes.toString('utf8', start, end), 100_000) };
    // The verdict does not depend on the symptoms.
    const symptoms = await workshop.ask('explain', request).catch(() => null);
    return symptoms ? { ...assessment, symptoms } : assessment;
  }

  async function generated(seed: string, size: number): Promise<CustomCase> {
    const args = [seedNumber(seed), size].map(String);
    const { stdout } = await generator!.run('', { args }, `with the arguments ${args.join(' ')}`);
    if (!stdout.trim()) throw generator!.refusal(`printed nothing with the arguments ${args.join(' ')}`);
    return {
      input: stdout,
      origin: `on a generated input of size ${size}`,
      size: tokenCount(Buffer.from(stdout)),
      recipe: generator!.script && JSON.stringify([Number(args[0]), size, null]),
    };
  }

  /** A test is built only if the solution answers it, and the validator accepts that. */
  async function proved(testCase: CustomCase): Promise<CustomCase> {
    const right = await rightOutput(testCase);
    const finding = solution && validator && (await validate(testCase, right));
    if (finding)
      throw validator.refusal(
        `rejects the solution's own answer ${testCase.origin}. ${custom.describe(finding)}`,
      );
    return testCase;
  }

  const workshop = workshopFor({ solution, generator, validator }, flags, folder!);
  const story: Story = {
    solution,
    generator,
    validator,
    workshop,
    wrongPrograms: (generator && solution && folder!.wrongPrograms?.()) || [],
    generated,
    proved,
    caseOf: ({ input, recipe, answer }) => ({
      input,
      recipe,
      given: answer ?? undefined,
      origin: 'on a generated input',
      size: tokenCount(Buffer.from(input)),
    }),
    isSolved: (testCase) =>
      rightOutput(testCase).then(
        () => true,
        () => false,
      ),
    async accepts(testCase, text) {
      const output = new Tokens(text);
      return !(await findingOf(testCase, output)) && !output.lost;
    },
  };
  const tests = storyTests(story);
  const isImported = [solution, generator, validator].some((each) =>
    each?.files.some(({ path }) => path === 'adapter.py'),
  );
  const unusedAdapter =
    folder!.list('.').includes('adapter.py') && !isImported
      ? ["adapter.py is not used: a custom task's own programs read and write the course's format."]
      : [];

  async function tryOn(input: string): Promise<string | undefined> {
    const byProcess = () => solution!.attempt(input, 1000 * TRIAL_SECONDS);
    if (!solution!.script) return byProcess();
    return workshop
      .ask('answer', { text: input, seconds: TRIAL_SECONDS })
      .then((answer) => answer ?? undefined, byProcess);
  }

  const task: Task<CustomCase, CustomAssessment> = {
    parts: ['answer'],
    statement: {
      goal: 'Your instructor has the text of this assignment.',
      input: { lines: [], notes: [] },
      output: { lines: [], notes: [] },
      limits: [],
    },
    read(file: TestFile & Pick<CustomCase, 'validatorFlags'>) {
      if (!solution && !file.answerFile)
        throw new InputError('there is no answer to this input', {
          file: file.file,
          remedy: 'Put one beside it, or name a "solution" under "custom" in problem.yaml.',
        });
      const { validatorFlags, answerFile } = file;
      const size = tokenCount(file.bytes);
      let testCase: CustomCase | undefined;
      const asWritten = () =>
        (testCase ??= {
          input: textOf(file),
          origin: `on ${posix.basename(file.file)}`,
          given: solution ? undefined : textOf(answerFile!),
          size,
          validatorFlags,
        });
      return [{ about: '', size, build: () => proved(asWritten()), asWritten, usesAnswerFile: !solution }];
    },
    generate(call, context) {
      if (generator && solution) return tests.generate(call, context);
      const [reason, remedy] = [
        'generated tests need a generator and a solution',
        'Name both under "custom".',
      ];
      throw call.error?.(reason, remedy) ?? errorAt(['custom'], reason, remedy);
    },
    solution: solution && { fingerprint: () => workshop.fingerprint(), tryOn },
    violation: () => undefined,
    assess,
    rightOutput,
    ...(isReduction(story) && {
      scene: (_, assessment) =>
        assessment?.symptoms?.network ? staffSceneOf(assessment.symptoms.network) : undefined,
      faults: tests.faults,
    }),
    review: async () => [...unusedAdapter, ...(await tests.review())],
    explainer: storyExplainer(story, tests.sizes),
  };
  declarations.set(task, { ...keys, own, folder });
  return task;
}
