/**
 * Works out, for `init --from`, the wide limits under which an instructor's files are tried, and the limits that
 * the files then suggest.
 */
import { groupBy } from '../../group-by.js';
import { InputError } from '../../input-error.js';
import type { TestCase } from '../../tasks/attempt.js';
import type { Sections } from '../../tasks/task.js';
import { kindOf } from '../../tasks/tasks.js';
import { resolveSettings, type Settings } from '../settings.js';

type Schemas = Record<string, { type?: string; items?: { minimum: number; maximum: number } }>;

/** One error serves for every refused declaration, because nobody reads it and thousands are refused. */
const CONTRADICTION = new InputError('it contradicts itself');

/** The settings that a declaration gives, or undefined if it contradicts itself. */
export function settingsOf(taskName: string, keys: Sections): Settings | undefined {
  try {
    return resolveSettings({ title: '', ...keys }, taskName, undefined, () => CONTRADICTION);
  } catch (error) {
    if (error === CONTRADICTION) return undefined;
    throw error;
  }
}

/** The widest limits that go with an input's dialect. Undefined if that contradicts itself. */
export function widestLimits(taskName: string, input: object): object | undefined {
  const schemas = kindOf({ task: taskName }).keys!.limits as Schemas;
  const least = settingsOf(taskName, { input });
  if (!least) return undefined;
  // A dialect may rule out part of a range, as an undirected one does negative costs, or fix an amount.
  return (least.task.single?.task ?? least.task).measures!.reduce<object>((limits, { key }) => {
    const { minimum, maximum } = schemas[key]!.items!;
    const wider = [minimum, 0].map((lowest) => ({ ...limits, [key]: [lowest, maximum] }));
    return wider.find((each) => settingsOf(taskName, { input, limits: each })) ?? limits;
  }, {});
}

/** Limits that promise no more than these cases show, with room for the bundled tests. */
export function limitsShownBy(
  cases: readonly TestCase[],
  taskName: string,
  keys: Sections,
): Record<string, unknown> {
  const { guesser, keys: schemas } = kindOf({ task: taskName });
  const taskUnder = (limits: object) => {
    const task = settingsOf(taskName, { ...keys, limits })?.task;
    return task?.single?.task ?? task;
  };
  const limits: Record<string, unknown> = {};
  for (const [key, measures] of groupBy(taskUnder({})!.measures!, (measure) => measure.key)) {
    const seen = cases.flatMap((testCase) => measures.flatMap((measure) => measure.of(testCase)));
    const isUnit = key === 'capacity' && seen.every((amount) => amount === 1);
    const [least, most] = isUnit ? [1, 1] : guesser!.leastLimits[key]!;
    limits[key] = [seen.reduce((a, b) => Math.min(a, b), least), seen.reduce((a, b) => Math.max(a, b), most)];
  }
  // Each flag allows an oddity. It is turned off if no file has that oddity.
  const flags = Object.entries(schemas!.limits as Schemas).filter(([, { type }]) => type === 'boolean');
  const promises = { ...guesser!.promises, ...Object.fromEntries(flags.map(([key]) => [key, false])) };
  for (const [key, promise] of Object.entries(promises)) {
    const task = taskUnder({ ...limits, [key]: promise });
    if (task && !cases.some((testCase) => task.violation(testCase))) limits[key] = promise;
    else if (promise === false) limits[key] = true;
  }
  return limits;
}
