/**
 * Opens and migrates the SQLite file that holds everything the server stores. A change is on disk when its call
 * returns.
 */
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { InputError, messageOf } from '../../input-error.js';
import { packagePath } from '../../package-root.js';

export const DATABASE_FILE = 'flowjudge.db';
const APPLICATION_ID = 0x666c6f77; // "flow"
const MIGRATIONS = packagePath('grader', 'server', 'store', 'migrations');

/** The values of a statement's `:names`. No booleans and no `undefined`: libsql aborts on them. */
type Values = Readonly<Record<string, string | number | Buffer | null>>;

export interface Store {
  all<Row>(sql: string, values?: Values): Row[];
  first<Row>(sql: string, values?: Values): Row | undefined;
  /** Gives the number of rows that changed. */
  run(sql: string, values?: Values): number;
  /** Makes all of a change or none of it. Inside another transaction, it becomes part of that one. */
  transaction<T>(change: () => T): T;
  /** Why the disk refused a write, until `checkWrites` finds that it works again. */
  writeFault(): string | undefined;
  checkWrites(): void;
  close(): void;
}

export function isDiskFault(error: unknown): boolean {
  return error instanceof Database.SqliteError && /^SQLITE_(FULL|IOERR|READONLY|CANTOPEN)/.test(error.code);
}

/** Opens a data folder's database, and creates or migrates it if need be. Several processes may have it open. */
export function openStore(folder: string): Store {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const file = join(folder, DATABASE_FILE);
    // The file is made private itself, because a folder that was there already may be open to all.
    if (!existsSync(file)) appendFileSync(file, '', { mode: 0o600 });
    const database = new Database(file);
    database.exec('PRAGMA busy_timeout = 10000; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
    const store = storeOn(database);
    migrate(database, store, folder);
    database.exec('PRAGMA journal_mode = WAL');
    return store;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot be used as a data folder (${messageOf(error)}).`, {
      file: folder,
      remedy: `Give --data a folder on a local disk that you can write to. If ${DATABASE_FILE} is damaged, restore a backup.`,
    });
  }
}

function storeOn(database: Database.Database): Store {
  const statements = new Map<string, Database.Statement<[Values]>>();
  const prepared = (sql: string) => {
    const statement = statements.get(sql) ?? database.prepare<Values>(sql);
    statements.set(sql, statement);
    return statement;
  };
  // libsql's own `get` adds a key to the row, so both readers go through `all`.
  const all = <Row>(sql: string, values: Values = {}) => prepared(sql).all(values) as Row[];
  let writeFault: string | undefined;
  function writing<T>(write: () => T): T {
    try {
      return write();
    } catch (error) {
      if (isDiskFault(error)) writeFault = messageOf(error);
      throw error;
    }
  }
  function transaction<T>(change: () => T): T {
    if (database.inTransaction) return change();
    database.exec('BEGIN IMMEDIATE');
    try {
      const outcome = change();
      database.exec('COMMIT');
      return outcome;
    } finally {
      // On a full disk SQLite has rolled back already, and a second ROLLBACK would hide the cause.
      if (database.inTransaction) database.exec('ROLLBACK');
    }
  }
  return {
    all,
    first: <Row>(sql: string, values?: Values) => all<Row>(sql, values)[0],
    run: (sql, values = {}) => writing(() => prepared(sql).run(values).changes),
    transaction: (change) => writing(() => transaction(change)),
    writeFault: () => writeFault,
    checkWrites() {
      try {
        database.exec('INSERT INTO write_check VALUES (randomblob(1000000)); DELETE FROM write_check');
        writeFault = undefined;
      } catch (error) {
        writeFault = messageOf(error);
      }
    },
    close() {
      // This query loads the schema again after a migration. A checkpoint that had to load it would find the tables locked.
      all('SELECT 1 FROM first_start');
      // The journal is emptied, so that a stopped server's whole record is in the one file that people copy.
      database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
      database.close();
    },
  };
}

function migrate(database: Database.Database, store: Store, folder: string): void {
  const migrations = readdirSync(MIGRATIONS).sort();
  store.transaction(() => {
    const { version, application, tables } = store.first<
      Record<'version' | 'application' | 'tables', number>
    >(
      `SELECT user_version AS version, application_id AS application,
         (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_user_version, pragma_application_id`,
    )!;
    if (tables > 0 && application !== APPLICATION_ID) {
      throw new InputError(`its ${DATABASE_FILE} was not written by flowjudge.`, {
        file: folder,
        remedy: 'Give --data another folder.',
      });
    }
    if (version > migrations.length) {
      throw new InputError(
        `a newer flowjudge wrote this data folder (format ${version}; this one reads up to ${migrations.length}).`,
        { file: folder, remedy: 'Upgrade flowjudge. Nothing was changed.' },
      );
    }
    if (version === migrations.length) return;
    for (const file of migrations.slice(version)) database.exec(readFileSync(join(MIGRATIONS, file), 'utf8'));
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
}

/**
 * Locks the folder for one server, and gives the function that unlocks it. The operating system holds the lock, so it
 * ends with the process, however that dies.
 */
export function claimFolder(folder: string): () => void {
  const lock = new Database(join(folder, 'serve.lock'));
  try {
    lock.exec('PRAGMA busy_timeout = 1000; PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    if (!(error instanceof Database.SqliteError) || error.code !== 'SQLITE_BUSY') throw error;
    throw new InputError('another flowjudge server is using this data folder.', {
      file: folder,
      remedy: 'Stop it first. One server can offer several problems: repeat --problem.',
    });
  }
  return () => void lock.close();
}
