/** The kinds of task, by their name in problem.yaml. */
import { baseball } from './baseball/task.js';
import { byHand } from './by-hand/task.js';
import { custom } from './custom/task.js';
import { disjointPathsTask } from './disjoint-paths/task.js';
import { matching } from './matching/task.js';
import { maxFlow } from './max-flow/task.js';
import { minCostFlow } from './min-cost-flow/task.js';
import type { TaskKind } from './task.js';

export const TASKS = new Map<string, TaskKind>([
  ['max-flow', maxFlow],
  ['matching', matching],
  ['disjoint-paths', disjointPathsTask],
  ['min-cost-flow', minCostFlow],
  ['baseball', baseball],
  ['by-hand', byHand],
  ['custom', custom],
]);

/** The task of a problem, or of a stored result, that names none. */
export const DEFAULT_TASK = 'max-flow';

export function kindOf({ task = DEFAULT_TASK }: { readonly task?: string }): TaskKind {
  const kind = TASKS.get(task);
  if (!kind) throw new Error(`this flowjudge does not know the task "${task}"`);
  return kind;
}
