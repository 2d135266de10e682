/** Reads a Kattis or DOMjudge problem package as it is, as a problem of the task "custom". docs/kattis.md lists what is supported. */
import { existsSync } from 'node:fs';
import { basename, join, posix, resolve } from 'node:path';
import { hashOf } from '../../hash.js';
import { InputError, type ErrorAt } from '../../input-error.js';
import type { TimeLimitBasis } from '../../run/derived-time-limit.js';
import { BUNDLED_LANGUAGES } from '../../run/languages/languages.js';
import type { SourceFile } from '../../source-file.js';
import { flagFault } from '../../tasks/validator-flags.js';
import { decodeText } from '../../text/decode.js';
import { suggest } from '../../text/words.js';
import { pathsIn, readProblemFolder } from '../folder.js';
import { readYaml, type GroupEntry, type ProblemFile } from '../problem-file.js';
import { checkSchema } from '../schema-check.js';
import type { ListedFile } from '../test-files.js';
import { INI_FILE, iniKeys } from './domjudge.js';
import { wordsOf, type Keys } from './keys.js';
import { limitsOf, readMetadata, TIME_LIMIT_FILE, validatorOf } from './metadata.js';
import { readTestData, type PackageCase, type TestData } from './test-data.js';

export const KATTIS_STATEMENT = /^(problem_)?statement\/problem(\.en)?\.md$/;
const LATEX_STATEMENT = /^(problem_)?statement\/problem(\.en)?\.tex$/;

/** An optional file of flowjudge's own keys, which override the package's settings. */
const OWN_SETTINGS_FILE = 'flowjudge.yaml';
const OWN_SETTINGS = ['title', 'feedback', 'limits', 'groups'];

export interface KattisPackage {
  /** The equivalent problem.yaml in flowjudge's own format. */
  readonly data: ProblemFile;
  readonly errorAt: ErrorAt;
  readonly files: readonly SourceFile[];
  readonly notices: readonly string[];
  readonly timeLimitBasis?: TimeLimitBasis;
  /** Lists the package's tests. `list` gives test files their names, as for any other problem. */
  listTests(list: (files: readonly SourceFile[]) => ListedFile[]): ListedFile[];
}

function isKattisPackage(folder: string, { path, bytes }: SourceFile): boolean {
  const { data } = readYaml(bytes, join(folder, path));
  const has = (key: string) => typeof data === 'object' && data !== null && key in data;
  const signs = ['data/secret', 'data/sample', INI_FILE];
  return (
    !has('formatVersion') &&
    (has('problem_format_version') || signs.some((sign) => existsSync(join(folder, sign))))
  );
}

/** Reads a folder as a Kattis package. Returns undefined for a folder in flowjudge's own format. */
export function asKattisPackage(folder: string, problemFile: SourceFile): KattisPackage | undefined {
  if (!isKattisPackage(folder, problemFile)) return undefined;
  const metadata = readMetadata(folder, problemFile);
  const validator = validatorOf(folder, metadata);
  const statements = ['problem_statement', 'statement']
    .flatMap((each) => pathsIn(folder, each))
    .filter((path) => KATTIS_STATEMENT.test(path) || LATEX_STATEMENT.test(path));
  const files = readProblemFolder(folder, [TIME_LIMIT_FILE, INI_FILE, OWN_SETTINGS_FILE, ...statements]);
  const fileAt = (wanted: string) => files.find(({ path }) => path === wanted);
  const ini = iniKeys(folder, fileAt(INI_FILE), validator !== undefined);
  const { limits, notice, multiplier } = limitsOf(folder, metadata, ini, fileAt(TIME_LIMIT_FILE));
  const testData = readTestData(folder);
  refuseConstants(folder, metadata, [
    ...testData.files.filter(({ path }) => path.endsWith('.yaml')),
    ...readProblemFolder(folder, validator ? [validator] : []),
  ]);
  const flags = new Map(
    testData.cases.map((each) => [each, flagsOf(each, metadata, ini, validator !== undefined)]),
  );

  const equivalent = {
    formatVersion: 1,
    title: titleOf(metadata, ini, files) ?? basename(resolve(folder)),
    task: 'custom',
    custom: { ...(validator && { validator }), flags: [] },
    limits,
    // Kattis gives every language the same time.
    languages: Object.fromEntries(BUNDLED_LANGUAGES.map((language) => [language, { timeFactor: 1 }])),
    groups: groupsOf(testData),
  };
  const own = ownSettings(folder, fileAt(OWN_SETTINGS_FILE), equivalent);
  const isTimed = multiplier !== undefined && !own?.setsTimeLimit;
  const accepted = (isTimed ? pathsIn(folder, 'submissions/accepted') : []).map((path) =>
    readProblemFolder(folder, [path]),
  );
  return {
    ...(isTimed && {
      timeLimitBasis: { programs: accepted.map(asProgram), inputs: largestInputs(testData), multiplier },
    }),
    data: own?.data ?? equivalent,
    errorAt: own?.errorAt ?? metadata.errorAt,
    files: [...files, ...testData.files, ...accepted.flat()],
    notices: notice && !own?.setsTimeLimit ? [notice] : [],
    listTests: (list) => testsOf(folder, testData, flags, list),
  };
}

/** Where a time limit must be worked out, accepted programs are timed on this many of the largest tests. */
const MOST_TIMED_TESTS = 12;

function largestInputs({ cases }: TestData): Uint8Array[] {
  return cases
    .map(({ input }) => input.bytes)
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_TIMED_TESTS);
}

function asProgram(files: readonly SourceFile[]): SourceFile[] {
  return files.map(({ path, bytes }) => ({ path: posix.relative('submissions/accepted', path), bytes }));
}

function titleOf(metadata: Keys, ini: Keys, files: readonly SourceFile[]): string | undefined {
  const { name } = metadata.values;
  const byLanguage = (typeof name === 'object' ? name : { en: name }) as Record<string, unknown>;
  const latex = files.find(({ path }) => LATEX_STATEMENT.test(path));
  const inLatex = latex && /\\problemname\{([^{}\\$]+)\}/.exec(decodeText(latex.bytes).text)?.[1];
  return [byLanguage.en, ...Object.values(byLanguage), ini.values.name, inLatex]
    .filter((each) => typeof each === 'string' || typeof each === 'number')
    .map((each) => String(each).trim())
    .find(Boolean);
}

/** A package's constants are not filled in, so a file that decides verdicts must not use them. */
function refuseConstants(folder: string, { values }: Keys, files: readonly SourceFile[]): void {
  const names = Object.keys(values.constants ?? {});
  for (const { path, bytes } of files) {
    const text = Buffer.from(bytes).toString();
    const used = names.find((name) => text.includes(`{{${name}}}`) || text.includes(`{{${name}.`));
    if (used)
      throw new InputError(`"constants" are not supported here, and this file uses {{${used}}}`, {
        file: join(folder, path),
        remedy: 'Write its value in its place.',
      });
  }
}

/** The flags of the whole problem, followed by those of the case or its nearest group. */
function flagsOf(
  { flags: nearest }: PackageCase,
  metadata: Keys,
  ini: Keys,
  hasValidator: boolean,
): string[] {
  const ofProblem =
    'validator_flags' in metadata.values
      ? { keys: metadata, key: 'validator_flags' }
      : { keys: ini, key: 'special_compare_args' };
  return [ofProblem, ...(nearest ? [nearest] : [])].flatMap(({ keys, key }) => {
    const words = wordsOf(keys, key) ?? [];
    const fault = hasValidator ? undefined : flagFault(words);
    if (fault) throw keys.errorAt([key], fault.reason, fault.remedy);
    return words;
  });
}

function groupsOf({ cases }: TestData): GroupEntry[] {
  const hidden = cases.some(({ group, fullFeedback }) => group === 'secret' && !fullFeedback);
  const samples = cases.some(({ group }) => group === 'sample')
    ? [{ name: 'sample', weight: 0, samples: true }]
    : [];
  return [...samples, { name: 'secret', weight: 100, hidden }];
}

/** On Kattis a program that fails a sample is rejected. So the samples are among the tests that earn the points, too. */
function testsOf(
  folder: string,
  { cases, ignoresSamples }: TestData,
  flags: ReadonlyMap<PackageCase, string[]>,
  list: (files: readonly SourceFile[]) => ListedFile[],
): ListedFile[] {
  const listed = new Map(
    list(cases.flatMap(({ input, answer }) => [input, answer])).map((test) => [test.file, test]),
  );
  const testOf = (each: PackageCase) => ({
    ...listed.get(join(folder, each.input.path))!,
    validatorFlags: flags.get(each),
  });
  const [samples, secret] = (['sample', 'secret'] as const).map((name) =>
    cases.filter(({ group }) => group === name),
  ) as [PackageCase[], PackageCase[]];
  const contentOf = (each: PackageCase) =>
    hashOf([each.input.bytes, each.answer.bytes, JSON.stringify(flags.get(each))]);
  const isAlsoSecret = (sample: PackageCase) =>
    secret.some(
      (other) =>
        other.input.bytes.length === sample.input.bytes.length && contentOf(other) === contentOf(sample),
    );
  const repeated = ignoresSamples ? [] : samples.filter((sample) => !isAlsoSecret(sample));
  return [
    ...cases.map(testOf),
    ...repeated.map(testOf).map((test) => ({ ...test, group: 'secret', name: `sample-${test.name}` })),
  ];
}

function ownSettings(
  folder: string,
  source: SourceFile | undefined,
  equivalent: ProblemFile & { groups: GroupEntry[] },
) {
  if (!source) return undefined;
  const { data, errorAt } = readYaml(source.bytes, join(folder, source.path));
  const other = Object.keys(data ?? {}).find((key) => !OWN_SETTINGS.includes(key));
  if (other)
    throw errorAt([other], `"${other}" cannot be set for a Kattis package`, suggest(other, OWN_SETTINGS));
  const own = checkSchema(
    { formatVersion: 1, title: equivalent.title, task: 'custom', ...(data ?? {}) },
    'custom',
    errorAt,
  );
  const names = equivalent.groups.map(({ name }) => name);
  own.groups?.forEach(({ name }, index) => {
    if (!names.includes(name))
      throw errorAt(['groups', index, 'name'], `this package has no group "${name}"`, suggest(name, names));
  });
  const groups = equivalent.groups.map((group) => ({
    ...group,
    ...own.groups?.find(({ name }) => name === group.name),
  }));
  return {
    data: { ...equivalent, ...own, limits: { ...equivalent.limits, ...own.limits }, groups },
    errorAt,
    setsTimeLimit: own.limits?.cpuSeconds !== undefined,
  };
}
