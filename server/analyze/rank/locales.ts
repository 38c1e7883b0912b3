import type { CodeFile } from '../codebase.ts';

export interface Locales {
  /** One file for each set of translations, in the language that the product is most likely written in. */
  sources: CodeFile[];
  /** The same strings in other languages. */
  copies: Set<CodeFile>;
}

const FORMAT = /\.(json5?|ya?ml|pot?|properties|arb|ftl|toml|ini|strings|resx|xml|xlf|php|[jt]s)$/;
const ONLY_FOR_STRINGS = /\.(pot?|arb|ftl|strings|resx|xlf)$/;
const HOME = /(^|[/._-])(locales?|i18n|l10n|intl|langs?|languages?|translations?|messages|strings)[/._-]/i;
/** A language tag as a folder, as a file's name, or as the end of either. The last one in a path counts. */
const LANGUAGE =
  /^(.*(?:^|[/._-]))(?<!(?:^|[/._-])[a-z]{2}[_-])([a-z]{2})(?:[_-]r?[A-Za-z\d]{2,4}){0,2}(?=\/|\.\w+$|\.lproj)(?!$)/;
const CODE = /\.(php|[jt]s)$/;

/** Tells translation files from code, by their paths. */
export function findLocales(files: CodeFile[]): Locales {
  const candidates = files.filter(({ path, role }) => role === 'product' && FORMAT.test(path));
  const sets = new Map<string, { file: CodeFile; language: string | undefined }[]>();
  for (const file of candidates) {
    const [tagged = '', before = '', language] = LANGUAGE.exec(file.path) ?? [];
    const name = `${before.replace(/[._-]$/, '')}${file.path.slice(tagged.length)}`;
    if (!sets.get(name)?.push({ file, language })) sets.set(name, [{ file, language }]);
  }

  const locales: Locales = { sources: [], copies: new Set() };
  for (const [name, set] of sets) {
    const english = set.find(({ language }) => language === 'en');
    const atHome = HOME.test(name) || ONLY_FOR_STRINGS.test(name);
    const source = english ?? set.find(({ language }) => !language) ?? set[0];
    const translated = english ? atHome || set.length > 1 : atHome && !CODE.test(name);
    if (!source || !translated) continue;
    locales.sources.push(source.file);
    for (const { file } of set) if (file !== source.file) locales.copies.add(file);
  }
  return locales;
}
