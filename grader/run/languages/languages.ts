/** The table of bundled languages, and a problem's changes to it. */
import { extensionOf } from '../../source-file.js';
import type { LanguageSettings } from '../settings.js';
import { c, cpp } from './c-family.js';
import { customLanguage } from './custom.js';
import { go } from './go.js';
import { java } from './java.js';
import type { Language } from './language.js';
import { javascript, typescript } from './node.js';
import { python } from './python.js';
import { rust } from './rust.js';

export const LANGUAGES: readonly Language[] = [c, cpp, java, python, javascript, typescript, rust, go];
export const BUNDLED_LANGUAGES = LANGUAGES.map(({ name }) => name);

export interface ConfiguredLanguage extends Language {
  readonly settings: LanguageSettings;
}

/** The languages of a problem. Those that it adds come first, so that they can claim a bundled language's extension. */
export function languagesOf(all: Readonly<Record<string, LanguageSettings>>): ConfiguredLanguage[] {
  const bundled = new Map(LANGUAGES.map((language) => [language.name, language]));
  const names = [...Object.keys(all).filter((name) => !bundled.has(name)), ...bundled.keys()];
  return names.map((name) => {
    const settings = all[name] ?? {};
    const base = bundled.get(name);
    const language = base && !settings.compile && !settings.run ? base : customLanguage(name, settings, base);
    const { extensions = language.extensions, timeFactor = language.timeFactor } = settings;
    return { ...language, extensions, timeFactor, settings };
  });
}

/** The source extensions that a problem adds. */
export function addedExtensions(all: Readonly<Record<string, LanguageSettings>>): string[] {
  return Object.values(all).flatMap(({ extensions = [] }) => extensions);
}

/** Whether a file is one of this language's sources or headers. */
export function ownsFile({ extensions, headers = [] }: Language, path: string): boolean {
  return [...extensions, ...headers].includes(extensionOf(path));
}

/** The languages that students may use. A problem with drivers takes only the languages that have one. */
export function languagesTaken({
  languages,
  drivers = [],
}: {
  readonly languages: Readonly<Record<string, LanguageSettings>>;
  readonly drivers?: readonly { readonly language: string }[];
}): ConfiguredLanguage[] {
  return languagesOf(languages).filter(
    ({ name }) => drivers.length === 0 || drivers.some(({ language }) => language === name),
  );
}
