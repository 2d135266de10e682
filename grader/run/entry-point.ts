/**
 * Lists the files in which a submission could start, and ranks them by their text. trial.ts then decides by running
 * them. The ranking decides alone for a program that answers no sample, and for an instructor's programs, which have no
 * trial.
 */
import { stemOf } from '../source-file.js';
import { anyOf } from '../text/patterns.js';
import { isMisnamedCpp } from './languages/c-sources.js';
import { importsScript } from './languages/imports.js';
import type { EntryPoint, Source } from './languages/language.js';
import type { ConfiguredLanguage } from './languages/languages.js';
import { shownPath } from './notebook.js';

export interface Candidate extends EntryPoint {
  readonly language: ConfiguredLanguage;
  /** Whether input is read by another file of its language that is not itself a program. */
  readonly linkedReadsInput?: boolean;
}

/** The words in a file's name that suggest that it is not the program to be graded. */
const AUXILIARY_WORDS = new Set(
  [
    'test tests tester testing spec checker stress brute coverage conftest',
    'gen generate generator bench benchmark benchmarks',
    'plot plots plotting draw drawing render chart viz',
    'visualise visualiser visualisation visualize visualizer visualization',
    'doc docs example examples demo setup config',
    'old backup copy',
  ].flatMap((words) => words.split(' ')),
);
/** The usual ways to read standard input, or a file that an argument names. */
const READS_INPUT = anyOf([
  /\b([sS]tdin|argv\s*\[|args\s*\[\s*[01])/, // Several languages
  /\b(input\s*\(|fileinput|open\s*\(\s*0)/, // Python
  /\b(readFileSync|readline)/, // JavaScript
  /\bSystem\s*\.\s*in/, // Java
  /\b(cin|scanf|getchar|fread|fgets)/, // C and C++
  /\bfmt\.Scan/, // Go
]);
const FOR_A_BROWSER = /\b(document|window)\.\w|\bjQuery\b/;
const USUAL_NAMES = [/^(__)?main(__)?$/i, /^(solution|index|max_?flow)$/i];

export function nameOf({ source, className }: Candidate): string {
  return className && className !== stemOf(source.path) ? `${source.path} (class ${className})` : source.path;
}

/** Every place where the submission could start. */
export function candidatesIn(
  files: readonly Source[],
  languages: readonly ConfiguredLanguage[],
): Candidate[] {
  const languageOf = (source: Source) =>
    languages.find(({ name, extensions }) =>
      isMisnamedCpp(source)
        ? name === 'cpp'
        : extensions.some((extension) => source.path.endsWith(extension)),
    );
  const owners = files.map(languageOf);
  return languages.flatMap((language) => {
    const own = files.filter((_, index) => owners[index] === language);
    const entries = language.entries(own);
    const linkedReadsInput = own.some(
      (source) => !entries.some((entry) => entry.source === source) && READS_INPUT.test(source.text),
    );
    return entries.map((entry) => ({ ...entry, language, linkedReadsInput }));
  });
}

/**
 * The candidates that look most like the program. There is one, unless the submission really is ambiguous. Each rule
 * narrows the list, but never empties it.
 */
export function likeliest(all: readonly Candidate[]): Candidate[] {
  let left = [...all];
  const prefer = (isLikelier: (candidate: Candidate) => boolean) => {
    const likelier = left.length > 1 ? left.filter(isLikelier) : left;
    if (likelier.length > 0) left = likelier;
  };
  const getsInput = (candidate: Candidate) =>
    candidate.linkedReadsInput ||
    readsInput(candidate) ||
    all.some((other) => imports(candidate, other) && readsInput(other));
  // A file called test.py is the program after all when it alone takes input.
  const onlyAuxiliariesGetInput = all.some(getsInput) && all.filter(getsInput).every(isAuxiliary);

  prefer(({ main }) => main !== 'absent');
  prefer((candidate) => !isDuplicate(candidate, left));
  prefer((candidate) => onlyAuxiliariesGetInput || !isAuxiliary(candidate));
  prefer((candidate) => !left.some((other) => serves(candidate, other)));
  prefer(getsInput);
  // A usual name does not decide between programs in different languages.
  if (new Set(left.map(({ language }) => language)).size === 1)
    for (const name of USUAL_NAMES) prefer((candidate) => name.test(shortName(candidate)));
  if (new Set(left.map(({ source }) => source)).size === 1) prefer(isPublicClass);
  return left;
}

/** Whether `helper` is a library of `program`, or an experiment that imports it and reads no input. */
function serves(helper: Candidate, program: Candidate): boolean {
  const wraps = (outer: Candidate, inner: Candidate) =>
    inner.main === 'declared' && readsInput(inner) && !readsInput(outer);
  return imports(helper, program)
    ? wraps(helper, program)
    : imports(program, helper) && !wraps(program, helper);
}

/** Whether a candidate repeats an earlier one, or is JavaScript that was compiled from another. */
function isDuplicate(candidate: Candidate, among: readonly Candidate[]): boolean {
  return (
    candidate !== among.find((other) => isCopy(candidate, other)) ||
    among.some((other) => isCompiledFrom(candidate, other))
  );
}

export function readsInput({ source }: Candidate): boolean {
  return READS_INPUT.test(source.text);
}

function isPublicClass(candidate: Candidate): boolean {
  const classes = candidate.source.text.matchAll(/\bpublic\s+(?:final\s+)?class\s+([^\s{<]+)/g);
  return [...classes].some((match) => match[1] === shortName(candidate));
}

function shortName({ source, className }: Candidate): string {
  return className?.split('.').at(-1) ?? stemOf(source.path);
}

/** Whether a file is named like a test, a generator or a plot, or written for a browser. */
export function isAuxiliary(candidate: Candidate): boolean {
  if (FOR_A_BROWSER.test(candidate.source.text) && !readsInput(candidate)) return true;
  return hasAuxiliaryName(`${candidate.source.path} ${shortName(candidate)}`);
}

/** Whether any word of a name, in snake_case or camelCase, is one like "test" or "plot". */
export function hasAuxiliaryName(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return words.split(/[^a-z]+/).some((word) => AUXILIARY_WORDS.has(word));
}

function isCompiledFrom(script: Candidate, original: Candidate): boolean {
  return (
    script.language.name === 'javascript' &&
    original.language.name === 'typescript' &&
    shortName(script) === shortName(original)
  );
}

function isCopy(a: Candidate, b: Candidate): boolean {
  return a.source.text === b.source.text && a.className === b.className && a.language === b.language;
}

function imports(importer: Candidate, imported: Candidate): boolean {
  return importsScript(importer.source, imported.source);
}

/**
 * The candidates that a problem's `entry` names. If it names none, a hand-in with just one program keeps all its
 * candidates, and a hand-in with several programs has none.
 */
export function candidatesFor(entry: string, all: readonly Candidate[]): Candidate[] {
  const wanted = `/${entry.toLowerCase()}`;
  const hasName = ({ source }: Candidate) => {
    const path = `/${shownPath(source.path).toLowerCase()}`;
    return [path, path.replace(/\.[^./]+$/, '')].some((spelling) => spelling.endsWith(wanted));
  };
  const exact = all.filter(({ source }) => source.path === entry);
  const named = exact.length > 0 ? exact : all.filter(hasName);
  if (named.length > 0) return named;

  // Libraries, tests and plots do not make a second program.
  const isProgram = (candidate: Candidate) =>
    candidate.main !== 'absent' && !isAuxiliary(candidate) && !all.some((other) => imports(other, candidate));
  const programs = all.filter(isProgram);
  return programs.length <= 1 ? [...all] : [];
}
