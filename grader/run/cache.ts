/** Manages the cache folder, in which builds are kept between runs, and the judge's temporary folders. */
import { accessSync, constants, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { readdir, rm, stat, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const DAY_MS = 24 * 60 * 60 * 1000;

const temporary = new Set<string>();

/** A new private folder that is removed by `discard`, or else when the process exits. */
export function temporaryFolder(parent = tmpdir()): string {
  if (!process.listeners('exit').includes(discardAll)) process.on('exit', discardAll);
  const folder = mkdtempSync(join(parent, 'flowjudge-'));
  temporary.add(folder);
  return folder;
}

export function discard(folder: string): void {
  temporary.delete(folder);
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A folder that cannot be removed must not make the judging fail.
  }
}

function discardAll(): void {
  temporary.forEach(discard);
}

/**
 * Gives the folder of builds, which is private because it holds students' code. If the home folder cannot be written
 * to, a temporary folder is used.
 */
export function openCache(): string {
  const folder = resolve(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'flowjudge', 'builds');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    return temporaryFolder();
  }
}

/** How long an unused entry of the cache is kept. A build is named by its hash, and a draft starts with "flowjudge-". */
function lifetimeMs(name: string): number {
  if (name.startsWith('flowjudge-')) return DAY_MS;
  return /^[0-9a-f]{40}$/.test(name) ? 14 * DAY_MS : Infinity;
}

/** Removes builds unused for two weeks, and the drafts that a killed judge left a day ago. */
export async function pruneCache(cache: string): Promise<void> {
  // A term's cache has thousands of builds, too many to look at for every self-check.
  const stamp = join(cache, 'pruned');
  const last = await stat(stamp).catch(() => undefined);
  if (last && Math.abs(Date.now() - last.mtimeMs) < DAY_MS) return;
  await writeFile(stamp, '');
  for (const name of await readdir(cache)) {
    const status = await stat(join(cache, name)).catch(() => undefined);
    if (status && Date.now() - status.mtimeMs > lifetimeMs(name))
      await rm(join(cache, name), { recursive: true, force: true });
  }
}
