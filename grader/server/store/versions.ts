/**
 * Database queries for the saved versions of assignments that are written in the browser, and for the files of each.
 */
import { sha256 } from '../../hash.js';
import type { SourceFile } from '../../source-file.js';
import type { Store } from './database.js';

/** A file of a version, whose bytes are in the store under their hash. */
export interface StoredFile {
  readonly path: string;
  readonly hash: string;
  readonly size: number;
}

export interface Version {
  readonly problem: string;
  readonly number: number;
  readonly savedAt: number;
  readonly author: string;
  readonly authorName: string;
  readonly note: string;
  readonly state: 'checking' | 'loads' | 'broken';
}

export type VersionId = Pick<Version, 'problem' | 'number'>;

/** What the check of a version found. */
export type CheckReport =
  | { readonly loads: false; readonly mistakes: string }
  | {
      readonly loads: true;
      readonly title: string;
      /** HTML, with the samples. */
      readonly statement: string;
      /** Warnings about what may be a mistake, a sentence each. */
      readonly doubts: readonly string[];
      /** The warnings that come from building every test. A preview has none. */
      readonly testDoubts?: readonly string[];
      /** The build of flowjudge that rendered the statement. */
      readonly build: string;
    };

export interface AuditReport {
  readonly outcome: 'passed' | 'surprised' | 'nothing-tried' | 'failed';
  readonly text: string;
}

const VERSIONS = `SELECT problem, number, saved_at AS savedAt, author, name AS authorName, note, state
  FROM versions JOIN people ON id = author`;
const THIS_VERSION = 'problem = :problem AND number = :number';

/** Newest first. Empty for a problem that was not written in the browser. */
export function versionsOf(store: Store, problem: string): Version[] {
  return store.all(`${VERSIONS} WHERE problem = :problem ORDER BY number DESC`, { problem });
}

export function isAuthored(store: Store, problem: string): boolean {
  return store.first('SELECT 1 FROM versions WHERE problem = :problem LIMIT 1', { problem }) !== undefined;
}

export function uncheckedVersions(store: Store): Version[] {
  return store.all(`${VERSIONS} WHERE state = 'checking' ORDER BY problem, number`);
}

/** Gives the names of assignments, oldest first. */
export function assignmentNames(store: Store, which: 'kept' | 'discarded'): string[] {
  const rows = store.all<{ problem: string }>(
    `SELECT problem FROM versions WHERE number = 1 AND (problem IN discarded) = :discarded ORDER BY saved_at`,
    { discarded: Number(which === 'discarded') },
  );
  return rows.map(({ problem }) => problem);
}

/** Whether anything in the data folder is filed under this name, whatever its case. */
export function isNameTaken(store: Store, name: string): boolean {
  const tables = ['versions', 'submissions', 'rules', 'drafts', 'log'];
  return tables.some((table) =>
    store.first(`SELECT 1 FROM ${table} WHERE problem = :name COLLATE NOCASE LIMIT 1`, { name }),
  );
}

export function markDiscarded(store: Store, problem: string): void {
  store.run('REPLACE INTO discarded VALUES (:problem)', { problem });
}

export function filesOf(store: Store, { problem, number }: VersionId): StoredFile[] {
  return store.all(`SELECT path, hash, size FROM version_files WHERE ${THIS_VERSION} ORDER BY path`, {
    problem,
    number,
  });
}

export function storeFile(store: Store, { path, bytes }: SourceFile): StoredFile {
  const hash = sha256(bytes);
  store.run('INSERT INTO uploads VALUES (:hash, :bytes) ON CONFLICT DO NOTHING', {
    hash,
    bytes: Buffer.from(bytes),
  });
  return { path, hash, size: bytes.length };
}

export function storedBytes(store: Store, { hash, size }: StoredFile): Buffer {
  if (size === 0) return Buffer.alloc(0);
  return Buffer.from(
    store.first<{ bytes: ArrayBuffer }>('SELECT bytes FROM uploads WHERE hash = :hash', { hash })!.bytes,
  );
}

/** Stores a version and its list of files in one transaction. */
export function addVersion(
  store: Store,
  { problem, author, note }: Readonly<Record<'problem' | 'author' | 'note', string>>,
  files: readonly StoredFile[],
): VersionId {
  return store.transaction(() => {
    const number = (versionsOf(store, problem)[0]?.number ?? 0) + 1;
    store.run(
      `INSERT INTO versions (problem, number, saved_at, author, note) VALUES (:problem, :number, :now, :author, :note)`,
      { problem, number, author, note, now: Date.now() },
    );
    for (const { path, hash, size } of files)
      store.run('INSERT INTO version_files VALUES (:problem, :number, :path, :hash, :size)', {
        problem,
        number,
        path,
        hash,
        size,
      });
    return { problem, number };
  });
}

export function recordCheck(store: Store, { problem, number }: VersionId, report: CheckReport): void {
  store.run(`UPDATE versions SET state = :state, report = :report WHERE ${THIS_VERSION}`, {
    problem,
    number,
    state: report.loads ? 'loads' : 'broken',
    report: JSON.stringify(report),
  });
}

export function recordAudit(store: Store, { problem, number }: VersionId, audit: AuditReport): void {
  store.run(`UPDATE versions SET audit = :audit WHERE ${THIS_VERSION}`, {
    problem,
    number,
    audit: JSON.stringify(audit),
  });
}

function jsonIn<Content>(
  store: Store,
  column: 'report' | 'audit',
  { problem, number }: VersionId,
): Content | undefined {
  const row = store.first<{ json: string | null }>(
    `SELECT ${column} AS json FROM versions WHERE ${THIS_VERSION}`,
    { problem, number },
  );
  return row?.json ? (JSON.parse(row.json) as Content) : undefined;
}

/** Undefined while the version is being checked. */
export function checkOf(store: Store, version: VersionId): CheckReport | undefined {
  return jsonIn(store, 'report', version);
}

export function auditOf(store: Store, version: VersionId): AuditReport | undefined {
  return jsonIn(store, 'audit', version);
}
