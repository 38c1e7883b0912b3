import fs from 'node:fs';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

// Closing any descriptor of a file drops the process's lock on it, so one that we hold is never opened again.
const held = new Set<string>();

/**
 * Locks a file, made if need be, unless somebody holds it: then null. Returns the way to unlock and remove it. The
 * system drops the lock however the process ends. SQLite is the one portable way to such a lock from Node.
 */
export function tryLock(file: string): (() => void) | null {
  if (held.has(file)) return null;
  const descriptor = fs.openSync(file, 'a');
  const sqlite = lock(file);
  const close = (): void => {
    sqlite?.close();
    fs.closeSync(descriptor);
  };
  // Its last holder may have removed it between our opening and our locking.
  if (!sqlite || fs.statSync(file, { throwIfNoEntry: false })?.ino !== fs.fstatSync(descriptor).ino) {
    close();
    return null;
  }
  held.add(file);
  return () => {
    if (!held.delete(file)) return;
    // Windows removes no file that is open, which also keeps it from removing the next holder's.
    const wasRemoved = remove(file);
    close();
    if (!wasRemoved) remove(file);
  };
}

function lock(file: string): DatabaseSyncInstance | null {
  const sqlite = new DatabaseSync(file);
  try {
    sqlite.exec('pragma journal_mode = memory; begin exclusive');
    return sqlite;
  } catch {
    sqlite.close();
    return null;
  }
}

function remove(file: string): boolean {
  try {
    fs.rmSync(file, { force: true });
    return true;
  } catch {
    return false;
  }
}
