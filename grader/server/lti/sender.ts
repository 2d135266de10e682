/**
 * Sends grades to the gradebook of the learning system (LMS), and retries until each has arrived.
 *
 * There is no queue that could be lost: each round compares the grades with the scores that the LMS has confirmed. One
 * score is sent at a time, and it is always the student's present one, so an older score never follows a newer one.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../input-error.js';
import type { Problem } from '../../problem/problem.js';
import { notice } from '../../text/printable.js';
import type { Store } from '../store/database.js';
import { deliveriesTo, deliveryOf, isSameScore, type Destination, type Due } from './deliveries.js';
import { LmsError, type Services } from './services.js';
import { allColumns, dataVersion, markToSend, saveSent, type Column, type CourseId } from './store.js';

export interface Sender {
  /** How many grades had failed to reach the LMS in the last round. */
  failing(): number;
  /** Retries the column's failed scores now. With `everyScore`, the scores that have arrived are sent again too. */
  sendAgain(column: Column, everyScore: boolean): void;
  /** Resolves once the sender has stopped. */
  readonly finished: Promise<void>;
}

interface Parts {
  readonly store: Store;
  readonly course: CourseId;
  readonly problems: ReadonlyMap<string, Problem>;
  readonly services: Services;
  readonly stopped: AbortSignal;
}

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const LONGEST_OUTAGE_WAIT = 30 * SECOND;
const LONGEST_REFUSAL_WAIT = 15 * MINUTE;
/**
 * The pause between rounds is this many times as long as comparing the grades took, so that a large class does not slow
 * the pages.
 */
const REST_FACTOR = 10;
const LONGEST_REST = 30 * SECOND;

function waitAfter(failures: number, longest: number): number {
  return Math.min(longest, SECOND * 2 ** failures);
}

/** A score that the LMS has refused waits before its next try. A different score does not. */
function earliestTry({ last, score }: Due): number {
  if (!last || last.refusals === 0 || !isSameScore(last, score)) return 0;
  return last.sentAt + waitAfter(last.refusals, LONGEST_REFUSAL_WAIT);
}

export function startSender({ store, course, problems, services, stopped }: Parts): Sender {
  /**
   * Outages are tracked for each column, because Moodle answers with a server error when one column is merely locked.
   */
  const outages = new Map<number, { failures: number; until: number }>();
  let failing = 0;
  let nextRetry = Infinity;
  let comparingMs = 0;

  function destinationOf(serial: number): Destination | undefined {
    const column = allColumns(store, course).find((each) => each.serial === serial);
    const problem = column && problems.get(column.problem);
    return problem && { issuer: course.issuer, column, problem };
  }

  /**
   * Gives a column's unsent grades. The one that has waited longest is first, so a score that always fails does not
   * block the others.
   */
  async function dueFor(serial: number): Promise<Due[]> {
    const destination = destinationOf(serial);
    const began = performance.now();
    const deliveries = destination ? await deliveriesTo(store, destination) : [];
    comparingMs += performance.now() - began;
    stopped.throwIfAborted();
    const due = deliveries.filter((delivery) => delivery.kind === 'due');
    return due.sort((a, b) => (a.last?.sentAt ?? 0) - (b.last?.sentAt ?? 0));
  }

  async function send(column: Column, { userId, score, last }: Due): Promise<void> {
    // Moodle counts in whole seconds, and takes no score that is not later than the one before.
    const sentAt = Math.max(Date.now(), (last?.sentAt ?? 0) + SECOND);
    const earlier = last && isSameScore(last, score) ? last : { refusals: 0, error: null };
    const { refusals, error } = earlier;
    const sent = { score: score.score, maxScore: score.maxScore, comment: score.comment, sentAt };
    saveSent(store, column, userId, { ...sent, arrived: 0, refusals, error });
    try {
      await services.sendScore(column.url, userId, score, sentAt);
      saveSent(store, column, userId, { ...sent, arrived: 1, refusals: 0, error: null });
      outages.delete(column.serial);
    } catch (failure) {
      if (stopped.aborted || !(failure instanceof LmsError)) throw failure;
      const { refused, message } = failure;
      saveSent(store, column, userId, {
        ...sent,
        arrived: 0,
        refusals: refused ? refusals + 1 : 0,
        error: message,
      });
      const failures = (outages.get(column.serial)?.failures ?? 0) + 1;
      if (refused) outages.delete(column.serial);
      else
        outages.set(column.serial, {
          failures,
          until: Date.now() + waitAfter(failures, LONGEST_OUTAGE_WAIT),
        });
      if (!refused && failures === 1)
        notice(`Grades for ${column.problem} are waiting to be sent again. ${message}`);
    }
  }

  /**
   * Sends every grade that is due. Sending writes to the database, which causes another round. That round counts the
   * failures and schedules their retries.
   */
  async function round(): Promise<void> {
    let failed = 0;
    nextRetry = Infinity;
    for (const { serial } of allColumns(store, course)) {
      for (const listed of await dueFor(serial)) {
        const outage = outages.get(serial);
        const earliest = Math.max(earliestTry(listed), outage?.until ?? 0);
        // The LMS refuses the grades of a student who has left the course. Revoking them ends the warning.
        if ((outage || listed.last?.error) && !listed.student.revoked) failed++;
        if (earliest > Date.now()) {
          nextRetry = Math.min(nextRetry, earliest);
          continue;
        }
        // While earlier scores were being sent, this grade may have changed, or been held.
        const destination = destinationOf(serial);
        const delivery = destination && deliveryOf(store, destination, listed.student);
        if (destination && delivery?.kind === 'due') await send(destination.column, delivery);
      }
    }
    failing = failed;
  }

  async function run(): Promise<void> {
    let comparedAt = '';
    while (!stopped.aborted) {
      let rest = SECOND / 2;
      try {
        // A grade changes through a write, or when a hold ends at a deadline, which is always on a whole minute.
        const version = `${dataVersion(store)} ${Math.floor(Date.now() / MINUTE)}`;
        if (version !== comparedAt || nextRetry <= Date.now()) {
          comparingMs = 0;
          await round();
          comparedAt = version;
          rest = Math.max(rest, Math.min(LONGEST_REST, comparingMs * REST_FACTOR));
        }
      } catch (error) {
        if (!stopped.aborted)
          notice(`Sending grades to the LMS failed, and will be tried again: ${messageOf(error)}`);
        rest = LONGEST_REST;
      }
      await sleep(rest, undefined, { signal: stopped }).catch(() => {});
    }
  }

  return {
    failing: () => failing,
    sendAgain(column, everyScore) {
      markToSend(store, column, everyScore);
      outages.delete(column.serial);
      nextRetry = 0;
    },
    finished: run(),
  };
}
