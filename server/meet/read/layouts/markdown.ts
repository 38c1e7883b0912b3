const BULLET = /^(?:[-*+•◦▪●–]|\d{1,3}[.)])\s/;
const HEADING = /^#{1,6}\s/;

export function isBullet(line: string): boolean {
  return BULLET.test(line.trimStart());
}

export function isHeading(line: string): boolean {
  return HEADING.test(line.trimStart());
}

/** A trimmed line without the marks of a heading, a bold label or a picture. Other lines keep stars and backslashes. */
export function withoutMarks(raw: string): string {
  const line = raw.replace(/^\s?!\[[^\]]{0,200}\]\([^)]{0,2000}\)/, '').trim();
  if (!/^(#{1,6}\s|\*\*|\*\S)/.test(line)) return line;
  return line
    .replace(HEADING, '')
    .replace(/ \{#[^{}]{1,40}\}$/, '')
    .replace(/^\*\*(.{1,200}?)\*\*/, '$1')
    .replace(/^\*([^*]{1,400})\*$/, '$1')
    .replace(/\\([!-/:-@[-`{-~])/g, '$1')
    .trim();
}
