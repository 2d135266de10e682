/** Writes a problem as a Kattis problem package, in the legacy version of that format. */
import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { stringify } from 'yaml';
import { ZipFile } from 'yazl';
import { InputError } from '../../input-error.js';
import type { NewFile } from '../../output/write.js';
import type { Problem } from '../../problem/problem.js';
import { statementText } from '../../problem/statement-text.js';
import { renderStatementPage } from '../../report/statement-page.js';
import { languagesOf } from '../../run/languages/languages.js';
import { latexStatement } from './latex.js';
import { kattisPrograms } from './programs.js';

/** The name of the package's folder, in which the format allows only lower-case letters and digits. */
export function kattisName({ name }: Problem): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '') || 'problem';
}

export async function kattisPackage(problem: Problem): Promise<NewFile[]> {
  const { title, task, runLimits } = problem;
  const programs =
    undeliverable(problem) ??
    kattisPrograms(task, problem.feedback !== 'verdict') ??
    `the task "${problem.taskName}"`;
  if (typeof programs === 'string') {
    throw new InputError(`the Kattis export cannot express ${programs}.`, {
      remedy: 'Use "flowjudge export gradescope", which can, or set the problem without that.',
    });
  }
  if (problem.tests.every(({ sample }) => sample)) {
    throw new InputError('every test of this problem is a sample, and a Kattis package needs a secret one.', {
      remedy: 'Add a group that is not samples.',
    });
  }
  const limits = { memory: runLimits.memoryMb, output: Math.ceil(runLimits.outputMb) };
  // There is one time limit for every language, so it is that of the slowest.
  const seconds =
    runLimits.cpuSeconds * Math.max(...languagesOf(problem.languages).map((each) => each.timeFactor));
  const texts = {
    'problem.yaml': stringify(
      { name: title, uuid: uuidOf(problem), validation: 'custom', limits },
      { version: '1.1' },
    ),
    'domjudge-problem.ini': `timelimit = ${seconds}\n`,
    'problem_statement/problem.en.tex': latexStatement(title, statementText(problem, { runLimits: false })),
    'problem.html': await renderStatementPage(problem),
    ...programs,
    ...(await testData(problem)),
  };
  return Object.entries(texts).map(([path, text]) => ({
    path,
    bytes: Buffer.from(text),
    executable: text.startsWith('#!'),
  }));
}

/** Zips the package as DOMjudge takes it, with problem.yaml at the top. */
export async function kattisZip(problem: Problem): Promise<Buffer> {
  const zip = new ZipFile();
  for (const { path, bytes, executable } of await kattisPackage(problem))
    zip.addBuffer(Buffer.from(bytes), path, { mode: executable ? 0o100755 : 0o100644 });
  zip.end();
  return buffer(zip.outputStream);
}

const UUID_NAMESPACE = Buffer.from('7c1d52e0b4a94f6f8d3e2a6b90c4f513', 'hex');

/** Makes a name-based UUID (version 5), so that a judge recognises a second export as the same problem. */
function uuidOf({ name, title }: Problem): string {
  const bytes = createHash('sha1').update(UUID_NAMESPACE).update(`${name}\n${title}`).digest();
  bytes[6] = (bytes[6]! & 0x0f) | 0x50;
  bytes[8] = (bytes[8]! & 0x3f) | 0x80;
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function undeliverable({ delivery, drivers }: Problem): string | undefined {
  if (drivers.length > 0) return 'drivers, since its judges build a submission as it is';
  if (delivery.argumentTemplate) return 'arguments, since Kattis starts a program with none';
  if (delivery.asFile) return 'input as a file argument, since Kattis gives it on standard input only';
  return (
    (delivery.inputFile ?? delivery.answerFile) &&
    'fixed file names, since Kattis has the standard streams only'
  );
}

async function testData({ tests, task }: Problem): Promise<Record<string, string>> {
  const texts: Record<string, string> = {};
  for (const [index, test] of tests.entries()) {
    // Tests run in the order of their names, which must be ASCII.
    const number = String(index + 1).padStart(String(tests.length).length, '0');
    const words = `${test.group} ${test.name}`.match(/[a-z0-9]+/gi) ?? [];
    const stem = `data/${test.sample ? 'sample' : 'secret'}/${[number, ...words].join('-')}`;
    const testCase = await test.testCase();
    texts[`${stem}.in`] = tidied(testCase.input);
    texts[`${stem}.ans`] = await task.rightOutput(testCase);
    if (test.about && !test.sample) texts[`${stem}.desc`] = `${test.about.trim()}\n`;
  }
  return texts;
}

/** An instructor's own file may have any spacing, and the input validator allows only single spaces. */
function tidied(input: string): string {
  return (input.match(/\S.*/g) ?? []).map((line) => `${line.trim().replace(/\s+/g, ' ')}\n`).join('');
}
