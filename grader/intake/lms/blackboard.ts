/**
 * Reads the names in Blackboard's download: `<Title>_<username>_attempt_<time>_<file>`, and a receipt that ends in
 * `<time>.txt`.
 */
import { decodeText } from '../../text/decode.js';
import { oneOfWords } from '../../text/patterns.js';
import { bytesOf, LIMITS, type TreeEntry } from '../entry.js';
import type { LmsName } from './lms-name.js';

/** Blackboard translates the word "attempt". */
const ATTEMPT = oneOfWords(
  'attempt poging intento tentative tentativa tentativo versuch forsøg försök 尝试 嘗試',
);
const TIME = String.raw`\d{4}(?:-\d\d){5}`;
const BLACKBOARD = new RegExp(String.raw`^(.+?_.+?)_${ATTEMPT}_(${TIME})(?:_(.+)|\.txt)$`, 'isu');
/** The first line of a receipt, as in "Name: Ada Lovelace (ada)", in any language. */
const RECEIPT_NAME = /^[^:：\n]{1,30}[:：] ?(.{1,200}) \((.{1,200}?)\)[ \r]*(?:\n|$)/;

/** The id that this gives is the title and the username together. `blackboardNames` separates them. */
export function blackboardName(entryName: string): LmsName | undefined {
  const [, id, label = '', fileName] = BLACKBOARD.exec(entryName) ?? [];
  if (id === undefined) return undefined;
  const [year = 0, month = 1, ...rest] = label.split('-').map(Number);
  return {
    system: 'Blackboard',
    id,
    late: false,
    form: fileName === undefined ? 'receipt' : 'file',
    fileName: fileName ?? entryName,
    attempt: { label, order: Date.UTC(year, month - 1, ...rest) },
  };
}

/**
 * Separates the usernames from the title, though both can hold underscores. A receipt gives the username and the
 * student's name. Without one, the title is what all the names begin with.
 */
export async function blackboardNames(
  found: readonly (readonly [TreeEntry, LmsName])[],
): Promise<[TreeEntry, LmsName][]> {
  const people = new Map<string, { id: string; name: string }>();
  for (const [entry, { id: whole, form }] of found) {
    if (form !== 'receipt' || people.has(whole)) continue;
    const text = await receiptText(entry).catch(() => '');
    const [, name = '', id] = RECEIPT_NAME.exec(text) ?? [];
    if (id !== undefined && whole.endsWith(`_${id}`))
      people.set(whole, { id, name: name.trim().normalize() });
  }
  const titles = [...people].map(([whole, { id }]) => whole.slice(0, -id.length));
  const shared = sharedTitle(found.map(([, { id }]) => id));
  const usernameIn = (whole: string) => {
    const title = titles.find((each) => whole.startsWith(each)) ?? shared;
    return whole.slice(title.length || whole.lastIndexOf('_') + 1);
  };
  return found.map(([entry, lms]) => [
    entry,
    { ...lms, ...(people.get(lms.id) ?? { id: usernameIn(lms.id) }) },
  ]);
}

/** What all the names begin with, up to an underscore. */
function sharedTitle([first = '', ...others]: readonly string[]): string {
  const starts = [...first.matchAll(/_/g)].map(({ index }) => first.slice(0, index + 1));
  return starts.findLast((start) => others.every((other) => other.startsWith(start))) ?? '';
}

async function receiptText(entry: TreeEntry): Promise<string> {
  return entry.kind === 'file' && entry.size <= LIMITS.fileBytes ? decodeText(await bytesOf(entry)).text : '';
}

/** What the student typed into the text box, as HTML. */
export async function typedInReceipt(entry: TreeEntry): Promise<string> {
  return /^Submission Field:\r?\n([^]*)^Comments:/m.exec(await receiptText(entry))?.[1] ?? '';
}
