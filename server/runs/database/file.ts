// Looks at the database file before anything is written to it.
import fs from 'node:fs';
import path from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { newestBackup } from './backups.ts';
import { databaseDamaged, explainDatabaseFailure } from './errors.ts';

export const BUSY_TIMEOUT_MS = 10_000;
const SMALLEST_PAGE = 512;
/** The byte of SQLite's header that is 1 with a rollback journal, as in every backup, and 2 with a write-ahead log. */
const JOURNAL_BYTE = 18;

export function databaseFile(dataFolder: string): string {
  return path.join(dataFolder, 'meetloop.db');
}

/** The file's format, or 0 for a new one. */
export function formatOf(file: string): number {
  const [logSize, size] = [sizeOf(`${file}-wal`), sizeOf(file)];
  if (size === null) return 0;
  // SQLite would take it for a new database, and start afresh without a word.
  if (size < SMALLEST_PAGE && (size > 0 || logSize || newestBackup(file)))
    throw databaseDamaged(file, 'it is cut short');
  return look(file, (sqlite) => {
    const tables = sqlite.prepare("select name from sqlite_schema where type = 'table'").all();
    if (tables.length === 0) return 0;
    if (!tables.some(({ name }) => name === 'format')) throw databaseDamaged(file, "it is not Meetloop's");
    const format: unknown = sqlite.prepare('select max(version) as format from format').all()[0]?.format;
    if (typeof format !== 'number') throw databaseDamaged(file, 'it does not say its format');
    return format;
  });
}

/** Reads all of the file, so it also finds damage that opening does not. */
export function ensureIntact(file: string): void {
  look(file, (sqlite) => {
    if (sqlite.prepare('pragma quick_check(1)').all()[0]?.quick_check !== 'ok')
      throw databaseDamaged(file, 'some of its pages cannot be read');
    if (sqlite.prepare('select seq from events where not json_valid(data) limit 1').all().length > 0)
      throw databaseDamaged(file, 'some of its events cannot be read');
  });
}

/**
 * SQLite would replay the log of a database that was moved away into the backup that took its place, or else delete it.
 * Call this only before the process first connects to the file: closing any handle on it drops SQLite's locks.
 */
export function setStrayLogAside(file: string): void {
  const log = `${file}-wal`;
  if (!sizeOf(log) || (sizeOf(file) !== null && byteAt(file, JOURNAL_BYTE) !== 1)) return;
  fs.renameSync(log, `${log}-stray-${Date.now()}`);
  fs.rmSync(`${file}-shm`, { force: true });
}

function look<Value>(file: string, read: (sqlite: DatabaseSyncInstance) => Value): Value {
  let sqlite: DatabaseSyncInstance | undefined;
  try {
    // On closing, a writable connection folds the log into the file. With no log, a read-only one leaves an empty one.
    sqlite = new DatabaseSync(file, { readOnly: Boolean(sizeOf(`${file}-wal`)), timeout: BUSY_TIMEOUT_MS });
    return read(sqlite);
  } catch (error) {
    throw explainDatabaseFailure(error, file);
  } finally {
    sqlite?.close();
  }
}

function sizeOf(file: string): number | null {
  return fs.statSync(file, { throwIfNoEntry: false })?.size ?? null;
}

function byteAt(file: string, position: number): number | undefined {
  const handle = fs.openSync(file, 'r');
  try {
    const byte = Buffer.alloc(1);
    return fs.readSync(handle, byte, 0, 1, position) > 0 ? byte[0] : undefined;
  } finally {
    fs.closeSync(handle);
  }
}
