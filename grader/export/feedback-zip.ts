/**
 * Plans and writes the zip of students' pages that Canvas's "Re-Upload Submissions" or Moodle's "Upload multiple
 * feedback files in a zip" takes.
 */
import { buffer } from 'node:stream/consumers';
import { groupBy } from '../group-by.js';
import type { LmsName, LmsSystem } from '../intake/lms/lms-name.js';
import { claimedId, type HandIn } from '../intake/submission.js';
import type { Result } from '../result/result.js';
import { listed } from '../text/words.js';
import { label, type FilledGradebook } from './gradebook.js';

export interface FeedbackPlan {
  /** The system that the hand-ins were downloaded from, if it takes a zip of feedback. */
  readonly system?: LmsSystem;
  /** Each path in the zip, with the result whose page goes there. */
  readonly pages: ReadonlyMap<string, Result>;
  /** How many students the pages go to. Undefined where no gradebook says who is in a group. */
  readonly readerCount?: number;
  /** Whether students handed in as groups. It is undefined where no Moodle worksheet tells. */
  readonly groupWork?: boolean;
  readonly notices: readonly string[];
}

export function takesFeedback({ entries }: HandIn): boolean {
  return entries[0]?.lms?.system === 'Canvas' || entries[0]?.lms?.system === 'Moodle';
}

/** A page must never reach the wrong student, so a hand-in that is in doubt is left out, and named in a notice. */
export function planFeedback(
  handIns: readonly HandIn[],
  results: readonly Result[],
  filled?: Pick<FilledGradebook, 'system' | 'matches'>,
): FeedbackPlan {
  const downloaded = new Map(handIns.filter(takesFeedback).map(({ id, entries }) => [id, entries[0]!]));
  const system = [...downloaded.values()][0]?.lms?.system;
  const matches = filled?.system === system ? filled?.matches : undefined;
  const claims = groupBy(results, ({ id }) => claimedId(id));
  const pages = new Map<string, Result>();
  const missing: string[] = [];
  for (const result of results) {
    const { entry, lms } = downloaded.get(result.id) ?? {};
    if (!entry || !lms) continue;
    const match = matches?.get(result.id);
    const inDoubt =
      result.verdict === 'judge-error' ||
      claims.get(claimedId(result.id))!.length > 1 ||
      // The worksheet gives this number to somebody else, so the download may be from another assignment.
      (lms.system === 'Moodle' && match?.kind === 'otherName');
    const path = lms.system === 'Canvas' ? canvasPath(lms) : moodlePath(lms, entry.name);
    if (path !== undefined && !inDoubt) pages.set(path, result);
    else if (match?.kind === 'group')
      missing.push(`${result.name ?? result.id}, which is ${listed(match.students.map(label))}`);
    else missing.push(label(result));
  }

  const delivered = [...pages.values()].flatMap(({ id }) => matches?.get(id) ?? []);
  const allMatched = matches !== undefined && delivered.every(({ students }) => students.length > 0);
  const hasGroups = delivered.some(({ kind }) => kind === 'group');
  return {
    system,
    pages,
    readerCount: allMatched ? delivered.flatMap(({ students }) => students).length : undefined,
    groupWork: hasGroups || (allMatched ? false : undefined),
    notices:
      missing.length > 0 ? [`Not in feedback.zip, so send their pages yourself: ${missing.join('; ')}.`] : [],
  };
}

/** Canvas reads the first two numbers in the name as the user and one of their uploads. Typed text is no upload. */
function canvasPath({ id, name, upload }: LmsName): string | undefined {
  if (upload === undefined) return undefined;
  const start =
    name === undefined ? 'anon' : name.replace(/[^\p{L}\p{M}\p{N}]/gu, '').replace(/^\d*$/, 'student$&');
  return `${start}_${id}_${upload}_feedback.html`;
}

/**
 * The folder has the name that it had in the download. Moodle reads its number as it wrote it: a participant's,
 * or in group work the group's. "Default group" has no number, and cannot be reached.
 */
function moodlePath({ id, name = '' }: LmsName, entryName: string): string | undefined {
  if (!/^\d+$/.test(id)) return undefined;
  // An underscore in the name would make Moodle look for the number in the wrong place.
  const start = name.replace(/[\p{Cc}_/\\]/gu, ' ') || 'Participant';
  // Before 4.1, Moodle wrote one more underscore at the end, and needs it back.
  return `${start}_${id}_assignsubmission_file${entryName.endsWith('_') ? '_' : ''}/feedback.html`;
}

/** `fileOf` gives the path of a student's own page on disk. */
export async function feedbackZip(
  { pages }: FeedbackPlan,
  fileOf: (result: Result) => string,
): Promise<Buffer> {
  const { ZipFile } = await import('yazl');
  const zip = new ZipFile();
  const failed = new Promise<never>((_, reject) => zip.on('error', reject));
  for (const [path, result] of pages) zip.addFile(fileOf(result), path);
  zip.end();
  return Promise.race([buffer(zip.outputStream), failed]);
}
