import fs from 'node:fs';
import path from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { newId } from './ids.ts';

/** This process, as the owner of jobs and previews in a data folder that other processes may share. */
export interface Owner {
  id: string;
  isAlive(otherId: string): boolean;
  release(): void;
}

/**
 * Holds a file lock for as long as the process lives. The system drops it however the process ends, and unlike a
 * process id it is never reused. SQLite is the one portable way to such a lock from Node.
 */
export function claimOwner(dataFolder: string): Owner {
  const folder = path.join(dataFolder, 'owners');
  fs.mkdirSync(folder, { recursive: true });
  const id = newId(12);
  const held = lock(path.join(folder, id));
  return {
    id,
    isAlive(otherId) {
      if (otherId === id) return true;
      const file = path.join(folder, otherId);
      if (!fs.existsSync(file)) return false;
      const free = lock(file);
      if (free) drop(free, file);
      return !free;
    },
    release: () => drop(held, path.join(folder, id)),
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

function drop(held: DatabaseSyncInstance | null, file: string): void {
  held?.close();
  fs.rmSync(file, { force: true });
}
