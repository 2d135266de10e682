/** Lists the files for a copy of this flowjudge that needs only Node, so that the autograder judges just as it does. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { packagePath } from '../../package-root.js';

export interface Copy {
  /** The file's path in the copy, with forward slashes. */
  readonly path: string;
  readonly from: string;
}

/** The folder submissions/ is left out, because it holds right programs. */
const OWN_FOLDERS = ['dist', 'grader', 'problems', 'schemas'];
/** The libraries that only the server loads. */
const UNUSED_LIBRARIES = /^(libsql|openid-client|jose)$/;
const NEVER_RUN = /\.(d\.[cm]?ts|map)$/;

export function judgeFiles(): Copy[] {
  const own = OWN_FOLDERS.flatMap((folder) => filesIn(packagePath(folder), folder)).filter(
    ({ path }) => !path.endsWith('.ts'),
  );
  const top = ['package.json', 'LICENSE'].map((path) => ({ path, from: packagePath(path) }));
  return [...top, ...own, ...libraryFiles()];
}

/** Each library goes to the top of node_modules, unless another version of it is in the way. */
function libraryFiles(): Copy[] {
  const placed = new Map<string, string>();
  const queue = [{ folder: packagePath(), scopes: [''] }];
  for (const { folder, scopes } of queue) {
    for (const { name, from } of dependenciesOf(folder)) {
      const nearest = scopes.map((scope) => placed.get(`${scope}node_modules/${name}`)).findLast(Boolean);
      if (nearest === from) continue;
      const above = nearest === undefined ? [''] : scopes;
      const path = `${above.at(-1)}node_modules/${name}`;
      placed.set(path, from);
      queue.push({ folder: from, scopes: [...above, `${path}/`] });
    }
  }
  return [...placed].flatMap(([path, from]) => filesIn(from, path));
}

function dependenciesOf(folder: string): { name: string; from: string }[] {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const { dependencies = {}, optionalDependencies = {} } = JSON.parse(manifest) as Partial<
    Record<string, object>
  >;
  // Optional dependencies are binaries for one platform. setup.sh fetches the right one if it is missing
  // here.
  const binaries = Object.keys(optionalDependencies).filter((name) => name.endsWith('/linux-x64'));
  return [...Object.keys(dependencies), ...binaries]
    .filter((name) => folder !== packagePath() || !UNUSED_LIBRARIES.test(name))
    .flatMap((name) => {
      const from = findLibrary(name, folder);
      if (!from && !binaries.includes(name)) throw new Error(`the library ${name} is not installed`);
      return from ? [{ name, from }] : [];
    });
}

function findLibrary(name: string, folder: string): string | undefined {
  const candidate = join(folder, 'node_modules', name);
  if (existsSync(candidate)) return realpathSync(candidate);
  return dirname(folder) === folder ? undefined : findLibrary(name, dirname(folder));
}

function filesIn(folder: string, path: string): Copy[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => !NEVER_RUN.test(file) && !file.split(sep).includes('node_modules'))
    .sort()
    .map((file) => ({ path: `${path}/${file.replaceAll(sep, '/')}`, from: join(folder, file) }))
    .filter(({ from }) => statSync(from, { throwIfNoEntry: false })?.isFile());
}
