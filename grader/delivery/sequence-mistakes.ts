/** Diagnoses the mistakes that show only when one case follows another in the same input. */
import type { Attempt, TestCase } from '../tasks/attempt.js';
import type { Mistake, ProbeRunner } from '../tasks/explainer.js';
import type { RunAssessment, RunOfCases } from './run-of-cases.js';

export type RunAttempt = Attempt<RunOfCases, RunAssessment>;
export type RunProbes = ProbeRunner<RunOfCases, RunAssessment>;
export type RunMistake = Mistake<RunAttempt, RunProbes>;

/** Runs above this size are not evidence, because their cases may simply be too slow together. */
const SMALL_RUN = 2000;
/** At most this many failed runs are rerun case by case. */
const MOST_SUSPECTS = 5;

export function sequenceMistakes(
  join: (cases: readonly TestCase[]) => RunOfCases,
): Record<string, RunMistake> {
  /** Finds a failed run that fits the mistake, and whose cases the program gets right when each is run alone. */
  async function failsOnlyTogether(
    probes: RunProbes,
    failed: readonly RunAttempt[],
    { fits }: Pick<RunMistake, 'fits'>,
  ) {
    for (const run of failed.filter(fits).slice(0, MOST_SUSPECTS)) {
      let rightAlone = true;
      for (const each of run.testCase.cases)
        rightAlone &&= (await probes.run(join([each])))?.verdict === 'accepted';
      if (rightAlone && (await probes.again(run))?.verdict === run.verdict) return run;
    }
    return undefined;
  }
  const isSeveral = ({ testCase }: RunAttempt) => testCase.cases.length > 1 && testCase.size <= SMALL_RUN;

  const firstCaseOnly: RunMistake = {
    title: 'Only the first case is answered',
    hint: 'One input holds several cases. Read the statement on how they follow each other, and answer each in turn.',
    fits: (failed) =>
      isSeveral(failed) &&
      failed.assessment?.cases[0]?.verdict === 'accepted' &&
      failed.assessment.findings.some((each) => each.case === 2 && 'token' in each && each.token === null),
    investigate: async (probes, failedTests) =>
      (await failsOnlyTogether(probes, failedTests, firstCaseOnly)) && {
        evidence: [
          'Your program is right on one case alone. Given several, its output ends after the first.',
        ],
        isContradictedBy: (run) => isSeveral(run) && run.verdict === 'accepted',
      },
  };

  const stateNotReset: RunMistake = {
    title: 'Something is left over from an earlier case',
    hint: 'Each case is a new problem. Look at everything that lives longer than one case, such as lists, matrices, counters and totals, and see that all of it is cleared.',
    fits: (failed) => isSeveral(failed) && failed.verdict !== 'malformed-output',
    async investigate(probes, failedTests) {
      // A program that crashes at every second case may only be misreading the input.
      const readsOn = probes
        .history()
        .some((run) => isSeveral(run) && run.assessment?.cases[1]?.verdict.match(/accepted|wrong/));
      if (!readsOn || !(await failsOnlyTogether(probes, failedTests, stateNotReset))) return undefined;
      return {
        evidence: [
          'Your program fails on several cases in one run, and is right on each of those cases when it is run alone.',
        ],
      };
    },
  };
  return { 'first-case-only': firstCaseOnly, 'state-not-reset': stateNotReset };
}
