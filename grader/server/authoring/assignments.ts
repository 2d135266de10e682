/**
 * Checks the saved versions of assignments that are written in the browser, and offers each one that loads. The
 * database is the only record: the folders that problems are loaded from are written again at each start.
 */
import { mkdirSync } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Mutex } from 'async-mutex';
import { InputError, messageOf } from '../../input-error.js';
import { STATEMENT_FILE } from '../../problem/folder.js';
import { loadProblem } from '../../problem/load-problem.js';
import type { Problem } from '../../problem/problem.js';
import { buildId } from '../../queue/build-id.js';
import { discard } from '../../run/cache.js';
import { MB } from '../../run/session.js';
import type { SourceFile } from '../../source-file.js';
import { notice } from '../../text/printable.js';
import type { Catalogue } from '../catalogue.js';
import type { Store } from '../store/database.js';
import { logChange } from '../store/log.js';
import { isDraft } from '../store/rules.js';
import {
  assignmentNames,
  bytesOf,
  checkOf,
  filesOf,
  recordCheck,
  storeFile,
  uncheckedVersions,
  versionsOf,
  type CheckReport,
  type StoredFile,
  type VersionId,
} from '../store/versions.js';
import { jobRunner, type RunJob } from './jobs.js';

/** Requests wait while the database writes, so a large upload is stored in transactions of about this size. */
const BYTES_A_TURN = 2 * MB;
const RETRY_MS = 10_000;

interface Options {
  readonly data: string;
  readonly seed?: string;
  /** The files and folders that an instructor's programs must not see. */
  readonly hide: readonly string[];
}

/** A file to be written to a folder: one of a version, or one that is not saved yet. */
export type AnyFile = StoredFile | SourceFile;

export interface Assignments {
  readonly runJob: RunJob;
  /** Calls `use` with a new folder called `name` that holds `files`, and removes it afterwards. */
  withFolder<T>(name: string, files: readonly AnyFile[], use: (folder: string) => Promise<T>): Promise<T>;
  /** Puts the bytes of files in the store, ready for a version. */
  storeFiles(files: readonly SourceFile[]): Promise<StoredFile[]>;
  /** Builds the statement and the samples from these files, and reports any mistake. Nothing is saved. */
  preview(name: string, files: readonly AnyFile[]): Promise<CheckReport>;
  /** Checks a version that was just saved, and puts it to use if it loads. Never rejects. */
  check(version: VersionId): Promise<void>;
  /** Stops all checks. An unfinished check is made again at the next start. */
  stop(): void;
}

/** Offers each stored assignment, and goes on with the checks that the last run of the server left unfinished. */
export async function openAssignments(
  store: Store,
  catalogue: Catalogue,
  { data, seed, hide }: Options,
): Promise<Assignments> {
  const stopping = new AbortController();
  const runJob = jobRunner(hide, stopping.signal);
  const root = resolve(data, 'unpacked');
  discard(root);
  const turns = new Map<string, Mutex>();

  /** One assignment's checks take turns, so that an older version never finishes after a newer one. */
  function inTurn(name: string, work: () => Promise<void>): Promise<void> {
    if (!turns.has(name)) turns.set(name, new Mutex());
    return turns.get(name)!.runExclusive(work);
  }

  async function writeFolder(name: string, files: readonly AnyFile[]): Promise<string> {
    mkdirSync(root, { recursive: true, mode: 0o700 });
    const folder = join(await mkdtemp(root + sep), name);
    try {
      await mkdir(folder);
      for (const file of files) {
        await mkdir(dirname(join(folder, file.path)), { recursive: true });
        await writeFile(join(folder, file.path), 'bytes' in file ? file.bytes : bytesOf(store, file));
      }
      return folder;
    } catch (error) {
      await removeFolder(folder);
      throw error;
    }
  }

  const withFolder: Assignments['withFolder'] = async (name, files, use) => {
    const folder = await writeFolder(name, files);
    return use(folder).finally(() => removeFolder(folder));
  };

  async function reportOn(job: 'check' | 'preview', folder: string): Promise<CheckReport> {
    try {
      return { loads: true, ...(await runJob(job, { folder, seed })), build: buildId() };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { loads: false, mistakes: error.message };
    }
  }

  async function check(version: VersionId): Promise<void> {
    if (stopping.signal.aborted) return;
    const { problem: name, number } = version;
    let unused: string | undefined = await writeFolder(name, filesOf(store, version));
    try {
      const report = await reportOnVersion(version, unused);
      if (stopping.signal.aborted) return;
      const problem = report.loads ? loadProblem(unused, { seed }) : undefined;
      const what = `Version ${number} ${problem ? 'loads, and is now in use' : 'does not load, and is not used'}.`;
      store.transaction(() => {
        recordCheck(store, version, report);
        logChange(store, { actor: authorOf(version), problem: name, what });
      });
      if (!problem || !report.loads) return;
      unused = catalogue.problems.get(name)?.folder;
      catalogue.offer(problem, report.statement);
    } finally {
      if (unused) await removeFolder(unused);
    }
  }

  /** Checks a version. Building every test can take minutes, so it is skipped if only the statement has changed. */
  async function reportOnVersion(version: VersionId, folder: string): Promise<CheckReport> {
    const { problem: name } = version;
    const inUse =
      catalogue.problems.has(name) && versionsOf(store, name).find(({ state }) => state === 'loads');
    const rest = (each: VersionId) =>
      JSON.stringify(filesOf(store, each).filter(({ path }) => path !== STATEMENT_FILE));
    if (!inUse || rest(inUse) !== rest(version)) return reportOn('check', folder);
    const earlier = checkOf(store, inUse);
    const report = await reportOn('preview', folder);
    return report.loads && earlier?.loads ? { ...earlier, ...report } : report;
  }

  function authorOf({ problem, number }: VersionId): string {
    return versionsOf(store, problem).find((each) => each.number === number)!.author;
  }

  /** A failure of the machine, such as a full disk, says nothing about the version, so the check is made again. */
  async function checkUntilDone(version: VersionId): Promise<void> {
    while (!stopping.signal.aborted) {
      try {
        return await check(version);
      } catch (error) {
        if (stopping.signal.aborted) return;
        notice(
          `Version ${version.number} of ${version.problem} could not be checked, and will be tried again: ${messageOf(error)}`,
        );
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
  }

  /**
   * Renders a statement again that another build of flowjudge rendered, since the samples or the wording may differ.
   */
  async function renderAgain(
    version: VersionId,
    problem: Problem,
    old: CheckReport & { loads: true },
  ): Promise<void> {
    const report = await reportOn('preview', problem.folder);
    if (!report.loads || catalogue.problems.get(problem.name) !== problem) return;
    recordCheck(store, version, { ...old, ...report });
    catalogue.offer(problem, report.statement);
  }

  async function offerStored(name: string): Promise<void> {
    const version = versionsOf(store, name).find(({ state }) => state === 'loads');
    const report = version && checkOf(store, version);
    if (!report?.loads) return catalogue.listUnwritten(name);
    try {
      const problem = loadProblem(await writeFolder(name, filesOf(store, version!)), { seed });
      catalogue.offer(problem, report.statement);
      if (report.build !== buildId())
        inTurn(name, () => renderAgain(version!, problem, report)).catch(() => {});
    } catch (error) {
      // An older version would have other tests, so none is put in its place.
      const cause = `Version ${version!.number} of "${name}" no longer loads. Mend it under Edit: ${messageOf(error)}`;
      notice(cause);
      catalogue.listBroken(name, cause, !isDraft(store, name));
    }
  }

  const assignments: Assignments = {
    runJob,
    withFolder,
    async storeFiles(files) {
      const stored: StoredFile[] = [];
      while (stored.length < files.length) {
        store.transaction(() => {
          for (
            let bytes = 0;
            bytes < BYTES_A_TURN && stored.length < files.length;
            bytes += stored.at(-1)!.size + 4096
          )
            stored.push(storeFile(store, files[stored.length]!));
        });
        await nextTurn();
      }
      return stored;
    },
    preview: (name, files) => withFolder(name, files, (folder) => reportOn('preview', folder)),
    check: (version) => inTurn(version.problem, () => checkUntilDone(version)),
    stop() {
      stopping.abort();
      discard(root);
    },
  };

  for (const name of assignmentNames(store, 'kept')) {
    if (catalogue.has(name)) {
      throw new InputError(
        `Two problems are called "${name}": one given with --problem, and one in the data folder.`,
        {
          remedy: 'Submissions are filed under that name, so leave the first out, or rename its folder.',
        },
      );
    }
    await offerStored(name);
  }
  for (const version of uncheckedVersions(store)) void assignments.check(version);
  return assignments;
}

function removeFolder(folder: string): Promise<void> {
  return rm(dirname(folder), { recursive: true, force: true }).catch(() => {});
}
