import { existsSync, mkdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pruneCache } from '../../grader/run/cache.js';
import { tempFolder } from '../support/folders.js';

const daysAgo = (days) => new Date(Date.now() - days * 24 * 60 * 60 * 1000);

test('old builds and drafts are removed, at most once a day', async () => {
  const cache = tempFolder();
  const made = (name, days) => {
    mkdirSync(join(cache, name));
    utimesSync(join(cache, name), daysAgo(days), daysAgo(days));
    return () => existsSync(join(cache, name));
  };
  const entries = [
    made('a'.repeat(40), 15),
    made('b'.repeat(40), 13),
    made('flowjudge-draft', 2),
    made('supervisor-1', 99),
  ];
  await pruneCache(cache);
  expect(entries.map((exists) => exists())).toEqual([false, true, false, true]);

  const later = made('c'.repeat(40), 15);
  await pruneCache(cache);
  expect(later()).toBe(true);
  utimesSync(join(cache, 'pruned'), daysAgo(2), daysAgo(2));
  await pruneCache(cache);
  expect(later()).toBe(false);
});
