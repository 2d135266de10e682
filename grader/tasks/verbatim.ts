/** Decides whether an instructor's file can reach programs exactly as it is. */
import { decodeText } from '../text/decode.js';
import { Scanner } from '../text/scanner.js';
import type { TestFile } from './task.js';

/**
 * Returns the file's text if it has the same lines as `input`, apart from spacing and blank lines. `input` is the
 * same case as the judge writes it. Any other file is not what the statement promises, so a right program could fail
 * on it.
 */
export function verbatimText({ bytes, file }: TestFile, input: string): string | undefined {
  const { text } = decodeText(bytes, { file });
  if (text === input) return text;
  const [theirs, ours] = [text, input].map((each) => new Scanner(Buffer.from(each))) as [Scanner, Scanner];
  let [theirLine, ourLine] = [0, 0];
  while (ours.next()) {
    if (!theirs.next()) return undefined;
    const [theirsStartsLine, oursStartsLine] = [theirs.line > theirLine, ours.line > ourLine];
    if (theirsStartsLine !== oursStartsLine || !isSameToken(theirs.text(), ours.text())) return undefined;
    [theirLine, ourLine] = [theirs.line, ours.line];
  }
  return theirs.next() ? undefined : text;
}

/** Where amounts have decimals, 2.50 is 2.5. Where they have none, 5.0 would break a program that reads integers. */
function isSameToken(theirs: string, ours: string): boolean {
  const isAmount = ours.includes('.') && /^\d+(\.\d+)?$/.test(theirs);
  return theirs === ours || (isAmount && Number(theirs) === Number(ours));
}
