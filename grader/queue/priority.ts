/**
 * Lowers the priority of the server's child processes, so that pages stay quick when every core is busy. Time limits
 * are on CPU time, so students' programs lose nothing by it.
 */
import { writeFileSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';

/** How much nicer than the server a child is. Five steps leave it a third of the share of a core. */
const STEPS = { low: 5, lowest: 10 };

export function lowerPriority(pid: number, level: keyof typeof STEPS): void {
  try {
    const niceness = Math.min(19, getPriority() + STEPS[level]);
    setPriority(pid, niceness);
    // Linux shares the cores between sessions first, and a detached child has a session of its own.
    writeFileSync(`/proc/${pid}/autogroup`, String(niceness), { flag: 'r+' });
  } catch {
    // If the system does not allow this, the only cost is slower pages.
  }
}
