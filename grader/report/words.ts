/** Sentences that pages and the terminal share. */
import type { Counterexample, Grading, Growth } from '../result/result.js';
import type { TaskKind } from '../tasks/task.js';

export const NOT_GRADED =
  'The judge itself failed, so there is no grade yet. This does not count against you.';

/** What to bear in mind before trusting a counterexample. */
export function counterexampleCaveat({ deterministic, confirmed }: Counterexample): string | undefined {
  if (!deterministic)
    return 'Your program is not deterministic: the same input gave different outputs, so it may not fail on every run.';
  return confirmed ? undefined : 'A last run did not confirm this failure, so it may not happen every time.';
}

export function footerOf({ judgeVersion, gradedAt }: Grading): string {
  return `Graded by flowjudge ${judgeVersion} on ${gradedAt.slice(0, 10)} at ${gradedAt.slice(11, 16)} UTC.`;
}

/** Names a counterexample, as in "this network of 6 nodes and 7 edges". */
export function counterexampleName(kind: TaskKind, counterexample: Counterexample): string {
  const { caseCount = 1 } = counterexample;
  if (caseCount > 1) return `these ${caseCount} ${kind.noun}s, one after the other`;
  const size = kind.describeSize?.(counterexample);
  return `this ${kind.noun}${size ? ` of ${size}` : ''}`;
}

/** A table of times as text, its headings first. */
export function growthTable({ rows }: Growth): string[][] {
  function time({ verdict, cpuMs }: Growth['rows'][number]): string {
    if (verdict === 'time-limit') return 'out of time';
    return verdict === 'memory-limit' ? 'out of memory' : `${cpuMs.toLocaleString('en')} ms`;
  }
  return [
    [...Object.keys(rows[0]?.measures ?? {}), 'CPU time'],
    ...rows.map((row) => [
      ...Object.values(row.measures).map((number) => number.toLocaleString('en')),
      time(row),
    ]),
  ];
}
