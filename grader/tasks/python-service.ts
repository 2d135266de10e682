/**
 * One sandboxed Python process that answers many requests, so that calling an instructor's code does not cost a
 * process each time. kit/python/flowjudge_service.py is the other end.
 */
import { execFileSync } from 'node:child_process';
import { chmodSync, constants, openSync } from 'node:fs';
import { createServer, Socket } from 'node:net';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { hashOf } from '../hash.js';
import { messageOf } from '../input-error.js';
import { discard, temporaryFolder } from '../run/cache.js';
import { findTool } from '../run/host-tools.js';
import type { Runner } from '../run/runner.js';
import type { SourceFile } from '../source-file.js';
import { buildForInstructor, describeEnding, instructorRunner, packagedFile } from './programs.js';
import type { ProblemFolder } from './task.js';

export interface PythonService {
  /** A hash of all its code. */
  readonly fingerprint: string;
  /** Requests are answered in turn. Rejects with the Python error, or with how the process ended. */
  ask<Result>(operation: string, args: object, onProgress?: (share: number) => void): Promise<Result>;
}

interface Message {
  readonly started?: true;
  readonly progress?: number;
  readonly result?: unknown;
  readonly error?: string;
}

interface Process {
  send(request: string, onProgress?: (share: number) => void): Promise<unknown>;
  isAlive(): boolean;
  stop(): void;
}

/** A process that has had no request for this long is stopped. The next request starts a new one. */
const IDLE_MS = 60_000;
/**
 * A process that is silent for this long during a request is stopped. Python limits the CPU time of each call, but
 * that would not catch a call that sleeps for ever.
 */
const SILENCE_MS = 300_000;
/** The process may serve a whole course, so its own time limit is in effect infinite. Each request has a limit. */
const LIFETIME_MS = 1e9;

/** Processes are shared by fingerprint, because a server loads a problem anew for each private seed. */
const running = new Map<string, { process?: Process; queue: Promise<unknown>; idle?: NodeJS.Timeout }>();

/** The first of the files is the script that calls `serve`. Nothing starts before the first request. */
export function pythonService(own: readonly SourceFile[], folder: ProblemFolder): PythonService {
  const files = [
    ...own,
    packagedFile('grader/tasks/kit/python/flowjudge_service.py'),
    packagedFile('grader/tasks/kit/python/flowjudge.py'),
  ];
  const fingerprint = hashOf(files.flatMap(({ path, bytes }) => [path, bytes]));
  return {
    fingerprint,
    ask<Result>(operation: string, args: object, onProgress?: (share: number) => void) {
      const shared = running.get(fingerprint) ?? { queue: Promise.resolve() };
      running.set(fingerprint, shared);
      clearTimeout(shared.idle);
      const answered = shared.queue.then(async () => {
        if (!shared.process?.isAlive()) shared.process = await start(files, folder);
        return shared.process.send(JSON.stringify([operation, args]), onProgress) as Promise<Result>;
      });
      const queue = answered
        .catch(() => {})
        .then(() => {
          if (shared.queue !== queue) return;
          const retire = () => {
            running.delete(fingerprint);
            shared.process?.stop();
          };
          shared.idle = setTimeout(retire, IDLE_MS).unref();
        });
      shared.queue = queue;
      return answered;
    },
  };
}

async function start(files: readonly SourceFile[], { languages }: ProblemFolder): Promise<Process> {
  // The process lives long and mostly waits, so it must not hold one of the runner's cores.
  const runner: Runner = { ...(await instructorRunner()), schedule: (job) => job() };
  const python = { mounts: languages.python?.mounts };
  const program = await buildForInstructor(files, files[0]!.path, { python }, runner);
  const pipeFolder = temporaryFolder(runner.cache);
  const pipes = process.platform === 'win32' ? windowsPipe(pipeFolder) : fifos(pipeFolder);

  let waiting: { receive(message: Message): void; fail(reason: string): void } | undefined;
  let ending: string | undefined;
  function end(reason: string): void {
    if (ending !== undefined) return;
    ending = reason;
    waiting?.fail(reason);
    pipes.close();
    void program.close().finally(() => discard(pipeFolder));
  }

  /** Waits for the message that ends a request. Its timer is what keeps the judge's process alive meanwhile. */
  const reply = (isFirst: boolean, onProgress?: (share: number) => void) =>
    new Promise<unknown>((resolve, reject) => {
      const silence = setTimeout(() => end('it stopped answering'), SILENCE_MS);
      const settle = (error: string | undefined, result?: unknown) => {
        clearTimeout(silence);
        waiting = undefined;
        if (error === undefined) resolve(result);
        else reject(new Error(error));
      };
      waiting = {
        fail: settle,
        receive({ started, progress, result, error }) {
          // The sandbox runs a program again if it crashed for lack of stack, and the request is then lost.
          if (started && !isFirst) return end('it crashed');
          if (progress === undefined) return settle(error, result);
          silence.refresh();
          onProgress?.(progress);
        },
      };
    });

  const started = reply(true);
  void pipes.streams.then(({ replies }) =>
    createInterface({ input: replies })
      .on('line', (line) => waiting?.receive(JSON.parse(line) as Message))
      .on('error', (error) => end(messageOf(error))),
  );
  const limits = { cpuLimitMs: LIFETIME_MS, wallLimitMs: LIFETIME_MS, strict: true };
  program.run('', { args: pipes.paths, pipeFolder, once: true, ...limits }).then(
    (outcome) => end(`it ${describeEnding(outcome.ending)}\n${outcome.stderr.slice(-600)}`.trim()),
    (error: unknown) => end(messageOf(error)),
  );
  await started;
  const { requests } = await pipes.streams;
  return {
    send(request, onProgress) {
      requests.write(`${request}\n`);
      return reply(false, onProgress);
    },
    isAlive: () => ending === undefined,
    stop: () => end('it was stopped'),
  };
}

interface Pipes {
  /** The path of the pipe for requests, and then that of the pipe for replies. */
  readonly paths: readonly string[];
  readonly streams: Promise<{ readonly requests: Socket; readonly replies: Socket }>;
  close(): void;
}

/** A program's standard streams are files, so it is reached through named pipes in a folder that only it can see. */
function fifos(folder: string): Pipes {
  const paths = [join(folder, 'requests'), join(folder, 'replies')];
  execFileSync(findTool(['mkfifo'], ['/usr/bin', '/bin']) ?? 'mkfifo', ['-m', '666', ...paths]);
  chmodSync(folder, 0o711);
  // Opened for both reading and writing, a pipe does not wait for its other end.
  const [requests, replies] = paths.map((path, index) => {
    const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    return new Socket({ fd, readable: index === 1, writable: index === 0 }).on('error', () => {}).unref();
  }) as [Socket, Socket];
  const close = () => [requests, replies].forEach((pipe) => pipe.destroy());
  return { paths, streams: Promise.resolve({ requests, replies }), close };
}

function windowsPipe(folder: string): Pipes {
  const path = `\\\\.\\pipe\\${basename(folder)}`;
  const server = createServer().listen(path).unref();
  const connected = new Promise<Socket>((resolve) =>
    server.once('connection', (pipe) => resolve(pipe.on('error', () => {}).unref())),
  );
  return {
    paths: [path, path],
    streams: connected.then((pipe) => ({ requests: pipe, replies: pipe })),
    close() {
      server.close();
      void connected.then((pipe) => pipe.destroy());
    },
  };
}
