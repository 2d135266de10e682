/** The child process in which submissions are judged. judge-process.ts starts it, and it ends when its parent does. */
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../input-error.js';
import { loadProblem } from '../problem/load-problem.js';
import type { Problem } from '../problem/problem.js';
import { discard } from '../run/cache.js';
import { constrainRunners, createRunner, type Runner } from '../run/runner.js';
import type { JudgeReply } from './backend.js';
import type { ChildMessage, ParentMessage } from './judge-process.js';
import { judgeWork } from './judge-work.js';
import { unpackProblem, type Payload } from './payload.js';

/** A problem that the parent has sent. It is unpacked, and loaded with the parent's seed, when it is first needed. */
interface SentProblem {
  readonly payload: Payload;
  unpacked?: ReturnType<typeof unpackProblem>;
  problem?: Problem;
}

const sentProblems = new Map<string, SentProblem>();
let started: { runner: Promise<Runner>; folder: string } | undefined;
let stopping = false;

function report(message: ChildMessage): void {
  // Nothing is reported while stopping, because a program that the stop killed has no verdict. Errors are ignored,
  // since sending fails only when the parent has gone.
  if (!stopping) process.send?.(message, undefined, {}, () => {});
}

/**
 * Loads a problem, after writing any of its files that are missing: the system may empty a temporary folder while the
 * server runs.
 */
function loadFrom(sent: SentProblem, root: string, ownSeed?: string): Problem {
  const { name, seed, fingerprint, files } = (sent.unpacked ??= unpackProblem(sent.payload));
  const folder = join(root, sent.payload.hash, name);
  for (const { path, bytes } of files) {
    const file = join(folder, path);
    if (statSync(file, { throwIfNoEntry: false })?.size === bytes.length) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes);
  }
  const problem = loadProblem(folder, { seed: ownSeed ?? seed });
  if (ownSeed === undefined && problem.fingerprint !== fingerprint)
    throw new Error(`this flowjudge has other files for ${name} than the sender's`);
  return problem;
}

async function handle(order: ParentMessage): Promise<JudgeReply | undefined> {
  switch (order.kind) {
    case 'start': {
      const { settings, folder } = order;
      constrainRunners({ requireSandbox: settings.sandbox === 'required', hide: [...settings.hide, folder] });
      started = { runner: createRunner(settings), folder };
      await started.runner;
      return undefined;
    }
    case 'judge': {
      const { problem, forget } = order;
      const sent: SentProblem =
        typeof problem === 'string' ? sentProblems.get(problem)! : { payload: problem };
      sentProblems.set(sent.payload.hash, sent);
      if (forget && sentProblems.delete(forget)) discard(join(started!.folder, forget));
      const runner = await started!.runner;
      const onProgress = (done: number, total: number) =>
        report({ ticket: order.ticket, kind: 'progress', progress: { done, total } });
      onProgress(0, 0);
      const { folder } = started!;
      const seeded = (seed: string) => loadFrom(sent, folder, seed);
      return judgeWork(order.work, (sent.problem ??= loadFrom(sent, folder)), seeded, runner, { onProgress });
    }
  }
}

async function stop(): Promise<void> {
  if (stopping) return;
  stopping = true;
  try {
    if (started) discard(started.folder);
    await (await started?.runner)?.close();
  } finally {
    process.exit();
  }
}

process.on('message', (order: ParentMessage) => {
  const ticket = order.kind === 'start' ? 0 : order.ticket;
  handle(order).then(
    (judged) => report({ ticket, kind: 'done', judged }),
    (error: unknown) => {
      const fault = error instanceof InputError && ticket === 0 ? error : undefined;
      report({ ticket, kind: 'failed', reason: fault?.reason ?? messageOf(error), where: fault?.where });
    },
  );
});
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, () => void stop());
