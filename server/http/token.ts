import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** `MEETLOOP_TOKEN`, or else the data folder's own token, which is made on first use. */
export function loadToken(dataFolder: string): string {
  if (process.env.MEETLOOP_TOKEN) return process.env.MEETLOOP_TOKEN;
  const file = path.join(dataFolder, 'token');
  const stored = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').trim() : '';
  if (stored) return stored;
  const token = randomBytes(24).toString('base64url');
  fs.writeFileSync(file, `${token}\n`, { mode: 0o600 });
  return token;
}

export function carriesToken(authorization: string | undefined, token: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(/^Bearer (.+)$/i.exec(authorization ?? '')?.[1] ?? ''), digest(token));
}
