/** Reads an instructor's test file as tokens, and turns a fault in it into an error for the instructor. */
import { InputError } from '../input-error.js';
import { decodeText } from '../text/decode.js';
import { quoted } from '../text/printable.js';
import { withoutSeparators, type Format } from './format.js';
import { Tokens } from './tokens.js';

/** Returns a cursor on a test file, without its `#` comment lines and its format's separators. */
export function tokensOfFile(bytes: Uint8Array, file: string, format?: Format): Tokens {
  const text = decodeText(bytes, { file }).text.replace(/^[ \t]*#.*/gm, '');
  return new Tokens(format ? withoutSeparators(text, format) : text);
}

/** Returns the error for the first fault that the cursor met. */
export function fileError({ faults: [fault] }: Tokens, file: string): InputError {
  const found = fault!.token === null ? 'the file ends' : `found ${quoted(fault!.token)}`;
  return new InputError(`expected ${fault!.expected}, but ${found}`, {
    file,
    line: fault!.line,
    remedy: 'Mend the file, or declare its format under "input" in problem.yaml.',
  });
}
