/** Turns findings into a verdict, and into the sentences that pages and terminals show. */
import { oneLine } from '../text/printable.js';
import { count, sentence } from '../text/words.js';
import type { AnyFinding, Assessment, Attempt } from './attempt.js';
import type { Malformed } from './tokens.js';

/** Joins the faults met in reading an answer to what its checker found. */
export function assessmentOf<Finding extends AnyFinding>(
  faults: readonly Malformed[],
  checked: Pick<Assessment<Finding>, 'right' | 'findings'> & { readonly findingCount?: number },
): Assessment<Finding | Malformed> {
  const { right, findings, findingCount = findings.length } = checked;
  return {
    verdict: faults.length > 0 ? 'malformed-output' : findingCount > 0 ? 'wrong-answer' : 'accepted',
    right,
    findings: [...faults, ...findings],
    findingCount: faults.length + findingCount,
  };
}

interface FailedOutput<Finding> {
  readonly message?: string;
  readonly findings: readonly (Finding | Malformed)[];
  readonly findingCount?: number;
}

/** Returns the sentences on a failed run: its message, at most `most` findings, and how many more there are. */
export function describeFailure<Finding extends AnyFinding>(
  kind: { describe(finding: Finding): string },
  run: FailedOutput<NoInfer<Finding>>,
  most = Infinity,
): string[] {
  // Choose the first finding of each kind before any repeats, so that many of one kind do not hide another kind.
  const isRepeat = (finding: AnyFinding) =>
    run.findings.find(({ kind }) => kind === finding.kind) !== finding;
  const chosen = run.findings.toSorted((a, b) => Number(isRepeat(a)) - Number(isRepeat(b))).slice(0, most);
  const told = run.findings
    .filter((finding) => chosen.includes(finding))
    .map((finding: AnyFinding) => {
      const words = isMalformed(finding) ? describeMalformed(finding) : kind.describe(finding as Finding);
      return finding.case === undefined ? words : `Case ${finding.case}: ${words}`;
    });
  const untold = (run.findingCount ?? run.findings.length) - told.length;
  return [
    ...(run.message ? [sentence(run.message)] : []),
    ...told,
    ...(untold > 0 ? [`… and ${count(untold, 'more finding')}.`] : []),
  ];
}

/** If a run's answer has a count that disagrees with the list after it, returns both numbers. */
export function miscountOf({ assessment }: Attempt): { stated: number; listed: number } | undefined {
  const fault = assessment?.findings.find(isMalformed);
  return fault?.listed === undefined ? undefined : { stated: Number(fault.token), listed: fault.listed };
}

function isMalformed(finding: AnyFinding): finding is Malformed {
  return finding.kind === 'malformed-output';
}

function describeMalformed({ line, token, expected, listed: length, message, forStaff }: Malformed): string {
  if (message !== undefined)
    return `${sentence(oneLine(message, 400))}${forStaff ? ` For staff: ${oneLine(forStaff, 400)}` : ''}`;
  if (length !== undefined)
    return `Line ${line} of the output gives ${token} as ${oneLine(expected, 300)}, but the list after it has ${length}. The count and the list must agree, so check how each is worked out.`;
  return token === null
    ? `The output ends too soon, at line ${line}: expected ${oneLine(expected, 300)}.`
    : `Line ${line} of the output has "${oneLine(token)}": expected ${oneLine(expected, 300)}.`;
}
