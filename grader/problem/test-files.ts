/** Sorts the files in a problem's folder of tests into inputs and their answers. */
import { join, posix } from 'node:path';
import type { SourceFile } from '../source-file.js';
import type { Task, TaskKind, TestFile } from '../tasks/task.js';
import type { Settings } from './settings.js';

export interface ListedFile extends TestFile {
  /** The test's name: its path below its group's folder, without the extension, made safe as a file name. */
  readonly name: string;
  /** The subfolder of the folder of tests that holds the file, if there is one. */
  readonly group?: string;
  /** The task of the problem whose folder holds it. */
  readonly owner: Task;
}

export function testFolderOf({ testFolder = 'tests' }: TaskKind): string {
  return testFolder;
}

const ANSWER_ENDINGS = ['.ans', '.out', '.a', '.sol', '.expected'];
const NOTE_ENDINGS = ['.desc', '.hint', '.md', '.pdf', '.png', '.svg', '.jpg', '.jpeg'];

function couldBeInput({ path }: SourceFile): boolean {
  const name = posix.basename(path).toLowerCase();
  // In a Kattis package, only .in files are inputs.
  if (path.startsWith('data/') && !name.endsWith('.in')) return false;
  return !name.startsWith('readme') && ![...ANSWER_ENDINGS, ...NOTE_ENDINGS].includes(posix.extname(name));
}

export function listTestFiles(
  folder: string,
  files: readonly SourceFile[],
  { kind, task }: Settings,
  testFolder = testFolderOf(kind),
): ListedFile[] {
  const inside = files.filter(({ path }) => path.startsWith(`${testFolder}/`));
  return withAnswers(inside).map(({ test: { path, bytes }, answer }) => {
    const steps = withoutExtension(path).split('/').slice(1);
    return {
      group: steps.length > 1 ? steps.shift()?.normalize() : undefined,
      name: safeName(steps.join('-')) || kind.noun,
      file: join(folder, path),
      bytes,
      owner: task,
      answerFile: answer && { file: join(folder, answer.path), bytes: answer.bytes },
    };
  });
}

/** The tests among these files, each with its answer if it has one. */
function withAnswers(inside: readonly SourceFile[]): { test: SourceFile; answer?: SourceFile }[] {
  const byPath = new Map(inside.map((file) => [file.path.toLowerCase(), file]));
  const answerTo = (path: string) =>
    [
      ...ANSWER_ENDINGS.flatMap((ending) => [withoutExtension(path) + ending, path + ending]),
      // As in input1.txt and output1.txt.
      path.replace(/(?<=\/)in(put)?(?=[^a-z/][^/]*$)/i, 'out$1'),
      // As in inputs/1.txt and outputs/1.txt, or input/input1.txt and output/output1.txt.
      path.replace(/(?<=\/)in(put)?(?=s?[^a-z])/gi, 'out$1'),
    ]
      .filter((candidate) => candidate !== path)
      .map((candidate) => byPath.get(candidate.toLowerCase()))
      .find(Boolean);

  const candidates = inside.filter(couldBeInput);
  const answers = new Set(candidates.map(({ path }) => answerTo(path)));
  return candidates
    .filter((file) => !answers.has(file))
    .map((test) => ({ test, answer: answerTo(test.path) }));
}

function withoutExtension(path: string): string {
  // In "test.1" the number is the name.
  return /\.\d+$/.test(path) ? path : path.slice(0, path.length - posix.extname(path).length);
}

function safeName(stem: string): string {
  const name = stem
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '-')
    .replace(/^[._-]+|[.-]+$/g, '');
  return [...name].slice(0, 60).join('');
}
