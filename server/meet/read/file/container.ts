/** The kind of file that packs its text, and so may hold far more than its size. Null for any other. */
export function containerOf(bytes: Uint8Array): 'pdf' | 'zip' | null {
  const head = Buffer.from(bytes.subarray(0, 64)).toString('latin1');
  if (head.trimStart().startsWith('%PDF-')) return 'pdf';
  return head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06') ? 'zip' : null;
}
