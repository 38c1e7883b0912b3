import { constants, inflateSync } from 'node:zlib';
import { codeOf } from '../../../errors.ts';

// Pictures and attachments are never opened, and are rightly far larger than any text.
const NOT_READ = /\/Subtype\s{0,9}\/Image|\/Type\s{0,9}\/EmbeddedFile/;

/**
 * Whether a PDF's zipped streams hold more than `limit` bytes, which PDF.js would unzip without counting. It does not
 * see into encrypted streams or other filters: the reader's memory limit stops those.
 */
export function swellsPast(bytes: Uint8Array, limit: number): boolean {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let room = limit;
  for (let from = 0; ;) {
    const start = file.indexOf('stream', from);
    const end = start < 0 ? -1 : file.indexOf('endstream', start);
    if (end < 0) return false;
    const above = file.toString('latin1', from, start);
    const dictionary = above.slice(above.lastIndexOf('endobj') + 1);
    if (dictionary.includes('/Fl') && !NOT_READ.test(dictionary)) {
      const data = start + (file[start + 7] === 0x0a ? 'stream\r\n' : 'stream\n').length;
      room -= unzippedSize(file.subarray(data, end), room);
      if (room < 0) return true;
    }
    from = end + 'endstream'.length;
  }
}

function unzippedSize(zipped: Buffer, limit: number): number {
  try {
    return inflateSync(zipped, { maxOutputLength: limit + 1, finishFlush: constants.Z_SYNC_FLUSH }).length;
  } catch (error) {
    return codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? Infinity : 0;
  }
}
