/**
 * Writes a result as plain text for a terminal. The text never holds an escape code, not even one that a student's
 * program printed.
 */
import type { Counterexample, Diagnosis, GroupResult, Growth, Result, TestResult } from '../result/result.js';
import { hasFailed, hasDetails, passedOf, testsOf, wasTested } from '../result/tally.js';
import { describeFailure } from '../tasks/findings.js';
import { handInOf } from '../tasks/hand-in.js';
import type { TaskKind } from '../tasks/task.js';
import { kindOf } from '../tasks/tasks.js';
import { excerpt, oneLine, printable } from '../text/printable.js';
import { count, listed, points, sentence } from '../text/words.js';
import { VERDICT_NAMES } from '../verdict.js';
import { counterexampleCaveat, counterexampleName, growthTable, NOT_GRADED } from './words.js';

const WIDTH = 100;
const LONGEST_QUOTED_LINE = 160;

/** Describes a whole result. The hint comes last, because that is what the reader sees when the command ends. */
export function describeResult(result: Result, { reproduce }: { reproduce?: string } = {}): string {
  const { counterexample, diagnosis, compilerOutput, message, verdict } = result;
  const ran = wasTested(result);
  const { runs } = handInOf(kindOf(result));
  const paragraphs = [
    [headline(result), ...result.notes.flatMap((note) => wrap(`Note: ${note}`))],
    message ? wrap(sentence(message)) : [],
    verdict === 'compile-error' && compilerOutput ? quote(compilerOutput, 30) : [],
    ...(ran && runs ? [scoreTable(result), firstFailures(result)] : []),
    ...(ran && !runs ? [partTable(result), everyFinding(result)] : []),
    counterexample ? describeCounterexample(kindOf(result), counterexample, reproduce) : [],
    result.growth ? describeGrowth(result.growth) : [],
    diagnosis ? describeDiagnosis(diagnosis) : [],
    result.obstacle ? wrap(`Fix this first: ${result.obstacle.message}`) : [],
  ];
  return printable(
    paragraphs
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n'),
  );
}

function headline(result: Result): string {
  const { verdict, score, maxScore, tests } = result;
  if (verdict === 'judge-error') return NOT_GRADED;
  const tally =
    wasTested(result) && handInOf(kindOf(result)).runs
      ? `, ${passedOf(tests)} of ${count(tests.length, 'test')} passed`
      : '';
  return `${VERDICT_NAMES[verdict]}: ${points(score)} of ${points(maxScore)} points${tally}`;
}

function scoreTable(result: Result): string[] {
  const rows = result.groups.map((group) => ({
    name: oneLine(group.name),
    score: points(group.score),
    maxScore: points(group.maxScore),
    state: groupState(group, testsOf(result, group)),
  }));
  const widest = (column: keyof (typeof rows)[number]) => Math.max(...rows.map((row) => row[column].length));
  return rows.map(
    ({ name, score, maxScore, state }) =>
      `  ${name.padEnd(widest('name'))}  ${score.padStart(widest('score'))} / ${maxScore.padEnd(widest('maxScore'))}  ${state}`,
  );
}

/** Work that is not run has no tests to count, so its score is given part by part. */
function partTable({ groups }: Result): string[] {
  const parts = groups.flatMap((group) => group.parts);
  const width = Math.max(...parts.map(({ part }) => part.length));
  return parts.map(
    ({ part, score, maxScore }) =>
      `  ${part.padEnd(width)}  ${points(score).padStart(5)} / ${points(maxScore)}`,
  );
}

function everyFinding(result: Result): string[] {
  return result.tests.flatMap((test) => describeFailure(kindOf(result), test)).flatMap((line) => wrap(line));
}

function groupState(group: GroupResult, tests: readonly TestResult[]): string {
  const failed = tests.filter(hasFailed).length;
  const skipped = tests.filter(({ verdict }) => verdict === 'skipped').length;
  if (failed === 0) return skipped > 0 ? `${count(skipped, 'test')} skipped` : 'ok';
  const lost = group.parts.filter(({ score, maxScore }) => score < maxScore).map(({ part }) => part);
  return [
    `failed ${failed} of ${tests.length}`,
    ...(skipped > 0 ? [`${skipped} skipped`] : []),
    ...(group.score > 0 && lost.length > 0 ? [`points lost on the ${listed(lost)}`] : []),
    ...(group.hidden ? ['hidden'] : []),
  ].join(', ');
}

/** Describes the first failed test of each verdict. The other tests would say the same with other numbers. */
function firstFailures(result: Result): string[] {
  const { tests, counterexample } = result;
  const kind = kindOf(result);
  const firsts = new Map<string, TestResult>();
  for (const test of tests.filter(hasFailed)) {
    const known = firsts.get(test.verdict);
    if (!known || (!hasDetails(known) && hasDetails(test))) firsts.set(test.verdict, test);
  }
  const toldBelow = counterexample ? describeFailure(kind, counterexample) : [];
  return [...firsts.values()].flatMap((test) => {
    const hasCounterexample = counterexample?.verdict === test.verdict;
    const reasons = describeFailure(kind, test)
      .slice(0, hasCounterexample ? 1 : 2)
      .filter((line) => !toldBelow.includes(line));
    const stderr =
      test.verdict === 'runtime-error' && !hasCounterexample ? test.transcript?.stderr : undefined;
    return [
      `${VERDICT_NAMES[test.verdict]} on test ${oneLine(test.name)}`,
      ...(test.about ? wrap(`(${test.about})`, '  ') : []),
      ...reasons.flatMap((line) => wrap(line, '  ')),
      ...(stderr?.trim() ? quote(stderr, 10) : []),
    ];
  });
}

function describeCounterexample(
  kind: TaskKind,
  counterexample: Counterexample,
  reproduce?: string,
): string[] {
  const { input, output, rightOutput, stderr, verdict, sanitizer } = counterexample;
  const caveat = counterexampleCaveat(counterexample);
  return [
    `Your program fails on ${counterexampleName(kind, counterexample)}:`,
    ...quote(input, 24),
    ...(output.trim() ? ['It printed:', ...quote(output, 12)] : ['It printed nothing.']),
    ...(verdict === 'runtime-error' && stderr.trim() ? ['On standard error:', ...quote(stderr, 12)] : []),
    'A right answer:',
    ...quote(rightOutput, 12),
    '',
    ...describeFailure(kind, counterexample, 3).flatMap((line) => wrap(line)),
    ...(sanitizer
      ? [
          ...wrap(`A sanitizer found a fault on this input. ${sanitizer.message}`),
          ...quote(sanitizer.code, 1),
        ]
      : []),
    ...(caveat ? wrap(caveat) : []),
    ...(reproduce ? ['Reproduce it:', `    ${reproduce}`] : []),
  ];
}

function describeGrowth(growth: Growth): string[] {
  const table = growthTable(growth);
  const widthOf = (column: number) => Math.max(...table.map((row) => row[column]!.length));
  return [
    ...wrap(`How your program's time grows. ${growth.about}`),
    ...table.map((row) => `    ${row.map((cell, column) => cell.padStart(widthOf(column))).join('   ')}`),
    'The first of them, to count your steps on by hand:',
    ...quote(growth.input, 24),
  ];
}

function describeDiagnosis({ title, evidence, hint }: Diagnosis): string[] {
  return [
    `Likely mistake: ${title}`,
    ...evidence.flatMap((line) => wrap(line, '  ')),
    ...wrap(`Hint: ${hint}`),
  ];
}

/**
 * Quotes about `most` lines of a text. They are indented, so that a program's output cannot pass for the judge's
 * words.
 */
function quote(text: string, most: number): string[] {
  const lines = excerpt(printable(text), 4000).trimEnd().split('\n');
  const half = Math.floor(most / 2);
  const shown = lines.length > most + 1 ? [...lines.slice(0, half), '…', ...lines.slice(-half)] : lines;
  return shown.map((line) =>
    `    ${line.length > LONGEST_QUOTED_LINE ? `${line.slice(0, LONGEST_QUOTED_LINE)}…` : line}`.trimEnd(),
  );
}

function wrap(text: string, indent = ''): string[] {
  const line = new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?=\\s|$)|\\S+`, 'g');
  return (printable(text).match(line) ?? []).map((words) => indent + words.trimEnd());
}
