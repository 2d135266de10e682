/** Watches the disk, the judge and the problems, and describes what is failing for pages and for /healthz. */
import { statfsSync } from 'node:fs';
import { MB } from '../run/session.js';
import type { Dispatcher } from './dispatcher.js';
import type { UnavailableProblem } from './catalogue.js';
import type { Store } from './store/database.js';
import { anyWaiting } from './store/queue.js';

export interface ServerTrouble {
  readonly kind: 'disk' | 'judge' | 'problem' | 'lms';
  /** Whether submissions are being refused, or are waiting with nothing to judge them. */
  readonly outage: boolean;
  readonly forStaff: string;
  /** Absent when the trouble does not concern students yet. */
  readonly forStudents?: string;
}

export const CANNOT_SAVE =
  "The judge cannot save anything just now: its disk is full or failing. Keep your work, and tell your instructor, who can submit it for you with today's time.";
const NOT_JUDGING =
  'Judging is paused: no judging machine is working. Submissions are still saved with their time, and are judged when one is back.';

/** The disk counts as full when it cannot take the largest upload, which is written to both the journal and the database. */
const FULL_BELOW_MB = 12;
const LOW_BELOW_MB = 200;
/** A check of the disk is reused for this long, because every page asks for one and it may involve a write. */
const FRESH_MS = 1000;

interface Watched {
  readonly data: string;
  readonly store: Store;
  readonly dispatcher: Dispatcher;
  readonly unavailable: ReadonlyMap<string, UnavailableProblem>;
}

export function watchHealth(watched: Watched): () => readonly ServerTrouble[] {
  let disk: { at: number; troubles: ServerTrouble[] } | undefined;
  return () => {
    const unnoticed = watched.store.writeFault() && !disk?.troubles.some(({ outage }) => outage);
    if (!disk || unnoticed || performance.now() - disk.at > FRESH_MS)
      disk = { at: performance.now(), troubles: diskTroubles(watched) };
    return [...disk.troubles, ...judgeTroubles(watched), ...problemTroubles(watched)];
  };
}

function diskTroubles({ data, store }: Watched): ServerTrouble[] {
  const failing = (cause: string): ServerTrouble[] => [
    {
      kind: 'disk',
      outage: true,
      forStaff: `Submissions cannot be saved: ${cause}. Make room on the data folder's disk; no restart is needed.`,
      forStudents: CANNOT_SAVE,
    },
  ];
  let freeMb: number;
  try {
    const { bavail, bsize } = statfsSync(data);
    freeMb = Math.floor((bavail * bsize) / MB);
  } catch {
    return failing('the data folder cannot be reached');
  }
  if (store.writeFault()) store.checkWrites();
  const fault = store.writeFault();
  if (fault) return failing(`${fault}, with ${freeMb} MB free`);
  if (freeMb >= LOW_BELOW_MB) return [];
  const forStaff = `The data folder's disk has only ${freeMb} MB free. When it is full, submissions cannot be saved.`;
  return [{ kind: 'disk', outage: freeMb < FULL_BELOW_MB, forStaff }];
}

function judgeTroubles({ store, dispatcher }: Watched): ServerTrouble[] {
  const cause = dispatcher.outage();
  if (!cause) return [];
  const forStaff = `Nothing is being judged, though submissions are saved. ${cause}`;
  return [{ kind: 'judge', outage: anyWaiting(store), forStaff, forStudents: NOT_JUDGING }];
}

function problemTroubles({ unavailable }: Watched): ServerTrouble[] {
  return [...unavailable.values()]
    .filter(({ kind }) => kind === 'broken')
    .map(({ name }) => ({
      kind: 'problem',
      outage: false,
      forStaff: `The problem "${name}" could not be loaded. An instructor sees why under Problems.`,
    }));
}
