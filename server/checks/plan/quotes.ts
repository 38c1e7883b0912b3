export interface Masked {
  /** The text with each quotation replaced by its number, as in ⟦0⟧, so that no rule reads quoted words as grammar. */
  text: string;
  quotes: string[];
}

export const QUOTE = '⟦\\d+⟧';

const QUOTATION = /"([^"]+)"|“([^”]+)”|`([^`]+)`|(?<![\p{L}\p{N}])['‘](\S.*?)['’](?![\p{L}\p{N}])/gu;

export function maskQuotes(requirement: string): Masked {
  const quotes: string[] = [];
  const text = requirement
    .replace(/\s+/g, ' ')
    .replaceAll('⟦', '[')
    .replace(QUOTATION, (quotation) => `⟦${quotes.push(quotation.slice(1, -1).trim()) - 1}⟧`)
    .replaceAll('’', "'");
  return { text: text.trim(), quotes };
}

export function unmask(text: string, quotes: string[], mark: string = ''): string {
  return text.replace(/⟦(\d+)⟧/g, (_, index: string) => `${mark}${quotes[Number(index)] ?? ''}${mark}`);
}
