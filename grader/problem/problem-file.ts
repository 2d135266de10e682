/** Parses problem.yaml, and gives its errors their line numbers. schemas/problem.schema.json describes each key. */
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type YAMLError } from 'yaml';
import type { DeliveryKeys } from '../delivery/settings.js';
import { InputError, messageOf, type ErrorAt } from '../input-error.js';
import type { Feedback } from '../result/result.js';
import type { RunLimits } from '../run/settings.js';
import type { GeneratorCall } from '../tasks/task.js';
import { TASKS } from '../tasks/tasks.js';
import { decodeText } from '../text/decode.js';
import { suggest } from '../text/words.js';
import { bundledProblems } from './folder.js';
import type { Group, Problem } from './problem.js';

const FORMAT_VERSION = 1;

export type GenerateEntry = Partial<Omit<GeneratorCall, 'error'>> & { readonly size?: number };

export interface GroupEntry extends Partial<Group> {
  readonly name: string;
  readonly samples?: boolean;
  readonly generate?: readonly GenerateEntry[];
  readonly fresh?: readonly GenerateEntry[];
}

/** The task adds keys of its own to `input`, `answer` and `limits`. */
export interface ProblemFile {
  readonly title: string;
  readonly task?: string;
  readonly extends?: string;
  readonly entry?: string;
  readonly input?: DeliveryKeys['input'];
  readonly answer?: DeliveryKeys['answer'];
  readonly limits?: Partial<RunLimits>;
  readonly credit?: Problem['credit'];
  readonly feedback?: Feedback;
  readonly languages?: Problem['languages'];
  readonly groups?: readonly GroupEntry[];
  readonly omit?: readonly string[];
}

/** Returns the file's keys unchecked, because the schema depends on the task, and the task may be inherited. */
export function readProblemFile(bytes: Uint8Array, file: string) {
  const { data, errorAt } = readYaml(bytes, file);
  const { formatVersion: version, task, extends: extended } = (data ?? {}) as Record<string, unknown>;
  // The version is checked before the schema, which would only complain of keys that this version does not
  // know.
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw errorAt(
      ['formatVersion'],
      `this problem has format version ${version}, and this flowjudge reads up to ${FORMAT_VERSION}`,
      'Upgrade flowjudge.',
    );
  }
  const oneOf = (key: string, name: unknown, names: string[], what: string) => {
    if (typeof name !== 'string') return undefined;
    if (names.includes(name)) return name;
    throw errorAt([key], `"${name}" is not ${what}`, suggest(name, names));
  };
  return {
    data,
    errorAt,
    task: oneOf('task', task, [...TASKS.keys()], 'a task'),
    extended: oneOf('extends', extended, bundledProblems(), 'a bundled problem'),
  };
}

export function readYaml(bytes: Uint8Array, file: string): { data: unknown; errorAt: ErrorAt } {
  const lineCounter = new LineCounter();
  // YAML takes a no-break space, as pasted from a web page, for a letter.
  const text = decodeText(bytes, { file }).text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: 'silent' });
  const lineAt = (offset: number) => lineCounter.linePos(offset).line;

  const [error] = document.errors;
  if (error) {
    const { reason, remedy } = describeSyntaxError(error);
    throw new InputError(reason, { file, line: lineAt(error.pos[0]), remedy });
  }

  const errorAt: ErrorAt = (path, reason, remedy) => {
    let node: unknown = document.contents;
    let offset = document.contents?.range[0] ?? 0;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(document);
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step))
        : undefined;
      const marker = pair ? pair.key : isSeq(node) ? node.items[Number(step)] : undefined;
      if (!(isScalar(marker) || isMap(marker) || isSeq(marker) || isAlias(marker))) break;
      offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    return new InputError(reason, { file, line: lineAt(offset), remedy });
  };

  try {
    return { data: document.toJS(), errorAt };
  } catch (aliasError) {
    throw new InputError(messageOf(aliasError), { file, remedy: 'Put text that starts with * in quotes.' });
  }
}

const SYNTAX_ERRORS: Partial<Record<YAMLError['code'], { reason?: string; remedy: string }>> = {
  TAB_AS_INDENT: { reason: 'this line is indented with a tab', remedy: 'Indent with spaces.' },
  DUPLICATE_KEY: { reason: 'this key is given twice', remedy: 'Keep one of the two.' },
  MULTIPLE_DOCS: { reason: 'a second YAML document starts here', remedy: 'Remove the --- line.' },
  BAD_DQ_ESCAPE: { remedy: "Put text that holds a backslash in 'single quotes'." },
};

function describeSyntaxError({ code, message }: YAMLError): { reason: string; remedy: string } {
  return {
    reason: `this is not valid YAML: ${message}`,
    remedy: `Check the indentation here and on the line above, and put text that holds ": " in 'quotes'.`,
    ...SYNTAX_ERRORS[code],
  };
}
