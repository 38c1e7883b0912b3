import path from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { Kysely, SqliteDialect, type SqliteDatabase, type SqliteStatement } from 'kysely';
import type { JobKind } from '../../types/records.js';
import { ExplainedError, messageOf } from '../errors.ts';
import { migrate } from './migrations.ts';

export interface Tables {
  runs: { id: string; created_at: string; updated_at: string; last_seq: number; request_key: string | null };
  /** The file as the user brought it, and its turns as JSON. */
  transcripts: { run_id: string; original: Uint8Array; content: string };
  events: { run_id: string; seq: number; name: string; job_id: string | null; data: string };
  /** An index of the log: where each job starts and ends, and which process runs it. */
  jobs: {
    id: string;
    run_id: string;
    kind: JobKind;
    request_key: string | null;
    owner: string;
    first_seq: number;
    last_seq: number | null;
  };
  /** Previews that are being served, and by which process. */
  previews: { run_id: string; owner: string };
}

export type Database = Kysely<Tables>;

export async function openDatabase(dataFolder: string): Promise<Database> {
  const file = path.join(dataFolder, 'meetloop.db');
  const database = new Kysely<Tables>({ dialect: new SqliteDialect({ database: forKysely(openFile(file)) }) });
  try {
    await migrate(database);
  } catch (error) {
    await database.destroy();
    throw error;
  }
  return database;
}

function openFile(file: string): DatabaseSyncInstance {
  try {
    const sqlite = new DatabaseSync(file);
    // FULL: an event that was sent to anyone survives a power cut as well as a crash.
    sqlite.exec('pragma busy_timeout = 10000; pragma journal_mode = wal; pragma synchronous = full');
    return sqlite;
  } catch (cause) {
    throw new ExplainedError('database-unreadable', `Could not open the database ${file}: ${messageOf(cause)}`, {
      remedy: 'The file is untouched. Restore it from a backup, or start with another --data folder.',
      cause,
    });
  }
}

/** Kysely passes parameters as one array; the `node:sqlite` API takes them spread. */
function forKysely(sqlite: DatabaseSyncInstance): SqliteDatabase {
  return {
    close: () => sqlite.close(),
    prepare(sql: string): SqliteStatement {
      // A deferred transaction that finds another process writing fails at once, whatever busy_timeout says.
      const statement = sqlite.prepare(sql === 'begin' ? 'begin immediate' : sql);
      return {
        reader: statement.columns().length > 0,
        all: (parameters) => statement.all(...parameters),
        run: (parameters) => statement.run(...parameters),
        iterate: (parameters) => statement.iterate(...parameters),
      };
    },
  };
}
