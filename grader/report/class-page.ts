/**
 * Renders the instructor's page about a whole class. It uses no source, transcript, picture or counterexample, so
 * callers need not load them.
 */
import { renderPage } from '../html/templates.js';
import type { Feedback, GroupResult, Result, Results } from '../result/result.js';
import { creditLevel, hasFailed } from '../result/tally.js';
import { describeFailure } from '../tasks/findings.js';
import { handInOf } from '../tasks/hand-in.js';
import { kindOf } from '../tasks/tasks.js';
import { oneLine } from '../text/printable.js';
import { points, sentence } from '../text/words.js';
import { VERDICT_NAMES } from '../verdict.js';
import { distribution, hardestTests, largestGroups, mean, median, suspectTests } from './class-statistics.js';
import { renderReport } from './result-page.js';
import { footerOf } from './words.js';

type LinkOf = (result: Result) => string;

const FEEDBACK: Readonly<Record<Feedback, string>> = {
  verdict: 'Verdicts and scores only',
  findings: 'Verdicts and findings, but no inputs, counterexamples or hints',
  everything: 'Everything but the data of hidden tests',
};
const FEEDBACK_WITHOUT_TESTS: typeof FEEDBACK = {
  verdict: FEEDBACK.verdict,
  findings: 'Scores and findings, but no pictures or hints',
  everything: 'Scores, findings, pictures and hints',
};
/** The length at which a row's account of what went wrong is cut. */
const LONGEST_TROUBLE = 110;
const HARDEST_TESTS = 8;
/** More names than this are folded away. */
const MOST_NAMES_SHOWN = 12;

export function renderClassPage(results: Results, linkOf: LinkOf): string {
  const { title } = results.problem;
  return renderPage({
    title: `Class report · ${title}`,
    eyebrow: 'Class report',
    heading: title,
    body: renderClass(results, linkOf),
    footer: `${footerOf(results)} This page is for staff; each student's page can be sent alone.`,
    script: 'class',
  });
}

/**
 * Renders the body of the page. `absent` holds the ids of students with no work that counts. They are listed, but
 * left out of every figure.
 */
export function renderClass(
  results: Results,
  linkOf: LinkOf,
  absent: ReadonlySet<string> = new Set(),
  tests = results.seed === undefined ? "The problem's standard tests" : 'Private: made from a seed',
): string {
  const { submissions, problem, sandboxed, notices } = results;
  const handIn = handInOf(kindOf(submissions.find(({ task }) => task) ?? {}));
  const isGraded = ({ id, verdict }: Result) => verdict !== 'judge-error' && !absent.has(id);
  const graded = submissions.filter(isGraded);
  const ungraded = submissions.filter(({ verdict }) => verdict === 'judge-error');
  const groups = [...new Map(graded.flatMap(columnsOf).map((group) => [group.name, group])).values()];
  const peopleOf = (set: readonly Result[]) => ({
    people: set.map((result) => ({ name: result.name || result.id, link: linkOf(result) })),
    folded: set.length > MOST_NAMES_SHOWN,
  });

  return renderReport('class', {
    problem,
    handIn,
    // The seed itself is never shown, because this page may be projected in class.
    tests,
    sandboxed,
    notices,
    absent: absent.size,
    feedback: (handIn.runs ? FEEDBACK : FEEDBACK_WITHOUT_TESTS)[problem.feedback],
    ungradedCount: ungraded.length,
    them: ungraded.length === 1 ? 'it' : 'them',
    ungraded: largestGroups(ungraded, ({ message }) => message ?? '').map((set) => ({
      message: sentence(set[0]!.message ?? 'No cause was recorded'),
      ...peopleOf(set),
    })),
    worthALook: [
      ...suspectTests(handIn.runs ? graded : []).map(({ test, failedBy }) => ({
        concern: `The test "${test.name}" failed ${test.failed} of the ${test.ran} programs that are otherwise right, or nearly. Check that it is fair: that the statement allows it, and that the method you taught has time for it.`,
        ...peopleOf(failedBy),
      })),
      ...largestGroups(graded, concernOf).map((set) => ({ concern: concernOf(set[0]!), ...peopleOf(set) })),
    ],
    ...(graded.length > 0 && { figures: figuresOf(graded), distribution: histogramOf(graded) }),
    mistakes: largestGroups(graded, ({ diagnosis }) => diagnosis?.kind).map((set) => ({
      title: set[0]!.diagnosis!.title,
      ...peopleOf(set),
    })),
    otherHandIn: `other ${handIn.noun}`,
    undiagnosed: graded.filter(
      ({ tests, diagnosis, obstacle }) => !diagnosis && !obstacle && tests.some(hasFailed),
    ).length,
    students: submissions.map((result) => ({
      ...rowOf(result, groups, isGraded(result)),
      link: linkOf(result),
    })),
    groups: groups.map((group) => ({
      ...group,
      mean: tenths(mean(graded.flatMap((result) => groupIn(result, group)?.score ?? []))),
    })),
    hardest: hardestTests(handIn.runs ? graded : [])
      .slice(0, HARDEST_TESTS)
      .map((test) => ({ ...test, percent: Math.round((100 * test.failed) / test.ran) })),
  });
}

/** A reason for lost marks that may not be the algorithm. */
function concernOf({ obstacle, verdict, message }: Result): string | undefined {
  if (obstacle) return obstacle.message;
  return verdict === 'compile-error' || verdict === 'no-submission'
    ? sentence(oneLine(message ?? VERDICT_NAMES[verdict], 300))
    : undefined;
}

/** The scores that the grid shows: those of the groups of tests or, where nothing is run, those of the parts. */
function columnsOf(result: Result): readonly GroupResult[] {
  if (handInOf(kindOf(result)).runs) return result.groups;
  return result.groups.flatMap((group) =>
    group.parts.map((part) => ({ ...group, ...part, name: part.part })),
  );
}

function groupIn(result: Result, { name }: GroupResult): GroupResult | undefined {
  return columnsOf(result).find((group) => group.name === name);
}

function tenths(value: number): string {
  return String(Math.round(value * 10) / 10);
}

function figuresOf(graded: readonly Result[]) {
  const scores = graded.map(({ score }) => score);
  return [
    { name: 'Graded', value: graded.length },
    { name: 'Accepted', value: graded.filter(({ verdict }) => verdict === 'accepted').length },
    { name: 'Median', value: tenths(median(scores)) },
    { name: 'Mean', value: tenths(mean(scores)) },
    { name: 'Out of', value: points(graded[0]!.maxScore) },
  ];
}

function histogramOf(graded: readonly Result[]) {
  const bands = distribution(graded);
  const most = Math.max(...bands);
  return bands.map((students, band) => ({
    students,
    from: 10 * band,
    range: band === 10 ? 'Full marks' : `${10 * band} to under ${10 * band + 10}%`,
    // The tallest bar leaves room for its number, and the shortest can still be seen.
    top: tenths(Math.min(98, 100 - (86 * students) / most)),
  }));
}

function rowOf(result: Result, groups: readonly GroupResult[], graded: boolean) {
  const { id, name, late, verdict, language, diagnosis } = result;
  const scored = (scores?: Pick<Result, 'score' | 'maxScore'>) =>
    scores && graded
      ? { score: points(scores.score), value: scores.score, standing: creditLevel(scores) }
      : { score: '–', value: '', standing: 'blank' };
  return {
    name: name || id,
    id: name && name !== id ? id : undefined,
    late,
    verdict,
    language,
    ...scored(result),
    diagnosed: diagnosis !== undefined,
    trouble: result.obstacle
      ? oneLine(result.obstacle.message, LONGEST_TROUBLE)
      : (diagnosis?.title ?? oneLine(troubleOf(result), LONGEST_TROUBLE)),
    cells: groups.map((group) => scored(groupIn(result, group))),
  };
}

function troubleOf(result: Result): string {
  const { message, tests } = result;
  const first = tests.find(hasFailed);
  if (message || !first) return message ?? '';
  const [finding] = describeFailure(kindOf(result), first, 1);
  if (!handInOf(kindOf(result)).runs) return finding ?? '';
  if (finding) return `${first.name}: ${finding}`;
  return `${VERDICT_NAMES[result.verdict]} on the test "${first.name}". ${first.about ?? ''}`.trim();
}
