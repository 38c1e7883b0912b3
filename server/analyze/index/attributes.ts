import type { BlobReader, TreeFile } from '../../services/git/objects.ts';
import { compileGlob } from './glob.ts';

/** True if a path is marked as generated or vendored, false if it is marked as not so, undefined if nothing is said. */
export type IsForeign = (path: string) => boolean | undefined;

interface Rule {
  folder: string;
  pattern: RegExp;
  attribute: string;
  value: boolean | undefined;
}

const NAME = '.gitattributes';

/** Reads a commit's `.gitattributes` files. `git check-attr` can read from a commit only since git 2.40. */
export async function readAttributes(files: TreeFile[], reader: BlobReader): Promise<IsForeign> {
  const sources = files
    .filter(({ path }) => path === NAME || path.endsWith(`/${NAME}`))
    // The last rule wins, and a deeper file overrules those above it.
    .sort((a, b) => a.path.length - b.path.length)
    .map(async ({ path, blob }) => parseRules(path.slice(0, -NAME.length), (await reader.read(blob)).toString()));
  const rules = (await Promise.all(sources)).flat();
  return (path) => {
    const values = new Map<string, boolean | undefined>();
    for (const { folder, pattern, attribute, value } of rules) {
      if (path.startsWith(folder) && pattern.test(path.slice(folder.length))) values.set(attribute, value);
    }
    const said = [...values.values()].filter((value) => value !== undefined);
    return said.length > 0 ? said.includes(true) : undefined;
  };
}

/** The attribute files outside a subfolder that still apply to it. */
export function attributeFilesAbove(prefix: string): string[] {
  return [...prefix.matchAll(/[^/]+/g)].map(({ index }) => prefix.slice(0, index) + NAME);
}

function parseRules(folder: string, text: string): Rule[] {
  return text.split('\n').flatMap((line) => {
    const [, quoted, bare, settings = ''] = /^\s*(?:"(.+?)"|([^#!\s]\S*))(\s.*linguist-.*)/.exec(line) ?? [];
    const pattern = settings && compileGlob(quoted ?? bare ?? '');
    if (!pattern) return [];
    return [...settings.matchAll(/\s([-!]?)linguist-(generated|vendored)(?:=(\S*))?(?!\S)/g)].map(
      ([, sign, attribute = '', value]) => ({
        folder,
        pattern,
        attribute,
        value: sign === '!' ? undefined : sign !== '-' && value !== 'false',
      }),
    );
  });
}
