/** Reads the errors of gcc and clang, to tell which further attempts to build a C or C++ program could help. */
import { posix } from 'node:path';
import type { Source } from './language.js';

export interface CompileError {
  /** The file that was being compiled. The error itself may lie in a header that it includes. */
  readonly unit: Source;
  /** The whole line of the message, with the error's place. */
  readonly text: string;
}

/** The file that a line of the messages is about, as in "main.c:3:1: error" or "In file included from main.c:1:". */
const FILE_NAMED = /^(?:In file included from | +from )?([^\s:][^:]*):/;
const ERROR = /^\S.*:\d+:\d+: (fatal )?error: /;

/** The errors in the messages of one command that compiled `units`, in order. */
export function errorsIn(messages: string, units: readonly Source[]): CompileError[] {
  const errors: CompileError[] = [];
  let unit: Source | undefined;
  for (const text of messages.split('\n')) {
    const path = posix.normalize(FILE_NAMED.exec(text)?.[1] ?? '');
    unit = units.find((each) => each.path === path) ?? unit;
    if (unit && ERROR.test(text)) errors.push({ unit, text });
  }
  return errors;
}

export function isLinkError(messages: string): boolean {
  return /\bld(\.exe)?: |undefined reference|multiple definition/.test(messages);
}

export function isMissingHeader({ text }: CompileError): boolean {
  return /fatal error: .*(No such file|not found)/.test(text);
}
