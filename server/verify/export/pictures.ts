import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Trace } from './trace.ts';

export interface Picture {
  /** The same for files with the same content. */
  id: string;
  width: number;
  height: number;
  base64: string;
}

/** The screenshots of the run's results, by file name. One that is gone, or is no PNG, is left out. */
export async function readPictures({ rows }: Trace, folder: string): Promise<Map<string, Picture>> {
  const names = rows.flatMap(({ result }) =>
    result
      ? [result.screenshot, ...result.checks.flatMap((check) => [check.screenshot, check.before?.screenshot])]
      : [],
  );
  const pictures = new Map<string, Picture>();
  for (const name of new Set(names)) {
    if (!name || !/^[\w-]+\.png$/.test(name)) continue;
    const bytes = await fs.readFile(path.join(folder, name)).catch(() => null);
    if (!bytes || bytes.length < 24 || bytes.toString('latin1', 1, 4) !== 'PNG') continue;
    pictures.set(name, {
      id: `picture-${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}`,
      width: bytes.readUInt32BE(16),
      height: bytes.readUInt32BE(20),
      base64: bytes.toString('base64'),
    });
  }
  return pictures;
}
