/**
 * Chooses among several entry points, or several versions of one program, by building each and running it on cases that
 * the student can see.
 */
import { isAuxiliary, likeliest, readsInput, type Candidate } from './entry-point.js';
import type { Executable, Sample } from './executable.js';

export type { Sample };

/**
 * Runs a program on one case, and gives its mark: from 0 for no readable answer to 1 for a right one. The mark is
 * undefined if the program exceeded a limit.
 */
export type TrialCase = (program: Executable) => Promise<number | undefined>;

/** The cases on which programs are compared. The judge supplies them, since only it can mark an answer. */
export interface Trial {
  /** The first sample, for runs that are only observed and get no mark. */
  firstSample(): Promise<Sample | undefined>;
  readonly samples: readonly TrialCase[];
  /** Further cases, for programs that the samples and their text do not tell apart. */
  readonly tieBreakers: readonly TrialCase[];
}

/** These bound the time that one hand-in can spend on trials. */
const MOST_CANDIDATES = 10;
const MOST_FURTHER_CASES = 20;
/** The mean mark from which a program counts as answering. A stub that always prints 0 stays below it. */
export const ANSWERING_MARK = 0.4;
/** A script that is named like a test or a plot needs more, since a number that it prints may be one sample's answer by chance. */
const AUXILIARY_ANSWERING_MARK = 0.75;

interface Tried {
  readonly candidate: Candidate;
  readonly program?: Executable;
  readonly mark: number;
}

/**
 * The candidates that do best. There is one, unless nothing tells them apart. `answering` says whether they gave any
 * readable answer. `build` gives undefined for a candidate that does not compile.
 */
export async function bestByTrial(
  all: readonly Candidate[],
  { samples, tieBreakers }: Trial,
  build: (candidate: Candidate) => Promise<Executable | undefined>,
): Promise<{ best: Candidate[]; answering: boolean }> {
  const likely = likeliest(all);
  // The likeliest are tried first. Of the rest, tests and plots come last, and those that read input come first.
  const rank = (candidate: Candidate) =>
    likely.includes(candidate) ? 0 : 1 + 2 * Number(isAuxiliary(candidate)) + Number(!readsInput(candidate));
  const shortlist = all.filter(({ main }) => main !== 'absent').sort((a, b) => rank(a) - rank(b));
  if (shortlist.length < 2) return { best: likely, answering: false };

  const tried: Tried[] = [];
  const machineFaults: unknown[] = [];
  try {
    for (const candidate of shortlist.slice(0, MOST_CANDIDATES)) {
      const program = await build(candidate).catch((error: unknown) => {
        // A plotting script in a language that is not installed must not stop the grading.
        if (!isAuxiliary(candidate)) machineFaults.push(error);
        return undefined;
      });
      const mark = program ? await meanMark(program, samples) : 0;
      tried.push({ candidate, program, mark });
      if (mark === 1 && likely.length === 1 && likely[0] === candidate) break;
    }

    const answering = tried.filter(
      ({ candidate, mark }) => mark >= (isAuxiliary(candidate) ? AUXILIARY_ANSWERING_MARK : ANSWERING_MARK),
    );
    if (answering.length === 0 && machineFaults.length > 0) throw machineFaults[0];
    // An auxiliary file, such as a brute-force checker, wins only if it alone answers.
    const main = (answering.length > 0 ? answering : tried).filter(
      ({ candidate }) => !isAuxiliary(candidate),
    );
    const pool = main.length > 0 ? main : answering;
    const top = Math.max(0, ...pool.map(({ mark }) => mark));
    // A script that prints some number by chance must not be graded in place of the likely program, even a broken one.
    if (top === 0 || (top < ANSWERING_MARK && likely.length === 1)) return { best: likely, answering: false };

    const leaders = pool.filter(({ mark }) => mark === top);
    const preferred = likeliest(leaders.map(({ candidate }) => candidate));
    const finalists = leaders.filter(({ candidate }) => preferred.includes(candidate));
    return { best: await breakTie(finalists, tieBreakers), answering: true };
  } finally {
    for (const { program } of tried) await program?.close();
  }
}

/** Runs tied programs on one case after another, and keeps those that do best on each. */
async function breakTie(tied: readonly Tried[], cases: readonly TrialCase[]): Promise<Candidate[]> {
  let left = tied;
  for (const trialCase of cases) {
    if (left.length < 2) break;
    const marks: number[] = [];
    for (const { program } of left) marks.push((await trialCase(program!)) ?? -1);
    const highest = Math.max(...marks);
    // All of them exceeded a limit, so further cases would only be slow.
    if (highest < 0) break;
    left = left.filter((_, index) => marks[index] === highest);
  }
  return left.map(({ candidate }) => candidate);
}

/** A program that exceeds a limit is not run again, since a script that waits for ever would cost seconds a sample. */
async function meanMark(program: Executable, cases: readonly TrialCase[]): Promise<number> {
  let total = 0;
  for (const trialCase of cases) {
    const mark = await trialCase(program);
    if (mark === undefined) break;
    total += mark;
  }
  return total / Math.max(1, cases.length);
}

/** The samples, and enough other visible tests to tell a right program from a nearly right one. */
export function thoroughCases({ samples, tieBreakers }: Trial): TrialCase[] {
  return [...samples, ...tieBreakers.slice(0, MOST_FURTHER_CASES)];
}

/**
 * Builds several versions of one hand-in in turn, and gives the first that does best, with its mark. The search ends at
 * one that `isEnough`. A version that does not build has the mark -1.
 */
export async function firstBest<Built extends { readonly program?: Executable }>(
  versions: readonly (() => Promise<Built>)[],
  cases: readonly TrialCase[],
  isEnough: (built: Built, mark: number) => boolean = (_, mark) => mark === 1,
): Promise<{ built: Built; mark?: number }> {
  if (versions.length === 1) return { built: await versions[0]!() };
  let best: { built: Built; mark: number } | undefined;
  for (const version of versions) {
    const built = await version();
    const tried = { built, mark: built.program ? await meanMark(built.program, cases) : -1 };
    const isBetter = !best || tried.mark > best.mark;
    await (isBetter ? best : tried)?.built.program?.close();
    if (isBetter) best = tried;
    if (isEnough(built, tried.mark)) break;
  }
  return best!;
}
