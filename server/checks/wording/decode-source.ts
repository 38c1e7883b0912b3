import { isUtf8 } from 'node:buffer';

export interface Source {
  /** With its byte order mark and line ends, so that encoding it again gives the same bytes. */
  text: string;
  encoding: 'utf8' | 'utf16le' | 'latin1';
}

const GENERATED = /^\W*(@generated\b|(code |this file (is|was) )?(auto-?)?generated\b.*\bdo not (edit|modify))/im;

/** A file's text; null if it is binary or says that it was generated. */
export function decodeSource(content: Buffer): Source | null {
  const isUtf16 = content[0] === 0xff && content[1] === 0xfe && content.length % 2 === 0;
  if (!isUtf16 && content.includes(0)) return null;
  const encoding = isUtf16 ? 'utf16le' : isUtf8(content) ? 'utf8' : 'latin1';
  const text = content.toString(encoding);
  return GENERATED.test(text.slice(0, 400)) ? null : { text, encoding };
}
