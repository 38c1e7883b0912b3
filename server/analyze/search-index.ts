import { createHash } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { ExplainedError, messageOf } from '../errors.ts';
import type { Codebase, CodeFile } from './codebase.ts';
import { IndexStore, type IndexedBlob } from './index-store.ts';
import { termsOf } from './terms.ts';

export interface SearchIndex {
  /** The codebase's files that have text to search. */
  files: CodeFile[];
  /** Scores by blob. */
  search(terms: string[]): Promise<Map<string, number>>;
  close(): void;
}

interface Options {
  codebase: Codebase;
  root: string;
  folder: string;
  signal: AbortSignal;
  onProgress: (message: string) => void;
}

/** Raised whenever the schema or the terms change, which starts a new file. */
const VERSION = 1;
/** Some tens of milliseconds of work, after which the server gets a turn. */
const BATCH_BYTES = 400_000;
const DAMAGE =
  /malformed|not a database|corrupt|no such (table|column)|vtable constructor|file format|readonly database/i;

/** Opens a repository's index and adds the blobs that it lacks. A damaged index is thrown away and built again. */
export async function openSearchIndex(options: Options): Promise<SearchIndex> {
  const name = createHash('sha256').update(options.root).digest('hex').slice(0, 16);
  const file = path.join(options.folder, `${name}-v${VERSION}.sqlite`);
  const rebuild = async (error: unknown): Promise<Filled> => {
    if (!DAMAGE.test(messageOf(error))) throw error;
    options.onProgress('The search index was damaged. Building it again.');
    await Promise.all([file, `${file}-journal`].map((damaged) => rm(damaged, { force: true })));
    return fill(file, options);
  };
  const explain = (cause: unknown): never => {
    options.signal.throwIfAborted();
    if (cause instanceof ExplainedError) throw cause;
    throw new ExplainedError('index-unusable', `Could not use the search index at ${file}: ${messageOf(cause)}`, {
      remedy: 'Check that its folder is writable and the disk has room, then try again. The index is safe to delete.',
      cause,
    });
  };

  let filled = await fill(file, options).catch(rebuild).catch(explain);
  let rebuilding: Promise<Filled> | undefined;
  return {
    files: filled.files,
    async search(terms: string[]): Promise<Map<string, number>> {
      try {
        return filled.store.search(terms);
      } catch (error) {
        if (!rebuilding && !DAMAGE.test(messageOf(error))) explain(error);
        if (!rebuilding) filled.store.close();
        filled = await (rebuilding ??= rebuild(error).catch(explain));
        return filled.store.search(terms);
      }
    },
    close: (): void => filled.store.close(),
  };
}

interface Filled {
  store: IndexStore;
  files: CodeFile[];
}

async function fill(file: string, options: Options): Promise<Filled> {
  await mkdir(options.folder, { recursive: true });
  const store = new IndexStore(file);
  try {
    await addMissing(store, options);
    const known = store.known();
    return { store, files: options.codebase.files.filter(({ blob }) => known.get(blob)) };
  } catch (error) {
    store.close();
    throw error;
  }
}

async function addMissing(store: IndexStore, { codebase, signal, onProgress }: Options): Promise<void> {
  const known = store.known();
  const missing = codebase.files.filter(({ blob }) => !known.has(blob));
  let batch: IndexedBlob[] = [];
  let bytes = 0;
  let count = 0;
  let reportedTenth = -1;
  for await (const { file, text } of codebase.read(missing)) {
    batch.push({ blob: file.blob, terms: text === null ? null : termsOf(text) });
    bytes += file.size;
    count += 1;
    if (bytes < BATCH_BYTES && count < missing.length) continue;
    store.add(batch);
    [batch, bytes] = [[], 0];
    const tenth = Math.floor((10 * count) / missing.length);
    if (tenth > reportedTenth) onProgress(`Indexed ${count} of ${missing.length} files`);
    reportedTenth = tenth;
    await letOthersRun();
    signal.throwIfAborted();
  }
}
