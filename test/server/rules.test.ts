/** Which attempt counts, late penalties, time zones, and the order of the queue. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeDeadline, instantOf, readingAt } from '../../grader/server/clock.js';
import { inTurn } from '../../grader/server/dispatcher.js';
import { attemptsUsed, daysLate, gradeOf, isLate, standingOf } from '../../grader/server/standing.js';
import { namedZone, TIME_ZONES } from '../../grader/server/time-zones.js';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const rules = (counts, more = {}) => ({
  deadline: 100 * MINUTE,
  timeZone: 'UTC',
  counts,
  graceMinutes: 0,
  penaltyADay: 0,
  lateDays: 0,
  extensions: new Map(),
  overrides: new Map(),
  adjustments: new Map(),
  ...more,
});
/** A number is a score; anything else is the verdict. */
const entries = (...outcomes) =>
  outcomes.map((outcome, index) => ({
    person: 'ada',
    receivedAt: index,
    maxScore: 100,
    ...(typeof outcome === 'number'
      ? { verdict: 'wrong-answer', score: outcome }
      : { verdict: outcome, score: 0 }),
  }));

describe('the attempt that counts', () => {
  test.each([
    ['best', [40, 90, 60], 1, 0],
    ['last', [40, 90, 60], 2, 0],
    ['last', [90, 'compile-error'], 1, 0],
    ['last', [90, 'no-submission'], 0, 0],
    ['last', [90, 'judge-error'], 0, 1],
    ['last', ['judge-error', 90], 1, 0],
    ['best', [null, 90], 1, 1],
    ['best', [100, 'judge-error'], 0, 0],
    ['best', ['judge-error'], -1, 1],
  ])('%s of %j is number %i, with %i unsettled', (counts, outcomes, index, unsettled) => {
    const all = entries(...outcomes);
    const standing = standingOf(all, rules(counts));
    expect([all.indexOf(standing.counted), standing.unsettled.length]).toEqual([index, unsettled]);
  });

  test('a judge-error never moves a grade', () => {
    const outcome = fc.oneof(fc.nat(100), fc.constantFrom('judge-error', 'no-submission', 'compile-error'));
    fc.assert(
      fc.property(fc.array(outcome), fc.constantFrom('best', 'last'), (outcomes, counts) => {
        const all = entries(...outcomes);
        const without = all.filter(({ verdict }) => verdict !== 'judge-error');
        expect(standingOf(all, rules(counts)).counted).toBe(standingOf(without, rules(counts)).counted);
      }),
    );
  });

  test("the deadline's minute is on time, and an extension only ever adds", () => {
    const at = (receivedAt, person = 'ada') => ({ person, receivedAt });
    const extended = (until) => rules('best', { extensions: new Map([['ada', until * MINUTE]]) });
    expect(isLate(rules('best'), at(101 * MINUTE - 1))).toBe(false);
    expect(isLate(rules('best'), at(101 * MINUTE))).toBe(true);
    expect(isLate(extended(200), at(150 * MINUTE))).toBe(false);
    expect(isLate(extended(200), at(150 * MINUTE, 'bo'))).toBe(true);
    expect(isLate(extended(50), at(99 * MINUTE))).toBe(false);
    expect(isLate({ ...extended(50), deadline: null }, at(999 * MINUTE))).toBe(false);
  });
});

describe('a late policy', () => {
  const END = 101 * MINUTE;
  const policy = (counts, more) => rules(counts, { graceMinutes: 10, penaltyADay: 25, lateDays: 2, ...more });
  const at = (receivedAt, score, more) => ({ ...entries(score)[0], receivedAt, ...more });
  const scoreOf = (attempts, under = policy('best')) => gradeOf('ada', attempts, under, 100).score;

  test.each([
    [END + 10 * MINUTE - 1, 80],
    [END + 10 * MINUTE, 60],
    [END + DAY - 1, 60],
    [END + DAY, 40],
    [END + 2 * DAY - 1, 40],
    [END + 2 * DAY, undefined],
  ])('80 points received at %i ms are worth %s', (time, score) => {
    expect(scoreOf([at(time, 80)])).toBe(score);
  });

  test('the best attempt is the best after its penalty', () => {
    expect(scoreOf([at(0, 80), at(END + DAY - 1, 100)])).toBe(80);
    expect(scoreOf([at(0, 70), at(END + DAY - 1, 100)])).toBe(75);
    expect(scoreOf([at(0, 80), at(END + DAY - 1, 100)], policy('last'))).toBe(75);
    expect(scoreOf([at(END + DAY, 100)], policy('best', { penaltyADay: 60 }))).toBe(0);
  });

  test('a waiting attempt leaves a grade open only if its penalty lets it win', () => {
    const open = (score) =>
      standingOf([at(0, score), at(END + DAY - 1, null)], policy('best')).unsettled.length;
    expect([open(74), open(75)]).toEqual([1, 0]);
  });

  test('an extension moves the penalties and the cut-off with it', () => {
    const extensions = new Map([['ada', 100 * MINUTE + 2 * DAY]]);
    expect(scoreOf([at(END + 3 * DAY, 80)], policy('best', { extensions }))).toBe(40);
  });

  test('a day ends at the same time on the clock, when the clocks change', () => {
    const timeZone = 'Europe/London';
    const days = (deadline, received) =>
      daysLate(rules('best', { timeZone, deadline: instantOf(deadline, timeZone) }), {
        person: 'ada',
        receivedAt: instantOf(received, timeZone),
      });
    expect(days('2031-10-25T23:59', '2031-10-26T23:59')).toBe(1);
    expect(days('2031-10-25T23:59', '2031-10-27T00:00')).toBe(2);
    expect(days('2031-03-29T23:59', '2031-03-30T23:59')).toBe(1);
    expect(days('2031-03-29T23:59', '2031-03-31T00:00')).toBe(2);
  });

  test.each([
    ['Africa/Cairo', '2031-04-24T23:59'],
    ['Africa/Cairo', '2031-10-30T23:59'],
    ['America/Santiago', '2031-09-06T23:59'],
    ['America/Santiago', '2031-04-05T23:59'],
    ['America/Havana', '2031-03-08T23:59'],
  ])('in %s, where clocks change at midnight near %s, each date is one more day late', (timeZone, change) => {
    const reading = (days, time) =>
      `${new Date(Date.parse(`${change}Z`) + days * DAY).toISOString().slice(0, 11)}${time}`;
    for (const due of [-2, -1, 0, 1]) {
      const under = rules('best', { timeZone, deadline: instantOf(reading(due, '23:59'), timeZone) });
      const late = (receivedAt) => daysLate(under, { person: 'ada', receivedAt });
      for (const days of [0, 1, 2, 3]) {
        const end = instantOf(reading(due + days, '23:59'), timeZone) + MINUTE;
        expect([due, late(end - 1), late(end)]).toEqual([due, days, days + 1]);
      }
    }
  });

  test('a void attempt counts for nothing, and an override for everything', () => {
    const attempts = [
      at(0, 40),
      at(1, 90, { voided: 'Wrong file' }),
      at(2, 'judge-error'),
      at(3, 'no-submission'),
    ];
    expect([scoreOf(attempts), attemptsUsed(attempts)]).toEqual([40, 1]);
    const overrides = new Map([['ada', { score: 0, maxScore: 100, reason: 'Copied' }]]);
    expect(gradeOf('ada', attempts, policy('best', { overrides }), 100)).toMatchObject({
      score: 0,
      unsettled: [],
    });
  });
});

describe('time zones', () => {
  test.each(['BST', 'IST', 'EST', 'CET', 'GMT', '+05:30', 'UTC+1', 'Etc/GMT+5', 'Europe/Nowhere', ''])(
    '%j is refused',
    (zone) => expect(() => namedZone(zone)).toThrow(/not the name of a time zone/),
  );

  test('places go by their present names, however they are typed', () => {
    expect(['asia/kolkata', 'Asia/Calcutta', 'America/New York', 'US/Eastern', 'utc'].map(namedZone)).toEqual(
      ['Asia/Kolkata', 'Asia/Kolkata', 'America/New_York', 'America/New_York', 'UTC'],
    );
    expect(TIME_ZONES).toEqual(expect.arrayContaining(['Asia/Kolkata', 'Europe/Kyiv', 'Asia/Ho_Chi_Minh']));
    expect(TIME_ZONES.map(namedZone)).toEqual(TIME_ZONES);
  });
});

describe('clocks', () => {
  test.each([
    ['2031-01-15T23:59', 'America/New_York', '2031-01-16T04:59Z'],
    ['2031-07-15T23:59', 'America/New_York', '2031-07-16T03:59Z'],
    ['2031-11-02T01:30', 'America/New_York', '2031-11-02T06:30Z'],
    ['2031-01-01T00:00', 'Asia/Kathmandu', '2030-12-31T18:15Z'],
  ])('%s in %s', (reading, zone, instant) => {
    expect(instantOf(reading, zone)).toBe(Date.parse(instant));
    expect(readingAt(Date.parse(instant), zone)).toBe(reading);
  });

  test('times that never come are refused', () => {
    expect(() => instantOf('2031-03-09T02:30', 'America/New_York')).toThrow(/skip/);
    for (const text of ['2031-02-30T10:00', '2031-13-01T10:00', 'tomorrow']) {
      expect(() => instantOf(text, 'UTC')).toThrow(/not a date/);
    }
  });

  test('a deadline names its zone', () => {
    const instant = Date.parse('2031-07-16T03:59Z');
    expect(describeDeadline(instant, 'America/New_York')).toBe(
      'Tue 2031-07-15 23:59 (America/New York, UTC-04:00)',
    );
    expect(describeDeadline(instant, 'UTC')).toBe('Wed 2031-07-16 03:59 (UTC)');
  });
});

test('whoever was just served goes to the back, and staff and then a rejudge behind everyone', () => {
  const heads = [
    { person: 'old', receivedAt: 0, purpose: 'preview' },
    { person: 'ta', receivedAt: 0, purpose: 'official', byStaff: 1 },
    { person: 'eager', receivedAt: 1, purpose: 'official' },
    { person: 'calm', receivedAt: 5, purpose: 'official' },
  ];
  const order = (served) => inTurn(heads, new Map(served)).map(({ person }) => person);
  expect(order([])).toEqual(['eager', 'calm', 'ta', 'old']);
  expect(order([['eager', 9]])).toEqual(['calm', 'eager', 'ta', 'old']);
});
