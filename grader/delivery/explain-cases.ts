/**
 * Explains a failure on an input that holds several cases. A task's explainer knows only single cases, so it is
 * given views: attempts that show one case of a run.
 */
import type { Attempt, TestCase } from '../tasks/attempt.js';
import {
  inChunks,
  type Explainer,
  type Mistake,
  type ProbeRunner,
  type Series,
  type ShrinkSearch,
} from '../tasks/explainer.js';
import type { RunAssessment, RunOfCases } from './run-of-cases.js';
import { sequenceMistakes, type RunAttempt, type RunMistake, type RunProbes } from './sequence-mistakes.js';

type Join = (cases: readonly TestCase[]) => RunOfCases;

const runsOfViews = new WeakMap<Attempt, RunAttempt>();

/** Shows a run as an attempt on one of its cases. A crash or a time-out counts against every case. */
function viewOf(run: RunAttempt, index: number): Attempt {
  const assessment = run.assessment?.cases[index];
  const view = {
    ...run,
    testCase: run.testCase.cases[index]!,
    assessment,
    verdict: assessment?.verdict ?? run.verdict,
  };
  runsOfViews.set(view, run);
  return view;
}

function viewsOf(run: RunAttempt): Attempt[] {
  return (run.assessment?.cases ?? run.testCase.cases).map((_, index) => viewOf(run, index));
}

function failedViews(run: RunAttempt): Attempt[] {
  return viewsOf(run).filter(({ verdict }) => verdict !== 'accepted');
}

/**
 * At most this many runs that crashed or passed a limit are rerun case by case, since each case may use a whole
 * time limit.
 */
const MOST_TAKEN_APART = 3;

/** The cases that these runs failed on. Where there is no output to tell, each case is run alone. */
async function failedCases(probes: ProbeRunner, runs: readonly RunAttempt[]): Promise<Attempt[]> {
  const showsFailedCase = ({ assessment, testCase }: RunAttempt) =>
    assessment !== undefined || testCase.cases.length === 1;
  const failed = runs.filter(showsFailedCase).flatMap(failedViews);
  for (const run of runs.filter((each) => !showsFailedCase(each)).slice(0, MOST_TAKEN_APART)) {
    for (const testCase of run.testCase.cases) {
      const alone = await probes.run(testCase, true);
      if (!alone || alone.verdict === 'accepted') continue;
      failed.push(alone);
      break;
    }
  }
  return failed;
}

/**
 * The views that count as evidence about their case. A failure among several cases does not, because an earlier
 * case may have caused it.
 */
function evidenceViews(run: RunAttempt): Attempt[] {
  return run.testCase.cases.length === 1 || run.verdict === 'accepted' ? viewsOf(run) : [];
}

/** This many of the task's own cases are also tried in pairs, to find what one case leaves behind for the next. */
const MOST_PAIRED_CASES = 8;

export function runExplainer(explainer: Explainer, join: Join): Explainer<RunOfCases, RunAssessment> {
  const onSingleCases = (probes: RunProbes): ProbeRunner => ({
    ...probes,
    expect: (testCase) => probes.expect?.(join([testCase])),
    run: (testCase, fullTime) => probes.run(join([testCase]), fullTime).then((run) => run && viewOf(run, 0)),
    again: (view) => probes.again(runsOfViews.get(view)!).then((run) => run && viewOf(run, 0)),
    history: () => probes.history().flatMap(evidenceViews),
  });
  const seriesOf = (series: Series): Series<RunOfCases> => ({
    about: series.about,
    at: (share) => join([series.at(share)]),
    measures: ({ cases }) => series.measures(cases[0]!),
  });
  const mistakeOf = (mistake: Mistake): RunMistake => ({
    ...mistake,
    fits: (failed) => failedViews(failed).some((view) => mistake.fits(view)),
    async investigate(probes, failedTests) {
      const found = await mistake.investigate(
        onSingleCases(probes),
        await failedCases(onSingleCases(probes), failedTests),
      );
      return (
        found && {
          evidence: found.evidence,
          witness: found.witness && runsOfViews.get(found.witness),
          series: found.series && seriesOf(found.series),
          isContradictedBy: (run) => evidenceViews(run).some((view) => found.isContradictedBy?.(view)),
        }
      );
    },
  });

  return {
    shrink: (search) => shrinkRun(search, explainer, join),
    async *ownCases(large) {
      const small: TestCase[] = [];
      for await (const testCase of explainer.ownCases?.(large) ?? []) {
        yield join([testCase]);
        if (small.length < MOST_PAIRED_CASES) small.push(testCase);
      }
      yield* small.slice(1).map((testCase, index) => join([testCase, small[index]!]));
    },
    *series(slow) {
      for (const series of explainer.series?.(slow?.cases[0]) ?? []) yield seriesOf(series);
    },
    traceSize: ({ cases }) => Math.max(...cases.map((each) => explainer.traceSize?.(each) ?? each.size)),
    isInstructive: (failed) =>
      failed.testCase.cases.length !== 1 || (explainer.isInstructive?.(viewOf(failed, 0)) ?? true),
    mistakes: () => ({
      ...sequenceMistakes(join),
      ...Object.fromEntries(
        Object.entries(explainer.mistakes?.() ?? {}).map(([kind, each]) => [kind, mistakeOf(each)]),
      ),
    }),
    isRepeatable: async (probes) => (await explainer.isRepeatable?.(onSingleCases(probes))) ?? false,
  };
}

/**
 * Drops cases from the run, and then shrinks each remaining one. The last goes first, since it is most likely the
 * one that fails.
 */
async function shrinkRun(search: ShrinkSearch<RunOfCases, RunAssessment>, explainer: Explainer, join: Join) {
  const cases = () => search.best().testCase.cases;
  const dropCases = () =>
    inChunks(
      search,
      () => cases().length,
      async (dropped) =>
        dropped.length < cases().length &&
        search.offer(join(cases().filter((_, index) => !dropped.includes(index)))),
    );
  await dropCases();
  for (let index = cases().length - 1; index >= 0; index--) {
    await explainer.shrink?.({
      best: () => viewOf(search.best(), index),
      offer: (candidate, growth) => search.offer(join(cases().with(index, candidate)), growth),
      over: () => search.over(),
      foresee: search.foresee,
    });
  }
  await dropCases();
}
