/**
 * Reads the text of C and C++ files to tell which language they are in, and which of them must be compiled together.
 */
import { posix } from 'node:path';
import { groupBy } from '../../group-by.js';
import { stemOf } from '../../source-file.js';
import { anyOf } from '../../text/patterns.js';
import { bareCode, type Driver, type StarterMatch, type Source } from './language.js';

/** The definition of main or of Visual Studio's _tmain, but not a call, a prototype or a method of that name. */
export const C_MAIN = /(?<![\w.:>])(?:_t)?main\s*\([^;{}]{0,200}\)[^;{}]{0,40}\{/;

const CPP_SIGN = anyOf(
  [
    /#[ \t]*include[ \t]*<(?:\w+|bits\/stdc\+\+\.h)>/,
    /\bstd::\w/,
    /\busing\s+namespace\b/,
    /\btemplate ?<(?:class|typename)/,
    /\bclass \w+\s*[{:]/,
    /\b(?:public|private):$/,
    /= ?new \w/,
  ],
  'm',
);

/** A word in a file's name that marks it as a test or an old version. */
const SPARE_FILE = /(^|[^a-z])(tests?|spec|bench\w*|old|backup|copy)([^a-z]|$)/i;

/** An #include line. The groups are the text before the file's name, and that name. */
export const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)["<]([^">\n]{1,255})[">]/gm;

/** Whether the code is C++ and cannot be C, whatever its file is called. */
export function holdsCpp({ text }: Source): boolean {
  return CPP_SIGN.test(bareCode(text));
}

/** A file named .c that is really C++, as files from some editors are. */
export function isMisnamedCpp(source: Source): boolean {
  return source.path.endsWith('.c') && holdsCpp(source);
}

export function isCFamily(path: string): boolean {
  return /\.(c|h|cpp|cc|cxx|c\+\+|h\+\+|hpp|hh|hxx|inc|inl|ipp|tpp|tcc|txx)$/i.test(path);
}

/** The sets of files worth linking with `entry`, the likeliest first. The last is the entry alone. */
export function unitLists(
  entry: Source,
  files: readonly Source[],
  extensions: readonly string[],
): Source[][] {
  const byName = groupBy(files, ({ path }) => posix.basename(path));
  const includesOf = new Map<Source, Source[]>();
  /** Every file that these include, however indirectly. */
  const includedBy = (units: readonly Source[]) => {
    const reached = new Set<Source>();
    const visit = (source: Source) => {
      if (!includesOf.has(source))
        includesOf.set(
          source,
          [...source.text.matchAll(INCLUDE)].flatMap((match) => byName.get(posix.basename(match[2]!)) ?? []),
        );
      for (const each of includesOf.get(source)!) reached.add(each);
    };
    units.forEach(visit);
    // A set's forEach also visits what is added on the way.
    reached.forEach(visit);
    return reached;
  };

  const sources = files.filter(({ path }) => path !== entry.path && extensions.includes(posix.extname(path)));
  // flow.cpp goes with flow.h, even if it has a main of its own behind an #ifdef.
  let paired: Source[] = [];
  for (let known = -1; known < paired.length;) {
    known = paired.length;
    const headers = new Set([...includedBy([entry, ...paired])].map(({ path }) => stemOf(path)));
    paired = sources.filter(({ path }) => headers.has(stemOf(path)));
  }
  const mainless = sources.filter(({ text }) => !C_MAIN.test(bareCode(text)));
  const likely = mainless.filter(({ path }) => !SPARE_FILE.test(path.replace(/(?<=[a-z])(?=[A-Z])/g, '_')));
  const beside = mainless.filter(({ path }) => posix.dirname(path) === posix.dirname(entry.path));
  const lists = [likely, mainless, [...new Set([...likely, ...paired])], paired, beside, []].map((list) => {
    // A file that another of the list includes is compiled already.
    const included = includedBy([entry, ...list]);
    return [entry, ...list.filter((source) => !included.has(source))];
  });
  const keyOf = (list: readonly Source[]) => JSON.stringify(list.map(({ path }) => path).sort());
  return [...new Map(lists.map((list) => [keyOf(list), list])).values()];
}

/** The student's file with its main function renamed, if it has one, so that a driver's can be the program's. */
export function withoutMain({ path, text }: Source, starter: Source) {
  if (path !== starter.path || !C_MAIN.test(bareCode(text))) return undefined;
  return {
    text: text.replace(/(?<![\w.:>])main(?=\s*\()/g, 'main_of_student'),
    note: `The main function in ${path} was not run: the driver has its own.`,
  };
}

/**
 * Lets a driver reach a student's file in place. The linker finds it anywhere, so a file with the starter's name is
 * added only if the driver includes that name.
 */
export function includedInPlace({ source, starter }: StarterMatch, _: readonly Source[], driver: Driver) {
  const isIncluded = driver.files.some(({ text }) =>
    [...text.matchAll(INCLUDE)].some((match) => posix.basename(match[2]!) === posix.basename(starter.path)),
  );
  const text = `#include "${posix.relative(`/${posix.dirname(starter.path)}`, `/${source.path}`)}"\n`;
  return { files: isIncluded ? [{ path: starter.path, text }] : [] };
}
