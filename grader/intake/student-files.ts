/** Gathers one student's program from their uploads or, failing that, from what they typed into a text box. */
import { assemble, refused, type HandInContents } from './assemble.js';
import { bytesOf, LIMITS, memoryFile, type TreeEntry } from './entry.js';
import { typedInReceipt } from './lms/blackboard.js';
import type { ClassEntry } from './lms/names.js';
import { typedProgram } from './typed-program.js';

/** Everything that one student handed in. */
export async function studentFiles(
  members: readonly ClassEntry[],
  extensions: ReadonlySet<string>,
): Promise<HandInContents> {
  const uploads = members.filter(({ lms }) => (lms?.form ?? 'file') === 'file');
  const contents = await assemble(uploads.flatMap(ownEntries), extensions);
  if (contents.refusal === undefined) return contents;

  for await (const html of typedPages(members)) {
    const program = await typedProgram(html);
    if (!program) continue;
    const { files } = await assemble([memoryFile(program.path, Buffer.from(program.text))], extensions);
    const note = `The program was typed into the text box, and was graded as ${program.path}.`;
    if (files.length > 0) return { files, notes: uploads.length > 0 ? [contents.refusal, note] : [note] };
  }
  if (uploads.length > 0) return contents;
  if (members.some(({ lms }) => lms?.form === 'text' || lms?.form === 'receipt'))
    return refused('Only text was handed in, and no program was recognised in it. Upload the source file.');
  if (members.some(({ lms }) => lms?.form === 'link'))
    return {
      ...refused('Only a link was handed in, and links are not followed. Upload the source file.'),
      unopened: true,
    };
  return contents;
}

/** What was typed into a text box, as HTML. */
async function* typedPages(members: readonly ClassEntry[]): AsyncGenerator<string> {
  for (const { entry, lms } of members) {
    if (lms?.form === 'receipt') yield await typedInReceipt(entry);
    if (lms?.form !== 'text') continue;
    for (const page of entry.kind === 'folder' ? entry.list() : [entry]) {
      if (page.kind === 'file' && page.name.endsWith('.html') && page.size <= LIMITS.fileBytes)
        yield (await bytesOf(page)).toString();
    }
  }
}

function ownEntries({ entry, lms }: ClassEntry): readonly TreeEntry[] {
  if (lms?.fileName) return [{ ...entry, name: lms.fileName, upload: lms.upload }];
  // A hidden file is graded if the user named it directly, so it loses its leading dot.
  return entry.kind === 'folder' ? entry.list() : [{ ...entry, name: entry.name.replace(/^\./, '_') }];
}
