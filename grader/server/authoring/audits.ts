/**
 * Runs the audits that instructors start in the browser, one at a time, and stores each outcome with the audited
 * version.
 */
import { Mutex } from 'async-mutex';
import { messageOf } from '../../input-error.js';
import type { Progress } from '../../queue/backend.js';
import { notice } from '../../text/printable.js';
import type { Store } from '../store/database.js';
import { filesOf, recordAudit, type AuditReport, type VersionId } from '../store/versions.js';
import type { Assignments } from './assignments.js';

interface RunningAudit {
  readonly number: number;
  readonly stopper: AbortController;
  /** Undefined while this audit waits for another to finish. */
  progress?: Progress;
}

export function auditQueue(store: Store, assignments: Assignments) {
  const running = new Map<string, RunningAudit>();
  const turns = new Mutex();

  async function perform(version: VersionId, audit: RunningAudit): Promise<void> {
    const { signal } = audit.stopper;
    const onProgress = (progress: Progress) => void (audit.progress = progress);
    onProgress({ done: 0, total: 0 });
    // The server's seed is left out, since the report would print it.
    const report = await assignments
      .withFolder(version.problem, filesOf(store, version), (folder) =>
        assignments.runJob('audit', { folder }, { onProgress, signal }),
      )
      .catch((error: unknown): AuditReport => ({ outcome: 'failed', text: messageOf(error) }));
    if (!signal.aborted) recordAudit(store, version, report);
  }

  function cancel(problem: string): void {
    running.get(problem)?.stopper.abort();
    running.delete(problem);
  }

  return {
    running: (problem: string): Readonly<RunningAudit> | undefined => running.get(problem),
    cancel,
    cancelAll: () => [...running.keys()].forEach(cancel),
    /** Does nothing while the assignment has an audit under way. */
    start(version: VersionId): void {
      if (running.has(version.problem)) return;
      const audit = { number: version.number, stopper: new AbortController() };
      running.set(version.problem, audit);
      void turns
        .runExclusive(() => (audit.stopper.signal.aborted ? undefined : perform(version, audit)))
        .catch((error: unknown) => notice(`An audit's outcome could not be saved: ${messageOf(error)}`))
        .finally(() => running.get(version.problem) === audit && running.delete(version.problem));
    },
  };
}

export type AuditQueue = ReturnType<typeof auditQueue>;
