/**
 * Writes the report pages to a folder. Pages are made and written one at a time, so a large class takes no more
 * memory.
 */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { checkFree, replaceOwnFiles, type OutputDirectory } from '../output/own-files.js';
import type { Grading, Result, Results } from '../result/result.js';
import { forStudent } from '../result/student-view.js';
import { renderClassPage } from './class-page.js';
import { renderStudentPage } from './result-page.js';

function classDirectory(folder: string): OutputDirectory {
  return { folder, list: '.flowjudge-pages.json', paths: /^(index\.html|students\/[^/\\]+\.(html|txt))$/ };
}

function pageOf(id: string): string {
  return `students/${pageName(id)}.html`;
}

/** Throws now what `writeReport` would throw after the whole class has been judged. */
export function checkReportFolder(folder: string, ids: readonly string[]): void {
  checkFree(classDirectory(folder), ['index.html', ...ids.map(pageOf)]);
}

/** Writes index.html, and in students/ each page with its counterexample. */
export async function writeReport(folder: string, results: Results): Promise<void> {
  const linkOf = ({ id }: Result) => `students/${encodeURIComponent(pageName(id))}.html`;
  const files = results.submissions.flatMap((result) =>
    pagesOfStudent(result, results, pageOf(result.id), `students/${pageName(result.id)}.counterexample.txt`),
  );
  await replaceOwnFiles(
    classDirectory(folder),
    new Map([...files, ['index.html', () => renderClassPage(results, linkOf)]]),
  );
}

/** Writes one student's own report, and gives the paths of its files. */
export async function writeStudentReport(
  folder: string,
  result: Result,
  grading: Grading,
): Promise<{ page: string; counterexample?: string }> {
  const [page, input] = ['report.html', 'counterexample.txt'];
  const files = new Map(pagesOfStudent(result, grading, page, input));
  const paths = /^(report\.html|counterexample\.txt)$/;
  await replaceOwnFiles({ folder, list: '.flowjudge-check.json', paths }, files);
  return { page: join(folder, page), ...(files.has(input) && { counterexample: join(folder, input) }) };
}

function pagesOfStudent(result: Result, grading: Grading, page: string, input: string) {
  const { counterexample } = forStudent(result, grading.problem.feedback);
  const files: [string, () => string | Promise<string>][] = [
    [page, () => renderStudentPage(result, grading)],
  ];
  if (counterexample) files.push([input, () => counterexample.input]);
  return files;
}

const PLAIN = /^[a-z0-9][a-z0-9_-]{0,63}$/;
/** Matches the class page's name, and the file names that Windows forbids. */
const RESERVED = /^(index|con|prn|aux|nul|(com|lpt)\d)$/;

/**
 * The name of a student's files, less the extension. It is legal on every system, and differs for any two
 * ids even where the disk ignores case or accents. It depends on no other id, so links outlive a regrade.
 */
export function pageName(id: string): string {
  if (PLAIN.test(id) && !RESERVED.test(id)) return id;
  const words = id
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ['student'];
  // The id is hashed as UTF-16, because UTF-8 would make all lone surrogates alike. The tilde keeps these
  // names apart from plain ones.
  const hash = createHash('sha256').update(id, 'utf16le').digest('hex').slice(0, 12);
  return `${[...words.join('-')].slice(0, 32).join('')}~${hash}`;
}
