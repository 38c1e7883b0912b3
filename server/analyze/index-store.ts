import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

/** All of a blob's words, or only the names that it declares. */
export type Column = 'terms' | 'symbols';
type Counts = [term: string, count: number][];

export interface IndexedBlob {
  blob: string;
  /** Null for a blob with no text to search, which is remembered so that it is not read again. */
  counts: Record<Column, Counts> | null;
}

/** Each column's field holds its length, in terms. */
export interface StoredBlob extends Record<Column, number> {
  id: number;
  blob: string;
  searchable: 0 | 1;
  /** In days since 1970. */
  usedOn: number;
}

const DAY_MS = 86_400_000;
const DAYS_KEPT = 14;
const SCHEMA = `
  CREATE TABLE IF NOT EXISTS blobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, blob TEXT NOT NULL UNIQUE, searchable INTEGER NOT NULL,
    terms INTEGER NOT NULL, symbols INTEGER NOT NULL, usedOn INTEGER NOT NULL);
  CREATE VIRTUAL TABLE IF NOT EXISTS words USING fts5(
    terms, symbols, content='', contentless_delete=1, detail=column, tokenize="ascii tokenchars '#_'");
  CREATE VIRTUAL TABLE IF NOT EXISTS postings USING fts5vocab(words, instance);`;

/**
 * The words of each blob, in SQLite FTS5. A term is written once for each blob, as `term#count`, which is far less to
 * write and to read than each place where it stands.
 */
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

  known(): Map<string, StoredBlob> {
    // One JSON text crosses from SQLite much faster than thousands of rows.
    const { rows } = this.#database
      .prepare(
        `SELECT json_group_array(json_object('id', id, 'blob', blob, 'searchable', searchable, 'terms', terms,
           'symbols', symbols, 'usedOn', usedOn)) AS rows FROM blobs`,
      )
      .get() as { rows: string };
    return new Map((JSON.parse(rows) as StoredBlob[]).map((stored) => [stored.blob, stored]));
  }

  add(blobs: IndexedBlob[]): void {
    const addBlob = this.#database.prepare(
      'INSERT OR IGNORE INTO blobs (blob, searchable, terms, symbols, usedOn) VALUES (?, ?, ?, ?, ?)',
    );
    const addWords = this.#database.prepare('INSERT INTO words (rowid, terms, symbols) VALUES (?, ?, ?)');
    this.#write(() => {
      // Blobs go first: a write to another table between two rows would make FTS5 flush each row by itself.
      const added = blobs.flatMap(({ blob, counts }) => {
        const lengths = [lengthOf(counts?.terms), lengthOf(counts?.symbols)];
        const { changes, lastInsertRowid } = addBlob.run(blob, counts ? 1 : 0, ...lengths, today());
        // Another process may have added the blob since we looked.
        return changes && counts ? [{ id: lastInsertRowid, ...counts }] : [];
      });
      for (const { id, terms, symbols } of added) addWords.run(id, tokensOf(terms), tokensOf(symbols));
    });
  }

  /** Marks these blobs as in use, and drops those that no analyzed commit has held for two weeks. */
  keep(blobs: StoredBlob[]): void {
    const day = today();
    const ids = JSON.stringify(blobs.filter(({ usedOn }) => usedOn !== day).map(({ id }) => id));
    const unused = `FROM blobs WHERE usedOn < ${day - DAYS_KEPT}`;
    this.#write(() => {
      this.#database.prepare('UPDATE blobs SET usedOn = ? WHERE id IN (SELECT value FROM json_each(?))').run(day, ids);
      this.#database.exec(`DELETE FROM words WHERE rowid IN (SELECT id ${unused} AND searchable); DELETE ${unused}`);
    });
  }

  /** How often each blob holds a term. */
  counts(column: Column, term: string): [id: number, count: number][] {
    const { rows } = this.#database
      .prepare(
        `SELECT json_group_array(json_array(doc, CAST(substr(term, instr(term, '#') + 1) AS INTEGER))) AS rows
         FROM postings WHERE term >= ? AND term <= ? AND col = ?`,
      )
      .get(`${term}#0`, `${term}#:`, column) as { rows: string };
    return JSON.parse(rows) as [number, number][];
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

function today(): number {
  return Math.floor(Date.now() / DAY_MS);
}

function lengthOf(counts: Counts = []): number {
  return counts.reduce((sum, [, count]) => sum + count, 0);
}

function tokensOf(counts: Counts): string {
  let tokens = '';
  for (const [term, count] of counts) tokens += `${term}#${count} `;
  return tokens;
}
