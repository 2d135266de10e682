/** Takes waiting submissions from the database in a fair order, has them judged, and stores the results. */
import { hashOf } from '../hash.js';
import { messageOf } from '../input-error.js';
import { judgeError } from '../judge/results.js';
import type { Problem } from '../problem/problem.js';
import type { JudgeBackend, JudgeReply, Progress, JudgeRequest } from '../queue/backend.js';
import { gradingOf, type Result } from '../result/result.js';
import { notice } from '../text/printable.js';
import { sheetsOfAttempt } from './sheets.js';
import type { Store } from './store/database.js';
import { findPerson } from './store/people.js';
import { headsOfQueue, postpone, record, seedSecret, type WaitingJudging } from './store/queue.js';
import { uploadOf, type Upload } from './store/submissions.js';

/**
 * How long to wait before each retry when the judge itself fails. A failure after the last retry is stored as a
 * `judge-error`.
 */
const RETRY_DELAYS_MS = [1000, 4000];
/** How long a run on a user's own input may take. A browser waits for it, and proxies give up after a minute. */
const RUN_PATIENCE_MS = 50_000;
/** How long to wait before judging a submission again whose result could not be saved. */
const SAVE_RETRY_MS = 10_000;
const POLL_MS = 500;

/**
 * A job's owner, age and purpose, which decide when it is judged. A `run` is on a user's own input, and is never
 * stored.
 */
type Turn = Pick<WaitingJudging, 'person' | 'receivedAt'> &
  Partial<Pick<WaitingJudging, 'byStaff'>> & { readonly purpose: WaitingJudging['purpose'] | 'run' };

/** Submissions by staff are judged one at a time, in an extra place, so that no student waits for them. */
const STAFF_PLACE = 'staff';

function isStaffTry({ purpose, byStaff }: Turn): boolean {
  return purpose === 'official' && byStaff === 1;
}

interface Job extends Turn {
  perform(): Promise<void>;
}

type OwnInput = Pick<JudgeRequest, 'input' | 'outputOnly'>;

export interface Dispatcher {
  /** Call when something has joined the queue. */
  wake(): void;
  /** Gives the progress of a judging, or undefined unless it is running. */
  progressOf(judging: number): Progress | undefined;
  /** Runs a program on its author's input, in turn with the submissions. Undefined when that takes too long. */
  run(person: string, problem: Problem, upload: Upload, own: OwnInput): Promise<Result | undefined>;
  /** Why nothing can be judged just now. */
  outage(): string | undefined;
  /** Stops starting jobs. Submissions that are running stay in the queue for the next start. */
  stop(): void;
}

export function startDispatcher(
  store: Store,
  problems: ReadonlyMap<string, Problem>,
  judge: JudgeBackend,
): Dispatcher {
  const secret = seedSecret(store);
  /** Each person has one place for each purpose, so nobody can occupy every core. */
  const placeOf = (turn: Turn) => (isStaffTry(turn) ? STAFF_PLACE : `${turn.purpose} ${turn.person}`);
  const taken = new Set<string>();
  const isFull = () => taken.size - Number(taken.has(STAFF_PLACE)) >= judge.capacity();
  const running = new Map<number, Progress>();
  const runs = new Set<Job>();
  const lastServed = new Map<string, number>();
  let stopped = false;

  async function judgeUpload(
    person: string,
    problem: Problem,
    { fileName: path, bytes }: Upload,
    tests: OwnInput | Pick<JudgeRequest, 'salt' | 'sheetKeys'>,
    onProgress: (progress: Progress) => void = () => {},
  ): Promise<JudgeReply> {
    const who = { id: person, name: findPerson(store, person)!.name, notes: [] };
    try {
      return await judge.judge(
        problem,
        { ...who, ...tests, raw: true, files: [{ path, bytes }] },
        onProgress,
      );
    } catch (error) {
      // No program ran for this result, so it must not be marked as unsandboxed.
      return { result: judgeError({ ...who, files: [] }, problem, error), sandboxed: true };
    }
  }

  async function judgeAndRecord(waiting: WaitingJudging, problem: Problem): Promise<void> {
    const { id, person, judging } = waiting;
    // The salt leaves out the problem's files, so that mending a statement or a weight changes nobody's tests.
    const salt = hashOf([secret, problem.name, problem.seed ?? '']);
    const { result, sandboxed, seed } = await judgeUpload(
      person,
      problem,
      uploadOf(store, id),
      // A sheet is made before the work on it, so it cannot depend on that work.
      problem.task.sheets ? { sheetKeys: sheetsOfAttempt(store, problem, id) } : { salt },
      (progress) => running.set(judging, progress),
    );
    running.delete(judging);
    // Where a new version was saved meanwhile, the submission stays in the queue and is judged on that.
    if (stopped || problems.get(problem.name)?.fingerprint !== problem.fingerprint) return;
    if (result.verdict === 'judge-error') {
      const delay = RETRY_DELAYS_MS[waiting.failures];
      // Retries are spread out, so that a submission which crashes the judge does not take the same others down again.
      if (delay) return postpone(store, judging, Date.now() + Math.round(delay * (1 + Math.random())));
      notice(`The judge failed on submission ${id} of ${person}: ${result.message}`);
    }
    const grading = gradingOf({ ...problem, seed }, sandboxed);
    record(store, judging, { result, grading, fingerprint: problem.fingerprint });
  }

  const run: Dispatcher['run'] = (person, problem, upload, own) =>
    new Promise((resolve) => {
      const job: Job = {
        person,
        purpose: 'run',
        receivedAt: Date.now(),
        perform: async () => resolve((await judgeUpload(person, problem, upload, own)).result),
      };
      setTimeout(() => {
        runs.delete(job);
        resolve(undefined);
      }, RUN_PATIENCE_MS).unref();
      runs.add(job);
      wake();
    });

  function start(job: Job): void {
    const release = () => {
      taken.delete(placeOf(job));
      if (job.purpose !== 'preview') lastServed.set(job.person, Date.now());
      wake();
    };
    runs.delete(job);
    taken.add(placeOf(job));
    job.perform().then(release, (error: unknown) => {
      notice(`A result could not be saved, and will be judged again: ${messageOf(error)}`);
      setTimeout(release, SAVE_RETRY_MS).unref();
    });
  }

  function wake(): void {
    if (stopped || isFull()) return;
    try {
      const stored = headsOfQueue(store, Date.now()).flatMap((waiting): Job[] => {
        const problem = problems.get(waiting.problem);
        return problem ? [{ ...waiting, perform: () => judgeAndRecord(waiting, problem) }] : [];
      });
      for (const job of inTurn([...stored, ...runs], lastServed)) {
        if (isFull()) break;
        if (!taken.has(placeOf(job))) start(job);
      }
    } catch (error) {
      notice(`The queue could not be read: ${messageOf(error)}`);
    }
  }

  // The queue is also polled, because no event says that a retry is due or that a worker has arrived.
  const timer = setInterval(wake, POLL_MS);
  wake();
  return {
    wake,
    run,
    outage: () => judge.outage(),
    // Ignore progress messages from a dead worker.
    progressOf: (judging) => (judge.outage() ? undefined : running.get(judging)),
    stop() {
      stopped = true;
      clearInterval(timer);
    },
  };
}

/**
 * Sorts jobs into the order in which they are judged. Students take turns: whoever has just been served goes to the
 * back, so one student's many submissions never delay another student by more than one. Submissions by staff come after
 * those of students, and a rejudge comes last.
 */
export function inTurn<Head extends Turn>(
  heads: readonly Head[],
  lastServed: ReadonlyMap<string, number>,
): Head[] {
  const rank = (turn: Turn) => {
    if (turn.purpose === 'preview') return 2;
    return isStaffTry(turn) ? 1 : 0;
  };
  const since = ({ person, receivedAt }: Turn) => Math.max(receivedAt, lastServed.get(person) ?? 0);
  return heads.toSorted((a, b) => rank(a) - rank(b) || since(a) - since(b) || a.receivedAt - b.receivedAt);
}
