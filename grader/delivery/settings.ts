/**
 * Checks the keys of problem.yaml that say how an input reaches a program and how its answer leaves it. They are
 * the same for every task.
 */
import { declaredArguments, type Delivery } from '../run/executable.js';
import type { Sample } from '../run/trial.js';
import type { DeclaredKeys } from '../tasks/task.js';
import { suggest } from '../text/words.js';

export interface DeliveryKeys {
  readonly input?: {
    readonly via?: 'stdin' | 'file';
    readonly file?: string;
    readonly args?: string | readonly (string | number)[];
    readonly cases?: 'count' | 'until-end';
    readonly end?: string | number;
  };
  readonly answer?: { readonly file?: string; readonly pattern?: string };
}

/** How several cases share one input. */
export interface Sequence {
  readonly counted: boolean;
  /** The tokens of the line after the last case. */
  readonly end: readonly string[];
}

export function resolveDelivery({
  own,
  declared: { input, answer },
  errorAt,
}: DeclaredKeys<DeliveryKeys>): Delivery {
  if (input?.file !== undefined && own.input?.via === 'stdin')
    throw errorAt(
      ['input', 'via'],
      `the input is in "${input.file}", not on standard input`,
      'Remove "via" or "file".',
    );
  if (input?.file !== undefined && input.file.toLowerCase() === answer?.file?.toLowerCase())
    throw errorAt(
      ['answer', 'file'],
      'the input and the answer cannot share a file',
      'Give one another name.',
    );
  const delivery = { asFile: input?.via === 'file', inputFile: input?.file, answerFile: answer?.file };
  if (input?.args === undefined) return delivery;

  const argumentTemplate =
    typeof input.args === 'string' ? (input.args.match(/\S+/g) ?? []) : input.args.map(String);
  const used = placeholdersIn(argumentTemplate);
  const unknown = used.find((name) => !PLACEHOLDERS.includes(name));
  if (unknown)
    throw errorAt(['input', 'args'], `${unknown} is not a known placeholder`, suggest(unknown, PLACEHOLDERS));
  const terminal = used.find((name) => name === '{s}' || name === '{t}');
  if (terminal && input.cases)
    throw errorAt(
      ['input', 'args'],
      `${terminal} belongs to one case, and a run holds several`,
      'Remove it, or remove "cases".',
    );
  const unusedName = input.file?.toLowerCase() === 'output.txt' ? 'answer.txt' : 'output.txt';
  const answerFile = answer?.file ?? (used.includes('{output}') ? unusedName : undefined);
  return { ...delivery, answerFile, argumentTemplate };
}

const PLACEHOLDERS = ['{input}', '{output}', '{s}', '{t}'];

function placeholdersIn(words: readonly string[]): string[] {
  return words.flatMap((word) => word.match(/\{\w+\}/g) ?? []);
}

/** The first placeholder in a problem's arguments for which a case has no value. */
export function unfilledPlaceholder(delivery: Delivery, { placeholders }: Sample): string | undefined {
  return placeholdersIn(declaredArguments({ ...delivery, placeholders }, ''))[0];
}

export function resolveSequence({
  declared: { input, answer },
  errorAt,
}: DeclaredKeys<DeliveryKeys>): Sequence | undefined {
  if (input?.cases)
    return { counted: input.cases === 'count', end: String(input.end ?? '').match(/\S+/g) ?? [] };
  const remedy = 'Write "cases: until-end" or "cases: count" under "input", or remove it.';
  if (input?.end !== undefined)
    throw errorAt(
      ['input', 'end'],
      '"end" follows the last of several cases, and a run holds only one',
      remedy,
    );
  if (answer?.pattern?.includes('{case}'))
    throw errorAt(['answer', 'pattern'], '{case} counts several cases, and a run holds only one', remedy);
  return undefined;
}
