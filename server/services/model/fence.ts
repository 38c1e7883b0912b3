import { createHash } from 'node:crypto';

/** Marks outside text as data. The tag holds the text's own hash, so the text cannot contain the tag that closes it. */
export function fence(name: string, text: string): string {
  const tag = `${name}-${createHash('sha256').update(text).digest('hex').slice(0, 16)}`;
  return `<${tag}>\n${text}\n</${tag}>`;
}
