/** C and C++: the compile commands to try, in order, until one builds. */
import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { anyOf } from '../../text/patterns.js';
import { ask } from '../host-tools.js';
import { errorsIn, isLinkError, isMissingHeader } from './c-errors.js';
import { nextAccommodation, rewrites, type Accommodation } from './c-habits.js';
import { C_MAIN, includedInPlace, unitLists, withoutMain } from './c-sources.js';
import { tripwireOf } from './definitions.js';
import { argument, BINARY, entriesMatching, mountsOf, requireTool, runBinary, TRIPPED } from './language.js';
import type { BuildContext, BuildPlan, Language, Prebuilt, Source, Toolchain } from './language.js';

const CPP_EXTENSIONS = ['.cpp', '.cc', '.cxx', '.c++'];

async function locate(names: readonly string[], debian: string): Promise<Toolchain> {
  const found = requireTool(names, {
    debian,
    macos: 'xcode-select --install',
    windows:
      'install MSYS2, run "pacman -S mingw-w64-ucrt-x86_64-gcc" in it, and add its ucrt64\\bin to PATH',
  });
  // Some compilers choose their language by the name that they are called by.
  const real = realpathSync(found);
  const tool = real.includes('++') === found.includes('++') && !real.endsWith('ccache') ? real : found;
  const { stdout } = await ask(tool, ['--version']);
  return { tool, version: stdout.split('\n')[0]!, mounts: [...mountsOf(tool), tool] };
}

/**
 * The standards, in the order in which they are tried. Newer ones took names that older programs use for themselves,
 * such as `data` and `next`.
 */
const C_STANDARDS = { gnu17: 'C17', gnu2x: 'C23' };
const CPP_STANDARDS = {
  'gnu++2a': 'C++20',
  'gnu++17': 'C++17',
  'gnu++14': 'C++14',
  'gnu++11': 'C++11',
  'gnu++98': 'C++98',
  'gnu++2b': 'C++23',
};
const USUAL = ['-O2', '-pipe', '-pthread', '-DONLINE_JUDGE'];
const SANITIZE = [
  '-O0',
  '-g',
  '-fsanitize=address,undefined',
  '-fno-sanitize-recover=all',
  '-D_GLIBCXX_ASSERTIONS',
];

const MISMATCH =
  '(?:no matching function for call to|too (?:many|few) arguments to function|ambiguating new declaration of|conflicting types for)';
const MISSING_NAME = anyOf([
  /undefined reference to .(?:\w+::)*(\w+)/,
  /error: .(\w+). (?:was not declared|has not been declared|is not a member|does not name a type)/,
  /has no member named .(\w+)/,
  new RegExp(String.raw`${MISMATCH} [^(\n]*?(\w+)[(’']`),
]);

/** One attempt at a build. `units` are the files that are given to the compiler. */
interface Choice {
  readonly units: readonly Source[];
  readonly standard: string;
  readonly accommodations: readonly Accommodation[];
  /** Files named .c are compiled as C, though the entry is C++. */
  readonly mixed?: boolean;
}

function planOf(
  context: BuildContext,
  { units, standard, accommodations, mixed }: Choice,
  notes: readonly string[],
): BuildPlan {
  const { entry, files, toolchain, flags, usesFiles } = context;
  const isCpp = standard.includes('++');
  const folders = files
    .filter(({ path }) => !CPP_EXTENSIONS.includes(posix.extname(path)))
    .map(({ path }) => posix.dirname(path));
  const includes = [...new Set(['.', ...folders])].flatMap((folder) => ['-idirafter', `./${folder}`]);
  const stack = process.platform === 'win32' ? ['-Wl,--stack,268435456'] : [];
  const options = [...USUAL, `-std=${standard}`, ...(isCpp ? [] : ['-Wreturn-type'])];
  const inputs = [
    ...units.flatMap((unit) =>
      mixed && unit !== entry.source && unit.path.endsWith('.c')
        ? ['-x', 'c', argument(unit), '-x', 'none']
        : argument(unit),
    ),
    '-lm',
  ];
  const compile = [
    toolchain.tool,
    ...options,
    ...(usesFiles ? ['-UONLINE_JUDGE'] : []),
    ...stack,
    ...includes,
    ...accommodations.flatMap((each) => each.options),
    '-o',
    BINARY,
    ...inputs,
    ...flags,
  ];
  const typedFlags = [
    ...(!usesFiles && files.some(({ text }) => text.includes('ONLINE_JUDGE')) ? ['-DONLINE_JUDGE'] : []),
    ...(notes.length > 0 ? [`-std=${standard}`] : []),
  ];
  const plan = {
    extraFiles: accommodations.flatMap((each) => each.files),
    compile,
    run: runBinary,
    shellCommands: [[isCpp ? 'g++' : 'gcc', '-O2', ...typedFlags, ...inputs, '-o', 'program'], ['./program']],
    notes: [
      ...(units.length > 1 ? [`Compiled together: ${units.map(({ path }) => path).join(', ')}.`] : []),
      ...accommodations.flatMap((each) => each.notes),
      ...notes,
    ],
  };
  const includesAllHeaders =
    standard === 'gnu++2a' && files.some(({ text }) => text.includes('bits/stdc++.h'));
  // The leak checker needs ptrace, which the sandbox refuses.
  const environment = () => ({
    ASAN_OPTIONS: 'detect_leaks=0:handle_abort=1:alloc_dealloc_mismatch=0:new_delete_type_mismatch=0',
    UBSAN_OPTIONS: 'print_stacktrace=1',
  });
  return {
    ...plan,
    prebuilt: includesAllHeaders ? precompiledHeader(context, options) : undefined,
    sanitized: { ...plan, compile: [...compile, ...SANITIZE], environment },
  };
}

/** A precompiled bits/stdc++.h. gcc uses it only where reading the header itself would give the same result. */
function precompiledHeader({ toolchain, flags }: BuildContext, options: readonly string[]): Prebuilt {
  return {
    files: [
      { path: 'all.h', text: '#include <bits/stdc++.h>\n' },
      { path: 'bits/stdc++.h', text: '#include_next <bits/stdc++.h>\n' },
    ],
    compile: [toolchain.tool, ...options, ...flags, '-x', 'c++-header', 'all.h', '-o', 'bits/stdc++.h.gch'],
    use: (folder, command) => command.toSpliced(1, 0, '-isystem', folder),
  };
}

/** Yields build plans, is sent the compiler's messages for each that fails, and ends with a `Result`. */
type Attempts<Result> = Generator<BuildPlan, Result, string>;

/** What all the attempts to build one program share. */
interface Search {
  readonly context: BuildContext;
  readonly language: 'c' | 'cpp';
  /** This list grows as errors show what is needed. */
  readonly accommodations: Accommodation[];
}

/** Tries each likely set of files, and skips the sets that hold a file which is known not to compile. */
function* plans(context: BuildContext, language: Search['language']): Attempts<void> {
  const { entry, files } = context;
  const search = { context, language, accommodations: [rewrites(entry.source, files)] };
  const extensions = language === 'c' ? ['.c'] : [...CPP_EXTENSIONS, '.c'];
  const broken: Source[] = [];
  for (const units of unitLists(entry.source, files, extensions))
    if (!units.some((unit) => broken.includes(unit)))
      broken.push(...(yield* underEachStandard(search, units)));
}

/** Tries one set of files under each standard that could help. Gives the files that compile under none. */
function* underEachStandard(search: Search, units: readonly Source[]): Attempts<readonly Source[]> {
  const { context, language, accommodations } = search;
  const titles = Object.entries(language === 'c' ? C_STANDARDS : CPP_STANDARDS);
  const [usual, usualTitle] = titles[0]!;
  const isFixed = context.flags.some((flag) => flag.startsWith('-std='));
  const hasCFiles = language === 'cpp' && units.slice(1).some(({ path }) => path.endsWith('.c'));
  let broken = units;
  for (const [standard, title] of isFixed ? titles.slice(0, 1) : titles) {
    const choice = { units, standard, accommodations };
    const notes =
      standard === usual ? [] : [`It does not compile as ${usualTitle}, so it was compiled as ${title}.`];
    const messages = yield* withAccommodations(search, choice, notes);
    let errors = errorsIn(messages, units);
    if (hasCFiles) {
      // A file counts as failing only if it also fails when the .c files are compiled as C.
      const mixed = errorsIn(yield planOf(context, { ...choice, mixed: true }, notes), units);
      errors = errors.filter(({ unit }) => mixed.some((error) => error.unit === unit));
    }
    if (isLinkError(messages)) return [];
    if (errors.some(isMissingHeader)) return errors.filter(isMissingHeader).map(({ unit }) => unit);
    broken = broken.filter((unit) => errors.some((error) => error.unit === unit));
  }
  return broken;
}

/** Tries one choice, and again with each accommodation that its errors call for. Gives the last messages. */
function* withAccommodations(search: Search, choice: Choice, notes: readonly string[]): Attempts<string> {
  const { context, language, accommodations } = search;
  let messages = yield planOf(context, choice, notes);
  for (let next; (next = nextAccommodation(language, context.files, messages, accommodations));) {
    accommodations.push(next);
    messages = yield { ...planOf(context, choice, notes), supersedes: true };
  }
  return messages;
}

async function withTripwire(starter: Source): Promise<string | undefined> {
  const wired = await tripwireOf('cpp', `fputs("${TRIPPED}", stderr); __builtin_abort();`)(starter);
  return wired && `#include <stdio.h>\n${wired}`;
}

export const c: Language = {
  name: 'c',
  title: 'C',
  // No grammar for C is shipped, but the one for C++ reads it.
  grammar: 'cpp',
  extensions: ['.c'],
  headers: ['.h'],
  companions: /\.(inc|def)$/i,
  importLine: /^[ \t]*#[ \t]*include\b.*/,
  pastedCode: /^#include ?<\w+\.h>/m,
  timeFactor: 1,
  trivialProgram: { path: 'main.c', text: '#include <stdio.h>\nint main(void) { puts("ok"); return 0; }\n' },
  locate: () => locate(['gcc', 'clang'], 'gcc libc6-dev'),
  entries: (sources) => entriesMatching(sources, C_MAIN),
  missingName: MISSING_NAME,
  underDriver: withoutMain,
  reachInPlace: includedInPlace,
  withTripwire,
  plans: (context) => plans(context, 'c'),
};

export const cpp: Language = {
  name: 'cpp',
  title: 'C++',
  grammar: 'cpp',
  extensions: CPP_EXTENSIONS,
  headers: ['.hpp', '.hh', '.hxx'],
  companions: /\.(inl|ipp|tpp|tcc|txx|h\+\+)$/i,
  pastedCode: /^#include ?<(\w+|bits\/stdc\+\+\.h)>/m,
  traceback: { exception: /^terminate called after throwing an instance of '([\w:]+)/gm },
  packages: ['g++'],
  timeFactor: 1,
  trivialProgram: { path: 'main.cpp', text: '#include <cstdio>\nint main() { std::puts("ok"); }\n' },
  locate: () => locate(['g++', 'clang++'], 'g++'),
  entries: (sources) => entriesMatching(sources, C_MAIN),
  missingName: MISSING_NAME,
  underDriver: withoutMain,
  reachInPlace: includedInPlace,
  withTripwire,
  plans: (context) => plans(context, 'cpp'),
};
