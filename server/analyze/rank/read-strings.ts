/** One string of a translation file. */
export interface Translation {
  /** What code asks for it by. Nested keys are joined with dots. */
  key: string;
  text: string;
}

const QUOTED = String.raw`(?:"(?:[^"\\\n]|\\.)*"\s*)+`;
const GETTEXT = new RegExp(String.raw`^msgid (${QUOTED})(?:msgid_plural ${QUOTED})?msgstr(?:\[0\])? (${QUOTED})`, 'gm');
const ELEMENT = /<(?:string|data|trans-unit)\s[^<>]*?\b(?:name|id)="([^"<]+)"[^<>]*>\s*(?:<(?:value|source)>)?([^<]+)/g;
const ASSIGNMENT = /^(\s*)(?:"([^"]+)"|'([^']+)'|([\w.-]+))\s*(?:=>|[:=])\s*(.*)$/;

export function readStrings(path: string, source: string): Translation[] {
  if (/\.pot?$/.test(path)) {
    return [...source.matchAll(GETTEXT)]
      .map(([, id = '', translated = '']) => ({ key: joinQuoted(id), text: joinQuoted(translated) || joinQuoted(id) }))
      .filter(({ key }) => key);
  }
  if (/\.(xml|resx|xlf)$/.test(path))
    return [...source.matchAll(ELEMENT)].map(([, key = '', text = '']) => ({ key, text }));
  return readAssignments(source);
}

function joinQuoted(lines: string): string {
  return lines
    .trim()
    .slice(1, -1)
    .replace(/"\s*\n\s*"/g, '');
}

/** JSON, YAML, properties and their kin all put one key on a line, and show nesting by indentation. */
function readAssignments(source: string): Translation[] {
  const strings: Translation[] = [];
  let parents: { indent: number; name: string }[] = [];
  for (const line of source.split(/\r?\n/)) {
    const [, space, double, single, bare, value = ''] = ASSIGNMENT.exec(line) ?? [];
    const name = double ?? single ?? bare;
    if (space === undefined || !name) continue;
    parents = parents.filter(({ indent }) => indent < space.length);
    if (/^[{[]?\s*$/.test(value)) parents.push({ indent: space.length, name });
    else {
      const key = [...parents.map((parent) => parent.name), name].join('.');
      strings.push({ key, text: value.replace(/^["']|["']?[,;]?$/g, '') });
    }
  }
  return strings;
}
