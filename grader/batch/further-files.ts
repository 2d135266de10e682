/**
 * Writes the files of `grade` other than the report and the grades: the pages for staff, the import sheet, the
 * feedback zip and the similarity report. A file that an earlier run left, and this run does not make, is removed.
 */
import { join } from 'node:path';
import { feedbackZip, type FeedbackPlan } from '../export/feedback-zip.js';
import { INSTRUCTOR_INDEX, instructorPageOf, instructorPages } from '../export/instructor-pages.js';
import type { HandIn } from '../intake/submission.js';
import { checkFree, replaceOwnFiles, type OutputDirectory } from '../output/own-files.js';
import { writeAtomically } from '../output/write.js';
import type { Problem } from '../problem/problem.js';
import { pageName } from '../report/write-report.js';
import type { Results } from '../result/result.js';

export const FURTHER_FILES = {
  importSheet: 'gradebook-import.csv',
  feedback: 'feedback.zip',
  similarity: 'similarity.html',
} as const;
const PAIRS = 'similarity.csv';

type Optional = keyof typeof FURTHER_FILES;

export type FurtherFiles = { readonly instructor: string } & Partial<Readonly<Record<Optional, string>>>;

interface Contents {
  readonly importSheet?: string;
  readonly feedback: FeedbackPlan;
  readonly similarity?: { readonly problem: Problem; readonly handIns: readonly HandIn[] };
}

function directoryOf(folder: string): OutputDirectory {
  const paths = /^(instructor\/[^/\\]+\.html|gradebook-import\.csv|feedback\.zip|similarity\.(csv|html))$/;
  return { folder, list: '.flowjudge-files.json', paths };
}

/** Throws if one of these files would replace a user's own, so that this is known before the class is judged. */
export function checkFurtherFiles(
  folder: string,
  handIns: readonly HandIn[],
  wanted: Partial<Record<Optional, boolean>>,
): void {
  checkFree(directoryOf(folder), [
    INSTRUCTOR_INDEX,
    ...handIns.map(({ id }) => instructorPageOf(id)),
    ...Object.entries(FURTHER_FILES).flatMap(([key, path]) => (wanted[key as Optional] ? [path] : [])),
    ...(wanted.similarity ? [PAIRS] : []),
  ]);
}

/** Call this after the students' pages have been written, since the feedback zip is made of them. */
export async function writeFurtherFiles(
  folder: string,
  results: Results,
  { importSheet, feedback, similarity }: Contents,
): Promise<FurtherFiles> {
  const files = new Map(instructorPages(results));
  if (importSheet !== undefined) files.set(FURTHER_FILES.importSheet, () => importSheet);
  if (similarity) {
    const { compareSubmissions, similarityPage } = await import('../similarity/similarity.js');
    const { csv, html } = await compareSubmissions(similarity.problem, loaded(similarity.handIns));
    files
      .set(PAIRS, () => csv)
      .set(FURTHER_FILES.similarity, () => similarityPage(results.problem.title, html));
  }
  // `replaceOwnFiles` writes only text, so it records an empty zip as ours, and the bytes follow.
  if (feedback.pages.size > 0) files.set(FURTHER_FILES.feedback, () => '');
  await replaceOwnFiles(directoryOf(folder), files);
  if (feedback.pages.size > 0) {
    const zip = await feedbackZip(feedback, ({ id }) => join(folder, 'students', `${pageName(id)}.html`));
    writeAtomically(join(folder, FURTHER_FILES.feedback), [zip]);
  }
  const written = Object.entries(FURTHER_FILES).filter(([, path]) => files.has(path));
  return {
    instructor: join(folder, INSTRUCTOR_INDEX),
    ...Object.fromEntries(written.map(([key, path]) => [key, join(folder, path)])),
  };
}

/** Loads each hand-in for the similarity report. The members of a group share their files, so those are loaded once. */
async function* loaded(handIns: readonly HandIn[]) {
  const seen = new Set<unknown>();
  for (const handIn of handIns) {
    const work = handIn.entries[0]?.entry ?? handIn;
    if (seen.has(work)) continue;
    seen.add(work);
    // A hand-in that cannot be read already has a judge-error, and is listed as not compared.
    yield await handIn.load().catch(() => ({ id: handIn.id, files: [] }));
  }
}
