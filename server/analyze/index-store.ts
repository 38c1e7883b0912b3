import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

export interface IndexedBlob {
  blob: string;
  /** Null for a blob with no text to search, which is remembered so that it is not read again. */
  terms: string[] | null;
}

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS blobs (id INTEGER PRIMARY KEY, blob TEXT NOT NULL UNIQUE, searchable INTEGER NOT NULL);
  CREATE VIRTUAL TABLE IF NOT EXISTS words USING fts5(terms, content='', tokenize='ascii');`;

/** The words of each blob, in SQLite FTS5. A blob never changes, so rows are only ever added. */
export class IndexStore {
  readonly #database: DatabaseSyncInstance;

  constructor(file: string) {
    this.#database = new DatabaseSync(file);
    try {
      // The index can always be built again, so it does not wait for the disk.
      this.#database.exec('PRAGMA busy_timeout = 10000; PRAGMA synchronous = OFF');
      this.#write(() => this.#database.exec(SCHEMA));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Each known blob, and whether it has text to search. */
  known(): Map<string, boolean> {
    const rows = this.#database.prepare('SELECT blob, searchable FROM blobs').all() as {
      blob: string;
      searchable: number;
    }[];
    return new Map(rows.map(({ blob, searchable }) => [blob, searchable === 1]));
  }

  add(blobs: IndexedBlob[]): void {
    const addBlob = this.#database.prepare('INSERT OR IGNORE INTO blobs (blob, searchable) VALUES (?, ?)');
    const addWords = this.#database.prepare('INSERT INTO words (rowid, terms) VALUES (?, ?)');
    this.#write(() => {
      for (const { blob, terms } of blobs) {
        // Another process may have added the blob since we looked.
        const { changes, lastInsertRowid } = addBlob.run(blob, terms ? 1 : 0);
        if (changes && terms) addWords.run(lastInsertRowid, terms.join(' '));
      }
    });
  }

  /** The BM25 score, higher for better, of each blob that holds any of the terms. */
  search(terms: string[]): Map<string, number> {
    if (terms.length === 0) return new Map();
    const rows = this.#database
      .prepare('SELECT blob, -bm25(words) AS score FROM words JOIN blobs ON id = words.rowid WHERE words MATCH ?')
      .all(terms.map((term) => `"${term}"`).join(' OR ')) as { blob: string; score: number }[];
    return new Map(rows.map(({ blob, score }) => [blob, score]));
  }

  close(): void {
    if (this.#database.isOpen) this.#database.close();
  }

  #write(change: () => void): void {
    this.#database.exec('BEGIN IMMEDIATE');
    try {
      change();
      this.#database.exec('COMMIT');
    } finally {
      if (this.#database.isTransaction) this.#database.exec('ROLLBACK');
    }
  }
}
