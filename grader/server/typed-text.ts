/** Cleans and validates short texts that come from outside: names, titles, reasons and e-mail addresses. */

/** Turns each run of white space and control characters into one space. */
export function asOneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
}

export function isEmailAddress(text: string): boolean {
  return /^[^\s@\p{C}]{1,100}@[^\s@\p{C}]{1,255}$/u.test(text);
}
