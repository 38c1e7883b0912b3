/** Errs on the high side: a token is about four bytes of English, and about three of Chinese. */
export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 3);
}
