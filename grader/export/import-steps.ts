/** Tells the instructor, step by step, how to get the grades and the feedback into their learning system. */
import type { LmsSystem } from '../intake/lms/lms-name.js';
import { count } from '../text/words.js';
import type { FeedbackPlan } from './feedback-zip.js';
import type { GradebookLayout } from './gradebook-layout.js';
import type { FilledGradebook } from './gradebook.js';

/** Each step names its system's own menus and boxes, and ends where the system shows what it will change. */
const UPLOAD_GRADES: Readonly<Record<GradebookLayout['system'], (file: string) => string[]>> = {
  Moodle: (file) => [
    `Open the assignment's submissions in Moodle, in the worksheet's language. Choose "Upload grading worksheet", and give it ${file}.`,
    // Moodle cannot read its own dates in other languages, and reads them in the server's time zone.
    'Tick "Allow updating records that have been modified more recently in Moodle than in the spreadsheet". Without it, Moodle skips rows and does not say which. With it, these students lose any grade that they were given since you downloaded the worksheet.',
  ],
  Canvas: (file) => [`Open Grades in Canvas, choose "Import", and give it ${file}.`],
  Blackboard: (file) => [
    `Open Blackboard's Grade Center, choose "Work Offline" and "Upload", and give it ${file}.`,
    "Tick this assignment's column, and no other.",
  ],
  Brightspace: (file) => [
    `Open Grades in Brightspace, choose "Import", and give it ${file}.`,
    'Do not tick "Create new grade item when an unrecognized item is referenced".',
  ],
};

const UPLOAD_FEEDBACK: Partial<Record<LmsSystem, (file: string, plan: FeedbackPlan) => string>> = {
  Canvas: (file, { pages }) =>
    `On the assignment's page in Canvas, choose "Re-Upload Submissions", and give it ${file}. Expect ${count(pages.size, 'file')}.`,
  Moodle: (file, { pages, readerCount, groupWork }) =>
    `Among the assignment's submissions in Moodle, choose "Upload multiple feedback files in a zip", and give it ${file}. ` +
    (readerCount === undefined
      ? `It has ${count(pages.size, 'page')}.`
      : `Expect it to update ${count(readerCount, 'user')}.`) +
    (groupWork === false
      ? ''
      : ` ${groupWork ? 'This is group work, so' : 'If this is group work,'} skip this step on Moodle 4.1 and 4.2.0, which can give a group's page to someone else.`),
};

/** `file` is what the user knows the import sheet as. */
export function gradeSteps(
  { system, changedCount, unchangedCount }: FilledGradebook,
  file: string,
): string[] {
  if (changedCount === 0) return [`There is no new grade to import into ${system}.`];
  const already =
    unchangedCount > 0 ? ` Another ${count(unchangedCount, 'grade is', 'grades are')} there already.` : '';
  return [
    ...UPLOAD_GRADES[system](file),
    `Expect ${system} to show ${count(changedCount, 'changed grade')}, and confirm.${already}`,
  ];
}

/**
 * The steps for feedback come after those for grades, because Moodle counts new feedback as a change that makes
 * the worksheet stale.
 */
export function feedbackSteps(plan: FeedbackPlan, file: string): string[] {
  const step = plan.system && plan.pages.size > 0 && UPLOAD_FEEDBACK[plan.system]?.(file, plan);
  return step ? [step] : [];
}
