/**
 * Reads the exception and the student's line from a crash report of a runtime or a sanitizer. Only names and line
 * numbers are taken from the report.
 */
import { posix } from 'node:path';
import { oneLine } from '../text/printable.js';
import type { Language, Source } from './languages/language.js';
import { placeIn, type Place } from './notebook.js';
import { SOURCES } from './session.js';

/** A line of one of the student's files. */
export interface SourceLine extends Place {
  /** The line itself, from the source. */
  readonly code: string;
}

export interface Crash {
  readonly exception?: string;
  readonly at?: SourceLine;
}

export function readTraceback(
  stderr: string,
  { traceback }: Pick<Language, 'traceback'>,
  files: readonly Source[],
): Crash {
  if (!traceback) return {};
  const exception = [...stderr.matchAll(traceback.exception)].at(-1)?.slice(1).find(Boolean);
  if (!exception) return {};
  const frames = traceback.frame ? [...stderr.matchAll(traceback.frame)] : [];
  return {
    exception: oneLine(exception),
    at: firstOwnLine(traceback.innermostLast ? frames.reverse() : frames, files),
  };
}

/**
 * The first frame that is a line of one of `files`. Each frame is a match whose groups are a path and a line number.
 */
export function firstOwnLine(
  frames: readonly RegExpExecArray[],
  files: readonly Source[],
): SourceLine | undefined {
  for (const [, written = '', number] of frames) {
    const named = posix.normalize(`/${written.replaceAll('\\', '/')}`);
    const isLibrary = /\/(usr|lib|lib64|site-packages)\//.test(named) && !named.includes(`/${SOURCES}/`);
    if (isLibrary) continue;
    // A runtime gives a file's whole path, or only its name.
    const source =
      files
        .filter(({ path }) => named.endsWith(`/${path}`))
        .sort((a, b) => b.path.length - a.path.length)[0] ??
      files.find(({ path }) => `/${path}`.endsWith(named));
    const code = source?.text.split('\n')[Number(number) - 1];
    if (source && code !== undefined)
      return { ...placeIn(source, Number(number)), code: oneLine(code.trim(), 160) };
  }
  return undefined;
}

export function describeLine({ file, line }: Place): string {
  return `line ${line} of ${file}`;
}
