import { LIMITS } from '../../../limits.ts';
import { count } from '../../../text.ts';
import type { FileText } from './file-text.ts';
import { swellsPast } from './pdf-streams.ts';
import { tooLarge, unreadable } from '../refusals.ts';

const PAGE_NUMBER = /^(page \d{1,4}( of \d{1,4})?|\d{1,4} (of|\/) \d{1,4})$/i;

/** The lines of a PDF's text layer. */
export async function pdfText(name: string, bytes: Uint8Array): Promise<FileText> {
  if (swellsPast(bytes, LIMITS.transcriptBytes)) throw tooLarge(`${name}, once unzipped,`);
  const pages = await readPages(bytes).catch((cause: unknown) => {
    throw cause instanceof Error && cause.name === 'PasswordException'
      ? unreadable(
          `${name} is locked with a password.`,
          'Open it, save a copy with no password, and bring that.',
          cause,
        )
      : unreadable(`${name} is a damaged PDF.`, 'Download it again, or bring the transcript as Word or text.', cause);
  });
  if (pages === null) throw tooLarge(`The text of ${name}`);
  const blank = pages.filter((page) => !page).length;
  if (blank === pages.length) {
    throw unreadable(
      `${name} is a PDF with no text, probably a scan.`,
      'Bring the document that it was printed from, or run text recognition (OCR) on it first.',
    );
  }
  const notices = blank ? [`Found no text on ${count(blank, 'page')} of the PDF. Scanned pages are not read.`] : [];
  return { text: pages.join('\n'), notices };
}

/** Null as soon as the text passes the limit. */
async function readPages(bytes: Uint8Array): Promise<string[] | null> {
  const { getDocumentProxy } = await import('unpdf');
  // PDF.js takes over the array that it is given, and prints its warnings on standard output.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  try {
    const pages: string[] = [];
    let size = 0;
    for (let number = 1; number <= pdf.numPages; number += 1) {
      const { items } = await (await pdf.getPage(number)).getTextContent();
      const text = items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
      size += text.length;
      if (size > LIMITS.transcriptBytes) return null;
      const lines = text.trim().split('\n');
      pages.push(lines.filter((line, at) => (at > 0 && at < lines.length - 1) || !PAGE_NUMBER.test(line)).join('\n'));
    }
    return pages;
  } finally {
    await pdf.loadingTask.destroy();
  }
}
