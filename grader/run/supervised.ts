/**
 * Talks to the supervisor, a small C program (supervisor/supervisor.c) that runs and measures a command. This file
 * builds and starts it, sends it requests, and reads its replies.
 */
import { spawn } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import { join } from 'node:path';
import { getSystemErrorName } from 'node:util';
import { hashOf } from '../hash.js';
import { packagePath } from '../package-root.js';
import { discard, temporaryFolder } from './cache.js';
import { ask, findTool } from './host-tools.js';
import { MB } from './session.js';
import type { Ending, Outcome, SandboxSession, SessionPlan } from './session.js';

const PIECE_LENGTH = 1 << 20;

/** The supervisor's path. It is compiled on first use, so that installing flowjudge needs no compiler. */
export async function buildSupervisor(cache: string): Promise<string> {
  const sources = packagePath('grader/run/supervisor');
  const texts = readdirSync(sources)
    .sort()
    .map((name) => readFileSync(join(sources, name)));
  const binary = join(cache, `supervisor-${hashOf([process.arch, ...texts])}`);
  if (existsSync(binary)) return binary;

  const compiler = findTool(['cc', 'gcc', 'clang'], ['/usr/bin']);
  if (!compiler) throw new Error('its supervisor needs a C compiler (Debian: apt install gcc libc6-dev)');
  const draft = temporaryFolder(cache);
  try {
    // The supervisor is not optimised, since that takes five times as long and it spends its time in the kernel. -B
    // lets gcc find its assembler even if PATH has been narrowed.
    await ask(compiler, ['-B/usr/bin', '-o', join(draft, 'supervisor'), join(sources, 'supervisor.c')]);
    chmodSync(join(draft, 'supervisor'), 0o755);
    renameSync(join(draft, 'supervisor'), binary);
    return binary;
  } finally {
    discard(draft);
  }
}

export function supervisorArguments(
  mode: 'isolated' | 'exposed' | 'demoted',
  { limits, inputFile = '', answerFile = '' }: SessionPlan,
  scratch: string,
): string[] {
  const { memoryMb, stackMb, outputMb, scratchMb, processes } = limits;
  const numbers = [memoryMb * 1024, stackMb * 1024, outputMb * MB, scratchMb * MB, processes];
  return [mode, ...numbers.map((number) => String(Math.ceil(number))), scratch, inputFile, answerFile];
}

/** Starts a command that is the supervisor, or that runs it, and waits until the supervisor is ready. */
export async function supervise(
  [file, ...args]: readonly string[],
  options: { readonly cwd: string; readonly env: Record<string, string> },
  { answerFile, background }: Pick<SessionPlan, 'answerFile' | 'background'>,
): Promise<SandboxSession> {
  // The child is detached so that Ctrl-C ends only the judge. A program that got the signal would seem to have crashed.
  const child = spawn(file!, args, { ...options, detached: true });
  if (background) for (const handle of [child, ...(child.stdio.slice(0, 3) as Socket[])]) handle.unref();
  let complaint = '';
  let chunks: Buffer[] = [];
  let buffered = 0;
  let ended = false;
  let wake = () => {};

  child.stdin.on('error', () => {});
  child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
  child.stdout.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    buffered += chunk.length;
    wake();
  });
  const closed = new Promise<void>((resolve) => {
    child.on('error', (error) => (complaint += error.message));
    child.on('close', () => {
      ended = true;
      wake();
      resolve();
    });
  });

  async function waitForOutput(): Promise<void> {
    if (ended) throw new Error(complaint.trim() || 'the supervisor was stopped from outside');
    await new Promise<void>((resolve) => (wake = resolve));
  }

  async function readBytes(count: number): Promise<Buffer> {
    while (buffered < count) await waitForOutput();
    const all = chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks);
    buffered -= count;
    chunks = buffered > 0 ? [all.subarray(count)] : [];
    return all.subarray(0, count);
  }

  async function readLine(): Promise<string> {
    for (;;) {
      const end = (chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks)).indexOf('\n');
      if (end >= 0) return (await readBytes(end + 1)).toString('latin1', 0, end);
      await waitForOutput();
    }
  }

  /** A large input goes in pieces, so that it is never copied whole. */
  async function send(header: string, input: string): Promise<void> {
    let at = 0;
    for (; input.length - at > PIECE_LENGTH && !ended; header = '') {
      // A piece must not end between the two halves of a surrogate pair.
      const end = at + PIECE_LENGTH + Number(input.codePointAt(at + PIECE_LENGTH - 1)! > 0xffff);
      await new Promise((resolve) => child.stdin.write(header + input.slice(at, end), resolve));
      at = end;
    }
    child.stdin.write(header + input.slice(at));
  }

  await readLine();
  return {
    async run(input, cpuMs, wallMs) {
      await send(`${Math.ceil(cpuMs)} ${Math.ceil(wallMs)} ${Buffer.byteLength(input)}\n`, input);
      const [ending, code, cpuUs, memoryKb, scratch, stderrBytes, stdoutSent, stderrSent] = (
        await readLine()
      ).split(' ');
      const outputBytes = Math.max(0, Number(stdoutSent));
      const streams = await readBytes(outputBytes + Number(stderrSent));
      return {
        ending: endingOf(ending!, Number(code)),
        cpuMs: Math.round(Number(cpuUs) / 1000),
        memoryKb: Number(memoryKb),
        stdout: streams.toString('utf8', 0, outputBytes),
        stderr: streams.toString('utf8', outputBytes),
        ...(Number(stdoutSent) < 0 && { unwritten: answerFile }),
        stderrBytes: Number(stderrBytes),
        scratch: scratch as Outcome['scratch'],
      };
    },
    close() {
      child.stdin.end();
      return closed;
    },
  };
}

function endingOf(word: string, code: number): Ending {
  if (word === 'unstartable')
    throw new Error(`the command could not be started (${getSystemErrorName(-code)})`);
  if (word === 'starved') throw new Error('the machine is too busy to give the program its time');
  if (word === 'exit') return { kind: 'exit', status: code };
  if (word !== 'signal') return { kind: word as Exclude<Ending['kind'], 'exit' | 'signal'> };
  const signal = Object.entries(constants.signals).find(([, number]) => number === code)?.[0];
  return { kind: 'signal', signal: signal ?? `signal ${code}` };
}
