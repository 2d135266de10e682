/** Shrinks a failing instance of any task, by the steps that the task gives. */
import { inChunks, type ShrinkSearch } from '../explainer.js';
import type { Case, InstanceOf } from './case.js';

/** A shrink search that is offered instances, not cases. */
export interface InstanceSearch<C extends Case> extends Omit<ShrinkSearch<C>, 'offer'> {
  instance(): InstanceOf<C>;
  offer(candidate: InstanceOf<C>, growth?: number): Promise<boolean>;
}

export type ShrinkStep<C extends Case> = (search: InstanceSearch<C>) => Promise<unknown>;

export interface Shrinking<C extends Case> {
  /** Brings a candidate back within the limits, where a step has broken them. */
  mend(instance: InstanceOf<C>): InstanceOf<C>;
  readonly first?: ShrinkStep<C>;
  /** The bold steps are repeated for as long as the instance gets smaller. */
  readonly bold: readonly ShrinkStep<C>[];
  /** The fine steps cost many runs, so they are tried only when the bold steps gain nothing. */
  readonly fine?: readonly ShrinkStep<C>[];
  /** The last step tidies the instance. It gets a few runs even if the other steps have used up theirs. */
  readonly last?: ShrinkStep<C>;
}

export async function shrink<C extends Case>(
  cases: ShrinkSearch<C>,
  {
    shrinking,
    caseOf,
  }: { readonly shrinking: Shrinking<C>; readonly caseOf: (instance: InstanceOf<C>) => C },
): Promise<void> {
  const searchUntil = (over: () => boolean): InstanceSearch<C> => ({
    ...cases,
    over,
    instance: () => cases.best().testCase.instance,
    offer: async (candidate, growth) => !over() && cases.offer(caseOf(shrinking.mend(candidate)), growth),
  });
  const search = searchUntil(() => cases.over());
  const size = () => cases.best().testCase.size;
  await shrinking.first?.(search);
  for (let before = Infinity; size() < before;) {
    before = size();
    for (const step of shrinking.bold) await step(search);
    if (size() < before) continue;
    for (const step of shrinking.fine ?? []) await step(search);
  }
  await shrinking.last?.(searchUntil(() => false));
}

/** Returns a step that drops chunks of an instance's items, such as its edges. */
export function dropping<C extends Case>(
  count: (instance: InstanceOf<C>) => number,
  without: (instance: InstanceOf<C>, items: readonly number[]) => InstanceOf<C>,
): ShrinkStep<C> {
  return (search) =>
    inChunks(
      search,
      () => count(search.instance()),
      (items) => search.offer(without(search.instance(), items)),
    );
}

export function withoutItems<Item>(items: readonly Item[], places: readonly number[]): Item[] {
  const gone = new Set(places);
  return items.filter((_, place) => !gone.has(place));
}
