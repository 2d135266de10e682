/** Scores how alike each two programs are. Rare code counts for most, and near copies score high however common. */
import { groupBy } from '../group-by.js';
import type { Fingerprinted } from './fingerprints.js';

/** Code that more than half of a language's programs have counts for nothing, unless they are at most this many. */
const FEW = 5;
/** A program's weight counts as at least this, so that a few shared lines cannot make a high score. */
const LEAST_WEIGHT = 30;
/** A program's weight also counts as at least this for each k-gram, so that mostly common code scores low. */
const LEAST_MEAN_WEIGHT = 0.4;
/** Programs that share this much of their code are near copies. A few added or changed lines leave more than this. */
const NEAR_COPY = 0.8;
/** From this share up to NEAR_COPY, common code counts more and more, so that one edit cannot take a copy to 0. */
const MOSTLY_SHARED = 0.6;

export interface PairScore {
  /** From 0 to 1. */
  readonly similarity: number;
  /** Whether the two are identical or nearly so, apart from the code that they were given. */
  readonly nearCopies: boolean;
  /** Whether the score comes from all the code that they share, however common it is. */
  readonly unweighted: boolean;
}

export interface Scores {
  /** The weight of a hash, from 0 to 1. Undefined for one that counts for nothing. */
  readonly weightOf: (hash: number, unweighted: boolean) => number | undefined;
  /** Takes two indexes into the list of programs, the lower first. */
  readonly scoreOf: (first: number, second: number) => PairScore;
}

/**
 * The score is Dice's coefficient of two sets of k-grams, less the `given` ones, each weighted by its inverse
 * document frequency. Weights would hide a program that most of the class has copied, so near copies get the
 * coefficient without weights.
 */
export function score(programs: readonly Fingerprinted[], given: ReadonlySet<number>): Scores {
  const holdersOf = new Map<number, number[]>();
  programs.forEach(({ fingerprints }, program) => {
    for (const hash of new Set(fingerprints.map((each) => each.hash))) {
      if (given.has(hash)) continue;
      if (!holdersOf.has(hash)) holdersOf.set(hash, []);
      holdersOf.get(hash)!.push(program);
    }
  });

  const byGrammar = groupBy(programs, ({ grammar }) => grammar);
  const weights = new Map<number, number>();
  const totals = programs.map(() => ({ weight: 0, weighedCount: 0, count: 0 }));
  // These two tables are triangular, indexed by the later program and then by the earlier one.
  const sharedWeight = programs.map((_, program) => new Float64Array(program));
  const sharedCount = programs.map((_, program) => new Uint32Array(program));
  for (const [hash, holders] of holdersOf) {
    const grammars = [...new Set(holders.map((program) => programs[program]!.grammar))];
    const peers = grammars.reduce((sum, grammar) => sum + byGrammar.get(grammar)!.length, 0);
    const weight = weightAmong(holders.length, peers);
    if (weight > 0) weights.set(hash, weight);
    holders.forEach((later, at) => {
      const total = totals[later]!;
      total.weight += weight;
      total.weighedCount += Number(weight > 0);
      total.count++;
      const [weightRow, countRow] = [sharedWeight[later]!, sharedCount[later]!];
      for (let before = 0; before < at; before++) {
        weightRow[holders[before]!]! += weight;
        countRow[holders[before]!]!++;
      }
    });
  }

  const sizes = totals.map(({ weight, weighedCount }) =>
    Math.max(weight, LEAST_MEAN_WEIGHT * weighedCount, LEAST_WEIGHT),
  );
  return {
    weightOf: (hash, unweighted) => (unweighted && !given.has(hash) ? 1 : weights.get(hash)),
    scoreOf(first, second) {
      const weighted = (2 * sharedWeight[second]![first]!) / (sizes[first]! + sizes[second]!);
      const plain =
        (2 * sharedCount[second]![first]!) / Math.max(1, totals[first]!.count + totals[second]!.count);
      const nearCopies = plain >= NEAR_COPY;
      const raised = plain * Math.min(1, (plain - MOSTLY_SHARED) / (NEAR_COPY - MOSTLY_SHARED));
      return {
        similarity: Math.max(raised, weighted),
        nearCopies,
        unweighted: nearCopies || raised > weighted,
      };
    },
  };
}

/** The weight of a k-gram that `holders` of `peers` programs have. It is 1 if only one or two have it. */
function weightAmong(holders: number, peers: number): number {
  if (holders > Math.max(FEW, peers / 2)) return 0;
  return 1 - Math.log(Math.max(1, holders - 1)) / Math.log(peers + 1);
}
