/** Turns a program into fingerprints: the hashes of its k-grams, which are all its stretches of K tokens. */
import { WinnowFilter } from '@dodona/dolos-core';
import { sha256 } from '../hash.js';
import type { SourceFile } from '../source-file.js';
import { grammarOf } from './grammars.js';
import { tokenRuns, type CodeToken } from './tokens.js';

/** This many tokens are about a line and a half of code. */
const K = 14;
/** This is far more source than any assignment needs. What lies beyond it is a library or data. */
const MOST_BYTES = 300_000;

export interface SourceLines {
  readonly path: string;
  readonly text: string;
}

export interface Fingerprint {
  readonly hash: number;
  readonly file: SourceLines;
  /** Its first and last line, counted from 0. */
  readonly from: number;
  readonly to: number;
}

export interface Fingerprinted {
  /** The fingerprints, in the order of the text. */
  readonly fingerprints: readonly Fingerprint[];
  /** The grammar of the program's largest file. */
  readonly grammar?: string;
  /** The paths of source files that were too large to compare. */
  readonly leftOut: readonly string[];
}

/** Programs are short, so a window of 1 keeps every k-gram. */
const filter = new WinnowFilter(K, 1);

/** A file that is too short for a k-gram gets one fingerprint for all of it, so that its copies are found too. */
function wholeFingerprint(file: SourceLines, tokens: readonly CodeToken[]): Fingerprint[] {
  if (tokens.length === 0) return [];
  const hash = parseInt(sha256(tokens.map(({ kind }) => kind).join(' ')).slice(0, 12), 16);
  return [{ hash, file, from: tokens[0]!.line, to: tokens.at(-1)!.line }];
}

export async function fingerprint(files: readonly SourceFile[]): Promise<Fingerprinted> {
  const fingerprints: Fingerprint[] = [];
  const leftOut: string[] = [];
  let main: string | undefined;
  let room = MOST_BYTES;
  for (const { path, bytes } of files.toSorted((a, b) => a.bytes.length - b.bytes.length)) {
    const grammar = grammarOf(path);
    if (!grammar) continue;
    room -= bytes.length;
    const file = { path, text: new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n') };
    const runs = room < 0 ? undefined : await tokenRuns(file.text, grammar);
    if (!runs) {
      leftOut.push(path);
      continue;
    }
    main = grammar;
    if (runs.every((run) => run.length < K)) fingerprints.push(...wholeFingerprint(file, runs.flat()));
    for (const run of runs) {
      for (const { hash, start, stop } of filter.fingerprints(run.map(({ kind }) => kind)))
        fingerprints.push({ hash, file, from: run[start]!.line, to: run[stop]!.line });
    }
  }
  return { fingerprints, grammar: main, leftOut };
}
