import type { Evidence } from '../../types/records.js';
import { lineAt } from '../checks/wording/find-wording.ts';
import { termsOf } from './terms.ts';

const WINDOW = 5;
/** A longer line is minified code or data, and tells a reader nothing. */
const LONGEST_LINE = 1000;

/** Cites a span of a file, with a line either side. */
export function citeSpan(path: string, text: string, span: { start: number; end: number }): Evidence {
  return cite(path, linesOf(text), lineAt(text, span.start) - 1, lineAt(text, span.end - 1) + 1);
}

/** Cites the few lines that hold the most of the terms. A term counts for less the more lines repeat it. */
export function citeBestLines(path: string, text: string, terms: string[]): Evidence {
  const lines = linesOf(text);
  const wanted = new Set(terms);
  const hits = lines.map((line) =>
    line.length > LONGEST_LINE ? [] : termsOf(line).filter((term) => wanted.has(term)),
  );
  const counts = new Map<string, number>();
  for (const term of hits.flat()) counts.set(term, (counts.get(term) ?? 0) + 1);

  let best = { line: 0, score: 0 };
  hits.forEach((own, line) => {
    if (own.length === 0) return;
    const found = [...new Set(own), ...new Set(hits.slice(line, line + WINDOW - 1).flat())];
    const score = found.reduce((sum, term) => sum + 1 / Math.log(2 + (counts.get(term) ?? 0)), 0);
    if (score > best.score) best = { line, score };
  });
  return cite(path, lines, best.line, best.line + WINDOW - 1);
}

function cite(path: string, lines: string[], from: number, to: number): Evidence {
  const startLine = Math.max(1, from);
  const endLine = Math.min(lines.length, to);
  return { path, startLine, endLine, excerpt: lines.slice(startLine - 1, endLine).join('\n') };
}

function linesOf(text: string): string[] {
  return text.replace(/\r?\n$/, '').split(/\r?\n/);
}
