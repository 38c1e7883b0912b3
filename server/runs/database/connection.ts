import { setTimeout } from 'node:timers/promises';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import type { SqliteDatabase, SqliteStatement } from 'kysely';
import { explained } from '../../errors.ts';
import { explainDatabaseFailure } from './errors.ts';
import { BUSY_TIMEOUT_MS } from './file.ts';

const RETRY_MS = 20;

/** A connection in the shape that Kysely takes, whose failures of storage come out explained. */
export async function connect(file: string): Promise<SqliteDatabase> {
  const explaining = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw explainDatabaseFailure(error, file);
    }
  };
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      return forKysely(
        explaining(() => open(file)),
        explaining,
      );
    } catch (error) {
      // Of two processes that switch a new file to a write-ahead log, one is refused at once, whatever its timeout.
      if (explained(error)?.code !== 'database-busy' || Date.now() > deadline) throw error;
      await setTimeout(RETRY_MS);
    }
  }
}

function open(file: string): DatabaseSyncInstance {
  const sqlite = new DatabaseSync(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    // FULL: an event that was sent to anyone survives a power cut as well as a crash.
    sqlite.exec('pragma journal_mode = wal; pragma synchronous = full');
    return sqlite;
  } catch (error) {
    sqlite.close();
    throw error;
  }
}

/** Kysely passes parameters as one array; the `node:sqlite` API takes them spread. */
function forKysely(sqlite: DatabaseSyncInstance, explaining: <Value>(work: () => Value) => Value): SqliteDatabase {
  const adapt = (sql: string): string => {
    // A deferred transaction that finds another process writing fails at once, whatever the timeout.
    if (sql === 'begin') return 'begin immediate';
    // On a full disk SQLite rolls back by itself. A second rollback would fail, and hide the reason.
    return sql === 'rollback' && !sqlite.isTransaction ? 'select 1' : sql;
  };
  return {
    close: () => sqlite.close(),
    prepare(sql: string): SqliteStatement {
      const statement = explaining(() => sqlite.prepare(adapt(sql)));
      return {
        reader: statement.columns().length > 0,
        all: (parameters) => explaining(() => statement.all(...parameters)),
        run: (parameters) => explaining(() => statement.run(...parameters)),
        iterate: (parameters) => statement.iterate(...parameters),
      };
    },
  };
}
