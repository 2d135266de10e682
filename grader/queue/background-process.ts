/**
 * Starts the server's child processes at a lower priority, so that pages stay quick when every core is busy.
 * Time limits are on CPU time, so students' programs lose nothing by it.
 */
import { fork, type ChildProcess } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { packagePath } from '../package-root.js';

/** How much nicer than the server a child is. Five steps leave it a third of the share of a core. */
const STEPS = { low: 5, lowest: 10 };

/** `script` is a path below dist/grader/. */
export function forkInBackground(script: string, priority: keyof typeof STEPS): ChildProcess {
  const child = fork(packagePath('dist', 'grader', script), {
    // The child is detached from the terminal, so that Ctrl-C reaches only its parent. Otherwise a program that
    // Ctrl-C killed would get a runtime error, and a version that was being checked would be recorded as broken.
    detached: process.platform !== 'win32',
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  if (child.pid !== undefined) lowerPriority(child.pid, priority);
  return child;
}

function lowerPriority(pid: number, level: keyof typeof STEPS): void {
  try {
    const niceness = Math.min(19, getPriority() + STEPS[level]);
    setPriority(pid, niceness);
    // Linux shares the cores between sessions first, and a detached child has a session of its own.
    writeFileSync(`/proc/${pid}/autogroup`, String(niceness), { flag: 'r+' });
  } catch {
    // If the system does not allow this, the only cost is slower pages.
  }
}
