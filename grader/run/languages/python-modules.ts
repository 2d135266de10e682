/** Works out how a hand-in's Python files are imported: from which folders, and under which names. */
import { delimiter, posix } from 'node:path';
import { stemOf } from '../../source-file.js';
import { SOURCES } from '../session.js';
import type { StarterMatch, Source } from './language.js';

/** Every import searches each folder on the path, so a hand-in cannot add more than this many. */
const MOST_FOLDERS = 50;
const RELATIVE_IMPORT = /^[ \t]*from[ \t]+\./m;

interface PythonLayout {
  /** The name under which the file is started with -m. Undefined if it is started as a script. */
  readonly module?: string;
  /** The folder that holds the file's outermost package. */
  readonly root: string;
  /** Further folders to import from, the nearest first. */
  readonly folders: readonly string[];
}

/** The folders around a path, from the innermost to ".". */
function foldersAbove(path: string): string[] {
  return path === '.' ? [] : [posix.dirname(path), ...foldersAbove(posix.dirname(path))];
}

/** How to start `entry` so that imports work as they do in its student's editor, or after `pip install -e`. */
export function layoutOf(entry: Source, files: readonly Source[]): PythonLayout {
  const packages = new Set(
    files.filter(({ path }) => posix.basename(path) === '__init__.py').map(({ path }) => posix.dirname(path)),
  );
  const around = foldersAbove(entry.path);
  const root = around.find((folder) => !packages.has(folder));
  const inPackage = root !== undefined && root !== around[0];
  const moduleFrom = (folder: string) =>
    posix.relative(`/${folder}`, `/${entry.path}`).slice(0, -'.py'.length).split('/');
  let module = inPackage ? moduleFrom(root) : undefined;
  // Relative imports work only inside a package. If there is none, the folder of the sources serves as one.
  if (!inPackage && RELATIVE_IMPORT.test(entry.text)) module = [SOURCES, ...moduleFrom('.')];

  const parents = files.filter(({ path }) => path.endsWith('.py')).flatMap(({ path }) => foldersAbove(path));
  const roots = parents.filter((folder) => !packages.has(folder)).sort((a, b) => a.length - b.length);
  return {
    module: module?.some((name) => name.includes('.')) ? undefined : module?.join('.'),
    root: inPackage ? root : '.',
    folders: [...new Set([...around, ...roots])]
      .filter((folder) => folder !== '.' && !folder.includes(delimiter))
      .slice(0, MOST_FOLDERS),
  };
}

const IMPORT_LINES = /^[ \t]*(?:import|from)\b.*/gm;

/** The first line of a module that the judge wrote. */
export const FORWARDER = "# The judge added this, so that the driver's import finds the student's file.";

/** A module under the starter's name that imports the student's file where it lies, and hands on what it defines. */
export function forwarderTo({ source, starter }: StarterMatch, files: readonly Source[]): Source {
  const wanted = starter.path.slice(0, -'.py'.length);
  // A folder of that name must stay importable as a package.
  const isPackage = files.some(({ path }) => path.startsWith(`${wanted}/`) && path.endsWith('.py'));
  const path = isPackage ? `${wanted}/__init__.py` : starter.path;
  const { module } = layoutOf(source, files);
  const stem = stemOf(source.path);
  const relativePath = posix.relative(`/${posix.dirname(path)}`, `/${source.path}`);
  const load = module
    ? [`_graded = _importlib.import_module(${JSON.stringify(module)})`]
    : [
        `_path = _os.path.join(_os.path.dirname(__file__), ${JSON.stringify(relativePath)})`,
        `_spec = _util.spec_from_file_location(${JSON.stringify(stem)}, _path)`,
        '_graded = _sys.modules[_spec.name] = _util.module_from_spec(_spec)',
        '_spec.loader.exec_module(_graded)',
      ];
  const forwarding = [
    FORWARDER,
    'import importlib as _importlib, importlib.util as _util, os as _os, sys as _sys',
    ...load,
  ];

  // The student's own module of that name stays, if their other files use it.
  const others = files.filter((file) => file.path !== path);
  const importsIt = ({ text }: Source) =>
    text.match(IMPORT_LINES)?.some((line) => line.split(/\W+/).includes(stemOf(path)));
  const own = files.find((file) => file.path === path);
  if (!isPackage && !(own && others.some(importsIt)))
    return { path, text: [...forwarding, '_sys.modules[__name__] = _graded\n'].join('\n') };
  const handOn =
    'globals().update({name: value for name, value in vars(_graded).items() if not name.startswith("__")})\n';
  return { path, text: [...(own ? [own.text] : []), ...forwarding, handOn].join('\n') };
}
