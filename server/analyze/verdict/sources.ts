import { readSourceFile, type SourceFile } from '../../checks/wording/find-wording.ts';
import { isPage, mayBePage } from '../../checks/wording/fit-page.ts';
import type { Codebase, CodeFile } from '../codebase.ts';
import type { SearchIndex } from '../search-index.ts';
import { termsOf } from '../terms.ts';
import { isCatalog, isOtherLanguage } from './catalog.ts';

/** A commit's product files, each read at most once. */
export interface Sources {
  pages: SourceFile[];
  /** True when the pages are written out in full, so that what their markup lacks the site lacks. */
  isPlain: boolean;
  /** The files that have at least `share` of the words of some text. */
  holding(text: string, share?: number): Promise<SourceFile[]>;
}

const STATIC = /\.(?:html?|s?css|[cm]?js|json|xml|webmanifest|ya?ml|toml|sh)$|(?:^|\/)[^./]+$/i;
const TEMPLATE = /\{\{|\{%|<%|<\?/;
/** A script that writes fetched data into the page can show wording that no file holds. */
const FETCHES = /\bfetch\(|XMLHttpRequest|\$\.(?:get|ajax)|\baxios\b/;
const WRITES = /\b(?:innerHTML|innerText|textContent|insertAdjacentHTML|append|replaceChildren)\b/;

export async function openSources(codebase: Codebase, index: SearchIndex): Promise<Sources> {
  const all = index.files.filter(
    ({ role, path }) => role === 'product' && !/(?:^|\/)(?:migrations?|contrib)\//.test(path),
  );
  const hasEnglish = all.some(({ path }) => isCatalog(path) && !isOtherLanguage(path));
  const product = all.filter(({ path }) => !(hasEnglish && isCatalog(path) && isOtherLanguage(path)));
  const cache = new Map<string, SourceFile>();
  const blobsByTerm = new Map<string, Map<string, number>>();

  async function read(files: CodeFile[]): Promise<SourceFile[]> {
    const unread = files.filter(({ path }) => !cache.has(path));
    if (unread.length > 0) {
      for await (const { file, text } of codebase.read(unread)) {
        if (!cache.has(file.path)) cache.set(file.path, readSourceFile(file.path, text ?? ''));
      }
    }
    return files.flatMap(({ path }) => cache.get(path) ?? []);
  }

  async function holding(text: string, share = 1): Promise<SourceFile[]> {
    const terms = [...new Set(termsOf(text))];
    for (const term of terms) if (!blobsByTerm.has(term)) blobsByTerm.set(term, await index.search([term]));
    const matches = terms.flatMap((term) => blobsByTerm.get(term) ?? []);
    const needed = Math.ceil(terms.length * share);
    return read(
      product.filter(({ blob }) => matches.reduce((count, found) => count + Number(found.has(blob)), 0) >= needed),
    );
  }

  const pages = await read(product.filter(({ path }) => mayBePage(path)));
  const isPlain =
    product.every(({ path }) => STATIC.test(path) && !isCatalog(path)) &&
    pages.some(isPage) &&
    !pages.some(({ text }) => TEMPLATE.test(text)) &&
    !(await read(product)).some(({ text }) => FETCHES.test(text) && WRITES.test(text));
  return { pages: isPlain ? await read(product) : pages, isPlain, holding };
}
