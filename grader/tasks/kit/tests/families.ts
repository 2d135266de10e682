/** Supplies the part of a definition that builds tests, for a task whose families keep to the limits by themselves. */
import { range } from '../../../../problems/generators/family.js';
import { seededRandom, type Random } from '../../../../problems/generators/random-source.js';
import type { Recipe, TestFamily } from '../definition.js';
import { fitParameters } from './parameters.js';

export interface InstanceFamily<Instance, Limits> extends TestFamily {
  build(values: Recipe['with'], random: Random, limits: Limits): Instance;
}

interface Builder<Instance, Limits> {
  readonly families: Readonly<Record<string, InstanceFamily<Instance, Limits>>>;
  readonly limits: Limits;
  /** Small recipes, to look for a failure on. */
  readonly small: readonly Omit<Recipe, 'shuffle'>[];
  scatter(instance: Instance, random: Random): Instance;
  fit(instance: Instance): Instance;
}

const SEEDS_TRIED = 20;
const SMALL_OF_EACH = 12;

export function testsFromFamilies<Instance, Limits extends object>(builder: Builder<Instance, Limits>) {
  const { families, limits, small } = builder;
  const buildOnce = ({ family, with: values, shuffle }: Recipe, seed: string) => {
    const random = seededRandom(`${family} ${seed}`);
    const instance = families[family]!.build(values, random, limits);
    return builder.fit(shuffle ? builder.scatter(instance, random) : instance);
  };
  return {
    families,
    adopt: (instance: Instance) => builder.fit(instance),
    shuffle: (instance: Instance, seed: string) => builder.scatter(instance, seededRandom(seed)),
    *candidates(recipe: Recipe, seed: string): Iterable<Instance> {
      for (const tried of range(SEEDS_TRIED)) yield buildOnce(recipe, `${seed}/${tried}`);
    },
    *ownInstances(): Iterable<Instance> {
      for (const { family, with: given } of small) {
        const values = fitParameters(families[family]!, given, limits)!;
        for (const seed of range(SMALL_OF_EACH))
          yield buildOnce({ family, with: values, shuffle: true }, `own ${seed}`);
      }
    },
  };
}
