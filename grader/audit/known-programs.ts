/** Reads the programs whose verdicts are known: the bundled ones, which declare theirs in a first comment, and a problem's own. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Submission } from '../intake/submission.js';
import { packagePath } from '../package-root.js';
import { pathsIn, readProblemFolder } from '../problem/folder.js';
import { VERDICTS, type Verdict } from '../verdict.js';

export interface KnownProgram {
  /** The program's file name. */
  readonly name: string;
  readonly about: string;
  readonly expect: Verdict;
  /** The diagnosis that it should get. */
  readonly mistake?: string;
  /** The one group in which it may run out of time. */
  readonly mayLose?: string;
  /** The group to try first, to save time where the mistake is a rare one. */
  readonly lookIn?: string;
  /** Whether it can take tests that are larger than those of the standard problem. */
  readonly anySize: boolean;
  /** The name of a problem on whose large tests it must run out of time. */
  readonly tooSlowFor?: string;
  readonly submission: Submission;
}

const KEYS = ['expect', 'mistake', 'may-lose', 'look-in', 'size', 'too-slow-for'];

/** Reads a folder of bundled programs. The right ones come first, and each kind is sorted by name. */
export function readKnownPrograms(path: string): KnownProgram[] {
  const folder = packagePath(path);
  return readdirSync(folder)
    .filter((name) => /^[a-z][\w-]*\.[a-z]+$/.test(name))
    .sort()
    .map((name) => knownProgram(name, readFileSync(join(folder, name))))
    .sort((a, b) => Number(b.expect === 'accepted') - Number(a.expect === 'accepted'));
}

export function knownProgram(name: string, bytes: Uint8Array): KnownProgram {
  const header = /^(?:(?:#|\/\/) .*\r?\n)*/.exec(new TextDecoder().decode(bytes))![0];
  const [about = '', ...lines] = [...header.matchAll(/ (.*)/g)].map((match) => match[1]!);
  const declared = new Map<string, string>();
  for (const line of lines) {
    const [key = '', value] = line.split(': ');
    if (!KEYS.includes(key) || !value)
      throw new Error(`the known program ${name} has a stray header: ${line}`);
    declared.set(key, value);
  }
  const expect = VERDICTS.find((verdict) => verdict === declared.get('expect'));
  if (!expect) throw new Error(`the known program ${name} declares no verdict`);
  return {
    name,
    about,
    expect,
    mistake: declared.get('mistake'),
    mayLose: declared.get('may-lose'),
    lookIn: declared.get('look-in'),
    anySize: declared.get('size') === 'any',
    tooSlowFor: declared.get('too-slow-for'),
    submission: { id: name, files: [{ path: name, bytes }], notes: [] },
  };
}

const FOLDERS = {
  accepted: 'accepted',
  wrong_answer: 'wrong-answer',
  time_limit_exceeded: 'time-limit',
  run_time_error: 'runtime-error',
} as const;

/** The programs in a problem's own submissions/ folder, which are sorted by verdict as in a Kattis package. */
export function ownPrograms(folder: string): KnownProgram[] {
  return Object.entries(FOLDERS).flatMap(([verdict, expect]) =>
    pathsIn(folder, `submissions/${verdict}`).map((path) => {
      const name = posix.basename(path);
      const files = readProblemFolder(folder, [path]).map((file) => ({
        ...file,
        path: posix.relative(posix.dirname(path), file.path),
      }));
      return { name, about: '', expect, anySize: true, submission: { id: name, files, notes: [] } };
    }),
  );
}
