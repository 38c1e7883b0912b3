import type { Evidence } from '../../../types/records.js';
import { oneLine } from '../../text.ts';
import { withoutComments } from '../without-comments.ts';
import type { Conclusion } from './prompts.ts';
import type { ShareableCode } from './shareable-code.ts';
import type { CodeLine } from './tools.ts';

export interface CheckedCitations {
  evidence: Evidence[];
  discarded: number;
  /** Whether any of them is more than a test, a document or a comment. */
  citesCode: boolean;
}

/** Keeps the citations of lines that are in the commit and were shown to the model. Excerpts come from git. */
export async function checkCitations(
  citations: Conclusion['citations'],
  code: ShareableCode,
  shown: Set<CodeLine>,
): Promise<CheckedCitations> {
  const seen = new Set([...shown].flatMap(({ at }) => (at ? `${at.line}:${at.path}` : [])));
  const checked: CheckedCitations = { evidence: [], discarded: 0, citesCode: false };

  for (const { path: cited, startLine, endLine, reason } of citations) {
    const file = await code.open(cited);
    const inRange = [startLine, endLine].every(Number.isInteger) && startLine >= 1 && startLine <= endLine;
    const lines = file && inRange && endLine <= file.lines.length ? file.lines.slice(startLine - 1, endLine) : null;
    if (!file || !lines?.every((_, index) => seen.has(`${startLine + index}:${file.path}`))) {
      checked.discarded++;
      continue;
    }
    const { path, role } = file;
    const covers = (kept: Evidence): boolean =>
      kept.path === path && kept.startLine <= startLine && kept.endLine >= endLine;
    if (checked.evidence.some(covers)) continue;
    checked.evidence.push({ path, startLine, endLine, excerpt: lines.join('\n'), reason: oneLine(reason, 120) });
    checked.citesCode ||=
      role !== 'test' &&
      role !== 'document' &&
      withoutComments(path, file.lines.join('\n'))
        .split('\n')
        .slice(startLine - 1, endLine)
        .some((line) => /[\p{L}\d]/u.test(line));
  }
  return checked;
}
