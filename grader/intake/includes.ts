/** Mends `#include` lines whose file names work only on the student's own machine. */
import { posix } from 'node:path';
import { groupBy } from '../group-by.js';
import { INCLUDE, isCFamily } from '../run/languages/c-sources.js';
import type { CollectedFile } from './collected.js';

const MOST_INCLUDES = 20_000;

/** `#include "Lib\GRAPH.H"` works on Windows, and any #include may name a file that was renamed here. */
export function fixIncludes(files: readonly CollectedFile[], notes: string[]): CollectedFile[] {
  const paths = new Set(files.map(({ path }) => path));
  const spellings = files.flatMap(({ path, writtenAs }) =>
    [path, writtenAs].map((spelling) => ({ loose: `/${spelling.toLowerCase()}`, path })),
  );
  const byName = groupBy(spellings, ({ loose }) => posix.basename(loose));

  /** The one file that `name` can mean. Undefined if the compiler finds it anyway, or if it could mean several. */
  function meant(folder: string, name: string): string | undefined {
    if (paths.has(posix.join(folder, name))) return undefined;
    const wanted = name.normalize().replace(/\\+/g, '/').toLowerCase();
    const namesakes = byName.get(posix.basename(wanted)) ?? [];
    const inPlace = posix.join('/', folder.toLowerCase(), wanted);
    const beside = namesakes.filter(({ loose }) => loose === inPlace);
    const matches =
      beside.length > 0 ? beside : namesakes.filter(({ loose }) => loose.endsWith(`/${wanted}`));
    const [found, ...rivals] = new Set(matches.map(({ path }) => path));
    // A right name in another folder is for the compiler's search path to find.
    return rivals.length > 0 || `/${found}`.endsWith(`/${name}`) ? undefined : found;
  }

  let seen = 0;
  return files.map((file) => {
    if (!isCFamily(file.path)) return file;
    const folder = posix.dirname(file.path);
    const text = file.text.replace(INCLUDE, (line, start: string, name: string) => {
      const found = line.endsWith('"') && ++seen <= MOST_INCLUDES && meant(folder, name);
      if (!found) return line;
      const mended = posix.relative(`/${folder}`, `/${found}`);
      notes.push(`In ${file.path}, #include "${name}" was read as "${mended}".`);
      return `${start}"${mended}"`;
    });
    return { ...file, text };
  });
}
