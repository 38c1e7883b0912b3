export interface MaskedText {
  /** The sentence with each quotation replaced by `QUOTE`. */
  masked: string;
  quotes: string[];
}

export const QUOTE = '§';

// A single quote opens only at the start of a word and closes only at the end of one; the rest are apostrophes.
// After a plural ("the members' area") it closes only if no other closing quote follows before the next opening one.
const QUOTATION = new RegExp(
  [
    String.raw`["“„]([^"“”]+)["”“]`,
    String.raw`«([^»]+)»`,
    '`([^`]+)`',
    String.raw`(?<![\p{L}\p{N}])['‘](\S.*?)(?<=\S)(?!(?<=s)['’] (?:[^'‘’"“]|\b['’]\b)*[^\s'‘’]['’](?![\p{L}\p{N}]))['’](?![\p{L}\p{N}])`,
  ].join('|'),
  'gu',
);

/** Lifts the quotations out of a sentence, so that their words are never read as its grammar. */
export function maskQuotes(text: string): MaskedText {
  const quotes: string[] = [];
  const sentence = text.replace(/\s+/g, ' ').trim();
  const masked = sentence.replace(QUOTATION, (quotation: string) => {
    // American style puts the sentence's comma inside the quotation.
    quotes.push(quotation.slice(1, -1).replace(/,$/, '').trim());
    return QUOTE;
  });
  return { masked, quotes };
}
