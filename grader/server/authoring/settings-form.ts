/**
 * The Settings form of an assignment: reads its fields from the files, and writes the changed ones back. The rest of
 * the YAML keeps its comments and its order.
 */
import { isMap, isSeq, parseDocument, type Document } from 'yaml';
import { InputError } from '../../input-error.js';
import {
  bundledProblems,
  findProblem,
  PROBLEM_FILE,
  readProblemFolder,
  STATEMENT_FILE,
} from '../../problem/folder.js';
import { INI_FILE } from '../../problem/kattis/domjudge.js';
import type { Problem } from '../../problem/problem.js';
import type { Feedback } from '../../result/result.js';
import type { SourceFile } from '../../source-file.js';
import { capitalised } from '../../text/words.js';
import { asOneLine } from '../typed-text.js';
import { textOf } from './files.js';

/** A Kattis package's problem.yaml has no place for our keys, so they go in this file beside it. */
const PACKAGE_SETTINGS_FILE = 'flowjudge.yaml';

/** Long lines are not folded when the file is written again. */
const STYLE = { lineWidth: 0 };

export const FEEDBACK_LEVELS: Readonly<Record<Feedback, string>> = {
  everything: 'Everything, with a small failing case',
  findings: 'What is wrong on each test',
  verdict: 'Verdicts only',
};
const RUN_LIMITS = {
  cpuSeconds: 'Seconds of CPU time',
  memoryMb: 'Memory in MB',
  outputMb: 'Output in MB',
} as const;

/** The text of each field, by its name in the form. */
export type Fields = Readonly<Record<string, string>>;

type Limits = Readonly<Record<string, unknown>>;

/** The keys that the form shows. A version that does not load may hold anything under them. */
interface WrittenSettings {
  readonly title?: unknown;
  readonly extends?: unknown;
  readonly feedback?: unknown;
  readonly limits?: Limits;
  readonly credit?: Limits;
  readonly groups?: unknown;
}

interface WrittenGroup {
  readonly name: string;
  readonly about?: string;
  readonly weight?: unknown;
  readonly hidden?: unknown;
}

/** Gives the text of one of a version's files. */
type ReadText = (path: string) => string | undefined;

/** Finds and parses the YAML file that holds an assignment's settings. */
function settingsFileOf(paths: readonly string[], read: ReadText) {
  const main = contentsOf(parseDocument(read(PROBLEM_FILE) ?? ''));
  const hasPackageFiles = paths.some((path) => path === INI_FILE || /^data\/(secret|sample)\//.test(path));
  const isPackage = hasPackageFiles && main !== undefined && !('formatVersion' in main);
  const file = isPackage ? PACKAGE_SETTINGS_FILE : PROBLEM_FILE;
  const isUnread = paths.includes(file) && read(file) === undefined;
  const document = parseDocument((read(file) ?? '').replaceAll('\u00a0', ' '), { merge: true });
  return { isPackage, file, document, written: isUnread ? undefined : contentsOf(document) };
}

/**
 * Builds the form from the latest version, whose files `paths` and `read` give. Values that these files leave out come
 * from `loaded`, the version in use. Gives undefined if the YAML cannot be parsed.
 */
export function settingsForm(paths: readonly string[], read: ReadText, loaded: Problem) {
  const { isPackage, file, document, written } = settingsFileOf(paths, read);
  if (!written) return undefined;

  const listed = Array.isArray(written.groups)
    ? (written.groups as WrittenGroup[]).filter((each) => each?.name)
    : undefined;
  const groups = (listed && !isPackage ? listed : loaded.groups).map(({ name }) => ({
    ...loaded.groups.find((group) => group.name === name),
    ...listed?.find((group) => group.name === name),
    name: String(name),
  }));
  const limits: Limits = { ...taskDefaults(loaded), ...inheritedLimits(written), ...written.limits };
  const ranges = Object.keys(limits).filter((key) => Array.isArray(limits[key]));
  const parts = loaded.task.parts.length > 1 ? loaded.task.parts : [];

  const shown: Record<string, unknown> = {
    title: written.title ?? loaded.title,
    feedback: written.feedback ?? loaded.feedback,
    code: read(STATEMENT_FILE) ?? unwrittenStatement(loaded, isPackage),
  };
  for (const { name, weight, hidden } of groups) {
    shown[`weight.${name}`] = weight;
    shown[`hidden.${name}`] = hidden === true ? 'yes' : '';
  }
  for (const part of parts) shown[`credit.${part}`] = written.credit?.[part] ?? loaded.credit[part];
  for (const key of keysOf(RUN_LIMITS)) shown[key] = written.limits?.[key] ?? loaded.runLimits[key];
  for (const key of ranges) [shown[`least.${key}`], shown[`most.${key}`]] = limits[key] as unknown[];
  const fields: Fields = Object.fromEntries(
    Object.entries(shown).map(([name, value]) => [name, asText(value)]),
  );

  /**
   * Gives the path to a group in the YAML document, and adds the group if it is missing. A problem that lists no groups
   * has those of its base or its task, and they must all be listed before one can change.
   */
  function groupNode(name: string): (string | number)[] {
    if (!isSeq(document.get('groups'))) {
      const inherited = isPackage || written!.extends !== undefined;
      const implied = inherited
        ? groups.map((group) => ({ name: group.name }))
        : (loaded.kind.groups ?? groups.map((group) => ({ name: group.name, weight: group.weight })));
      document.set('groups', document.createNode(implied));
    }
    const list = document.get('groups');
    const known = isSeq(list)
      ? list.items.findIndex((item) => isMap(item) && String(item.get('name')) === name)
      : -1;
    if (known >= 0) return ['groups', known];
    document.addIn(['groups'], document.createNode({ name }));
    return groupNode(name);
  }

  /** Gives the new text of each file that `typed` changes, by its path. */
  function edit(typed: Fields): Map<string, string> {
    const isChanged = (name: string) => typed[name]!.trim() !== fields[name]!.trim();
    const number = (name: string, label: string) => numberOf(typed[name]!, label);
    const before = document.toString(STYLE);
    if (isChanged('title')) document.set('title', titleOf(typed.title!));
    if (isChanged('feedback')) document.set('feedback', typed.feedback);
    for (const { name } of groups) {
      if (isChanged(`weight.${name}`))
        document.setIn([...groupNode(name), 'weight'], number(`weight.${name}`, `The points of "${name}"`));
      if (isChanged(`hidden.${name}`))
        document.setIn([...groupNode(name), 'hidden'], typed[`hidden.${name}`] !== '');
    }
    for (const part of parts)
      if (isChanged(`credit.${part}`))
        setKey(document, 'credit', part, number(`credit.${part}`, `The share of the ${part}`));
    for (const key of keysOf(RUN_LIMITS))
      if (isChanged(key)) setKey(document, 'limits', key, number(key, `"${RUN_LIMITS[key]}"`));
    for (const key of ranges) {
      const ends = [`least.${key}`, `most.${key}`];
      if (!ends.some(isChanged)) continue;
      const range = ends.map((end) => number(end, `Each limit on "${key}"`));
      setKey(document, 'limits', key, document.createNode(range, { flow: true }));
    }
    const after = document.toString(STYLE);
    const edits = new Map<string, string>();
    if (after !== before) edits.set(file, after);
    if (typed.code!.replace(/\r\n?/g, '\n') !== fields.code) edits.set(STATEMENT_FILE, typed.code!);
    return edits;
  }

  return {
    file,
    fields,
    edit,
    groups: groups.map(({ name, about }) => ({ name, about })),
    parts,
    runLimits: keysOf(RUN_LIMITS).map((name) => ({ name, label: RUN_LIMITS[name] })),
    ranges: ranges.map((name) => ({ name, label: capitalised(name) })),
  };
}

/** Gives the text that students read when there is no statement.md, for the instructor to start from. */
function unwrittenStatement({ statement, task }: Problem, isPackage: boolean): string {
  if (isPackage && statement) return statement.replace(/\r\n?/g, '\n');
  return task.sheets ? '' : `${task.statement.goal}\n\n{format}\n`;
}

function keysOf<Key extends string>(table: Readonly<Record<Key, unknown>>): Key[] {
  return Object.keys(table) as Key[];
}

function asText(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** Undefined for a file that is not YAML with keys. An empty file has no keys yet. */
function contentsOf(document: Document): WrittenSettings | undefined {
  if (document.errors.length > 0 || (document.contents !== null && !isMap(document.contents)))
    return undefined;
  try {
    return (document.toJS() ?? {}) as WrittenSettings;
  } catch {
    return undefined;
  }
}

/** Reads a bundled problem's problem.yaml, which is far quicker than loading the problem. */
function bundledSettings(name: string): WrittenSettings {
  const [source] = readProblemFolder(findProblem(name), [PROBLEM_FILE]);
  return contentsOf(parseDocument(textOf(source!.bytes)!))!;
}

export function bundledTitle(name: string): string {
  return asText(bundledSettings(name).title);
}

/** The limits of the bundled problems that this one extends. */
function inheritedLimits({ extends: base }: WrittenSettings): Limits {
  if (typeof base !== 'string' || !bundledProblems().includes(base)) return {};
  const written = bundledSettings(base);
  return { ...inheritedLimits(written), ...written.limits };
}

function taskDefaults({ kind }: Problem): Limits {
  const schemas = Object.entries((kind.keys?.limits ?? {}) as Record<string, { default?: unknown }>);
  return Object.fromEntries(schemas.map(([key, schema]) => [key, schema.default]));
}

function setKey(document: Document, section: string, key: string, value: unknown): void {
  if (!isMap(document.get(section)))
    document.set(section, document.createNode(contentsOf(document)?.[section as 'limits'] ?? {}));
  document.setIn([section, key], value);
}

function numberOf(typed: string, label: string): number {
  if (/^-?(\d+\.?\d*|\.\d+)(e\+?\d+)?$/i.test(typed.trim())) return Number(typed);
  throw new InputError(`${label} must be a number, such as 20 or 1.5, not "${typed}".`);
}

const LONGEST_TITLE = 200;

export function titleOf(typed: string): string {
  const title = asOneLine(typed);
  if (!title) throw new InputError('Give the assignment a title.');
  if (title.length > LONGEST_TITLE)
    throw new InputError(`A title can be ${LONGEST_TITLE} characters long at most.`);
  return title;
}

/** Writes the title into the files of a new assignment. A YAML file that cannot be parsed is left as it is. */
export function withTitle(files: readonly SourceFile[], title: string): readonly SourceFile[] {
  const read = (wanted: string) => {
    const file = files.find(({ path }) => path === wanted);
    return file && textOf(file.bytes);
  };
  const { file, document, written } = settingsFileOf(
    files.map(({ path }) => path),
    read,
  );
  if (!written || written.title === title) return files;
  document.set('title', title);
  return [
    ...files.filter(({ path }) => path !== file),
    { path: file, bytes: Buffer.from(document.toString(STYLE)) },
  ];
}
