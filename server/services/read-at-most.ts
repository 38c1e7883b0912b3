import fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { unreadableFile } from '../errors.ts';

/** A file that the user named, or null if it is longer than `limit`. It counts as it reads, since a pipe has no size. */
export async function readAtMost(file: string, limit: number): Promise<Buffer | null> {
  const bytes = await buffer(fs.createReadStream(file, { end: limit })).catch((cause: unknown) => {
    throw unreadableFile(file, cause);
  });
  return bytes.length > limit ? null : bytes;
}
