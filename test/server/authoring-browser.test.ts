/** An assignment from its upload to a rejudge, in the browser alone and with no restart. */
import { afterAll, expect, test } from 'vitest';
import { tempFolder } from '../support/folders.js';
import { copyOfTiny, serveInProcess } from './in-process.js';
import { enrol, GREEDY, RIGHT, stopAll, TINY } from './rig.js';
import { file, newVisitor } from './visitor.js';

afterAll(stopAll);

test('an assignment is written, released, submitted to, marked, edited and rejudged', async () => {
  const data = tempFolder();
  const tokens = enrol(data, ['ada']);
  const [server, instructor, ada] = await Promise.all([
    serveInProcess(data, { problems: [copyOfTiny('given')] }),
    newVisitor(),
    newVisitor(),
  ]);
  await Promise.all([instructor.arrive(server, server.instructor), ada.arrive(server, tokens.ada)]);
  const { page, open, follow, press, fill, sees, shows } = instructor;
  const type = async (text) => {
    await page.locator('.cm-content').press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  };
  await open('/');
  await follow('New assignment');
  await sees('From your own tests');
  await fill('Title, if not its own', 'Homework 1');
  await page.getByLabel('Or the folder itself').setInputFiles(TINY);
  await press('Start from this upload');
  await shows('Version 1 is in use');
  await type('Send **water** through the pipes.\n\n{format}\n');
  await fill('Points of traps', '60');
  await fill('Points of secret', '20');
  await press('Preview');
  await page.locator('#preview strong', { hasText: 'water' }).waitFor();
  await sees('This is a preview');
  await press('Save');
  await shows('Version 2 is in use');

  await follow('Files');
  await sees('Write a new file');
  await follow('problem.yaml');
  await page.locator('.cm-content').waitFor();
  const yaml = await page.locator('#code').inputValue();
  await type(yaml.replace('weight: 60', 'wieght: 60'));
  await press('Save');
  await shows('Version 3 is saved, but does not load. Version 2 stays in use.');
  expect(await page.locator('.mistake-line').innerText()).toContain('wieght');
  await sees('Did you mean "weight"?');
  await follow('Versions');
  await sees('Go back to version 2');
  await press('Go back to version 2');
  await shows('Version 4 is in use');

  await follow('Try and audit');
  await page.getByLabel('One source file').setInputFiles(file('flow.c', RIGHT));
  await press('Submit file');
  await shows('3 of 3 tests passed');
  await open('/problems/homework-1/try');
  await press('Run the audit');
  await sees('Auditing version 4');
  await press('Cancel');
  await shows('Run the audit');

  await ada.open('/');
  await ada.shows('Tiny flows');
  expect(await ada.page.getByText('Homework').count()).toBe(0);
  await follow('Set its dates and release it');
  await page.getByLabel('Scores and feedback are shown').selectOption('When I release them');
  await shows('This is a draft');
  await press('Save and release to students');
  await shows('It is released to students.');

  await follow('Recent');
  await ada.page.reload();
  await ada.follow('Homework 1');
  await ada.shows('through the pipes');
  await ada.follow('Submit');
  await ada.page.getByLabel('One source file').setInputFiles(file('flow.c', GREEDY));
  await ada.press('Submit file');
  await ada.sees('It passes 1 of 1 sample.');
  // The list gains the new submission by itself.
  await sees('36 / 100');

  await follow('Student ada');
  await page.getByText('Source:').click();
  await page.locator('.line-numbers').click({ position: { x: 5, y: 15 } });
  await page.keyboard.insertText('This turns the backward edges off.');
  await press('Add the comment');
  await shows('flow.c, line 1');
  await fill('Points, such as', '-6');
  await fill('Why, as the student', 'No comments in the code');
  await press('Adjust the grade');
  await sees("The student's grade is 30 / 100");
  await follow('Class');
  await press('Release scores now');
  await shows('Saved.');

  await ada.page.reload();
  await ada.page.getByText('Ask for a regrade').click();
  await ada.fill('What should staff', 'The traps weigh too much.');
  await ada.press('Send the request');
  await ada.sees('This turns the backward edges off.');
  await page.reload();
  await follow('Regrades 1');
  await sees('The traps weigh too much.');
  await follow('Open the attempt, and answer');
  await fill('Answer to the student', 'Agreed.');
  await press('Answer and close');
  await shows('Agreed.');

  await open('/problems/homework-1/edit');
  await fill('Points of samples', '40');
  await fill('Points of traps', '40');
  await press('Save');
  await shows('1 result comes from an earlier version');
  await press('Preview a rejudge');
  await sees('Grades that would change');
  expect(await page.locator('tbody tr').first().innerText()).toMatch(/Student ada\s+30 \/ 100\s+46 \/ 100/);
  await press('Apply');
  await shows('Download grades');

  await ada.page.reload();
  for (const kept of ['This turns the backward edges off.', 'Agreed.']) await ada.shows(kept);
  await ada.open('/');
  await ada.shows('Score: 46 / 100');
});
