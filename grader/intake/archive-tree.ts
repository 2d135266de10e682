/** Builds a tree of folders and files from the flat list of paths in a zip or tar. */
import { byName, type TreeEntry } from './entry.js';
import { isToolFolder } from './file-kinds.js';

interface Folder {
  readonly folders: Map<string, Folder>;
  readonly others: TreeEntry[];
}

/** A student's folder can lie inside two enclosing folders of a class zip. */
const STUDENT_FOLDER_DEPTH = 3;
/** A hand-in is refused well before this depth, so deeper folders need not take up memory. */
const MOST_DEPTH = 40;

/** The start of a path, up to and including its first folder of installed packages or of git's records. */
const BULKY_FOLDER = /^(?:.*?[/\\])??(?:node_modules|site-packages|\.git)[/\\]/s;

/**
 * Makes a filter that drops the paths inside a folder such as node_modules. It keeps one, to show that the folder
 * is there.
 */
export function bulkFilter(): (path: string) => boolean {
  const seen = new Set<string>();
  return (path) => {
    // A path that leads out of the archive is always kept, so that it is refused.
    const escapes = /(^|[/\\])\.\.([/\\]|$)/.test(path);
    const folder = escapes ? undefined : BULKY_FOLDER.exec(path)?.[0];
    if (folder === undefined) return true;
    if (seen.has(folder)) return false;
    seen.add(folder);
    return true;
  };
}

export function emptyFolder(): Folder {
  return { folders: new Map(), others: [] };
}

/** Adds a path to the tree. One that leads out of the archive is added as an `escape`, which is never opened. */
export function addPath(root: Folder, path: string, entryNamed: (name: string) => TreeEntry): void {
  const segments = path
    .split(/[/\\]/)
    .filter((segment) => segment !== '' && segment !== '.')
    .map((segment) => segment.slice(-255));
  if (segments.length === 0) return;
  const absolute = /^([A-Za-z]:)?[/\\]/.test(path);
  if (absolute || segments.includes('..')) {
    // The bad path is put in the folder before its first "..", so that in a class zip only that student's hand-in
    // is refused. It goes no deeper than a student's own folder can lie, or it could be passed over unseen.
    const depth = absolute ? 0 : segments.findIndex((name) => name === '..' || isToolFolder(name));
    folderAt(root, segments.slice(0, Math.min(depth, STUDENT_FOLDER_DEPTH))).others.push({
      kind: 'escape',
      name: path,
    });
  } else if (/[/\\]$/.test(path)) {
    folderAt(root, segments);
  } else {
    folderAt(root, segments.slice(0, -1)).others.push(entryNamed(segments.at(-1) ?? ''));
  }
}

function folderAt(root: Folder, segments: readonly string[]): Folder {
  let folder = root;
  for (const segment of segments.slice(0, MOST_DEPTH)) {
    const next = folder.folders.get(segment) ?? emptyFolder();
    folder.folders.set(segment, next);
    folder = next;
  }
  return folder;
}

export function entriesOf({ folders, others }: Folder): TreeEntry[] {
  const listed = [...folders].map(([name, folder]): TreeEntry => ({
    kind: 'folder',
    name,
    list: () => entriesOf(folder),
  }));
  // Some tools write a folder's own entry without its final slash.
  const files = others.filter(
    (entry) => !(entry.kind === 'file' && entry.size === 0 && folders.has(entry.name)),
  );
  return [...files, ...listed].sort(byName);
}
