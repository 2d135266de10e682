/** Checks problem.yaml against schemas/problem.schema.json, and puts the validator's errors in plain words. */
import { readFileSync } from 'node:fs';
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { InputError, type ErrorAt, type KeyPath } from '../input-error.js';
import { packagePath } from '../package-root.js';
import type { TaskKind } from '../tasks/task.js';
import { kindOf, TASKS } from '../tasks/tasks.js';
import { count, suggest } from '../text/words.js';
import type { ProblemFile } from './problem-file.js';

interface Schema {
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly items?: { readonly type?: string; readonly enum?: readonly unknown[] };
}

const MOST_MISTAKES = 10;
const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of "key: value" lines',
};

const published = JSON.parse(
  readFileSync(packagePath('schemas/problem.schema.json'), 'utf8'),
) as Required<Schema>;
const validators = new Map<TaskKind, ValidateFunction<ProblemFile>>();

/** The keys that a task adds to those of every problem. The published schema holds a copy for each task. */
export function taskSchema({ keys = {}, parts }: TaskKind): object {
  const names = Object.keys(parts);
  const section = (name: string, own = {}) => {
    const common = Object.keys(published.properties[name]?.properties ?? {}).map(
      (key) => [key, true] as const,
    );
    return {
      type: 'object',
      additionalProperties: false,
      properties: { ...own, ...Object.fromEntries(common) },
    };
  };
  const description = `What a program prints, in order, as in [${names.join(', ')}].`;
  const asked = {
    description,
    type: 'array',
    minItems: 1,
    uniqueItems: true,
    items: { enum: names },
  };
  const share = (part: string) =>
    [
      part,
      {
        description: `The share of a group that a right ${part} earns, in any unit.`,
        type: 'number',
        minimum: 0,
        maximum: 1e6,
      },
    ] as const;
  return {
    properties: {
      input: section('input', keys.input),
      answer: section('answer', { parts: asked, ...keys.answer }),
      limits: section('limits', keys.limits),
      credit: section('credit', Object.fromEntries(names.map(share))),
    },
  };
}

/** Throws one InputError that lists the mistakes, each with its line. */
export function checkSchema(data: unknown, task: string, errorAt: ErrorAt): ProblemFile {
  const kind = kindOf({ task });
  const common = Object.entries(published.properties).filter(([key]) => !TASKS.has(key));
  // Every command loads a problem, so the schema itself is checked by a test and not here.
  const options = {
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    meta: false,
    validateSchema: false,
    messages: false,
  };
  const validate =
    validators.get(kind) ??
    new Ajv({ ...options, code: { optimize: false } }).compile<ProblemFile>({
      ...published,
      properties: { ...Object.fromEntries(common), ...(kind.section && { [task]: kind.section }) },
      allOf: [taskSchema(kind)],
    });
  validators.set(kind, validate);
  if (validate(data)) return data;

  // A section that is not an object would be reported twice, by the task's schema and by the common one.
  const errors = (validate.errors ?? []).filter(
    ({ schemaPath }) => !/^#.allOf.0.properties.\w+.type$/.test(schemaPath),
  );
  const [first, ...others] = errors
    .filter((error) => !followsFromAnother(error, errors))
    .map((error) => describe(error, kind, errorAt))
    .sort((a, b) => (a.where.line ?? 0) - (b.where.line ?? 0));
  const unlisted = others.length + 1 - MOST_MISTAKES;
  const remedy = [
    first!.where.remedy,
    ...others.slice(0, MOST_MISTAKES - 1).map(({ message }) => message),
    unlisted > 0 && `… and ${unlisted} more.`,
  ];
  // Several mistakes may end in the same line of advice.
  const lines = new Set(remedy.filter(Boolean).join('\n').split('\n'));
  throw new InputError(first!.reason, { ...first!.where, remedy: [...lines].join('\n') });
}

/**
 * Whether an error only repeats another. A misspelt key is also a missing one, and a value of the wrong type is
 * also none of the choices.
 */
function followsFromAnother(error: ErrorObject, errors: readonly ErrorObject[]): boolean {
  const besides = (keyword: string) =>
    errors.filter((other) => other.keyword === keyword && other.instancePath === error.instancePath);
  if (error.keyword === 'propertyNames') return true;
  if (error.keyword === 'type') return besides('enum').length > 0;
  if (error.keyword !== 'required') return false;
  const meant = `Did you mean "${String(error.params.missingProperty)}"?`;
  return besides('additionalProperties').some((other) => suggestKey(other) === meant);
}

function suggestKey({ params, parentSchema }: ErrorObject): string {
  return suggest(String(params.additionalProperty), Object.keys((parentSchema as Schema).properties ?? {}));
}

/** The sections of problem.yaml that take this key. A key in the wrong place is often only indented wrongly. */
function sectionsTaking(key: string, kind: TaskKind): string[] {
  const { properties } = taskSchema(kind) as Required<Schema>;
  return Object.keys(properties).filter((section) => Object.hasOwn(properties[section]!.properties!, key));
}

function describe(error: ErrorObject, kind: TaskKind, errorAt: ErrorAt): InputError {
  const path: KeyPath = error.instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const params = error.params as Record<string, string | number | (string | number)[]>;
  const schema = error.parentSchema as Schema;
  const key = path.findLast((step) => !/^\d+$/.test(String(step)));
  const subject = key === undefined ? 'the file' : key === path.at(-1) ? `"${key}"` : `an item of "${key}"`;
  const must = (what: string, remedy = schema.description) =>
    errorAt(path, `${subject} must ${what}, ${show(error.data)}`, remedy);

  if (error.propertyName !== undefined) {
    const name = error.propertyName;
    return errorAt([...path, name], `"${name}" is not a valid name in ${subject}`, schema.description);
  }
  switch (error.keyword) {
    case 'additionalProperties': {
      const typed = String(params.additionalProperty);
      const place = key === undefined ? '' : ` in ${subject}`;
      const sections = path.length === 0 ? sectionsTaking(typed, kind) : [];
      const remedy =
        sections.length > 0 ? `Indent it under "${sections.join('" or "')}".` : suggestKey(error);
      return errorAt([...path, typed], `unknown key "${typed}"${place}`, remedy);
    }
    case 'required': {
      const missing = String(params.missingProperty);
      return errorAt(path, `${subject} has no "${missing}"`, schema.properties?.[missing]?.description);
    }
    case 'enum': {
      const choices = [params.allowedValues].flat().map(String);
      const guess = typeof error.data === 'string' ? /^Did.*/.exec(suggest(error.data, choices)) : null;
      return must(`be one of ${choices.join(', ')}`, guess?.[0]);
    }
    case 'type': {
      const types = [params.type].flat().map((type) => TYPE_WORDS[String(type)]);
      const quoted = typeof error.data === 'string' && /^(-?[\d.]+|true|false)$/.test(error.data);
      // YAML reads {input} without quotes as a key with no value.
      const placeholder = /^\{"(\w+)":null\}$/.exec(JSON.stringify(error.data))?.[1];
      const wanted = `be ${types.join(' or ')}`;
      if (placeholder) return must(wanted, `Put it in quotes: '{${placeholder}}'`);
      const listsWords = schema.items?.type === 'string' || schema.items?.enum !== undefined;
      if (listsWords && typeof error.data === 'string')
        return must(wanted, `Put it in brackets: [${error.data.split(/[\s,]+/).join(', ')}]`);
      return quoted && !types.includes('a list') ? must(wanted, 'Remove the quotes.') : must(wanted);
    }
    case 'minimum':
      return must(`be at least ${String(params.limit)}`);
    case 'exclusiveMinimum':
      return must(`be more than ${String(params.limit)}`);
    case 'maximum':
      return must(`be at most ${String(params.limit)}`);
    case 'minItems':
      return must(`have at least ${count(Number(params.limit), 'item')}`);
    case 'maxItems':
      return must(`have at most ${String(params.limit)} items`);
    case 'uniqueItems':
      return errorAt(
        [...path, Number(params.j)],
        `${subject} lists the same thing twice`,
        'Keep one of the two.',
      );
    default:
      return errorAt(path, `${subject} cannot be ${brief(error.data)}`, schema.description);
  }
}

function show(value: unknown): string {
  return value === null ? 'but it is empty' : `not ${brief(value)}`;
}

function brief(value: unknown): string {
  if (typeof value === 'object' && value !== null && !isFlatList(value)) {
    return TYPE_WORDS[Array.isArray(value) ? 'array' : 'object']!;
  }
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function isFlatList(value: object): boolean {
  return Array.isArray(value) && value.every((item) => typeof item !== 'object');
}
