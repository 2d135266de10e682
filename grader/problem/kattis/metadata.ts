/** Reads a Kattis package's problem.yaml and top-level folders: its type, its output validator and its limits. */
import { join } from 'node:path';
import { InputError } from '../../input-error.js';
import type { RunLimits } from '../../run/settings.js';
import type { SourceFile } from '../../source-file.js';
import { decodeText } from '../../text/decode.js';
import { pathsIn } from '../folder.js';
import { keysBelow, keysOfFile, numberOf, wordsOf, type Keys } from './keys.js';

export const TIME_LIMIT_FILE = '.timelimit';

const SUPPORTED = [
  ...[
    'problem_format_version',
    'name',
    'type',
    'validation',
    'validator_flags',
    'limits',
    'languages',
    'constants',
  ],
  // These cannot change a verdict.
  ...['uuid', 'version', 'author', 'credits', 'source', 'source_url', 'license', 'rights_owner', 'keywords'],
  ...['embargo_until', 'embargo-until', 'allow_file_writing', 'grading', 'scoring'],
];
const SUPPORTED_LIMITS = [
  ...['time_limit', 'memory', 'output', 'compilation_time', 'compilation_memory'],
  // These serve to work out a time limit, or are promises to the validator.
  ...['time_multiplier', 'time_safety_margin', 'time_multipliers', 'time_resolution'],
  ...['validation_time', 'validation_memory', 'validation_output'],
];
const LEGACY_VERSIONS = ['legacy', 'legacy-icpc'];
const VERSIONS = [...LEGACY_VERSIONS, 'draft', '2023-07-draft', '2023-07', '2025-09-draft', '2025-09'];
const UNSUPPORTED_FOLDERS = {
  include: 'files that are added to every submission',
  graders: 'a custom grader',
  static_validator: "a validator of submissions' source code",
};

/** The least time limit of a package that states none. */
const LEAST_SECONDS = 5;
const SECONDS_RANGE = [0.001, 600] as const;

export function readMetadata(folder: string, source: SourceFile): Keys {
  const keys = keysOfFile(folder, source, SUPPORTED);
  const refuseOthers = (key: string, allowed: readonly string[], why: string) => {
    const other = wordsOf(keys, key)?.find((word) => !allowed.includes(word));
    if (other) throw keys.errorAt([key], `"${key}" is "${other}", which is not supported: ${why}`);
  };
  refuseOthers('problem_format_version', VERSIONS, 'the legacy, 2023-07 and 2025-09 versions are');
  refuseOthers('type', ['pass-fail'], 'only pass-or-fail packages can be judged');
  refuseOthers('validation', ['default', 'custom'], 'only pass-or-fail packages can be judged');
  refuseOthers('languages', ['all'], 'every language is taken');
  for (const [name, what] of Object.entries(UNSUPPORTED_FOLDERS)) {
    if (pathsIn(folder, name).length > 0)
      throw new InputError(`the folder ${name}/ holds ${what}, which is not supported`, {
        file: join(folder, name),
      });
  }
  return keys;
}

/** The path of the output validator, if the package has its own. */
export function validatorOf(folder: string, metadata: Keys): string | undefined {
  const programs = [
    ...(pathsIn(folder, 'output_validator').length > 0 ? ['output_validator'] : []),
    ...pathsIn(folder, 'output_validators').filter((path) => !/\/readme[^/]*$|\.(h|hpp)$/i.test(path)),
  ];
  const [validation] = wordsOf(metadata, 'validation') ?? [];
  const refusal = (reason: string, remedy?: string) => metadata.errorAt(['validation'], reason, remedy);
  if (programs.length > 1)
    throw refusal(`only one output validator is supported, and there are ${programs.join(' and ')}`);
  if (validation === 'custom' && programs.length === 0)
    throw refusal('"validation" is "custom", and there is no program in output_validators/');
  // Kattis would pass over such a validator, and DOMjudge would use it.
  const defaultsToNone = isLegacy(metadata) && !validation && programs[0] !== 'output_validator';
  if (programs[0] && (validation === 'default' || defaultsToNone))
    throw refusal(
      `there is a validator, ${programs[0]}, and "validation" is not "custom"`,
      'Write "validation: custom", or remove the validator.',
    );
  return programs[0];
}

function isLegacy(metadata: Keys): boolean {
  return LEGACY_VERSIONS.includes(wordsOf(metadata, 'problem_format_version')?.[0] ?? 'legacy');
}

function multiplierOf(metadata: Keys, limits: Keys): number {
  const multipliers = keysBelow(limits, 'time_multipliers', ['ac_to_time_limit', 'time_limit_to_tle']);
  return (
    numberOf(multipliers, 'ac_to_time_limit', 1, 1000) ??
    numberOf(limits, 'time_multiplier', 1, 1000) ??
    (isLegacy(metadata) ? 5 : 2)
  );
}

/** The limits, with a notice where the time limit is in doubt. `multiplier` is set where it must be worked out. */
export function limitsOf(
  folder: string,
  metadata: Keys,
  ini: Keys,
  timeLimitFile?: SourceFile,
): { limits: Partial<RunLimits>; notice?: string; multiplier?: number } {
  const limits = keysBelow(metadata, 'limits', SUPPORTED_LIMITS);
  const inFile: Keys = {
    values: { 'time limit': timeLimitFile && decodeText(timeLimitFile.bytes).text.trim() },
    errorAt: (_, reason) => new InputError(reason, { file: join(folder, TIME_LIMIT_FILE) }),
  };
  // The three places for a time limit are in DOMjudge's order of precedence.
  const stated = [
    numberOf(limits, 'time_limit', ...SECONDS_RANGE),
    numberOf(ini, 'timelimit', ...SECONDS_RANGE),
    numberOf(inFile, 'time limit', ...SECONDS_RANGE),
  ];
  const [seconds, ...others] = new Set(stated.filter((each) => each !== undefined));
  const multiplier = multiplierOf(metadata, limits);
  let notice: string | undefined;
  if (seconds === undefined)
    notice = `This Kattis package states no time limit, so it is ${multiplier} times that of the slowest accepted submission on this machine, and at least ${LEAST_SECONDS} s. To set one, write the seconds in the file ${TIME_LIMIT_FILE}.`;
  else if (others.length > 0)
    notice = `This Kattis package states the time limits ${[seconds, ...others].join(' s and ')} s. The first is used.`;
  return {
    limits: {
      cpuSeconds: seconds ?? LEAST_SECONDS,
      memoryMb: Math.ceil(numberOf(limits, 'memory', 16, 65536) ?? 2048),
      outputMb: numberOf(limits, 'output', 0.001, 256) ?? 8,
      compileSeconds: numberOf(limits, 'compilation_time', 1, 3600) ?? 60,
      compileMemoryMb: Math.ceil(numberOf(limits, 'compilation_memory', 64, 65536) ?? 2048),
    },
    notice,
    multiplier: seconds === undefined ? multiplier : undefined,
  };
}
