const NAME = String.raw`[\w$\u00c0-\uffff]{2,80}`;
const KEYWORDS =
  'function\\*?|class|interface|enum|struct|trait|type|module|namespace|object|record|protocol|defp?|defmodule|fn|fun|sub';

/** The first group that matched is the name. Repeats are bounded, so that no text can make a pattern slow. */
const ANYWHERE = new RegExp(
  [
    // def self.total, func (s *Store) Save
    String.raw`\b(?:${KEYWORDS}|func(?: \([^)\n]{1,80}\))?) (?:self\.)?(${NAME})(?= ?[(<{:=;?!\[\r\n]| (?:extends|implements|struct|interface|do)\b)`,
    // {% block title %}, {{ define "layout" }}, @section('content'), @mixin card
    String.raw`(?:\{[%{][-#]? ?(?:block|macro|define|snippet) |@(?:section\(|mixin |keyframes ))["']?([\w.-]{2,80})`,
    String.raw`\bCREATE (?:TABLE|VIEW) (?:IF NOT EXISTS )?"?(\w{2,80})`,
  ].join('|'),
  'g',
);

const AT_LINE_START = new RegExp(
  String.raw`\n(?:` +
    [
      // Variables count only at the top level: the rest are a function's own business.
      String.raw`(?:export |pub )?(?:const|let|var|val|static|#define) (${NAME})`,
      String.raw`(?:\$|--)?([\w-]{2,80}) ?=[^=]`,
      String.raw`[ \t]{0,8}(?:[a-z]{3,9} ){0,4}(?:[A-Z]\w{0,40} )?([A-Z][A-Z\d_]{2,80}) ?[=:][^=]`,
      // const save = async (event) =>
      String.raw`[ \t]{1,8}(?:const )?(${NAME})(?: =|:) (?:async )?(?:function\b|\([^()\n]{0,120}\) =>)`,
      // Methods, and functions that begin with their type: public void save(User user) {
      String.raw`[ \t]{0,8}(?:[\w<>\[\],*?]{1,60} ){0,5}\*?(?!(?:if|for|foreach|while|switch|catch|function|func|return|using|with)\b)(${NAME})\([^()\n]{0,200}\)(?::[^\n{;]{1,80}| throws [\w, ]{1,80})?\s{0,10}\{`,
      // .cart-total, #checkout a:hover {
      String.raw`[ \t]{0,8}(?:[a-z]{1,10}|&)?([.#][a-zA-Z][^\n{}();='"]{0,160})(?:\{|(?<=[-.#]\w{1,40}),\r?(?=\n[ \t]{0,8}[.#]))`,
      String.raw`[ \t]{0,8}(?:--|\$)([\w-]{2,80}):`,
    ].join('|') +
    ')',
  'g',
);

/** The names that a source declares, in any language. Light patterns do: a wrong name only nudges a ranking. */
export function symbolsOf(text: string): string[] {
  const names = new Map<number, string>();
  const lines = `\n${text}`;
  for (const pattern of [ANYWHERE, AT_LINE_START]) {
    for (const match of lines.matchAll(pattern)) {
      const name = match.find((group, position) => position > 0 && group) ?? '';
      // Keyed by place, because both patterns can see one declaration.
      names.set(match.index + match[0].indexOf(name), name);
    }
  }
  return [...names.values()];
}
