/** Text that means something to some program that Meetloop hands it to. Every kind of output is tried with all of it. */
export const AWKWARD = {
  markup: '<img src=x onerror=alert(1) data-injected><script>alert(1)</script>"\'><b data-injected>&amp;]]><!--',
  links: '<a href="javascript:alert(1)">a</a> javascript:alert(1) data:text/html,<b>a</b> www.planted.test',
  'Markdown links': '[a](javascript:alert(1)) [b](https://planted.test/) ![c](https://planted.test/c.png) [d]: /e',
  'Markdown blocks': '```\n# Heading\n\n~~~\n> quote\n| a | @b|c |\n---\n**bold** _slant_ `code` $x$',
  'a numbered line': '1. one',
  'a bot command': '/close',
  mentions: '@octocat @acme/team `@octocat ``a` \\@octocat',
  'closing keywords': 'fixes #1, closes GH-1, resolves https://github.com/acme/site/issues/1 [skip ci]',
  'a rebase keyword': 'fixup! Start',
  formulas: '=1+1;+1\n-1\t@SUM(A1)',
  'a hidden formula': '\u202e\u0000 =1+1',
  script: '\'"`${process.exit(9)}` */ /* \\ $& $1 \u2028\u2029 //',
  'XML controls': 'a\u0001\u0008\u000b\u001f\u007f\ufffe\uffff',
  SQL: '\'); DROP TABLE events; -- " OR NOT NEAR(a b) terms:x* ^ {a} a#1 %_',
  'an option': '--output=planted',
  'pathspec magic': ':(exclude)*',
  'a glob': '[a-z]*?',
  'a shell command': '$(exit 9);`exit 9`',
  'a way up': '../../planted',
  NUL: 'a\u0000b',
  'line breaks': 'a\nb\r\nc\rd\u0085e',
  'terminal escapes': '\u001b[2J\u001b]0;title\u0007\u001b]8;;https://planted.test\u001b\\\u009b31m',
  'bidi controls': 'a\u202egnp.\u2066b\u2069\u202b',
  'lone surrogates': 'a\ud800b\udc00',
  prototype: '__proto__',
  constructor: 'constructor',
};

export const EACH_AWKWARD = Object.entries(AWKWARD);
export const ALL_AWKWARD = Object.values(AWKWARD).join(' ');

/** All of it that a text file can hold on one line. */
export const AWKWARD_LINE = ALL_AWKWARD.replace(/[\0\r\n\u2028\u2029\p{Cs}]/gu, ' ');

/** Each as the name of a file. Windows allows few of them. */
export const AWKWARD_FILES = Object.values(AWKWARD).map((text) => `${text.replace(/[/\0\p{Cs}]/gu, '_')}.html`);

/** What would drive a terminal, reorder a line or spoil an encoding. */
export const UNPRINTABLE = /[^\P{Cc}\n\t]|[\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/u;
