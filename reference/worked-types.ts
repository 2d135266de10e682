/** Ford-Fulkerson as worked on paper: what can be asked, what is written down, and what can be wrong with it. */
import type { PathRule, Step } from './augmenting-steps.js';
import type { Matrix } from './worked-rooms.js';

/** A residual network and a flow are both written as a table, with a number for each arc. */
export type TablePart = 'residual' | 'flow';
export type WorkPart = 'given-residual' | 'steps' | TablePart | 'value' | 'cut';

export interface Questions {
  /** The parts that are asked for, each with its credit. */
  readonly credit: Readonly<Partial<Record<WorkPart, number>>>;
  readonly rule: PathRule;
  /** `one` asks for any one augmenting path of the starting flow. */
  readonly paths: 'all' | 'one';
  /** Whether each path must come with its bottleneck. */
  readonly bottlenecks: boolean;
  readonly residual: 'final' | 'each-step';
  readonly flow: 'final' | 'each-step';
}

type Tables = Readonly<Partial<Record<TablePart, Matrix>>>;

/** One augmentation: as much as was written of its path, its amount and the tables after it. */
export type WorkedStep = Partial<Step> & Tables;

/** All that a student wrote. Its `residual` and `flow` are the final tables. */
export interface Work extends Tables {
  readonly 'given-residual'?: Matrix;
  readonly steps: readonly WorkedStep[];
  readonly value?: number;
  /** The source side. */
  readonly cut?: readonly number[];
  /** The other side, if that was written too. */
  readonly sinkSide?: readonly number[];
}

interface Arc {
  readonly from: number;
  readonly to: number;
}

/** What is wrong with a path or its amount. `from` and `to` are its narrowest arc. */
export type StepFault = { readonly nodes: readonly number[] } & (
  | { readonly kind: 'not-a-path' }
  /** The path could be taken, but the work goes on as if another had been. */
  | { readonly kind: 'miswritten'; readonly meant: readonly number[] }
  | ({ readonly kind: 'no-room' | 'no-bottleneck' } & Arc)
  | ({ readonly kind: 'wrong-bottleneck'; readonly written: number } & Arc)
  | { readonly kind: 'breaks-rule'; readonly better: Step }
);

/** What is wrong with a table. `nearest` says that no paths led to it, so it was compared with the nearest right one. */
export type TableFault =
  | ({ readonly kind: 'wrong-room' | 'wrong-flow'; readonly written: number; readonly nearest?: true } & Arc)
  | ({ readonly kind: 'flows-for-rooms' | 'no-backward-arcs' | 'transposed'; readonly written: number } & Arc)
  | { readonly kind: 'ignored-start' | 'left-out' | 'not-final' };

export type Fault =
  | StepFault
  | TableFault
  /** `missedIdea` says that the work never goes against an edge, and cannot be finished without doing so. */
  | { readonly kind: 'stopped-early'; readonly better: Step; readonly missedIdea: boolean }
  | {
      readonly kind: 'wrong-total';
      readonly written: number;
      readonly start: number;
      readonly carried: number;
      /** `carried` is what the writer's own steps lead to. Otherwise it is the maximum. */
      readonly isOwn: boolean;
    }
  | { readonly kind: 'wrong-cut'; readonly written: readonly number[]; readonly minimum: number }
  | { readonly kind: 'sink-side' | 'sides-differ'; readonly side: readonly number[] };

/** A fault and its place. `step` counts from 1, and `rooms` is the state in which the slip was made. */
export type Slip = Fault & { readonly part: WorkPart; readonly rooms: Matrix; readonly step?: number };

export function asks({ credit }: Questions, part: WorkPart): boolean {
  return credit[part] !== undefined;
}

/** The tables that are asked for after each step. */
export function stepTables(questions: Questions): TablePart[] {
  return (['residual', 'flow'] as const).filter(
    (part) => asks(questions, part) && questions[part] === 'each-step',
  );
}
