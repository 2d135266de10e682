/**
 * Identifies this build of flowjudge by a hash of its files, so that a server and a worker can tell whether they would
 * judge alike.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { hashOf } from '../hash.js';
import { packagePath, packageVersion } from '../package-root.js';

/** The built code, and the files that it reads: helpers for each language, bundled problems and schemas. */
const FOLDERS = ['dist/grader', 'dist/reference', 'dist/problems', 'grader', 'problems', 'schemas'];
/**
 * Files that a checkout has and an installed package may lack: TypeScript, hidden files, Python's caches and editors'
 * backups.
 */
const NOT_ALWAYS_THERE = /\.ts$|(^|\/)(\.|__pycache__\/)|~$/;

let id: string | undefined;

/** Gives the version and the hash, such as "0.2.0+3f9c01d2ab47". */
export function buildId(): string {
  if (id !== undefined) return id;
  const root = packagePath();
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true }),
  )
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .filter((path) => !NOT_ALWAYS_THERE.test(path) && !isBundle(path))
    .sort();
  const hash = hashOf(paths.flatMap((path) => [path, readFileSync(join(root, path))]));
  return (id = `${packageVersion()}+${hash.slice(0, 12)}`);
}

/**
 * Bundles are left out of the hash. The web editor's bundle holds libraries, whose versions may differ between
 * installs, and packing rewrites index.js to load its bundle.
 */
function isBundle(path: string): boolean {
  return path === 'dist/grader/index.js' || path.startsWith('dist/grader/server/web/assets/');
}
