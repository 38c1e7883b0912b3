/** Wording as it is compared: one case, one kind of quote, dash and space. */
export function fold(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u00ad\u200b\u2060]/g, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐‑–—]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}

/** Folded wording without the arrows and full stops around it, which nobody says aloud. */
export function labelOf(text: string): string {
  const folded = fold(text);
  return (
    folded.replace(/^[\s"'←→‹›«»<>·•|]+/, '').replace(/(?<![\s"'←→↗‹›«»<>·•|.,:;])[\s"'←→↗‹›«»<>·•|.,:;]+$/, '') ||
    folded
  );
}

/** Letters and digits alone, for telling that two wordings nearly agree. */
export function bare(text: string): string {
  return fold(text)
    .replaceAll('&', 'and')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Where a folded phrase stands as whole words: "$12" is not in "$12.50", nor "free" in "gluten-free". */
export function findPhrase(text: string, phrase: string): number[] {
  const escaped = phrase.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const before = /^[\p{L}\p{N}]/u.test(phrase) ? "(?<![\\p{L}\\p{N}]|[\\p{L}\\p{N}][-'.@]|\\p{N},(?=\\p{N}))" : '';
  const after = /[\p{L}\p{N}]$/u.test(phrase) ? "(?![\\p{L}\\p{N}]|[-'.@][\\p{L}\\p{N}]|(?<=\\p{N}),\\p{N})" : '';
  return [...text.matchAll(new RegExp(before + escaped + after, 'gu'))].map((match) => match.index);
}
