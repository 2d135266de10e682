/**
 * Diagnoses a program for a custom task, by comparing its wrong answers with those of faulty solvers. The wording
 * gives nothing of the reduction away.
 */
import { count } from '../../../text/words.js';
import type { Attempt } from '../../attempt.js';
import { cached } from '../../cached.js';
import type { Mistake, ProbeRunner } from '../../explainer.js';
import {
  CANCELLED_FLOW_COUNTED,
  COST_NOT_REFUNDED,
  NO_REVERSE_EDGES,
  SINGLE_PATH,
} from '../../kit/diagnosis/wording.js';
import { givenInputs, type CustomAssessment, type CustomCase, type Story } from './story.js';
import type { GeneratedInput } from './workshop.js';

type Run = Attempt<CustomCase, CustomAssessment>;
type Probes = ProbeRunner<CustomCase, CustomAssessment>;

/**
 * The wording for each kind in flowjudge_faults.py. `program` completes "a program that", and `controls` completes
 * "inputs where".
 */
export const FAULTS = {
  'no-reverse-edges': {
    ...NO_REVERSE_EDGES,
    hint: 'A choice that looks good early on can block better ones, so a later search must be able to undo it. After you send flow along u→v, what can your next search do from v? Check that the way back is both recorded and searched.',
    program: 'never takes back a choice that it has made',
    controls: 'no choice ever has to be taken back',
  },
  'single-path': {
    ...SINGLE_PATH,
    program: 'stops after its first augmenting path',
    controls: 'one path is enough',
  },
  'cancelled-flow-not-subtracted': {
    ...CANCELLED_FLOW_COUNTED,
    program: 'still counts flow that it has taken back',
    controls: 'that makes no difference',
  },
  'cost-not-refunded': {
    ...COST_NOT_REFUNDED,
    program: 'gets no refund for flow that it takes back',
    controls: 'no refund is needed',
  },
} as const;

/** The search for traps goes on to larger sizes until it has so many that catch most orders of search, or so many in all. */
const [ENOUGH_STRONG_TRAPS, ENOUGH_TRAPS] = [3, 12];
/** A trap is strong if it catches this many of the eight solvers without reverse edges. */
const STRONG = 4;
/** A diagnosis needs this many wrong answers that fit it, and two thirds of all the wrong answers. */
const LEAST_FITTING = 2;
const LEAST_CONTROLS = 3;
const MOST_CONTROLS = 12;

/** `sizes` are those at which to look for small traps, the smallest first. */
export function storyMistakes(story: Story, sizes: readonly number[]): Record<string, Mistake<Run, Probes>> {
  const fitsOf = (kind: string) => (run: Run) => run.assessment?.symptoms?.fitting.includes(kind) === true;

  async function runOn(probes: Probes, inputs: readonly GeneratedInput[]): Promise<(Run | undefined)[]> {
    const runs = [];
    for (const found of inputs) runs.push(await probes.run(story.caseOf(found)));
    return runs;
  }

  const mistakeOf = (kind: keyof typeof FAULTS): Mistake<Run, Probes> => ({
    title: FAULTS[kind].title,
    hint: FAULTS[kind].hint,
    // A large input has no symptoms, so only the experiments can tell.
    fits: (run) => fitsOf(kind)(run) || (run.verdict === 'wrong-answer' && !run.assessment?.symptoms),
    async investigate(probes) {
      const isContradictedBy = (run: Run) => run.assessment?.symptoms?.ruledOut.includes(kind) === true;
      if (probes.history().some(isContradictedBy)) return undefined;
      const { traps, controls } = await experimentsFor(story, kind, sizes);
      const onTraps = await runOn(probes, traps);
      // One path is too few in any order of search, while the other mistakes show only in some.
      if (kind === 'single-path' && !onTraps.every((run) => run && fitsOf(kind)(run))) return undefined;

      const byInput = new Map(probes.history().map((run) => [run.testCase.input, run]));
      const wrong = [...byInput.values()].filter((run) => run.assessment?.symptoms);
      const fitting = wrong.filter(fitsOf(kind));
      const hasBetterRival = Object.keys(FAULTS).some(
        (rival) => wrong.filter(fitsOf(rival)).length > fitting.length,
      );
      if (fitting.length < Math.max(LEAST_FITTING, (2 * wrong.length) / 3) || hasBetterRival)
        return undefined;

      // Controls with the same sort of answer rule out a program that never gives that answer.
      const classes = new Set(fitting.map((run) => run.assessment!.symptoms!.answerClass));
      const alike = controls.filter(({ answerClass }) => classes.has(answerClass)).slice(-MOST_CONTROLS);
      const others = controls.filter(({ answerClass }) => !classes.has(answerClass)).slice(-2);
      // Few inputs are so small that one path is enough.
      if (alike.length < (kind === 'single-path' ? 1 : LEAST_CONTROLS)) return undefined;
      const onControls = await runOn(probes, [...alike, ...others]);
      if (!onControls.every((run) => run?.verdict === 'accepted')) return undefined;

      const [witness] = onTraps
        .filter((run): run is Run => run !== undefined && fitsOf(kind)(run))
        .sort((a, b) => a.testCase.input.length - b.testCase.input.length);
      return {
        witness,
        isContradictedBy,
        evidence: [
          `On ${count(fitting.length, 'input')}, your program gives the wrong answer of a program that ${FAULTS[kind].program}.`,
          `It is right on ${count(onControls.length, 'input')} where ${FAULTS[kind].controls}.`,
        ],
      };
    },
  });
  return Object.fromEntries(
    (Object.keys(FAULTS) as (keyof typeof FAULTS)[]).map((kind) => [kind, mistakeOf(kind)]),
  );
}

/** The smallest traps that the generator can make, and controls of up to their size. They serve every student. */
function experimentsFor(story: Story, kind: string, sizes: readonly number[]) {
  return cached([story.workshop.fingerprint(), 'experiments', kind, sizes.join()], async () => {
    const [traps, controls] = [new Map<string, GeneratedInput>(), new Map<string, GeneratedInput>()];
    for (const size of sizes) {
      // The generator may have no input of so small a size.
      const given = await givenInputs(story, size, 'experiments').catch(() => []);
      const found = await story.workshop.ask('experiments', { kind, size, given });
      for (const trap of found.traps) traps.set(trap.input, trap);
      // The most telling controls come first, and the last ones are used.
      for (const control of found.controls.reverse()) controls.set(control.input, control);
      // Only the mistake of reverse edges depends much on the order.
      const strong = [...traps.values()].filter(
        ({ catches }) => kind !== 'no-reverse-edges' || catches.length >= STRONG,
      );
      if (strong.length >= ENOUGH_STRONG_TRAPS || traps.size >= ENOUGH_TRAPS) break;
    }
    return { traps: [...traps.values()], controls: [...controls.values()] };
  });
}
