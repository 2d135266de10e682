/**
 * Saves each result of `grade` as soon as it is known, under a hash of all that it depends on. So a batch that was
 * killed resumes, and a regrade judges only what changed. A submission whose saved result cannot be read is judged again.
 */
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../hash.js';
import type { Submission } from '../intake/submission.js';
import { writeAtomically } from '../output/write.js';
import type { Problem } from '../problem/problem.js';
import { buildId } from '../queue/build-id.js';
import type { Judged } from '../result/result.js';

const SAVED_RESULTS = '.flowjudge-saved';

export interface Saved extends Judged {
  /** The version of the compiler or interpreter that was used. */
  readonly toolchain: string;
}

export interface SavedResults {
  keyOf(submission: Submission): string;
  read(key: string): Saved | undefined;
  write(key: string, saved: Saved): void;
  /** Removes the results whose keys were not asked for. */
  dropUnused(): void;
}

export function savedResults(outFolder: string, problem: Problem): SavedResults {
  const folder = join(outFolder, SAVED_RESULTS);
  mkdirSync(folder, { recursive: true });
  const circumstances = hashOf([buildId(), problem.fingerprint]);
  const used = new Set<string>();
  return {
    keyOf({ files, ...rest }) {
      const key = `${hashOf([circumstances, JSON.stringify(rest), ...files.flatMap(({ path, bytes }) => [path, bytes])])}.json`;
      used.add(key);
      return key;
    },
    read(key) {
      try {
        const saved = JSON.parse(readFileSync(join(folder, key), 'utf8')) as Saved;
        return Array.isArray(saved.result.tests) ? saved : undefined;
      } catch {
        return undefined;
      }
    },
    write: (key, saved) => writeAtomically(join(folder, key), [JSON.stringify(saved)]),
    dropUnused() {
      for (const name of readdirSync(folder))
        if (!used.has(name)) rmSync(join(folder, name), { force: true });
    },
  };
}
