/** Makes the runner for a problem's hand-ins: a real one for programs, and one that runs nothing for work by hand. */
import type { Problem } from '../problem/problem.js';
import { createRunner, type Runner, type RunnerOptions } from '../run/runner.js';
import { handInOf } from '../tasks/hand-in.js';

/**
 * Hand-ins that do not run can be marked on a machine without a sandbox. Their runner refuses to start anything,
 * so it can truthfully report `sandboxed`: no program runs outside a sandbox.
 */
export async function runnerFor({ kind }: Problem, options: RunnerOptions): Promise<Runner> {
  if (handInOf(kind).runs) return createRunner(options);
  return {
    ...(await createRunner({ ...options, sandbox: 'off' })),
    sandboxed: true,
    sandboxFault: undefined,
    open: () => Promise.reject(new Error('this problem runs no programs')),
  };
}
