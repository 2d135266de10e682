/** Tells from a file's name whether it is source, an archive, or something that a system or a tool left behind. */
import { LANGUAGES } from '../run/languages/languages.js';
import { extensionOf, stemOf } from '../source-file.js';
import { anyOf } from '../text/patterns.js';
import type { TreeEntry } from './entry.js';

export const NOTEBOOK = '.ipynb';
const SOURCES = [
  ...LANGUAGES.flatMap(({ extensions, headers = [] }) => [...extensions, ...headers]),
  NOTEBOOK,
];
const OTHER_ARCHIVES = /\.(rar|7z|tar(\.\w+)?|t[gbx]z2?|gz|bz2|xz|zst|zipx)$/i;

const SYSTEM_FILE = /^(\..*|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini|Icon\r|~\$.*)$/is;
const TOOL_FOLDER = anyOf(
  [
    /^(\..*|__MACOSX|__pycache__)$/,
    /^(node_modules|site-packages|venv|.*\.egg-info)$/, // Installed packages
    /^(CMakeFiles|cmake-build-.*|nbproject|.*\.dSYM|.*\.xcodeproj)$/, // Build tools and editors
  ],
  'is',
);
/** A file that only a generator of documentation or coverage reports writes. */
const GENERATED_PAGE = anyOf([
  /^(element-list|package-list|allclasses.*\.html)$/, // Javadoc
  /^(doxygen\.css|searchindex\.js|global\.html)$/, // Doxygen, Sphinx and JSDoc
  /^(coverage_html.*\.js|prettify\.js|jacoco-resources)$/, // coverage.py, Istanbul and JaCoCo
]);

export interface IntakeOptions {
  /** Source extensions that the problem adds, with the dot. */
  readonly extensions?: readonly string[];
}

export function sourceExtensions({ extensions = [] }: IntakeOptions): ReadonlySet<string> {
  return new Set([...SOURCES, ...extensions.map((extension) => extension.toLowerCase())]);
}

/** The name without what an editor added: "main.py" for "main.py.txt" and "main.py.py". Undefined if no source. */
export function sourceName(name: string, extensions: ReadonlySet<string>): string | undefined {
  const trimmed = name.replace(/[\s.]+$/, '');
  const outer = extensionOf(trimmed);
  const inner = extensionOf(stemOf(trimmed));
  if (extensions.has(inner) && (outer === '.txt' || outer === inner)) return stemOf(trimmed);
  return extensions.has(outer) ? trimmed : undefined;
}

/** Whether a build may need the file, such as go.mod, though it is not source. */
export function isCompanion(name: string): boolean {
  return LANGUAGES.some(({ companions }) => companions?.test(name));
}

export function isZip(name: string): boolean {
  return extensionOf(name) === '.zip';
}

/**
 * Whether it is an archive that can be opened. Canvas calls a second hw.tar.gz "hw.tar-1.gz", so any .gz may be a
 * tar.
 */
export function isArchive(name: string): boolean {
  return /\.(zip|tar|tgz|gz)$/i.test(name);
}

export function isOtherArchive(name: string): boolean {
  return OTHER_ARCHIVES.test(name);
}

/** A file's name without its extensions: "ada" for "ada.py", "ada.py.txt" and "ada.tar.gz". */
export function withoutExtension(name: string, extensions: ReadonlySet<string>): string {
  const whole = sourceName(isZip(name) ? stemOf(name) : name, extensions) ?? name;
  return (isOtherArchive(whole) ? whole.replace(OTHER_ARCHIVES, '') : stemOf(whole)) || name;
}

/** Whether an entry is hidden or was left by an operating system. It is never a hand-in. */
export function isSystemFile({ kind, name }: TreeEntry): boolean {
  return kind !== 'escape' && SYSTEM_FILE.test(name);
}

/** Whether a folder belongs to a tool, and so never holds a student's own code. */
export function isToolFolder(name: string): boolean {
  return TOOL_FOLDER.test(name);
}

/** Whether a folder usually holds what a build made, but a student may use the same name for code. */
export function isBuildFolder(name: string): boolean {
  return /^(build|out|obj|target|dist|debug|release|x64|x86|coverage|htmlcov|javadoc)$/i.test(name);
}

/** The folders of a Python environment. They are picked out, because the student's files may lie beside them. */
export function environmentFolders(entries: readonly TreeEntry[]): TreeEntry[] {
  if (!entries.some(({ name }) => name === 'pyvenv.cfg' || name === 'conda-meta')) return [];
  return entries.filter(({ name }) =>
    /^(bin|lib|lib64|scripts|include|share|etc|library|tools)$/i.test(name),
  );
}

/** Whether a folder holds generated documentation or a coverage report, whose scripts are not the student's. */
export function holdsGeneratedPages(entries: readonly TreeEntry[]): boolean {
  return entries.some(({ name }) => GENERATED_PAGE.test(name));
}
