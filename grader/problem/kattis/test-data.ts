/**
 * Reads a Kattis package's data/ folder: its test cases, each with the validator's flags that it inherits from the
 * folders above it.
 */
import { join, posix } from 'node:path';
import { InputError } from '../../input-error.js';
import type { SourceFile } from '../../source-file.js';
import { pathsIn, readProblemFolder } from '../folder.js';
import { keysOfFile, wordsOf, type Keys } from './keys.js';

export interface PackageCase {
  readonly group: 'sample' | 'secret';
  readonly input: SourceFile;
  readonly answer: SourceFile;
  /** The nearest setting of the output validator's flags, if there is one. */
  readonly flags?: { readonly keys: Keys; readonly key: string };
  readonly fullFeedback: boolean;
}

export interface TestData {
  readonly files: readonly SourceFile[];
  readonly cases: readonly PackageCase[];
  /** Whether a program may fail a sample and still be accepted. */
  readonly ignoresSamples: boolean;
}

const GROUP_FILES = ['test_group.yaml', 'testdata.yaml'];
const FLAG_KEYS = ['output_validator_args', 'output_validator_flags'];
const SUPPORTED = [
  ...FLAG_KEYS,
  ...['full_feedback', 'grading', 'grader_flags'],
  // These cannot change a verdict.
  ...[
    'on_reject',
    'hint',
    'description',
    'input_validator_flags',
    'input_validator_args',
    'answer_validator_args',
  ],
  ...['input_visualizer_args', 'output_visualizer_args'],
];
/** All but the first only choose which failure is reported, or add up scores that a pass-fail problem does not have. */
const GRADER_FLAGS = ['ignore_sample', 'first_error', 'worst_error', 'sum', 'avg', 'min', 'max'];
/** These folders test the package's validators, and no submission runs on them. */
const NOT_JUDGED = /^data\/(invalid_\w+|valid_outputs?|bad|fuzz|testing_tool_test)$/;

export function readTestData(folder: string): TestData {
  refuseStrayTests(folder);
  const files = readProblemFolder(folder, [
    ...GROUP_FILES.map((name) => `data/${name}`),
    'data/sample',
    'data/secret',
  ]);
  const refusal = (path: string, reason: string, remedy?: string) =>
    new InputError(reason, { file: join(folder, path), remedy });
  const extra = files.map(({ path }) => /^.*\.files(?=\/)/.exec(path)?.[0]).find(Boolean);
  if (extra)
    throw refusal(extra, 'a ".files" folder is not supported: a test case can have standard input only');

  const byPath = new Map(files.map((file) => [file.path, file]));
  const isSettings = ({ path }: SourceFile) =>
    GROUP_FILES.includes(posix.basename(path)) ||
    (path.endsWith('.yaml') && byPath.has(path.replace(/yaml$/, 'in')));
  const settings = new Map(files.filter(isSettings).map((file) => [file.path, settingsIn(folder, file)]));

  const cases = files
    .filter(({ path }) => path.endsWith('.in'))
    .map((input): PackageCase => {
      const stem = input.path.slice(0, -'.in'.length);
      const answer = byPath.get(`${stem}.ans`);
      if (!answer)
        throw refusal(
          input.path,
          'this test case has no answer file',
          `Add ${posix.basename(stem)}.ans beside it.`,
        );
      const nearestFirst = [`${stem}.yaml`, ...groupFilesAbove(stem)].flatMap(
        (path) => settings.get(path) ?? [],
      );
      const nearest = (names: readonly string[]) =>
        nearestFirst.flatMap((keys) =>
          names.filter((key) => key in keys.values).map((key) => ({ keys, key })),
        )[0];
      return {
        group: stem.startsWith('data/sample/') ? 'sample' : 'secret',
        input,
        answer,
        flags: nearest(FLAG_KEYS),
        fullFeedback: nearest(['full_feedback'])?.keys.values.full_feedback === true,
      };
    });
  if (!cases.some(({ group }) => group === 'secret'))
    throw refusal(
      'data/secret',
      'this Kattis package has no secret test cases: data/secret is empty',
      'Many packages are published without them. Run its generators, or add .in and .ans files there.',
    );

  const atTop = GROUP_FILES.flatMap((name) => settings.get(`data/${name}`) ?? []);
  return {
    files,
    cases,
    ignoresSamples: atTop.some((keys) => wordsOf(keys, 'grader_flags')?.includes('ignore_sample')),
  };
}

function groupFilesAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === '.'
    ? []
    : [...GROUP_FILES.map((name) => `${folder}/${name}`), ...groupFilesAbove(folder)];
}

function settingsIn(folder: string, file: SourceFile): Keys {
  const keys = keysOfFile(folder, file, SUPPORTED);
  if ((keys.values.grading ?? 'default') !== 'default')
    throw keys.errorAt(['grading'], 'a custom grader is not supported: "grading" can only be "default"');
  const other = wordsOf(keys, 'grader_flags')?.find((flag) => !GRADER_FLAGS.includes(flag));
  if (other)
    throw keys.errorAt(
      ['grader_flags'],
      `the grader flag "${other}" is not supported, and it could change a verdict`,
    );
  if (FLAG_KEYS.every((key) => key in keys.values))
    throw keys.errorAt(
      [FLAG_KEYS[1]!],
      `"${FLAG_KEYS.join('" and "')}" are two names for one thing`,
      'Keep one of the two.',
    );
  return keys;
}

function refuseStrayTests(folder: string): void {
  const holdsTests = (path: string) => [path, ...pathsIn(folder, path)].some((each) => each.endsWith('.in'));
  const stray = pathsIn(folder, 'data').find(
    (path) => !/^data\/(sample|secret)$/.test(path) && !NOT_JUDGED.test(path) && holdsTests(path),
  );
  if (stray)
    throw new InputError('test cases outside data/sample and data/secret are not supported', {
      file: join(folder, stray),
      remedy: 'Move it into one of the two, or out of data/.',
    });
}
