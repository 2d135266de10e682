/** Recovers a program that was pasted into the text box of a learning system, which hands it out as a web page. */
import type { Source } from '../run/languages/language.js';
import { LANGUAGES } from '../run/languages/languages.js';

export async function typedProgram(html: string): Promise<Source | undefined> {
  const text = await plainText(html);
  // The languages are tried from last to first, because a C++ program can match the pattern for C too.
  const path = LANGUAGES.findLast(({ pastedCode }) => pastedCode?.test(text))?.trivialProgram?.path;
  return path === undefined ? undefined : { path, text };
}

/** The text of a page's <pre> blocks or, where it has none, all of it. */
async function plainText(html: string): Promise<string> {
  const { DomUtils, parseDocument } = await import('htmlparser2');
  // Canvas puts a heading with the student's name above the text.
  const body = html.slice(Math.max(html.indexOf('</h1>'), html.indexOf('<body>'), 0));
  const page = parseDocument(
    body.replace(/(<div\b[^<>]*>)\r?\n/gi, '$1').replace(/<(?:br|\/p|\/div)\b[^<>]*>(?:\r?\n)?/gi, '\n'),
  );
  const blocks = DomUtils.getElementsByTagName('pre', page).map(DomUtils.textContent);
  const text = blocks.length > 0 ? blocks.join('\n') : DomUtils.textContent(page);
  return `${text.replaceAll('\u00a0', ' ').replaceAll('\r\n', '\n').trim()}\n`;
}
