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
import { carryResultsOver } from '../store/submissions.js';
import {
  assignmentNames,
  storedBytes,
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
/** Even an empty file costs about one page of the database to store. */
const DATABASE_PAGE_BYTES = 4096;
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
        await writeFile(join(folder, file.path), 'bytes' in file ? file.bytes : storedBytes(store, file));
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
    const folder = await writeFolder(name, filesOf(store, version));
    /** The folder to remove at the end: the new one, or the one that it replaces. */
    let unused: string | undefined = folder;
    try {
      const previous = catalogue.problems.get(name);
      const sameTests = previous && versionInUseIfSameTests(version);
      const report = await (sameTests ? checkStatement(sameTests, folder) : reportOn('check', folder));
      if (stopping.signal.aborted) return;
      const problem = report.loads ? loadProblem(folder, { seed }) : undefined;
      const what = `Version ${number} ${problem ? 'loads, and is now in use' : 'does not load, and is not used'}.`;
      store.transaction(() => {
        recordCheck(store, version, report);
        logChange(store, { actor: authorOf(version), problem: name, what });
        if (problem && sameTests) carryResultsOver(store, name, previous.fingerprint, problem.fingerprint);
      });
      if (!problem || !report.loads) return;
      unused = previous?.folder;
      catalogue.offer(problem, report.statement);
    } finally {
      if (unused) await removeFolder(unused);
    }
  }

  /** Gives the version in use, if `version` differs from it in nothing but the statement, which judging never reads. */
  function versionInUseIfSameTests(version: VersionId): VersionId | undefined {
    const inUse = versionsOf(store, version.problem).find(({ state }) => state === 'loads');
    const otherFiles = (each: VersionId) =>
      JSON.stringify(filesOf(store, each).filter(({ path }) => path !== STATEMENT_FILE));
    return inUse && otherFiles(inUse) === otherFiles(version) ? inUse : undefined;
  }

  /** Checks only the statement, and keeps what the check of `sameTests` said of the tests. Building them can take minutes. */
  async function checkStatement(sameTests: VersionId, folder: string): Promise<CheckReport> {
    const earlier = checkOf(store, sameTests);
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
          let bytes = 0;
          while (bytes < BYTES_A_TURN && stored.length < files.length) {
            const file = storeFile(store, files[stored.length]!);
            stored.push(file);
            bytes += file.size + DATABASE_PAGE_BYTES;
          }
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
