/**
 * Makes the files that `init` writes: a problem from a task's template, or one in the format of an instructor's
 * own tests.
 */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ADAPTER_ADVICE } from '../adapter/advice.js';
import { asUsersFile, InputError } from '../input-error.js';
import { packagePath } from '../package-root.js';
import type { SourceFile } from '../source-file.js';
import type { TestCase } from '../tasks/attempt.js';
import { DEFAULT_TASK, kindOf, TASKS } from '../tasks/tasks.js';
import { count, listed, suggest } from '../text/words.js';
import { PROBLEM_FILE, readProblemFolder } from './folder.js';
import {
  asYaml,
  casesIn,
  describeMisfits,
  differences,
  likeliestDeclarations,
  tryDeclarations,
  type Example,
} from './from-tests/find-declaration.js';
import { limitsShownBy } from './from-tests/limits.js';
import { pairFiles } from './from-tests/pair-files.js';
import { testFolderOf } from './test-files.js';

export interface NewProblem {
  readonly files: SourceFile[];
  readonly notices: readonly string[];
}

const schema = () => readProblemFolder(packagePath('schemas'), ['problem.schema.json']);

function kindNamed(task: string) {
  if (TASKS.has(task)) return kindOf({ task });
  throw new InputError(`"${task}" is not a task.`, { remedy: suggest(task, [...TASKS.keys()]) });
}

/** Returns the task's template, and the schema for editors. */
export function problemFromTemplate(title: string, task = DEFAULT_TASK): NewProblem {
  const { standard } = kindNamed(task);
  const template = packagePath('grader/tasks', task, 'template');
  if (!existsSync(template)) {
    const yaml = openingLines(title, standard?.problem ?? task);
    const advice =
      '# Declare your own "input", "answer" and "limits" here. An editor that reads the schema lists their keys.';
    return {
      files: [{ path: PROBLEM_FILE, bytes: Buffer.from([...yaml, '', advice, ''].join('\n')) }, ...schema()],
      notices: [],
    };
  }
  const retitled = (yaml: Uint8Array) =>
    Buffer.from(yaml)
      .toString()
      .replace(/^title: (.*)/m, (_, usual: string) => titleLine(`${title}: ${usual}`));
  const files = readProblemFolder(template, readdirSync(template)).map((file) =>
    file.path === PROBLEM_FILE ? { ...file, bytes: Buffer.from(retitled(file.bytes)) } : file,
  );
  return { files: [...files, ...schema()], notices: [] };
}

/** The first lines of a problem.yaml that extends a bundled problem. */
function openingLines(title: string, extended: string): string[] {
  return [
    '# yaml-language-server: $schema=problem.schema.json',
    'formatVersion: 1',
    titleLine(title),
    `extends: ${extended}`,
  ];
}

function titleLine(title: string): string {
  return `title: ${JSON.stringify(title)}`;
}

/** A problem in the format of an instructor's own tests and answers, which it also holds. */
export async function problemFromTests(
  title: string,
  folder: string,
  task = DEFAULT_TASK,
): Promise<NewProblem> {
  const kind = kindNamed(task);
  if (!kind.guesser || !kind.standard)
    throw new InputError(`the format of the task "${task}" cannot be found from files.`);
  const names = asUsersFile(folder, () => readdirSync(folder)).filter((name) => !name.startsWith('.'));
  const { tests, leftOut } = pairFiles(readProblemFolder(folder, names));
  if (tests.length === 0) {
    const remedy =
      'Give an input and its answer one stem, as in 1.in and 1.ans, or input1.txt and output1.txt.';
    throw new InputError('this folder holds no input', { file: folder, remedy });
  }
  const placed = ({ path, bytes }: SourceFile) => ({ file: join(folder, path), bytes });
  const examples = tests.map(({ test, answer }) => ({ ...placed(test), answer: answer && placed(answer) }));
  const answered = examples.filter(({ answer }) => answer).length;
  const tried = await tryDeclarations(examples, task, kind.guesser);
  const fitting = await likeliestDeclarations(tried);
  const [declaration] = fitting;
  if (!declaration)
    throw new InputError(describeMisfits(tried, examples.length), {
      remedy: await remedyFor(examples, task),
    });
  if (fitting.length > 1 && answered > 0) {
    throw new InputError(
      `${fitting.length} declarations fit these files, and they differ in ${differences(fitting)}:\n\n${fitting.slice(0, 6).map(asYaml).join('\n')}`,
      {
        remedy:
          'Add a test that tells them apart. Or run "flowjudge init" alone, and put the right one in problem.yaml.',
      },
    );
  }
  const { input, answer: form } = declaration;
  const limits = limitsShownBy(casesIn(declaration.settings, declaration.tests as TestCase[]), task, {
    input,
    answer: form,
  });

  const yaml = [
    ...openingLines(title, kind.standard.problem),
    '',
    `# Under these keys, ${answered > 0 ? 'every one of your answers is right' : 'every one of your inputs can be read'}. Files cannot show how they reach a program:`,
    '# add "via: file" or "file: input.txt" to the input, and "file: output.txt" to the answer, if you need them.',
    asYaml(declaration),
    '# What your files show. Further tests are made up to these limits, so copy those of your handout here.',
    'limits:',
    ...Object.entries(limits).map(([key, value]) => `  ${key}: ${JSON.stringify(value).replace(',', ', ')}`),
    '',
  ];
  const copies = tests.flatMap(({ test, answer }) => {
    const stem = `${testFolderOf(kind)}/${test.path.replaceAll('/', '-').replace(/\.\p{L}+$/u, '')}`;
    return [{ ...test, path: `${stem}.in` }, ...(answer ? [{ ...answer, path: `${stem}.ans` }] : [])];
  });
  const unanswered = examples.length - answered;
  const notices = [
    answered > 0
      ? `All ${count(answered, 'answer')} are right under:\n${asYaml(declaration)}`
      : `All ${count(unanswered, 'input')} can be read under:\n${asYaml(declaration)}`,
    answered === 0 &&
      'There are no answers to show what programs must print, so the default is assumed. Check "answer" against your handout.',
    fitting.length > 1 &&
      `The inputs alone cannot settle ${differences(fitting)}. Check that against your handout too.`,
    answered > 0 &&
      unanswered > 0 &&
      `Kept as tests with no answer, which the judge works out: ${count(unanswered, 'input')}.`,
    leftOut.length > 0 && `Left out, as neither an input nor its answer: ${listed(leftOut, 10)}.`,
  ];
  return {
    files: [{ path: PROBLEM_FILE, bytes: Buffer.from(yaml.join('\n')) }, ...copies, ...schema()],
    notices: notices.filter((notice) => notice !== false),
  };
}

/** Says what to do about files that fit no declaration of `task`. They may fit another task. */
async function remedyFor(examples: readonly Example[], task: string): Promise<string> {
  for (const [other, { guesser }] of TASKS) {
    const tried = guesser && other !== task ? await tryDeclarations(examples, other, guesser) : [];
    if (tried.some(({ misfits }) => misfits.length === 0))
      return `These files fit the task "${other}". Add: --task ${other}`;
  }
  return `Mend the files that are wrong. Or run "flowjudge init" alone, and declare the format by hand.\n${ADAPTER_ADVICE}`;
}
