/** The form with which staff add points to a student's grade, or take points from it. Two pages show it. */
import type { FastifyRequest } from 'fastify';
import { InputError } from '../../input-error.js';
import type { Problem } from '../../problem/problem.js';
import { sentence } from '../../text/words.js';
import { maxScoreOf, signedPoints } from '../class-grades.js';
import { refusal } from '../refusal.js';
import { findPerson, isStaff } from '../store/people.js';
import { addAdjustment, removeAdjustment, rulesOf, type Rules } from '../store/rules.js';
import { numberField, reasonIn, refuseStale, stamp } from './forms.js';
import { historyOf, type History } from './history.js';
import { field, logged, type Site } from './site.js';

/** Prepares the `adjust` partial. `history` is the student's, as staff see it. */
export function adjustmentsView(
  problem: Problem,
  person: string,
  { adjustments, overrides }: Rules,
  history: History,
) {
  const own = adjustments.get(person) ?? [];
  const maximum = maxScoreOf(problem);
  return {
    maximum,
    grade: history.score,
    overridden: overrides.has(person),
    made: own.map((each) => ({ ...each, change: signedPoints(each, maximum) })),
    // The stamp changes with each adjustment, so a form that is sent twice is refused the second time.
    seen: stamp([maximum, own.map(({ serial }) => serial)]),
  };
}

/** Does what the form asks: adds an adjustment, or removes the one named by `remove`. */
export function adjust(site: Site, request: FastifyRequest, problem: Problem, person: string): void {
  const { store } = site;
  const { body } = request;
  const history = historyOf(site, problem, person, 'staff');
  const { maximum, grade, overridden, made, seen } = adjustmentsView(
    problem,
    person,
    rulesOf(store, problem.name),
    history,
  );
  refuseStale(request, "this student's adjustments", seen);
  const about = { problem: problem.name, person };
  const was = `The grade was ${grade ?? 'none'}.`;
  if (field(body, 'remove')) {
    const old = made.find(({ serial }) => String(serial) === field(body, 'remove'));
    if (!old) throw refusal(409, 'That adjustment has been removed already.');
    const what = `Removed the adjustment of ${old.change}: ${sentence(old.reason)} ${was}`;
    return logged(site, request, { ...about, what }, () => removeAdjustment(store, old.serial));
  }
  if (isStaff(findPerson(store, person))) throw new InputError('Only students have a grade to adjust.');
  if (overridden)
    throw new InputError('This grade is set by an override, which points would not change.', {
      remedy: 'An instructor can change the override, or remove it.',
    });
  const score = numberField(body, 'points', { label: 'The points', min: -maximum, max: maximum });
  if (!score) throw new InputError('Give the points to add, or with a minus sign, to take.');
  const adjustment = { score, maxScore: maximum, reason: reasonIn(body) };
  const what = `Adjusted the grade by ${signedPoints(adjustment, maximum)}: ${sentence(adjustment.reason)} ${was}`;
  logged(site, request, { ...about, what }, () =>
    addAdjustment(store, { ...about, ...adjustment, author: request.person!.id }),
  );
}
