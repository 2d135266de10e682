/** The languages and starters that the Submit page's editor offers, and conversions between its text and an upload. */
import { isUtf8 } from 'node:buffer';
import type { Problem } from '../../problem/problem.js';
import { startersOf } from '../../problem/starters.js';
import { languagesTaken } from '../../run/languages/languages.js';
import { extensionOf, stemOf } from '../../source-file.js';
import type { Starter } from '../../starter-code/write-starters.js';
import { refusal } from '../refusal.js';
import type { Upload } from '../store/submissions.js';
import { field } from './site.js';

const LARGEST_EDITED_BYTES = 200_000;

/** Typed code has no file name to tell its language by, so the student picks one. */
export interface LanguageChoice {
  readonly name: string;
  readonly label: string;
  readonly fileName: string;
  readonly extensions: readonly string[];
  readonly starter?: string;
}

/** What is in the editor. `language` is the `fileName` of a choice. */
export interface Draft {
  readonly code: string;
  readonly language: string;
}

const starterCache = new WeakMap<Problem, readonly Starter[]>();

/** A problem's starters, which are written once for each version of it. */
export function cachedStarters(problem: Problem): readonly Starter[] {
  if (!starterCache.has(problem)) starterCache.set(problem, startersOf(problem));
  return starterCache.get(problem)!;
}

export function languageChoices(problem: Problem): LanguageChoice[] {
  const starters = cachedStarters(problem);
  return languagesTaken(problem)
    .map(({ name, title, trivialProgram, extensions }) => {
      const own = starters.filter(({ language }) => language === name);
      return {
        name,
        label: title,
        fileName: `${trivialProgram ? stemOf(trivialProgram.path) : 'main'}${extensions[0] ?? ''}`,
        extensions,
        // The editor holds one file.
        starter: own.length === 1 ? own[0]!.text : undefined,
      };
    })
    .sort((a, b) => a.label.localeCompare(b.label, 'en'));
}

/** Gives an upload as the editor's text. Undefined for what the editor cannot hold unchanged, such as a zip or a notebook. */
export function draftOf({ fileName, bytes }: Upload, choices: readonly LanguageChoice[]): Draft | undefined {
  const choice = choices.find(({ extensions }) => extensions.includes(extensionOf(fileName)));
  if (!choice || bytes.length > LARGEST_EDITED_BYTES || bytes.includes(0) || !isUtf8(bytes)) return undefined;
  return { code: new TextDecoder().decode(bytes), language: choice.fileName };
}

export function typedUpload(form: unknown, choices: readonly LanguageChoice[]): Upload {
  const code = field(form, 'code');
  if (!code.trim()) throw refusal(400, 'Choose a file, or paste your code.');
  const choice = choices.find(({ fileName }) => fileName === field(form, 'language'));
  if (!choice) throw refusal(400, 'Choose the language of your code.');
  return { fileName: choice.fileName, bytes: Buffer.from(code.replaceAll('\r\n', '\n')) };
}
