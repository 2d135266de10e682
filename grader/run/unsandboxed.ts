/**
 * Runs programs where there is no sandbox. They still get a clean environment, a scratch folder, and the limits that
 * the system can enforce.
 */
import { spawn } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { discard, temporaryFolder } from './cache.js';
import { cleanEnvironment, MB, SOURCES } from './session.js';
import type { Ending, Outcome, SandboxSession, SessionPlan } from './session.js';
import { supervise, supervisorArguments } from './supervised.js';

/** This many characters of standard error are kept, half from its beginning and half from its end. */
const KEPT_ERRORS = 32 * 1024;

/**
 * On Linux the supervisor enforces the limits on time, memory, output and processes. Without it, elapsed time stands in
 * for CPU time.
 */
export async function openUnsandboxed(
  plan: SessionPlan,
  supervisor: string | undefined,
  { demote, offline }: { readonly demote: boolean; readonly offline: boolean },
): Promise<SandboxSession> {
  const paths = { program: plan.folder, scratch: temporaryFolder() };
  if (demote) chmodSync(paths.scratch, 0o1777);
  const { PATH = '', SystemRoot } = process.env;
  const options = {
    cwd: plan.compiling ? join(plan.folder, SOURCES) : paths.scratch,
    env: {
      ...cleanEnvironment(plan, paths, PATH),
      ...(SystemRoot && { SystemRoot, TEMP: paths.scratch, TMP: paths.scratch }),
    },
  };
  const command = plan.command(paths);
  const session: SandboxSession = supervisor
    ? await supervise(
        [
          supervisor,
          ...(offline ? ['--offline'] : []),
          ...supervisorArguments(demote ? 'demoted' : 'exposed', plan, paths.scratch),
          ...command,
        ],
        options,
        plan,
      )
    : {
        run: (input, cpuMs) => runUnsupervised(plan, command, options, input, cpuMs),
        close: () => Promise.resolve(),
      };
  return { ...session, close: () => session.close().finally(() => discard(paths.scratch)) };
}

async function runUnsupervised(
  { limits, inputFile, answerFile, background }: SessionPlan,
  command: readonly string[],
  options: { readonly cwd: string; readonly env: Record<string, string> },
  input: string,
  timeMs: number,
): Promise<Outcome> {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'in'), inputFile ? '' : input);
  if (inputFile) {
    mkdirSync(dirname(join(options.cwd, inputFile)), { recursive: true });
    writeFileSync(join(options.cwd, inputFile), input);
  }
  const stdin = openSync(join(folder, 'in'), 'r');
  const stdout = openSync(join(folder, 'out'), 'w+');
  const isPosix = process.platform !== 'win32';
  // macOS refuses a stack above its hard limit, "unlimited" included.
  const raiseStack = `ulimit -S -s ${limits.stackMb * 1024} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"; exec "$@"`;
  const [file, ...args] = isPosix ? ['/bin/sh', '-c', raiseStack, 'sh', ...command] : command;
  const began = performance.now();
  const child = spawn(file!, args, { ...options, stdio: [stdin, stdout, 'pipe'], detached: isPosix });

  let stopped: Ending | undefined;
  const kill = () => {
    try {
      if (child.pid) process.kill(isPosix ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // The program has already ended.
    }
  };
  const overflows = () => fstatSync(stdout).size > limits.outputMb * MB;
  const watch = setInterval(() => {
    if (overflows()) stopped ??= { kind: 'output' };
    else if (performance.now() - began > timeMs) stopped ??= { kind: 'wall' };
    if (stopped) kill();
  }, 20);
  process.on('exit', kill);
  if (background) for (const handle of [child, child.stderr as Socket, watch]) handle.unref();

  let stderr = '';
  let stderrBytes = 0;
  child.stderr!.on('data', (chunk: Buffer) => {
    stderrBytes += chunk.length;
    stderr += chunk.toString();
    if (stderr.length > KEPT_ERRORS)
      stderr = stderr.slice(0, KEPT_ERRORS / 2) + stderr.slice(-KEPT_ERRORS / 2);
  });

  try {
    const closed = new Promise((resolve) => child.on('close', resolve));
    const ending = await new Promise<Ending>((resolve, reject) => {
      child.on('error', reject).on('exit', (status, signal) => {
        resolve(signal ? { kind: 'signal', signal } : { kind: 'exit', status: status ?? 1 });
      });
    });
    const cpuMs = Math.round(performance.now() - began);
    clearInterval(watch);
    kill();
    // A child that left the process group may hold stderr open for ever.
    const giveUp = setTimeout(() => child.stderr!.destroy(), 200);
    await closed;
    clearTimeout(giveUp);
    if (overflows()) stopped = { kind: 'output' };
    const output = Buffer.alloc(overflows() ? 4096 : fstatSync(stdout).size);
    readSync(stdout, output, 0, output.length, 0);
    const streams = { stdout: output.toString(), stderr, stderrBytes };
    const outcome = {
      ending: stopped ?? ending,
      cpuMs,
      memoryKb: 0,
      ...streams,
      scratch: 'touched',
    } as const;
    if (!answerFile) return outcome;
    return withAnswerFile(outcome, options.cwd, answerFile, limits.outputMb);
  } finally {
    clearInterval(watch);
    process.off('exit', kill);
    [stdin, stdout].forEach((file) => closeSync(file));
    discard(folder);
  }
}

/** Puts the answer file in place of standard output. What the program printed joins standard error. */
function withAnswerFile(outcome: Outcome, folder: string, answerFile: string, outputMb: number): Outcome {
  const path = join(folder, answerFile);
  const written = statSync(path, { throwIfNoEntry: false });
  const unanswered = {
    ...outcome,
    stdout: '',
    stderr: (outcome.stdout + outcome.stderr).slice(-KEPT_ERRORS),
  };
  if (!written?.isFile()) return { ...unanswered, unwritten: answerFile };
  if (written.size > outputMb * MB) return { ...unanswered, ending: { kind: 'output' } };
  return { ...unanswered, stdout: readFileSync(path, 'utf8') };
}
