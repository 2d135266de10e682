/**
 * Words the findings on an output that an adapter has read. They never mention the format that the adapter turned
 * the output into, because the student never sees it.
 */
import type { AnyFinding, Assessment } from '../tasks/attempt.js';
import type { Malformed } from '../tasks/tokens.js';
import { shorten } from '../text/printable.js';

/** Stands in for a right output where the adapter cannot write one. */
export const NO_RIGHT_OUTPUT = '(This problem cannot show one.)\n';

/** Matches an expectation that is about our layout and not about the answer: a count, a marker or a fixed word. */
const ABOUT_OUR_LAYOUT = /\b(number of|count|size|end of|line|or 0|the name)\b|-1|"/;

/** The finding for a ValueError of read_output. */
export function refusedOutput(message: string): Malformed {
  const told = shorten(message.trim(), 400) || 'The output is not in the format that the statement asks for.';
  return {
    kind: 'malformed-output',
    line: 0,
    token: '',
    expected: 'the format of the statement',
    message: told,
  };
}

function messageForStudent({ token, expected, listed }: Malformed, output: string): string {
  const canNameExpected = !ABOUT_OUR_LAYOUT.test(expected);
  if (token === null) return `The output lacks ${canNameExpected ? expected : 'a part of the answer'}.`;
  const wasPrinted = listed === undefined && output.includes(token);
  if (!wasPrinted) return 'The output does not hold one whole answer to this input.';
  return `The output has "${token}" where ${canNameExpected ? `${expected} should be` : 'that does not fit'}.`;
}

/** Rewords the faults that the task's reader met in the adapter's text. `output` is what the program printed. */
export function inTheirTerms(assessment: Assessment, output: string): Assessment {
  const reworded = (finding: AnyFinding): AnyFinding => {
    if (finding.kind !== 'malformed-output') return finding;
    const { token, expected, line } = finding as Malformed;
    const message = messageForStudent(finding as Malformed, output);
    const forStaff = `Line ${line} of what read_output returned has ${token === null ? 'nothing' : `"${token}"`}: expected ${expected}.`;
    // A null token marks an answer that ends too soon. It is kept, because a diagnosis looks for it.
    return { ...refusedOutput(message), token: token && '', case: finding.case, forStaff } as AnyFinding;
  };
  return { ...assessment, findings: assessment.findings.map(reworded) };
}
