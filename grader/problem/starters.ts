/** Chooses the starter code that a problem hands out. */
import { posix } from 'node:path';
import { InputError } from '../input-error.js';
import { languagesOf } from '../run/languages/languages.js';
import type { SourceFile } from '../source-file.js';
import { writeStarters, type Starter } from '../starter-code/write-starters.js';
import { decodeText } from '../text/decode.js';
import { suggest } from '../text/words.js';
import { findProblem, readProblemFolder } from './folder.js';
import type { Problem } from './problem.js';

/**
 * Returns the problem's own starters. Without any, it returns those of the task's standard problem if they fit, or
 * else generated ones.
 */
export function startersOf(problem: Problem): Starter[] {
  const { drivers, task, kind, delivery, sequence } = problem;
  if (drivers.length > 0)
    return drivers.flatMap(({ language, starters }) =>
      starters.map(({ path, text }) => ({ language, fileName: path, text })),
    );
  const own = startersAmong(problem.files, problem);
  if (own.length > 0) return own;
  const standard = task.isStandard && !Object.values(delivery).some(Boolean) && kind.standard;
  const bundled = standard
    ? startersAmong(readProblemFolder(findProblem(standard.problem), ['starters']), problem)
    : [];
  return bundled.length > 0 || !task.formats ? bundled : writeStarters(task.formats, delivery, sequence);
}

/** What a student needs to begin: the starters, and the files of their drivers. */
export function starterFiles(problem: Problem, wanted: string | undefined): SourceFile[] {
  const starters = chooseStarters(problem, wanted);
  const provided = problem.drivers
    .filter((driver) => starters.some(({ language }) => language === driver.language))
    .flatMap(({ files }) =>
      files.map(({ path, text, bytes }) => ({ path, bytes: bytes ?? Buffer.from(text) })),
    );
  const files = [
    ...starters.map(({ fileName, text }) => ({ path: fileName, bytes: Buffer.from(text) })),
    ...provided,
  ];
  return [...new Map(files.map((file) => [file.path, file])).values()];
}

/** Returns all the starters, or those of one language, which may be given by its name, its title or its extension. */
export function chooseStarters(problem: Problem, wanted: string | undefined): Starter[] {
  const starters = startersOf(problem);
  if (starters.length === 0) {
    throw new InputError(`the problem "${problem.name}" has no starter code.`, {
      remedy: "Put some in the problem's starters/ folder.",
    });
  }
  if (wanted === undefined) return starters;
  const word = wanted.toLowerCase();
  const language = languagesOf(problem.languages).find(({ name, title, extensions }) =>
    [name, title.toLowerCase(), extensions[0]?.slice(1)].includes(word),
  );
  const chosen = starters.filter((starter) => starter.language === language?.name);
  if (chosen.length > 0) return chosen;
  throw new InputError(`there is no starter code in "${wanted}".`, {
    remedy: suggest(wanted, [...new Set(starters.map((starter) => starter.language))]),
  });
}

function startersAmong(files: readonly SourceFile[], problem: Problem): Starter[] {
  const languages = languagesOf(problem.languages);
  const languageOf = (path: string) =>
    languages.find(({ extensions }) => extensions.includes(posix.extname(path).toLowerCase()));
  return languages.flatMap((language) =>
    files
      .filter(({ path }) => posix.dirname(path) === 'starters' && languageOf(path) === language)
      .map(({ path, bytes }) => ({
        language: language.name,
        fileName: posix.basename(path),
        text: decodeText(bytes).text,
      })),
  );
}
