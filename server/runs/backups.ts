// Copies of the database: one before each change of format, and the last few days'.
import fs from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';

const DAILY = /^daily-.+\.db$/;
const DAILY_KEPT = 3;
const DAY_MS = 86_400_000;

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
  const newest = newestBackup(file);
  if (newest && Date.now() - fs.statSync(newest).mtimeMs < DAY_MS) return;
  copy(file, 'daily');
  const daily = backupsOf(file).filter((backup) => DAILY.test(path.basename(backup)));
  for (const old of daily.slice(DAILY_KEPT)) fs.rmSync(old, { force: true });
}

/** Newest first. */
function backupsOf(file: string): string[] {
  const folder = backupFolder(file);
  const madeAt = (name: string): string => /\d{8}T\d+Z(?=\.db$)/.exec(name)?.[0] ?? '';
  try {
    const names = fs.readdirSync(folder).filter(madeAt);
    return names.sort((a, b) => madeAt(b).localeCompare(madeAt(a))).map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

/** Unlike a copy of the file, VACUUM INTO takes in the write-ahead log, and fails on a page that it cannot read. */
function copy(file: string, label: string): void {
  const folder = backupFolder(file);
  const backup = path.join(folder, `${label}-${new Date().toISOString().replace(/[-:.]/g, '')}.db`);
  const draft = `${backup}.${process.pid}.draft`;
  const source = new DatabaseSync(file, { readOnly: true, timeout: 10_000 });
  try {
    // An empty database, as after a damaged one was moved away, must not push out the copies that hold runs.
    if (label === 'daily' && !source.prepare('select id from runs limit 1').get()) return;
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
