/** Stores the results of slow searches in the build cache, so that each runs only once for a problem. */
import { readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../hash.js';
import { openCache } from '../run/cache.js';

const underWay = new Map<string, Promise<unknown>>();

/** `key` must hold all that the result depends on. The result is JSON, and a failure is not kept. */
export function cached<Result>(key: readonly string[], search: () => Promise<Result>): Promise<Result> {
  const file = join(openCache(), hashOf(['search', ...key]));
  const result =
    (underWay.get(file) as Promise<Result> | undefined) ??
    readOrSearch(file, search).finally(() => underWay.delete(file));
  underWay.set(file, result);
  return result;
}

async function readOrSearch<Result>(file: string, search: () => Promise<Result>): Promise<Result> {
  try {
    const kept = JSON.parse(readFileSync(file, 'utf8')) as Result;
    // The cache drops what has not been used for two weeks.
    utimesSync(file, new Date(), new Date());
    return kept;
  } catch {
    // The file is missing or damaged, so the search runs again.
  }
  const result = await search();
  try {
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(result));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // A full disk only means that the same search is run again.
  }
  return result;
}
