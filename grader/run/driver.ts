/**
 * Combines a hand-in with an instructor's driver, which is a program that calls the student's code. It finds the
 * student's files that take the place of the driver's starter files, and puts them where the driver expects them.
 */
import { posix } from 'node:path';
import { extensionOf, stemOf } from '../source-file.js';
import { listed } from '../text/words.js';
import { hasAuxiliaryName } from './entry-point.js';
import { namesDefinedIn, namesUsedBy } from './languages/definitions.js';
import { refersTo } from './languages/imports.js';
import type { Driver, StarterMatch, Source } from './languages/language.js';
import { ownsFile, type ConfiguredLanguage } from './languages/languages.js';
import { isNotebook, shownPath } from './notebook.js';

export type { Driver };

/** One way to build a hand-in with a driver. */
export interface DriverOverlay {
  readonly driver: Driver;
  readonly language: ConfiguredLanguage;
  /** The student's files, without those that the driver replaces. */
  readonly files: readonly Source[];
  /** The paths of the files that take the place of the starters. */
  readonly graded: readonly string[];
  /** Whether the student worked in a file of the starter's own name. */
  readonly isNamed: boolean;
  readonly notes: readonly string[];
}

export interface NoOverlay {
  readonly verdict: 'no-submission' | 'compile-error';
  readonly message: string;
}

/** Each further file that might hold the student's work costs a build and a trial. */
const MOST_FILES_TRIED = 4;

/** A driver, and for each of its starters the student's files that could take its place, the likeliest first. */
interface DriverMatches {
  readonly driver: Driver;
  readonly language: ConfiguredLanguage;
  readonly perStarter: readonly (readonly StarterMatch[])[];
}

/** The ways to build a hand-in with one of the drivers, the likeliest first. */
export async function overlaysOf(
  handedIn: readonly Source[],
  drivers: readonly Driver[],
  languages: readonly ConfiguredLanguage[],
): Promise<DriverOverlay[] | NoOverlay> {
  const written = handedIn.filter(({ text, bytes }) => bytes ?? text.trim() !== '');
  const best = await likeliestDriver(written, drivers, languages);
  if (!best) {
    const titles = listed(languages.map(({ title }) => title));
    const message = `This problem takes ${titles} only. Hand in ${drivers.map(starterNames).join(', or ')}.`;
    return { verdict: 'no-submission', message };
  }
  const { driver, language } = best;
  const [rivals, ...further] = best.perStarter;
  if (!rivals) return { verdict: 'compile-error', message: await whyNoFileFits(written, best) };

  return rivals.slice(0, MOST_FILES_TRIED).flatMap((first) => {
    const matches = [first];
    const isTaken = (file: Source) => matches.some(({ source }) => source === file);
    for (const others of further) {
      const free = others.find(({ source }) => !isTaken(source));
      if (free) matches.push(free);
    }
    // Another version of the same function is left out, because the linker would refuse a second definition.
    const isOtherVersion = (file: Source) =>
      !hasStarterName(first) &&
      rivals.some(({ source }) => source === file) &&
      !isTaken(file) &&
      !isNotebook(file) &&
      !refersTo(handedIn, stemOf(file.path));
    const layout = { driver, language, matches, files: handedIn.filter((file) => !isOtherVersion(file)) };
    return [inPlace(layout), moved(layout)].filter((each) => each !== undefined);
  });
}

/** Chooses the driver for the language that the student worked in. Undefined if no driver has that language. */
async function likeliestDriver(
  written: readonly Source[],
  drivers: readonly Driver[],
  languages: readonly ConfiguredLanguage[],
): Promise<DriverMatches | undefined> {
  const usable: DriverMatches[] = [];
  for (const driver of drivers) {
    const language = languages.find(({ name }) => name === driver.language)!;
    const sources = written.filter(({ path }) => ownsFile(language, path));
    const isOnlyAHeader = ({ path }: Source) =>
      language.headers?.includes(extensionOf(path)) &&
      !driver.starters.some((starter) => extensionOf(starter.path) === extensionOf(path));
    if (sources.every(isOnlyAHeader)) continue;
    const perStarter = await Promise.all(
      driver.starters.map((starter) => matchesFor(starter, sources, driver, language)),
    );
    usable.push({ driver, language, perStarter: perStarter.filter((matches) => matches.length > 0) });
  }
  return usable.sort((a, b) => rankOf(a) - rankOf(b))[0];
}

/** A lower rank is better. Edited work beats an untouched starter, and the starter's name beats any other name. */
function rankOf({ perStarter }: DriverMatches): number {
  const match = perStarter[0]?.[0];
  if (!match) return 3;
  if (isUntouched(match)) return 2;
  return hasStarterName(match) ? 0 : 1;
}

function starterNames({ starters }: Driver): string {
  return listed(starters.map(({ path }) => path));
}

async function whyNoFileFits(
  written: readonly Source[],
  { driver, language }: DriverMatches,
): Promise<string> {
  const held = written.map(({ path }) => shownPath(path));
  const needed = (await namesNeeded(driver.starters, driver, language)).map((name) => `"${name}"`);
  const lack = needed.length > 0 ? ` None of them defines ${listed(needed, 5)}.` : '';
  return `The hand-in must hold ${starterNames(driver)}, and it holds ${listed(held, 8)}.${lack}`;
}

/** The names that these starters define and the driver uses. */
async function namesNeeded(
  starters: readonly Source[],
  driver: Driver,
  language: ConfiguredLanguage,
): Promise<string[]> {
  const defined = await Promise.all(starters.map((starter) => namesDefinedIn(starter, language)));
  return namesUsedBy(driver, defined.flat()).filter((name) => name !== 'main');
}

function hasStarterName({ source, starter }: StarterMatch): boolean {
  return (
    stemOf(shownPath(source.path)).toLowerCase() === stemOf(starter.path).toLowerCase() &&
    extensionOf(source.path) === extensionOf(starter.path)
  );
}

function isUntouched({ source, starter }: StarterMatch): boolean {
  return source.text.replace(/\s+/g, '') === starter.text.replace(/\s+/g, '');
}

/** The student's files that could take the place of a starter, the likeliest first. */
async function matchesFor(
  starter: Source,
  sources: readonly Source[],
  driver: Driver,
  language: ConfiguredLanguage,
): Promise<StarterMatch[]> {
  const isDriversOwn = (source: Source) => driver.files.some(({ text }) => text === source.text);
  const isForAnotherStarter = (source: Source) =>
    driver.starters.some((other) => other !== starter && hasStarterName({ source, starter: other }));
  const candidates = sources
    .filter((source) => !isDriversOwn(source) && !isForAnotherStarter(source))
    .map((source) => ({ source, starter }))
    .sort(
      (a, b) =>
        Number(b.source.path === starter.path) - Number(a.source.path === starter.path) ||
        Number(isNotebook(a.source)) - Number(isNotebook(b.source)) ||
        a.source.path.length - b.source.path.length,
    );
  const edited = candidates.filter((match) => !isUntouched(match));
  const named = edited.filter(hasStarterName);

  // Most hand-ins leave no choice, and so do not pay for starting the parser.
  const isOnlyFile = sources.length === 1 && driver.starters.length === 1;
  const hasChoice = edited.length > named.length && !isOnlyFile;
  const best = hasChoice
    ? await definingMost(edited, await namesNeeded([starter], driver, language), language)
    : [];
  const defining = best.filter((match) => !named.includes(match));
  const likely = [...named, ...defining.filter(({ source }) => !hasAuxiliaryName(source.path))];
  if (likely.length > 0) return likely;
  if (defining.length > 0) return defining;

  // If only one file could be meant, it is graded even without the needed names, so that the student is told what it
  // lacks.
  const isProvided = ({ source }: StarterMatch) =>
    sources.length > 1 &&
    driver.files.some(({ path }) => posix.basename(path) === posix.basename(source.path));
  const own = driver.starters.length === 1 ? edited.filter((match) => !isProvided(match)) : [];
  const alike = own.filter(({ source }) => extensionOf(source.path) === extensionOf(starter.path));
  const notebooks = own.filter(({ source }) => isNotebook(source));
  return (
    [own, alike, notebooks].find((among) => among.length === 1) ?? candidates.filter(isUntouched).slice(0, 1)
  );
}

/** The files that define the most of the `needed` names, and at least one. */
async function definingMost(
  matches: readonly StarterMatch[],
  needed: readonly string[],
  language: ConfiguredLanguage,
): Promise<StarterMatch[]> {
  const counts: number[] = [];
  for (const { source } of matches) {
    const defined = new Set(await namesDefinedIn(source, language));
    counts.push(needed.filter((name) => defined.has(name)).length);
  }
  const most = Math.max(1, ...counts);
  return matches.filter((_, index) => counts[index] === most);
}

/** A choice of the student's files for a driver's starters, before any file is moved. */
interface Layout {
  readonly driver: Driver;
  readonly language: ConfiguredLanguage;
  readonly matches: readonly StarterMatch[];
  readonly files: readonly Source[];
}

/**
 * Leaves the student's files where they are, so that their imports keep working. Undefined if moving them is harmless,
 * or if the driver cannot reach them in place.
 */
function inPlace(layout: Layout): DriverOverlay | undefined {
  const { language, matches } = layout;
  const changesPackage = ({ source, starter }: StarterMatch) =>
    layout.files.length > 1 && language.packageOf?.(source) !== language.packageOf?.(starter);
  const displaced = matches.filter(
    (match) => match.source.path !== match.starter.path || changesPackage(match),
  );
  const couldBreak = ({ source, starter }: StarterMatch) =>
    changesPackage({ source, starter }) ||
    posix.dirname(source.path) !== posix.dirname(starter.path) ||
    [source, starter].some(({ path }) => refersTo(layout.files, stemOf(path)));
  if (!displaced.some(couldBreak) || displaced.some(({ source }) => clashIn(layout.driver, source)))
    return undefined;

  let { driver, files } = layout;
  for (const match of displaced) {
    const reached = language.reachInPlace?.(match, files, driver);
    if (!reached) return undefined;
    const added = reached.files ?? [];
    const isReplaced = (source: Source) =>
      added.some(({ path }) => path === source.path) ||
      (source !== match.source && isUntouched({ source, starter: match.starter }));
    files = [...files.filter((file) => !isReplaced(file)), ...added];
    driver = reached.driver ?? driver;
  }
  return underDriver(
    { ...layout, driver, files },
    matches.map(({ source }) => source),
  );
}

/**
 * Moves the student's files to the starters' paths. The files beside the first one move with it, so that it still finds
 * them.
 */
function moved(layout: Layout): DriverOverlay {
  const { source, starter } = layout.matches[0]!;
  const from = `${posix.dirname(source.path)}/`;
  const moves = (file: Source) => source.path !== starter.path && file.path.startsWith(from);
  const byPath = new Map<string, Source>();
  const put = (file: Source, path: string) => byPath.set(path, { ...file, path });
  const others = layout.files.filter((file) => layout.matches.every((match) => match.source !== file));
  for (const file of others.filter((each) => !moves(each))) put(file, file.path);
  for (const file of others.filter(moves))
    put(file, posix.join(posix.dirname(starter.path), file.path.slice(from.length)));
  for (const match of layout.matches) put(match.source, match.starter.path);
  return underDriver(
    { ...layout, files: [...byPath.values()] },
    layout.matches.map((match) => match.starter),
  );
}

/** The driver's file that has the same path as `file`, or that needs that path as a folder, or the reverse. */
function clashIn(driver: Driver, file: Source): Source | undefined {
  return driver.files.find(
    ({ path }) => `${path}/`.startsWith(`${file.path}/`) || file.path.startsWith(`${path}/`),
  );
}

/**
 * Finishes an overlay. The driver's files win any clash. `models` give the path and the package that each graded file
 * must have.
 */
function underDriver({ driver, language, matches, files }: Layout, models: readonly Source[]): DriverOverlay {
  const notes = matches
    .filter(({ source, starter }) => posix.basename(source.path) !== posix.basename(starter.path))
    .map(({ source, starter }) => `${shownPath(source.path)} was graded as ${starter.path}.`);
  const kept = files.flatMap((file) => {
    const clash = clashIn(driver, file);
    if (clash && clash.text !== file.text)
      notes.push(`The driver's ${clash.path} was used in place of yours.`);
    if (clash) return [];
    const model = models.find(({ path }) => path === file.path) ?? models[0]!;
    const fitted = ownsFile(language, file.path) ? language.underDriver?.(file, model) : undefined;
    if (fitted) notes.push(fitted.note);
    return [{ ...file, text: fitted?.text ?? file.text }];
  });
  const graded = models.map(({ path }) => path);
  return { driver, language, files: kept, graded, isNamed: hasStarterName(matches[0]!), notes };
}
