// Copies of the database: one before each change of format, and the last few days'.
import fs from 'node:fs';
import path from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

const DAILY = /^daily-.+\.db$/;
const DAILY_KEPT = 3;

export function backupFolder(file: string): string {
  return path.join(path.dirname(file), 'backups');
}

export function newestBackup(file: string): string | null {
  return backupsOf(file)[0] ?? null;
}

/** These are never removed. The caller holds the write lock, so the copy is exactly what is about to be migrated. */
export function backUpBeforeMigration(file: string, format: number): void {
  copy(file, `format-${format}`);
}

/** Older copies go only once a new one is whole, and a damaged database yields none. */
export function backUpDaily(file: string): void {
  if (madeAt(newestBackup(file) ?? '').startsWith(now().slice(0, 8))) return;
  // Neither an empty database nor one with garbled events may push out the copies that hold the runs.
  copy(file, 'daily', (source) =>
    Boolean(source.prepare('select min(json_valid(data)) as sound from events').all()[0]?.sound),
  );
  const daily = backupsOf(file).filter((backup) => DAILY.test(path.basename(backup)));
  for (const old of daily.slice(DAILY_KEPT)) fs.rmSync(old, { force: true });
}

/** Newest first. */
function backupsOf(file: string): string[] {
  const folder = backupFolder(file);
  try {
    const names = fs.readdirSync(folder).filter(madeAt);
    return names.sort((a, b) => madeAt(b).localeCompare(madeAt(a))).map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

/** Unlike a copy of the file, VACUUM INTO takes in the write-ahead log, and fails on a page that it cannot read. */
function copy(file: string, label: string, isWorthIt?: (source: DatabaseSyncInstance) => boolean): void {
  const folder = backupFolder(file);
  const backup = path.join(folder, `${label}-${now()}.db`);
  const draft = `${backup}.${process.pid}.draft`;
  const source = new DatabaseSync(file, { readOnly: true, timeout: 10_000 });
  try {
    if (isWorthIt && !isWorthIt(source)) return;
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      source.prepare('vacuum into ?').run(draft);
      fs.appendFileSync(draft, '', { flush: true });
      fs.renameSync(draft, backup);
    } finally {
      for (const left of [draft, `${draft}-journal`]) fs.rmSync(left, { force: true });
    }
  } finally {
    source.close();
  }
}

/** Windows allows no colon in a file's name. */
function now(): string {
  return new Date().toISOString().replace(/[-:.]/g, '');
}

function madeAt(backup: string): string {
  return /\d{8}T\d+Z(?=\.db$)/.exec(backup)?.[0] ?? '';
}
