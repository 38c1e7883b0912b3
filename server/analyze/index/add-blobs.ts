import type { Codebase, CodeFile } from '../codebase.ts';
import type { IndexedBlob, IndexStore } from '../index-store.ts';
import { TermCounter } from './count-terms.ts';
import { symbolsOf } from './symbols.ts';

interface Options {
  codebase: Codebase;
  onProgress: (message: string) => void;
}

/** FTS5 writes a segment for each transaction and merges them later, so fewer are cheaper. */
const BATCH_BYTES = 1_000_000;

/** Reads files into the index. What was added before an abort is kept. */
export async function addBlobs(store: IndexStore, files: CodeFile[], options: Options): Promise<void> {
  const { codebase, onProgress } = options;
  const counter = new TermCounter();
  let batch: IndexedBlob[] = [];
  let [count, bytes, reportedTenth] = [0, 0, 0];
  for await (const { file, text, decoded } of codebase.read(files)) {
    const counts =
      text === null || decoded === null
        ? null
        : { terms: counter.count(decoded), symbols: counter.count(symbolsOf(decoded).join(' ')) };
    batch.push({ blob: file.blob, counts });
    bytes += file.size;
    count += 1;
    if (bytes >= BATCH_BYTES || count === files.length) {
      store.add(batch);
      [batch, bytes] = [[], 0];
    }
    const tenth = Math.floor((10 * count) / files.length);
    if (tenth > reportedTenth) onProgress(`Indexed ${count} of ${files.length} files`);
    reportedTenth = tenth;
  }
}
