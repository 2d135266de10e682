/**
 * Finds what Java files declare, and which of them a program needs. It scans tokens and counts braces, because every
 * Java submission goes through it, and starting a parser would slow each one.
 */
import { posix } from 'node:path';
import { stemOf } from '../../source-file.js';
import { bareCode, type Driver, type StarterMatch, type Source } from './language.js';

const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const TYPE_KEYWORD = String.raw`(?<!\.)\b(?:class|interface|enum|record(?=\s+${NAME}\s*[(<]))`;
const TYPE = String.raw`${TYPE_KEYWORD}\s+(?<type>${NAME})`;
const MAIN = String.raw`\bvoid\s+main\s*\((?<parameters>[^)]{0,200})`;
const TOKENS = new RegExp(String.raw`[{};]|\bpublic\b|${TYPE}|${MAIN}`, 'gu');

interface JavaFile {
  readonly source: Source;
  /** The package's name with a final dot, or empty for a file in no package. */
  readonly packagePrefix: string;
  readonly topTypes: readonly string[];
  readonly publicType?: string;
  /** The binary names of the classes that have a main method. */
  readonly mains: readonly string[];
  readonly words: ReadonlySet<string>;
}

export function readJavaFile(source: Source): JavaFile {
  const code = bareCode(source.text);
  const packageName = /\bpackage\s+([^;{}]{1,500});/.exec(code)?.[1]?.replace(/\s/g, '');
  const packagePrefix = packageName ? `${packageName}.` : '';
  const topTypes: string[] = [];
  const mains: string[] = [];
  // For each brace that is open, the type whose body it opens, if any.
  const open: (string | undefined)[] = [];
  let publicType: string | undefined;
  let declared: string | undefined;
  let isPublic = false;
  for (const { 0: token, groups } of code.matchAll(TOKENS)) {
    if (token === 'public') isPublic = true;
    else if (groups?.type) {
      declared = groups.type;
      if (open.length === 0) topTypes.push(declared);
      if (open.length === 0 && isPublic) publicType ??= declared;
    } else if (groups?.parameters !== undefined) {
      // From Java 25 a file may be only methods, and main may take nothing.
      if (open.length === 0) mains.push(stemOf(source.path));
      else if (open.every(Boolean) && /^\s*$|\bString\b/.test(groups.parameters))
        mains.push(packagePrefix + open.join('$'));
    } else {
      if (token === '{') open.push(declared);
      if (token === '}') open.pop();
      [declared, isPublic] = [undefined, false];
    }
  }
  // A class that is loaded by its name is needed too.
  const loaded = source.text.match(/\bforName\s*\(\s*"[^"\n]+/g) ?? [];
  const words = new Set(`${code} ${loaded.join(' ')}`.match(new RegExp(NAME, 'gu')));
  return { source, packagePrefix, topTypes, publicType, mains: [...new Set(mains)], words };
}

/**
 * The entry's file and every file that it leads to. The rest are left out, so that a stray test or an old copy cannot
 * break the build.
 */
export function filesNeeded(entry: JavaFile, all: readonly JavaFile[]): JavaFile[] {
  const isBeside = ({ source }: JavaFile) =>
    Number(posix.dirname(source.path) === posix.dirname(entry.source.path));
  const isWellNamed = ({ source, topTypes }: JavaFile) => Number(topTypes.includes(stemOf(source.path)));
  const candidates = all.toSorted((a, b) => isBeside(b) - isBeside(a) || isWellNamed(b) - isWellNamed(a));
  const fullNames = ({ packagePrefix, topTypes }: JavaFile) => topTypes.map((type) => packagePrefix + type);
  const chosen = [entry];
  const defined = new Set(fullNames(entry));
  for (const { words } of chosen) {
    for (const other of candidates) {
      if (
        !other.topTypes.some((type) => words.has(type)) ||
        fullNames(other).some((name) => defined.has(name))
      )
        continue;
      chosen.push(other);
      for (const name of fullNames(other)) defined.add(name);
    }
  }
  return chosen;
}

/**
 * Makes an empty class for each of the hand-in's packages that is imported with *. Such an import would fail if none of
 * the package's classes were compiled.
 */
export function packageFillers(units: readonly Source[], all: readonly JavaFile[]): Source[] {
  const imported = units.flatMap(({ text }) =>
    [...bareCode(text).matchAll(/\bimport\s+([^\s;]+\.)\*/g)].map((match) => match[1]!),
  );
  return [...new Set(imported)]
    .filter((prefix) => all.some(({ packagePrefix }) => packagePrefix === prefix))
    .map((prefix, index) => ({
      path: `package-${index + 1}/FlowjudgeFiller.java`,
      text: `package ${prefix.slice(0, -1)}; class FlowjudgeFiller {}`,
    }));
}

/** Classes in a package cannot see those outside any, so a driver without a package joins the student's. */
export function driverInPackageOf({ source, starter }: StarterMatch, _: readonly Source[], driver: Driver) {
  const { packagePrefix } = readJavaFile(source);
  if (packagePrefix === readJavaFile(starter).packagePrefix) return {};
  if (readJavaFile(starter).packagePrefix !== '' || readJavaFile(driver.entry.source).packagePrefix !== '')
    return undefined;
  const joined = (file: Source): Source =>
    file.path.endsWith('.java') && readJavaFile(file).packagePrefix === ''
      ? {
          path: posix.join(posix.dirname(source.path), file.path),
          text: `package ${packagePrefix.slice(0, -1)}; ${file.text}`,
        }
      : file;
  const className = packagePrefix + (driver.entry.className ?? stemOf(driver.entry.source.path));
  const entry = { ...driver.entry, source: joined(driver.entry.source), className };
  return { driver: { ...driver, entry, files: driver.files.map(joined) } };
}
