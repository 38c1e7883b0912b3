const MARKUP = /<!--[\s\S]*?-->|\{#\s[\s\S]*?#\}|\{\{![\s\S]*?\}\}|<%#[\s\S]*?%>|@\*[\s\S]*?\*@/g;
/** What must come before the marks keeps addresses and globs from being taken for comments. */
const SLASHES = /(?<=^|[\s{;(])(\/\*[\s\S]*?\*\/|\/\/.*)/gm;
const BY_LANGUAGE: [path: RegExp, comment: RegExp][] = [
  [
    /(\.(py|rb|sh|bash|zsh|pl|r|exs?|php|ya?ml|toml|tf|conf|ini|properties|po|ps1|jl)|(^|\/)\.?\w+)$/i,
    /(?<=^|\s)#.*/gm,
  ],
  [/\.py$/, /^[ \t]*("""|''')[\s\S]*?\1/gm],
  [/\.rb$/, /^=begin[\s\S]*?^=end/gm],
  [/\.(sql|lua|hs|elm)$/i, /--.*/g],
  [/\.(clj[sc]?|lisp|el|ini)$/, /(?<=^|\s);.*/gm],
];

/** A file's lines with comments taken out, by their look: no parser knows every language. */
export function withoutComments(path: string, lines: string[]): string[] {
  const own = BY_LANGUAGE.filter(([language]) => language.test(path)).map(([, comment]) => comment);
  return [MARKUP, SLASHES, ...own]
    .reduce((text, comment) => text.replace(comment, (found) => found.replace(/[^\n]/g, '')), lines.join('\n'))
    .split('\n');
}
