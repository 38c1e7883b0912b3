import type { Passage } from './passage.ts';
import { scanJsx, scanMarkup } from './scan-markup.ts';
import { scanScript } from './scan-script.ts';
import { Scanner } from './scanner.ts';

const HTML = /\.(x?html?|vue|php|erb|ejs|hbs|handlebars|mustache|njk|liquid|twig|jinja2?|j2|cshtml|gohtml|tmpl)$/i;
const BRACES = /\.(svelte|astro)$/i;

/** The text in a source file that a visitor may see. Comments, identifiers, URLs and class names are not part of it. */
export function readPassages(path: string, source: string): Passage[] {
  const scanner = new Scanner(source);
  if (HTML.test(path) || BRACES.test(path)) {
    const frontMatter = scanner.take(/---\r?\n[^]*?\n---/y)?.[0] ?? '';
    scanMarkup(scanner, HTML.test(path) ? 'html' : 'braces');
    return [...unknownLines(frontMatter), ...scanner.passages];
  }
  if (/\.(s?css|sass|less)$/i.test(path)) return unknownLines(source).filter((line) => setsContent(source, line));
  if (!/\.([cm]?[jt]sx?|json)$/i.test(path)) return unknownLines(source);

  scanScript(scanner, { tags: [], scanElement: /\.(js|[jt]sx)$/i.test(path) ? scanJsx : undefined });
  return /\.json$/i.test(path) ? scanner.passages.map((passage) => ({ ...passage, syntax: 'json' })) : scanner.passages;
}

export function holdsMarkup(path: string): boolean {
  return HTML.test(path) || BRACES.test(path) || /\.[jt]sx$/i.test(path);
}

function unknownLines(source: string): Passage[] {
  return [...source.matchAll(/^(?![ \t]*(?:#|\/\/|\/\*|--)).+/gm)].map(({ 0: line, index }) => ({
    syntax: 'unknown',
    quote: '',
    attribute: null,
    tags: [],
    pieces: [{ start: index, end: index + line.length }],
  }));
}

function setsContent(source: string, { pieces }: Passage): boolean {
  return pieces.some(({ start, end }) => /\bcontent:\s*["']/.test(source.slice(start, end)));
}
