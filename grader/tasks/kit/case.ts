/** A test case of a proved task, which holds the instance that its text stands for. */
import type { TestCase } from '../attempt.js';
import type { Series } from '../explainer.js';

export interface Case<Instance = unknown> extends TestCase {
  readonly instance: Instance;
  /** A generated case can be built again at a share of its size, for a growth table. */
  readonly family?: Omit<Series<this>, 'measures'>;
}

export type InstanceOf<C extends Case> = C['instance'];
