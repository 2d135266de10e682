/** The `answer` keys of a problem whose answer holds a flow or a cut. */
import type { InputDialect } from '../graph/dialect.js';
import type { PartsForm } from '../read-parts.js';

export interface AnswerForm extends PartsForm {
  /**
   * - `in-order`, the default: a flow for each edge in input order, or for each entry of a matrix.
   * - `counted`: how many lines follow, then `u v flow` lines.
   * - `until-end`: `u v flow` lines until the output ends.
   * - `kattis`: `n value count`, then `u v flow` lines, at most one for each edge, and each flow above 0.
   * - `kth`: `n`, `s t value`, `count`, then `u v flow` lines.
   * - `dimacs`: `s value`, then `f u v flow` lines, with `c` comments anywhere.
   *
   * With `u v flow`, an edge that is left out carries 0, and parallel edges add up.
   * On an undirected edge, a negative flow goes the other way.
   */
  readonly layout?: 'in-order' | 'counted' | 'until-end' | 'kattis' | 'kth' | 'dimacs';
  /** `nodes`, the default: the size of the source side, then its nodes. `edges`: their count, then `u v` lines. */
  readonly cut?: 'nodes' | 'edges';
  /** One edge's text, as in `u v flow/capacity`: for the flow or, where there is none, for the cut's edges. */
  readonly edge?: string;
}

export interface Protocol {
  readonly input: InputDialect;
  readonly answer: AnswerForm;
}

/** Returns the declared text of one edge in a part of the answer, or undefined if the part uses its usual form. */
export function edgeFormOf({ parts, edge }: AnswerForm, part: 'flow' | 'cut'): string | undefined {
  return part === 'flow' || !parts.includes('flow') ? edge : undefined;
}

/** Whether a list of lines has no count before it. */
export function runsToEnd({ parts, layout }: AnswerForm, part: string): boolean {
  return layout === 'until-end' && parts.at(-1) === part;
}

/** Says why an answer in this form cannot be followed by another case's answer. */
export function manyCasesFault({ layout, parts }: AnswerForm): string | false {
  if (layout === 'until-end') return 'an answer that runs until the end cannot be followed by the next one';
  return (
    layout === 'dimacs' &&
    parts.includes('flow') &&
    'DIMACS flow lines run until the end, so no further answer can follow them'
  );
}
