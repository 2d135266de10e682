/** Writes an audit as text for a terminal: the grid of programs and tests, then its conclusions, with the surprises last. */
import type { Test } from '../problem/problem.js';
import type { FaultReport } from '../tasks/task.js';
import { count } from '../text/words.js';
import { escapes, isSurprise, type Audit, type AuditRow } from './audit.js';
import { countsAgainst, type AuditRun } from './trial.js';

const MARKS: Readonly<Record<AuditRun['verdict'], string>> = {
  accepted: '.',
  'wrong-answer': 'W',
  'malformed-output': 'F',
  'runtime-error': 'R',
  'time-limit': 'T',
  'memory-limit': 'M',
  'output-limit': 'O',
};

const KEY = `  . passed   W wrong answer   F malformed output   R runtime error   T time   M memory   O output
  - not run: it would tell nothing new, as after a second catch or a time-out`;

export function describeAudit(audit: Audit): string {
  const { problem, rows, limitsNotReached } = audit;
  const seed = problem.seed === undefined ? '' : `, seed "${problem.seed}"`;
  const standard = problem.kind.standard?.problem ?? '';
  const remark = (row: AuditRow) => remarkOn(row, standard);
  const surprises = rows.filter(isSurprise);
  const ran = rows.filter(({ outcome }) => outcome.kind !== 'not-run');
  const width = Math.max(...rows.map(({ program }) => program.name.length));
  const list = (title: string, chosen: readonly AuditRow[], detail: (row: AuditRow) => string) =>
    section(
      title,
      chosen.map((row) => `${row.program.name.padEnd(width)}  ${detail(row)}`),
    );
  const withOutcome = (kind: AuditRow['outcome']['kind']) =>
    rows.filter(({ outcome }) => outcome.kind === kind);
  const asExpected = withOutcome('as-expected');
  const surpriseCount = surprises.length + audit.rejected.length + audit.faults.filter(escapes).length;
  const faultyCount = audit.faults.reduce((total, { tried }) => total + tried, 0);
  const tried = [
    rows.length > 0 && `${ran.length} of ${count(rows.length, 'known program')}`,
    audit.faults.length > 0 && count(faultyCount, 'faulty solver'),
  ].filter(Boolean);
  const conclusion =
    tried.length === 0
      ? "The audit fails, because it has no program to run. Put a right one in the problem's submissions/accepted/, and a wrong one in submissions/wrong_answer/."
      : `The audit ${surpriseCount === 0 ? 'passes' : `fails with ${count(surpriseCount, 'surprise')}`}: ${tried.join(' and ')} ran.`;

  return [
    `${problem.title} (${problem.name}${seed}): ${count(problem.tests.length, 'test')}, all within the limits.`,
    section('Worth a look', audit.doubts),
    section('Changed to keep the limits', problem.adjustments),
    section('Limits that no test reaches', limitsNotReached),
    rows.length > 0 && section('Tests, in the order of the columns', columnKey(audit)),
    rows.length > 0 && `${grid(audit, width)}\n\n${KEY}`,
    section(
      'Faulty solvers that the tests catch, each put behind your solution',
      audit.faults.map(faultLine),
    ),
    list(
      'Time to spare for right programs',
      asExpected.filter(({ expected }) => expected === 'accepted'),
      timeToSpare,
    ),
    list('Caught by one test only', asExpected.filter(caughtOnce), (row) => nameOf(failuresOf(row)[0]!.test)),
    list(
      `Excused, because no test of ${standard} that fits this problem catches them either`,
      withOutcome('invisible'),
      remark,
    ),
    list('Slow programs, which this problem may pass or fail', withOutcome('speed-unjudged'), remark),
    list('Not run', withOutcome('not-run'), remark),
    list('Surprises', surprises, remark),
    section('Your own right programs that fail', audit.rejected),
    conclusion,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function section(title: string, lines: readonly string[]): string {
  return lines.length === 0 ? '' : [`${title}:`, ...lines].join('\n  ');
}

function faultLine(fault: FaultReport): string {
  const { caught, tried, title, remedy } = fault;
  return `${caught} of ${tried}  ${title}${escapes(fault) ? '  SURPRISE' : ''}${remedy ? `\n      ${remedy}` : ''}`;
}

function columnsOf({ problem }: Audit): Test[][] {
  return problem.groups.map(({ name }) => problem.tests.filter(({ group }) => group === name));
}

function columnKey(audit: Audit): string[] {
  return columnsOf(audit).flatMap((tests, index) => {
    const line = `${index + 1} ${tests[0]!.group}: ${tests.map(({ name }) => name).join(', ')} `;
    // The line is wrapped at spaces, into parts of about 100 characters.
    return line.match(/\S.{0,100}(?= )/g)!.map((part, place) => (place === 0 ? part : `    ${part}`));
  });
}

function grid(audit: Audit, width: number): string {
  const columns = columnsOf(audit);
  const line = (name: string, cells: (tests: Test[], index: number) => string) =>
    [
      name.padEnd(width),
      ...columns.map((tests, index) => cells(tests, index).padEnd(`${index + 1}`.length)),
    ].join(' ');
  const rows = audit.rows.map((row) => {
    const marks = new Map(row.runs.map(({ test, verdict }) => [test, MARKS[verdict]]));
    const cells = line(row.program.name, (tests) => tests.map((test) => marks.get(test) ?? '-').join(''));
    return isSurprise(row) ? `${cells} SURPRISE` : cells;
  });
  return [line('', (tests, index) => `${index + 1}`.padEnd(tests.length)).trimEnd(), ...rows].join('\n');
}

function failuresOf({ runs, expected }: AuditRow): AuditRun[] {
  return runs.filter((run) => countsAgainst(expected, run));
}

/** After a time-out nothing more is run, so it is not known what else would catch that program. */
function caughtOnce(row: AuditRow): boolean {
  const failures = failuresOf(row);
  return failures.length === 1 && failures[0]!.verdict !== 'time-limit';
}

function timeToSpare({ runs, cpuLimitMs = 0 }: AuditRow): string {
  const { cpuMs, test } = runs.reduce((slowest, run) => (run.cpuMs > slowest.cpuMs ? run : slowest));
  const times = cpuLimitMs / Math.max(1, cpuMs);
  const factor = `${times.toFixed(times < 10 ? 1 : 0)}×`;
  return `${factor.padStart(5)}  ${Math.round(cpuMs)} ms of ${cpuLimitMs}, on ${nameOf(test)}`;
}

function remarkOn({ program, expected, outcome }: AuditRow, standard: string): string {
  switch (outcome.kind) {
    case 'as-expected':
    case 'invisible':
    case 'speed-unjudged':
      return program.about;
    case 'not-run':
      return outcome.reason;
    case 'escaped': {
      const { witness } = outcome;
      const remedy = witness
        ? `\n      The test ${nameOf(witness)} of the problem ${standard} catches it.`
        : '';
      return `escaped: it should get ${expected}, and passes every test.\n      ${program.about}${remedy}`;
    }
    case 'misjudged': {
      const { verdict, test } = outcome.run;
      const due = program.mayLose
        ? `may only run out of time in ${program.mayLose}`
        : `should get ${expected}`;
      return `${due}, but gets ${verdict} on ${nameOf(test)}.\n      ${program.about}`;
    }
  }
}

function nameOf({ group, name }: Test): string {
  return `${group}/${name}`;
}
