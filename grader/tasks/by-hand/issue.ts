/** Makes the pages that the command `worksheet` writes. None of them holds the seed, and only the key holds answers. */
import { renderPage } from '../../html/templates.js';
import { InputError } from '../../input-error.js';
import type { SourceFile } from '../../source-file.js';
import type { SheetOwner, Sheets } from '../hand-in.js';

interface Assignment {
  readonly title: string;
  readonly seed?: string;
  readonly sheets: Sheets;
}

function pageAt(path: string, title: string, heading: string, body: string, code?: string): SourceFile {
  const page = renderPage({ title: `${heading} · ${title}`, eyebrow: title, heading, body, code });
  return { path, bytes: Buffer.from(page) };
}

export async function practicePage({ title, sheets }: Assignment): Promise<SourceFile> {
  return pageAt('practice.html', title, 'Practice', await sheets.practice(), await sheets.script(true));
}

export async function issueSheets(
  { title, seed, sheets }: Assignment,
  students: readonly SheetOwner[],
): Promise<SourceFile[]> {
  const unusable = students.find(({ id }) => /[\\/:*?"<>|\p{Cc}]|^\.|~\d+$/u.test(id));
  if (unusable)
    throw new InputError(
      `the id "${unusable.id}" cannot be the name of a file, which it must be to be handed in.`,
    );
  const script = await sheets.script(false);
  const files = [];
  for (const student of students) {
    const form = await sheets.form({ seed }, student, 'save');
    files.push(pageAt(`students/${student.id}.html`, title, student.name ?? student.id, form, script));
  }
  const issued = students.map((student) => ({ student, key: { seed } }));
  return [
    ...files,
    pageAt('paper.html', title, 'Sheets to print', await sheets.paper(issued, title)),
    pageAt('key.html', title, 'Key', await sheets.answerKey(issued)),
  ];
}
