import { setImmediate as letOthersRun } from 'node:timers/promises';
import { readSourceFile, type SourceFile } from '../checks/wording/find-wording.ts';
import { holdsMarkup } from '../checks/wording/read-passages.ts';
import type { Codebase } from './codebase.ts';
import type { SearchIndex } from './search-index.ts';
import { termsOf } from './terms.ts';

/** Reads the product files that could show some wording: all markup, and whatever else has one of its words. */
export function siteReader(codebase: Codebase, index: SearchIndex): (wordings: string[]) => Promise<SourceFile[]> {
  const cache = new Map<string, SourceFile>();
  return async (wordings) => {
    const terms = wordings.map(termsOf);
    const matches = await index.search(terms.flat());
    const unsearchable = terms.some(({ length }) => length === 0);
    const files = index.files.filter(
      ({ role, path, blob }) => role === 'product' && (unsearchable || holdsMarkup(path) || matches.has(blob)),
    );
    for await (const { file, text } of codebase.read(files.filter(({ path }) => !cache.has(path)))) {
      cache.set(file.path, readSourceFile(file.path, text ?? ''));
      await letOthersRun();
    }
    return files.flatMap(({ path }) => cache.get(path) ?? []);
  };
}
