import { onTestFinished } from 'vitest';
import { openCodebase } from '../../server/analyze/codebase.ts';
import { openSearchIndex } from '../../server/analyze/search-index.ts';
import { tempFolder } from './folders.js';

/** Opens a repository's codebase and index until the test ends. `find` gives scores by path. */
export async function openIndex(root, { commit = 'HEAD', prefix = '', folder = tempFolder() } = {}) {
  const { signal } = new AbortController();
  const progress = [];
  const codebase = await openCodebase({ root, prefix }, commit, signal);
  const index = await openSearchIndex({ codebase, root, folder, signal, onProgress: (line) => progress.push(line) });
  onTestFinished(() => index.close());
  async function find(terms, method = 'search') {
    const scores = await index[method](terms);
    return Object.fromEntries(
      index.files.filter(({ blob }) => scores.has(blob)).map(({ path, blob }) => [path, scores.get(blob)]),
    );
  }
  async function readAll(files = codebase.files) {
    const texts = {};
    for await (const { file, text } of codebase.read(files)) texts[file.path] = text;
    return texts;
  }
  return { codebase, index, progress, find, readAll, paths: index.files.map(({ path }) => path).sort() };
}
