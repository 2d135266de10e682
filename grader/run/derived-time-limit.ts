/**
 * Works out the time limit of a Kattis package that states none, as a multiple of the time of its slowest accepted
 * program. Timing those programs is slow, so it waits until a submission exceeds the minimum limit, and the result is
 * cached.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../hash.js';
import type { SourceFile } from '../source-file.js';
import type { Executable } from './executable.js';
import type { Runner } from './runner.js';

export interface TimeLimitBasis {
  /** The files of each accepted program. */
  readonly programs: readonly (readonly SourceFile[])[];
  /** The inputs on which they are timed. */
  readonly inputs: readonly Uint8Array[];
  readonly multiplier: number;
}

/** An accepted program that needs longer than this here sets no limit. */
const LONGEST_RUN_MS = 120_000;
const LONGEST_LIMIT_MS = 600_000;

type Build = (files: readonly SourceFile[]) => Promise<Executable | undefined>;

/**
 * Times the accepted programs, and rounds the limit up to whole seconds. A program that cannot be built on this machine
 * is not counted, and neither is a run that fails.
 */
async function timedLimitMs({ programs, inputs, multiplier }: TimeLimitBasis, build: Build): Promise<number> {
  let slowestMs = 0;
  for (const files of programs) {
    const program = await build(files).catch(() => undefined);
    if (!program) continue;
    try {
      for (const input of inputs) {
        const { ending, cpuMs } = await program.run(Buffer.from(input).toString(), {
          cpuLimitMs: LONGEST_RUN_MS,
          strict: true,
        });
        if (ending.kind !== 'exit' || ending.status !== 0) break;
        slowestMs = Math.max(slowestMs, cpuMs);
      }
    } finally {
      await program.close();
    }
  }
  return Math.min(LONGEST_LIMIT_MS, Math.ceil((slowestMs * multiplier) / 1000) * 1000);
}

function derivedLimitMs(basis: TimeLimitBasis, build: Build, runner: Runner): Promise<number> {
  const sources = basis.programs.flat().flatMap(({ path, bytes }) => [path, bytes]);
  const file = join(
    runner.cache,
    hashOf(['time limit', String(basis.multiplier), ...sources, ...basis.inputs]),
  );
  return runner.once(file, async () => {
    const kept = existsSync(file) ? Number(readFileSync(file, 'utf8')) : 0;
    if (kept > 0) return kept;
    const limitMs = await timedLimitMs(basis, build);
    writeFileSync(file, String(limitMs));
    return limitMs;
  });
}

/**
 * Wraps a program so that its `cpuLimitMs` rises to the derived limit when a run first exceeds it. That run is then
 * repeated.
 */
export function withDerivedTimeLimit(
  program: Executable,
  basis: TimeLimitBasis,
  build: Build,
  runner: Runner,
): Executable {
  let limitMs = program.cpuLimitMs;
  let derived: Promise<number> | undefined;
  return {
    ...program,
    get cpuLimitMs() {
      return limitMs;
    },
    async run(input, options = {}) {
      if (options.cpuLimitMs !== undefined) return program.run(input, options);
      const triedMs = limitMs;
      const outcome = await program.run(input, { ...options, cpuLimitMs: triedMs });
      if (outcome.cpuMs <= triedMs) return outcome;
      limitMs = Math.max(triedMs, await (derived ??= derivedLimitMs(basis, build, runner)));
      return limitMs > triedMs && outcome.ending.kind === 'cpu'
        ? program.run(input, { ...options, cpuLimitMs: limitMs })
        : outcome;
    },
  };
}
