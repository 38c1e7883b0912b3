import fs from 'node:fs';
import JSZip from 'jszip';
import { readContent } from '../../../../server/meet/read/read-content.ts';

export const fixture = (name) => fs.readFileSync(new URL(`../../../fixtures/transcripts/${name}`, import.meta.url));
export const expected = JSON.parse(fixture('expected.json'));
export const read = (content) => readContent({ name: 'meeting', bytes: Buffer.from(content) });

/** Consecutive turns of one speaker as one, which is how expected.json lists them. */
export function merged(turns) {
  const result = [];
  for (const { speaker, start, text } of turns) {
    if (result.at(-1)?.speaker === speaker) result.at(-1).text += ` ${text}`;
    else result.push({ speaker, start, text });
  }
  return result;
}

export function zipOf(parts) {
  const zip = new JSZip();
  for (const [name, content] of Object.entries(parts)) zip.file(name, content);
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE', compressionOptions: { level: 1 } });
}

export function wordOf(text) {
  const escape = (line) => line.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const body = text
    .split(/\r?\n/)
    .map((line) => `<w:p><w:r><w:t xml:space="preserve">${escape(line)}</w:t></w:r></w:p>`);
  const space = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
  return zipOf({
    'word/document.xml': `<w:document xmlns:w="${space}"><w:body>${body.join('')}</w:body></w:document>`,
  });
}

export function pdfOf(lines, trailer = '') {
  const content = `BT /F1 4 Tf 6 TL 20 780 Td ${lines.map((line) => `(${line.replace(/[()\\]/g, '\\$&')}) Tj T*`).join(' ')} ET`;
  return pdfAround(Buffer.from(content, 'latin1'), '', trailer);
}

/** A PDF of one page with this content stream. */
export function pdfAround(content, filter, trailer = '') {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</Font<</F1 5 0 R>>>>>>',
    `<</Length ${content.length}${filter}>>\nstream\n${content.toString('latin1')}\nendstream`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>',
  ].map((object, at) => `${at + 1} 0 obj\n${object}\nendobj\n`);
  return Buffer.from(`%PDF-1.4\n${objects.join('')}trailer\n<</Root 1 0 R${trailer}>>\n%%EOF`, 'latin1');
}
