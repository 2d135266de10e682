/**
 * The page on which an instructor sets a problem's dates, late policy and attempts, says when scores are shown, and
 * releases a draft.
 */
import type { FastifyInstance, FastifyReply } from 'fastify';
import { InputError, messageOf } from '../../input-error.js';
import type { Problem } from '../../problem/problem.js';
import { describeDeadline, readingAt } from '../clock.js';
import { statusOf } from '../refusal.js';
import { findPerson } from '../store/people.js';
import {
  isDraft,
  rulesOf,
  saveRules,
  setDraft,
  SHOWN,
  storedRules,
  type ClassRules,
} from '../store/rules.js';
import { hasStudentWork } from '../store/submissions.js';
import { isNamedZone, namedZone, TIME_ZONES, zoneName } from '../time-zones.js';
import { numberField, refuseStale, stamp, timeIn } from './forms.js';
import { termsOf, timeView } from './history.js';
import { sendPage } from './pages.js';
import { field, logged, pathOf, problemOf, problemView, type Site } from './site.js';

const LABELS: Readonly<Record<keyof ClassRules, string>> = {
  opens: 'Release date',
  deadline: 'Deadline',
  timeZone: 'Time zone',
  graceMinutes: 'Minutes of grace',
  lateDays: 'Cut-off in days',
  penaltyADay: 'Penalty a day',
  counts: 'The attempt that counts',
  attemptLimit: 'Limit on attempts',
  shown: 'Scores and feedback are shown',
};
const SHOWN_LABELS: Readonly<Record<ClassRules['shown'], string>> = {
  'at-once': 'At once',
  'after-deadline': 'After the deadline',
  'when-released': 'When I release them',
};
const KEYS = Object.keys(LABELS) as (keyof ClassRules)[];

/** Grace must end within the first late day, which is 23 hours long when summer time begins. */
const MOST_GRACE_MINUTES = 23 * 60;

type Fields = Record<keyof ClassRules, string>;

/** Writes the rules as text. By default times are written for the form, and the log passes its own `write`. */
function fieldsOf(rules: ClassRules, write = readingAt): Fields {
  const timeZone = zoneName(rules.timeZone);
  const time = (instant: number | null) => (instant === null ? '' : write(instant, timeZone));
  const fields = Object.fromEntries(KEYS.map((key) => [key, String(rules[key] || '')])) as Fields;
  return { ...fields, timeZone, opens: time(rules.opens), deadline: time(rules.deadline) };
}

/** A field that is not sent at all keeps its value. */
function withSent(form: unknown, fields: Fields): Fields {
  const sent = KEYS.filter((key) => Object.hasOwn(form ?? {}, key));
  return { ...fields, ...Object.fromEntries(sent.map((key) => [key, field(form, key)])) };
}

function rulesIn(fields: Fields): ClassRules {
  const { counts } = fields;
  const timeZone = namedZone(fields.timeZone);
  if (counts !== 'best' && counts !== 'last') throw new InputError('Choose the best or the last attempt.');
  const shown = SHOWN.find((each) => each === fields.shown);
  if (!shown) throw new InputError('Choose when scores and feedback are shown.');
  const number = (key: keyof ClassRules, min: number, max: number, whole = true) =>
    numberField(fields, key, { label: `"${LABELS[key]}"`, min, max, whole });
  const rules = {
    opens: timeIn(fields, 'opens', timeZone),
    deadline: timeIn(fields, 'deadline', timeZone),
    timeZone,
    counts,
    graceMinutes: number('graceMinutes', 0, MOST_GRACE_MINUTES) ?? 0,
    penaltyADay: number('penaltyADay', 0, 100, false) ?? 0,
    lateDays: number('lateDays', 0, 365) ?? 0,
    attemptLimit: number('attemptLimit', 1, 1000),
    shown,
  } as const;
  if ((rules.opens ?? -Infinity) > (rules.deadline ?? Infinity))
    throw new InputError('The release date is after the deadline.');
  if (rules.penaltyADay > 0 && rules.lateDays === 0)
    throw new InputError('A penalty needs a cut-off.', {
      remedy: 'Say for how many days late work still counts.',
    });
  if (shown === 'after-deadline' && rules.deadline === null)
    throw new InputError('Scores are to be shown after the deadline, and there is no deadline.');
  return rules;
}

function describeChanges(before: ClassRules, after: ClassRules): string {
  const [old, now] = [fieldsOf(before, describeDeadline), fieldsOf(after, describeDeadline)];
  return KEYS.filter((key) => before[key] !== after[key])
    .map(
      (key) =>
        `${LABELS[key]}: ${(key === 'timeZone' ? before[key] : old[key]) || 'none'} → ${now[key] || 'none'}.`,
    )
    .join(' ');
}

export function rulesRoutes(app: FastifyInstance, site: Site): void {
  const { store } = site;

  function show(reply: FastifyReply, problem: Problem, refused: object = {}) {
    const stored = storedRules(store, problem.name);
    const rules = rulesOf(store, problem.name);
    const view = { fields: fieldsOf(stored), ...refused };
    return sendPage(reply, 'rules', {
      title: `Deadline: ${problem.title}`,
      tab: { rules: true },
      problem: problemView(problem),
      history: termsOf(rules),
      labels: LABELS,
      timeZones: TIME_ZONES,
      unnamedZone: !isNamedZone(stored.timeZone) && { typed: stored.timeZone, taken: rules.timeZone },
      last: view.fields.counts === 'last',
      shownChoices: SHOWN.map((value) => ({
        value,
        label: SHOWN_LABELS[value],
        selected: value === view.fields.shown,
      })),
      seen: stamp(stored),
      saved: field(reply.request.query, 'saved'),
      released: field(reply.request.query, 'released'),
      withdrawable: !isDraft(store, problem.name) && !hasStudentWork(store, problem.name),
      extensions: [...rules.extensions].map(([id, until]) => ({
        ...findPerson(store, id),
        path: pathOf(problem, 'students', id),
        until: timeView(until, rules.timeZone),
      })),
      ...view,
    });
  }

  app.get('/problems/:name/rules', (request, reply) => show(reply, problemOf(site, request)));

  app.post('/problems/:name/rules', (request, reply) => {
    const problem = problemOf(site, request);
    const before = storedRules(store, problem.name);
    const fields = withSent(request.body, fieldsOf(before));
    try {
      refuseStale(request, 'the rules', stamp(before));
      const after = rulesIn(fields);
      const what = describeChanges(before, after);
      if (what)
        logged(site, request, { problem: problem.name, what }, () => saveRules(store, problem.name, after));
      const releasing = field(request.body, 'release') && isDraft(store, problem.name);
      if (releasing)
        logged(site, request, { problem: problem.name, what: 'Released it to students.' }, () =>
          setDraft(store, problem.name, false),
        );
      return reply.redirect(`${pathOf(problem, 'rules')}?saved=1${releasing ? '&released=1' : ''}`, 303);
    } catch (error) {
      const status = statusOf(error);
      return show(reply.code(status), problem, {
        error: messageOf(error),
        ...(status !== 409 && { fields }),
      });
    }
  });
}
