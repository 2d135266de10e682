/** Writes grades.csv, which has a row for each submission and a column for each group of tests. */
import type { Result, Results } from '../result/result.js';
import { spreadsheetCsv } from '../text/spreadsheet-csv.js';
import { afterPenalty, roundGrade, type LateOptions } from './late.js';

type Cell = string | number;

export interface GradeOptions extends LateOptions {
  /** The ids of the hand-ins in which some file could not be opened. */
  readonly unopened?: ReadonlySet<string>;
}

/** Whether the score is 0 and part of the work could not be opened. Such a score is not entered as a grade. */
export function isUnseen({ id, score }: Result, { unopened }: GradeOptions): boolean {
  return score === 0 && unopened?.has(id) === true;
}

const COLUMNS = ['id', 'name', 'verdict', 'score', 'maximum', 'late', 'penalty', 'language', 'mistake'];

export function gradesCsv({ submissions }: Results, options: GradeOptions = {}): string {
  return spreadsheetCsv(gradeRows(submissions, options));
}

export function gradeRows(submissions: readonly Result[], options: GradeOptions = {}): Cell[][] {
  const groups = [...new Set(submissions.flatMap((result) => result.groups.map((group) => group.name)))];
  return [
    [...COLUMNS, ...groups.map((group) => `group ${group}`)],
    ...submissions.map((result) => rowOf(result, groups, options)),
  ];
}

function rowOf(result: Result, groups: readonly string[], options: GradeOptions): Cell[] {
  const grade = (points: number | undefined): Cell =>
    points === undefined || result.verdict === 'judge-error' || isUnseen(result, options)
      ? ''
      : roundGrade(points);
  const score = roundGrade(afterPenalty(result.score, result.late ?? false, options));
  return [
    result.id,
    result.name ?? '',
    result.verdict,
    grade(score),
    result.maxScore,
    result.late ? 'yes' : '',
    grade(roundGrade(result.score) - score),
    result.language ?? '',
    result.diagnosis?.kind ?? '',
    ...groups.map((name) => grade(result.groups.find((group) => group.name === name)?.score)),
  ];
}
