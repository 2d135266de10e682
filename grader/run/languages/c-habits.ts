/**
 * Lets a C or C++ program that was written for another compiler, such as Visual Studio, build with ours. The headers
 * that this supplies are in visual-studio/ and gnu/.
 */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { packagePath } from '../../package-root.js';
import { anyOf, oneOfWords } from '../../text/patterns.js';
import { listed } from '../../text/words.js';
import { INCLUDE, isCFamily } from './c-sources.js';
import { bareCode, blankedCode, type Source } from './language.js';

/** A change to the build that makes up for one habit, with the notes that tell the student. */
export interface Accommodation {
  /** Files to write over the student's, or beside them. Every line keeps its number. */
  readonly files: readonly Source[];
  readonly options: readonly string[];
  readonly notes: readonly string[];
}

const FOLDER = 'flowjudge-visual-studio';
const GNU_FOLDER = 'flowjudge-gnu';
const HEADERS = [
  'stdafx.h',
  'pch.h',
  'conio.h',
  'tchar.h',
  'targetver.h',
  'SDKDDKVer.h',
  'crtdbg.h',
  'intrin.h',
  'windows.h',
];
/** The names that visual-studio/stand-ins.h supplies. */
const SUPPLIED_NAMES = oneOfWords(`
  scanf_s fscanf_s sscanf_s printf_s fprintf_s sprintf_s fopen_s freopen_s gets_s strcpy_s strcat_s
  getch _getch getche _getche kbhit _kbhit __int32 __int64 _tmain _TCHAR`);
const NAMES = new RegExp(String.raw`\b${SUPPLIED_NAMES}\b`, 'g');

/** Visual Studio's headers include each other more freely than gcc's, so its users get these names without asking. */
const COMMON_NAMES = oneOfWords(`
  INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN ULONG_MAX LLONG_MAX LLONG_MIN ULLONG_MAX SHRT_MAX SHRT_MIN USHRT_MAX
  int32_t int64_t uint32_t uint64_t numeric_limits function
  memset memcpy strlen strcmp min max sort fill find reverse printf scanf system abs pow sqrt malloc`);
const IS_UNKNOWN = '(was not declared|undeclared|is not a member|in namespace|does not name|has not been)';
const FROM_A_COMMON_HEADER = new RegExp(String.raw`error: .{0,20}\b${COMMON_NAMES}\b.{0,4} ${IS_UNKNOWN}`);

function visualStudioHeader(name: string): Source {
  const text = readFileSync(packagePath('grader/run/languages/visual-studio', name), 'utf8');
  return { path: `${FOLDER}/${name}`, text };
}

/**
 * Makes `void main` an ordinary function that a proper main calls, since its exit status would be left to chance.
 * Undefined if main is not void.
 */
function withIntMain(text: string): string | undefined {
  const parameters = /\bvoid\s+main\s*\(([^()]*)\)/.exec(bareCode(text))?.[1];
  if (parameters === undefined) return undefined;
  const count = /^\s*(void)?\s*$/.test(parameters) ? 0 : parameters.split(',').length;
  const passed = ['count', 'words', '0'].slice(0, count).join(', ');
  const renamed = text.replace(/\b(void\s+)main(?=\s*\()/g, '$1void_main');
  return `${renamed}\nint main(int count, char **words) { void_main(${passed}); return 0; }\n`;
}

/** Changes that are needed whatever the compiler says, since without them a program builds and then goes wrong. */
export function rewrites(entry: Source, files: readonly Source[]): Accommodation {
  const notes: string[] = [];
  const changed = files.flatMap((source) => {
    if (!isCFamily(source.path)) return [];
    const formatted = source.text.replace(/(?<=%[-+ 0-9]{0,5})I64(?=[diux])/g, 'll');
    if (formatted !== source.text) notes.push(`In ${source.path}, Visual Studio's %I64d was read as %lld.`);
    const wrapped = source.path === entry.path ? withIntMain(formatted) : undefined;
    if (wrapped) notes.push('main is declared void, so returning from it counts as exit status 0.');
    const text = wrapped ?? formatted;
    return text === source.text ? [] : [{ ...source, text }];
  });
  if (!files.some(({ text }) => text.includes('bits/stdc++.h')))
    return { files: changed, options: [], notes };
  // This folder is searched last, so only a compiler that lacks bits/stdc++.h takes ours.
  const text = readFileSync(packagePath('grader/run/languages/gnu/stdc++.h'), 'utf8');
  return {
    files: [...changed, { path: `${GNU_FOLDER}/bits/stdc++.h`, text }],
    options: ['-idirafter', GNU_FOLDER],
    notes,
  };
}

/** Supplies the headers and functions that the compiler's `messages` say are missing, if Visual Studio would have them. */
function standIns(files: readonly Source[], messages: string): Accommodation | undefined {
  const own = new Set(files.map(({ path }) => posix.basename(path)));
  const included = new Set(
    files.flatMap(({ text }) => [...text.matchAll(INCLUDE)].map((match) => match[2]!)),
  );
  const headers = [...included].filter(
    (name) => !own.has(name) && HEADERS.some((known) => known.toLowerCase() === name.toLowerCase()),
  );
  const names = new Set(files.flatMap(({ text }) => bareCode(text).match(NAMES) ?? []));
  const missed = [...headers, ...names].some((name) => messages.includes(name));
  if (!missed && !FROM_A_COMMON_HEADER.test(messages)) return undefined;
  const used = ['common.h', ...(missed ? ['stand-ins.h'] : [])].map(visualStudioHeader);
  return {
    files: [...used, ...headers.map((name) => ({ path: `${FOLDER}/${name}`, text: '' }))],
    options: ['-idirafter', FOLDER, ...used.flatMap(({ path }) => ['-include', path])],
    notes: [
      missed
        ? `It was written for Visual Studio, so the judge supplied ${listed([...headers, ...names])}.`
        : 'It uses a standard header that it does not include, so the judge included the common ones.',
    ],
  };
}

/** Something that another compiler accepts, and that ours accepts too with a little help. */
interface Habit {
  readonly language: 'c' | 'cpp';
  /** The compiler's error that shows the habit. */
  readonly error: RegExp;
  /** What a source with the habit holds. */
  readonly source: RegExp;
  /** The text that takes the place of each match of `source`. */
  readonly replacement?: string;
  /** A header in visual-studio/ that every file is to include. */
  readonly header?: string;
  readonly options?: readonly string[];
  readonly note: string;
}

const HABITS: readonly Habit[] = [
  {
    language: 'c',
    error: /unknown type name .bool\W|\W(true|false). undeclared/,
    source: /\b(bool|true|false)\b/g,
    options: ['-include', 'stdbool.h'],
    note: 'It uses bool as C23 does, so the judge included stdbool.h.',
  },
  {
    language: 'c',
    error: /\(\.bss\S*\): multiple definition/,
    source: /#\s*include\s*"/g,
    options: ['-fcommon'],
    note: 'A variable is defined in several files. As with older compilers, they share it.',
  },
  {
    language: 'c',
    error: /undefined reference/,
    source: /^[ \t]*inline\b/gm,
    options: ['-fgnu89-inline'],
    note: 'Its inline functions were built as older compilers build them.',
  },
  {
    language: 'cpp',
    error: /error: no matching (function for call to .std::exception::exception\(|.* of '(std::)?exception')/,
    // Only the places that make an exception or derive from one change, so `catch` still catches every kind.
    source: anyOf([/\bexception(?=(\s+\w+)?\s*[({])/, /(?<=\bpublic\s{1,9}(std::)?)exception\b/], 'g'),
    replacement: 'visual_studio_exception',
    header: 'exception.h',
    note: 'It gives std::exception a message, as only Visual Studio allows, so the judge supplied such a class.',
  },
  {
    language: 'cpp',
    error: /error: (looser (exception|throw) specifi|exception specification of overriding function)/,
    source: /(?<=\bwhat\s?\(\s?\)\s{0,9})const\b(?!\s*(noexcept|throw))/g,
    replacement: 'const throw()',
    note: 'Its what() lacks noexcept, as only Visual Studio allows, so the judge added that.',
  },
];

/** Replaces the matches of a pattern that lie outside comments and strings. */
function replacedInCode(text: string, pattern: RegExp, replacement: string): string {
  let result = '';
  let copied = 0;
  for (const match of blankedCode(text).matchAll(pattern)) {
    result += text.slice(copied, match.index) + replacement;
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}

function accommodationFor(habit: Habit, files: readonly Source[]): Accommodation {
  const { source, replacement, header, options = [], note } = habit;
  const rewritten = files.flatMap((file) => {
    if (replacement === undefined || !isCFamily(file.path)) return [];
    const text = replacedInCode(file.text, source, replacement);
    return text === file.text ? [] : [{ ...file, text }];
  });
  const headers = header ? [visualStudioHeader(header)] : [];
  return {
    files: [...rewritten, ...headers],
    options: [...options, ...headers.flatMap(({ path }) => ['-include', path])],
    notes: [note],
  };
}

/** An accommodation that might mend the errors in `messages`, and is not among those that have been `made`. */
export function nextAccommodation(
  language: Habit['language'],
  handedIn: readonly Source[],
  messages: string,
  made: readonly Accommodation[],
): Accommodation | undefined {
  const hasStandIns = made.some(({ options }) => options.includes(FOLDER));
  const supplied = hasStandIns ? undefined : standIns(handedIn, messages);
  if (supplied) return supplied;

  // A rewrite starts from what the earlier ones left.
  const changed = made.flatMap(({ files }) => files);
  const files = handedIn.map((file) => changed.findLast(({ path }) => path === file.path) ?? file);
  const habit = HABITS.find(
    (each) =>
      each.language === language &&
      each.error.test(messages) &&
      files.some(({ text }) => text.search(each.source) >= 0) &&
      !made.some(({ notes }) => notes.includes(each.note)),
  );
  return habit && accommodationFor(habit, files);
}
