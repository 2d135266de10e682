/** What goes back into Moodle: the import sheet, the grades to expect, and late work in any language. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { planFeedback } from '../../grader/export/feedback-zip.js';
import { fillGradebook, readGradebook } from '../../grader/export/gradebook.js';
import { gradeSteps } from '../../grader/export/import-steps.js';
import { readClass } from '../../grader/intake/read-class.js';
import { sharedFolder } from '../support/folders.js';

const result = (id, score, name) => ({ id, name, score, maxScore: 100, verdict: 'wrong-answer' });
const fill = (sheet, submissions, options) =>
  fillGradebook(readGradebook(Buffer.from(sheet), { file: 'book.csv' }), { submissions }, options);

test('the import has only graded rows and three columns, and counts what Moodle will change', () => {
  const filled = fill(
    `Identifier;Full name;Status;Grade;Maximum Grade;Grade can be changed;Last modified (grade);Feedback comments
Participant 1;Ada;Submitted;;10,00;Yes;-;
Participant 2;Bo;Submitted;5,00;10,00;Yes;Monday, 2 March 2026, 9:00 AM;Good
Participant 3;Cy;Submitted;;10,00;No;-;
Participant 4;Di;No submission;;10,00;Yes;-;See me
`,
    [result('1', 75), result('2', 50), result('3', 10)],
  );
  // Moodle's defaults are commas between cells, and in English a decimal point.
  expect(filled.importSheet.split('\r\n')).toEqual([
    'Identifier,Grade,Last modified (grade)',
    'Participant 1,7.5,-',
    'Participant 2,5,"Monday, 2 March 2026, 9:00 AM"',
    'Participant 3,1,-',
    '',
  ]);
  expect(filled.notices.join('\n')).toMatch(/for 2 of the 4.*\nLocked in Moodle.*: Cy \(3\), 1\./);
  expect(gradeSteps(filled, 'a.csv').at(-1)).toMatch(/1 changed grade,.*Another 1 grade is there already/);
});

test('late work and groups are found in columns that were moved', () => {
  const sheet = `Grade,Maximum Grade,Identifier,Full name,Last modified (grade),Group,Status
,10.00,Participant 1,Ada,-,Blue,Submitted for grading - 2 hours late
,10.00,Participant 2,Bo,-,Red,Submitted for grading
`;
  const { students } = readGradebook(Buffer.from(sheet), { file: 'book.csv' });
  expect(students).toMatchObject([
    { late: true, groups: ['Blue'] },
    { late: false, groups: ['Red'] },
  ]);
});

test.each([
  ['Statut', 'Remis', 'En retard de 2 heures', 'Non'],
  ['状态', '已提交', '迟2 小时', '否'],
  ['a heading that we do not know', 'Przesłane', '2 godz. późno', 'Nie'],
])(
  'under "%s", late work and locked grades are found, and an extension is not late',
  (status, sent, late, no) => {
    const time = '2026-03-02 09:00';
    const rows = [
      [sent, 'x', time],
      [`${sent} - ${late}`, 'x', time],
      [`${sent} - abc: ${time}`, no, time],
      ['abc - abc: 3 abc', 'x', '-'],
    ].map(
      ([state, open, when], at) => `Abc ${at + 1},Stu,CS - Year 2,${state},,10.00,abc,${open},${when},,-,\n`,
    );
    const filled = fill(
      `a,b,c,${status},grade?,f,g,h,i,j,modified?,l\n${rows.join('')}`,
      ['1', '2', '3', '4'].map((id) => result(id, 100)),
      { latePenalty: 50 },
    );
    expect(filled.importSheet).toBe(
      'a,grade?,modified?\r\nAbc 1,10,-\r\nAbc 2,5,-\r\nAbc 3,10,-\r\nAbc 4,10,-\r\n',
    );
    expect(filled.notices.join()).toMatch(/locked/i);
  },
);

test('under blind marking, a group that the sheet lacks is not taken for the participant with its number', () => {
  const sheet = 'Identifier,Status,Group,Grade\nParticipant 1,Submitted,Otters,\n';
  expect(fill(sheet, [result('1', 50, 'Herons')]).bytes.toString()).toBe(sheet);
  expect(fill(sheet, [result('1', 50, 'Otters-Participant')]).changedCount).toBe(1);
});

test("a group is found under the name that Moodle's zip gives it, and its folder is one that Moodle can read", () => {
  const name = 'Ramp;D_gt; 2_';
  const filled = fill('Identifier,Full name,Group,Grade\nParticipant 1,Ada,R&D?> 2?,\n', [
    result('5', 50, name),
  ]);
  const entries = [
    { entry: { name: `${name}_5_assignsubmission_file` }, lms: { system: 'Moodle', id: '5', name } },
  ];
  const { pages, readerCount } = planFeedback([{ id: '5', entries }], filled.submissions, filled);
  expect([[...pages.keys()], readerCount]).toEqual([
    ['Ramp;D gt; 2 _5_assignsubmission_file/feedback.html'],
    1,
  ]);
});

const downloads = sharedFolder('moodle');
const folders = downloads ? readdirSync(downloads).filter((name) => /^(en|de)-/.test(name)) : [];

describe.skipIf(folders.length === 0)('downloads from a real Moodle', () => {
  test.each(folders)('%s', async (folder) => {
    const path = (name) => join(downloads, folder, name);
    const { students } = JSON.parse(readFileSync(path('expected.json'), 'utf8'));
    const { handIns } = await readClass(path('submissions.zip'));
    const origins = new Map(handIns.map(({ id, entries }) => [id, entries[0].lms]));
    // Judging is tested elsewhere, so each hand-in is given the score that its program earns.
    const results = [...origins].map(([id, { name }]) => {
      const owner = students.find(
        ({ feedbackNumber, program }) => program && String(feedbackNumber ?? name) === id,
      );
      return result(id, owner.score, name);
    });
    const filled = fill(readFileSync(path('worksheet.csv')), results, { origins, latePenalty: 100 });

    const imported = parse(filled.importSheet, { bom: true, from: 2 });
    expect(imported.map(([id, grade]) => [Number(/\d+/.exec(id)), Number(grade.replace(',', '.'))])).toEqual(
      students
        .filter(({ grade }) => grade !== null)
        .map(({ participant, grade, late }) => [participant, late ? 0 : grade]),
    );
    const { pages, readerCount } = planFeedback(handIns, filled.submissions, filled);
    const numbers = students.flatMap(({ feedbackNumber }) => feedbackNumber ?? []);
    expect(new Set([...pages.keys()].map((name) => Number(name.split('_')[1])))).toEqual(new Set(numbers));
    expect(readerCount).toBe(numbers.length);
  });
});
